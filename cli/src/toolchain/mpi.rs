//! Finds the parts of an MPI installation.

use super::{find, require};
use crate::cache::{Key, children};
use crate::failure::{Failure, Result};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt, fs};

pub const INSTALL: &str = "install MPI and libclang: `apt install libopenmpi-dev openmpi-bin libclang-dev` or \
    `dnf install openmpi-devel clang-devel`; on a cluster, `module load` your site's MPI";

/// The variables that name an installation through pkg-config. The `mpi` crate tries them before the compiler wrapper.
const CHOOSERS: [&str; 2] = ["MPI_PKG_CONFIG", "CRAY_MPICH_DIR"];
/// The variables that decide where pkg-config looks.
const PKG_CONFIG_PLACES: [&str; 3] = ["PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR", "PKG_CONFIG_SYSROOT_DIR"];

/// How the `mpi` crate will find the headers and the library. A runtime built for one MPI does not work with another.
pub struct Installation {
    /// The first of `CHOOSERS` that is set, with its value.
    chosen: Option<(&'static str, OsString)>,
    /// The compiler wrapper. It may be absent if a variable has chosen.
    compiler: Option<PathBuf>,
}

impl Installation {
    pub fn find() -> Result<Installation> {
        let chosen = CHOOSERS.into_iter().find_map(|name| Some((name, env::var_os(name)?)));
        let name = env::var_os("MPICC").unwrap_or_else(|| "mpicc".into());
        let compiler = if chosen.is_some() { find(name) } else { Some(require(name, "build for MPI", INSTALL)?) };
        Ok(Installation { chosen, compiler })
    }

    /// Has a build of the runtime use this installation.
    pub fn select(&self, cargo: &mut Command) {
        cargo.envs(self.compiler.iter().map(|compiler| ("MPICC", compiler)));
        cargo.envs(self.chosen.iter().map(|(name, value)| (name, anchored(value))));
    }

    /// Tells installations apart.
    pub fn identity(&self) -> Key {
        let compiler = self.compiler.as_ref().map(|path| fs::canonicalize(path).unwrap_or_else(|_| path.clone()));
        let chosen =
            self.chosen.as_ref().map(|(name, value)| (name, anchored(value), PKG_CONFIG_PLACES.map(env::var_os)));
        Key::of((compiler, chosen))
    }
}

impl fmt::Display for Installation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (&self.chosen, &self.compiler) {
            (Some((name, value)), _) => write!(f, "{name}={}", value.display()),
            (None, Some(compiler)) => write!(f, "{}", compiler.display()),
            (None, None) => Ok(()),
        }
    }
}

/// The real place of a path, since cargo runs elsewhere and sites redirect links. A package's name stays as it is.
fn anchored(value: &OsStr) -> OsString {
    let is_path = value.as_encoded_bytes().contains(&b'/') || Path::new(value).extension() == Some("pc".as_ref());
    fs::canonicalize(value).ok().filter(|_| is_path).map_or_else(|| value.to_owned(), PathBuf::into_os_string)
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
