//! `naira setup`.

use crate::cache::Cache;
use crate::console::Console;
use crate::failure::Result;
use crate::output;
use crate::toolchain::{Runtime, Rustc, Transport};

pub fn setup(mpi: bool, console: Console) -> Result<()> {
    let cache = Cache::locate()?;
    let rustc = Rustc::find(&cache, &console)?;
    // MPI comes first, so that its absence shows before the wait.
    let _for_mpi = mpi.then(|| Runtime::obtain(&cache, &rustc, Transport::Mpi.into(), &console)).transpose()?;
    let _for_threads = Runtime::obtain(&cache, &rustc, Transport::Threads.into(), &console)?;
    cache.trim()?;
    let transports = if mpi { "threads and MPI" } else { "threads" };
    output::print(format!("The runtime for {transports} is ready in {}\n", cache.root().display()))
}
