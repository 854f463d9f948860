//! Builds the embedded runtime with cargo, once for each rustc and variant.

use super::{Rustc, capture, cargo, joined, last_words, linker, mpi, shortage};
use crate::cache::{Cache, Entry, Key, Kind, children};
use crate::console::Console;
use crate::embedded::{RUNTIME_FILES, RUNTIME_HASH};
use crate::failure::{Context, Failure, Result};
use serde_json::Value;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

const LIBRARY: &str = "libnaira_runtime.rlib";

/// Holds the directories of the system libraries that the runtime links, one on each line.
const NATIVE_PATHS: &str = "native-paths";

/// How the PEs of a program can reach one another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Transport {
    Threads,
    /// Threads and MPI.
    Mpi,
}

impl Transport {
    pub fn with_mpi(mpi: bool) -> Transport {
        if mpi { Transport::Mpi } else { Transport::Threads }
    }
}

/// One of the ways to build the runtime.
#[derive(Clone, Copy, Hash)]
pub struct Variant {
    pub transport: Transport,
    /// Whether its assertions and overflow checks are on.
    pub is_checked: bool,
}

impl From<Transport> for Variant {
    fn from(transport: Transport) -> Variant {
        Variant { transport, is_checked: false }
    }
}

/// A compiled runtime, which stays in the cache while this value lives.
pub struct Runtime {
    directory: PathBuf,
    _entry: Entry,
}

impl Runtime {
    /// Names the runtime that `obtain` gives. It depends on no part of the compiler.
    pub fn key(rustc: &Rustc, variant: Variant) -> Result<Key> {
        Ok(Key::of((RUNTIME_HASH, variant, surroundings(rustc, variant.transport)?)))
    }

    pub fn is_built(cache: &Cache, rustc: &Rustc, variant: Variant) -> Result<bool> {
        Ok(cache.open(Kind::Runtime, Self::key(rustc, variant)?)?.content().is_some())
    }

    /// Takes the runtime from the cache, building it first if need be.
    pub fn obtain(cache: &Cache, rustc: &Rustc, variant: Variant, console: &Console) -> Result<Runtime> {
        let entry = cache.open(Kind::Runtime, Self::key(rustc, variant)?)?;
        let _progress = entry.content().is_none().then(|| {
            console.progress(match variant.transport {
                Transport::Threads => "Building the runtime (only this once)",
                Transport::Mpi => "Building the runtime for MPI (only this once)",
            })
        });
        let directory = entry.content_or_make(|draft| {
            let _span = tracing::info_span!("runtime").entered();
            // All versions of the runtime share one workspace, and so the compiled dependencies.
            let work = cache.open(Kind::Cargo, surroundings(rustc, variant.transport)?)?;
            let _sole = work.sole_access()?;
            let workspace = work.directory().join("workspace");
            unpack(&workspace)?;
            collect(&build(&workspace, rustc, variant, console)?, draft)
        })?;
        Ok(Runtime { directory, _entry: entry })
    }

    /// What rustc needs in order to link a program with this runtime.
    pub(super) fn link_arguments(&self) -> Result<Vec<OsString>> {
        let mut arguments = vec![
            joined("--extern=naira_runtime=", self.directory.join(LIBRARY)),
            joined("-Ldependency=", &self.directory),
        ];
        let list = self.directory.join(NATIVE_PATHS);
        for path in fs::read_to_string(&list).cannot("read", &list)?.lines() {
            arguments.extend([format!("-Lnative={path}").into(), format!("-Clink-arg=-Wl,-rpath,{path}").into()]);
        }
        Ok(arguments)
    }
}

/// Everything but its sources that decides what the runtime compiles to.
fn surroundings(rustc: &Rustc, transport: Transport) -> Result<Key> {
    let mpi = if transport == Transport::Mpi { Some(mpi::Installation::find()?.identity()) } else { None };
    Ok(Key::of((rustc.identity(), mpi)))
}

/// Writes the embedded sources. Files that are already right keep their times, so cargo does not rebuild them.
fn unpack(workspace: &Path) -> Result<()> {
    remove_strays(workspace, workspace)?;
    for (name, bytes) in RUNTIME_FILES {
        let path = workspace.join(name);
        if !fs::read(&path).is_ok_and(|old| old == *bytes) {
            let directory = path.parent().unwrap_or(workspace);
            fs::create_dir_all(directory).and_then(|()| fs::write(&path, bytes)).cannot("write", &path)?;
        }
    }
    Ok(())
}

