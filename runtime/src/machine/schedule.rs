//! The scheduler.
//!
//! Urgent tasks run first, and take turns by time slice. A task that is new or newly woken goes to the front, since
//! others are likely to wait for it. Speculative tasks also get one slice in eight, because urgency is only known
//! along the one chain of demands that starts at the main task. See the note "demand".

use super::calls::{Request, is_readable};
use super::task::{MAIN, State, Task};
use super::{MILLISECOND, Machine, NEVER, PeId, Time};
use crate::abi::header::kind;
use crate::abi::{RuntimeException, is_suspension};
use crate::heap::object;
use crate::job::signals;
use crate::memory::{MIB, stacks::Stacks};
use crate::protocol::{
    message::Message,
    tables::{Key, Role},
};
use crate::transport::Cost;
use corosensei::CoroutineResult;
use naira_trace::{Event, Stop};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};

/// A time slice, in units of the transport's pace.
const SLICE: Time = 512;
/// The slices in a speculative task's turn. Tasks that take turns keep all their data alive together.
const LONG_TURN: u64 = 32;
const LONGEST_HESITATION: Time = 20 * MILLISECOND;
/// A speculative task with more stack than this waits until it is demanded.
const SPECULATIVE_STACK: usize = 256 * MIB;

impl Machine {
    /// Serves the PE, then runs a task until its next request, or else sleeps. Gives the status if the job should end.
    pub fn turn(&mut self) -> Option<i32> {
        // Whatever trips the limit from here on is seen by this turn, or by the first poll after it.
        // SAFETY: the registers are this machine's.
        unsafe { (*self.pe).limit.swap(isize::MAX, SeqCst) };
        self.lap();
        self.serve_woken();
        if let Some(status) = self.serve_signals().or_else(|| self.serve_messages()) {
            return Some(status);
        }
        self.collect_if_due();
        let mut deadline = self.flush_trace();
        let mut chosen = None;
        if self.is_working() {
            self.serve_readers();
            chosen = self.choose().or_else(|| self.start_process().then(|| self.choose())?);
            deadline = deadline.min(self.tasks.read_at).min(self.collector.deadline);
            if self.job.topology.pes() > 1 {
                deadline = deadline.min(self.share_work(chosen.is_some())).min(self.repeat_demand());
            }
        }
        if let Some(index) = chosen {
            return self
                .run(index, if self.tasks.runnable.len() > 1 { deadline.min(self.tasks.slice_end) } else { deadline });
        }
        self.stop_current(Stop::Preempted, None);
        self.flush_releases();
        self.link.sleep(deadline);
        None
    }

    /// Whether tasks may run and work may move.
    pub fn is_working(&self) -> bool {
        !self.ending && !self.protocol.cycles.is_halted()
    }

    /// The index of the running task.
    pub fn running(&self) -> usize {
        self.tasks.current.expect("a task is running")
    }

    fn may_run(&self, task: &Task) -> bool {
        task.is_urgent() || (task.depth() < SPECULATIVE_STACK && !self.heap.policy.is_scarce())
    }

    /// Whether the PE has a task to run.
    pub fn is_occupied(&self) -> bool {
        self.tasks.runnable.iter().any(|&index| self.may_run(&self.tasks[index]))
    }

    /// Whether the bounds on the load allow another speculative task.
    pub fn has_room(&self) -> bool {
        self.tasks.count() < self.job.topology.task_bound() && !self.heap.policy.is_scarce()
    }

    fn choose(&mut self) -> Option<usize> {
        let tasks = &mut self.tasks;
        if self.now >= tasks.slice_end {
            (tasks.slice_end, tasks.slices) = (self.now + SLICE * self.link.pace(), tasks.slices + 1);
            let ends_turn = |&current: &usize| tasks[current].is_urgent() || tasks.slices % LONG_TURN == 1;
            if let Some(current) = tasks.current.filter(ends_turn) {
                tasks.runnable.retain(|&index| index != current);
                tasks.runnable.push_back(current);
            }
        }
        let prefers_urgent = self.tasks.slices % 8 != 7;
        let candidates = self.tasks.runnable.iter().copied().filter(|&index| self.may_run(&self.tasks[index]));
        candidates.min_by_key(|&index| self.tasks[index].is_urgent() != prefers_urgent)
    }

    /// Whether the PE is holding back from starting processes: until when, and for which export of which PE.
    ///
    /// Once started, a process can no longer move. So while a value is on its way, each task that blocked almost at
    /// once makes the PE wait longer: the rest probably need the same value. A later task that runs to its end shows
    /// otherwise. Such tasks never take more than half the bound, which leaves room to help with computing the value.
    pub fn hesitation(&mut self) -> Option<(Time, (PeId, Key))> {
        let (pace, excused, imports) = (self.link.pace(), self.tasks.excused, &mut self.protocol.imports);
        let (mut export, mut futile, mut recent) = (None, 0, 0);
        for task in self.tasks.iter().filter(|task| task.state == State::Blocked) {
            // SAFETY: the task is blocked on a live suspension.
            let awaited = unsafe { *task.awaited_slot() };
            if is_suspension(awaited) && unsafe { object::kind_of(awaited) } == kind::REMOTE {
                let import = imports.of(awaited);
                export = export.or((import.role == Role::Stub).then_some((import.owner, import.export)));
            }
            futile += usize::from(task.is_futile(pace));
            recent += u32::from(task.is_futile(pace) && task.id > excused);
        }
        let until = match recent.min(16) {
            _ if 2 * futile >= self.job.topology.task_bound() => NEVER,
            0 => 0,
            recent => self.tasks.last_start + (pace << (2 * recent - 2)).min(LONGEST_HESITATION),
        };
        Some((until, export?)).filter(|_| until > self.now)
    }

