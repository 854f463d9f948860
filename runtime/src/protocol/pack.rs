//! Copies a bounded piece of graph into a message, with its sharing and cycles.
//!
//! Values are copied, until the budget is spent. What lies beyond stays behind an export, unless a strict field holds
//! it, since those must be evaluated wherever they are. A suspension is never copied: either it moves and leaves a
//! stub, or it stays. Only roots and a given number of others move, because one that its owner still needs would have
//! to be fetched back.
//!
//! While a packer lives, each copied object's header is replaced by its reference in the graph, which has kind 0.

use super::message::{External, Graph};
use super::tables::{Appetite, Batch, FULL_WEIGHT, Import, Key, Role};
use crate::abi::header::{self, Header, kind};
use crate::abi::{EVALUATED, V, immediate, is_immediate, is_suspension};
use crate::heap::object::{self, LARGE, MARKED, TWINNED, VISIT, address, extent, header_of};
use crate::machine::{Machine, PeId};
use crate::memory::is_static;
use crate::transport::Cost;
use rustc_hash::FxHashMap;

/// Data gets a twin for about this many words. See the note "twins".
const TWIN_WORDS: usize = 128;
/// An object without references and no larger than this costs less to copy than to export.
const SMALL_LEAF: usize = 16;
/// The budget gained for each reference of an object that had to be sent whole, so that what it holds is not exported
/// piece by piece.
const CREDIT: isize = 8;
const NO_PARENT: u32 = u32::MAX;

/// What a packet may hold.
#[derive(Clone, Copy)]
pub struct Limits {
    pub words: usize,
    /// How many suspensions may move that are not roots.
    pub moves: usize,
    /// Whether those that a root holds directly move as well, as the arguments of a process do.
    pub moves_arguments: bool,
    pub makes_twins: bool,
    /// For the exports at the packet's edge.
    pub appetite: Appetite,
}

struct Copied {
    object: V,
    header: Header,
    /// The index of the object through which it was reached.
    parent: u32,
    /// Its words, and later also those below it that no twin stands for.
    weight: u32,
}

/// A word of the graph that still holds a reference into the heap.
struct Slot {
    position: usize,
    parent: u32,
    is_lazy: bool,
}

pub struct Packer<'machine> {
    machine: &'machine mut Machine,
    to: PeId,
    limits: Limits,
    budget: isize,
    graph: Graph,
    copied: Vec<Copied>,
    slots: Vec<Slot>,
    externals: FxHashMap<V, usize>,
    /// The suspensions that move, by their index in `copied`.
    moved: Vec<(usize, Key, Role)>,
}

impl<'machine> Packer<'machine> {
    pub fn new(machine: &'machine mut Machine, to: PeId, limits: Limits) -> Self {
        let (copied, slots, moved) = (Vec::new(), Vec::new(), Vec::new());
        let (graph, externals) = (Graph::default(), FxHashMap::default());
        Packer { machine, to, limits, budget: limits.words as isize, graph, copied, slots, externals, moved }
    }

    pub fn machine(&mut self) -> &mut Machine {
        self.machine
    }

    pub fn has_room(&self) -> bool {
        self.budget > 0
    }

    /// Adds an unstarted suspension as a root, and gives the key that it will have at both ends.
    pub fn add_moving(&mut self, suspension: V, role: Role) -> Key {
        // SAFETY: the suspension is live.
        let root = unsafe { self.move_suspension(suspension, NO_PARENT, role) };
        self.graph.roots.push(root);
        self.moved[self.moved.len() - 1].1
    }

    /// Adds any live reference as a root, and all that the limits allow of what the roots so far hold.
    pub fn add(&mut self, v: V) {
        // SAFETY: the reference is live.
        let root = unsafe { self.encode(v, NO_PARENT, false) };
        self.graph.roots.push(root);
        self.drain();
    }

    fn drain(&mut self) {
        while let Some(Slot { position, parent, is_lazy }) = self.slots.pop() {
            // SAFETY: the word was copied from a live object.
            self.graph.words[position] = unsafe { self.encode(self.graph.words[position], parent, is_lazy) };
        }
    }

