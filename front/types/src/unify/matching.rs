//! One-way matching, which chooses instances and the equations of families. It solves no unknown.

use super::unifier::Unifier;
use crate::ty::{Ty, Variable};

/// Whether a type is an instance of a pattern. The order is that of certainty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It depends on an unknown.
    Maybe,
    Yes,
}

/// The variables of a pattern, and the types found for them so far.
pub struct Matcher<'a> {
    variables: &'a [&'a Variable],
    pub found: Vec<Option<Ty<'a>>>,
    /// The answer where a rigid variable, or a family that is stuck on one, meets another type.
    rigid: Fit,
}

impl<'a> Matcher<'a> {
    pub fn new(variables: &'a [&'a Variable]) -> Self {
        Matcher { variables, found: vec![None; variables.len()], rigid: Fit::No }
    }

    /// One that says `No` only if the types are *apart*: no choice of the rigid variables would make them match.
    pub fn for_apartness(variables: &'a [&'a Variable]) -> Self {
        Matcher { rigid: Fit::Maybe, ..Matcher::new(variables) }
    }
}

impl<'a> Unifier<'a> {
    pub fn fit_all(&self, patterns: &[Ty<'a>], types: &[Ty<'a>], matcher: &mut Matcher<'a>) -> Fit {
        let mut worst = Fit::Yes;
        for (&pattern, &ty) in patterns.iter().zip(types) {
            worst = worst.min(self.fit(pattern, ty, matcher));
            if worst == Fit::No {
                break;
            }
        }
        worst
    }

    pub fn fit(&self, pattern: Ty<'a>, ty: Ty<'a>, matcher: &mut Matcher<'a>) -> Fit {
        if matcher.variables.is_empty() && self.follow(pattern).is_identical(self.follow(ty)) {
            return Fit::Yes;
        }
        let pattern = self.view(pattern);
        if let Ty::Var(variable) = pattern
            && let Some(index) = variable.position_in(matcher.variables)
        {
            let Some(earlier) = matcher.found[index] else {
                matcher.found[index] = Some(ty);
                return Fit::Yes;
            };
            return self.fit(earlier, ty, &mut Matcher { rigid: matcher.rigid, ..Matcher::new(&[]) });
        }
        match (pattern, self.view(ty)) {
            (Ty::App(a), Ty::App(b)) => self.fit_all(&[a.0, a.1], &[b.0, b.1], matcher),
            (a, b) if a.is_identical(b) => Fit::Yes,
            (Ty::Meta(_), _) | (_, Ty::Meta(_)) => Fit::Maybe,
            (Ty::Family(a), Ty::Family(b))
                if a.family == b.family
                    && self.has_steps_left()
                    && self.fit_all(a.arguments, b.arguments, matcher) == Fit::Yes =>
            {
                Fit::Yes
            }
            (a @ Ty::Family(_), _) if self.has_unknown(a) => Fit::Maybe,
            (_, b @ Ty::Family(_)) if self.has_unknown(b) => Fit::Maybe,
            (Ty::Var(_) | Ty::Family(_), _) | (_, Ty::Var(_) | Ty::Family(_)) => matcher.rigid,
            (Ty::Forall(&a), Ty::Forall(&b))
                if a.variables.len() == b.variables.len() && a.context.len() == b.context.len() =>
            {
                let rigid = self.rigid_at(u32::MAX, a.variables);
                let (context_a, body_a) = self.open(a, rigid);
                let (context_b, body_b) = self.open(b, rigid);
                self.fit_all(context_a, context_b, matcher).min(self.fit(body_a, body_b, matcher))
            }
            _ => Fit::No,
        }
    }

    /// Whether the types are equal already.
    pub fn compare(&self, left: &[Ty<'a>], right: &[Ty<'a>]) -> Fit {
        self.fit_all(left, right, &mut Matcher::new(&[]))
    }

    pub fn same(&self, left: Ty<'a>, right: Ty<'a>) -> bool {
        self.compare(&[left], &[right]) == Fit::Yes
    }

    /// Puts what a match found into the type, unless that has a variable that the match did not find.
    pub fn substitute_found(&self, ty: Ty<'a>, variables: &[&'a Variable], found: &[Option<Ty<'a>>]) -> Option<Ty<'a>> {
        let mut types = Vec::with_capacity(found.len());
        for (&variable, found) in variables.iter().zip(found) {
            types.push(found.or_else(|| (!self.mentions(ty, &[variable])).then_some(Ty::Var(variable)))?);
        }
        Some(self.substitute(ty, variables, &types))
    }

    /// Types for all the variables of a pattern: unknowns for those that a match did not find.
    pub fn complete(&mut self, variables: &[&Variable], found: &[Option<Ty<'a>>], level: u32) -> &'a [Ty<'a>] {
        let each = found.iter().zip(variables);
        self.arena.slice(each.map(|(ty, variable)| ty.unwrap_or_else(|| self.fresh_at(level, Some(variable.name)))))
    }
}
