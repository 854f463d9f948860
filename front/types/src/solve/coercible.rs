//! Proves that two types have the same representation. Newtypes vanish at run time, so the proof holds nothing.
//!
//! ```text
//! Coercible (Map k Age) (Map k Int)   needs   k ~ k   and   Coercible Age Int,   by the roles of Map
//! Coercible Age Int                   needs   Coercible Int Int,                 by the constructor of Age
//! ```

use super::proof::TRIVIAL;
use super::scope::enclosing;
use super::solver::{Doubt, Failure, Solver, Step};
use crate::constraint::Wanted;
use crate::environment::Role;
use crate::ty::Ty;
use naira_resolve::known::Known;

/// How many types that givens relate to one type are looked at.
const MOST_RELATIVES: usize = 64;

impl<'a> Solver<'a> {
    pub(super) fn coercible(&mut self, wanted: &Wanted<'a>, from: Ty<'a>, to: Ty<'a>, doubt: Doubt) -> Step<'a> {
        // A recursive newtype leads back to a goal that is being proved. That may be assumed only under a real
        // constructor, or `newtype N = N N` would have the representation of every type.
        let is_bare = |ty| matches!(self.types.head(ty), Ty::Con(_)) && self.unwrapped(ty).is_none();
        let is_assumed = is_bare(from) && is_bare(to) && self.same_ancestor(wanted).is_some();
        if self.types.same(from, to) || is_assumed || self.are_related(from, to) {
            return self.proved(wanted, TRIVIAL);
        }
        let is_unknown = |ty| matches!(self.types.head(ty), Ty::Meta(_));
        let goals = if !is_unknown(from) && !is_unknown(to) {
            self.coercion_goals(from, to)
        } else if doubt == Doubt::Commit {
            Some(vec![self.types.arena.equality(from, to)])
        } else {
            None
        };
        match goals {
            Some(goals) => {
                self.proofs.set(wanted.proof, TRIVIAL);
                Step::Reduced(self.subgoals(wanted, &goals).0)
            }
            None if [from, to].iter().any(|&ty| self.types.may_change_head(ty)) => Step::Waiting,
            None => Step::Failed(Failure::Missing),
        }
    }

    pub fn coercion(&self, from: Ty<'a>, to: Ty<'a>) -> Ty<'a> {
        self.types.arena.apply(self.environment.theory.declarations.named_type(Known::Coercible.global()), &[from, to])
    }

    fn unwrapped(&self, ty: Ty<'a>) -> Option<Ty<'a>> {
        self.types.unwrap_newtype(ty).filter(|&(constructor, _)| self.is_in_scope(constructor)).map(|(_, inner)| inner)
    }

    fn coercion_goals(&self, from: Ty<'a>, to: Ty<'a>) -> Option<Vec<Ty<'a>>> {
        let types = &self.types;
        match (self.unwrapped(from), self.unwrapped(to)) {
            (None, None) => {}
            (inner_from, inner_to) => {
                return Some(vec![self.coercion(inner_from.unwrap_or(from), inner_to.unwrap_or(to))]);
            }
        }
        match (types.spine(from), types.spine(to)) {
            ((Ty::Con(&con), left), (Ty::Con(&other), right)) if con == other && left.len() == right.len() => {
                let goal =
                    |(index, (&a, &b)): (usize, (&Ty<'a>, &Ty<'a>))| match self.environment.roles().of(con, index) {
                        Role::Phantom => None,
                        Role::Representational => Some(self.coercion(a, b)),
                        Role::Nominal => Some(types.arena.equality(a, b)),
                    };
                Some(left.iter().zip(right).enumerate().filter_map(goal).collect())
            }
            ((Ty::Forall(&a), []), (Ty::Forall(&b), [])) => {
                if a.variables.len() != b.variables.len() || a.context.len() != b.context.len() {
                    return None;
                }
                let rigid = types.rigid_at(u32::MAX, a.variables);
                let (context_a, body_a) = types.open(a, rigid);
                let (context_b, body_b) = types.open(b, rigid);
                let contexts = context_a.iter().zip(context_b).map(|(&a, &b)| types.arena.equality(a, b));
                Some(contexts.chain([self.coercion(body_a, body_b)]).collect())
            }
            ((Ty::Con(_), _), (Ty::Con(_), _)) => None,
            _ => self.by_concrete_relative(from, to).or_else(|| {
                // Nothing is known of the role of a variable's argument.
                let (Ty::App(a), Ty::App(b)) = (types.view(from), types.view(to)) else { return None };
                Some(vec![self.coercion(a.0, b.0), types.arena.equality(a.1, b.1)])
            }),
        }
    }

    /// Replaces a variable by a type with a constructor that it is given to be coercible to.
    fn by_concrete_relative(&self, from: Ty<'a>, to: Ty<'a>) -> Option<Vec<Ty<'a>>> {
        let is_concrete = |&ty: &Ty<'a>| matches!(self.types.head(ty), Ty::Con(_));
        let concrete = |ty| if is_concrete(&ty) { None } else { self.relatives(ty).into_iter().find(is_concrete) };
        match (concrete(from), concrete(to)) {
            (None, None) => None,
            (new_from, new_to) => Some(vec![self.coercion(new_from.unwrap_or(from), new_to.unwrap_or(to))]),
        }
    }

    fn are_related(&self, from: Ty<'a>, to: Ty<'a>) -> bool {
        self.relatives(from).into_iter().any(|ty| self.types.same(ty, to))
    }

    /// The types that givens link to this one, in either direction and in any number of steps.
    fn relatives(&self, ty: Ty<'a>) -> Vec<Ty<'a>> {
        let innermost = |ty| std::iter::successors(Some(ty), |&ty| self.unwrapped(ty)).take(MOST_RELATIVES).last();
        let mut links = Vec::new();
        for (given, _) in enclosing(self.facts).flat_map(|facts| facts.classes) {
            if let (true, &[a, b]) = (given.class == Known::Coercible.global(), given.arguments) {
                let (inner_a, inner_b) = (innermost(a).unwrap_or(a), innermost(b).unwrap_or(b));
                links.extend([(a, b), (b, a), (inner_a, inner_b), (inner_b, inner_a)]);
            }
        }
        let mut relatives = vec![ty];
        let mut next = 0;
        while next < relatives.len().min(MOST_RELATIVES) {
            for &(a, b) in &links {
                if self.types.same(a, relatives[next]) && !relatives.iter().any(|&known| self.types.same(known, b)) {
                    relatives.push(b);
                }
            }
            next += 1;
        }
        relatives
    }
}
