//! The front end: from Haskell source to optimised, lambda-lifted Core. It does no file or process IO.
//!
//! Work is spread over the current rayon pool, and no result depends on its size. The phases recurse as deeply as
//! the source nests, so the calling thread and the pool need large stacks.
#![forbid(unsafe_code)]

mod files;
mod loader;
mod modules;
mod pipeline;
mod report;
mod sources;

pub use loader::{Loader, Package, Route, Source};
pub use naira_core::diagnostic::{Diagnostic, Label};
pub use pipeline::{check, compile};
pub use report::Report;
pub use sources::SourceMap;

/// What the user can ask of the front end.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Language extensions for every module but the libraries, by name, as `-X` gives them.
    pub extensions: Vec<String>,
    /// For the C preprocessor, each as `NAME` or `NAME=text`.
    pub macros: Vec<String>,
    /// Checks the bodies of the libraries too, which are otherwise trusted.
    pub check_libraries: bool,
    /// False for `-O0`.
    pub optimise: bool,
    /// Checks Core after every pass.
    pub lint: bool,
    /// Whether the program may run as several processes, which do not share their memory.
    pub across_ranks: bool,
}
