//! Time, as the PEs of a job agree on it.

use std::time::Instant;

/// Nanoseconds since the job began, or the simulator's ticks.
pub type Time = u64;
pub const NEVER: Time = Time::MAX;
pub const MICROSECOND: Time = 1000;
pub const MILLISECOND: Time = 1000 * MICROSECOND;

/// Real time since the job began.
#[derive(Clone, Copy)]
pub struct Clock {
    start: Instant,
    offset: i64,
}

impl Clock {
    pub fn start() -> Clock {
        Clock { start: Instant::now(), offset: 0 }
    }

    /// The same clock, so many nanoseconds ahead.
    #[cfg(feature = "mpi")]
    pub fn shifted(self, offset: i64) -> Clock {
        Clock { offset, ..self }
    }

    pub fn now(&self) -> Time {
        (self.start.elapsed().as_nanos() as Time).saturating_add_signed(self.offset)
    }
}
