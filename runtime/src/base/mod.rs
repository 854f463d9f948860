//! What every other layer may use, and which knows none of them: ids, time, signals and fatal errors.

pub mod ending;
pub mod handler;
pub mod signals;
pub mod simulation;
pub mod time;

pub use ending::{complain, fatal, heap_exhausted};

/// A PE's number in the job.
pub type PeId = usize;