    /// The graph's reference for one of the heap's. What `may_stay` can be left behind an export.
    #[inline(always)]
    unsafe fn encode(&mut self, v: V, parent: u32, may_stay: bool) -> usize {
        unsafe {
            let v = self.machine.heap.resolve(v);
            if is_immediate(v) || is_static(v) {
                return v;
            }
            let header = header_of(v);
            match header::kind_of(header) {
                0 => header,
                kind::CONSTRUCTOR if header & TWINNED == 0 && self.budget > 0 => self.copy(v, parent),
                _ => self.encode_rare(v, parent, may_stay),
            }
        }
    }

    unsafe fn encode_rare(&mut self, v: V, parent: u32, may_stay: bool) -> usize {
        unsafe {
            let header = header_of(v);
            if let Some(&known) = self.externals.get(&v).filter(|_| may_stay) {
                return known;
            }
            match header::kind_of(header) {
                kind::REMOTE => return self.pass_on(v),
                kind::HANDLE => return self.pass_on_handle(v),
                kind::FAILED => return self.copy(v, parent),
                _ if object::is_unstarted(header) && self.may_move(header, parent) => {
                    return self.move_suspension(v, parent, Role::Stub);
                }
                _ if is_suspension(v) => return self.export(v),
                _ if object::is_mutable(header) => {
                    let fresh = self.machine.protocol.new_key();
                    let key = self.machine.protocol.exports.add_mutable(fresh, v);
                    return self.external(v, External::Handle { owner: self.machine.id, key, weight: FULL_WEIGHT });
                }
                _ => {}
            }
            if object::is_data(header)
                && let Some(&(_, key)) = self.machine.protocol.imports.twins_of(v).iter().find(|twin| twin.0 == self.to)
            {
                return self.external(v, External::Yours { key });
            }
            let (words, references) = extent(address(v), header);
            let fits = self.budget > 0 && (words <= 256 || words as isize <= self.budget);
            if may_stay && !fits && (!references.is_empty() || words > SMALL_LEAF) {
                return self.export(v);
            }
            if object::is_array(header) || (!may_stay && !fits) {
                self.budget = self.budget.max(0) + words as isize + CREDIT * references.len() as isize;
            }
            self.copy(v, parent)
        }
    }

    fn may_move(&mut self, header: Header, parent: u32) -> bool {
        if parent == NO_PARENT {
            return true;
        }
        if header::kind_of(header) == kind::PROCESS {
            return false;
        }
        if self.limits.moves_arguments && self.copied[parent as usize].parent == NO_PARENT {
            return true;
        }
        let may_move = self.limits.moves > 0 && self.has_room();
        self.limits.moves -= usize::from(may_move);
        may_move
    }

    #[inline(always)]
    unsafe fn copy(&mut self, v: V, parent: u32) -> usize {
        unsafe {
            let (object, header, offset) = (address(v), header_of(v), self.graph.words.len());
            let (words, references) = extent(object, header);
            self.graph.words.extend_from_slice(std::slice::from_raw_parts(object, words));
            if object::is_data(header) {
                let local = if object::has_length(header) { LARGE | MARKED } else { 0 };
                self.graph.words[offset] &= !(local | TWINNED | VISIT);
            }
            // The last field is taken last, so the stack stays short along a list, and the packet has one edge.
            for index in references.rev().filter(|&index| !is_immediate(*object.add(index))) {
                let (parent, is_lazy) = (self.copied.len() as u32, object::is_lazy_slot(header, index));
                self.slots.push(Slot { position: offset + index, parent, is_lazy });
            }
            self.copied.push(Copied { object: v, header, parent, weight: words.min(TWIN_WORDS) as u32 });
            self.budget -= words as isize;
            *object = offset << 5 | (v & EVALUATED) << 3 | Graph::INTERNAL;
            *object
        }
    }

