//! Kind and type inference, with classes turned into dictionaries.
//!
//! [`check`] finds every type error in the user's modules. The [`Checked`] program then hands out definitions one
//! by one, and only then infers the bodies of the libraries' definitions, most of which no program uses.
//!
//! Inference follows OutsideIn(X): types are unified as the tree is walked, and what that cannot decide becomes a
//! wanted constraint, which is solved later under the givens of the place where it arose.
//!
//! Each module imports only those in the rows above its own.
//!
//! | modules | job |
//! | --- | --- |
//! | `ty`, `evidence`, `output` | Types, and what the desugarer is given |
//! | `annotation`, `declarations`, `convert`, `theory` | Written types as `Ty`; constructors, and the equations of families |
//! | `unify`, `print`, `constraint` | When two types are equal, and how they are shown |
//! | `kind`, `foreign` | Kind inference, and the C types of foreign imports |
//! | `environment`, `validity` | Classes, instances, roles and top-level variables |
//! | `report`, `solve` | Proofs of constraints, and messages where there are none |
//! | `infer` | Expressions, patterns and bindings |
//! | `derive`, `schedule`, `checked` | What is checked when |
#![forbid(unsafe_code)]

mod annotation;
mod checked;
mod constraint;
mod convert;
mod declarations;
mod derive;
mod environment;
pub mod evidence;
mod foreign;
mod infer;
mod kind;
pub mod output;
mod print;
mod report;
mod schedule;
mod solve;
mod theory;
mod ty;
mod unify;
mod validity;

pub use checked::Checked;

use environment::{Environment, Generalisation};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{Extension, Module};
use theory::Theory;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Checks the bodies of the libraries and of derived instances too, which are otherwise trusted.
    pub check_libraries: bool,
}

/// Checks a whole program. Each module must come after those it imports. The errors are in order of position.
///
/// If the program fails under its own rules for generalisation, the other rules that could help are tried.
pub fn check(modules: &[Module], options: Options) -> Result<Checked<'_>, Vec<Diagnostic>> {
    let errors = match check_with(modules, options, Generalisation::default()) {
        Ok(checked) => return Ok(checked),
        Err(errors) => errors,
    };
    let users = || modules.iter().filter(|module| !module.library);
    // An overloaded pattern binding leaves each use ambiguous in the types that only other uses would decide.
    let may_restrict = users().any(|module| !module.monomorphism_restriction);
    let may_generalise = users().any(|module| module.extensions.has(Extension::MonoLocalBinds));
    for (restricts_patterns, generalises_locals) in [(true, false), (false, true), (true, true)] {
        if (may_restrict || !restricts_patterns)
            && (may_generalise || !generalises_locals)
            && let Ok(checked) = check_with(modules, options, Generalisation { restricts_patterns, generalises_locals })
        {
            return Ok(checked);
        }
    }
    Err(errors)
}

fn check_with(modules: &[Module], options: Options, rules: Generalisation) -> Result<Checked<'_>, Vec<Diagnostic>> {
    let is_checked = |module: &Module| options.check_libraries || !module.library;
    let mut theory = Theory::new(modules);
    let mut errors = kind::infer(&mut theory, modules, is_checked);
    // An ill-kinded declaration has no meaning, so its uses would only give errors that mislead.
    if errors.is_empty() {
        let mut environment = Environment::new(modules, theory, rules, &mut errors);
        errors.extend(validity::check(&environment, modules));
        for module in modules.iter().filter(|module| is_checked(module)) {
            errors.extend(foreign::check(module, &environment.theory));
        }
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
