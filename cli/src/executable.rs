//! Takes a program to an executable, doing only the steps whose results the cache lacks.
//!
//! There are two short cuts. A *recipe* leads from unchanged sources straight to the executable, so nothing is
//! compiled. Failing that, an executable is named by its Rust, so an edit that leaves the Rust as it was costs no rustc.

use crate::arguments::{Code, Stage};
use crate::cache::{Cache, Entry, Key, Kind};
use crate::compiler::{Clock, Compiler, Emitted};
use crate::console::Console;
use crate::failure::{Context, Result};
use crate::program::Program;
use crate::sources::Sources;
use crate::toolchain::{Job, Native, Runtime, Rustc, Transport, Variant};
use serde_json::{Map, Value, json};
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

const RUST_FILE: &str = "program.rs";

/// An executable in the cache, which stays there while this value lives.
pub struct Executable {
    pub path: PathBuf,
    _entry: Entry,
}

/// What kind of executable is wanted.
#[derive(Hash)]
pub struct Target {
    /// The file's name, which is what `getProgName` gives under mpirun.
    pub name: OsString,
    pub runtime: Variant,
    pub clock: Clock,
}

impl Target {
    pub fn new(program: &Program, transport: Transport, code: &Code, clock: Clock) -> Target {
        let runtime = Variant { transport, is_checked: code.checked };
        Target { name: program.name(), runtime, clock }
    }
}

impl Executable {
    pub fn obtain(compiler: &Compiler, target: &Target, native: &Native, console: &Console) -> Result<Executable> {
        let cache = Cache::locate()?;
        let tools = Rustc::find(&cache, console).and_then(|rustc| Ok((Runtime::key(&rustc, target.runtime)?, rustc)));
        // A mistake in the program is worth knowing even where it could not be built.
        let (runtime, rustc) = tools.or_else(|missing| compiler.check().and(Err(missing)))?;

        let c_side = (native.linked(), native.key(console)?);
        let recipe = cache.open(Kind::Recipe, Key::of((compiler.key(), runtime, target, c_side)))?;
        let known = recipe.note().filter(|_| !compiler.is_timed()).and_then(|note| follow(&note, &compiler.sources));
        if let Some(entry) = known.map(|program| cache.open(Kind::Program, program)).transpose()?
            && let Some(path) = entry.content().map(|content| content.join(&target.name)).filter(|path| path.is_file())
        {
            console.detail(|| format!("{} is up to date", path.display()));
            return Ok(Executable { path, _entry: entry });
        }

        let Emitted { text: rust, imports } = compiler.emit(Stage::Rust, target.clock)?;
        let c_source = imports.c_source();
        let headers = c_source.as_ref().map(|source| native.key_of_imports(source, console)).transpose()?;
        let flags = naira_backend::rustc_flags(compiler.optimises());
        let program = Key::of((&rust, &flags, runtime, target, c_side, headers));
        let entry = cache.open(Kind::Program, program)?;
        let content = entry.content_or_make(|draft| {
            let runtime = Runtime::obtain(&cache, &rustc, target.runtime, console)?;
            let _progress = console.progress(&format!("Compiling {}", target.name.display()));
            let _span = tracing::info_span!("rustc").entered();
            let directory = entry.directory();
            fs::write(directory.join(RUST_FILE), &rust).cannot("write to", directory)?;
            let job = Job {
                directory,
                root: RUST_FILE,
                flags: &flags,
                native: &native.compile(c_source.as_deref(), directory, console)?,
                imports: &imports.names(),
                executable: &draft.join(&target.name),
            };
            rustc.compile(&job, &runtime, console)?;
            // Now, while the runtime is still held, so that a small bound does not evict what every build needs.
            cache.trim().map(drop)
        })?;
        // A recipe could not tell that a header had changed.
        if headers.is_none() {
            recipe.set_note(&describe(program, &compiler.sources))?;
        }
        Ok(Executable { path: content.join(&target.name), _entry: entry })
    }
}

fn describe(program: Key, sources: &Sources) -> Value {
    let searches: Map<_, _> =
        sources.searches().into_iter().map(|(name, key)| (name, key.to_string().into())).collect();
    json!({ "program": program.to_string(), "searches": searches })
}

/// The program that a recipe leads to, if every module is still as the recipe found it.
fn follow(recipe: &Value, sources: &Sources) -> Option<Key> {
    let key = |value: &Value| Key::parse(value.as_str()?);
    let unchanged =
        |(search, result): (&String, &Value)| key(result).is_some_and(|key| sources.is_unchanged(search, key));
    recipe["searches"].as_object()?.iter().all(unchanged).then(|| key(&recipe["program"]))?
}
