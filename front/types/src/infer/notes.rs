//! Notes taken during inference, which become `Evidence` once every constraint is proved.

use super::levity::LevityNotes;
use crate::constraint::{ProofId, ScopeId};
use crate::environment::number_type;
use crate::evidence::{Evidence, Node, Number};
use crate::solve::Solver;
use crate::ty::Ty;
use naira_core::Symbol;
use naira_core::expr::Dict;
use std::ops::Range;

pub struct NumberNote<'a> {
    pub node: Node,
    pub ty: Ty<'a>,
    /// Where the literal is, since a match there may have refined its type.
    pub scope: ScopeId,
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
    /// The patterns, local functions and expressions that give an equality to the code under them.
    pub refining: Vec<Node>,
    /// Present in a program that has unlifted types.
    pub levity: Option<LevityNotes<'a>>,
}

impl<'a> Notes<'a> {
    pub fn new(has_unlifted_types: bool) -> Self {
        Notes { levity: has_unlifted_types.then(LevityNotes::default), ..Notes::default() }
    }

    /// Notes the type of an expression or a pattern.
    pub fn typed(&mut self, node: Node, ty: Ty<'a>) {
        if let Some(levity) = &mut self.levity {
            levity.nodes.push((node, ty));
        }
    }

    pub fn pass(&mut self, node: Node, proofs: Range<ProofId>) {
        if !proofs.is_empty() {
            self.arguments.push((node, proofs));
        }
    }

    /// `owner` is a name for what was checked, unique in the program.
    pub fn evidence(&self, solver: &mut Solver<'a>, owner: Symbol) -> Evidence<'static> {
        let mut known_numbers = Vec::with_capacity(self.numbers.len());
        for note in &self.numbers {
            solver.focus(note.scope);
            known_numbers.push(number_type(solver.types.view(note.ty)));
        }
        let mut dictionaries = solver.dictionaries(owner);
        let mut evidence = Evidence::default();
        for (node, proofs) in &self.arguments {
            evidence.arguments.insert(*node, dictionaries.of_all(proofs.clone()));
        }
        for &(node, scope) in &self.recursive_uses {
            // A variable that is bound to an overloaded field has dictionaries of its own, after the group's.
            let group = solver.parameters(scope).iter().copied().map(Dict::Local);
            evidence.arguments.entry(node).or_default().splice(0..0, group);
        }
        for &(node, scope) in &self.parameters {
            evidence.parameters.insert(node, solver.parameters(scope).to_vec());
        }
        for (note, known) in self.numbers.iter().zip(known_numbers) {
            let number = known.map(Number::Known).unwrap_or_else(|| {
                let (conversion, equality) = note.proofs.expect("a literal of any other type wants its class");
                Number::Overloaded {
                    conversion: dictionaries.of(conversion),
                    equality: equality.map(|it| dictionaries.of(it)),
                }
            });
            evidence.numbers.insert(note.node, number);
        }
        for &(node, proof) in &self.monads {
            evidence.monads.insert(node, dictionaries.of(proof));
        }
        evidence.refining.extend(&self.refining);
        evidence
    }
}
