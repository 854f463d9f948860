//! Parks tasks that wait for a suspension or for input, and serves whatever has stopped waiting.

use super::answer::serve_peer;
use super::demand::on_urgent_block;
use super::fetch::fetch;
use super::interrupt::raise_in;
use super::lifecycle::{stop_current, wake};
use super::machine::Machine;
use crate::base::ids::{TaskId, TaskIndex};
use crate::base::time::{MILLISECOND, NEVER};
use crate::graph::imports::{Role, Waiter};
use crate::pe::eval::services::is_readable;
use crate::pe::task::State;
use crate::values::program::RuntimeException;
use crate::values::reference::Status;
use naira_trace::Stop;

/// Parks the current task on the object that its request names.
pub fn block(machine: &mut Machine, index: TaskIndex) {
    let task = &machine.local.tasks[index];
    let (awaited, waiter) = (task.context.operand(2), Waiter::Task(index, task.id));
    match awaited.status() {
        Status::Busy(owner) if owner == index => return raise_in(machine, index, RuntimeException::Loop),
        Status::Busy(owner) => {
            machine.local.wait_for_busy(awaited, waiter);
            let site = machine.local.tasks[owner].process().map(|process| process.site);
            stop_current(machine, Stop::BlockedLocal, site);
        }
        Status::Remote(key) => {
            let import = machine.tables.imports.get(key);
            import.waiters.push(waiter);
            let site = if let Role::Process(site) = import.role { Some(site) } else { None };
            fetch(machine, key);
            stop_current(machine, Stop::BlockedRemote, site);
        }
        status => unreachable!("a task waits for an object that is {status:?}"),
    }
    machine.local.tasks.set_state(index, State::Blocked);
    machine.counters.blocks += 1;
    if machine.local.tasks[index].is_urgent() {
        on_urgent_block(machine, index);
    }
}

pub fn serve_woken(machine: &mut Machine) {
    while let Some((waiter, by)) = machine.local.woken.pop() {
        if let Some(index) = machine.local.tasks.blocked(waiter) {
            wake(machine, index, by);
        } else if let Waiter::Peer(peer) = waiter {
            serve_peer(machine, peer, by);
        }
    }
}

/// Parks the current task until there is input on the descriptor.
pub fn block_on_input(machine: &mut Machine, index: TaskIndex, descriptor: i32) {
    stop_current(machine, Stop::BlockedInput, None);
    machine.local.tasks.set_state(index, State::Reading(descriptor));
    machine.read_at = machine.now;
}

pub fn serve_readers(machine: &mut Machine) {
    if machine.now < machine.read_at {
        return;
    }
    machine.read_at = NEVER;
    for index in (0..machine.local.tasks.capacity()).map(TaskIndex) {
        if let Some(State::Reading(descriptor)) = machine.local.tasks.get(index).map(|task| task.state) {
            if is_readable(descriptor, 0) {
                wake(machine, index, TaskId::NONE);
            } else {
                machine.read_at = machine.now + 4 * MILLISECOND;
            }
        }
    }
}
