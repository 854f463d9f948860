//! Messages about class constraints that cannot be proved.

use super::Printer;
use super::mismatch::explain_rigid;
use crate::environment::InstanceEntry;
use crate::evidence::NumberType;
use crate::infer::Checker;
use crate::solve::{Cause, Wanted};
use crate::ty::{Binder, Predicate, Ty};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::known::Known;
use naira_resolve::tree::{Global, TypeCon};
use rustc_hash::FxHashMap;

const DERIVABLE: [Known; 7] = [Known::Eq, Known::Ord, Known::Show, Known::Read, Known::Enum, Known::Bounded, Known::Ix];

/// Says what asked for the constraint.
fn reason<'a>(wanted: &Wanted<'a>, printer: &mut Printer<'_, 'a>) -> String {
    let root = printer.predicate(wanted.root);
    match wanted.cause {
        Cause::Use(name) => format!("this use of `{name}` needs `{root}`"),
        Cause::Literal => format!("this number needs `{root}`"),
        Cause::Do => format!("this `do` block needs `{root}`"),
        Cause::FailablePattern => format!("this pattern can fail to match, which needs `{root}`"),
        Cause::Pattern => format!("the overloaded value that this pattern matches needs `{root}`"),
        Cause::Annotation => format!("this signature needs `{root}`"),
        Cause::Superclass(head) => format!("`{}` needs its superclass `{root}`", printer.predicate(head)),
        Cause::Deriving(head) => format!("deriving `{}` needs `{root}`", printer.predicate(head)),
    }
}

impl<'a> Checker<'a> {
    /// A definition that lacks one instance in many places gets one message.
    pub fn report_missing(&mut self, wanted: &Wanted<'a>) {
        let mut printer = Printer::new(&self.types);
        let missing = printer.predicate(wanted.predicate);
        let title = format!("there is no instance for `{missing}`");
        if self.errors.iter().rev().take(20).any(|error| error.title == title) {
            return;
        }
        let mut error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
        match wanted.predicate.arguments.last().map(|&last| self.types.head(last)) {
            Some(Ty::Var(_)) if matches!(wanted.cause, Cause::Deriving(_)) => {
                error = error.hint("a derived instance cannot have this context: write the instance by hand");
            }
            Some(ty @ Ty::Var(variable)) => {
                error = explain_rigid(error, variable, &printer.ty(ty), wanted.span);
                let place = match variable.origin {
                    Binder::Pattern(_) => "constructor",
                    _ => "signature or instance that binds the variable",
                };
                error = error.hint(format!("add `{missing}` to the context of the {place}"));
            }
            Some(Ty::Con(&con)) => error.hints.extend(self.instance_hint(wanted, con)),
            _ => {}
        }
        self.errors.push(error);
    }

    fn instance_hint(&self, wanted: &Wanted<'a>, con: TypeCon) -> Option<String> {
        let Predicate { class, arguments } = wanted.predicate;
        let last = *arguments.last()?;
        let numeric = self.environment.is_numeric(class);
        let integral =
            matches!(self.environment.number_type(self.types.view(last)), Some(NumberType::Int | NumberType::Integer));
        Some(match (con, wanted.cause) {
            (_, Cause::FailablePattern) => "match with `case` or `let`, or make the pattern lazy with `~`".to_owned(),
            (TypeCon::Function, Cause::Literal) => "look for a missing operator after the number".to_owned(),
            (TypeCon::Function, _) => "this is a function: is an argument missing?".to_owned(),
            _ if numeric && integral => {
                "whole numbers are divided with `div`, and converted to fractions with `fromIntegral`".to_owned()
            }
            (_, Cause::Literal) => format!("expected `{}`, found a number", Printer::new(&self.types).ty(last)),
            (TypeCon::Named(name), _) if self.can_derive(class, name) => {
                format!("add `deriving {}` to the declaration of `{}`", class.name, name.name)
            }
            (TypeCon::Named(name), _) if name == Known::IO.global() => {
                "this is an action, not its result: run it with `<-` in a `do` block".to_owned()
            }
            _ => return None,
        })
    }

    fn can_derive(&self, class: Global, name: Global) -> bool {
        DERIVABLE.iter().any(|known| known.global() == class) && self.environment.is_users(name)
    }

    /// One message for each unknown.
    pub fn report_ambiguous(&mut self, undecided: &[Wanted<'a>]) {
        let mut mentioning: FxHashMap<u32, Vec<&Wanted<'a>>> = FxHashMap::default();
        for wanted in undecided {
            for unknown in self.types.unknowns(wanted.predicate.arguments) {
                mentioning.entry(unknown).or_default().push(wanted);
            }
        }
        for wanted in undecided {
            let Some(&first) = self.types.unknowns(wanted.predicate.arguments).first() else {
                self.report_missing(wanted);
                continue;
            };
            let Some(sharing) = mentioning.remove(&first) else { continue };
            let mut printer = Printer::new(&self.types);
            let title = format!("the type `{}` is ambiguous", printer.ty(Ty::Meta(first)));
            let mut error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
            if let Some(other) = sharing.iter().find(|other| other.predicate.class != wanted.predicate.class) {
                error = error.label(other.span, reason(other, &mut printer));
            }
            self.errors.push(error.hint("nothing decides which instance to use: add a type annotation or a signature"));
        }
    }

    pub fn report_overlap(&mut self, wanted: &Wanted<'a>, one: &InstanceEntry<'_>, other: &InstanceEntry<'_>) {
        let mut printer = Printer::new(&self.types);
        let title = format!("more than one instance matches `{}`", printer.predicate(wanted.predicate));
        let mut error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
        for instance in [one, other].into_iter().filter(|instance| !instance.module.library) {
            error = error.label(instance.span, "this one matches");
        }
        self.errors.push(error.hint("of overlapping instances, one must be more specific than the others"));
    }

    pub fn report_runaway(&mut self, wanted: &Wanted<'a>) {
        let mut printer = Printer::new(&self.types);
        let title = format!("the search for an instance of `{}` does not end", printer.predicate(wanted.root));
        let error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
        self.errors.push(error.hint("an instance's context should be about smaller types than its head"));
    }
}
