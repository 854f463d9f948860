//! Tasks, and their beginning and end.

use super::calls::Request;
use super::pool::Process;
use super::{Machine, PeId, Time, Waiter};
use crate::abi::{Pe, RuntimeException, Sp, UPDATE_SLOT, V, WORLD, apply1, is_immediate, is_suspension};
use crate::eval::{exception::try_evaluating, force::force_claimed};
use crate::heap::object::{self, address, extent, follow, header_of};
use crate::job;
use crate::memory::stacks::Stacks;
use naira_trace::{Event, Stop};
use std::collections::VecDeque;
use std::ops::{Index, IndexMut, Range};

/// The index of the main task, on PE 0.
pub const MAIN: usize = 0;

/// What a task is resumed with: an exception to raise, if any.
pub type Resume = Option<RuntimeException>;
pub type Yielder = corosensei::Yielder<Resume, Request>;
type Coroutine = corosensei::Coroutine<Resume, Request, (), Stacks>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Runnable,
    /// For the object that is the last word but one of its frames.
    Blocked,
    /// For input on this descriptor.
    Reading(i32),
    /// For ever. See `calls::give_up`.
    Abandoned,
}

/// Whether the main task is known to need a task's work. See the note "demand".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Urgency {
    Speculative,
    /// Until it finishes the awaited suspension with this number.
    Until(usize),
    Always,
}

pub struct Task {
    /// Unique in the job.
    pub id: u64,
    /// Absent while it runs.
    pub(super) coroutine: Option<Coroutine>,
    pub stacks: Stacks,
    pub sp: Sp,
    /// The bytes on the native stack at its last request, and the most seen on both stacks since they were trimmed.
    pub native_depth: usize,
    pub deepest: usize,
    pub state: State,
    pub urgency: Urgency,
    pub exception: Resume,
    /// The process that it evaluates. Its `suspension` is not kept current.
    pub process: Option<Process>,
    /// What waits for the suspensions that it is evaluating, by the number in each one's payload.
    pub waiters: Vec<(usize, Waiter)>,
    pub run_time: Time,
    /// Whether its frames may hold young references, and latent records.
    pub may_hold_young: bool,
    pub may_hold_latent: bool,
}

impl Task {
    pub fn frames(&self) -> Range<Sp> {
        self.stacks.frames()..self.sp
    }

    pub fn frame_words(&self) -> usize {
        (self.sp as usize - self.stacks.frames() as usize) / 8
    }

    /// The bytes on both stacks.
    pub fn depth(&self) -> usize {
        self.native_depth + 8 * self.frame_words()
    }

    pub fn is_urgent(&self) -> bool {
        self.urgency != Urgency::Speculative
    }

    /// Whether it is blocked, and had run for so short a time that it has achieved nothing.
    pub fn is_futile(&self, pace: Time) -> bool {
        self.state == State::Blocked && self.run_time < 2 * pace
    }

    /// The two frame words of a blocked task: what it waits for, and room for `hand_over`.
    pub fn awaited_slot(&self) -> Sp {
        self.sp.wrapping_sub(2)
    }
}

pub struct Tasks {
    slots: Vec<Option<Task>>,
    count: usize,
    last_id: u64,
    /// In the order in which they should run.
    pub runnable: VecDeque<usize>,
    /// The one that has the PE, also while the scheduler serves it.
    pub current: Option<usize>,
    pub slice_end: Time,
    pub slices: u64,
    /// When to look for input again, if any task is reading.
    pub read_at: Time,
    /// The number of the last awaited suspension, and when a process was last started.
    pub last_wait: usize,
    pub last_start: Time,
    /// The id of the newest task that has finished.
    pub excused: u64,
}

