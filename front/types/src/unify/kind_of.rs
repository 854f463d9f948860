//! The kinds of types, where they tell instances or equations apart, or are used as types.
//!
//! A type does not carry its kind, so `C (n :: Nat)` and `C (s :: Symbol)` have the same shape. Where two candidates
//! match, the kind of what each variable matched is worked out, and compared with that variable's own.

use super::matching::{Fit, Matcher};
use super::unifier::Unifier;
use crate::ty::{Scheme, TYPE, Ty, Variable};
use naira_resolve::known::Known;
use naira_resolve::tree::TypeCon;

/// How far into a type's arguments its kind is sought. Given `xs ~ (Head xs : Tail xs)`, they do not end.
const MOST_DEPTH: u32 = 6;

impl<'a> Unifier<'a> {
    /// Whether the types that a match found have the kinds of its variables. A kind that is not recorded fits.
    pub fn kinds_fit(&self, variables: &[&Variable], found: &[Option<Ty<'a>>]) -> Fit {
        let mut worst = Fit::Yes;
        for (variable, &ty) in variables.iter().zip(found) {
            if let Some(wanted) = self.theory.kinds.of_variable(variable)
                && !matches!(wanted.scheme().body, Ty::Var(_))
                && let Some(actual) = ty.and_then(|ty| self.best_kind(ty))
            {
                worst = worst.min(self.kind_fits(wanted.scheme().body, actual));
            }
        }
        worst
    }

    /// The kind of the type's head, and the arguments that it is applied to.
    pub fn kinded_spine(&self, ty: Ty<'a>) -> Option<(Scheme<'a>, &'a [Ty<'a>])> {
        let kinds = &self.theory.kinds;
        let over_types = |arity: usize| self.arena.curried(&vec![*TYPE; arity], *TYPE);
        let (head, mut arguments) = self.spine(ty);
        let kind = match head {
            Ty::Con(TypeCon::Named(name)) => *kinds.declared.get(name)?,
            Ty::Con(TypeCon::Function) => over_types(2),
            Ty::Con(TypeCon::List) => over_types(1),
            Ty::Con(&TypeCon::Tuple(size)) => over_types(size as usize),
            Ty::Con(&TypeCon::Promoted(name)) => self.theory.constructor_type(name).ty,
            Ty::Con(TypeCon::Natural(_)) => self.theory.declarations.named_type(Known::Nat.global()),
            Ty::Con(TypeCon::Symbol(_)) => self.theory.declarations.named_type(Known::SymbolKind.global()),
            Ty::Var(variable) => kinds.of_variable(variable)?,
            Ty::Family(call) => {
                arguments = self.arena.joined(call.arguments, arguments);
                *kinds.declared.get(&call.family)?
            }
            Ty::Meta(_) | Ty::Forall(_) | Ty::Alias(_) | Ty::App(_) => return None,
        };
        Some((kind.scheme(), arguments))
    }

    /// The kind, as far as the type's head tells it. A variable in it stands for a part that is not known.
    pub fn rough_kind(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        let (head, arguments) = self.kinded_spine(ty)?;
        arguments.iter().try_fold(head.body, |kind, _| Some(self.as_function(kind)?.1))
    }

    /// The kind, if the type or the givens tell it.
    pub fn exact_kind(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        let kind = self.view(self.arena.kind_of(ty));
        (!matches!(kind, Ty::Family(call) if call.family == Known::KindOf.global())).then_some(kind)
    }

    /// The rough kind, or the exact one where the head tells nothing.
    pub(super) fn best_kind(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        match self.rough_kind(ty) {
            rough @ (None | Some(Ty::Var(_))) => self.exact_kind(ty).or(rough),
            rough => rough,
        }
    }

    /// What `KindOf` reduces to.
    pub(super) fn work_out_kind(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        let variables = self.kinded_spine(ty)?.0.variables;
        let depth = &self.reductions.as_ref().filter(|it| it.kind_depth.get() < MOST_DEPTH)?.kind_depth;
        depth.update(|depth| depth + 1);
        let found = self.kind_arguments(ty);
        depth.update(|depth| depth - 1);
        self.substitute_found(self.rough_kind(ty)?, variables, &found)
    }

    /// What the variables in the kind of the type's head stand for here, as far as the arguments tell.
    pub fn kind_arguments(&self, ty: Ty<'a>) -> Vec<Option<Ty<'a>>> {
        let Some((head, arguments)) = self.kinded_spine(ty) else { return Vec::new() };
        let mut matcher = Matcher::new(head.variables);
        for (parameter, &argument) in self.parameters(head.body).into_iter().zip(arguments) {
            if matcher.found.iter().any(Option::is_none)
                && let Some(kind) = self.exact_kind(argument)
            {
                self.fit(parameter, kind, &mut matcher);
            }
        }
        if let Ty::Con(TypeCon::Named(name)) = self.head(ty)
            && !self.theory.kinds.polymorphic.contains(name)
        {
            return matcher.found.into_iter().map(|kind| kind.or(Some(*TYPE))).collect();
        }
        matcher.found
    }

    pub(super) fn kind_fits(&self, wanted: Ty<'a>, actual: Ty<'a>) -> Fit {
        match (self.view(wanted), self.view(actual)) {
            (Ty::Var(_) | Ty::Family(_) | Ty::Forall(_), _) => Fit::Yes,
            (_, Ty::Var(_) | Ty::Family(_) | Ty::Forall(_)) => Fit::Maybe,
            (Ty::App(a), Ty::App(b)) => self.kind_fits(a.0, b.0).min(self.kind_fits(a.1, b.1)),
            (a, b) if a.is_identical(b) => Fit::Yes,
            _ => Fit::No,
        }
    }
}
