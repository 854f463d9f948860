//! Name resolution: from the parsed modules of a program to their resolved trees. GHC calls it renaming.
//!
//! ```haskell
//! f x = x + 2 * length y   -- becomes
//! Main.f x₀ = (Num.+) x₀ ((Num.*) 2 (Foldable.length Main.y))
//! ```
//!
//! It works in three steps. [`names`] takes the modules in order and finds what each defines, sees and exports.
//! [`body`] then resolves all modules at once, since it needs nothing more. Last, [`derive`] adds derived instances.
#![forbid(unsafe_code)]

mod block;
mod body;
mod build;
mod derive;
mod fixity;
mod groups;
pub mod known;
mod mistake;
mod names;
mod phrase;
mod suggest;
pub mod tree;
mod unit;

pub use phrase::{counted, did_you_mean};
pub use suggest::Mistakes;
pub use unit::{Dependency, Dialect, Role, USUAL_IMPORTS, Unit, dependencies, is_internal};

use naira_core::diagnostic::Diagnostic;
use rayon::prelude::*;

const CLASSIC_MAIN: &str =
    "a `main` with an argument is in the classic dialect; an `IO` program gets its arguments from `getArgs`";

/// The modules of a program, in the order of their units.
#[derive(Debug)]
pub struct Program {
    pub modules: Vec<tree::Module>,
    /// Whether a signature in a user's module means something else than it would without `ScopedTypeVariables`.
    pub relies_on_scoped_variables: bool,
}

impl Program {
    /// Adds a hint to a type error about a classic `main`, whose author may not know of the dialect.
    pub fn explain_dialect(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let entry = self.modules.last().filter(|main| main.classic).and_then(|main| main.bindings.last());
        if let Some(tree::Binding::Function(entry)) = entry.map(|group| &group.parts[0][0]) {
            let about_main = |each: &&mut Diagnostic| each.labels.first().is_some_and(|label| label.span == entry.span);
            for diagnostic in diagnostics.iter_mut().filter(about_main) {
                diagnostic.hints.push(CLASSIC_MAIN.into());
            }
        }
        diagnostics
    }
}

/// Resolves a whole program. Each unit must come after those that it imports.
pub fn resolve(units: &[Unit], dialect: Dialect) -> Result<Program, Mistakes> {
    let (world, headers) = names::survey(units);
    let mut outputs: Vec<body::Output> = units
        .par_iter()
        .zip(headers)
        .with_max_len(1)
        .map(|(unit, header)| body::resolve(unit, header, &world, dialect))
        .collect();
    if outputs.iter().any(|output| !output.mistakes.is_empty()) {
        let mut mistakes = Mistakes::gather(outputs.into_iter().map(|output| output.mistakes));
        mistakes.suggest_imports(units.iter().filter(|unit| unit.role == Role::User), &world);
        return Err(mistakes);
    }

    let requests: Vec<_> = outputs.iter_mut().map(|output| std::mem::take(&mut output.requests)).collect();
    let relies_on_scoped_variables = outputs.iter().any(|output| output.used_scoping && !output.module.library);
    let mut modules: Vec<tree::Module> = outputs.into_iter().map(|output| output.module).collect();
    let mistakes = derive::add_instances(&mut modules, requests, &world);
    if mistakes.iter().any(|found| !found.is_empty()) {
        return Err(Mistakes::gather(mistakes));
    }
    Ok(Program { modules, relies_on_scoped_variables })
}
