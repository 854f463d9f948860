//! Notes taken during inference, which become `Evidence` once every constraint is proved.

use super::Checker;
use crate::evidence::{Evidence, Node, Number};
use crate::solve::{ProofId, ScopeId};
use crate::ty::Ty;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::Dict;
use std::ops::Range;
use std::sync::Arc;

pub struct NumberNote<'a> {
    pub node: Node,
    pub ty: Ty<'a>,
    /// Those of the conversion and of equality; none if the type was known from the start to need none.
    pub proofs: Option<(ProofId, Option<ProofId>)>,
}

#[derive(Default)]
pub struct Notes<'a> {
    pub arguments: Vec<(Node, Range<ProofId>)>,
    pub parameters: Vec<(Node, ScopeId)>,
    /// Uses of a variable within its own inferred group.
    pub recursive_uses: Vec<(Node, ScopeId)>,
    pub numbers: Vec<NumberNote<'a>>,
    pub monads: Vec<(Node, ProofId)>,
}

impl Notes<'_> {
    pub fn pass(&mut self, node: Node, proofs: Range<ProofId>) {
        if !proofs.is_empty() {
            self.arguments.push((node, proofs));
        }
    }
}

impl Checker<'_> {
    /// Solves what is left, and gives the evidence for everything that was checked. No two checkers may conclude
    /// different things under one name.
    pub fn conclude(&mut self, name: Symbol) -> Result<Arc<Evidence<'static>>, Vec<Diagnostic>> {
        self.solve_all();
        if !self.errors.is_empty() {
            return Err(std::mem::take(&mut self.errors));
        }
        let (notes, constraints) = (&self.notes, &self.constraints);
        constraints.knot_instances(name).for_each(|(name, knot)| self.environment.add_knot(name, knot));
        let dictionary = |proof| constraints.dictionary(proof, name);
        let number = |note: &NumberNote<'_>, known| match (known, note.proofs) {
            (Some(known), _) => Number::Known(known),
            (None, proofs) => {
                let (conversion, equality) = proofs.expect("a literal of any other type wants its class");
                Number::Overloaded { conversion: dictionary(conversion), equality: equality.map(dictionary) }
            }
        };
        let mut evidence = Evidence::default();
        for (node, proofs) in &notes.arguments {
            evidence.arguments.insert(*node, proofs.clone().map(dictionary).collect());
        }
        for &(node, scope) in &notes.recursive_uses {
            // A variable that is bound to an overloaded field has dictionaries of its own, after the group's.
            let group = constraints.parameters(scope).iter().copied().map(Dict::Local);
            evidence.arguments.entry(node).or_default().splice(0..0, group);
        }
        for &(node, scope) in &notes.parameters {
            evidence.parameters.insert(node, constraints.parameters(scope).to_vec());
        }
        for note in &notes.numbers {
            evidence.numbers.insert(note.node, number(note, self.environment.number_type(self.types.view(note.ty))));
        }
        evidence.monads.extend(notes.monads.iter().map(|&(node, proof)| (node, dictionary(proof))));
        Ok(Arc::new(evidence))
    }
}
