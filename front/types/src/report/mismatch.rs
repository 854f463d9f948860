//! Messages about two types that should be the same.

use super::reporter::{Reporter, explain_rigid, explained};
use crate::constraint::{Expectation, Subject};
use crate::environment::number_type;
use crate::evidence::NumberType;
use crate::print::Printer;
use crate::ty::Ty;
use crate::unify::{Clash, Fit};
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::counted;
use naira_resolve::known::Known;
use naira_resolve::tree::{Clause, TypeCon};

fn describe(subject: Subject) -> String {
    match subject {
        Subject::Expression => "this expression".to_owned(),
        Subject::Call(name, 0) => format!("`{name}`"),
        Subject::Call(name, _) => format!("the result of `{name}`"),
        Subject::Pattern => "this pattern".to_owned(),
        Subject::DoBlock => "this `do` block".to_owned(),
        Subject::Annotation => "this signature".to_owned(),
        Subject::Field(name) => format!("the field `{name}`"),
        Subject::Default(name) => format!("the default of `{name}`"),
    }
}

fn quoted_or(name: Option<Symbol>, nameless: &str) -> String {
    name.map_or(nameless.to_owned(), |name| format!("`{name}`"))
}

impl<'a> Reporter<'_, 'a> {
    pub fn mismatch(self, span: Span, expectation: Expectation<'a>, clash: Clash<'a>) -> Diagnostic {
        let Expectation { subject, expected, found } = expectation;
        let mut printer = self.printer();
        let label = format!("expected {}, found {}", explained(&mut printer, expected), explained(&mut printer, found));
        let what = describe(subject);
        match clash {
            Clash::Different(inner_expected, inner_found) => {
                let mut error = Diagnostic::new(format!("{what} has the wrong type"), span, label);
                error.hints.extend(self.shape_hint(subject, expected, found));
                if self.types.is_guessing() {
                    error = error.hint("the branches of a match on a GADT can differ in type only under a signature");
                }
                self.explain_difference(error, [inner_expected, inner_found], &mut printer)
            }
            Clash::Infinite(unknown, within) => {
                let cycle = format!("`{}` would have to equal `{}`", printer.ty(unknown), printer.ty(within));
                Diagnostic::new(format!("{what} would have an infinite type"), span, label)
                    .hint(format!("{cycle}; look for a missing or misplaced argument"))
            }
            Clash::Escape(variable) => {
                let name = printer.ty(Ty::Var(variable));
                let error = Diagnostic::new(format!("the type `{name}` would escape its scope"), span, label);
                explain_rigid(error, variable, &name, span)
                    .hint(format!("a type from outside the scope of `{name}` cannot depend on it"))
            }
            Clash::Polymorphic(ty) => {
                let title = format!("a type variable cannot stand for the polymorphic type `{}`", printer.ty(ty));
                Diagnostic::new(title, span, label)
                    .hint("apply a function with a polymorphic parameter directly or with `$`, and give it a signature")
            }
        }
    }

    /// Adds what there is to say of the two innermost parts that differ.
    pub(super) fn explain_difference(
        self,
        mut error: Diagnostic,
        parts: [Ty<'a>; 2],
        printer: &mut Printer<'_, 'a>,
    ) -> Diagnostic {
        let span = error.labels[0].span;
        let parts = parts.map(|ty| self.types.view(ty));
        for ty in parts {
            if let Ty::Var(variable) = ty {
                error = explain_rigid(error, variable, &printer.ty(ty), span);
            }
        }
        error.hints.extend(self.family_hint(parts, printer));
        error.hints.extend(constructor_hint(parts[0], parts[1]));
        error
    }

    fn family_hint(self, parts: [Ty<'a>; 2], printer: &mut Printer<'_, 'a>) -> Option<String> {
        let (stuck, call) =
            parts.into_iter().find_map(|ty| if let Ty::Family(call) = ty { Some((ty, call)) } else { None })?;
        let name = call.family.name;
        if let Some(&unknown) = self.types.unknowns(call.arguments).first() {
            let unknown = printer.ty(Ty::Meta(unknown));
            return Some(format!(
                "nothing decides `{unknown}`, since the result of the family `{name}` does not tell its arguments"
            ));
        }
        let [left, right] = parts.map(|ty| printer.reduced(ty));
        Some(match (self.types.has_leaf(stuck, |leaf| matches!(leaf, Ty::Var(_))), printer.reduced(stuck)) {
            (true, call) => format!("`{call}` does not reduce; a context can require `{left} ~ {right}`"),
            (false, call) => format!("no equation of `{name}` applies to `{call}`"),
        })
    }

    /// For one type that wraps the other, or is a function that returns it.
    fn shape_hint(self, subject: Subject, expected: Ty<'a>, found: Ty<'a>) -> Option<String> {
        let types = self.types;
        let fits = |a, b| types.compare(&[a], &[b]) != Fit::No;
        let missing = types.parameters(found).len().saturating_sub(types.parameters(expected).len());
        let action_result = |ty| match types.spine(ty) {
            (head, &[result]) if head.is(Known::IO) => Some(result),
            _ => None,
        };
        match subject {
            Subject::Call(name, _) if missing > 0 => {
                Some(format!("`{name}` seems to need {}", counted(missing, "more argument")))
            }
            Subject::DoBlock => Some("a `do` block is an action; use `let` and `in` for plain values".to_owned()),
            Subject::Field(_) => Some("a field has the same type in every constructor".to_owned()),
            Subject::Default(name) => Some(format!("define `{name}` in this instance")),
            Subject::Pattern | Subject::Annotation => None,
            _ => match (action_result(expected), action_result(found)) {
                (None, Some(result)) if fits(expected, result) => {
                    Some("this is an action, not its result: run it with `<-` in a `do` block".to_owned())
                }
                (Some(result), None) if fits(result, found) => {
                    Some("this is a plain value, not an action: use `return`, or bind it with `let`".to_owned())
                }
                _ => None,
            },
        }
    }

    pub fn extra_arguments(
        self,
        name: Option<Symbol>,
        span: Span,
        ty: Ty<'a>,
        takes: usize,
        given: usize,
    ) -> Diagnostic {
        let what = quoted_or(name, "this expression");
        let ty = explained(&mut self.printer(), ty);
        if takes == 0 {
            return Diagnostic::new(format!("{what} is not a function"), span, format!("its type is {ty}"))
                .hint("look for a missing operator, comma or pair of parentheses");
        }
        let label = format!("its type {ty} takes {takes}, and here it has {given}");
        Diagnostic::new(format!("{what} is given too many arguments"), span, label)
            .hint("an argument that is itself a call needs parentheses")
    }

    pub fn extra_parameters(self, name: Option<Symbol>, clause: &Clause, takes: usize, ty: Ty<'a>) -> Diagnostic {
        let what = quoted_or(name, "this lambda");
        let title = format!("{what} has {}", counted(clause.patterns.len(), "parameter"));
        let label = format!("expected the type {}, which takes {takes}", explained(&mut self.printer(), ty));
        Diagnostic::new(title, clause.patterns[takes].span, label)
    }

    pub fn extra_type_argument(self, name: Option<Symbol>, span: Span, ty: Ty<'a>) -> Diagnostic {
        let what = quoted_or(name, "this expression");
        let label = format!("the type `{}` has no variable left for this one", self.printer().ty(ty));
        Diagnostic::new(format!("{what} is given too many type arguments"), span, label)
    }
}

fn constructor_hint(expected: Ty<'_>, found: Ty<'_>) -> Option<String> {
    let convert = |function: &str| Some(format!("numbers are never converted silently: use {function}"));
    match (number_type(expected), number_type(found), expected, found) {
        (Some(_), Some(NumberType::Int | NumberType::Integer), ..) => convert("`fromIntegral`"),
        (Some(NumberType::Int | NumberType::Integer), Some(_), ..) => convert("`round`, `floor` or `truncate`"),
        (Some(_), Some(_), ..) => convert("`realToFrac`"),
        (.., Ty::Con(TypeCon::Named(a)), Ty::Con(TypeCon::Named(b))) if a.name == b.name => {
            Some(format!("`{a}` and `{b}` are different types with the same name"))
        }
        _ => None,
    }
}
