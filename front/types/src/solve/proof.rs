//! Proofs of constraints, and the dictionaries that they become.
//!
//! A `Dict` is a first-order tree, so two forms of proof become instances of their own. The context of such an instance
//! starts with the dictionary parameters that the proof uses.
//!
//! - A *knot* is a proof that needs itself, as that of `Show (Fix Maybe)` does. Its parts can then name it. Its
//!   superclasses are proved afresh and not selected from the proof, since the optimiser works selections out, and
//!   would go round the cycle for ever.
//! - The proof of `forall a. Eq a => Eq (f a)` is a function on dictionaries. It becomes an instance whose context
//!   ends with `Eq a`, and whose one superclass is the result. It is passed without that end of its context.

use crate::constraint::ProofId;
use crate::environment::Environment;
use crate::evidence::FIRST_DICTIONARY_ID;
use crate::output::{InstanceDefinition, MethodBody};
use naira_core::Symbol;
use naira_core::expr::{Dict, Local};
use naira_resolve::tree::Global;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

#[derive(Clone)]
pub enum Proof {
    Pending,
    Parameter(Local),
    Same(ProofId),
    Instance(Symbol, Range<ProofId>),
    Superclass(ProofId, u32),
    /// Of the members of a tuple. With none it proves an equality, whose dictionary holds nothing.
    Tuple(Range<ProofId>),
    /// The same as a proof that this one is part of.
    Knot(ProofId),
    /// Of a quantified constraint, from these parameters.
    Abstract(Vec<Local>, ProofId),
    /// The use of a quantified constraint.
    Apply(ProofId, Range<ProofId>),
}

pub const TRIVIAL: Proof = Proof::Tuple(0..0);

pub struct Knot {
    pub class: Global,
    pub superclasses: Range<ProofId>,
}

#[derive(Default)]
pub struct Proofs {
    proofs: Vec<Proof>,
    pub knots: FxHashMap<ProofId, Knot>,
}

impl Proofs {
    pub fn add(&mut self, proof: Proof) -> ProofId {
        self.proofs.push(proof);
        self.proofs.len() - 1
    }

    /// Places for that many proofs.
    pub fn reserve(&mut self, count: usize) -> Range<ProofId> {
        let first = self.proofs.len();
        self.proofs.resize(first + count, Proof::Pending);
        first..first + count
    }

    pub fn set(&mut self, id: ProofId, proof: Proof) {
        self.proofs[id] = proof;
    }

    /// A new dictionary parameter, and the proof that is it.
    pub fn parameter(&mut self, name: Symbol) -> (Local, ProofId) {
        let local = Local { id: FIRST_DICTIONARY_ID + self.proofs.len() as u32, name };
        (local, self.add(Proof::Parameter(local)))
    }
}

/// Turns finished proofs into dictionaries, and records the instances that those name.
pub struct Dictionaries<'d> {
    proofs: &'d Proofs,
    environment: &'d Environment<'d>,
    /// A name for what was checked, unique in the program.
    owner: Symbol,
    /// The knots whose instances have been begun.
    tied: FxHashSet<ProofId>,
}

impl<'d> Dictionaries<'d> {
    pub fn new(proofs: &'d Proofs, environment: &'d Environment<'d>, owner: Symbol) -> Self {
        Dictionaries { proofs, environment, owner, tied: FxHashSet::default() }
    }

