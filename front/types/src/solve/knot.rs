//! Proofs that need themselves, as that of `Show (Fix Maybe)` does.
//!
//! A `Dict` is a tree, so such a proof becomes an instance of its own, which its parts can name. That instance's
//! context is the dictionary parameters that the proof uses. Its superclasses are proved afresh and not selected from
//! the proof, since the optimiser works selections out, and would go round the cycle for ever.

use super::{Constraints, Proof, ProofId, Wanted};
use crate::infer::Checker;
use crate::ty::Predicate;
use naira_core::Symbol;
use naira_core::expr::{Dict, Local};
use naira_resolve::tree::Global;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Only this many of a constraint's outermost ancestors are remembered, so that a deep proof stays linear.
const MOST_ANCESTORS: u32 = 32;

/// A constraint that an instance has reduced to others.
#[derive(Clone, Copy)]
pub(super) struct Ancestor<'a> {
    predicate: Predicate<'a>,
    proof: ProofId,
    parent: Option<&'a Ancestor<'a>>,
}

/// A proof that some part of itself refers to.
pub(super) struct Knot {
    class: Global,
    superclasses: Range<ProofId>,
}

/// The instance that a knot becomes.
#[derive(Clone)]
pub struct KnotInstance {
    pub class: Global,
    pub context: Vec<Local>,
    pub superclasses: Vec<Dict>,
    /// Where its methods come from.
    pub dictionary: Dict,
}

impl<'a> Checker<'a> {
    /// The innermost ancestor of the constraints that an instance reduces this one to.
    pub(super) fn ancestor_below(&self, wanted: &Wanted<'a>) -> Option<&'a Ancestor<'a>> {
        if wanted.depth >= MOST_ANCESTORS {
            return wanted.parent;
        }
        Some(self.types.arena.alloc(Ancestor {
            predicate: wanted.predicate,
            proof: wanted.proof,
            parent: wanted.parent,
        }))
    }

    /// The proof of an ancestor that is the same constraint.
    pub(super) fn same_ancestor(&self, wanted: &Wanted<'a>) -> Option<ProofId> {
        let mut ancestors = std::iter::successors(wanted.parent, |ancestor| ancestor.parent);
        Some(ancestors.find(|ancestor| self.types.same_predicate(ancestor.predicate, wanted.predicate))?.proof)
    }

    pub(super) fn tie_knot(&mut self, wanted: &Wanted<'a>, ancestor: ProofId, work: &mut Vec<Wanted<'a>>) {
        self.constraints.proofs[wanted.proof] = Proof::Knot(ancestor);
        if self.constraints.knots.contains_key(&ancestor) {
            return;
        }
        let first = self.constraints.proofs.len();
        for predicate in self.superclasses(wanted.predicate) {
            work.push(Wanted { predicate, proof: self.constraints.add_proof(Proof::Pending), ..*wanted });
        }
        let superclasses = first..self.constraints.proofs.len();
        self.constraints.knots.insert(ancestor, Knot { class: wanted.predicate.class, superclasses });
    }
}

impl Constraints<'_> {
    /// Each with its name. One that was left unfinished, in trying a default type, is left out.
    pub fn knot_instances(&self, owner: Symbol) -> impl Iterator<Item = (Symbol, KnotInstance)> {
        self.knots.iter().filter_map(move |(&proof, knot)| {
            let context = self.knot_context(proof)?;
            let superclasses = knot.superclasses.clone().map(|each| self.dictionary(each, owner)).collect();
            let instance =
                KnotInstance { class: knot.class, context, superclasses, dictionary: self.dictionary(proof, owner) };
            Some((knot_name(owner, proof), instance))
        })
    }

    pub(super) fn knot_dictionary(&self, knot: ProofId, owner: Symbol) -> Dict {
        let context = self.knot_context(knot).expect("a constraint that stays unsolved is an error");
        Dict::Instance(knot_name(owner, knot), context.into_iter().map(Dict::Local).collect())
    }

    /// The parameters that a knot uses, if it is finished.
    fn knot_context(&self, knot: ProofId) -> Option<Vec<Local>> {
        let (mut context, mut seen) = (Vec::new(), FxHashSet::default());
        let parts = |knot: ProofId| self.knots[&knot].superclasses.clone().chain([knot]);
        let mut pending: Vec<ProofId> = parts(knot).collect();
        while let Some(proof) = pending.pop() {
            match &self.proofs[proof] {
                _ if !seen.insert(proof) => {}
                Proof::Pending => return None,
                Proof::Parameter(local) => context.push(*local),
                Proof::Same(other) | Proof::Superclass(other, _) => pending.push(*other),
                Proof::Instance(_, arguments) => pending.extend(arguments.clone()),
                Proof::Knot(other) => pending.extend(parts(*other)),
            }
        }
        Some(context)
    }
}

fn knot_name(owner: Symbol, proof: ProofId) -> Symbol {
    format!("{owner}:knot{proof}").into()
}
