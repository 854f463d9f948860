//! Starting, stopping, waking and ending tasks. Each step is counted and traced here.

use super::machine::Machine;
use crate::base::heap_exhausted;
use crate::base::ids::{SiteId, TaskId, TaskIndex};
use crate::memory::KIB;
use crate::memory::stacks::Stacks;
use crate::pe::context::Context;
use crate::pe::eval::bodies::{self, Body};
use crate::pe::mutator::Mutator;
use crate::pe::task::{Purpose, State};
use crate::values::object::NORMAL;
use crate::values::reference::{Ref, Status};
use crate::values::word::UPDATE_SLOT;
use naira_trace::{Event, Stop};

/// Stacks count in the heap's budget in steps of this size, so that a shallow one never touches the shared total.
const STACK_STEP: usize = 64 * KIB;

pub fn add_task(machine: &mut Machine, purpose: Purpose, context: Context) -> TaskIndex {
    let settings = machine.local.setup.settings;
    let stack_limit = settings.stack_limit.min(context.stacks.capacity());
    let index = machine.local.tasks.add(purpose, context, stack_limit);
    machine.counters.tasks_run += 1;
    let task = &machine.local.tasks[index];
    let process = task.process();
    machine.trace(Event::TaskStart {
        task: task.id.0,
        site: process.map(|process| process.site.0 as u32),
        parent: process.map_or(0, |process| process.parent.0),
        offered: settings.nanoseconds(process.map_or(machine.now, |process| process.offered)),
    });
    index
}

fn start(machine: &mut Machine, purpose: Purpose, stacks: Stacks, body: Body) -> TaskIndex {
    let pe = machine.local.heap.registers.pointer();
    // SAFETY: the scheduler resumes it only as the running task of this PE.
    let context = Context::new(stacks, move |yielder, sp| unsafe {
        Mutator::of(pe).running().context.yielder = yielder;
        body(pe, sp);
    });
    add_task(machine, purpose, context)
}

pub fn start_main(machine: &mut Machine) {
    let stacks = Stacks::for_main().or_else(Stacks::acquire).unwrap_or_else(|| heap_exhausted());
    let index = start(machine, Purpose::Main, stacks, bodies::run_main);
    assert_eq!(index, TaskIndex::MAIN);
}

/// Starts a task that evaluates an unstarted suspension, which is busy from now on.
pub fn start_evaluating(machine: &mut Machine, purpose: Purpose, stacks: Stacks, suspension: Ref) {
    let index = start(machine, purpose, stacks, bodies::run_claimed);
    machine.local.claim(suspension, index);
}

/// Sees to it that the finalisers that are due will run. Without a slot for the task, they wait for the next collection.
pub fn start_finalisers(machine: &mut Machine) {
    let local = &machine.local;
    if !local.weaks.due.is_empty()
        && !local.tasks.iter().any(|(_, task)| matches!(task.purpose, Purpose::Finalisers))
        && let Some(stacks) = Stacks::acquire()
    {
        start(machine, Purpose::Finalisers, stacks, bodies::run_finalisers);
    }
}

/// The current task, if any, gives up the PE. If it waits for a process, `awaited` is that one's site.
pub fn stop_current(machine: &mut Machine, why: Stop, awaited: Option<SiteId>) {
    if let Some(index) = machine.local.tasks.current.take() {
        let (task, awaited) = (machine.local.tasks[index].id.0, awaited.map(|site| site.0 as u32));
        machine.trace(Event::TaskStop { task, why, awaited });
    }
}

/// `by` is the task that computed what it waited for, if any.
pub fn wake(machine: &mut Machine, index: TaskIndex, by: TaskId) {
    debug_assert!(!matches!(machine.local.tasks[index].state, State::Runnable | State::Abandoned));
    machine.local.tasks.set_state(index, State::Runnable);
    machine.trace(Event::TaskWake { task: machine.local.tasks[index].id.0, by: by.0 });
}

/// Brings the heap's budget up to date with the depth of a task. See the note "speculation is not charged".
pub fn budget_stack(machine: &mut Machine, index: TaskIndex) {
    let task = &mut machine.local.tasks[index];
    let words = if task.is_root() { 0 } else { task.context.depth() / STACK_STEP * STACK_STEP / 8 };
    machine.local.heap.budget.replace(std::mem::replace(&mut task.budgeted, words), words);
}

fn remove(machine: &mut Machine, index: TaskIndex) {
    machine.local.heap.budget.replace(machine.local.tasks[index].budgeted, 0);
    machine.local.tasks.remove(index);
}

/// Removes the current task, which has done all that it was started for.
pub fn finish(machine: &mut Machine, index: TaskIndex) {
    stop_current(machine, Stop::Finished, None);
    let task = &machine.local.tasks[index];
    debug_assert!(task.is_orphan() || task.waiters.is_empty(), "it has updated all its suspensions");
    let (id, run_time) = (task.id, task.run_time);
    if let Some(process) = task.process() {
        // SAFETY: the task's first frame word is the process's update slot, and no collection has happened since.
        let result = unsafe { Ref::new(*task.context.frames().start - UPDATE_SLOT) };
        if machine.tracer.is_some() && is_shallow(result.follow()) {
            machine.trace(Event::Shallow { task: id.0 });
        }
        if process.export.is_some() {
            machine.protocol.stealing.on_stolen_process_done(run_time);
        } else if !machine.local.woken.iter().any(|&(_, by)| by == id) {
            machine.counters.ready_results += 1;
        }
    }
    machine.slices.newest_finished = machine.slices.newest_finished.max(id);
    remove(machine, index);
}

/// Removes a task whose work nothing refers to.
pub fn discard(machine: &mut Machine, index: TaskIndex) {
    debug_assert!(!machine.local.tasks[index].is_root());
    if machine.local.tasks.current == Some(index) {
        stop_current(machine, Stop::Preempted, None);
    }
    machine.trace(Event::TaskCollected { task: machine.local.tasks[index].id.0 });
    machine.counters.tasks_collected += 1;
    remove(machine, index);
}

/// Cuts off so many words of a task's outer frames, whose suspensions nothing refers to. The rest is an orphan.
pub fn shorten(machine: &mut Machine, index: TaskIndex, words: usize) {
    let local = &mut machine.local;
    local.tasks.orphan(index);
    let context = &mut local.tasks[index].context;
    context.forget_outer_frames(words);
    let outermost = context.operand(context.frame_words());
    // Its update must take the slow path, which ends the orphan.
    local.mark_awaited(outermost);
}

/// Whether a constructor has a field that is not yet evaluated, and is no process either.
fn is_shallow(value: Ref) -> bool {
    let header = value.header();
    header.is_data()
        && !header.has(NORMAL)
        && value.children().take(256).any(|field| field.status() == Status::Unstarted)
}
