//! Getting the object behind a remote reference.
//!
//! The owner answers with the value, or with the suspension itself if no task has started it. If one has, the answer
//! waits for the update. An import keeps its weight until it is answered, and a second answer is harmless.
//!
//! Round trips are saved in two ways. Each fetch along one structure brings four times as much as the last. And the stubs
//! that one graph leaves are a batch: a fetch of one asks for its neighbours too, four for each that came last time.

use super::damaged;
use super::message::{Graph, Message, Wanted};
use super::pack::{Limits, Packer};
use super::tables::{Appetite, Key, Role, import_of};
use crate::abi::header::{self, kind};
use crate::abi::{UNIT, V, is_immediate, is_suspension};
use crate::eval::force::self_dependent;
use crate::heap::object::{self, follow, header_of, kind_of};
use crate::job;
use crate::machine::{Machine, PeId, Waiter};
use crate::memory::stacks::Stacks;

/// The words in the first answer along a structure, and the most in any. Larger buffers would outgrow the cache.
const FIRST_ANSWER: usize = 1 << 12;
const LARGEST_ANSWER: usize = 1 << 15;
const MOST_NEIGHBOURS: usize = 1 << 12;
/// An answer this large is released at once, because its owner keeps it alive until then.
const LARGE_ANSWER: usize = 1 << 10;

impl Machine {
    /// Adds a waiter to an import, and if it `asks`, has the object fetched. Gives the site if it is a process.
    pub fn wait_for_import(&mut self, key: Key, waiter: Waiter, asks: bool) -> Option<usize> {
        let import = self.protocol.imports.get(key).expect("a live stub has an import");
        import.waiters.push(waiter);
        let role = import.role;
        if asks {
            self.fetch(key);
        }
        if let Role::Process(site) = role { Some(site) } else { None }
    }

    /// Asks for an import's object, unless that has been done.
    pub(super) fn fetch(&mut self, key: Key) {
        let import = self.protocol.imports.get(key).expect("a live stub has an import");
        if !std::mem::replace(&mut import.is_fetching, true) {
            let (owner, wanted) = (import.owner, Wanted { export: import.export, import: key });
            let neighbours = if import.role == Role::Stub { self.neighbours(key, owner) } else { Vec::new() };
            self.send(owner, Message::Fetch { wanted, neighbours });
        }
    }

    /// The nearest stubs of the same batch: first those after it, then those before.
    fn neighbours(&mut self, key: Key, owner: PeId) -> Vec<Wanted> {
        let imports = &mut self.protocol.imports;
        let Some(batch) = imports.get(key).and_then(|import| import.batch.clone()) else { return Vec::new() };
        let window = (4 * batch.answered.take()).min(MOST_NEIGHBOURS);
        let (after, before) = (key + 1..batch.keys.end, (batch.keys.start..key).rev());
        let wanted = after.take(4 * window).chain(before.take(4 * window)).filter_map(|key| {
            let import = imports.get(key)?;
            let is_wanted = import.owner == owner && import.role == Role::Stub && !import.is_fetching;
            is_wanted.then_some(Wanted { export: import.export, import: key })
        });
        wanted.take(window).collect()
    }

    pub(super) fn on_fetch(&mut self, from: PeId, wanted: Wanted, neighbours: &[Wanted]) {
        self.protocol.stealing.fetches += 1;
        let export = self.protocol.exports.get(wanted.export).unwrap_or_else(|| damaged(from, "it names no export"));
        if !export.promised {
            let waiter = Waiter::Peer { pe: from, export: wanted.export, import: wanted.import, asked: true };
            return self.serve_with_neighbours(waiter, 0, neighbours);
        }
        export.is_awaited = true;
        // SAFETY: exports are roots.
        let object = unsafe { follow(export.object) };
        self.send_results();
        // The process may have moved on, to a PE that has not started it.
        if is_suspension(object) && unsafe { kind_of(object) } == kind::REMOTE {
            self.fetch(import_of(object));
        }
    }

    /// Arranges for a guest's value to go back to its sender unasked.
    pub fn promise(&mut self, key: Key) {
        if let Some(export) = self.protocol.exports.get(key).filter(|export| !export.promised) {
            export.promised = true;
            let waiter = Waiter::Peer { pe: export.holder, export: key, import: key, asked: false };
            self.serve_peer(waiter, 0);
        }
    }

    /// Answers another PE, or else leaves it waiting for what holds up the answer.
    pub fn serve_peer(&mut self, waiter: Waiter, by: u64) {
        if !matches!(waiter, Waiter::Peer { pe, export, asked: false, .. } if self.hold_result(pe, export, by)) {
            self.serve_with_neighbours(waiter, by, &[]);
        }
    }

