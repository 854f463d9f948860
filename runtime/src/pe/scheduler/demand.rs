//! Follows the chain of what the main task needs, as far as it is on this PE. See the note "demand".

use super::fetch::{fetch, settle};
use super::interrupt::{enter_epoch, raise_in, report};
use super::lifecycle::wake;
use super::machine::Machine;
use crate::base::ids::{Key, PeId, TaskId, TaskIndex};
use crate::base::time::{NEVER, Time};
use crate::graph::imports::Role;
use crate::memory::MIB;
use crate::pe::task::{Purpose, State};
use crate::protocol::message::{Limit, Message, Probe};
use crate::values::program::RuntimeException;
use crate::values::reference::{Ref, Status};

/// The most stack that a task is let off, as lying below the suspension that is needed.
const MOST_STACK_BELOW: usize = 1024 * MIB;

/// An urgent task has just blocked.
pub fn on_urgent_block(machine: &mut Machine, index: TaskIndex) {
    let task = &machine.local.tasks[index];
    if matches!(task.purpose, Purpose::Main) {
        machine.protocol.demand.on_main_blocked(machine.now);
    }
    chase(machine, task.awaited(), None);
}

/// Starts a probe from the main task if one is due, and gives the time of the next.
pub fn repeat(machine: &mut Machine) -> Time {
    if machine.id() != PeId::MAIN || machine.local.tasks[TaskIndex::MAIN].state != State::Blocked {
        return NEVER;
    }
    let Some(probe) = machine.protocol.demand.repeat(machine.now) else { return machine.protocol.demand.next_probe };
    chase(machine, machine.local.tasks[TaskIndex::MAIN].awaited(), Some(probe));
    // The probe may have made a task runnable, or urgent.
    machine.now
}

pub fn on_demand(machine: &mut Machine, export: Key, probe: Probe) {
    if enter_epoch(machine, probe.epoch)
        && let Some(export) = machine.tables.exports.get(export)
    {
        let object = export.object;
        chase(machine, object, Some(probe));
    }
}

fn chase(machine: &mut Machine, mut needed: Ref, probe: Option<Probe>) {
    let mut last = TaskIndex::MAIN;
    for _ in 0..=machine.local.tasks.count() {
        match needed.status() {
            Status::Remote(key) => return chase_import(machine, key, probe),
            Status::Busy(owner) => last = owner,
            _ => return,
        }
        make_urgent(machine, needed.follow());
        let task = &machine.local.tasks[last];
        match task.state {
            State::Blocked => needed = task.awaited(),
            State::Frozen => return wake(machine, last, TaskId::NONE),
            State::Abandoned => return report(machine, Limit::Heap {}),
            State::Runnable | State::Reading(_) => return,
        }
    }
    raise_in(machine, last, RuntimeException::Loop);
}

/// Makes the task that is evaluating a suspension urgent until it has finished that.
///
/// On one PE, the main task would have evaluated the suspension without the frames below it. So those do not count
/// against the limit. How many bytes they are is not known, but it is at most the task's depth so far.
fn make_urgent(machine: &mut Machine, busy: Ref) {
    let (owner, ticket) = machine.local.mark_awaited(busy);
    let limit = machine.local.setup.settings.stack_limit;
    let task = &mut machine.local.tasks[owner];
    if !task.is_root() && task.needed_for != Some(ticket) {
        let is_whole = task.context.begins_with(busy.word()) && !task.context.has_dead_frames;
        let below = if is_whole { 0 } else { task.context.depth().min(MOST_STACK_BELOW) };
        task.needed_for = Some(ticket);
        task.stack_limit = limit.saturating_add(below).min(task.context.stacks.capacity());
    }
}

fn chase_import(machine: &mut Machine, key: Key, probe: Option<Probe>) {
    let import = machine.tables.imports.get(key);
    // The probe is stale. Were it to fetch, it could drive an unstarted suspension to and fro for ever.
    if import.waiters.is_empty() {
        return;
    }
    // A fetch of anything but a process is most often answered at once, so it starts no probe of its own.
    if probe.is_none() && import.role == Role::Stub {
        return;
    }
    let (owner, export) = (import.share.owner, import.share.export);
    match probe.unwrap_or_else(|| machine.protocol.demand.new_probe()).through(key) {
        None => settle(machine, key, None, TaskId::NONE),
        Some(probe) => {
            fetch(machine, key);
            machine.send(owner, Message::Demand { export, probe });
        }
    }
}
