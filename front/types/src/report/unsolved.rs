//! Messages about constraints that cannot be proved.

use super::reporter::{Reporter, explain_rigid};
use crate::constraint::{Cause, Form, Wanted};
use crate::environment::{InstanceEntry, number_type};
use crate::evidence::NumberType;
use crate::print::Printer;
use crate::ty::{Predicate, Ty};
use crate::unify::Clash;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::known::Known;
use naira_resolve::tree::{Global, TypeCon};

const DERIVABLE: [Known; 8] =
    [Known::Eq, Known::Ord, Known::Show, Known::Read, Known::Enum, Known::Bounded, Known::Ix, Known::Generic];

/// Says what asked for the constraint.
fn reason<'a>(wanted: &Wanted<'a>, printer: &mut Printer<'_, 'a>) -> String {
    let root = printer.ty(wanted.root);
    match wanted.cause {
        Cause::Use(name) if name == Known::ImplicitValue.global().name => format!("this needs `{root}`"),
        Cause::Use(name) => format!("this use of `{name}` needs `{root}`"),
        Cause::Literal => format!("this number needs `{root}`"),
        Cause::Do => format!("this `do` block needs `{root}`"),
        Cause::FailablePattern => format!("this pattern can fail to match, which needs `{root}`"),
        Cause::Pattern => format!("the overloaded value that this pattern matches needs `{root}`"),
        Cause::Annotation => format!("this signature needs `{root}`"),
        Cause::Superclass(&head) => format!("`{}` needs its superclass `{root}`", printer.predicate(head)),
        Cause::Deriving(&head) => format!("deriving `{}` needs `{root}`", printer.predicate(head)),
        Cause::Default(name) => format!("the default of `{name}` needs `{root}`"),
        Cause::Expectation(sides) => {
            format!("expected `{}`, found `{}`", printer.ty(sides.expected), printer.ty(sides.found))
        }
    }
}

