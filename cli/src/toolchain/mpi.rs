//! Finds the parts of an MPI installation.

use super::{find, require};
use crate::cache::{Key, children};
use crate::failure::{Failure, Result};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub const INSTALL: &str = "install MPI and libclang: `apt install libopenmpi-dev openmpi-bin libclang-dev` or \
    `dnf install openmpi-devel clang-devel`; on a cluster, `module load` your site's MPI";

/// The compiler wrapper, which tells the `mpi` crate where the headers and the library are.
pub fn compiler() -> Result<PathBuf> {
    require(env::var_os("MPICC").unwrap_or_else(|| "mpicc".into()), "build for MPI", INSTALL)
}

/// The command that starts a job.
pub fn launcher() -> Result<PathBuf> {
    find("mpiexec").filter(|_| find("mpirun").is_none()).map_or_else(|| require("mpirun", "start ranks", INSTALL), Ok)
}

/// Whether one of the usual directories has libclang, which the `mpi` crate reads headers with.
pub fn has_libclang() -> bool {
    let llvm = children(Path::new("/usr/lib"))
        .chain(children(Path::new("/usr/lib64")))
        .flat_map(|path| [path.join("lib"), path]);
    let named = ["LIBCLANG_PATH", "LD_LIBRARY_PATH"].into_iter().filter_map(env::var_os);
    let mut places = named.flat_map(|list| env::split_paths(&list).collect::<Vec<_>>()).chain(llvm);
    let is_libclang = |path: &Path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.starts_with("libclang") && name.contains(".so") && !name.contains("-cpp")
    };
    places.any(|place| is_libclang(&place) || children(&place).any(|path| is_libclang(&path)))
}

pub fn no_libclang() -> Failure {
    Failure::problem("cannot find libclang, which Naira needs to read MPI's headers").hint(INSTALL)
}

/// The start of a command line for a job of so many ranks.
pub fn launch(ranks: u32) -> Result<Command> {
    let mut command = Command::new(launcher()?);
    command.arg("-n").arg(ranks.to_string());
    // Open MPI (4, then 5) would refuse more ranks than cores. Other launchers allow it and ignore these.
    for (name, value) in
        [("OMPI_MCA_rmaps_base_oversubscribe", "1"), ("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe")]
    {
        if env::var_os(name).is_none() {
            command.env(name, value);
        }
    }
    Ok(command)
}

/// Tells installations apart, since a runtime built for one MPI does not work with another.
pub fn identity() -> Result<Key> {
    let compiler = compiler()?;
    Ok(Key::of(fs::canonicalize(&compiler).unwrap_or(compiler)))
}
