//! Runs the front end and the back end on one program.

use crate::arguments::{Code, Front, Stage};
use crate::cache::Key;
use crate::console::Console;
use crate::embedded::COMPILER_HASH;
use crate::failure::{Failure, Result, reason};
use crate::program::Program;
use crate::sources::Sources;
use crate::timings::Timings;
use naira_backend::Imports;
use naira_front::Report;
use rustix::process::{Resource, getrlimit};
use std::thread;

/// The phases recurse as deeply as the source nests. Only the pages that they touch become real memory.
const STACK_SIZE: usize = 1 << 30;

/// Whether emitted code counts the work that it does, which gives the simulator its virtual time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Clock {
    Real,
    Virtual,
}

/// A program at one stage.
pub struct Emitted {
    pub text: String,
    /// What it needs from C. It is known once the program is π.
    pub imports: Imports,
}

pub struct Compiler {
    pub sources: Sources,
    options: naira_front::Options,
    jobs: Option<u16>,
    timings: Option<Timings>,
    console: Console,
}

impl Compiler {
    pub fn new(program: &Program, front: &Front, code: &Code, console: Console) -> Result<Compiler> {
        let timings = front.timings.then(Timings::record);
        let sources = Sources::open(program, &front.import_directories)?;
        let (extensions, macros) =
            program.units().first().map(|it| (&it.extensions[..], &it.macros[..])).unwrap_or_default();
        let options = naira_front::Options {
            extensions: [extensions, &front.extensions].concat(),
            macros: [macros, &front.macros].concat(),
            check_libraries: sources.has_own_library(),
            optimise: code.optimise(),
            lint: code.lint,
            across_ranks: false,
        };
        Ok(Compiler { sources, options, jobs: front.jobs, timings, console })
    }

    /// Says whether the program may run as several processes.
    pub fn across_ranks(mut self, may: bool) -> Compiler {
        self.options.across_ranks = may;
        self
    }

    /// Covers everything that decides the emitted Rust, but for the imported modules.
    pub fn key(&self) -> Key {
        let naira_front::Options { extensions, macros, check_libraries, optimise, lint, across_ranks } = &self.options;
        Key::of((COMPILER_HASH, self.sources.key(), extensions, macros, check_libraries, optimise, lint, across_ranks))
    }

    pub fn optimises(&self) -> bool {
        self.options.optimise
    }

    /// Whether the user wants to see the phases run, even if the cache knows their result.
    pub fn is_timed(&self) -> bool {
        self.timings.is_some()
    }

    pub fn check(&self) -> Result<()> {
        self.in_pool(|| naira_front::check(self.sources.main(), &self.sources, &self.options))
    }

    /// The text of the program at one stage.
    pub fn emit(&self, stage: Stage, clock: Clock) -> Result<Emitted> {
        self.in_pool(|| {
            let core = naira_front::compile(self.sources.main(), &self.sources, &self.options)?;
            if stage == Stage::Core {
                return Ok(Emitted { text: core.to_string(), imports: Imports::default() });
            }
            let pi = naira_backend::translate(&core);
            naira_core::discard(core);
            let options = naira_backend::Options { count_work: clock == Clock::Virtual };
            let text = if stage == Stage::Pi { pi.to_string() } else { naira_backend::emit(&pi, options) };
            let imports = Imports::of(&pi);
            naira_core::discard(pi);
            Ok(Emitted { text, imports })
        })
    }

    /// Prints the table of `--timings`, if it was asked for.
    pub fn finish(&self) {
        if let Some(timings) = &self.timings {
            self.console.print(&timings.table());
        }
    }

    fn in_pool<T: Send>(&self, phases: impl FnOnce() -> std::result::Result<T, Report> + Send) -> Result<T> {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = self.jobs.map_or_else(cores, usize::from);
        let stack = address_space().map_or(STACK_SIZE, |limit| STACK_SIZE.min(limit / 4 / threads));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(stack).build().map_err(|error| {
            Failure::problem(format!("cannot start {threads} threads: {}", reason(&error))).hint("try a smaller `-j`")
        })?;
        pool.install(phases).map_err(|report| {
            self.console.report(&report);
            Failure::Reported(1)
        })
    }
}

/// The limit that `ulimit -v` sets, as batch schedulers do. Untouched stack counts against it.
fn address_space() -> Option<usize> {
    getrlimit(Resource::As).current?.try_into().ok()
}
