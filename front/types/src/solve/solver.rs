//! The state of solving, and how constraints enter it.

use super::proof::{Dictionaries, Proof, Proofs};
use super::scope::{Facts, Scope};
use crate::constraint::{Ancestor, Cause, Expectation, Form, ProofId, ScopeId, Subject, Wanted};
use crate::environment::{Environment, InstanceEntry};
use crate::report::Reporter;
use crate::ty::{Arena, Predicate, Ty, Variable};
use crate::unify::{Clash, Unifier};
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::Local;
use naira_core::span::Span;
use naira_resolve::tree::{Global, Module, TypeCon};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// How many instances deep a proof may be, beyond the size of the constraint that it proves. That size is taken
/// once, at this depth, since a functional dependency can make the types grow with every step.
pub(super) const DEPTH_LIMIT: u32 = 200;
/// Only this many of a constraint's outermost ancestors are remembered, so that a deep proof stays linear.
const MOST_ANCESTORS: u32 = 32;
/// How many ancestors of one constraint are looked at. With `UndecidableSuperClasses` they need not end.
pub(super) const MOST_SUPERCLASSES: usize = 1000;

/// What to do when an instance matches, but a given or a more specific instance might yet do so.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    Wait,
    Commit,
}

/// Why a constraint cannot be proved.
#[derive(Clone, Copy)]
pub(super) enum Failure<'a> {
    Missing,
    Unequal(Clash<'a>),
    Overlap([&'a InstanceEntry<'a>; 2]),
    Runaway,
}

/// What one look at a wanted constraint achieves.
pub(super) enum Step<'a> {
    /// It has a proof, once these are proved too.
    Reduced(Vec<Wanted<'a>>),
    /// Its types are not known well enough.
    Waiting,
    Failed(Failure<'a>),
}

pub struct Solver<'a> {
    pub environment: &'a Environment<'a>,
    pub module: &'a Module,
    pub types: Unifier<'a>,
    pub errors: Vec<Diagnostic>,
    /// In order of arising, so those of one binding are a suffix.
    pub wanted: Vec<Wanted<'a>>,
    /// Where new constraints arise.
    pub scope: ScopeId,
    pub(super) scopes: Vec<Scope<'a>>,
    /// Those of the scope whose constraint is being solved.
    pub(super) facts: Option<&'a Facts<'a>>,
    pub(super) proofs: Proofs,
    /// While a group is generalised, its scope. It takes as parameters the implicit parameters from outside that.
    pub generalising: ScopeId,
    /// While the context of a derived instance is inferred, the instance's variables.
    pub(super) deriving: Option<&'a [&'a Variable]>,
}

impl<'a> Solver<'a> {
    pub fn new(environment: &'a Environment<'a>, module: &'a Module, arena: Arena<'a>) -> Self {
        let mut solver = Solver {
            environment,
            module,
            types: Unifier::new(&environment.theory, arena),
            errors: Vec::new(),
            wanted: Vec::new(),
            scope: 0,
            scopes: Vec::new(),
            facts: None,
            proofs: Proofs::default(),
            generalising: 0,
            deriving: None,
        };
        solver.add_scope(None, 0);
        solver
    }

    pub fn reporter(&self) -> Reporter<'_, 'a> {
        Reporter { environment: self.environment, types: &self.types }
    }

