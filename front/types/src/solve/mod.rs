//! Class constraints: what is wanted, what is given, and the proofs that become dictionaries.
//!
//! A wanted constraint remembers the scope in which it arose, and its dictionary is passed at that very place. So it
//! can wait, however far out, until its types are known. It is only solved where a binding is generalised, and at
//! the end of a top-level definition.

mod default;
mod improve;
mod knot;
mod search;

pub use knot::KnotInstance;

use crate::evidence::FIRST_DICTIONARY_ID;
use crate::infer::Checker;
use crate::ty::{Predicate, Ty};
use knot::{Ancestor, Knot};
use naira_core::Symbol;
use naira_core::expr::{Dict, Local};
use naira_core::span::Span;
use rustc_hash::FxHashMap;
use std::ops::Range;

pub type ProofId = usize;
pub type ScopeId = usize;

#[derive(Clone)]
enum Proof {
    Pending,
    Parameter(Local),
    Same(ProofId),
    Instance(Symbol, Range<ProofId>),
    Superclass(ProofId, u32),
    /// The same as a proof that this one is part of.
    Knot(ProofId),
}

/// Why a constraint is wanted.
#[derive(Clone, Copy)]
pub enum Cause<'a> {
    /// Of this variable or constructor.
    Use(Symbol),
    Literal,
    Do,
    FailablePattern,
    /// It looks inside an overloaded value.
    Pattern,
    Annotation,
    /// Of this instance.
    Superclass(Predicate<'a>),
    Deriving(Predicate<'a>),
}

#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub predicate: Predicate<'a>,
    /// The constraint that the source asked for, which instances reduced to this one.
    pub root: Predicate<'a>,
    pub span: Span,
    pub cause: Cause<'a>,
    proof: ProofId,
    scope: ScopeId,
    level: u32,
    parent: Option<&'a Ancestor<'a>>,
    /// How many instances lie between it and its root.
    depth: u32,
    /// The greatest depth that its proof may reach. See `search::DEPTH_LIMIT`.
    limit: u32,
}

struct Scope<'a> {
    parent: Option<ScopeId>,
    /// Closed under superclasses.
    givens: Vec<(Predicate<'a>, ProofId)>,
    parameters: Vec<Local>,
}

#[derive(Default)]
pub struct Constraints<'a> {
    /// In order of arising, so those of one binding are a suffix.
    pub wanted: Vec<Wanted<'a>>,
    pub scope: Option<ScopeId>,
    scopes: Vec<Scope<'a>>,
    proofs: Vec<Proof>,
    knots: FxHashMap<ProofId, Knot>,
}

impl Constraints<'_> {
    /// Enters a scope in which nothing more is given yet.
    pub fn open_scope(&mut self) -> ScopeId {
        self.scopes.push(Scope { parent: self.scope, givens: Vec::new(), parameters: Vec::new() });
        *self.scope.insert(self.scopes.len() - 1)
    }

    pub fn parameters(&self, scope: ScopeId) -> &[Local] {
        &self.scopes[scope].parameters
    }

    /// `owner` is a name for what was checked, unique in the program.
    pub fn dictionary(&self, proof: ProofId, owner: Symbol) -> Dict {
        match &self.proofs[proof] {
            Proof::Pending => unreachable!("a constraint that stays unsolved is an error"),
            Proof::Parameter(local) => Dict::Local(*local),
            Proof::Same(other) => self.dictionary(*other, owner),
            Proof::Instance(name, context) => {
                Dict::Instance(*name, context.clone().map(|p| self.dictionary(p, owner)).collect())
            }
            Proof::Superclass(of, index) => Dict::Superclass(Box::new(self.dictionary(*of, owner)), *index),
            Proof::Knot(knot) => self.knot_dictionary(*knot, owner),
        }
    }

    fn add_proof(&mut self, proof: Proof) -> ProofId {
        self.proofs.push(proof);
        self.proofs.len() - 1
    }
}

impl<'a> Checker<'a> {
    pub fn want(&mut self, predicate: Predicate<'a>, span: Span, cause: Cause<'a>) -> ProofId {
        let constraints = &mut self.constraints;
        let proof = constraints.add_proof(Proof::Pending);
        let scope = constraints.scope.unwrap_or_else(|| constraints.open_scope());
        let level = self.types.level;
        let (root, parent, depth, limit) = (predicate, None, 0, search::DEPTH_LIMIT);
        constraints.wanted.push(Wanted { predicate, root, span, cause, proof, scope, level, parent, depth, limit });
        proof
    }

