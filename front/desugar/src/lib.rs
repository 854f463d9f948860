//! Desugaring, from the checked tree to Core: patterns become flat, classes become dictionaries, and newtypes vanish.
//!
//! ```haskell
//! same (Age a) b = a == b   -- becomes
//! same = \dictionary x b -> (method 0 of dictionary) x b
//! ```
//!
//! Only what `main` reaches is translated, and so only that much of the libraries is ever inferred.
#![forbid(unsafe_code)]

mod application;
mod binding;
mod definition;
mod expression;
mod failure;
mod foreign;
mod literal;
mod matching;
mod pattern_text;
mod reach;
mod selection;
mod statement;
mod translator;
mod unlifted;

use naira_core::diagnostic::Diagnostic;
use naira_core::expr::Program;
use naira_core::span::{Position, Span};
use naira_resolve::tree::{Global, Module};
use naira_types::Checked;

/// Gives the place where a span starts.
pub type Locate<'p> = &'p (dyn Fn(Span) -> Position + Sync);

/// Translates the program that starts at `entry`. It fails only on a mistake in a library. The result is the same on
/// any number of threads.
pub fn desugar<'t>(
    modules: &'t [Module],
    checked: &Checked<'t>,
    entry: Global,
    locate: Locate,
) -> Result<Program, Vec<Diagnostic>> {
    reach::program(&translator::Context::new(modules, checked, locate), entry)
}