    fn serve_with_neighbours(&mut self, waiter: Waiter, by: u64, neighbours: &[Wanted]) {
        let Waiter::Peer { pe, export, import, asked } = waiter else { return };
        // The peer may have lost interest while it waited.
        let Some(export) = self.protocol.exports.get(export) else { return };
        let (appetite, promised) = (export.appetite, export.promised);
        // SAFETY: exports are roots.
        let (object, header) = unsafe {
            let object = self.heap.resolve(export.object);
            (object, if is_immediate(object) { header::BOX } else { header_of(object) })
        };
        match header::kind_of(header) {
            kind::BUSY | kind::AWAITED => return self.wait_for_busy(object, waiter),
            kind::PROCESS => self.pool.surrender(object, pe),
            kind::REMOTE => {
                // Where it can, the answer is the reference itself.
                let onward = self.protocol.imports.of(object);
                if !onward.can_pass_to(pe) {
                    let asks = asked || onward.role == Role::Stub;
                    self.wait_for_import(import_of(object), waiter, asks);
                    return;
                }
            }
            _ => {}
        }
        let mut packer = Packer::new(self, pe, answer_limits(header, appetite, promised, neighbours.len()));
        packer.add(object);
        let mut imports = vec![import];
        for neighbour in neighbours {
            if let Some(object) = packer.has_room().then(|| packer.machine().sendable(neighbour.export, pe)).flatten() {
                packer.add(object);
                imports.push(neighbour.import);
            }
        }
        let graph = packer.finish();
        self.send(pe, Message::Answer { imports, by, graph });
    }

    /// An export's object, if it can go along with another's.
    fn sendable(&mut self, key: Key, to: PeId) -> Option<V> {
        // SAFETY: exports are roots.
        let (object, kind) = unsafe {
            let object = self.heap.resolve(self.protocol.exports.get(key)?.object);
            (object, if is_suspension(object) { kind_of(object) } else { kind::READY })
        };
        match kind {
            kind::BUSY | kind::AWAITED | kind::PROCESS => None,
            kind::REMOTE => self.protocol.imports.of(object).can_pass_to(to).then_some(object),
            _ => Some(object),
        }
    }

    pub(super) fn on_answer(&mut self, from: PeId, imports: &[Key], by: u64, graph: &Graph) {
        for (&key, root) in imports.iter().zip(self.unpack(from, graph, imports.len())) {
            self.settle_import(key, Some(root), by);
        }
        if graph.words.len() >= LARGE_ANSWER || self.protocol.imports.has_many_releases() {
            self.flush_releases();
        }
    }

    /// Makes a stub stand for a local object, or with none, for a value that depends on itself.
    pub(super) fn settle_import(&mut self, key: Key, object: Option<V>, by: u64) {
        let Some(import) = self.protocol.imports.remove(key) else { return };
        // SAFETY: the object has just arrived, the stub is as the last collection left it, and the two differ.
        let object = unsafe {
            let object = object.map(|object| follow(object)).filter(|&object| object != import.object);
            let object = object.unwrap_or_else(|| self.new_suspension(object::suspension_of(self_dependent), UNIT));
            self.heap.redirect(import.object, object);
            object
        };
        self.counters.ready_results += u64::from(matches!(import.role, Role::Process(_)) && import.waiters.is_empty());
        import.batch.inspect(|batch| batch.answered.update(|answered| answered + 1));
        self.import_is_done(object, import.waiters, by);
    }

    /// Moves an unstarted suspension to PE 0, which evaluates it whatever its load.
    pub fn send_to_main_pe(&mut self, suspension: V) {
        let mut packer = Packer::new(self, 0, Limits::for_processes(1));
        let key = packer.add_moving(suspension, Role::Stub);
        let graph = packer.finish();
        self.protocol.imports.of(suspension).is_fetching = true;
        self.send(0, Message::Perform { key, graph });
    }

    pub(super) fn on_perform(&mut self, from: PeId, key: Key, graph: &Graph) {
        let suspension = self.unpack(from, graph, 1)[0];
        // SAFETY: it has just arrived.
        if !is_suspension(suspension) || unsafe { kind_of(suspension) } != kind::SUSPENDED {
            damaged(from, "it holds no suspension");
        }
        self.start_task(Stacks::acquire().unwrap_or_else(|| job::heap_exhausted()), suspension, None);
        self.promise(key);
    }
}

/// An owner that has not started the suspension asked for is unlikely to want those behind it, so more and more of
/// them move. Data in normal form was computed in order to be used, so it starts with a larger batch.
fn answer_limits(root: header::Header, appetite: Appetite, promised: bool, neighbours: usize) -> Limits {
    let is_normal = object::is_data(root) && root & object::NORMAL != 0;
    let fetches = appetite.fetches.clamp(if is_normal && promised { 2 } else { 0 }, 8);
    let suspensions = if object::is_unstarted(root) { (appetite.suspensions + 1).min(16) } else { 0 };
    Limits {
        words: (FIRST_ANSWER << (2 * fetches)).min(LARGEST_ANSWER) + 16 * neighbours,
        moves: (1 << suspensions) / 2 + if suspensions > 0 { neighbours } else { 0 },
        moves_arguments: false,
        makes_twins: !promised,
        appetite: Appetite { fetches: fetches + 1, suspensions },
    }
}
