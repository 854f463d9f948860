//! Families whose equations differ only in the kind of the type that their result is applied to.
//!
//! ```text
//! type family Sing :: k -> Type
//! type instance Sing = SBool        Sing 'True   becomes   SBool 'True
//! type instance Sing = SNat         Sing a       is stuck until the kind of a is known
//! ```
//!
//! The call alone never reduces. It is the application around it that does.

use super::matching::{Fit, Matcher};
use super::unifier::Unifier;
use crate::theory::Axiom;
use crate::ty::{FamilyCall, Ty};
use naira_resolve::tree::Global;

impl<'a> Unifier<'a> {
    /// Whether the family is of this sort. Its kind must have been inferred.
    pub fn needs_result_kind(&self, name: Global) -> bool {
        let Some(family) = self.theory.families.get(name).filter(|it| !it.closed && it.axioms.len() > 1) else {
            return false;
        };
        let Some(kind) = self.theory.kinds.declared.get(&name) else { return false };
        let parameters = self.parameters(kind.scheme().body);
        let Some(Ty::Var(_)) = parameters.get(family.axioms[0].arguments.len()) else { return false };
        let differ_only_in_kind = |one: &Axiom, other: &Axiom| {
            self.fit_all(one.arguments, other.arguments, &mut Matcher::new(one.variables)) == Fit::Yes
                && !self.differ_in_kind(one, other)
                && self.differ_in_result_kind(one, other)
        };
        family.axioms.iter().any(|one| family.axioms.iter().any(|other| differ_only_in_kind(one, other)))
    }

    /// The call, if the type is one of such a family.
    pub(super) fn call_by_kind(&self, ty: Ty<'a>) -> Option<&'a FamilyCall<'a>> {
        let families = &self.theory.kinds.by_result_kind;
        if families.is_empty() {
            return None;
        }
        match self.follow(ty) {
            Ty::Family(call) if families.contains(&call.family) => Some(call),
            Ty::Alias(alias) => self.call_by_kind(alias.expansion),
            _ => None,
        }
    }

    /// What `function` is where it is applied to this argument.
    pub(super) fn reduce_by_kind(&self, function: Ty<'a>, argument: Ty<'a>) -> Option<Ty<'a>> {
        let call = self.call_by_kind(function).filter(|_| self.reductions.is_some())?;
        let kind = self.best_kind(argument)?;
        self.theory.families.get(call.family)?.axioms.iter().find_map(|axiom| {
            let mut matcher = Matcher::new(axiom.variables);
            let fit = self.fit_all(axiom.arguments, call.arguments, &mut matcher);
            if fit.min(self.kind_fits(self.index_kind(axiom)?, kind)) != Fit::Yes {
                return None;
            }
            self.substitute_found(axiom.result, axiom.variables, &matcher.found)
        })
    }

    /// Whether the results of the two equations take types of different kinds.
    pub fn differ_in_result_kind(&self, one: &Axiom, other: &Axiom) -> bool {
        self.index_kind(one).zip(self.index_kind(other)).is_some_and(|(a, b)| self.kind_fits(a, b) == Fit::No)
    }

    fn index_kind(&self, axiom: &Axiom) -> Option<Ty<'a>> {
        Some(self.as_function(self.rough_kind(axiom.result)?)?.0)
    }
}
