//! What a PE does about data that it keeps only for other PEs.
//!
//! An export lives until its holders collect, and they may have no reason to. So a PE whose exports alone keep much
//! alive asks its holders to collect. If that does not help, the garbage may be a cycle, and it asks for a global trace.

use super::outbox::Place;
use crate::base::time::{MILLISECOND, Time};

/// The words that exports alone may keep alive before their holders are asked to collect: 4 MiB.
const TOLERATED: usize = 1 << 19;
/// A PE whose tasks are all stuck may be holding a dead cycle of them. It asks for a trace this often.
const STUCK_INTERVAL: Time = 1000 * MILLISECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relief {
    AskHoldersToCollect,
    AskForTrace,
}

/// What a major collection has found.
#[derive(Clone, Copy)]
pub struct Census {
    /// The words that only exports keep alive.
    pub exported: usize,
    /// Whether the PE has as many tasks as it may.
    pub is_full_of_tasks: bool,
    /// False while the job is halted or ending.
    pub may_ask: bool,
}

pub struct Pressure {
    /// The least that exports alone have kept alive since the holders were last asked, and since the last trace.
    since_asking: usize,
    since_trace: usize,
    stuck_since: Option<Time>,
    /// Present if traces should also be asked for at random, to test them.
    chaos: Option<fastrand::Rng>,
}

impl Pressure {
    pub fn new(place: &Place, is_chaotic: bool) -> Pressure {
        Pressure { since_asking: 0, since_trace: 0, stuck_since: None, chaos: is_chaotic.then(|| place.random()) }
    }

    /// A global trace has ended, so whatever the next collection keeps is really needed.
    pub fn on_trace(&mut self) {
        self.since_trace = usize::MAX;
    }

    pub fn on_major_collection(&mut self, now: Time, census: Census) -> Option<Relief> {
        let Census { exported, is_full_of_tasks, may_ask } = census;
        self.since_asking = self.since_asking.min(exported);
        self.since_trace = self.since_trace.min(exported);
        self.stuck_since = is_full_of_tasks.then(|| self.stuck_since.unwrap_or(now));
        if !may_ask {
            return None;
        }
        let asked_in_vain = self.since_asking > TOLERATED && exported > 2 * self.since_trace.max(TOLERATED);
        let is_stuck = self.stuck_since.take_if(|since| now > *since + STUCK_INTERVAL).is_some();
        let by_chance = exported > 0 && self.chaos.as_mut().is_some_and(|random| random.usize(..16) == 0);
        if asked_in_vain || is_stuck || by_chance {
            Some(Relief::AskForTrace)
        } else if exported > TOLERATED.max(self.since_asking * 3 / 2) {
            self.since_asking = exported;
            Some(Relief::AskHoldersToCollect)
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn census(exported: usize) -> Census {
        Census { exported, is_full_of_tasks: false, may_ask: true }
    }

    #[test]
    fn holders_are_asked_first_and_a_trace_only_if_that_fails() {
        let mut pressure = Pressure::new(&Place::example(1, 2), false);
        assert_eq!(pressure.on_major_collection(0, census(TOLERATED)), None);
        assert_eq!(pressure.on_major_collection(1, census(3 * TOLERATED)), Some(Relief::AskHoldersToCollect));
        assert_eq!(pressure.on_major_collection(2, census(3 * TOLERATED)), Some(Relief::AskForTrace));
        pressure.on_trace();
        assert_eq!(pressure.on_major_collection(3, census(3 * TOLERATED)), None);
    }

    #[test]
    fn tasks_that_stay_stuck_call_for_a_trace() {
        let mut pressure = Pressure::new(&Place::example(1, 2), false);
        let stuck = Census { is_full_of_tasks: true, ..census(0) };
        assert_eq!(pressure.on_major_collection(0, stuck), None);
        assert_eq!(pressure.on_major_collection(STUCK_INTERVAL + 1, stuck), Some(Relief::AskForTrace));
    }
}
