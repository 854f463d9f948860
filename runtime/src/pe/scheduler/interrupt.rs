//! Exceptions that come from outside the expression being evaluated: Ctrl-C, stack overflow and heap exhaustion.
//!
//! They go to the main task, even if another task ran into the limit on its behalf: see the note "epochs". No suspension
//! is spoilt by them. Those of other tasks stay with their tasks, and for the main task's own see the note "orphans".

use super::lifecycle::{add_task, budget_stack, wake};
use super::machine::{CtrlC, Machine};
use crate::base::ids::{PeId, TaskId, TaskIndex};
use crate::base::time::{MILLISECOND, NEVER, Time};
use crate::pe::eval::bodies::OUTERMOST_HANDLERS;
use crate::pe::task::{Purpose, State, Ticket};
use crate::protocol::message::Limit;
use crate::values::header::kind;
use crate::values::object::Header;
use crate::values::program::RuntimeException;
use crate::values::reference::{Ref, Status};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;

/// Makes a task raise an exception when it next runs, even if it is waiting. Its suspensions fail with that exception.
pub fn raise_in(machine: &mut Machine, index: TaskIndex, exception: RuntimeException) {
    let task = &mut machine.local.tasks[index];
    task.exception = Some(exception);
    if task.state != State::Runnable {
        wake(machine, index, TaskId::NONE);
    }
}

/// As `raise_in`, but the task's suspensions can still be evaluated afterwards.
fn interrupt(machine: &mut Machine, index: TaskIndex, exception: RuntimeException) {
    if machine.local.tasks[index].exception.is_some() {
        return;
    }
    machine.local.tasks.make_resident(index);
    let task = &machine.local.tasks[index];
    // If the program itself has no handler, the job is about to end.
    let is_fatal = matches!(task.purpose, Purpose::Main) && !task.context.has_more_handlers_than(OUTERMOST_HANDLERS);
    if !is_fatal
        && let Some(orphan) = split_off_orphan(machine, index)
        && exception != RuntimeException::Interrupt
    {
        // A constant would keep the orphan, and so the very memory that has run out.
        machine.local.constants.forget(|entry| entry.status() == Status::Busy(orphan));
    }
    raise_in(machine, index, exception);
}

/// Moves the suspensions within a resident task's innermost handler to a new task, with all that waits for them.
fn split_off_orphan(machine: &mut Machine, parent: TaskIndex) -> Option<TaskIndex> {
    let context = &mut machine.local.tasks[parent].context;
    let suspensions = context.suspensions_within_handler();
    let context = context.split()?;
    machine.collector.orphaned += context.depth() / 8;
    let orphan = add_task(machine, Purpose::Orphan, context);
    budget_stack(machine, orphan);

    let local = &mut machine.local;
    // Its update must take the slow path, which ends the orphan.
    local.mark_awaited(suspensions[0]);
    let mut tickets = FxHashSet::default();
    for suspension in suspensions {
        debug_assert_eq!(suspension.status(), Status::Busy(parent));
        if suspension.header().kind() == kind::AWAITED {
            let (_, ticket) = local.mark_awaited(suspension);
            tickets.insert(ticket);
            local.heap.overwrite(suspension, Header::busy(orphan).with_kind(kind::AWAITED), Ref::immediate(ticket.0));
        } else {
            local.heap.overwrite(suspension, Header::busy(orphan), Ref::UNIT);
        }
    }
    let parent = &mut local.tasks[parent];
    parent.needed_for.take_if(|ticket| tickets.contains(ticket));
    let waiters = parent.waiters.extract_if(.., |(ticket, _)| tickets.contains(ticket)).collect();
    local.tasks[orphan].waiters = waiters;
    Some(orphan)
}

fn interrupt_main(machine: &mut Machine, exception: RuntimeException) {
    interrupt(machine, TaskIndex::MAIN, exception);
    forget_urgency(machine);
    machine.drive(|protocol, _, out| protocol.demand.begin_epoch(out));
}

fn forget_urgency(machine: &mut Machine) {
    for task in machine.local.tasks.iter_mut() {
        task.needed_for = None;
    }
}

/// A message of that epoch has come. Says whether it still counts.
pub fn enter_epoch(machine: &mut Machine, epoch: u64) -> bool {
    let age = machine.protocol.demand.on_epoch(epoch);
    if age == Ordering::Greater {
        forget_urgency(machine);
    }
    age != Ordering::Less
}

/// Work that the main task needs has run into a limit. It pauses, and the main task gets the exception.
pub fn report(machine: &mut Machine, limit: Limit) {
    if machine.id() == PeId::MAIN {
        let exception = match limit {
            Limit::Stack {} => RuntimeException::StackOverflow,
            Limit::Heap {} => RuntimeException::HeapExhausted,
        };
        interrupt_main(machine, exception);
    } else {
        forget_urgency(machine);
        machine.drive(|protocol, _, out| protocol.demand.report(limit, out));
    }
}

/// The current task is urgent, and deeper than its limit. The exception goes to the handler that would have caught it on
/// one PE: the task's own, if that was installed in the course of the work that is needed.
pub fn overflow(machine: &mut Machine, index: TaskIndex) {
    let task = &machine.local.tasks[index];
    debug_assert!(task.is_urgent());
    let is_needed = |suspension: &Ref| {
        let is_awaited = suspension.header().kind() == kind::AWAITED;
        is_awaited
            && task.needed_for.is_some_and(|Ticket(ticket)| suspension.payload() == Ref::immediate(ticket).word())
    };
    if matches!(task.purpose, Purpose::Main)
        || task.context.handler.is_null()
        || task.context.suspensions_within_handler().iter().any(is_needed)
    {
        report(machine, Limit::Stack {});
    } else {
        interrupt(machine, index, RuntimeException::StackOverflow);
    }
}

/// On the main PE: some rank has got Ctrl-C.
pub fn on_ctrl_c(machine: &mut Machine) {
    if machine.ctrl_c == CtrlC::NotPressed {
        machine.ctrl_c = CtrlC::Held;
    }
}

/// Raises the exception of Ctrl-C, if the main task's masking state allows. Gives the time at which to try again.
pub fn deliver_ctrl_c(machine: &mut Machine) -> Time {
    if machine.ctrl_c != CtrlC::Held {
        return NEVER;
    }
    let main = &machine.local.tasks[TaskIndex::MAIN];
    let is_masked = match main.context.masking {
        0 => false,
        1 => !matches!(main.state, State::Reading(_)),
        _ => true,
    };
    let has_started = !main.context.handler.is_null();
    if is_masked || !has_started || main.exception.is_some() {
        return machine.now + MILLISECOND;
    }
    machine.ctrl_c = CtrlC::Raised;
    interrupt_main(machine, RuntimeException::Interrupt);
    NEVER
}
