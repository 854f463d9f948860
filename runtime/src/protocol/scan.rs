//! When a busy PE looks for latent processes.
//!
//! A latent record appears in a frame without telling the scheduler. So while other PEs want work, this one looks on a
//! timer: soon after a look that found some, and less and less often after those that found none.

use crate::base::time::Time;

/// The longest between two looks, in round trips.
const LONGEST_DELAY: Time = 64;

pub struct ScanTimer {
    round_trip: Time,
    delay: Time,
    /// When to look next.
    pub due: Time,
}

impl ScanTimer {
    pub fn new(round_trip: Time) -> ScanTimer {
        ScanTimer { round_trip, delay: round_trip, due: 0 }
    }

    /// Another PE has begun to want work.
    pub fn restart(&mut self, now: Time) {
        self.delay = self.round_trip;
        self.due = now;
    }

    /// The PE has tried to give work away.
    pub fn on_attempt(&mut self, now: Time, gave: bool) {
        if gave {
            self.delay = self.round_trip;
        } else if now >= self.due {
            self.delay = (self.delay * 3 / 2).min(LONGEST_DELAY * self.round_trip);
        } else {
            return;
        }
        self.due = now + self.delay;
    }
}
