//! The job as a whole: its options, its PEs, and how it starts and ends.

#[cfg(feature = "mpi")]
mod cluster;
mod finish;
mod launch;
mod launcher;
pub mod options;
mod simulate;
pub mod statistics;
pub mod tracing;

use crate::abi::Program;
use crate::base::PeId;
pub use crate::base::ending::{at_exit, complain, fatal, heap_exhausted};
pub use crate::base::signals;
use crate::base::time::Clock;
use crate::transport::threads::Network;
pub use finish::exit;
pub use launch::start;
use options::Options;
use std::ffi::{OsStr, OsString};
use std::ops::Range;
use std::sync::OnceLock;

/// What all the PEs of a process share. It never changes.
pub struct Job {
    pub program: Program,
    pub options: Options,
    pub topology: Topology,
    pub clock: Clock,
}

pub struct Topology {
    /// The rank of each PE.
    pub ranks: Vec<usize>,
    /// The PEs of this process.
    pub local: Range<PeId>,
}

impl Topology {
    /// For a job whose ranks have these numbers of PEs.
    fn new(pes: &[usize], rank: usize) -> Topology {
        let first = pes[..rank].iter().sum();
        let ranks = pes.iter().enumerate().flat_map(|(rank, &count)| std::iter::repeat_n(rank, count));
        Topology { ranks: ranks.collect(), local: first..first + pes[rank] }
    }

    pub fn pes(&self) -> usize {
        self.ranks.len()
    }

    /// The most tasks that a PE starts of its own accord. Each takes a mapping, of which a process has some 65,000.
    pub fn task_bound(&self) -> usize {
        if self.local.len() > 256 { 32 } else { 64 }
    }
}

static JOB: OnceLock<Job> = OnceLock::new();
static NETWORK: OnceLock<Box<dyn Network>> = OnceLock::new();
/// The program's name, then its own arguments.
static COMMAND: OnceLock<Vec<OsString>> = OnceLock::new();

pub fn get() -> &'static Job {
    JOB.get().expect("the job has started")
}

/// Present if an MPI launcher started this process.
fn network() -> Option<&'static dyn Network> {
    NETWORK.get().map(Box::as_ref)
}

/// The path by which the program was started.
pub fn program_name() -> &'static OsStr {
    COMMAND.get().and_then(|command| command.first()).map_or(OsStr::new(""), OsString::as_os_str)
}

/// The program's arguments, without the runtime's options.
pub fn program_arguments() -> &'static [OsString] {
    COMMAND.get().and_then(|command| command.get(1..)).unwrap_or_default()
}

/// The last part of `program_name`.
pub fn short_name() -> &'static std::ffi::OsStr {
    std::path::Path::new(program_name()).file_name().unwrap_or_default()
}
