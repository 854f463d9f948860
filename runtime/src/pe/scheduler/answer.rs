//! The owner's end of a fetch.
//!
//! The owner answers with the value, or with the suspension itself if no task has started it. If one has, the answer
//! waits for the update. The value of a process is *promised*: it goes back to the PE that sent it without being asked
//! for.

use super::fetch::fetch;
use super::lifecycle::start_evaluating;
use super::machine::Machine;
use crate::base::heap_exhausted;
use crate::base::ids::{Key, PeId, TaskId};
use crate::graph::imports::{Peer, Role, Waiter};
use crate::graph::pack::leads_to_home;
use crate::memory::stacks::Stacks;
use crate::pe::task::Purpose;
use crate::protocol::message::{Graph, Message, Wanted};
use crate::protocol::outbox::Damage;
use crate::protocol::readahead::{Limits, Root};
use crate::protocol::results::Batch;
use crate::values::header::kind;
use crate::values::object::NORMAL;
use crate::values::reference::{Ref, Status};

/// A PE with so many tasks gives a suspension away, even if it leads to a home.
const MOST_SERVICES: usize = 1024;

pub fn on_fetch(machine: &mut Machine, from: PeId, wanted: Wanted, neighbours: &[Wanted]) -> Result<(), Damage> {
    machine.protocol.stealing.on_fetch_served();
    let export = machine.tables.exports.get(wanted.export).ok_or(Damage("it names no export"))?;
    if !export.is_promised {
        answer(machine, Peer { pe: from, wanted, has_asked: true }, TaskId::NONE, neighbours);
        return Ok(());
    }
    export.is_awaited = true;
    let status = export.object.status();
    let held = machine.protocol.results.take();
    send_results(machine, held);
    // The process may have moved on, to a PE that has not started it.
    if let Status::Remote(onward) = status {
        fetch(machine, onward);
    }
    Ok(())
}

pub fn on_perform(machine: &mut Machine, from: PeId, key: Key, graph: &Graph) -> Result<(), Damage> {
    let suspension = machine.unpack(from, graph, 1)?[0];
    if suspension.header().kind() != kind::SUSPENDED {
        return Err(Damage("it holds no suspension"));
    }
    start_evaluating(machine, Purpose::Service, Stacks::acquire().unwrap_or_else(|| heap_exhausted()), suspension);
    promise(machine, key);
    Ok(())
}

/// Arranges for the value of a suspension that another PE sent to go back there unasked.
pub fn promise(machine: &mut Machine, key: Key) {
    let Some(export) = machine.tables.exports.get(key).filter(|export| !export.is_promised) else { return };
    export.is_promised = true;
    let pe = export.holder.expect("a suspension came from some PE");
    serve_peer(machine, Peer { pe, wanted: Wanted { export: key, import: key }, has_asked: false }, TaskId::NONE);
}

/// Answers another PE, or else leaves it waiting for what holds up the answer.
pub fn serve_peer(machine: &mut Machine, peer: Peer, by: TaskId) {
    if !peer.has_asked && may_hold_result(machine, peer.wanted.export) {
        let displaced = machine.protocol.results.hold(machine.now, peer.pe, peer.wanted.export, by);
        send_results(machine, displaced);
    } else {
        answer(machine, peer, by, &[]);
    }
}

/// Whether a promised value is ready and not awaited, and more are likely to follow soon.
fn may_hold_result(machine: &mut Machine, key: Key) -> bool {
    let protocol = &machine.protocol;
    let expects_more = machine.local.pool.size() > 0 && protocol.results.is_short(protocol.stealing.grain());
    if !expects_more || !machine.is_working() {
        return false;
    }
    machine.tables.exports.get(key).is_some_and(|export| !export.is_awaited && !export.object.follow().is_suspension())
}

pub fn send_results(machine: &mut Machine, batch: Option<Batch>) {
    let Some(Batch { home, mut exports, by }) = batch else { return };
    // The home PE may have lost interest in some meanwhile.
    let limits = Limits::for_results(exports.len());
    let ((), graph) = machine.pack(home, limits, |packer| exports.retain(|&key| packer.add_export(key)));
    machine.send(home, Message::Answer { imports: exports, by, graph });
}

fn answer(machine: &mut Machine, peer: Peer, by: TaskId, neighbours: &[Wanted]) {
    // The peer may have lost interest while it waited.
    let Some(export) = machine.tables.exports.get(peer.wanted.export) else { return };
    let (readahead, is_promised) = (export.readahead, export.is_promised);
    let object = machine.local.heap.resolve(export.object);
    if !is_sendable(machine, peer, object) {
        return;
    }
    let header = object.header();
    let root = match header {
        _ if header.is_unstarted() => Root::Suspension,
        _ if header.is_data() && header.has(NORMAL) => Root::NormalForm,
        _ => Root::Other,
    };
    let mut limits = Limits::for_answer(root, readahead, is_promised, neighbours.len());
    limits.keeps_homes = machine.local.has_homes;
    let mut imports = vec![peer.wanted.import];
    let ((), graph) = machine.pack(peer.pe, limits, |packer| {
        packer.add(object);
        for neighbour in neighbours {
            if packer.add_export_if_ready(neighbour.export) {
                imports.push(neighbour.import);
            }
        }
    });
    machine.send(peer.pe, Message::Answer { imports, by, graph });
}

/// Whether an object can go to the peer now. If not, the peer is left waiting for it.
fn is_sendable(machine: &mut Machine, peer: Peer, object: Ref) -> bool {
    match object.status() {
        Status::Done | Status::Constant => true,
        Status::Process => {
            machine.local.pool.surrender(object, peer.pe);
            true
        }
        Status::Unstarted if !starts_at_home(machine, object) => true,
        Status::Unstarted | Status::Busy(_) => {
            machine.local.wait_for_busy(object, Waiter::Peer(peer));
            false
        }
        Status::Remote(key) => {
            // Where it can, the answer is the reference itself.
            let onward = machine.tables.imports.get(key);
            if onward.share.can_pass_to(peer.pe) {
                return true;
            }
            onward.waiters.push(Waiter::Peer(peer));
            if peer.has_asked || onward.role == Role::Stub {
                fetch(machine, key);
            }
            false
        }
    }
}

/// Starts a task for a suspension that would only come back here for its state. See the note "homes".
fn starts_at_home(machine: &mut Machine, suspension: Ref) -> bool {
    if machine.local.has_homes
        && machine.local.tasks.load() < MOST_SERVICES
        && leads_to_home(suspension)
        && let Some(stacks) = Stacks::acquire()
    {
        start_evaluating(machine, Purpose::Service, stacks, suspension);
        return true;
    }
    false
}
