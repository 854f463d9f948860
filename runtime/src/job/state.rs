//! What is settled when the job starts, and holds to its end.

use super::options::Options;
use crate::base::time::Clock;
use crate::base::topology::Topology;
use crate::transport::threads::Network;
use crate::values::program::Program;
use std::ffi::{OsStr, OsString};
use std::sync::OnceLock;

/// What all the PEs of a process share. It never changes.
pub struct Job {
    pub program: Program,
    pub options: Options,
    pub topology: Topology,
    pub clock: Clock,
}

pub static JOB: OnceLock<Job> = OnceLock::new();
pub static NETWORK: OnceLock<Box<dyn Network>> = OnceLock::new();
/// The program's name, then its own arguments.
pub static COMMAND: OnceLock<Vec<OsString>> = OnceLock::new();

pub fn get() -> &'static Job {
    JOB.get().expect("the job has started")
}

/// Present if an MPI launcher started this process.
pub fn network() -> Option<&'static dyn Network> {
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
