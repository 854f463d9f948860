//! # Note: demand
//! A task waits for one thing at a time, so what the main task needs is a chain: it waits for a suspension that a task
//! is evaluating, which waits for a remote one, and so on. A probe follows that chain from PE to PE, and makes each
//! task on it urgent until it has finished the suspension in question. A probe starts whenever an urgent task blocks
//! on a process, and again at growing intervals while the main task stays blocked.
//!
//! The chain may be a cycle. Within a PE, it then has more links than there are tasks. Across PEs, the probe comes back
//! to an import that it has passed, which it notices by Brent's method. That import has been unanswered all along,
//! and everything on the way back to it waits for it, so its value depends on itself.

use super::message::{Message, Probe};
use super::tables::{Key, Role, import_of};
use crate::abi::header::kind;
use crate::abi::{RuntimeException, V, is_suspension};
use crate::heap::object::{follow, kind_of};
use crate::job;
use crate::machine::task::{MAIN, State, Urgency};
use crate::machine::{MILLISECOND, Machine, NEVER, Time};

/// The first interval between probes, in units of the transport's pace, and the longest.
const FIRST_INTERVAL: Time = 128;
const LONGEST_INTERVAL: Time = 50 * MILLISECOND;

/// On PE 0: when the next probe starts from the main task.
#[derive(Default)]
pub struct Reminder {
    at: Time,
    interval: Time,
}

impl Machine {
    /// An urgent task has just blocked.
    pub fn demand_for(&mut self, index: usize, awaited: V) {
        if self.id == 0 && index == MAIN {
            let interval = FIRST_INTERVAL * self.link.pace();
            self.protocol.reminder = Reminder { at: self.now + interval, interval };
        }
        self.chase(awaited, None);
    }

    /// Starts a probe if one is due, and gives the time of the next.
    pub fn repeat_demand(&mut self) -> Time {
        if self.id != 0 || self.tasks[MAIN].state != State::Blocked {
            return NEVER;
        }
        if self.now >= self.protocol.reminder.at {
            let interval = (2 * self.protocol.reminder.interval).min(LONGEST_INTERVAL);
            self.protocol.reminder = Reminder { at: self.now + interval, interval };
            // SAFETY: the task is blocked.
            self.chase(unsafe { *self.tasks[MAIN].awaited_slot() }, Some(Probe::default()));
            // The probe may have made a task runnable, or urgent.
            return self.now;
        }
        self.protocol.reminder.at
    }

    pub(super) fn on_demand(&mut self, export: Key, probe: Probe) {
        if let Some(&mut super::tables::Export { object, .. }) = self.protocol.exports.get(export) {
            self.chase(object, Some(probe));
        }
    }

    /// Follows the chain from a live reference, as far as it is on this PE.
    fn chase(&mut self, mut v: V, probe: Option<Probe>) {
        let mut last = MAIN;
        for _ in 0..=self.tasks.count() {
            // SAFETY: the reference is live, and so is what a blocked task waits for.
            unsafe {
                v = follow(v);
                match if is_suspension(v) { kind_of(v) } else { kind::READY } {
                    kind::REMOTE => return self.chase_import(import_of(v), probe),
                    kind::BUSY | kind::AWAITED => {}
                    _ => return,
                }
                let (owner, number) = self.mark_awaited(v);
                let task = &mut self.tasks[owner];
                if task.urgency != Urgency::Always {
                    task.urgency = Urgency::Until(number);
                }
                match task.state {
                    State::Blocked => (v, last) = (*task.awaited_slot(), owner),
                    State::Abandoned => job::heap_exhausted(),
                    State::Runnable | State::Reading(_) => return,
                }
            }
        }
        self.raise_in(last, RuntimeException::Loop);
    }

    fn chase_import(&mut self, key: Key, probe: Option<Probe>) {
        let import = self.protocol.imports.get(key).expect("a live stub has an import");
        // The probe is stale. Were it to fetch, it could drive an unstarted suspension to and fro for ever.
        if import.waiters.is_empty() {
            return;
        }
        let (owner, export) = (import.owner, import.export);
        // A fetch of anything but a process is most often answered at once.
        let Some(mut probe) = probe.or_else(|| (import.role != Role::Stub).then(Probe::default)) else { return };
        if probe.checkpoint == key {
            return self.settle_import(key, None, 0);
        }
        probe.hops += 1;
        if probe.hops.is_power_of_two() {
            probe.checkpoint = key;
        }
        self.fetch(key);
        self.send(owner, Message::Demand { export, probe });
    }
}
