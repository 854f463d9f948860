//! The part of a PE that its running task may touch. It holds nothing that can send a message.

use super::constants::Constants;
use super::context::Request;
use super::pool::Pool;
use super::setup::Setup;
use super::task::{Task, Tasks, Ticket};
use super::weak::WeakTable;
use crate::base::ids::{PeId, TaskId, TaskIndex};
use crate::base::time::Time;
use crate::graph::imports::Waiter;
use crate::heap::Heap;
use crate::heap::budget::Budget;
use crate::values::header::kind;
use crate::values::object::Header;
use crate::values::reference::Ref;
use crate::values::registers::{Pe, Registers};
use crate::values::word::{V, immediate_value};
use corosensei::CoroutineResult;
use rustc_hash::FxHashMap;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};

pub struct Mutator {
    pub id: PeId,
    pub setup: Setup,
    pub heap: Heap,
    pub tasks: Tasks,
    pub pool: Pool,
    pub constants: Constants,
    pub weaks: WeakTable,
    /// The headers of the statics that `normalise` has met, with its flags.
    pub static_flags: FxHashMap<V, V>,
    /// What waited for suspensions that are now done, each with the task that computed the value, if any.
    pub woken: Vec<(Waiter, TaskId)>,
    last_ticket: Ticket,
    /// Whether a state thread has ever made its home here. See the note "homes".
    pub has_homes: bool,
    /// Set by the scheduler before a task runs: whether a new process would leave this PE at once.
    pub is_work_wanted: bool,
    /// For a trace: about when the running task offers its processes.
    pub offer_time: Time,
}

impl Mutator {
    pub fn new(id: PeId, setup: Setup, registers: Registers) -> Mutator {
        let mut constants = Constants::new(setup.program.constants);
        // SAFETY: no task runs on these registers yet.
        unsafe {
            (*registers.pointer()).constants = constants.table();
            (*registers.pointer()).charging = setup.settings.simulation.is_some();
        }
        let budget = Budget::new(setup.ledger.clone(), id.0 - setup.topology.local.start);
        Mutator {
            id,
            heap: Heap::new(registers, budget, &setup.settings),
            tasks: Tasks::new(id),
            pool: Pool::new(id, setup.program.sites.len()),
            constants,
            weaks: WeakTable::default(),
            static_flags: FxHashMap::default(),
            woken: Vec::new(),
            last_ticket: Ticket(0),
            has_homes: false,
            is_work_wanted: false,
            offer_time: 0,
            setup,
        }
    }

    /// The one whose task is running.
    ///
    /// # Safety
    /// `pe` is the running PE, and the reference is dropped before the task next returns to the scheduler.
    #[inline(always)]
    pub unsafe fn of<'a>(pe: *mut Pe) -> &'a mut Mutator {
        unsafe { &mut *(*pe).mutator.cast() }
    }

    pub fn running(&mut self) -> &mut Task {
        let index = self.tasks.current.expect("a task is running");
        &mut self.tasks[index]
    }

    /// Makes the next poll return to the scheduler.
    pub fn trip(&self) {
        self.heap.registers.tripwire().trip();
    }

    /// Forgets earlier trips. Whatever trips the limit from now on is seen by the first poll of the next task to run.
    pub fn untrip(&self) {
        self.heap.registers.tripwire().0.swap(isize::MAX, SeqCst);
    }

    /// Runs the current task until its next request. It polls after at most `allowance` words, allocated or charged, and
    /// the second result is how many it used.
    pub fn run_current(&mut self, allowance: usize) -> (Request, u64) {
        let index = self.tasks.current.expect("a task has been chosen");
        self.tasks.make_resident(index);
        let (pe, nursery_end) = (self.heap.registers.pointer(), self.heap.nursery_end());
        let task = &mut self.tasks[index];
        task.may_hold_young = true;
        task.may_hold_latent = true;
        let exception = task.exception.take();
        let mut coroutine = task.context.coroutine.take().expect("the task is suspended");
        // SAFETY: the registers are this PE's, and the task reaches `self` only through them.
        unsafe {
            let start = (*pe).hp as isize;
            // Charges lower the limit, so in the simulator it cannot also mark the nursery's end.
            let end = if (*pe).charging { isize::MAX } else { nursery_end as isize };
            let limit = end.min(start.saturating_add_unsigned(allowance.saturating_mul(8)));
            (*pe).limit.fetch_and(limit | isize::MIN, SeqCst);
            (*pe).busy = Header::busy(index).0;
            (*pe).handler = task.context.handler.cast();
            (*pe).masking = task.context.masking;
            (*pe).mutator = (&raw mut *self).cast();

            let request = match coroutine.resume(exception) {
                CoroutineResult::Yield(request) => request,
                CoroutineResult::Return(()) => Request::Finish,
            };

            let context = &mut self.tasks[index].context;
            context.coroutine = Some(coroutine);
            context.handler = (*pe).handler.cast();
            context.masking = (*pe).masking;
            let charged = limit - ((*pe).limit.load(Relaxed) & isize::MAX);
            (request, ((*pe).hp as isize - start + charged) as u64 / 8)
        }
    }

    /// Marks a busy suspension as awaited, so that its update takes the slow path. Gives its owner and its ticket.
    pub fn mark_awaited(&mut self, busy: Ref) -> (TaskIndex, Ticket) {
        let header = busy.header();
        debug_assert!(matches!(header.kind(), kind::BUSY | kind::AWAITED));
        if header.kind() == kind::BUSY {
            self.last_ticket.0 += 1;
            self.heap.overwrite(busy, header.with_kind(kind::AWAITED), Ref::immediate(self.last_ticket.0));
        }
        (TaskIndex(header.low()), Ticket(immediate_value(busy.payload()) as usize))
    }

    /// Waiters are kept outside the heap, with the task that is evaluating the suspension. One that is woken just tries
    /// again, so a needless wake does no harm.
    pub fn wait_for_busy(&mut self, busy: Ref, waiter: Waiter) {
        let (owner, ticket) = self.mark_awaited(busy);
        self.tasks[owner].waiters.push((ticket, waiter));
    }

    /// The running task is about to update an awaited suspension. Its next poll serves the waiters.
    #[cold]
    pub fn awaited_is_done(&mut self, suspension: Ref) {
        let (owner, ticket) = self.mark_awaited(suspension);
        debug_assert_eq!(self.tasks.current, Some(owner), "only its owner updates a busy suspension");
        let task = &mut self.tasks[owner];
        if task.needed_for == Some(ticket) {
            task.needed_for = None;
        }
        for (_, waiter) in task.waiters.extract_if(.., |(theirs, _)| *theirs == ticket) {
            self.woken.push((waiter, task.id));
        }
        self.trip();
    }

    /// Claims an unstarted suspension for a task that has not yet resumed, so that no other PE can take it first.
    pub fn claim(&mut self, suspension: Ref, index: TaskIndex) {
        let is_selector = suspension.header().kind() == kind::SELECT;
        let copy = self.heap.copy_suspension(suspension, if is_selector { kind::SELECT } else { kind::ONCE });
        self.heap.overwrite(suspension, Header::busy(index), Ref::UNIT);
        let task = &mut self.tasks[index];
        task.context.claim(suspension, copy);
        task.may_hold_young = true;
    }
}
