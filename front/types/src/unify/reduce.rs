//! Reduces calls of type families, by need: an argument is reduced only when an equation looks at it, and only once.
//!
//! ```text
//! type family Len xs where { Len '[] = 0; Len (x : xs) = 1 + Len xs }
//! Len '[a, b]    becomes 2
//! Len (a : xs)   becomes 1 + Len xs, which is stuck until more is known of xs
//! ```

use super::equate::Clash;
use super::matching::{Fit, Matcher};
use super::unifier::{Outcome, Unifier};
use crate::theory::Axiom;
use crate::ty::{FamilyCall, Ty};
use naira_resolve::known::Known;
use naira_resolve::tree::Global;

/// How many reductions may wait for one another.
const MOST_DEPTH: u32 = 10_000;
/// How many calls may be looked at for one constraint.
const MOST_STEPS: u32 = 400_000;

impl<'a> Unifier<'a> {
    /// Starts the count of steps afresh, for the next constraint.
    pub fn reset_steps(&self) {
        if let Some(reductions) = &self.reductions {
            reductions.steps.set(0);
        }
    }

    /// The family whose reduction was given up. From then on no call is reduced.
    pub fn runaway(&self) -> Option<Global> {
        self.reductions.as_ref()?.runaway.get()
    }

    pub(super) fn has_steps_left(&self) -> bool {
        self.runaway().is_none()
    }

    /// The view of the call, which is the call itself if it is stuck.
    pub(super) fn reduce(&self, call: &'a FamilyCall<'a>) -> Ty<'a> {
        let stuck = Ty::Family(call);
        let Some(reductions) = &self.reductions else { return stuck };
        reductions.steps.update(|steps| steps.saturating_add(1));
        if !self.has_steps_left() {
            return stuck;
        }
        if reductions.steps.get() > MOST_STEPS || reductions.depth.get() > MOST_DEPTH {
            reductions.runaway.set(Some(call.family));
            return stuck;
        }
        let key = (std::ptr::from_ref(call).addr(), self.refinement.map_or(0, |it| std::ptr::from_ref(it).addr()));
        // A given such as `xs ~ (Head xs : Tail xs)` leads back to the call, which must then count as stuck.
        let earlier = reductions.outcomes.borrow_mut().insert(key, Outcome::Stuck(self.solved()));
        reductions.depth.update(|depth| depth + 1);
        let next = match earlier {
            Some(Outcome::Reduced(ty)) => Some(ty),
            Some(Outcome::Stuck(solved)) if solved == self.solved() => None,
            _ => self.step(call),
        };
        let result = next.map_or(stuck, |ty| self.view(ty));
        reductions.depth.update(|depth| depth - 1);
        if !result.is_identical(stuck) {
            reductions.outcomes.borrow_mut().insert(key, Outcome::Reduced(result));
        }
        result
    }

    fn step(&self, call: &FamilyCall<'a>) -> Option<Ty<'a>> {
        let kind = || self.work_out_kind(*call.arguments.first().filter(|_| call.family == Known::KindOf.global())?);
        self.calculate(call).or_else(kind).or_else(|| self.apply_axiom(call)).or_else(|| {
            let same = |given: &FamilyCall<'a>| {
                given.family == call.family && self.compare(given.arguments, call.arguments) == Fit::Yes
            };
            self.refinement?.families.iter().find(|(given, _)| same(given)).map(|&(_, result)| result)
        })
    }

    fn apply_axiom(&self, call: &FamilyCall<'a>) -> Option<Ty<'a>> {
        if self.theory.kinds.by_result_kind.contains(&call.family) {
            return None;
        }
        let family = self.theory.families.get(call.family)?;
        // The earlier equations of a closed family that may yet turn out to apply.
        let mut rivals: Vec<&Axiom> = Vec::new();
        for axiom in &family.axioms {
            let mut matcher = Matcher::for_apartness(axiom.variables);
            let mut fit = self.fit_all(axiom.arguments, call.arguments, &mut matcher);
            if fit != Fit::No && family.axioms.len() > 1 {
                fit = fit.min(self.axiom_kinds_fit(call, axiom, &matcher.found));
            }
            match fit {
                Fit::Yes if rivals.iter().all(|rival| self.are_compatible(rival, axiom)) => {
                    let each = matcher.found.iter().zip(axiom.variables);
                    let types: Vec<Ty<'a>> = each.map(|(ty, variable)| ty.unwrap_or(Ty::Var(variable))).collect();
                    return Some(self.substitute(axiom.result, axiom.variables, &types));
                }
                Fit::Yes | Fit::Maybe if family.closed => rivals.push(axiom),
                _ => {}
            }
        }
        None
    }

    /// Where the family takes an argument of any kind and the equation one of a certain kind, an unknown must wait.
    fn axiom_kinds_fit(&self, call: &FamilyCall<'a>, axiom: &Axiom, found: &[Option<Ty<'a>>]) -> Fit {
        if self.kinds_fit(axiom.variables, found) == Fit::No {
            return Fit::No;
        }
        let Some(Ty::Forall(kind)) = self.theory.kinds.declared.get(&call.family) else { return Fit::Yes };
        for ((parameter, &pattern), &argument) in
            self.parameters(kind.body).iter().zip(axiom.arguments).zip(call.arguments)
        {
            if let (Ty::Var(_), Ty::Var(_)) = (parameter, pattern)
                && self.rough_kind(pattern).is_some_and(|kind| !matches!(kind, Ty::Var(_)))
                && matches!(self.head(argument), Ty::Meta(_))
            {
                return Fit::Maybe;
            }
        }
        Fit::Yes
    }

    /// Whether the two equations give the same result wherever both apply.
    pub fn are_compatible(&self, one: &Axiom, other: &Axiom) -> bool {
        let mut scratch = Unifier::without_reduction(self.theory, self.arena);
        let (arguments, result) = scratch.instantiate_axiom(one);
        let (other_arguments, other_result) = scratch.instantiate_axiom(other);
        let mut finite = true;
        for (&a, &b) in arguments.iter().zip(other_arguments) {
            match scratch.unify(a, b) {
                Ok(()) => {}
                // A family can stand for an infinite type, so `F a a` and `F b [b]` may overlap.
                Err(Clash::Infinite(..)) => finite = false,
                Err(_) => return true,
            }
        }
        (finite && scratch.same(result, other_result)) || self.differ_in_kind(one, other)
    }

    /// Whether two equations of the same shape are for different kinds.
    pub fn differ_in_kind(&self, one: &Axiom, other: &Axiom) -> bool {
        let against = |pattern: &Axiom, target: &Axiom| {
            let mut matcher = Matcher::for_apartness(pattern.variables);
            self.fit_all(pattern.arguments, target.arguments, &mut matcher);
            self.kinds_fit(pattern.variables, &matcher.found) == Fit::No
        };
        against(one, other) || against(other, one)
    }

    /// The equation's arguments and result, with unknowns for its variables.
    pub fn instantiate_axiom(&mut self, axiom: &Axiom) -> (&'a [Ty<'a>], Ty<'a>) {
        let unknowns = self.fresh_for(axiom.variables);
        let arguments = self.substitute_all(axiom.arguments, axiom.variables, unknowns);
        (arguments, self.substitute(axiom.result, axiom.variables, unknowns))
    }
}
