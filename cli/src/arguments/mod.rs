//! The command line.

mod sim;

pub use sim::Sim;

use crate::toolchain::is_native_file;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  naira run nfib.hs 40                  Build if needed, then run on every core
  naira run -- 40                       The same, for the executable of a cabal project
  naira build --mpi nfib.hs             Make ./nfib, for `mpirun -n 64 ./nfib`
  naira sim nfib.hs --pes 1,16,256      Predict the speed-up on a cluster
  naira run nfib.hs +RTS -l             Write nfib.trace, for `naira profile nfib.trace`

Environment:
  NAIRA_CACHE          Where builds are kept [default: ~/.cache/naira]
  NAIRA_CACHE_LIMIT    The cache's bound, in MiB [default: 2048]
  NAIRA_RTS            Runtime options for compiled programs
  NO_COLOR             Turns colour off";

/// Compiles Haskell, with two annotations for parallelism, to native code that runs on threads and under MPI
#[derive(Parser)]
#[command(name = "naira", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// Say what is being done, and show each tool's command line
    #[arg(short, long, global = true)]
    pub verbose: bool,

    /// How to print errors
    #[arg(long, global = true, value_enum, value_name = "FORMAT", default_value_t)]
    pub message_format: MessageFormat,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With source excerpts
    #[default]
    Human,
    /// One object on each line of standard error, for editors
    Json,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program if needed, then run it
    Run(Run),
    /// Make a stand-alone executable
    Build(Build),
    /// Parse and type-check only
    Check(Check),
    /// Build and run the project's test suites
    Test(Test),
    /// Make a small parallel project, which cabal builds too
    New {
        /// The new folder, whose name becomes the package's
        name: PathBuf,
    },
    /// Fetch the index of each package repository
    Update,
    /// Run on the simulator, and show the speed-up for each number of PEs
    Sim(Box<Sim>),
    /// Show where a run's parallelism went, from the trace that `+RTS -l` wrote
    Profile(Profile),
    /// Build the runtime ahead of time, after which nothing needs the network
    Setup {
        /// Build the runtime for MPI too
        #[arg(long)]
        mpi: bool,
    },
    /// Check rustc, the linker, MPI and the cache, and say how to mend each
    Doctor,
    /// Empty the cache
    Clean,
    /// Print a script of completions for a shell
    #[command(after_help = "Example:\n  source <(naira completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  naira run queens.hs 12                Pass 12 to the program
  naira run queens.hs 12 +RTS -N2 -s    Run on two PEs, and print statistics
  naira run --ranks 4 queens.hs 12      Run as an MPI job of four ranks")]
pub struct Run {
    /// Start the program through mpirun, with this many ranks
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub ranks: Option<u32>,

    /// Build with MPI, so that the program joins the job that started this command
    #[arg(long)]
    pub mpi: bool,

    #[command(flatten)]
    pub front: Front,

    #[command(flatten)]
    pub code: Code,

    #[command(flatten)]
    pub link: Link,

    /// Any C files, then the main module or a project's executable, then the arguments to pass on as they are
    #[arg(value_names = ["FILE|TARGET", "ARGS"], num_args = 1.., trailing_var_arg = true)]
    #[arg(value_hint = ValueHint::FilePath)]
    pub words: Vec<OsString>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  naira build queens.hs                 Make ./queens
  naira build --mpi queens.hs -o job    Make ./job, for `mpirun -n 4 ./job`
  naira build fit.hs kernel.c -lblas    Link with a C file and a library
  naira build --emit=core queens.hs     Show the optimised program")]
pub struct Build {
    /// The main module, or a component of the project
    #[arg(value_name = "FILE|TARGET")]
    pub file: Option<PathBuf>,

    /// C sources, objects and archives to link it with
    #[arg(value_name = "C_FILE", value_parser = c_file)]
    pub c_files: Vec<PathBuf>,

    /// Where to put the executable [default: FILE's name without its extension, in the current directory]
    #[arg(short, long, value_name = "EXE")]
    pub output: Option<PathBuf>,

    /// Make an executable that joins an MPI job when mpirun or srun starts it
    #[arg(long)]
    pub mpi: bool,

    /// Make the executable that `naira sim` would run, for `+RTS --simulate=PES`
    #[arg(long, hide = true)]
    pub sim: bool,