impl Tasks {
    pub fn new(pe: PeId) -> Tasks {
        let (slots, runnable, last_id) = (Vec::new(), VecDeque::new(), (pe as u64) << 40);
        Tasks {
            slots,
            count: 0,
            last_id,
            runnable,
            current: None,
            slice_end: 0,
            slices: 0,
            read_at: super::NEVER,
            last_wait: 0,
            last_start: 0,
            excused: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Every index that a task may have.
    pub fn indices(&self) -> Range<usize> {
        0..self.slots.len()
    }

    pub fn get(&mut self, index: usize) -> Option<&mut Task> {
        self.slots.get_mut(index)?.as_mut()
    }

    pub fn iter(&mut self) -> impl Iterator<Item = &mut Task> {
        self.slots.iter_mut().flatten()
    }
}

impl Index<usize> for Tasks {
    type Output = Task;

    fn index(&self, index: usize) -> &Task {
        self.slots[index].as_ref().expect("the task exists")
    }
}

impl IndexMut<usize> for Tasks {
    fn index_mut(&mut self, index: usize) -> &mut Task {
        self.get(index).expect("the task exists")
    }
}

unsafe fn run_main(pe: *mut Pe, sp: Sp) {
    unsafe {
        if try_evaluating(pe, sp, || apply1(pe, sp, job::get().program.main, WORLD)).is_err() {
            job::fatal(1, "an exception was raised while another was being reported");
        }
        job::exit(pe, 0)
    }
}

/// An exception needs no more handling, because it is now the suspension's value.
unsafe fn run_claimed(pe: *mut Pe, sp: Sp) {
    let _ = unsafe { try_evaluating(pe, sp, || force_claimed(pe, sp)) };
}

impl Machine {
    fn add_task(&mut self, stacks: Stacks, body: unsafe fn(*mut Pe, Sp), process: Option<Process>) -> usize {
        let pe = self.pe;
        // SAFETY: the scheduler resumes it only as the running task of this PE.
        let coroutine = Coroutine::with_stack(stacks, move |yielder, _| unsafe {
            (*pe).yielder = yielder;
            body(pe, stacks.frames());
        });
        let tasks = &mut self.tasks;
        (tasks.count, tasks.last_id) = (tasks.count + 1, tasks.last_id + 1);
        let index = tasks.slots.iter().position(Option::is_none).unwrap_or(tasks.slots.len());
        tasks.slots.resize_with(tasks.slots.len().max(index + 1), || None);
        tasks.slots[index] = Some(Task {
            id: tasks.last_id,
            coroutine: Some(coroutine),
            stacks,
            sp: stacks.frames(),
            native_depth: 0,
            deepest: 0,
            state: State::Runnable,
            urgency: if process.is_some() { Urgency::Speculative } else { Urgency::Always },
            exception: None,
            process,
            waiters: Vec::new(),
            run_time: 0,
            may_hold_young: true,
            may_hold_latent: false,
        });
        tasks.runnable.push_front(index);
        self.counters.tasks_run += 1;
        let (site, parent, offered) =
            process.map_or((None, 0, self.now), |p| (Some(p.site as u32), p.parent, p.offered));
        self.trace(Event::TaskStart {
            task: self.tasks.last_id,
            site,
            parent,
            offered: self.job.options.nanoseconds(offered),
        });
        index
    }

    pub(super) fn start_main(&mut self) {
        self.add_task(Stacks::for_main().unwrap_or_else(|| job::heap_exhausted()), run_main, None);
    }

    /// Starts a task that evaluates an unstarted suspension, which is busy from now on. A task without a process is
    /// always urgent.
    pub fn start_task(&mut self, stacks: Stacks, suspension: V, process: Option<Process>) {
        let index = self.add_task(stacks, run_claimed, process);
        self.tasks[index].sp = stacks.frames().wrapping_add(2);
        self.hand_over(suspension, index);
    }

    /// Claims an unstarted suspension for a task that has not yet resumed, so that no other PE can take it first. The
    /// task gets an update slot for it, and a private copy to run.
    pub fn hand_over(&mut self, suspension: V, index: usize) {
        use crate::abi::header::{kind, kind_of, with_kind};
        // SAFETY: the suspension is a sound object, and the task's last two frame words are there for this.
        unsafe {
            let header = header_of(suspension);
            let (words, _) = extent(address(suspension), header);
            let copy = crate::abi::allocate(self.pe, words);
            copy.copy_from_nonoverlapping(address(suspension), words);
            if kind_of(header) != kind::SELECT {
                *copy = with_kind(header, kind::ONCE);
            }
            *address(suspension) = object::busy(index);
            let task = &mut self.tasks[index];
            *task.awaited_slot().cast::<[V; 2]>() = [suspension + UPDATE_SLOT, copy as V];
            task.may_hold_young = true;
        }
    }

    /// Accounts for a task whose body has returned, and removes it.
    pub(super) fn finish_task(&mut self, index: usize) {
        self.stop_current(Stop::Finished, None);
        let task = &self.tasks[index];
        let (id, process, run_time) = (task.id, task.process, task.run_time);
        // SAFETY: no collection has happened since the task made the update for its first frame word.
        if self.tracer.is_some() && unsafe { is_shallow(follow(*task.stacks.frames() - UPDATE_SLOT)) } {
            self.trace(Event::Shallow { task: id });
        }
        if let Some(process) = process {
            self.protocol.stealing.finished(process.export.is_some(), run_time);
            let was_awaited = self.woken.iter().any(|&(_, by)| by == id);
            self.counters.ready_results += u64::from(process.export.is_none() && !was_awaited);
        }
        self.tasks.excused = self.tasks.excused.max(id);
        self.remove_task(index);
    }

    /// Its stacks are simply abandoned: see `eval::jump`.
    pub(super) fn remove_task(&mut self, index: usize) {
        let task = self.tasks.slots[index].take().expect("the task exists");
        self.tasks.count -= 1;
        self.tasks.runnable.retain(|&other| other != index);
        // SAFETY: nothing on the stack needs dropping, and the task is gone.
        unsafe {
            if let Some(mut coroutine) = task.coroutine {
                coroutine.force_reset();
            }
            task.stacks.release(task.deepest);
        }
    }

    /// The current task, if any, gives up the PE.
    pub fn stop_current(&mut self, why: Stop, awaited: Option<u32>) {
        if let Some(index) = self.tasks.current.take() {
            self.trace(Event::TaskStop { task: self.tasks[index].id, why, awaited });
            if why != Stop::Preempted {
                self.tasks.runnable.retain(|&other| other != index);
            }
        }
    }
}

/// Whether a constructor has a field that is not yet evaluated.
unsafe fn is_shallow(v: V) -> bool {
    unsafe {
        if is_immediate(v) || is_suspension(v) || !object::is_data(header_of(v)) || header_of(v) & object::NORMAL != 0 {
            return false;
        }
        extent(address(v), header_of(v)).1.take(256).map(|index| follow(*address(v).add(index))).any(|field| {
            is_suspension(field)
                && object::is_unstarted(header_of(field))
                && object::kind_of(field) != crate::abi::header::kind::PROCESS
        })
    }
}
