//! Finds rustc, and has it compile emitted Rust.

use super::{INSTALL_RUST, Runtime, capture, last_words, linker, native, require, shortage};
use crate::cache::{Cache, Key, Kind};
use crate::console::Console;
use crate::failure::{Context, Failure, Result};
use naira_core::span::Position;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

/// The oldest rustc that compiles the runtime and emitted code, from `rust-version` in the workspace's manifest.
const OLDEST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

pub struct Rustc {
    /// The compiler itself, not rustup's proxy, whose choice would depend on the working directory.
    pub path: PathBuf,
    /// The output of `rustc -vV`.
    description: String,
}

impl Rustc {
    /// The rustc that `RUSTC` or the path names. Starting it takes longer than a cached `naira run` may, so its answers
    /// are remembered until it or rustup's settings change.
    pub fn find(cache: &Cache, console: &Console) -> Result<Rustc> {
        let named = Self::named()?;
        let rustup = env::var_os("RUSTUP_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".rustup")));
        let settings = rustup.map(|home| stamp(&home.join("settings.toml")));
        let entry = cache.open(Kind::Toolchain, Key::of((stamp(&named), settings, env::var_os("RUSTUP_TOOLCHAIN"))))?;
        if let Some(rustc) = entry.note().as_ref().and_then(Rustc::remembered) {
            // The Naira that made the note may have needed less.
            return rustc.if_recent();
        }
        let rustc = Rustc::probe(console)?;
        let path = rustc.path.to_string_lossy();
        entry.set_note(&json!({ "path": path, "stamp": stamp(&rustc.path), "description": rustc.description }))?;
        Ok(rustc)
    }

    fn named() -> Result<PathBuf> {
        require(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()), "compile programs", INSTALL_RUST)
    }

    fn remembered(note: &Value) -> Option<Rustc> {
        let path = PathBuf::from(note["path"].as_str()?);
        let description = note["description"].as_str()?.to_owned();
        (note["stamp"] == stamp(&path)).then_some(Rustc { path, description })
    }

    /// Asks rustc itself, and checks that it is recent enough.
    pub fn probe(console: &Console) -> Result<Rustc> {
        let named = Self::named()?;
        let ask = |question: &str| {
            let output = capture(Command::new(&named).arg(question).current_dir("/"), console)?;
            if !output.status.success() {
                let message = format!("`{} {question}` fails:\n{}", named.display(), last_words(&output));
                let shortage = shortage::of_threads_or_memory("rustc", &output);
                return Err(shortage.unwrap_or_else(|| Failure::problem(message).hint(INSTALL_RUST)));
            }
            Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
        };
        let description = ask("-vV")?;
        let real = Path::new(&ask("--print=sysroot")?).join("bin/rustc");
        let is_proxy = named.with_file_name("rustup").exists() && real.is_file();
        let rustc = Rustc { path: if is_proxy { real } else { named }, description };
        rustc.if_recent()
    }

    fn if_recent(self) -> Result<Rustc> {
        let minor = |version: &str| version.split('.').nth(1)?.parse::<u32>().ok();
        if minor(self.version()) < minor(OLDEST_VERSION) {
            let message = format!("Naira needs rustc {OLDEST_VERSION} or later, and this is `{}`", self.version());
            return Err(Failure::problem(message).hint("run `rustup update stable`"));
        }
        Ok(self)
    }

    fn field(&self, name: &str) -> &str {
        self.description.lines().find_map(|line| line.strip_prefix(name)).unwrap_or("")
    }

    pub fn version(&self) -> &str {
        self.field("release: ")
    }

    /// The target triple of this machine.
    pub fn host(&self) -> &str {
        self.field("host: ")
    }

    pub fn identity(&self) -> Key {
        Key::of(&self.description)
    }

    /// Compiles emitted Rust and links it with the runtime.
    pub fn compile(&self, job: &Job, runtime: &Runtime, console: &Console) -> Result<()> {
        linker()?;
        let mut command = Command::new(&self.path);
        command.current_dir(job.directory).args([job.root, "--color=never"]);
        command.args(job.flags).args(runtime.link_arguments()?).args(job.native).arg("-o").arg(job.executable);
        command.envs(naira_backend::RUSTC_ENVIRONMENT.iter().copied());
        let output = capture(&mut command, console)?;
        if output.status.success() { Ok(()) } else { Err(explain(&output, job)) }
    }
}

/// One run of rustc.
pub struct Job<'a> {
    /// Where the sources are.
    pub directory: &'a Path,
    /// The crate's root file, in that directory.
    pub root: &'a str,
    pub flags: &'a [&'a str],
    /// The arguments that link the program's C.
    pub native: &'a [OsString],
    /// The names that it imports from C, each with its place.
    pub imports: &'a BTreeMap<&'a str, Position>,
    pub executable: &'a Path,
}

/// Emitted Rust always compiles, so a failure is the machine's, Naira's, or that of the program's C.
fn explain(output: &Output, job: &Job) -> Failure {
    let directory = job.directory;
    let text = String::from_utf8_lossy(&output.stderr);
    if let Some(failure) = shortage::diagnose("rustc", output, directory) {
        return failure;
    }
    if output.status.code().is_none() {
        return Failure::problem(format!("rustc was stopped ({})", output.status))
            .hint("it may have run out of memory");
    }
    let uses_c = !job.native.is_empty() || !job.imports.is_empty();
    if let Some(failure) = native::diagnose_link(&text, job.imports).filter(|_| uses_c) {
        return failure;
    }
    let log = directory.join("rustc.log");
    let failure = if text.contains("error: linking with") {
        Failure::problem("the program could not be linked").hint("`naira doctor` checks the linker and MPI")
    } else {
        Failure::internal("rustc refused the Rust that Naira made of this program")
    };
    match fs::write(&log, &output.stderr).cannot("write", &log) {
        Ok(()) => failure.hint(format!("the details are in {}", log.display())),
        Err(_) => failure,
    }
}

/// Changes whenever the file is replaced.
fn stamp(path: &Path) -> String {
    Key::of((path, fs::metadata(path).ok().map(|file| (file.len(), file.modified().ok())))).to_string()
}