    #[command(flatten)]
    pub front: Front,

    #[command(flatten)]
    pub code: Code,

    #[command(flatten)]
    pub link: Link,
}

#[derive(Args)]
#[command(after_help = "Example:\n  naira check --message-format=json -i lib Main.hs")]
pub struct Check {
    /// A module, which is checked with all that it imports, or a component of the project
    #[arg(value_name = "FILE|TARGET")]
    pub file: Option<PathBuf>,

    #[command(flatten)]
    pub front: Front,

    #[command(flatten)]
    pub code: Code,
}

#[derive(Args)]
pub struct Test {
    /// A test suite [default: all of them]
    pub target: Option<PathBuf>,

    /// Each suite's arguments
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,

    #[command(flatten)]
    pub link: Link,

    #[command(flatten)]
    pub front: Front,

    #[command(flatten)]
    pub code: Code,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  naira profile queens.trace                  Print a summary
  naira profile queens.trace -o queens.html   Make a page with a timeline")]
pub struct Profile {
    /// A trace
    pub trace: PathBuf,

    /// Write a file, by its extension: .html, .svg, .json (Perfetto), .eventlog (ThreadScope) or .txt
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

/// Options for reading and checking a program.
#[derive(Args)]
#[command(next_help_heading = "Compiler options")]
pub struct Front {
    /// Look for modules here too, after the main file's directory; `:` separates several
    #[arg(short = 'i', value_name = "DIR", value_delimiter = ':', value_hint = ValueHint::DirPath)]
    pub import_directories: Vec<PathBuf>,

    /// Switch a language extension on in every module, as in -XLambdaCase
    #[arg(short = 'X', value_name = "EXTENSION")]
    pub extensions: Vec<String>,

    /// Define a macro for modules that use CPP
    #[arg(short = 'D', value_name = "NAME[=TEXT]")]
    pub macros: Vec<String>,

    /// Compile on this many threads [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,

    /// Fail, and do not use the network, if a package or an index is not in the cache
    #[arg(long)]
    pub offline: bool,

    /// Show the time that each phase took
    #[arg(long)]
    pub timings: bool,
}

/// Options for the code that a program becomes.
#[derive(Args)]
#[command(next_help_heading = "Compiler options")]
pub struct Code {
    /// -O0 switches the optimiser off; -O1 and -O2 are the default
    #[arg(short = 'O', value_name = "LEVEL", value_parser = value_parser!(u8).range(0..=2))]
    #[arg(overrides_with = "level")]
    pub level: Option<u8>,

    /// Print a stage of the program to standard output, and stop
    #[arg(long, value_enum, value_name = "STAGE")]
    pub emit: Option<Stage>,

    /// Link a slower runtime that checks its own invariants
    #[arg(long)]
    pub checked: bool,

    /// Check Core after every pass of the optimiser
    #[arg(long, hide = true)]
    pub lint: bool,
}

/// Options for a program that calls C.
#[derive(Args)]
#[command(next_help_heading = "Options for C")]
pub struct Link {
    /// Link with this C library, as in -lblas
    #[arg(short = 'l', value_name = "NAME")]
    pub libraries: Vec<String>,

    /// Look for C libraries here too, both now and when the program starts
    #[arg(short = 'L', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub library_directories: Vec<PathBuf>,

    /// Look for C headers here too, before the main file's directory
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub include_directories: Vec<PathBuf>,
}

fn c_file(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    if is_native_file(&path) { Ok(path) } else { Err("only files that end in .c, .o or .a may follow the main module") }
}

impl Code {
    pub fn optimise(&self) -> bool {
        self.level != Some(0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// Optimised, lambda-lifted Core
    Core,
    /// The π-calculus IR
    Pi,
    /// The Rust that rustc is given
    Rust,
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::CommandFactory;

    #[test]
    fn the_definition_is_consistent() {
        Arguments::command().debug_assert();
    }

    #[test]
    fn everything_after_the_file_goes_to_the_program() {
        let line = ["naira", "run", "-O0", "a.hs", "-v", "--", "--help", "-O2"];
        let Ok(Arguments { command: Command::Run(run), verbose: false, .. }) = Arguments::try_parse_from(line) else {
            panic!("not a quiet `run`");
        };
        assert_eq!(run.words, line[3..]);
        assert!(!run.code.optimise());
    }
}
