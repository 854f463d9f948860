//! The asking end of a fetch: getting the object behind a stub.
//!
//! An import keeps its weight until it is answered, and a second answer is harmless. A fetch also asks for the stub's
//! neighbours, if their siblings have been wanted before.

use super::lifecycle::wake;
use super::machine::Machine;
use crate::base::ids::{Key, PeId, TaskId};
use crate::graph::imports::Role;
use crate::pe::eval::exception::self_dependent;
use crate::protocol::message::{Graph, Message, Wanted};
use crate::protocol::outbox::Damage;
use crate::protocol::readahead::Limits;
use crate::values::object::Header;
use crate::values::reference::Ref;

/// An answer of so many words is released at once, because its owner keeps it alive until then.
const LARGE_ANSWER: usize = 1 << 10;

/// Asks for an import's object, unless that has been done.
pub fn fetch(machine: &mut Machine, key: Key) {
    let imports = &mut machine.tables.imports;
    let import = imports.get(key);
    debug_assert!(matches!(import.role, Role::Stub | Role::Process(_)));
    if !std::mem::replace(&mut import.is_fetching, true) {
        let (owner, wanted) = (import.share.owner, Wanted { export: import.share.export, import: key });
        let neighbours = if import.role == Role::Stub { imports.neighbours(key) } else { Vec::new() };
        machine.send(owner, Message::Fetch { wanted, neighbours });
    }
}

/// Moves an unstarted suspension to the owner of a handle, or else to the main PE. That PE evaluates it whatever its
/// load, and sends the value unasked.
pub fn perform_elsewhere(machine: &mut Machine, destination: Ref, suspension: Ref) {
    let imports = &mut machine.tables.imports;
    let to = if destination.is_in_heap() { imports.get(destination.import_key()).share.owner } else { PeId::MAIN };
    let (key, graph) = machine.pack(to, Limits::for_processes(1), |packer| packer.add_moving(suspension, Role::Stub));
    machine.tables.imports.get(key).is_fetching = true;
    machine.send(to, Message::Perform { key, graph });
}

pub fn on_answer(machine: &mut Machine, from: PeId, imports: &[Key], by: TaskId, graph: &Graph) -> Result<(), Damage> {
    let roots = machine.unpack(from, graph, imports.len())?;
    for (&key, root) in imports.iter().zip(roots) {
        settle(machine, key, Some(root), by);
    }
    if graph.words.len() >= LARGE_ANSWER || machine.tables.imports.returns.is_full() {
        machine.return_weight();
    }
    Ok(())
}

/// Makes a stub stand for a local object, or with none, for a value that depends on itself. Wakes what waited for it.
pub fn settle(machine: &mut Machine, key: Key, object: Option<Ref>, by: TaskId) {
    let Some(import) = machine.tables.imports.remove(key) else { return };
    let heap = &mut machine.local.heap;
    let arrived = match object.map(Ref::follow) {
        Some(object) if object != import.object => object,
        _ => heap.new_object(Header::suspension_of(self_dependent), Ref::UNIT),
    };
    heap.redirect(import.object, arrived);
    if matches!(import.role, Role::Process(_)) && import.waiters.is_empty() {
        machine.counters.ready_results += 1;
    }
    if let Some(siblings) = import.siblings {
        siblings.count_answer();
    }
    for waiter in import.waiters {
        let local = &mut machine.local;
        let Some(index) = local.tasks.blocked(waiter) else {
            local.woken.push((waiter, by));
            continue;
        };
        // The task gets a suspension at once. Otherwise two PEs could fetch it from each other for ever.
        if arrived.header().is_unstarted() && local.tasks[index].awaited().follow() == arrived {
            local.claim(arrived, index);
        }
        wake(machine, index, by);
    }
}