    pub fn of(&mut self, proof: ProofId) -> Dict {
        match &self.proofs.proofs[proof] {
            Proof::Pending => unreachable!("a constraint that stays unsolved is an error"),
            Proof::Parameter(local) => Dict::Local(*local),
            Proof::Same(other) => self.of(*other),
            Proof::Instance(name, context) => Dict::Instance(*name, self.of_all(context.clone())),
            Proof::Superclass(of, index) => Dict::Superclass(Box::new(self.of(*of)), *index),
            Proof::Tuple(members) => Dict::Instance(self.tuple(members.len()), self.of_all(members.clone())),
            Proof::Knot(knot) => self.knot(*knot),
            Proof::Abstract(parameters, body) => {
                let name = format!("{}:rule{proof}", self.owner).into();
                let captured = self.free_parameters([proof]);
                let instance =
                    InstanceDefinition::generated([&captured[..], parameters].concat(), vec![self.of(*body)]);
                self.environment.generate(name, || instance);
                Dict::Instance(name, captured.into_iter().map(Dict::Local).collect())
            }
            Proof::Apply(rule, arguments) => {
                let applied = Dict::Apply(Box::new(self.of(*rule)), self.of_all(arguments.clone()));
                Dict::Superclass(Box::new(applied), 0)
            }
        }
    }

    pub fn of_all(&mut self, proofs: Range<ProofId>) -> Vec<Dict> {
        proofs.map(|proof| self.of(proof)).collect()
    }

    /// The name of the instance whose superclasses are its context.
    fn tuple(&self, size: usize) -> Symbol {
        let name = format!("Constraints({size})").into();
        self.environment.generate(name, || {
            let member = |index| Local { id: FIRST_DICTIONARY_ID + index, name: "member".into() };
            let context: Vec<Local> = (0..size as u32).map(member).collect();
            InstanceDefinition::generated(context.clone(), context.into_iter().map(Dict::Local).collect())
        });
        name
    }

    fn knot(&mut self, proof: ProofId) -> Dict {
        let name = format!("{}:knot{proof}", self.owner).into();
        let knot = &self.proofs.knots[&proof];
        let context = self.free_parameters(knot.superclasses.clone().chain([proof]));
        if self.tied.insert(proof) {
            let mut instance = InstanceDefinition::generated(context.clone(), self.of_all(knot.superclasses.clone()));
            let dictionary = self.of(proof);
            for method in &self.environment.classes[&knot.class].source.methods {
                instance.methods.push((method.name, MethodBody::Inherited(dictionary.clone())));
            }
            self.environment.generate(name, || instance);
        }
        Dict::Instance(name, context.into_iter().map(Dict::Local).collect())
    }

    /// The parameters that the proofs use and do not bind.
    fn free_parameters(&self, proofs: impl IntoIterator<Item = ProofId>) -> Vec<Local> {
        let mut search =
            FreeParameters { proofs: self.proofs, bound: Vec::new(), seen: FxHashSet::default(), found: Vec::new() };
        search.visit_all(proofs);
        search.found
    }
}

struct FreeParameters<'p> {
    proofs: &'p Proofs,
    bound: Vec<Local>,
    /// The uses of instances that have been entered. Only those can be part of a cycle.
    seen: FxHashSet<ProofId>,
    found: Vec<Local>,
}

impl FreeParameters<'_> {
    fn visit_all(&mut self, proofs: impl IntoIterator<Item = ProofId>) {
        for proof in proofs {
            self.visit(proof);
        }
    }

    fn visit(&mut self, proof: ProofId) {
        match &self.proofs.proofs[proof] {
            Proof::Pending => {}
            Proof::Parameter(local) => {
                if !self.bound.contains(local) && !self.found.contains(local) {
                    self.found.push(*local);
                }
            }
            Proof::Same(other) | Proof::Superclass(other, _) | Proof::Knot(other) => self.visit(*other),
            Proof::Tuple(members) => self.visit_all(members.clone()),
            Proof::Apply(rule, arguments) => self.visit_all(arguments.clone().chain([*rule])),
            Proof::Instance(_, context) => {
                if self.seen.insert(proof) {
                    self.visit_all(context.clone());
                    self.visit_all(self.proofs.knots.get(&proof).map_or(0..0, |knot| knot.superclasses.clone()));
                }
            }
            Proof::Abstract(parameters, body) => {
                let outer = self.bound.len();
                self.bound.extend(parameters);
                self.visit(*body);
                self.bound.truncate(outer);
            }
        }
    }
}
