//! The scheduler's loop. A PE's thread, or the simulator, calls `turn` until it gives a status.

use super::lifecycle::{self, stop_current};
use super::machine::{CtrlC, Machine};
use super::{collect, demand, fetch, interrupt, load, messages, report, waiting, work};
use crate::base::ids::{PeId, TaskIndex};
use crate::base::signals;
use crate::base::time::Time;
use crate::pe::context::Request;
use crate::pe::setup::Setup;
use crate::pe::task::State;
use crate::protocol::message::{Limit, Message};
use crate::transport::{Cost, Transport};
use crate::values::program::RuntimeException;
use crate::values::registers::Registers;
use naira_trace::{Event, Stop};

/// A PE that is ready for its first turn. The main PE has the main task.
pub fn boot(id: PeId, setup: Setup, registers: Registers, link: Box<dyn Transport>) -> Machine {
    let mut machine = Machine::new(id, setup, registers, link);
    if id == PeId::MAIN {
        lifecycle::start_main(&mut machine);
    }
    machine
}

/// Serves the PE, then runs a task until its next request, or else sleeps. Gives the status if the job should end.
pub fn turn(machine: &mut Machine) -> Option<i32> {
    machine.local.untrip();
    machine.lap();
    waiting::serve_woken(machine);
    if let Some(status) = serve_signals(machine).or_else(|| messages::serve_messages(machine)) {
        return Some(status);
    }
    collect::collect_if_due(machine);
    let mut deadline = report::flush_trace(machine);
    if machine.is_working() {
        deadline = deadline.min(interrupt::deliver_ctrl_c(machine));
        waiting::serve_readers(machine);
        let mut chosen = load::choose(machine);
        if chosen.is_none() && work::start_process(machine) {
            chosen = load::choose(machine);
        }
        deadline = deadline.min(machine.read_at).min(machine.collector.deadline);
        deadline = deadline.min(work::share(machine, chosen.is_some())).min(demand::repeat(machine));
        if let Some(index) = chosen {
            if machine.local.tasks.queue.len() > 1 {
                deadline = deadline.min(machine.slices.end);
            }
            return run(machine, index, deadline);
        }
    }
    stop_current(machine, Stop::Preempted, None);
    machine.return_weight();
    machine.link.sleep(deadline);
    None
}

fn run(machine: &mut Machine, index: TaskIndex, deadline: Time) -> Option<i32> {
    debug_assert_eq!(machine.local.tasks[index].state, State::Runnable);
    if machine.local.tasks.current != Some(index) {
        stop_current(machine, Stop::Preempted, None);
        machine.local.tasks.current = Some(index);
        machine.trace(Event::TaskRun { task: machine.local.tasks[index].id.0 });
    }
    machine.lap();
    machine.local.is_work_wanted = work::is_work_wanted(machine);
    machine.local.offer_time = machine.now;
    let exception = machine.local.tasks[index].exception;
    if !machine.local.tasks[index].is_urgent() {
        machine.local.heap.budget.note_speculation();
    }

    let (request, words) = machine.local.run_current(machine.link.allow(deadline));

    machine.link.charge(Cost::Work(words));
    let elapsed = machine.lap();
    machine.counters.task_time += elapsed;
    machine.collector.has_run = true;
    let task = &mut machine.local.tasks[index];
    task.run_time += elapsed;
    // The task has now unwound, so the memory that it ran out of can be had back.
    match exception {
        Some(RuntimeException::StackOverflow) => task.context.trim(true),
        Some(RuntimeException::HeapExhausted) => machine.collector.is_due = true,
        _ => {}
    }
    lifecycle::budget_stack(machine, index);
    serve_request(machine, index, request)
}

fn serve_request(machine: &mut Machine, index: TaskIndex, request: Request) -> Option<i32> {
    let task = &machine.local.tasks[index];
    let is_urgent = task.is_urgent();
    match request {
        Request::Poll if is_urgent && task.context.depth() > task.stack_limit => interrupt::overflow(machine, index),
        Request::Poll if task.is_orphan() && !is_urgent => {
            stop_current(machine, Stop::BlockedLocal, None);
            machine.local.tasks.set_state(index, State::Frozen);
        }
        Request::Poll => {}
        Request::Collect => machine.collector.is_due = true,
        Request::Await => waiting::block(machine, index),
        Request::Read(descriptor) => waiting::block_on_input(machine, index, descriptor),
        Request::Perform => fetch::perform_elsewhere(machine, task.context.operand(2), task.context.operand(1)),
        Request::GiveUp => {
            stop_current(machine, Stop::BlockedLocal, None);
            machine.local.tasks.set_state(index, State::Abandoned);
            if is_urgent {
                interrupt::report(machine, Limit::Heap {});
            }
        }
        Request::Finish => lifecycle::finish(machine, index),
        Request::Exit(status) => {
            stop_current(machine, Stop::Finished, None);
            return Some(status);
        }
    }
    None
}

/// The first PE of each process acts on its signals.
fn serve_signals(machine: &mut Machine) -> Option<i32> {
    if machine.id() != machine.local.setup.topology.first_local() || machine.ending {
        return None;
    }
    match signals::take()? {
        libc::SIGINT if machine.id() != PeId::MAIN => machine.send(PeId::MAIN, Message::Interrupt {}),
        libc::SIGINT if machine.ctrl_c == CtrlC::NotPressed => interrupt::on_ctrl_c(machine),
        signal => return Some(-signal),
    }
    signals::stand_down();
    None
}
