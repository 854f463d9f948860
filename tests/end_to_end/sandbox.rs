//! A scratch directory in which to run `naira` and what it builds.

use crate::process::Run;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use tempfile::TempDir;

pub const NAIRA: &str = env!("CARGO_BIN_EXE_naira");

/// Keeps MPI jobs on this machine, and lets them run as root and on fewer cores than ranks.
const LOCAL_MPI: [(&str, &str); 6] = [
    ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
    ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
    ("OMPI_MCA_pml", "ob1"),
    ("OMPI_MCA_btl", "self,vader"),
    ("OMPI_MCA_oob_tcp_if_include", "lo"),
    ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
];

/// A path in the checkout.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// What a directory holds, in name order.
pub fn listing(directory: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Where a command is on the path.
pub fn locate(command: &str) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).map(|directory| directory.join(command)).find(|path| path.is_file())
}

/// `NAIRA_TEST_ALL` makes the tests that need MPI run, and so fail, even without it.
pub fn has_mpi() -> bool {
    env::var_os("NAIRA_TEST_ALL").is_some() || locate("mpicc").is_some() && locate("mpirun").is_some()
}

/// All tests share one cache, so the runtime is built once.
fn shared_cache() -> PathBuf {
    env::var_os("NAIRA_CACHE").map_or_else(|| Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"), PathBuf::from)
}

pub struct Sandbox {
    directory: TempDir,
    cache: PathBuf,
}

impl Sandbox {
    pub fn new() -> Sandbox {
        Sandbox { directory: tempfile::tempdir().unwrap(), cache: shared_cache() }
    }

    /// With an empty cache of its own.
    pub fn with_empty_cache() -> Sandbox {
        let directory = tempfile::tempdir().unwrap();
        Sandbox { cache: directory.path().join("cache"), directory }
    }

    /// With a cache of its own that holds no program, but a copy of the shared one's newest runtimes.
    pub fn with_own_cache(mpi: bool) -> Sandbox {
        Sandbox::new().naira(["setup"]).args(mpi.then_some("--mpi")).run().succeeds();
        let sandbox = Sandbox::with_empty_cache();
        let copy = r#"for store in "$0"/*; do mkdir -p "$NAIRA_CACHE/${store##*/}"
            ls -t "$store"/runtime-*/use | head -n 6 | while read -r used; do
                [ ! -d "${used%/use}/content" ] || cp -R "${used%/use}" "$NAIRA_CACHE/${store##*/}"
            done
        done"#;
        sandbox.shell(copy).arg(shared_cache()).run().succeeds();
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(&path, content)).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A command that runs here, with the `naira` under test first on its path.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let path = env::var_os("PATH").unwrap_or_default();
        let path = Path::new(NAIRA).parent().map(Path::to_owned).into_iter().chain(env::split_paths(&path));
        let mut command = Command::new(program);
        command.current_dir(&self.directory).env("PATH", env::join_paths(path).unwrap()).envs(LOCAL_MPI);
        command.env("NAIRA_CACHE", &self.cache).env_remove("NAIRA_RTS").env_remove("NAIRA_LIBRARY");
        command
    }

    pub fn naira<const N: usize>(&self, arguments: [&str; N]) -> Command {
        let mut command = self.command(NAIRA);
        command.args(arguments);
        command
    }

    /// A shell script. Further arguments become `$0`, `$1` and so on.
    pub fn shell(&self, script: &str) -> Command {
        let mut command = self.command("/bin/sh");
        command.args(["-c", script]);
        command
    }
}
