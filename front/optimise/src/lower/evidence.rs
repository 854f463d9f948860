//! Dictionaries, at compile time and at run time.
//!
//! One survives to run time only through an existential constructor, a higher-rank argument or polymorphic recursion.
//! It is then a function from a member's index to the member, which needs no knowledge of the class: a method has its
//! own index, and superclass `i` has `-1 - i`.

use super::Item;
use super::dictionary::{DictionaryId, Evidence, constant_prefix, constants};
use super::expression::{Entry, Scope};
use crate::term::{Arm, Atom, Pattern, Step, Term, sequence};
use naira_core::Symbol;
use naira_core::constructor::{INT_BOX, Rep};
use naira_core::expr::{Dict, Instance};
use naira_core::primitive::Primitive;

/// Instances may take their superclasses from one another in a circle. A longer chain is followed at run time.
const MAX_SELECTIONS: u32 = 100;

/// Whether it is made of instances alone.
fn is_closed(dict: &Dict) -> bool {
    matches!(dict, Dict::Instance(_, context) if context.iter().all(is_closed))
}

fn superclass_index(index: u32) -> i64 {
    -1 - i64::from(index)
}

impl<'a> Scope<'a, '_> {
    pub(super) fn evidence(&mut self, dict: &Dict) -> Evidence {
        match dict {
            Dict::Local(local) => match self.lookup(*local) {
                Entry::Evidence(evidence) => evidence,
                Entry::Atom(atom) => Evidence::Passed(atom),
                // A `let` binds the dictionary of an implicit parameter.
                Entry::Template(index) => match self.copy(index, Vec::new()) {
                    Term::Eval(atom) => Evidence::Passed(atom),
                    _ => Evidence::Passed(self.fail(format!("{} is no dictionary", local.name))),
                },
            },
            Dict::Instance(name, context) => {
                let context = context.iter().map(|dict| self.evidence(dict)).collect();
                self.lowering.dictionaries.apply(*name, context, is_closed(dict))
            }
            Dict::Superclass(dict, index) => {
                let evidence = self.evidence(dict);
                self.superclass(evidence, *index)
            }
            Dict::Apply(function, arguments) => {
                let function = self.evidence(function);
                let arguments: Vec<Evidence> = arguments.iter().map(|dict| self.evidence(dict)).collect();
                match self.lowering.dictionaries.open(&function) {
                    Some((name, context)) if self.lacks(name, context.len() + arguments.len(), |_| true) => {
                        Evidence::Absurd
                    }
                    Some((name, context)) => {
                        self.lowering.dictionaries.apply(name, [context, arguments].concat(), false)
                    }
                    None => Evidence::Called(Box::new(function), arguments),
                }
            }
        }
    }

    /// Whether the instance takes another number of dictionaries, or does not have what is asked of it.
    fn lacks(&self, name: Symbol, dictionaries: usize, has: impl Fn(&Instance) -> bool) -> bool {
        self.lowering.instance(name).is_ok_and(|instance| instance.context.len() != dictionaries || !has(instance))
    }

    fn superclass(&mut self, evidence: Evidence, index: u32) -> Evidence {
        let opened = self.lowering.dictionaries.open(&evidence).filter(|_| self.selections < MAX_SELECTIONS);
        let Some((name, context)) = opened else {
            return Evidence::Superclass(Box::new(evidence), index);
        };
        if self.lacks(name, context.len(), |instance| (index as usize) < instance.superclasses.len()) {
            return Evidence::Absurd;
        }
        match self.lowering.instance(name) {
            Ok(instance) => {
                let entries = instance.context.iter().copied().zip(context.into_iter().map(Entry::Evidence));
                self.selections += 1;
                let superclass = self.within(entries, |scope| scope.evidence(&instance.superclasses[index as usize]));
                self.selections -= 1;
                superclass
            }
            Err(message) => Evidence::Passed(self.fail(message)),
        }
    }

    pub(super) fn method(&mut self, evidence: Evidence, index: u32, own: Vec<Evidence>) -> Term {
        match self.lowering.dictionaries.open(&evidence) {
            Some((name, context)) if self.lacks(name, context.len(), |it| (index as usize) < it.methods.len()) => {
                Term::Unreachable
            }
            Some((instance, mut context)) => {
                context.extend(own);
                self.item(Item::Method(instance, index), context)
            }
            None => {
                let member = self.member(evidence, i64::from(index));
                self.pass(member, own)
            }
        }
    }

    fn member(&mut self, evidence: Evidence, index: i64) -> Term {
        let mut steps = Vec::new();
        let dictionary = self.reify(evidence);
        let dictionary = self.name(dictionary, &mut steps);
        sequence(steps, Term::App(dictionary, vec![Atom::Boxed(index)]))
    }

    /// The dictionary as a run-time value.
    fn reify(&mut self, evidence: Evidence) -> Term {
        match (self.lowering.dictionaries.open(&evidence), evidence) {
            (Some((instance, context)), _) => self.item(Item::Dictionary(instance), context),
            (None, Evidence::Superclass(evidence, index)) => self.member(*evidence, superclass_index(index)),
            (None, Evidence::Passed(atom)) => Term::of(atom),
            (None, Evidence::Called(function, arguments)) => {
                let function = self.reify(*function);
                self.pass(function, arguments)
            }
            (None, _) => Term::Unreachable,
        }
    }

    /// The item's copy for the leading constant dictionaries, applied to the others.
    pub(super) fn item(&mut self, item: Item, mut evidence: Vec<Evidence>) -> Term {
        let mut known = constant_prefix(&evidence);
        if !self.lowering.may_specialise(&item, &known) {
            known.clear();
        }
        evidence.drain(..known.len());
        let copy = Atom::Global(self.lowering.request(item, known), Rep::Lazy);
        self.pass(Term::Eval(copy), evidence)
    }

    /// Applies a function to dictionaries at run time.
    pub(super) fn pass(&mut self, function: Term, evidence: Vec<Evidence>) -> Term {
        if evidence.is_empty() {
            return function;
        }
        let mut steps = Vec::new();
        let function = self.name(function, &mut steps);
        let argument = |evidence| {
            let dictionary = self.reify(evidence);
            self.name(dictionary, &mut steps)
        };
        let arguments = evidence.into_iter().map(argument).collect();
        sequence(steps, Term::App(function, arguments))
    }

    /// An instance at run time: a function of the rest of its context, and then of a member's index.
    pub(super) fn dictionary_function(&mut self, instance: &'a Instance, known: &[DictionaryId]) -> Term {
        let mut parameters: Vec<_> =
            instance.context[known.len()..].iter().map(|local| self.supply.named(local.name, Rep::Lazy)).collect();
        let mut context = constants(known);
        context.extend(parameters.iter().map(|parameter| Evidence::Passed(parameter.atom())));
        let this = Evidence::Applied(instance.name, context);
        let mut arms = Vec::new();
        for index in 0..instance.methods.len() as u32 {
            let body = self.method(this.clone(), index, Vec::new());
            arms.push(Arm { pattern: Pattern::Int(i64::from(index)), body });
        }
        for index in 0..instance.superclasses.len() as u32 {
            let superclass = self.superclass(this.clone(), index);
            arms.push(Arm { pattern: Pattern::Int(superclass_index(index)), body: self.reify(superclass) });
        }
        for Arm { body, .. } in &mut arms {
            // The members differ in type, so nothing may be concluded of one from another.
            let (mut steps, member) = (Vec::new(), self.supply.fresh(Rep::Lazy));
            let hidden = Term::Prim(Primitive::Opaque, vec![self.name(body.take(), &mut steps)]);
            *body = sequence(steps, Term::bind(vec![member], hidden, Term::Eval(member.atom())));
        }
        arms.push(Arm { pattern: Pattern::Any, body: Term::Unreachable });
        let [index, boxed, raw] = [Rep::Lazy, Rep::Value, Rep::Int].map(|rep| self.supply.fresh(rep));
        parameters.push(index);
        let steps =
            [Step::Bind(vec![boxed], Term::Eval(index.atom())), Step::Unpack(boxed.atom(), *INT_BOX, vec![raw])];
        Term::lam(parameters, sequence(steps, Term::Match(raw.atom(), arms)))
    }
}
