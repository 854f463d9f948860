//! Works out what follows from the givens of a scope.
//!
//! ```text
//! given   Ord a, xs ~ (b : bs), All Show xs
//! facts   Ord a, Eq a, Show b;   xs -> b : bs;   stuck: All Show bs
//! ```

use super::proof::Proof;
use super::scope::{Facts, Given, Rule};
use super::solver::{MOST_SUPERCLASSES, Solver};
use crate::constraint::{Form, ProofId, ScopeId};
use crate::ty::{Predicate, Scheme};
use crate::unify::Fit;
use naira_resolve::known::Known;
use std::collections::VecDeque;

/// The facts of one scope, as they are gathered.
#[derive(Default)]
struct Gathered<'a> {
    classes: Vec<(Predicate<'a>, ProofId)>,
    rules: Vec<Rule<'a>>,
    stuck: Vec<Given<'a>>,
    unknowns: Vec<u32>,
    /// Taken first in, first out, so that a constraint gets its shortest proof.
    pending: VecDeque<Given<'a>>,
}

impl<'a> Solver<'a> {
    /// Makes the givens of a scope the ones in force, for types and for solving.
    pub fn focus(&mut self, scope: ScopeId) {
        self.types.reset_steps();
        self.facts = self.facts_of(scope);
        self.types.refinement = self.facts.and_then(|facts| facts.refinement);
    }

    fn facts_of(&mut self, id: ScopeId) -> Option<&'a Facts<'a>> {
        let parent = self.scopes[id].parent.and_then(|parent| self.facts_of(parent));
        let scope = &self.scopes[id];
        if scope.givens.is_empty() {
            return parent;
        }
        let is_current = |facts: &&Facts<'a>| {
            facts.parent.map(std::ptr::from_ref) == parent.map(std::ptr::from_ref)
                && facts.given_count == scope.givens.len()
                && !facts.unknowns.iter().any(|&meta| self.types.is_solved(meta))
        };
        let facts = scope.facts.filter(is_current).unwrap_or_else(|| self.gather(id, parent));
        self.scopes[id].facts = Some(facts);
        Some(facts)
    }

    fn gather(&mut self, scope: ScopeId, parent: Option<&'a Facts<'a>>) -> &'a Facts<'a> {
        self.types.refinement = parent.and_then(|facts| facts.refinement);
        let mut gathered = Gathered::default();
        gathered.stuck.extend(parent.map_or(&[][..], |facts| facts.stuck));
        gathered.pending.extend(&self.scopes[scope].givens);
        let mut budget = gathered.pending.len() + gathered.stuck.len() + MOST_SUPERCLASSES;
        while !gathered.pending.is_empty() && budget > 0 {
            let before = self.types.refinement.map(std::ptr::from_ref);
            while budget > 0
                && let Some(given) = gathered.pending.pop_front()
            {
                self.take_in(scope, given, &mut gathered);
                budget -= 1;
            }
            if self.types.refinement.map(std::ptr::from_ref) != before {
                gathered.pending.extend(gathered.stuck.drain(..));
            }
        }
        if !gathered.unknowns.is_empty() {
            self.types.refine(|given| given.incomplete = true);
        }
        let arena = self.types.arena;
        arena.alloc(Facts {
            scope,
            parent,
            classes: arena.slice(gathered.classes),
            rules: arena.slice(gathered.rules),
            stuck: arena.slice(gathered.stuck),
            refinement: self.types.refinement,
            unknowns: arena.slice(gathered.unknowns),
            given_count: self.scopes[scope].givens.len(),
        })
    }

    fn take_in(&mut self, scope: ScopeId, (constraint, proof): Given<'a>, gathered: &mut Gathered<'a>) {
        let members = match Form::of(constraint, &self.types) {
            Form::Equality(left, right) => {
                if !self.types.same(left, right) {
                    gathered.unknowns.extend(self.types.unknowns(&[left, right]));
                    self.types.assume(left, right, self.scopes[scope].level);
                }
                return;
            }
            Form::Stuck => {
                gathered.unknowns.extend(self.types.unknowns(&[self.types.head(constraint)]));
                return gathered.stuck.push((constraint, proof));
            }
            Form::Quantified(scheme) => return self.add_rules(Rule { scheme, proof, path: &[] }, gathered),
            Form::Tuple(members) => members,
            Form::Class(predicate) => {
                let is_same = |other: Predicate<'a>| {
                    other.class == predicate.class
                        && self.types.compare(other.arguments, predicate.arguments) == Fit::Yes
                };
                if gathered.classes.iter().any(|&(known, _)| is_same(known)) {
                    return;
                }
                gathered.classes.push((predicate, proof));
                if let (true, &[ty, kind]) = (predicate.class == Known::HasKind.global(), predicate.arguments) {
                    let arena = self.types.arena;
                    gathered.pending.push_back((arena.equality(arena.kind_of(ty), kind), proof));
                }
                if self.scopes[scope].unfinished.is_some_and(is_same) {
                    return;
                }
                self.environment.superclasses(predicate, &self.types)
            }
        };
        for (&member, index) in members.iter().zip(0..) {
            gathered.pending.push_back((member, self.proofs.add(Proof::Superclass(proof, index))));
        }
    }

    /// Adds the rule, and one for each ancestor of its head.
    fn add_rules(&self, rule: Rule<'a>, gathered: &mut Gathered<'a>) {
        let first = gathered.rules.len();
        gathered.rules.push(rule);
        let mut next = first;
        while next < gathered.rules.len().min(first + MOST_SUPERCLASSES) {
            let rule = gathered.rules[next];
            let members = match Form::of(rule.scheme.body, &self.types) {
                Form::Class(predicate) => self.environment.superclasses(predicate, &self.types),
                Form::Tuple(members) => members,
                _ => &[],
            };
            for (&body, index) in members.iter().zip(0..) {
                let path = self.types.arena.joined(rule.path, &[index]);
                gathered.rules.push(Rule { scheme: Scheme { body, ..rule.scheme }, path, ..rule });
            }
            next += 1;
        }
        gathered.rules.sort_by_key(|rule| rule.path.len());
    }
}
