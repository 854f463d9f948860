//! The results of short processes go home together, since a message for each would cost more than the work did.
//!
//! A result is held only while nothing is known to wait for it, and any fetch of a result sends them all.

use crate::base::ids::{Key, PeId, TaskId};
use crate::base::time::Time;

/// A process is short if it runs for fewer round trips than this.
const SHORT: Time = 8;
/// Between tasks, results are sent once there are so many, or the first is so many round trips old.
const MOST_HELD: usize = 256;
const LONGEST_HELD: Time = 64;

/// Results to send in one message.
#[derive(Debug, PartialEq, Eq)]
pub struct Batch {
    pub home: PeId,
    pub exports: Vec<Key>,
    /// The task that computed the last.
    pub by: TaskId,
}

pub struct Results {
    round_trip: Time,
    held: Option<Batch>,
    due: Time,
}

impl Results {
    pub fn new(round_trip: Time) -> Results {
        Results { round_trip, held: None, due: 0 }
    }

    /// Whether processes that run for this long are worth batching.
    pub fn is_short(&self, run_time: Time) -> bool {
        run_time < SHORT * self.round_trip
    }

    /// Holds a result back. Gives those that must go now, because they are for another PE.
    pub fn hold(&mut self, now: Time, home: PeId, export: Key, by: TaskId) -> Option<Batch> {
        let displaced = self.held.take_if(|batch| batch.home != home);
        if self.held.is_none() {
            self.due = now + LONGEST_HELD * self.round_trip;
        }
        let batch = self.held.get_or_insert(Batch { home, exports: Vec::new(), by });
        batch.exports.push(export);
        batch.by = by;
        displaced
    }

    /// Gives the held results, unless the PE `is_busy` making more and they can wait.
    pub fn take_if_due(&mut self, now: Time, is_busy: bool) -> Option<Batch> {
        self.held.take_if(|batch| !is_busy || batch.exports.len() >= MOST_HELD || now >= self.due)
    }

    pub fn take(&mut self) -> Option<Batch> {
        self.held.take()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_wait_until_they_are_old_or_the_pe_is_idle() {
        let mut results = Results::new(10);
        assert_eq!(results.hold(0, PeId(1), Key(1), TaskId(1)), None);
        assert_eq!(results.hold(600, PeId(1), Key(2), TaskId(2)), None);
        assert_eq!(results.take_if_due(639, true), None);
        let both = Batch { home: PeId(1), exports: vec![Key(1), Key(2)], by: TaskId(2) };
        assert_eq!(results.take_if_due(640, true), Some(both));
        results.hold(700, PeId(1), Key(3), TaskId(3));
        assert!(results.take_if_due(700, false).is_some());
    }

    #[test]
    fn a_result_for_another_pe_displaces_the_batch() {
        let mut results = Results::new(10);
        results.hold(0, PeId(1), Key(1), TaskId(1));
        assert_eq!(results.hold(0, PeId(2), Key(2), TaskId(2)).unwrap().exports, [Key(1)]);
        assert_eq!(results.take().unwrap().home, PeId(2));
    }
}