impl<'a> Reporter<'_, 'a> {
    /// The message that takes the place of any other about the constraint.
    pub fn overriding(self, wanted: &Wanted<'a>) -> Option<Diagnostic> {
        let custom = self.custom(wanted.constraint, wanted.span, || reason(wanted, &mut self.printer()));
        self.runaway_family(wanted.span).or(custom)
    }

    /// For a constraint that nothing proves, and nothing still to be learned could.
    pub fn missing(self, wanted: &Wanted<'a>) -> Diagnostic {
        let mut printer = self.printer();
        let label = reason(wanted, &mut printer);
        let missing = printer.reduced(wanted.constraint);
        let error = |title: String| Diagnostic::new(title, wanted.span, label.clone());
        match Form::of(wanted.constraint, self.types) {
            Form::Equality(left, right) => self.unequal(wanted, self.why_unequal(left, right)),
            Form::Class(Predicate { class, arguments: &[from, to] }) if class == Known::Coercible.global() => {
                let title = format!("cannot coerce `{}` to `{}`", printer.reduced(from), printer.reduced(to));
                error(title).hint(self.coercion_hint([from, to], &missing))
            }
            Form::Class(Predicate { class, arguments: &[name, _] }) if class == Known::ImplicitParameter.global() => {
                let name = self.types.as_symbol(name).unwrap_or_default();
                error(format!("the implicit parameter `?{name}` is not bound")).hint(format!(
                    "bind it with `let ?{name} = ...`, or add `{missing}` to the context of the signature"
                ))
            }
            Form::Class(predicate) => {
                self.explain_missing(error(format!("there is no instance for `{missing}`")), wanted, predicate, printer)
            }
            _ => error(format!("nothing shows that `{missing}` holds"))
                .hint(format!("add `{missing}` to the context of the signature or instance")),
        }
    }

    fn explain_missing(
        self,
        mut error: Diagnostic,
        wanted: &Wanted<'a>,
        predicate: Predicate<'a>,
        mut printer: Printer<'_, 'a>,
    ) -> Diagnostic {
        let missing = printer.reduced(wanted.constraint);
        let Some(&last) = predicate.arguments.last() else { return error };
        match self.types.head(last) {
            Ty::Var(_) if matches!(wanted.cause, Cause::Deriving(_)) => {
                error.hint("a derived instance cannot have this context: write the instance by hand")
            }
            Ty::Family(_) if matches!(wanted.cause, Cause::Deriving(_)) => {
                error.hint(format!("state the context yourself: `deriving instance {missing} => ...`"))
            }
            ty @ Ty::Var(variable) => {
                let place = match variable.hidden_by {
                    Some(_) => "constructor",
                    None => "signature or instance that binds the variable",
                };
                explain_rigid(error, variable, &printer.ty(ty), wanted.span)
                    .hint(format!("add `{missing}` to the context of the {place}"))
            }
            ty @ Ty::Family(_) if self.types.has_leaf(ty, |leaf| matches!(leaf, Ty::Var(_))) => {
                error.hint(format!("add `{missing}` to the context of the signature or instance"))
            }
            ty @ Ty::Family(call) => {
                error.hint(format!("no equation of `{}` applies to `{}`", call.family.name, printer.reduced(ty)))
            }
            Ty::Con(&con) => {
                error.hints.extend(self.instance_hint(wanted.cause, predicate.class, last, con));
                error
            }
            _ => error,
        }
    }

    fn instance_hint(self, cause: Cause<'a>, class: Global, last: Ty<'a>, con: TypeCon) -> Option<String> {
        let integral = matches!(number_type(self.types.view(last)), Some(NumberType::Int | NumberType::Integer));
        Some(match (con, cause) {
            (_, Cause::FailablePattern) => "match with `case` or `let`, or make the pattern lazy with `~`".to_owned(),
            (TypeCon::Function, Cause::Literal) => "look for a missing operator after the number".to_owned(),
            (TypeCon::Function, _) => "this is a function: is an argument missing?".to_owned(),
            _ if integral && self.environment.is_numeric(class) => {
                "whole numbers are divided with `div`, and converted to fractions with `fromIntegral`".to_owned()
            }
            (_, Cause::Literal) => format!("expected `{}`, found a number", self.printer().reduced(last)),
            (TypeCon::Named(name), _) if self.can_derive(class, name) => {
                format!("add `deriving {}` to the declaration of `{}`", class.name, name.name)
            }
            (TypeCon::Named(name), _) if name == Known::IO.global() => {
                "this is an action, not its result: run it with `<-` in a `do` block".to_owned()
            }
            _ => return None,
        })
    }

    fn can_derive(self, class: Global, name: Global) -> bool {
        DERIVABLE.iter().any(|known| known.global() == class) && self.environment.is_users(name)
    }

    fn coercion_hint(self, sides: [Ty<'a>; 2], missing: &str) -> String {
        if let Some((constructor, _)) = sides.into_iter().find_map(|ty| self.types.unwrap_newtype(ty)) {
            format!("the newtype's constructor `{}` must be in scope", constructor.name)
        } else if sides.into_iter().any(|ty| matches!(self.types.head(ty), Ty::Var(_) | Ty::Family(_))) {
            format!("add `{missing}` to the context of the signature")
        } else {
            "only types that differ by newtypes have the same representation".to_owned()
        }
    }

    /// The clash in an equation that stayed deferred to the end.
    fn why_unequal(self, left: Ty<'a>, right: Ty<'a>) -> Clash<'a> {
        let obstacle = match (self.types.view(left), self.types.view(right)) {
            (Ty::Meta(meta), other) | (other, Ty::Meta(meta)) => self.types.obstacle(meta, other),
            _ => None,
        };
        obstacle.unwrap_or(Clash::Different(left, right))
    }

    /// For an equality that does not hold.
    pub fn unequal(self, wanted: &Wanted<'a>, clash: Clash<'a>) -> Diagnostic {
        if let Cause::Expectation(&expectation) = wanted.cause {
            return self.mismatch(wanted.span, expectation, clash);
        }
        let mut printer = self.printer();
        let label = reason(wanted, &mut printer);
        let parts = match (clash, Form::of(wanted.constraint, self.types)) {
            (Clash::Different(left, right), _) | (_, Form::Equality(left, right)) => [left, right],
            _ => unreachable!("only an equality can clash"),
        };
        let [left, right] = parts.map(|ty| printer.reduced(ty));
        let mut error = Diagnostic::new(format!("`{left}` and `{right}` are not the same type"), wanted.span, label);
        if let Some(parent) = wanted.parent
            && let (head, &[from, _]) = self.types.spine(parent.constraint)
            && head.is(Known::Coercible)
        {
            let container = printer.reduced(self.types.head(from));
            error = error.hint(format!("this argument of `{container}` has the role nominal, so it cannot be coerced"));
        }
        self.explain_difference(error, parts, &mut printer)
    }

    /// `other` is a different constraint on the same unknown.
    pub fn ambiguous(self, unknown: u32, wanted: &Wanted<'a>, other: Option<&Wanted<'a>>) -> Diagnostic {
        let mut printer = self.printer();
        let title = format!("the type `{}` is ambiguous", printer.ty(Ty::Meta(unknown)));
        let mut error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
        if let Some(other) = other {
            error = error.label(other.span, reason(other, &mut printer));
        }
        error.hint("nothing decides which instance to use: add a type annotation or a signature")
    }

    pub fn overlap(self, wanted: &Wanted<'a>, instances: [&InstanceEntry<'_>; 2]) -> Diagnostic {
        let mut printer = self.printer();
        let title = format!("more than one instance matches `{}`", printer.reduced(wanted.constraint));
        let mut error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
        for instance in instances.into_iter().filter(|instance| !instance.module.library) {
            error = error.label(instance.span, "this one matches");
        }
        error.hint("of overlapping instances, one must be more specific than the others")
    }

    pub fn runaway(self, wanted: &Wanted<'a>) -> Diagnostic {
        let mut printer = self.printer();
        let title = format!("the search for an instance of `{}` does not end", printer.ty(wanted.root));
        let error = Diagnostic::new(title, wanted.span, reason(wanted, &mut printer));
        error.hint("an instance's context should be about smaller types than its head")
    }
}
