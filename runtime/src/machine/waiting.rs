//! Waiting for suspensions that are busy or remote.
//!
//! Waiters are kept outside the heap: those of a busy suspension with the task that is evaluating it, and those of a
//! remote one with its import. A waiter that is woken just tries again, so a needless wake does no harm.

use super::task::{State, Urgency};
use super::{Machine, PeId, trip};
use crate::abi::header::{self, kind};
use crate::abi::{RuntimeException, V, immediate, immediate_value, is_suspension};
use crate::heap::object::{address, follow, header_of, is_unstarted, payload};
use crate::protocol::tables::{Key, import_of};
use naira_trace::{Event, Stop};

#[derive(Clone, Copy, Debug)]
pub enum Waiter {
    Task {
        index: usize,
        id: u64,
    },
    /// Another PE, which is owed the object behind an export. If it has not `asked`, a remote object is not fetched
    /// on its behalf.
    Peer {
        pe: PeId,
        export: Key,
        import: Key,
        asked: bool,
    },
}

impl Waiter {
    /// Whether it is that PE, which has asked.
    pub fn is_fetch_by(self, asker: PeId) -> bool {
        matches!(self, Waiter::Peer { pe, asked: true, .. } if pe == asker)
    }
}

impl Machine {
    /// Parks the running task on the object that its request names.
    pub(super) fn block(&mut self, index: usize) {
        // SAFETY: the task has just found the object busy or remote.
        let (awaited, header) = unsafe {
            let awaited = *self.tasks[index].awaited_slot();
            (awaited, header_of(awaited))
        };
        let waiter = Waiter::Task { index, id: self.tasks[index].id };
        if header::kind_of(header) == kind::REMOTE {
            let site = self.wait_for_import(import_of(awaited), waiter, true);
            self.stop_current(Stop::BlockedRemote, site.map(|site| site as u32));
        } else if header::low(header) == index {
            return self.raise_in(index, RuntimeException::Loop);
        } else {
            self.wait_for_busy(awaited, waiter);
            let site = self.tasks[header::low(header)].process.map(|process| process.site as u32);
            self.stop_current(Stop::BlockedLocal, site);
        }
        self.tasks[index].state = State::Blocked;
        self.counters.blocks += 1;
        if self.tasks[index].is_urgent() {
            self.demand_for(index, awaited);
        }
    }

    /// Marks a busy suspension as awaited. Gives its owner, and the number under which that keeps its waiters.
    pub fn mark_awaited(&mut self, busy: V) -> (usize, usize) {
        // SAFETY: a busy suspension's payload is free for this.
        unsafe {
            let header = header_of(busy);
            if header::kind_of(header) == kind::BUSY {
                self.tasks.last_wait += 1;
                *address(busy).cast() =
                    [header::with_kind(header, kind::AWAITED), immediate(self.tasks.last_wait as i64)];
            }
            (header::low(header), immediate_value(payload(busy)) as usize)
        }
    }

    pub fn wait_for_busy(&mut self, busy: V, waiter: Waiter) {
        let (owner, number) = self.mark_awaited(busy);
        self.tasks[owner].waiters.push((number, waiter));
    }

    /// The running task is about to update an awaited suspension. Its next poll serves the waiters.
    #[cold]
    pub fn awaited_is_done(&mut self, suspension: V) {
        let (owner, number) = self.mark_awaited(suspension);
        let task = &mut self.tasks[owner];
        if task.urgency == Urgency::Until(number) {
            task.urgency = Urgency::Speculative;
        }
        let by = task.id;
        self.woken.extend(task.waiters.extract_if(.., |waiting| waiting.0 == number).map(|(_, waiter)| (waiter, by)));
        // SAFETY: the registers are this machine's.
        unsafe { trip(self.pe) };
    }

    /// Wakes what waited for a remote object, which now stands for `arrived`. If that is a suspension, a task that
    /// waited gets it at once. Otherwise two PEs could fetch it from each other for ever.
    pub fn import_is_done(&mut self, arrived: V, waiters: Vec<Waiter>, by: u64) {
        for waiter in waiters {
            // SAFETY: `arrived` is live, and so is what a blocked task waits for.
            if let Some(index) = self.blocked_task(waiter)
                && is_suspension(arrived)
                && unsafe { is_unstarted(header_of(arrived)) && follow(*self.tasks[index].awaited_slot()) == arrived }
            {
                self.hand_over(arrived, index);
            }
            match self.blocked_task(waiter) {
                Some(index) => self.wake(index, by),
                None => self.woken.push((waiter, by)),
            }
        }
    }

    fn blocked_task(&mut self, waiter: Waiter) -> Option<usize> {
        let Waiter::Task { index, id } = waiter else { return None };
        self.tasks.get(index).is_some_and(|task| task.id == id && task.state == State::Blocked).then_some(index)
    }

    pub fn serve_woken(&mut self) {
        while let Some((waiter, by)) = self.woken.pop() {
            if let Some(index) = self.blocked_task(waiter) {
                self.wake(index, by);
            } else if let Waiter::Peer { .. } = waiter {
                self.serve_peer(waiter, by);
            }
        }
    }

    pub(super) fn wake(&mut self, index: usize, by: u64) {
        self.tasks[index].state = State::Runnable;
        self.tasks.runnable.push_front(index);
        self.trace(Event::TaskWake { task: self.tasks[index].id, by });
    }

    /// Makes a task raise an exception when it next runs, even if it is waiting.
    pub fn raise_in(&mut self, index: usize, exception: RuntimeException) {
        self.tasks[index].exception = Some(exception);
        if self.tasks[index].state != State::Runnable {
            self.wake(index, 0);
        }
    }
}
