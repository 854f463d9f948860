//! Scope errors, which may still gain a hint about the import that would mend them.

use crate::names::{self, Namespace};
use crate::suggest::alternatives;
use crate::unit::{Unit, is_internal};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast;

const MOST_MODULES: usize = 3;

#[derive(Debug)]
pub struct Mistake {
    pub diagnostic: Diagnostic,
    /// A name that none of the module's imports could supply.
    pub missing: Option<(Namespace, ast::Name)>,
}

impl From<Diagnostic> for Mistake {
    fn from(diagnostic: Diagnostic) -> Self {
        Mistake { diagnostic, missing: None }
    }
}

/// `what` is a noun phrase, such as "the signature of `f`".
pub fn repeated(what: impl std::fmt::Display, again: Span, first: Span) -> Mistake {
    let (first, again) = (first.min(again), first.max(again));
    Diagnostic::new(format!("{what} is given twice"), again, "given again here").label(first, "first given here").into()
}

pub fn redefined(name: ast::Name, other: Span) -> Mistake {
    let (first, again) = (other.min(name.span), other.max(name.span));
    let diagnostic = Diagnostic::new(format!("`{name}` is defined twice"), again, "defined again here");
    diagnostic.label(first, "first defined here").into()
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Why a program cannot be resolved: imported modules first, then by position.
#[derive(Debug)]
pub struct Mistakes(Vec<Mistake>);

impl Mistakes {
    pub(crate) fn gather(by_module: impl IntoIterator<Item = Vec<Mistake>>) -> Self {
        let sorted = by_module.into_iter().flat_map(|mut mistakes| {
            mistakes.sort_by_key(|mistake| mistake.diagnostic.labels[0].span);
            mistakes
        });
        Mistakes(sorted.collect())
    }

    /// The diagnostics. `libraries` is called only if some name may need an import, and gives them all, in order.
    pub fn explain(self, libraries: impl FnOnce() -> Vec<Unit>) -> Vec<Diagnostic> {
        let units = if self.0.iter().any(|mistake| mistake.missing.is_some()) { libraries() } else { Vec::new() };
        let (world, _) = names::survey(&units);
        let explain = |Mistake { mut diagnostic, missing }| {
            if let Some((namespace, name)) = missing {
                let exporters = units.iter().map(|unit| unit.name).filter(|&module| {
                    !is_internal(&module) && world.exports(module).get(namespace, name.text).is_some()
                });
                diagnostic.hints.extend(import_hint(name, exporters.map(|module| module.as_str()).collect()));
            }
            diagnostic
        };
        self.0.into_iter().map(explain).collect()
    }
}

fn import_hint(name: ast::Name, mut modules: Vec<&str>) -> Option<String> {
    let resembles = |module: &str| {
        name.qualifier
            .is_some_and(|alias| module == alias || module.split('.').skip(1).any(|part| part.starts_with(&*alias)))
    };
    let container = |module: &str| ["Map", "Set", "NonEmpty"].iter().any(|kind| module.contains(kind));
    modules.sort_by_key(|&module| (!resembles(module), container(module), module.len(), module));
    let (best, others) = modules.split_first()?;
    let line = match name.qualifier {
        Some(alias) if alias == *best => format!("import qualified {best}"),
        Some(alias) => format!("import qualified {best} as {alias}"),
        None => format!("import {best}"),
    };
    let others: Vec<&str> =
        others.iter().copied().filter(|other| !other.starts_with(best)).take(MOST_MODULES).collect();
    Some(if others.is_empty() || resembles(best) {
        format!("add `{line}`")
    } else {
        format!("add `{line}`, or take it from {}", alternatives(others))
    })
}
