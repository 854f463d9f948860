//! Scope errors, which may still gain a hint about the import that would mend them.

use crate::phrase::did_you_mean;
use crate::tree::Namespace;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast;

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

/// For a signature or fixity declaration with no definition beside it. `defined` are the names that have one.
pub fn without_definition(noun: &str, name: ast::Name, defined: impl IntoIterator<Item = Symbol>) -> Mistake {
    let title = format!("`{name}` has a {noun} but no definition");
    let mut diagnostic = Diagnostic::new(title, name.span, "not defined in this block");
    diagnostic.hints.extend(did_you_mean(&name.text, defined.into_iter().map(|name| name.as_str())));
    diagnostic.into()
}
