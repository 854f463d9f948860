//! Learns types from functional dependencies.

use super::Wanted;
use crate::infer::Checker;
use crate::traverse::{Fit, Matcher};
use crate::ty::{Predicate, Ty};
use naira_resolve::tree::FunctionalDependency;

fn pick<'a>(predicate: Predicate<'a>, indices: &[usize]) -> Vec<Ty<'a>> {
    indices.iter().map(|&index| predicate.arguments[index]).collect()
}

impl<'a> Checker<'a> {
    /// Makes each undecided constraint agree with whatever has the same determining types. Where it cannot agree,
    /// nothing is reported here: the constraint will turn out to have no instance.
    pub(super) fn improve(&mut self, first: usize) {
        // Those that no instance improves. An instance that improves a constraint improves its peers as well.
        let mut distinct: Vec<Predicate<'a>> = Vec::new();
        for index in first..self.constraints.wanted.len() {
            let wanted = self.constraints.wanted[index];
            let Some(class) = self.environment.classes.get(&wanted.predicate.class) else { continue };
            if class.source.dependencies.is_empty() {
                continue;
            }
            let peers = distinct.iter().copied().filter(|peer| peer.class == wanted.predicate.class);
            let others: Vec<Predicate<'a>> = self.givens(&wanted).map(|(given, _)| given).chain(peers).collect();
            let mut needs_peers = false;
            for dependency in &class.source.dependencies {
                let determining = pick(wanted.predicate, &dependency.from);
                let same = |other: &&Predicate<'a>| {
                    self.types.compare(&determining, &pick(**other, &dependency.from)) == Fit::Yes
                };
                match others.iter().find(same) {
                    Some(&other) => self.agree(wanted.predicate, other, dependency),
                    None => needs_peers |= !self.improve_from_instances(&wanted, dependency, class.instances.all()),
                }
            }
            if needs_peers {
                distinct.push(wanted.predicate);
            }
        }
    }

    /// Returns whether any instance has the same determining types.
    fn improve_from_instances(
        &mut self,
        wanted: &Wanted<'a>,
        dependency: &FunctionalDependency,
        instances: &[usize],
    ) -> bool {
        let environment = self.environment;
        let determining = pick(wanted.predicate, &dependency.from);
        let mut matches = Vec::new();
        let instances = instances.iter().map(|&index| &environment.instances[index]);
        for instance in instances.filter(|instance| environment.sees(self.module, instance)) {
            let mut matcher = Matcher::new(instance.variables);
            if self.types.fit_all(&pick(instance.head, &dependency.from), &determining, &mut matcher) == Fit::Yes {
                matches.push((instance, matcher.found));
            }
        }
        for (instance, found) in &matches {
            let types = self.complete(instance, found, wanted.level);
            let head = self.types.substitute_predicate(instance.head, instance.variables, types);
            self.agree(wanted.predicate, head, dependency);
        }
        !matches.is_empty()
    }

    fn agree(&mut self, left: Predicate<'a>, right: Predicate<'a>, dependency: &FunctionalDependency) {
        for &index in &dependency.to {
            self.types.unify(left.arguments[index], right.arguments[index]).ok();
        }
    }
}