    pub fn want_all(&mut self, context: &[Predicate<'a>], span: Span, cause: Cause<'a>) -> Range<ProofId> {
        let first = self.constraints.proofs.len();
        for &predicate in context {
            self.want(predicate, span, cause);
        }
        first..first + context.len()
    }

    /// Gives the scope one dictionary parameter for each predicate.
    pub fn assume(&mut self, scope: ScopeId, context: &[Predicate<'a>]) {
        for &predicate in context {
            let id = FIRST_DICTIONARY_ID + self.constraints.proofs.len() as u32;
            let local = Local { id, name: predicate.class.name };
            let proof = self.constraints.add_proof(Proof::Parameter(local));
            self.constraints.scopes[scope].parameters.push(local);
            self.give(scope, predicate, proof);
        }
    }

    pub fn give(&mut self, scope: ScopeId, predicate: Predicate<'a>, proof: ProofId) {
        let givens = &mut self.constraints.scopes[scope].givens;
        if givens.iter().any(|&(given, _)| self.types.same_predicate(given, predicate)) {
            return;
        }
        givens.push((predicate, proof));
        for (superclass, index) in self.superclasses(predicate).into_iter().zip(0..) {
            let selected = self.constraints.add_proof(Proof::Superclass(proof, index));
            self.give(scope, superclass, selected);
        }
    }

    pub fn superclasses(&self, predicate: Predicate<'a>) -> Vec<Predicate<'a>> {
        let Some(class) = self.environment.classes.get(&predicate.class) else { return Vec::new() };
        let instance = |&up| self.types.substitute_predicate(up, class.variables, predicate.arguments);
        class.superclasses.iter().map(instance).collect()
    }

    /// Once a scope is complete and gives nothing, moves its constraints to its parent and merges the repeats among
    /// them. Otherwise each would be looked at again by every binding around it.
    pub fn float_out(&mut self, scope: ScopeId, first: usize) {
        let Scope { parent: Some(parent), ref givens, .. } = self.constraints.scopes[scope] else { return };
        if !givens.is_empty() {
            return;
        }
        let mut seen = FxHashMap::default();
        for mut wanted in self.constraints.wanted.split_off(first) {
            if wanted.scope == scope
                && let &[only] = wanted.predicate.arguments
                && let Ty::Meta(meta) = self.types.view(only)
            {
                wanted.scope = parent;
                let earlier = *seen.entry((wanted.predicate.class, meta)).or_insert(wanted.proof);
                if earlier != wanted.proof {
                    self.constraints.proofs[wanted.proof] = Proof::Same(earlier);
                    continue;
                }
            }
            self.constraints.wanted.push(wanted);
        }
    }

    /// The predicates without repeats, and without those that another has as a superclass.
    pub fn minimise(&self, predicates: impl IntoIterator<Item = Predicate<'a>>) -> Vec<Predicate<'a>> {
        let holds = |list: &[Predicate<'a>], it| list.iter().any(|&other| self.types.same_predicate(other, it));
        let (mut kept, mut implied) = (Vec::new(), Vec::new());
        for predicate in predicates {
            if holds(&kept, predicate) || holds(&implied, predicate) {
                continue;
            }
            kept.push(predicate);
            let mut ancestors = self.superclasses(predicate);
            while let Some(ancestor) = ancestors.pop() {
                if !holds(&implied, ancestor) {
                    implied.push(ancestor);
                    ancestors.extend(self.superclasses(ancestor));
                }
            }
        }
        kept.retain(|&predicate| !holds(&implied, predicate));
        kept
    }

    /// What is given where the constraint arose, innermost first.
    fn givens(&self, wanted: &Wanted<'a>) -> impl Iterator<Item = (Predicate<'a>, ProofId)> {
        let scopes = &self.constraints.scopes;
        let class = wanted.predicate.class;
        std::iter::successors(Some(wanted.scope), |&scope| scopes[scope].parent)
            .flat_map(|scope| scopes[scope].givens.iter().copied())
            .filter(move |(given, _)| given.class == class)
    }
}
