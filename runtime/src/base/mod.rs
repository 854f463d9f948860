//! What every other layer may use, and which knows none of them: ids, time, settings, signals and fatal errors.

pub mod ending;
pub mod handler;
pub mod ids;
pub mod settings;
pub mod signals;
pub mod simulation;
pub mod time;
pub mod topology;

pub use ending::{complain, fatal, heap_exhausted};
pub use ids::PeId;
