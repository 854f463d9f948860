//! The places where constraints are given, and all that follows from those.

use crate::constraint::{ProofId, ScopeId};
use crate::ty::{Predicate, Scheme, Ty};
use crate::unify::Refinement;
use naira_core::expr::Local;

/// A constraint that holds, and why.
pub type Given<'a> = (Ty<'a>, ProofId);

pub struct Scope<'a> {
    pub parent: Option<ScopeId>,
    /// That of the rigid variables that are bound with it.
    pub level: u32,
    /// As the source has them.
    pub givens: Vec<Given<'a>>,
    pub parameters: Vec<Local>,
    /// The head of the instance whose superclasses are being proved here. It gives none of them.
    pub unfinished: Option<Predicate<'a>>,
    /// Worked out on demand, and again whenever that could give more.
    pub facts: Option<&'a Facts<'a>>,
}

/// A given `forall a. C a => D (f a)`, which is used as an instance is.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    /// Its body is the head, or an ancestor of it.
    pub scheme: Scheme<'a>,
    pub proof: ProofId,
    /// The superclasses that lead from the head to that ancestor.
    pub path: &'a [u32],
}

/// What follows from the givens of one scope, in the light of those around it.
pub struct Facts<'a> {
    pub scope: ScopeId,
    /// Those of the nearest enclosing scope that has givens.
    pub parent: Option<&'a Facts<'a>>,
    /// Closed under superclasses, with the shortest proofs first.
    pub classes: &'a [(Predicate<'a>, ProofId)],
    pub rules: &'a [Rule<'a>],
    /// The givens, of this and all enclosing scopes, that are of no known form. A later match may reveal it.
    pub stuck: &'a [Given<'a>],
    pub refinement: Option<&'a Refinement<'a>>,
    /// The facts are out of date once one of these is solved, or the scope has more givens than it had.
    pub unknowns: &'a [u32],
    pub given_count: usize,
}

/// The facts of a scope and of those around it, innermost first.
pub fn enclosing<'a>(facts: Option<&'a Facts<'a>>) -> impl Iterator<Item = &'a Facts<'a>> {
    std::iter::successors(facts, |facts| facts.parent)
}
