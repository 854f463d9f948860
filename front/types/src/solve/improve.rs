//! Improvement: learns types from waiting constraints, by functional dependencies and by injective families.
//!
//! ```text
//! class Container c e | c -> e;  instance Container [a] a
//! Container [Int] t0   gives   t0 := Int
//! ```
//!
//! Nothing is reported here. A constraint that cannot be improved as it should will turn out to have no proof.

use super::scope::enclosing;
use super::solver::Solver;
use crate::constraint::{Form, Wanted};
use crate::ty::{FamilyCall, Predicate, Ty, Variable};
use crate::unify::{Fit, Matcher};
use naira_resolve::known::Known;
use naira_resolve::tree::{FunctionalDependency, TypeCon};

fn pick<'a>(predicate: Predicate<'a>, indices: &[usize]) -> Vec<Ty<'a>> {
    indices.iter().map(|&index| predicate.arguments[index]).collect()
}

impl<'a> Solver<'a> {
    pub(super) fn improve(&mut self, first: usize) {
        // Those that no instance improves. An instance that improves a constraint improves its peers as well.
        let mut distinct: Vec<Predicate<'a>> = Vec::new();
        for index in first..self.wanted.len() {
            let wanted = self.wanted[index];
            self.focus(wanted.scope);
            match self.types.head(wanted.constraint) {
                head if head.is(Known::Equality) => self.improve_constraint(&wanted, wanted.constraint, &mut distinct),
                Ty::Con(TypeCon::Named(class)) if self.environment.classes.get(class).is_some_and(|it| it.improves) => {
                    for constraint in [wanted.constraint].into_iter().chain(self.ancestors(wanted.constraint)) {
                        self.improve_constraint(&wanted, constraint, &mut distinct);
                    }
                }
                _ => {}
            }
        }
    }

    /// `constraint` is the wanted one, or a superclass of it.
    fn improve_constraint(&mut self, wanted: &Wanted<'a>, constraint: Ty<'a>, distinct: &mut Vec<Predicate<'a>>) {
        match Form::of(constraint, &self.types) {
            Form::Class(predicate) => self.improve_class(predicate, wanted.level, distinct),
            Form::Equality(left, right) => {
                self.types.suggest(left, right);
                for (side, other) in [(left, right), (right, left)] {
                    if let Ty::Family(call) = self.types.view(side) {
                        self.improve_call(call, other, wanted.level);
                    }
                }
            }
            _ => {}
        }
    }

    fn improve_class(&mut self, predicate: Predicate<'a>, level: u32, distinct: &mut Vec<Predicate<'a>>) {
        let Some(class) = self.environment.classes.get(&predicate.class) else { return };
        let mut needs_peers = false;
        for dependency in &class.source.dependencies {
            let determining = pick(predicate, &dependency.from);
            let visible = enclosing(self.facts).flat_map(|facts| facts.classes).map(|&(given, _)| given);
            let mut others = visible.chain(distinct.iter().copied()).filter(|other| other.class == predicate.class);
            let agreeing =
                others.find(|&other| self.types.compare(&determining, &pick(other, &dependency.from)) == Fit::Yes);
            drop(others);
            match agreeing {
                Some(other) => self.agree(predicate, other, dependency),
                None => needs_peers |= !self.improve_from_instances(predicate, dependency, level),
            }
        }
        if needs_peers {
            distinct.push(predicate);
        }
    }

    /// Returns whether any instance has the same determining types.
    fn improve_from_instances(
        &mut self,
        predicate: Predicate<'a>,
        dependency: &FunctionalDependency,
        level: u32,
    ) -> bool {
        let determining = pick(predicate, &dependency.from);
        let mut matches = Vec::new();
        for instance in self.environment.instances_of_class(self.module, predicate.class) {
            let mut matcher = Matcher::new(instance.variables);
            if self.types.fit_all(&pick(instance.head, &dependency.from), &determining, &mut matcher) == Fit::Yes {
                matches.push((instance, matcher.found));
            }
        }
        for (instance, found) in &matches {
            let types = self.types.complete(instance.variables, found, level);
            let head = self.types.substitute_predicate(instance.head, instance.variables, types);
            self.agree(predicate, head, dependency);
        }
        !matches.is_empty()
    }

    fn agree(&mut self, left: Predicate<'a>, right: Predicate<'a>, dependency: &FunctionalDependency) {
        for &index in &dependency.to {
            self.types.suggest(left.arguments[index], right.arguments[index]);
        }
    }

    /// Learns the arguments of a stuck call from the type that it must equal.
    fn improve_call(&mut self, call: &FamilyCall<'a>, result: Ty<'a>, level: u32) {
        if let Some((left, right)) = self.types.invert(call, result) {
            return self.types.suggest(left, right);
        }
        let Some(family) = self.environment.theory.families.get(call.family) else { return };
        if family.injective.is_empty() {
            return;
        }
        let givens = self.types.refinement.map_or(&[][..], |given| given.families);
        let given = givens.iter().find(|(given, ty)| given.family == call.family && self.types.same(*ty, result));
        let arguments = match (self.types.view(result), given) {
            (Ty::Family(other), _) if other.family == call.family => Some(other.arguments),
            (_, Some((given, _))) => Some(given.arguments),
            _ => family.axioms.iter().find_map(|axiom| {
                let mut found = vec![None; axiom.variables.len()];
                self.may_produce(axiom.result, result, axiom.variables, &mut found).then(|| {
                    let types = self.types.complete(axiom.variables, &found, level);
                    self.types.substitute_all(axiom.arguments, axiom.variables, types)
                })
            }),
        };
        let Some(arguments) = arguments else { return };
        for &index in &family.injective {
            self.types.suggest(call.arguments[index], arguments[index]);
        }
    }

    /// Matches an equation's result against a type. A call of a family in that result matches anything.
    fn may_produce(&self, result: Ty<'a>, ty: Ty<'a>, variables: &[&Variable], found: &mut [Option<Ty<'a>>]) -> bool {
        match (self.types.view(result), self.types.view(ty)) {
            (Ty::Family(_), _) => true,
            (Ty::Var(variable), Ty::Con(_) | Ty::App(_) | Ty::Var(_) | Ty::Meta(_)) => variable
                .position_in(variables)
                .is_some_and(|index| found[index].replace(ty).is_none_or(|it| self.types.same(it, ty))),
            (Ty::App(a), Ty::App(b)) => {
                self.may_produce(a.0, b.0, variables, found) && self.may_produce(a.1, b.1, variables, found)
            }
            (a, b) => a.is_identical(b),
        }
    }
}
