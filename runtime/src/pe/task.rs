//! Tasks, and a PE's table of them.

use super::context::{Context, Resume};
use super::pool::Process;
use crate::base::ids::{PeId, TaskId, TaskIndex};
use crate::base::time::Time;
use crate::graph::imports::Waiter;
use crate::values::reference::Ref;
use std::collections::{BTreeSet, VecDeque};
use std::ops::{Index, IndexMut};

/// Why a task exists.
#[derive(Clone, Copy, Debug)]
pub enum Purpose {
    Main,
    /// To run the finalisers that are due.
    Finalisers,
    /// To evaluate this process. Its `suspension` is not kept current.
    Process(Process),
    /// To evaluate, for another PE, a suspension that only this one can.
    Service,
    /// To finish the suspensions of a task that was interrupted. See the note "orphans".
    Orphan,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// In the run queue.
    Runnable,
    /// Waiting for `Task::awaited`.
    Blocked,
    /// Waiting for input on this descriptor.
    Reading(i32),
    /// An orphan that nothing has demanded.
    Frozen,
    /// It can never go on. See `Request::GiveUp`.
    Abandoned,
}

/// Names an awaited suspension, which holds it as its payload. Unlike the address, it survives a collection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ticket(pub usize);

pub struct Task {
    pub id: TaskId,
    pub purpose: Purpose,
    pub context: Context,
    pub state: State,
    /// The suspension of this task that the main task is known to need. See the note "demand".
    pub needed_for: Option<Ticket>,
    /// The depth in bytes at which it overflows, if it is urgent.
    pub stack_limit: usize,
    /// What it is resumed with.
    pub exception: Resume,
    /// What waits for the suspensions that it is evaluating.
    pub waiters: Vec<(Ticket, Waiter)>,
    pub run_time: Time,
    /// The words for which its stacks count in the heap's budget.
    pub budgeted: usize,
    /// Whether its frames may hold young references, and latent records.
    pub may_hold_young: bool,
    pub may_hold_latent: bool,
}

impl Task {
    /// Whether it runs for its effects, and so lives whether or not anything refers to its work.
    pub fn is_root(&self) -> bool {
        matches!(self.purpose, Purpose::Main | Purpose::Finalisers)
    }

    pub fn is_orphan(&self) -> bool {
        matches!(self.purpose, Purpose::Orphan)
    }

    pub fn is_urgent(&self) -> bool {
        self.is_root() || self.needed_for.is_some()
    }

    pub fn process(&self) -> Option<Process> {
        if let Purpose::Process(process) = self.purpose { Some(process) } else { None }
    }

    /// What a blocked task waits for.
    pub fn awaited(&self) -> Ref {
        assert_eq!(self.state, State::Blocked);
        self.context.operand(2)
    }
}

pub struct Tasks {
    slots: Vec<Option<Task>>,
    free: BTreeSet<usize>,
    orphans: usize,
    last_id: TaskId,
    /// The runnable ones, in the order in which they should run.
    pub queue: VecDeque<TaskIndex>,
    /// The one that has the PE, also while the scheduler serves it.
    pub current: Option<TaskIndex>,
}

impl Tasks {
    pub fn new(pe: PeId) -> Tasks {
        let last_id = TaskId::before_first_of(pe);
        Tasks { slots: Vec::new(), free: BTreeSet::new(), orphans: 0, last_id, queue: VecDeque::new(), current: None }
    }

    pub fn count(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    /// The tasks that count against the bound on load: all but orphans.
    pub fn load(&self) -> usize {
        self.count() - self.orphans
    }

    /// Every index is below this.
    pub fn capacity(&self) -> usize {
        self.slots.len()
    }

    pub fn get(&self, index: TaskIndex) -> Option<&Task> {
        self.slots.get(index.0)?.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = (TaskIndex, &Task)> {
        self.slots.iter().enumerate().filter_map(|(index, slot)| Some((TaskIndex(index), slot.as_ref()?)))
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Task> {
        self.slots.iter_mut().flatten()
    }

    /// Adds a task at the front of the queue, or an orphan as frozen.
    pub fn add(&mut self, purpose: Purpose, context: Context, stack_limit: usize) -> TaskIndex {
        let index = TaskIndex(self.free.pop_first().unwrap_or(self.slots.len()));
        if index.0 == self.slots.len() {
            self.slots.push(None);
        }
        self.last_id.0 += 1;
        let mut task = Task {
            id: self.last_id,
            purpose,
            context,
            state: State::Runnable,
            needed_for: None,
            stack_limit,
            exception: None,
            waiters: Vec::new(),
            run_time: 0,
            budgeted: 0,
            may_hold_young: true,
            may_hold_latent: false,
        };
        if task.is_orphan() {
            task.state = State::Frozen;
            self.orphans += 1;
        } else {
            self.queue.push_front(index);
        }
        self.slots[index.0] = Some(task);
        index
    }

    /// Its stacks are simply abandoned.
    pub fn remove(&mut self, index: TaskIndex) {
        debug_assert_ne!(self.current, Some(index));
        let task = self.slots[index.0].take().expect("the task exists");
        self.free.insert(index.0);
        self.queue.retain(|&other| other != index);
        let stacks = task.context.stacks;
        let is_shared = self.orphans > 0 && self.iter().any(|(_, other)| other.context.stacks == stacks);
        self.orphans -= usize::from(task.is_orphan());
        if !is_shared {
            // SAFETY: only orphans share slots, and this was the last task of its own.
            unsafe { task.context.release() };
        }
    }

    /// Makes a task that is not a root into an orphan, if it is not one.
    pub fn orphan(&mut self, index: TaskIndex) {
        debug_assert!(!self[index].is_root());
        self.orphans += usize::from(!self[index].is_orphan());
        self[index].purpose = Purpose::Orphan;
    }

    /// Changes a task's state, and keeps the queue in step. One that becomes runnable goes to the front.
    pub fn set_state(&mut self, index: TaskIndex, state: State) {
        let before = std::mem::replace(&mut self[index].state, state);
        debug_assert_eq!(self.queue.contains(&index), before == State::Runnable);
        if before == State::Runnable && state != State::Runnable {
            self.queue.retain(|&other| other != index);
        } else if before != State::Runnable && state == State::Runnable {
            self.queue.push_front(index);
        }
    }

    /// The task that a waiter stands for, if it still exists and is still blocked.
    pub fn blocked(&self, waiter: Waiter) -> Option<TaskIndex> {
        let Waiter::Task(index, id) = waiter else { return None };
        self.get(index).is_some_and(|task| task.id == id && task.state == State::Blocked).then_some(index)
    }

    /// Puts a task's stacks in their slot. See the note "orphans".
    #[inline]
    pub fn make_resident(&mut self, index: TaskIndex) {
        if !self[index].context.is_resident() {
            self.swap_in(index);
        }
    }

    #[cold]
    fn swap_in(&mut self, index: TaskIndex) {
        let mut task = self.slots[index.0].take().expect("the task exists");
        let stacks = task.context.stacks;
        let mut contexts = self.iter_mut().map(|other| &mut other.context);
        task.context.move_in(contexts.find(|other| other.stacks == stacks && other.is_resident()));
        drop(contexts);
        self.slots[index.0] = Some(task);
    }
}

impl Index<TaskIndex> for Tasks {
    type Output = Task;

    fn index(&self, index: TaskIndex) -> &Task {
        self.get(index).expect("the task exists")
    }
}

impl IndexMut<TaskIndex> for Tasks {
    fn index_mut(&mut self, index: TaskIndex) -> &mut Task {
        self.slots[index.0].as_mut().expect("the task exists")
    }
}
