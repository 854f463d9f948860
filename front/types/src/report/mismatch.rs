//! Messages about two types that should be the same.

use super::Printer;
use crate::evidence::NumberType;
use crate::infer::Checker;
use crate::traverse::Fit;
use crate::ty::{Binder, Ty, Variable};
use crate::unify::Clash;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::counted;
use naira_resolve::known::Known;
use naira_resolve::tree::{Clause, TypeCon};

/// What has the wrong type.
#[derive(Clone, Copy)]
pub enum Subject {
    Expression,
    /// A variable or constructor, with its number of arguments.
    Call(Symbol, usize),
    Pattern,
    DoBlock,
    Annotation,
    /// A record field that an earlier constructor has too.
    Field(Symbol),
}

impl Subject {
    fn describe(self) -> String {
        match self {
            Subject::Expression => "this expression".to_owned(),
            Subject::Call(name, 0) => format!("`{name}`"),
            Subject::Call(name, _) => format!("the result of `{name}`"),
            Subject::Pattern => "this pattern".to_owned(),
            Subject::DoBlock => "this `do` block".to_owned(),
            Subject::Annotation => "this signature".to_owned(),
            Subject::Field(name) => format!("the field `{name}`"),
        }
    }
}

fn quoted_or(name: Option<Symbol>, nameless: &str) -> String {
    name.map_or(nameless.to_owned(), |name| format!("`{name}`"))
}

impl<'a> Checker<'a> {
    pub fn report_mismatch(&mut self, span: Span, subject: Subject, expected: Ty<'a>, found: Ty<'a>, clash: Clash<'a>) {
        let mut printer = Printer::new(&self.types);
        let label = format!("expected `{}`, found `{}`", printer.ty(expected), printer.ty(found));
        let error = match clash {
            Clash::Different(inner_expected, inner_found) => {
                let mut error = Diagnostic::new(format!("{} has the wrong type", subject.describe()), span, label);
                let rigid = [inner_expected, inner_found].map(|ty| self.types.view(ty));
                for ty in rigid {
                    if let Ty::Var(variable) = ty {
                        error = explain_rigid(error, variable, &printer.ty(ty), span);
                    }
                }
                error.hints.extend(self.shape_hint(subject, expected, found));
                error.hints.extend(self.constructor_hint(rigid[0], rigid[1]));
                error
            }
            Clash::Infinite(unknown, within) => {
                let title = format!("{} would have an infinite type", subject.describe());
                let cycle = format!("`{}` would have to equal `{}`", printer.ty(unknown), printer.ty(within));
                Diagnostic::new(title, span, label).hint(format!("{cycle}; look for a missing or misplaced argument"))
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
        };
        self.errors.push(error);
    }

    /// For one type that wraps the other, or is a function that returns it.
    fn shape_hint(&self, subject: Subject, expected: Ty<'a>, found: Ty<'a>) -> Option<String> {
        let types = &self.types;
        let fits = |a, b| types.compare(&[a], &[b]) != Fit::No;
        let arity = |ty| std::iter::successors(types.as_function(ty), |&(_, rest)| types.as_function(rest)).count();
        let action_result = |ty| match (types.view(ty), types.head(ty)) {
            (Ty::App(&(_, result)), Ty::Con(&TypeCon::Named(name))) if name == Known::IO.global() => Some(result),
            _ => None,
        };
        match subject {
            Subject::Call(name, _) if arity(found) > arity(expected) => {
                Some(format!("`{name}` seems to need {}", counted(arity(found) - arity(expected), "more argument")))
            }
            Subject::DoBlock => Some("a `do` block is an action; use `let` and `in` for plain values".to_owned()),
            Subject::Field(_) => Some("a field has the same type in every constructor".to_owned()),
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

    fn constructor_hint(&self, expected: Ty<'a>, found: Ty<'a>) -> Option<String> {
        let number = |ty| self.environment.number_type(ty);
        let convert = |function: &str| Some(format!("numbers are never converted silently: use {function}"));
        match (number(expected), number(found), expected, found) {
            (Some(_), Some(NumberType::Int | NumberType::Integer), ..) => convert("`fromIntegral`"),
            (Some(NumberType::Int | NumberType::Integer), Some(_), ..) => convert("`round`, `floor` or `truncate`"),
            (Some(_), Some(_), ..) => convert("`realToFrac`"),
            (.., Ty::Con(TypeCon::Named(a)), Ty::Con(TypeCon::Named(b))) if a.name == b.name => {
                Some(format!("`{a}` and `{b}` are different types with the same name"))
            }
            _ => None,
        }
    }

    pub fn report_extra_arguments(&mut self, name: Option<Symbol>, span: Span, ty: Ty<'a>, takes: usize, given: usize) {
        let what = quoted_or(name, "this expression");
        let ty = Printer::new(&self.types).ty(ty);
        let error = match takes {
            0 => Diagnostic::new(format!("{what} is not a function"), span, format!("its type is `{ty}`"))
                .hint("look for a missing operator, comma or pair of parentheses"),
            _ => {
                let label = format!("its type `{ty}` takes {takes}, and here it has {given}");
                Diagnostic::new(format!("{what} is given too many arguments"), span, label)
                    .hint("an argument that is itself a call needs parentheses")
            }
        };
        self.errors.push(error);
    }

    pub fn report_extra_parameters(&mut self, name: Option<Symbol>, clause: &Clause, takes: usize, ty: Ty<'a>) {
        let what = quoted_or(name, "this lambda");
        let title = format!("{what} has {}", counted(clause.patterns.len(), "parameter"));
        let label = format!("expected the type `{}`, which takes {takes}", Printer::new(&self.types).ty(ty));
        self.errors.push(Diagnostic::new(title, clause.patterns[takes].span, label));
    }

    pub fn report_extra_type_argument(&mut self, name: Option<Symbol>, span: Span, ty: Ty<'a>) {
        let what = quoted_or(name, "this expression");
        let label = format!("the type `{}` has no variable left for this one", Printer::new(&self.types).ty(ty));
        self.errors.push(Diagnostic::new(format!("{what} is given too many type arguments"), span, label));
    }

    pub fn report_restricted_signature(&mut self, name: Symbol, span: Span) {
        let title = format!("`{name}` is bound by a pattern, so it cannot be overloaded");
        let error = Diagnostic::new(title, span, "this signature has a class constraint");
        self.errors.push(error.hint("define it by an equation of its own"));
    }

    pub fn report_existential_selector(&mut self, name: Symbol, span: Span) {
        let title = format!("the field `{name}` cannot be used as a function");
        let error = Diagnostic::new(title, span, "its type is hidden by its constructor");
        self.errors.push(error.hint("match on the constructor instead"));
    }
}

/// Points at the binder of a rigid variable, if that is in the same file as the mistake.
pub(super) fn explain_rigid(error: Diagnostic, variable: &Variable, name: &str, mistake: Span) -> Diagnostic {
    match variable.origin {
        Binder::Written(span) if span.file == mistake.file => {
            error.label(span, format!("`{name}` stands for any type that a caller chooses"))
        }
        Binder::Pattern(span) => error.label(span, format!("`{name}` is a type that this constructor hides")),
        Binder::Written(_) | Binder::Inferred => error,
    }
}
