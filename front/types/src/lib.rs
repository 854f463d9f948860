//! Kind and type inference, with classes turned into dictionaries.
//!
//! [`check`] finds every type error in the user's modules. The [`Checked`] program then hands out definitions one
//! by one, and only then infers the bodies of the libraries' definitions, most of which no program uses.
#![forbid(unsafe_code)]

mod checked;
mod convert;
mod derive;
mod environment;
pub mod evidence;
mod infer;
mod kind;
pub mod output;
mod report;
mod schedule;
mod solve;
mod traverse;
mod ty;
mod typeable;
mod unify;
mod unsupported;

pub use checked::Checked;

use environment::{Environment, PatternBindings};
use kind::Kinds;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::Module;
use rayon::prelude::*;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Checks the bodies of the libraries and of derived instances too, which are otherwise trusted.
    pub check_libraries: bool,
}

/// Checks a whole program. Each module must come after those it imports. The errors are in order of position.
pub fn check(modules: &[Module], options: Options) -> Result<Checked<'_>, Vec<Diagnostic>> {
    let refusals: Vec<Diagnostic> = modules.iter().flat_map(unsupported::declarations).collect();
    if !refusals.is_empty() {
        return Err(refusals);
    }
    let attempt = |patterns| check_with(modules, options, patterns);
    attempt(PatternBindings::AsTheModuleSays).or_else(|errors| {
        // An overloaded binding leaves each use ambiguous in the types that only other uses would decide.
        let may_differ = modules.iter().any(|module| !module.library && !module.monomorphism_restriction);
        may_differ.then(|| attempt(PatternBindings::Restricted).ok()).flatten().ok_or(errors)
    })
}

fn check_with(modules: &[Module], options: Options, patterns: PatternBindings) -> Result<Checked<'_>, Vec<Diagnostic>> {
    let is_checked = |module: &Module| options.check_libraries || !module.library;
    let mut errors = Vec::new();
    let kinds = Kinds::infer(modules, &mut errors);
    errors.par_extend(modules.par_iter().filter(|it| is_checked(it)).flat_map_iter(|it| kinds.check_module(it)));
    // An ill-kinded declaration has no meaning, so its uses would only give errors that mislead.
    if errors.is_empty() {
        let mut environment = Environment::new(modules, kinds, patterns, &mut errors);
        errors.extend(derive::infer_contexts(&mut environment, is_checked));
        errors.extend(schedule::check_bodies(&environment, modules, options.check_libraries));
        if errors.is_empty() {
            return Ok(Checked::new(environment));
        }
    }
    errors.sort_by_key(|error| error.labels[0].span);
    errors.dedup();
    Err(errors)
}
