//! What happens when nothing matches. The messages are GHC's, since programs can catch and print them.

use crate::literal::string;
use crate::pattern_text::show;
use crate::translator::{Translator, let_in};
use naira_core::expr::{Expr, Local};
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{Function, Matching, Pattern};

/// The construct whose match may fail.
#[derive(Clone, Copy)]
pub enum Failure<'t> {
    Function(&'t Function),
    Clauses(Span, Matching),
    MultiIf(Span),
    /// A pattern binding or a lazy pattern.
    Pattern(Span, &'t Pattern),
    /// The guards of a pattern binding.
    Guards(Span, &'t Pattern),
    /// The pattern of a statement in a `do` block.
    Statement(&'t Pattern),
}

impl Failure<'_> {
    fn span(self) -> Span {
        match self {
            Failure::Function(function) => function.clauses.iter().fold(function.span, |all, each| all.to(each.span)),
            Failure::Clauses(span, _)
            | Failure::MultiIf(span)
            | Failure::Pattern(span, _)
            | Failure::Guards(span, _) => span,
            Failure::Statement(pattern) => pattern.span,
        }
    }
}

impl<'t> Translator<'_, 't> {
    /// `attempt` gets a variable to continue with if it fails.
    pub fn or_fail(&mut self, failure: Failure<'t>, attempt: impl FnOnce(&mut Self, Local) -> Expr) -> Expr {
        let fail = self.fresh("fail");
        let outer = std::mem::replace(&mut self.enclosing, failure.span());
        let body = attempt(self, fail);
        self.enclosing = outer;
        if self.uses(fail) == 0 { body } else { let_in(fail, self.failure(failure), body) }
    }

    /// Tries each choice in turn, and at last continues with `fail`. Those after one that cannot fail are dropped.
    pub fn first_success<T>(
        &mut self,
        choices: impl ExactSizeIterator<Item = T>,
        fail: Local,
        mut attempt: impl FnMut(&mut Self, T, Local) -> Expr,
    ) -> Expr {
        let count = choices.len();
        let mut failing = Vec::new();
        let mut last = None;
        for (index, choice) in choices.enumerate() {
            let next = if index + 1 == count { fail } else { self.fresh("next") };
            let body = attempt(self, choice, next);
            if next == fail || self.uses(next) == 0 {
                last = Some(body);
                break;
            }
            failing.push((next, body));
        }
        let mut later = last.unwrap_or_else(|| self.local(fail));
        for (next, body) in failing.into_iter().rev() {
            later = let_in(next, later, body);
        }
        later
    }

    fn failure(&mut self, failure: Failure<'t>) -> Expr {
        let what = match failure {
            Failure::Function(function) => format!("patterns in function {}", function.name.text()),
            Failure::Clauses(_, Matching::Lambda) => "patterns in lambda".to_owned(),
            Failure::Clauses(_, Matching::Case) => "patterns in case".to_owned(),
            Failure::Clauses(_, Matching::RecordUpdate) => "patterns in record update".to_owned(),
            Failure::MultiIf(_) => "guards in multi-way if".to_owned(),
            Failure::Pattern(_, pattern) => format!("patterns in {}", show(pattern, false)),
            Failure::Guards(_, pattern) => format!("guards in {}", show(pattern, false)),
            Failure::Statement(pattern) => {
                let message =
                    string(&format!("Pattern match failure in do expression at {}", self.range(pattern.span)));
                return self.call_method(Known::Fail, self.evidence.monad_fail(pattern), vec![message]);
            }
        };
        self.raise(Known::MatchFailure, failure.span(), &format!("Non-exhaustive {what}"))
    }

    /// Calls a function that throws, with a message that starts with the place.
    pub fn raise(&mut self, thrower: Known, span: Span, what: &str) -> Expr {
        let message = string(&format!("{}: {}", self.range(span), what.trim_end()));
        self.call(thrower, vec![message])
    }

    fn range(&self, span: Span) -> String {
        let locate = self.context.locate;
        let (first, after) = (locate(span), locate(Span { start: span.end, ..span }));
        let last_column = after.column - 1;
        if first.line != after.line {
            format!("{}:({},{})-({},{last_column})", first.file, first.line, first.column, after.line)
        } else if first.column < last_column {
            format!("{first}-{last_column}")
        } else {
            first.to_string()
        }
    }
}
