//! The job as a whole: its options, how its PEs start, and how it ends.

#[cfg(feature = "mpi")]
mod cluster;
mod finish;
mod launch;
mod launcher;
mod options;
mod simulate;
mod state;
mod statistics;
mod tracing;

pub use launch::start;
pub use state::{program_arguments, program_name, short_name};