    unsafe fn move_suspension(&mut self, v: V, parent: u32, role: Role) -> usize {
        let (key, offset) = (self.machine.protocol.new_key(), self.graph.words.len());
        self.moved.push((self.copied.len(), key, role));
        let reference = unsafe { self.copy(v, parent) };
        // Both ends refer to it from now on, so it must be updated.
        let header = &mut self.graph.words[offset];
        if header::kind_of(*header) != kind::SELECT {
            *header = header::with_kind(*header, if role == Role::Stub { kind::SUSPENDED } else { kind::PROCESS });
        }
        self.graph.guests.push((key, reference));
        reference
    }

    fn external(&mut self, v: V, external: External) -> usize {
        let reference = self.graph.externals.len() << 3 | Graph::EXTERNAL;
        self.graph.externals.push(external);
        self.externals.insert(v, reference);
        self.budget -= 4;
        reference
    }

    fn export(&mut self, v: V) -> usize {
        let key = self.machine.protocol.new_key();
        self.machine.protocol.exports.add(key, v, FULL_WEIGHT, self.to, self.limits.appetite);
        self.external(v, External::Remote { owner: self.machine.id, key, weight: FULL_WEIGHT })
    }

    fn pass_on(&mut self, stub: V) -> usize {
        let import = self.machine.protocol.imports.of(stub);
        let (owner, key) = (import.owner, import.export);
        if owner == self.to {
            return self.external(stub, External::Yours { key });
        }
        match import.split() {
            Some(weight) => self.external(stub, External::Remote { owner, key, weight }),
            None => self.export(stub),
        }
    }

    /// A handle must name its owner. So one whose weight cannot be split gives up returning it, which keeps the export
    /// for good, and its copies need none.
    fn pass_on_handle(&mut self, handle: V) -> usize {
        let import = self.machine.protocol.imports.of(handle);
        let (owner, key) = (import.owner, import.export);
        if owner == self.to {
            return self.external(handle, External::Yours { key });
        }
        let weight = import.split().unwrap_or_else(|| {
            import.weight = 0;
            0
        });
        self.external(handle, External::Handle { owner, key, weight })
    }

    /// Restores the headers, and leaves stubs in place of what moves.
    pub fn finish(mut self) -> Graph {
        self.drain();
        for index in (0..self.copied.len()).rev() {
            let Copied { object, mut header, parent, weight } = self.copied[index];
            if weight as usize >= TWIN_WORDS && object::is_data(header) && self.limits.makes_twins {
                let key = self.machine.protocol.new_key();
                // SAFETY: the header is still the object's reference in the graph.
                self.graph.guests.push((key, unsafe { header_of(object) }));
                self.machine.protocol.imports.add(key, Import::new(object, self.to, key, 1, Role::Twin));
                header |= TWINNED;
            } else if let Some(parent) = self.copied.get_mut(parent as usize) {
                parent.weight = parent.weight.saturating_add(weight);
            }
            // SAFETY: it is the header that `copy` replaced.
            unsafe { *address(object) = header };
        }
        let ends = self.moved.first().zip(self.moved.last());
        let batch = ends.and_then(|(first, last)| Batch::new(first.1..last.1 + 1));
        for (index, key, role) in self.moved {
            let suspension = self.copied[index].object;
            // SAFETY: the suspension is live.
            unsafe { self.machine.heap.overwrite(suspension, object::REMOTE, immediate(key as i64)) };
            let import = Import { batch: batch.clone(), ..Import::new(suspension, self.to, key, 1, role) };
            self.machine.protocol.imports.add(key, import);
        }
        self.machine.link.charge(Cost::Pack(self.graph.words.len() as u64));
        self.graph
    }
}

impl Limits {
    /// For a packet of this many processes, which may never look at most of what they hold.
    pub fn for_processes(count: usize) -> Limits {
        Limits {
            words: 1024 + 64 * count,
            moves: 0,
            moves_arguments: true,
            makes_twins: true,
            appetite: Appetite::default(),
        }
    }

    /// For this many results, which were computed in order to be used.
    pub fn for_results(count: usize) -> Limits {
        Limits { words: 4096 * count, moves_arguments: false, makes_twins: false, ..Limits::for_processes(count) }
    }
}
