//! Turns a given equality into rewrite rules.
//!
//! ```text
//! (a, F b) ~ ([c], Int)   gives   a -> [c]   and   F b -> Int
//! ```

use super::refinement::Refinement;
use super::unifier::Unifier;
use crate::ty::{FamilyCall, Ty, Variable};

/// How many equations one given may lead to. Rules for families can send each other round in a circle.
const MOST_EQUATIONS: usize = 10_000;

type Equations<'a> = Vec<(Ty<'a>, Ty<'a>)>;

impl<'a> Unifier<'a> {
    /// Extends the refinement. `level` is that of the rigid variables that are bound together with the equality.
    pub fn assume(&mut self, left: Ty<'a>, right: Ty<'a>, level: u32) {
        let mut pending = vec![(left, right)];
        for _ in 0..MOST_EQUATIONS {
            let Some((left, right)) = pending.pop() else { break };
            if self.same(left, right) {
                continue;
            }
            match (self.view(left), self.view(right)) {
                (Ty::App(a), Ty::App(b)) => pending.extend([(a.1, b.1), (a.0, b.0)]),
                // The deeper variable is rewritten, so that it does not escape where the other would not.
                (Ty::Var(a), Ty::Var(b)) if a.level < b.level => self.rewrite(b, Ty::Var(a), level, &mut pending),
                (Ty::Var(variable), call @ Ty::Family(_)) | (call @ Ty::Family(_), Ty::Var(variable))
                    if !self.has_leaf(call, |leaf| matches!(leaf, Ty::Var(other) if other.level >= variable.level)) =>
                {
                    self.rewrite(variable, call, level, &mut pending);
                }
                (Ty::Family(a), Ty::Family(b)) if self.contains_call(b, a) => {
                    self.rewrite_call(b, Ty::Family(a), level, &mut pending);
                }
                (Ty::Family(call), other) | (other, Ty::Family(call)) => {
                    self.rewrite_call(call, other, level, &mut pending);
                }
                (Ty::Var(variable), other) | (other, Ty::Var(variable)) if !self.occurs_firmly(variable, other) => {
                    self.rewrite(variable, other, level, &mut pending);
                }
                (Ty::Meta(_), _) | (_, Ty::Meta(_)) => self.refine(|given| given.touchable_from = level),
                pair => {
                    let arena = self.arena;
                    self.refine(|given| given.contradictions = arena.joined(given.contradictions, &[pair]));
                }
            }
        }
    }

    /// Replaces the refinement by a changed copy.
    pub fn refine(&mut self, change: impl FnOnce(&mut Refinement<'a>)) {
        let mut next = self.refinement.copied().unwrap_or_default();
        change(&mut next);
        self.refinement = Some(self.arena.alloc(next));
    }

    fn rewrite(&mut self, variable: &'a Variable, ty: Ty<'a>, level: u32, pending: &mut Equations<'a>) {
        let arena = self.arena;
        // The rules for families may now overlap, or reduce, so they are all made again.
        let families = self.refinement.map_or(&[][..], |given| given.families);
        pending.splice(0..0, families.iter().map(|&(call, result)| (Ty::Family(call), result)));
        self.refine(|given| {
            given.variables = arena.joined(given.variables, &[(variable, ty)]);
            given.families = &[];
            // An equality that only defines a variable of its own scope says nothing of the types outside.
            if variable.level < level {
                given.touchable_from = level;
            }
        });
    }

    fn rewrite_call(&mut self, call: &'a FamilyCall<'a>, ty: Ty<'a>, level: u32, pending: &mut Equations<'a>) {
        let mut families = Vec::new();
        for &(other, result) in self.refinement.map_or(&[][..], |given| given.families) {
            if self.contains_call(other, call) {
                pending.push((Ty::Family(other), result));
            } else {
                families.push((other, result));
            }
        }
        families.push((call, ty));
        let families = self.arena.slice(families);
        self.refine(|given| {
            given.families = families;
            given.touchable_from = level;
        });
    }

    /// Whether `inner` is in the arguments of `outer`.
    fn contains_call(&self, outer: &FamilyCall<'a>, inner: &'a FamilyCall<'a>) -> bool {
        let is_inner = |call: &FamilyCall<'a>| {
            call.family == inner.family && call.arguments.iter().zip(inner.arguments).all(|(&a, &b)| self.same(a, b))
        };
        outer.arguments.iter().any(|&argument| self.find_call(argument, &is_inner).is_some())
    }

    /// Whether the variable is in the type, outside every stuck family.
    fn occurs_firmly(&self, variable: &Variable, ty: Ty<'a>) -> bool {
        match self.view(ty) {
            Ty::Var(other) => std::ptr::eq(variable, other),
            Ty::App(&(function, argument)) => {
                self.occurs_firmly(variable, function) || self.occurs_firmly(variable, argument)
            }
            _ => false,
        }
    }
}