    /// `owner` is a name for what was checked, unique in the program.
    pub fn dictionaries(&self, owner: Symbol) -> Dictionaries<'_> {
        Dictionaries::new(&self.proofs, self.environment, owner)
    }

    pub(super) fn add_scope(&mut self, parent: Option<ScopeId>, level: u32) -> ScopeId {
        self.scopes.push(Scope {
            parent,
            level,
            givens: Vec::new(),
            parameters: Vec::new(),
            unfinished: None,
            facts: None,
        });
        self.scopes.len() - 1
    }

    /// Enters a scope in which nothing more is given yet.
    pub fn open_scope(&mut self) -> ScopeId {
        self.scope = self.add_scope(Some(self.scope), self.types.level);
        self.scope
    }

    /// The same, for proving the superclasses of an instance. They may not come from the instance itself, even if its
    /// context leads back to it.
    pub fn open_scope_for_superclasses(&mut self, head: Predicate<'a>) -> ScopeId {
        let scope = self.open_scope();
        self.scopes[scope].unfinished = Some(head);
        scope
    }

    pub fn parameters(&self, scope: ScopeId) -> &[Local] {
        &self.scopes[scope].parameters
    }

    /// Gives the scope one dictionary parameter for each constraint, and returns their proofs.
    pub fn assume(&mut self, scope: ScopeId, context: &[Ty<'a>]) -> Vec<ProofId> {
        let mut proofs = Vec::with_capacity(context.len());
        for &constraint in context {
            let name = if let Ty::Con(TypeCon::Named(class)) = self.types.head(constraint) {
                class.name
            } else {
                "given".into()
            };
            let (local, proof) = self.proofs.parameter(name);
            self.scopes[scope].parameters.push(local);
            self.give(scope, constraint, proof);
            proofs.push(proof);
        }
        proofs
    }

    pub fn give(&mut self, scope: ScopeId, constraint: Ty<'a>, proof: ProofId) {
        self.scopes[scope].givens.push((constraint, proof));
    }

    /// Gives an equality that has no dictionary.
    pub fn give_equality(&mut self, scope: ScopeId, left: Ty<'a>, right: Ty<'a>) {
        let proof = self.proofs.add(Proof::Pending);
        self.give(scope, self.types.arena.equality(left, right), proof);
    }

    pub fn want(&mut self, constraint: Ty<'a>, span: Span, cause: Cause<'a>) -> ProofId {
        self.want_all(&[constraint], span, cause).start
    }

    pub fn want_all(&mut self, context: &[Ty<'a>], span: Span, cause: Cause<'a>) -> Range<ProofId> {
        let proofs = self.proofs.reserve(context.len());
        for (&constraint, proof) in context.iter().zip(proofs.clone()) {
            self.wanted.push(Wanted {
                constraint,
                root: constraint,
                span,
                cause,
                proof,
                scope: self.scope,
                level: self.types.level,
                parent: None,
                depth: 0,
                allowance: 0,
            });
        }
        proofs
    }

    /// Unifies, and reports a failure. What cannot be decided yet becomes wanted.
    pub fn expect(&mut self, span: Span, subject: Subject, expected: Ty<'a>, found: Ty<'a>) {
        self.types.reset_steps();
        let expectation = Expectation { subject, expected, found };
        match self.types.unify(expected, found) {
            Ok(()) => self.want_deferred(span, expectation),
            Err(clash) => {
                self.types.deferred.clear();
                self.errors.push(self.reporter().mismatch(span, expectation, clash));
            }
        }
    }

    /// The argument and result of a type that is a function, or can be made one.
    pub fn split_function(&mut self, span: Span, subject: Subject, ty: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
        let (argument, result) = self.types.split_function(ty)?;
        if !self.types.deferred.is_empty() {
            let found = self.types.arena.function(argument, result);
            self.want_deferred(span, Expectation { subject, expected: ty, found });
        }
        Some((argument, result))
    }

    fn want_deferred(&mut self, span: Span, expectation: Expectation<'a>) {
        if self.types.deferred.is_empty() {
            return;
        }
        let arena = self.types.arena;
        let cause = Cause::Expectation(arena.alloc(expectation));
        for (left, right) in std::mem::take(&mut self.types.deferred) {
            self.want(arena.equality(left, right), span, cause);
        }
    }

    /// The constraints that `wanted` reduces to, with the places for their proofs.
    pub(super) fn subgoals(&mut self, wanted: &Wanted<'a>, context: &[Ty<'a>]) -> (Vec<Wanted<'a>>, Range<ProofId>) {
        let proofs = self.proofs.reserve(context.len());
        let mut template = Wanted { depth: wanted.depth + 1, ..*wanted };
        if wanted.depth < MOST_ANCESTORS && !context.is_empty() {
            let ancestor = Ancestor { constraint: wanted.constraint, proof: wanted.proof, parent: wanted.parent };
            template.parent = Some(self.types.arena.alloc(ancestor));
        }
        if wanted.depth == DEPTH_LIMIT {
            self.types.visit_all(&[wanted.root, wanted.constraint], &mut |_| template.allowance += 1);
        }
        let each = context.iter().zip(proofs.clone());
        (each.map(|(&constraint, proof)| Wanted { constraint, proof, ..template }).collect(), proofs)
    }

    pub(super) fn proved(&mut self, wanted: &Wanted<'a>, proof: Proof) -> Step<'a> {
        self.proofs.set(wanted.proof, proof);
        Step::Reduced(Vec::new())
    }

    /// The proof of an ancestor that is the same constraint.
    pub(super) fn same_ancestor(&self, wanted: &Wanted<'a>) -> Option<ProofId> {
        let mut ancestors = std::iter::successors(wanted.parent, |ancestor| ancestor.parent);
        Some(ancestors.find(|ancestor| self.types.same(ancestor.constraint, wanted.constraint))?.proof)
    }

    /// The class and the unknown, of a constraint such as `Num t0`.
    pub(super) fn class_of_unknown(&self, constraint: Ty<'a>) -> Option<(Global, u32)> {
        let Ty::App(&(class, argument)) = self.types.view(constraint) else { return None };
        match (self.types.view(class), self.types.view(argument)) {
            (Ty::Con(&TypeCon::Named(class)), Ty::Meta(meta)) => Some((class, meta)),
            _ => None,
        }
    }

    /// Once a scope is complete and gives nothing, moves its constraints to its parent and merges the repeats among
    /// them. Otherwise each would be looked at again by every binding around it.
    pub fn float_out(&mut self, scope: ScopeId, first: usize) {
        let Scope { parent: Some(parent), ref givens, .. } = self.scopes[scope] else { return };
        if !givens.is_empty() {
            return;
        }
        let mut seen = FxHashMap::default();
        for mut wanted in self.wanted.split_off(first) {
            if wanted.scope == scope
                && let Some(key) = self.class_of_unknown(wanted.constraint)
            {
                wanted.scope = parent;
                let earlier = *seen.entry(key).or_insert(wanted.proof);
                if earlier != wanted.proof {
                    self.proofs.set(wanted.proof, Proof::Same(earlier));
                    continue;
                }
            }
            self.wanted.push(wanted);
        }
    }

    /// All the superclasses of a constraint, however indirect.
    pub(super) fn ancestors(&self, constraint: Ty<'a>) -> Vec<Ty<'a>> {
        let above = |constraint| match Form::of(constraint, &self.types) {
            Form::Class(predicate) => self.environment.superclasses(predicate, &self.types),
            Form::Tuple(members) => members,
            _ => &[],
        };
        let mut ancestors = above(constraint).to_vec();
        let mut next = 0;
        while next < ancestors.len().min(MOST_SUPERCLASSES) {
            for &superclass in above(ancestors[next]) {
                if !ancestors.iter().any(|&known| self.types.same(known, superclass)) {
                    ancestors.push(superclass);
                }
            }
            next += 1;
        }
        ancestors
    }

    /// The constraints without repeats, and without those that another has as a superclass.
    pub fn minimise(&self, constraints: impl IntoIterator<Item = Ty<'a>>) -> Vec<Ty<'a>> {
        let holds = |list: &[Ty<'a>], it| list.iter().any(|&other| self.types.same(other, it));
        let mut kept = Vec::new();
        let mut implied = Vec::new();
        for constraint in constraints {
            if !holds(&kept, constraint) && !holds(&implied, constraint) {
                let ancestors = self.ancestors(constraint);
                kept.retain(|&earlier| !holds(&ancestors, earlier));
                kept.push(constraint);
                implied.extend(ancestors);
            }
        }
        kept
    }
}
