//! Which task runs, and whether another may start.
//!
//! Urgent tasks run first, and take turns by time slice. A task that is new or newly woken goes to the front, since
//! others are likely to wait for it. Speculative tasks also get one slice in eight, because urgency is only known
//! along the one chain of demands that starts at the main task. See the note "demand".

use super::machine::Machine;
use crate::base::ids::{Key, PeId, TaskIndex};
use crate::base::time::{MILLISECOND, NEVER, Time};
use crate::graph::imports::Role;
use crate::memory::MIB;
use crate::pe::task::{Purpose, State, Task};
use crate::values::header::kind;

/// A time slice, in round trips.
const SLICE: Time = 512;
/// The slices in a speculative task's turn. Tasks that take turns keep all their data alive together.
const LONG_TURN: u64 = 32;
const LONGEST_THROTTLE: Time = 20 * MILLISECOND;
/// A speculative task with more stack than this waits until it is demanded.
const SPECULATIVE_STACK: usize = 256 * MIB;

/// A task that nothing is known to need must not take memory that the main task may want. It pauses instead, and so
/// never fails for lack of it. But most services are over in a moment, and are not worth waiting for a probe.
fn may_run(machine: &Machine, task: &Task) -> bool {
    if task.is_urgent() {
        return true;
    }
    if task.context.depth() >= SPECULATIVE_STACK.min(machine.local.setup.settings.stack_limit) {
        return false;
    }
    match task.purpose {
        Purpose::Orphan => false,
        Purpose::Service if task.run_time < SLICE * machine.round_trip => true,
        _ => !machine.local.heap.budget.is_scarce(),
    }
}

/// Another PE is waiting for a service, whether or not the main task is.
fn has_priority(task: &Task) -> bool {
    task.is_urgent() || matches!(task.purpose, Purpose::Service)
}

/// Whether the PE has a task to run.
pub fn is_occupied(machine: &Machine) -> bool {
    let tasks = &machine.local.tasks;
    tasks.queue.iter().any(|&index| may_run(machine, &tasks[index]))
}

pub fn is_full_of_tasks(machine: &Machine) -> bool {
    machine.local.tasks.load() >= machine.local.setup.topology.task_bound()
}

/// Whether the bounds on the load allow another speculative task.
pub fn has_room(machine: &Machine) -> bool {
    !is_full_of_tasks(machine) && !machine.local.heap.budget.is_scarce()
}

/// The task that should run now.
pub fn choose(machine: &mut Machine) -> Option<TaskIndex> {
    let (tasks, slices) = (&mut machine.local.tasks, &mut machine.slices);
    if machine.now >= slices.end {
        slices.end = machine.now + SLICE * machine.round_trip;
        slices.count += 1;
        if let Some(current) = tasks.current
            && (has_priority(&tasks[current]) || slices.count % LONG_TURN == 1)
        {
            tasks.queue.retain(|&index| index != current);
            tasks.queue.push_back(current);
        }
    }
    let wants_priority = slices.count % 8 != 7;
    let tasks = &machine.local.tasks;
    let candidates = tasks.queue.iter().copied().filter(|&index| may_run(machine, &tasks[index]));
    candidates.min_by_key(|&index| has_priority(&tasks[index]) != wants_priority)
}

/// Whether a task is blocked, and had run for so short a time that it has achieved nothing.
pub fn is_blocked_at_start(machine: &Machine, task: &Task) -> bool {
    task.state == State::Blocked && task.run_time < 2 * machine.round_trip
}

/// Why a PE is holding back from starting processes.
pub struct Throttle {
    pub until: Time,
    /// The export that its tasks wait for, with its owner.
    pub awaited: (PeId, Key),
}

/// Once started, a process can no longer move. So while a value is on its way, each task that blocked almost at once
/// makes the PE wait longer: the rest probably need the same value. A later task that runs to its end shows otherwise.
/// Such tasks never take more than half the bound, which leaves room to help with computing the value.
pub fn throttle(machine: &mut Machine) -> Option<Throttle> {
    let mut awaited = None;
    let (mut blocked_at_start, mut recently) = (0, 0);
    for (_, task) in machine.local.tasks.iter().filter(|(_, task)| task.state == State::Blocked) {
        if awaited.is_none() && task.awaited().header().kind() == kind::REMOTE {
            let import = machine.tables.imports.get(task.awaited().import_key());
            if import.role == Role::Stub {
                awaited = Some((import.share.owner, import.share.export));
            }
        }
        if is_blocked_at_start(machine, task) {
            blocked_at_start += 1;
            recently += u32::from(task.id > machine.slices.newest_finished);
        }
    }
    let until = match recently.min(16) {
        _ if 2 * blocked_at_start >= machine.local.setup.topology.task_bound() => NEVER,
        0 => 0,
        recently => machine.slices.last_start + (machine.round_trip << (2 * recently - 2)).min(LONGEST_THROTTLE),
    };
    (until > machine.now).then_some(Throttle { until, awaited: awaited? })
}
