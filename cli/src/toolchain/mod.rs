//! The outside tools: rustc, cargo, the linker and MPI.

pub mod mpi;
mod native;
mod runtime;
mod rustc;
mod shortage;

pub use native::{Native, is_native_file};
pub use runtime::{Runtime, Transport, Variant};
pub use rustc::{Job, Rustc};

use crate::console::Console;
use crate::failure::{Context, Failure, Result};
use std::ffi::{OsStr, OsString};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

const INSTALL_RUST: &str = "install Rust with rustup (https://rustup.rs), then put ~/.cargo/bin on the PATH";
const INSTALL_LINKER: &str = "install a C toolchain: `apt install build-essential` or `dnf install gcc`";

/// Where the shell would find a command.
fn find(command: impl AsRef<Path>) -> Option<PathBuf> {
    let command = command.as_ref();
    let runs = |path: &PathBuf| fs::metadata(path).is_ok_and(|f| f.is_file() && f.permissions().mode() & 0o111 != 0);
    let found = if command.components().count() > 1 {
        Some(command.to_owned()).filter(runs)
    } else {
        env::split_paths(&env::var_os("PATH")?).map(|directory| directory.join(command)).find(runs)
    };
    std::path::absolute(found?).ok()
}

/// Finds a command, or says why it is needed and how to get it.
fn require(command: impl AsRef<Path>, purpose: &str, remedy: &str) -> Result<PathBuf> {
    let missing = || format!("cannot find `{}`, which Naira needs to {purpose}", command.as_ref().display());
    find(&command).ok_or_else(|| Failure::problem(missing()).hint(remedy))
}

/// The C compiler, through which rustc links.
fn linker() -> Result<PathBuf> {
    require("cc", "link programs", INSTALL_LINKER)
}

/// The linker, once it has shown that it can link a program with the C library.
pub fn try_linker(console: &Console) -> Result<PathBuf> {
    let linker = linker()?;
    let scratch = tempfile::tempdir().cannot("write to", env::temp_dir())?;
    fs::write(scratch.path().join("empty.c"), "int main(void) { return 0; }\n").cannot("write to", &scratch)?;
    let output = capture(Command::new(&linker).current_dir(&scratch).args(["empty.c", "-no-pie"]), console)?;
    if !output.status.success() {
        let message = format!("{} cannot link a program:\n{}", linker.display(), last_words(&output));
        return Err(Failure::problem(message).hint(INSTALL_LINKER));
    }
    Ok(linker)
}

pub fn cargo() -> Result<PathBuf> {
    require("cargo", "build its runtime", INSTALL_RUST)
}

/// An option and its value as one argument.
pub fn joined(option: &str, value: impl AsRef<OsStr>) -> OsString {
    [option.as_ref(), value.as_ref()].into_iter().collect()
}

/// Runs a tool to its end. It gets none of the user's input, and what it prints is captured.
fn capture(command: &mut Command, console: &Console) -> Result<Output> {
    console.command(command);
    // Its messages are searched for the system's English words.
    command.env("LC_ALL", "C").stdin(Stdio::null()).output().cannot("run", command.get_program())
}

/// The last lines that a failed tool printed, which is where tools say why.
fn last_words(output: &Output) -> String {
    let text = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    lines[lines.len().saturating_sub(12)..].join("\n")
}
