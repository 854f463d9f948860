//! Takes one step with one wanted constraint: by what is given, by what the compiler knows, or by an instance.

use super::proof::{Knot, Proof, TRIVIAL};
use super::scope::{Rule, enclosing};
use super::solver::{DEPTH_LIMIT, Doubt, Failure, Solver, Step};
use crate::constraint::{Form, Wanted};
use crate::environment::InstanceEntry;
use crate::ty::{Predicate, Scheme, Ty};
use crate::unify::{Fit, Matcher};
use naira_resolve::known::Known;

/// An instance that matches, with the types for its variables that the match found.
type Candidate<'a> = (&'a InstanceEntry<'a>, Vec<Option<Ty<'a>>>);

impl<'a> Solver<'a> {
    /// The constraint's scope must be in focus.
    pub(super) fn step(&mut self, wanted: &Wanted<'a>, doubt: Doubt) -> Step<'a> {
        if wanted.depth > DEPTH_LIMIT + wanted.allowance {
            return Step::Failed(Failure::Runaway);
        }
        let step = match Form::of(wanted.constraint, &self.types) {
            Form::Equality(left, right) => return self.equality(wanted, left, right),
            Form::Tuple(members) => {
                let (subgoals, proofs) = self.subgoals(wanted, members);
                self.proofs.set(wanted.proof, Proof::Tuple(proofs));
                Step::Reduced(subgoals)
            }
            Form::Quantified(scheme) => self.quantified(wanted, scheme),
            Form::Class(predicate) => self.class(wanted, predicate, doubt),
            Form::Stuck => self.stuck(wanted),
        };
        match step {
            Step::Failed(Failure::Missing) if self.types.awaits_equalities() => Step::Waiting,
            step => step,
        }
    }

    /// The parts that unification defers go straight back among the waiting.
    fn equality(&mut self, wanted: &Wanted<'a>, left: Ty<'a>, right: Ty<'a>) -> Step<'a> {
        let outcome = self.types.unify(left, right);
        let deferred = std::mem::take(&mut self.types.deferred);
        if let Err(clash) = outcome {
            return Step::Failed(Failure::Unequal(clash));
        }
        for (left, right) in deferred {
            self.wanted.push(Wanted { constraint: self.types.arena.equality(left, right), ..*wanted });
        }
        self.proved(wanted, TRIVIAL)
    }

    fn quantified(&mut self, wanted: &Wanted<'a>, scheme: Scheme<'a>) -> Step<'a> {
        let level = wanted.level + 1;
        let (context, body) = self.types.open(scheme, self.types.rigid_at(level, scheme.variables));
        let scope = self.add_scope(Some(wanted.scope), level);
        self.assume(scope, context);
        let (subgoals, proofs) = self.subgoals(&Wanted { scope, level, ..*wanted }, &[body]);
        let proof = match self.parameters(scope) {
            [] => Proof::Same(proofs.start),
            parameters => Proof::Abstract(parameters.to_vec(), proofs.start),
        };
        self.proofs.set(wanted.proof, proof);
        Step::Reduced(subgoals)
    }

    fn stuck(&mut self, wanted: &Wanted<'a>) -> Step<'a> {
        let givens = self.facts.map_or(&[][..], |facts| facts.stuck);
        if let Some(&(_, proof)) = givens.iter().find(|&&(given, _)| self.types.same(given, wanted.constraint)) {
            return self.proved(wanted, Proof::Same(proof));
        }
        match self.by_rule(wanted) {
            Ok(step) => step,
            Err(_) if self.types.has_unknown(wanted.constraint) => Step::Waiting,
            Err(_) => Step::Failed(Failure::Missing),
        }
    }

    fn class(&mut self, wanted: &Wanted<'a>, predicate: Predicate<'a>, doubt: Doubt) -> Step<'a> {
        if predicate.class == Known::ImplicitParameter.global() {
            return self.implicit_parameter(wanted, predicate);
        }
        let mut undecided = false;
        for &(given, proof) in enclosing(self.facts).flat_map(|facts| facts.classes) {
            if given.class == predicate.class {
                match self.types.compare(given.arguments, predicate.arguments) {
                    Fit::Yes => return self.proved(wanted, Proof::Same(proof)),
                    Fit::Maybe => undecided = true,
                    Fit::No => {}
                }
            }
        }
        if doubt == Doubt::Wait && self.class_of_unknown(wanted.constraint).is_some() {
            return Step::Waiting;
        }
        match self.by_rule(wanted) {
            Ok(step) => return step,
            Err(fit) => undecided |= fit == Fit::Maybe,
        }
        if let Some(step) = self.built_in(wanted, predicate, doubt) {
            return step;
        }
        // A derived instance asks for `Show a`, even where an instance for every type could reduce that.
        let is_variable = |&ty: &Ty<'a>| matches!(self.types.head(ty), Ty::Var(_));
        if predicate.arguments.iter().all(is_variable) && self.may_stay(wanted.constraint) {
            return Step::Waiting;
        }
        self.by_instance(wanted, predicate, undecided, doubt)
    }

    /// Uses a quantified constraint, or says how near the best one came.
    fn by_rule(&mut self, wanted: &Wanted<'a>) -> Result<Step<'a>, Fit> {
        let mut best = Fit::No;
        for rule in enclosing(self.facts).flat_map(|facts| facts.rules) {
            let mut matcher = Matcher::new(rule.scheme.variables);
            best = best.max(self.types.fit(rule.scheme.body, wanted.constraint, &mut matcher));
            if best == Fit::Yes {
                return Ok(self.use_rule(wanted, rule, &matcher.found));
            }
        }
        Err(best)
    }

    fn use_rule(&mut self, wanted: &Wanted<'a>, rule: &Rule<'a>, found: &[Option<Ty<'a>>]) -> Step<'a> {
        let types = self.types.complete(rule.scheme.variables, found, wanted.level);
        let (subgoals, proofs) = self.subgoals(wanted, self.types.open(rule.scheme, types).0);
        let mut proof = if proofs.is_empty() { Proof::Same(rule.proof) } else { Proof::Apply(rule.proof, proofs) };
        for &index in rule.path {
            proof = Proof::Superclass(self.proofs.add(proof), index);
        }
        self.proofs.set(wanted.proof, proof);
        Step::Reduced(subgoals)
    }

    /// `undecided` says whether a given may yet turn out to prove it.
    fn by_instance(
        &mut self,
        wanted: &Wanted<'a>,
        predicate: Predicate<'a>,
        mut undecided: bool,
        doubt: Doubt,
    ) -> Step<'a> {
        let mut candidates: Vec<Candidate<'a>> = Vec::new();
        for instance in self.environment.visible_instances(self.module, predicate, &self.types) {
            let mut matcher = Matcher::new(instance.variables);
            match self.types.fit_all(instance.head.arguments, predicate.arguments, &mut matcher) {
                Fit::Yes => candidates.push((instance, matcher.found)),
                Fit::Maybe => undecided = true,
                Fit::No => {}
            }
        }
        if candidates.len() > 1 {
            candidates.retain(|(instance, found)| self.types.kinds_fit(instance.variables, found) != Fit::No);
        }
        let has_unknown_head = || predicate.arguments.iter().any(|&ty| self.types.may_change_head(ty));
        if candidates.is_empty() {
            return if undecided || has_unknown_head() { Step::Waiting } else { Step::Failed(Failure::Missing) };
        }
        if undecided && doubt == Doubt::Wait {
            return Step::Waiting;
        }
        match self.most_specific(&candidates) {
            Ok(best) => self.use_instance(wanted, predicate, &candidates[best]),
            // Their kinds may yet tell them apart.
            Err(_) if doubt == Doubt::Wait && self.types.has_unknown(wanted.constraint) => Step::Waiting,
            Err(rivals) => Step::Failed(Failure::Overlap(rivals)),
        }
    }

    /// The index of the one to use, or two that neither gives way to the other.
    fn most_specific(&self, candidates: &[Candidate<'a>]) -> Result<usize, [&'a InstanceEntry<'a>; 2]> {
        if candidates.len() == 1 {
            return Ok(0);
        }
        let beats =
            |one: &InstanceEntry<'_>, other| one.specialises(other, &self.types) > other.specialises(one, &self.types);
        let is_unbeaten = |&index: &usize| !candidates.iter().any(|(rival, _)| beats(rival, candidates[index].0));
        let unbeaten: Vec<usize> = (0..candidates.len()).filter(is_unbeaten).collect();
        let coherent: Vec<usize> = unbeaten.iter().copied().filter(|&index| !candidates[index].0.incoherent).collect();
        match coherent[..] {
            [] => Ok(unbeaten.first().copied().unwrap_or(0)),
            [only] => Ok(only),
            [one, other, ..] => Err([candidates[one].0, candidates[other].0]),
        }
    }

    fn use_instance(
        &mut self,
        wanted: &Wanted<'a>,
        predicate: Predicate<'a>,
        (instance, found): &Candidate<'a>,
    ) -> Step<'a> {
        if let Some(ancestor) = self.same_ancestor(wanted) {
            self.proofs.set(wanted.proof, Proof::Knot(ancestor));
            if self.proofs.knots.contains_key(&ancestor) {
                return Step::Reduced(Vec::new());
            }
            let (mut subgoals, superclasses) =
                self.subgoals(wanted, self.environment.superclasses(predicate, &self.types));
            for subgoal in &mut subgoals {
                subgoal.parent = wanted.parent;
            }
            self.proofs.knots.insert(ancestor, Knot { class: predicate.class, superclasses });
            return Step::Reduced(subgoals);
        }
        let types = self.types.complete(instance.variables, found, wanted.level);
        let (subgoals, context) =
            self.subgoals(wanted, self.types.substitute_all(instance.context, instance.variables, types));
        self.proofs.set(wanted.proof, Proof::Instance(instance.name, context));
        Step::Reduced(subgoals)
    }

    /// Whether the context of the instance being derived may hold the constraint. It must be about that instance's
    /// variables, each mentioned once.
    pub(super) fn may_stay(&self, constraint: Ty<'a>) -> bool {
        let (Some(own), Form::Class(predicate)) = (self.deriving, Form::of(constraint, &self.types)) else {
            return false;
        };
        let mut variables = Vec::new();
        let mut simple = !self.types.has_unknown(constraint);
        for &argument in predicate.arguments.iter().filter(|&&ty| matches!(self.types.head(ty), Ty::Var(_))) {
            self.types.visit(argument, &mut |leaf| match leaf {
                Ty::Var(variable) if variable.position_in(&variables).is_none() => variables.push(variable),
                _ => simple = false,
            });
        }
        let is_foreign = |leaf| matches!(leaf, Ty::Var(variable) if variable.position_in(own).is_none());
        simple && !variables.is_empty() && !self.types.has_leaf(constraint, is_foreign)
    }
}
