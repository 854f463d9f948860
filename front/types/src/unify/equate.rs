//! Unification. What it cannot decide yet, because a family is stuck or an unknown is untouchable, it defers.

use super::unifier::Unifier;
use crate::ty::{FamilyCall, Ty, Variable};

/// How many stuck families deep `avoiding` looks. A given such as `a ~ [F a]` has no bottom.
const MOST_STUCK_CALLS: u32 = 8;

/// The innermost reason why two types differ.
#[derive(Clone, Copy)]
pub enum Clash<'a> {
    /// The expected part, then the part found.
    Different(Ty<'a>, Ty<'a>),
    /// The unknown occurs in the type.
    Infinite(Ty<'a>, Ty<'a>),
    Escape(&'a Variable),
    /// An unknown would stand for this polymorphic type.
    Polymorphic(Ty<'a>),
}

impl<'a> Unifier<'a> {
    /// The types are equal if this succeeds and what it adds to `deferred` holds too.
    pub fn unify(&mut self, expected: Ty<'a>, found: Ty<'a>) -> Result<(), Clash<'a>> {
        if self.follow(expected).is_identical(self.follow(found)) {
            return Ok(());
        }
        match (self.view(expected), self.view(found)) {
            (a, b) if a.is_identical(b) => Ok(()),
            (Ty::Meta(a), Ty::Meta(b)) => {
                // The newer one is solved, so that merely renaming an unknown is never taken for progress.
                let (older, newer) = (a.min(b), a.max(b));
                let (solved, kept) = if self.is_touchable(newer) { (newer, older) } else { (older, newer) };
                if !self.is_touchable(solved) {
                    return self.defer(expected, found);
                }
                self.lower(kept, self.level_of(solved));
                self.assign(solved, Ty::Meta(kept));
                Ok(())
            }
            (Ty::Meta(meta), _) => self.solve(meta, found, (expected, found)),
            (_, Ty::Meta(meta)) => self.solve(meta, expected, (expected, found)),
            (Ty::App(a), Ty::App(b)) if self.awaits_kind(a.0, b.0) => {
                self.unify(a.1, b.1)?;
                if self.same(expected, found) { Ok(()) } else { self.defer(expected, found) }
            }
            (Ty::App(a), Ty::App(b)) => {
                self.unify(a.0, b.0)?;
                self.unify(a.1, b.1)
            }
            (Ty::Forall(_), Ty::Forall(_)) => self.unify_polymorphic(expected, found),
            (Ty::Family(_), Ty::Family(_)) if self.same(expected, found) => Ok(()),
            _ if self.is_given_contradiction(expected, found) => Ok(()),
            (Ty::Family(_), _) | (_, Ty::Family(_)) => self.defer(expected, found),
            (Ty::Var(_), _) | (_, Ty::Var(_)) if self.awaits_equalities() => self.defer(expected, found),
            _ => Err(Clash::Different(expected, found)),
        }
    }

    /// Learns what it can from an equation that need not be proved, and ignores a failure.
    pub fn suggest(&mut self, left: Ty<'a>, right: Ty<'a>) {
        let deferred = self.deferred.len();
        self.unify(left, right).ok();
        self.deferred.truncate(deferred);
    }

    /// The argument and result of a type that is a function, or can be made one.
    pub fn split_function(&mut self, ty: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
        self.as_function(ty).or_else(|| {
            let (argument, result) = (self.fresh(), self.fresh());
            self.unify(ty, self.arena.function(argument, result)).ok().map(|()| (argument, result))
        })
    }

    fn defer(&mut self, expected: Ty<'a>, found: Ty<'a>) -> Result<(), Clash<'a>> {
        self.deferred.push((expected, found));
        Ok(())
    }

    /// Whether the functions of two applications can be compared only once their argument's kind is known.
    fn awaits_kind(&self, a: Ty<'a>, b: Ty<'a>) -> bool {
        let waits = |call, other| self.call_by_kind(call).is_some() && matches!(self.head(other), Ty::Con(_));
        waits(a, b) || waits(b, a)
    }

    fn is_given_contradiction(&self, a: Ty<'a>, b: Ty<'a>) -> bool {
        let is_pair =
            |&(c, d): &(Ty<'a>, Ty<'a>)| (self.same(a, c) && self.same(b, d)) || (self.same(a, d) && self.same(b, c));
        self.refinement.is_some_and(|given| given.contradictions.iter().any(is_pair))
    }

    /// Two polymorphic types must agree in the order of their dictionaries, since nothing converts between them.
    fn unify_polymorphic(&mut self, expected: Ty<'a>, found: Ty<'a>) -> Result<(), Clash<'a>> {
        let (a, b) = (self.view(expected).scheme(), self.view(found).scheme());
        if a.variables.len() != b.variables.len() || a.context.len() != b.context.len() {
            return Err(Clash::Different(expected, found));
        }
        let rigid = self.rigid_at(u32::MAX, a.variables);
        let (context_a, body_a) = self.open(a, rigid);
        let (context_b, body_b) = self.open(b, rigid);
        for (&a, &b) in context_a.iter().zip(context_b) {
            self.unify(a, b).map_err(|_| Clash::Different(expected, found))?;
        }
        self.unify(body_a, body_b)
    }

    /// `equation` has the unknown and the type in the order in which they were given.
    fn solve(&mut self, meta: u32, ty: Ty<'a>, equation: (Ty<'a>, Ty<'a>)) -> Result<(), Clash<'a>> {
        if let Ty::Forall(_) = ty {
            return Err(Clash::Polymorphic(ty));
        }
        if !self.is_touchable(meta) {
            return self.defer(equation.0, equation.1);
        }
        let mut solution = self.follow(ty);
        if self.obstacle(meta, solution).is_some() {
            solution = self.avoiding(meta, solution, 0);
            if let Some(clash) = self.obstacle(meta, solution) {
                let may_vanish = self.awaits_equalities() || !self.has_firm_obstacle(meta, solution);
                return if may_vanish { self.defer(equation.0, equation.1) } else { Err(clash) };
            }
        }
        let level = self.level_of(meta);
        self.visit(solution, &mut |leaf| {
            if let Ty::Meta(other) = leaf {
                self.lower(other, level);
            }
        });
        self.assign(meta, solution);
        Ok(())
    }

    /// Why the unknown cannot stand for the type as it is written.
    pub fn obstacle(&self, meta: u32, ty: Ty<'a>) -> Option<Clash<'a>> {
        let level = self.level_of(meta);
        let mut clash = None;
        self.visit(ty, &mut |leaf| match leaf {
            Ty::Meta(other) if other == meta => clash = Some(Clash::Infinite(leaf, ty)),
            Ty::Var(variable) if variable.level > level => clash = Some(Clash::Escape(variable)),
            _ => {}
        });
        clash
    }

    /// Whether an obstacle lies outside every call of a family, so that no reduction can remove it.
    fn has_firm_obstacle(&self, meta: u32, ty: Ty<'a>) -> bool {
        match self.follow(ty) {
            Ty::Family(_) => false,
            Ty::App(&(function, argument)) => {
                self.has_firm_obstacle(meta, function) || self.has_firm_obstacle(meta, argument)
            }
            other => self.obstacle(meta, other).is_some(),
        }
    }

    /// An equal type, in which each part with an obstacle is expanded and reduced, in case that removes it.
    fn avoiding(&self, meta: u32, ty: Ty<'a>, stuck_calls: u32) -> Ty<'a> {
        if self.obstacle(meta, ty).is_none() {
            return ty;
        }
        match self.view(ty) {
            Ty::App(&(function, argument)) => {
                self.arena.app(self.avoiding(meta, function, stuck_calls), self.avoiding(meta, argument, stuck_calls))
            }
            Ty::Family(call) if stuck_calls < MOST_STUCK_CALLS => {
                let arguments = call.arguments.iter().map(|&argument| self.avoiding(meta, argument, stuck_calls + 1));
                Ty::Family(self.arena.alloc(FamilyCall { family: call.family, arguments: self.arena.slice(arguments) }))
            }
            other => other,
        }
    }
}