    /// Starts a task for a process of this PE, if there is one and room for it. See the note "which process".
    pub fn start_process(&mut self) -> bool {
        if !self.has_room()
            || (!self.pool.has_placed(self.id) && self.hesitation().is_some())
            || !self.find_processes(1)
        {
            return false;
        }
        let Some(stacks) = Stacks::acquire() else { return false };
        let pace = self.link.pace();
        let is_held_up = self.tasks.iter().any(|task| task.process.is_some() && task.is_futile(pace));
        let process = self.pool.take_to_run(is_held_up, self.id);
        self.pool.count_run(&process, self.id);
        self.start_task(stacks, process.suspension, Some(process));
        self.link.charge(Cost::Schedule);
        self.tasks.last_start = self.now;
        if let Some(key) = process.export {
            self.promise(key);
        }
        true
    }

    fn run(&mut self, index: usize, deadline: Time) -> Option<i32> {
        if self.tasks.current != Some(index) {
            self.stop_current(Stop::Preempted, None);
            self.tasks.current = Some(index);
            self.trace(Event::TaskRun { task: self.tasks[index].id });
        }
        self.lap();
        let (pe, allowance) = (self.pe, self.link.allow(deadline));
        let task = &mut self.tasks[index];
        (task.may_hold_young, task.may_hold_latent) = (true, true);
        let (mut coroutine, exception) = (task.coroutine.take().expect("the task is suspended"), task.exception.take());
        // SAFETY: the registers are this machine's, and the task reaches the machine only through them.
        let outcome = unsafe {
            let start = (*pe).hp as isize;
            // Charges lower the limit, so in the simulator it cannot also mark the nursery's end.
            let end = if (*pe).charging { isize::MAX } else { self.heap.nursery_end() as isize };
            let limit = end.min(start.saturating_add_unsigned(allowance.saturating_mul(8)));
            (*pe).limit.fetch_and(limit | isize::MIN, SeqCst);
            ((*pe).busy, (*pe).machine) = (object::busy(index), &raw mut *self);
            let outcome = coroutine.resume(exception);
            let charged = limit - ((*pe).limit.load(Relaxed) & isize::MAX);
            self.link.charge(Cost::Work(((*pe).hp as isize - start + charged) as u64 / 8));
            outcome
        };
        let elapsed = self.lap();
        self.counters.task_time += elapsed;
        self.collector.has_run = true;
        let task = &mut self.tasks[index];
        (task.coroutine, task.run_time) = (Some(coroutine), task.run_time + elapsed);
        match outcome {
            CoroutineResult::Return(()) => self.finish_task(index),
            CoroutineResult::Yield(Request::Poll) => {}
            CoroutineResult::Yield(Request::Collect) => self.collector.major_due = true,
            CoroutineResult::Yield(Request::Await) => self.block(index),
            CoroutineResult::Yield(Request::Read(descriptor)) => {
                (task.state, self.tasks.read_at) = (State::Reading(descriptor), self.now);
                self.stop_current(Stop::BlockedInput, None);
            }
            CoroutineResult::Yield(Request::SendToMainPe) => {
                // SAFETY: the request says that the word is there.
                let suspension = unsafe { *task.sp.sub(1) };
                self.send_to_main_pe(suspension);
            }
            CoroutineResult::Yield(Request::GiveUp) => {
                task.state = State::Abandoned;
                self.stop_current(Stop::BlockedLocal, None);
            }
            CoroutineResult::Yield(Request::Exit(status)) => {
                self.stop_current(Stop::Finished, None);
                return Some(status);
            }
        }
        None
    }

    fn serve_readers(&mut self) {
        if self.now < self.tasks.read_at {
            return;
        }
        self.tasks.read_at = NEVER;
        for index in self.tasks.indices() {
            if let Some(&mut Task { state: State::Reading(descriptor), .. }) = self.tasks.get(index) {
                if is_readable(descriptor, 0) {
                    self.wake(index, 0);
                } else {
                    self.tasks.read_at = self.now + 4 * MILLISECOND;
                }
            }
        }
    }

    /// The first PE of each process acts on its signals.
    fn serve_signals(&mut self) -> Option<i32> {
        if self.id != self.job.topology.local.start || self.ending {
            return None;
        }
        match signals::take()? {
            libc::SIGINT if self.id != 0 => self.send(0, Message::Interrupt {}),
            libc::SIGINT if !self.protocol.interrupted => self.interrupt_main(),
            signal => return Some(-signal),
        }
        signals::stand_down();
        None
    }

    /// Raises the exception of Ctrl-C in the main task, once.
    pub fn interrupt_main(&mut self) {
        if !std::mem::replace(&mut self.protocol.interrupted, true) {
            self.raise_in(MAIN, RuntimeException::Interrupt);
        }
    }
}