/// Removes the files of other versions of the runtime.
fn remove_strays(workspace: &Path, directory: &Path) -> Result<()> {
    for path in children(directory) {
        if path.is_dir() {
            remove_strays(workspace, &path)?;
        } else if !RUNTIME_FILES.iter().any(|(name, _)| workspace.join(name) == path) {
            fs::remove_file(&path).cannot("remove", &path)?;
        }
    }
    Ok(())
}

/// Runs cargo, without the network if it has the dependencies already, and returns its messages.
fn build(workspace: &Path, rustc: &Rustc, variant: Variant, console: &Console) -> Result<Vec<Value>> {
    let mut command = Command::new(cargo()?);
    linker()?;
    command.current_dir(workspace).args(["build", "--release", "--package=naira-runtime", "--target-dir=../target"]);
    // Naming the target keeps the flags below from build scripts.
    command.args(["--target", rustc.host(), "--message-format=json-render-diagnostics", "--color=never"]);
    if variant.is_checked {
        for check in ["debug-assertions", "overflow-checks"] {
            command.arg(format!("--config=profile.release.package.naira-runtime.{check}=true"));
        }
    }
    if variant.transport == Transport::Mpi {
        mpi::Installation::find()?.select(command.arg("--features=mpi"));
    }
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("CARGO_PROFILE_")) {
        command.env_remove(name);
    }
    command.env("RUSTC", &rustc.path).env_remove("RUSTC_WORKSPACE_WRAPPER").env("CARGO_INCREMENTAL", "0");
    // An object's header holds its code's address in 32 bits, and that address must be the same on every rank.
    command.env("CARGO_ENCODED_RUSTFLAGS", "-Crelocation-model=static\x1f--cap-lints=allow");

    let online = env::var_os("CARGO_NET_OFFLINE").is_none_or(|offline| offline != "true");
    let mut output = capture(command.env("CARGO_NET_OFFLINE", "true"), console)?;
    // Cargo prints no message before it has every dependency.
    if !output.status.success() && output.stdout.is_empty() && online {
        output = capture(command.env_remove("CARGO_NET_OFFLINE"), console)?;
    }
    if !output.status.success() {
        return Err(explain(&output, workspace));
    }
    Ok(output.stdout.split(|byte| *byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect())
}

fn explain(output: &Output, workspace: &Path) -> Failure {
    let text = String::from_utf8_lossy(&output.stderr);
    let failure = if let Some(failure) = shortage::diagnose("the build of the runtime", output, workspace) {
        failure
    } else if output.stdout.is_empty() {
        Failure::problem(format!("cannot fetch the crates that the runtime uses:\n{}", last_words(output)))
            .hint("run `naira setup` once on a machine that has a network and shares this cache")
    } else if text.contains("Unable to find libclang") {
        mpi::no_libclang()
    } else if text.contains("custom build command for `mpi") {
        Failure::problem("cannot use this MPI installation").hint(mpi::INSTALL)
    } else {
        Failure::problem("cannot build the runtime").hint("`naira doctor` checks the tools")
    };
    let log = workspace.with_file_name("cargo.log");
    match fs::write(&log, &output.stderr) {
        Ok(()) => failure.hint(format!("the details are in {}", log.display())),
        Err(_) => failure,
    }
}

/// Copies out what linking needs, so that the runtime outlives cargo's directory.
fn collect(messages: &[Value], draft: &Path) -> Result<()> {
    let strings = |field: &'static str| {
        messages.iter().filter_map(move |message| message[field].as_array()).flatten().filter_map(Value::as_str)
    };
    let target = strings("filenames").map(Path::new).find(|path| path.ends_with(LIBRARY)).and_then(Path::parent);
    let target = target.ok_or_else(|| Failure::problem("cargo did not say where it put the runtime"))?;
    for path in strings("filenames").map(Path::new) {
        // Libraries for the host serve only build scripts, but rustc opens procedural macros again when it links.
        let wanted = match path.extension().and_then(|extension| extension.to_str()) {
            Some("rlib") => path.starts_with(target),
            extension => extension == Some("so"),
        };
        if let Some(name) = path.file_name().filter(|_| wanted) {
            fs::copy(path, draft.join(name)).cannot("copy", path)?;
        }
    }
    // What build scripts compiled is inside the libraries already.
    let outside = strings("linked_paths")
        .map(|path| path.strip_prefix("native=").unwrap_or(path))
        .filter(|path| !Path::new(path).starts_with(target.ancestors().nth(2).unwrap_or(target)));
    let list = draft.join(NATIVE_PATHS);
    fs::write(&list, outside.map(|path| format!("{path}\n")).collect::<String>()).cannot("write", &list)
}
