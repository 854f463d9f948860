//! Kinds, where they tell instances or equations apart.
//!
//! A type does not carry its kind, so `C (n :: Nat)` and `C (s :: Symbol)` have the same shape. Where two candidates
//! match, the kind of what each variable matched is worked out, and compared with that variable's own.

use super::matching::Fit;
use super::unifier::Unifier;
use crate::ty::{TYPE, Ty, Variable};
use naira_resolve::known::Known;
use naira_resolve::tree::TypeCon;

impl<'a> Unifier<'a> {
    /// Whether the types that a match found have the kinds of its variables. A kind that is not recorded fits.
    pub fn kinds_fit(&self, variables: &[&Variable], found: &[Option<Ty<'a>>]) -> Fit {
        let mut worst = Fit::Yes;
        for (variable, &ty) in variables.iter().zip(found) {
            if let Some(wanted) = self.theory.kinds.of_variable(variable)
                && let Some(actual) = ty.and_then(|ty| self.kind_of(ty))
            {
                worst = worst.min(self.kind_fits(wanted.scheme().body, actual));
            }
        }
        worst
    }

    /// A variable in the result stands for a part that is not known.
    pub fn kind_of(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        let kinds = &self.theory.kinds;
        let result = |kind| Some(self.as_function(kind)?.1);
        let over_types = |arity: usize| self.arena.curried(&vec![*TYPE; arity], *TYPE);
        let kind = match self.view(ty) {
            Ty::Con(TypeCon::Named(name)) => *kinds.declared.get(name)?,
            Ty::Con(TypeCon::Function) => over_types(2),
            Ty::Con(TypeCon::List) => over_types(1),
            Ty::Con(&TypeCon::Tuple(size)) => over_types(size as usize),
            Ty::Con(&TypeCon::Promoted(name)) => self.theory.constructor_type(name).ty,
            Ty::Con(TypeCon::Natural(_)) => self.theory.declarations.named_type(Known::Nat.global()),
            Ty::Con(TypeCon::Symbol(_)) => self.theory.declarations.named_type(Known::SymbolKind.global()),
            Ty::Var(variable) => kinds.of_variable(variable)?,
            Ty::App(&(function, _)) => result(self.kind_of(function)?)?,
            Ty::Family(call) => {
                let whole = kinds.declared.get(&call.family)?.scheme().body;
                call.arguments.iter().try_fold(whole, |kind, _| result(kind))?
            }
            Ty::Meta(_) | Ty::Forall(_) | Ty::Alias(_) => return None,
        };
        Some(kind.scheme().body)
    }

    fn kind_fits(&self, wanted: Ty<'a>, actual: Ty<'a>) -> Fit {
        match (self.view(wanted), self.view(actual)) {
            (Ty::Var(_) | Ty::Family(_) | Ty::Forall(_), _) => Fit::Yes,
            (_, Ty::Var(_) | Ty::Family(_) | Ty::Forall(_)) => Fit::Maybe,
            (Ty::App(a), Ty::App(b)) => self.kind_fits(a.0, b.0).min(self.kind_fits(a.1, b.1)),
            (a, b) if a.is_identical(b) => Fit::Yes,
            _ => Fit::No,
        }
    }
}
