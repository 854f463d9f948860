//! Solves wanted constraints from what is given and from instances.

use super::{Proof, Wanted};
use crate::environment::InstanceEntry;
use crate::infer::Checker;
use crate::traverse::{Fit, Matcher};
use crate::ty::{Predicate, Ty};
use crate::typeable;
use crate::unify::Unifier;
use naira_resolve::known::Known;

/// How many instances deep a proof may be, beyond the size of the types in the constraint that it proves. That size
/// is taken once, at this depth, since a functional dependency can make the types grow with every step.
pub(super) const DEPTH_LIMIT: u32 = 200;

/// What to do when an instance matches, but a given or a more specific instance might yet do so.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    Wait,
    Commit,
}

enum Answer<'a> {
    Proved(Proof),
    /// With the types for its variables that the match found.
    Instance(&'a InstanceEntry<'a>, Vec<Option<Ty<'a>>>),
    Unknown,
    Impossible,
    Overlap(&'a InstanceEntry<'a>, &'a InstanceEntry<'a>),
}

impl<'a> Checker<'a> {
    /// Solves what it can of the wanted constraints from index `first` on, and reports those that cannot hold.
    pub fn simplify(&mut self, first: usize) {
        for wanted in self.solve(first, Doubt::Wait) {
            self.report_missing(&wanted);
        }
    }

    /// Solves every wanted constraint by instances, but for those that may stay, which it returns.
    pub fn reduce(&mut self, may_stay: impl Fn(&Unifier<'a>, Predicate<'a>) -> bool) -> Vec<Predicate<'a>> {
        let mut residue = self.solve(0, Doubt::Commit);
        residue.append(&mut self.constraints.wanted);
        let (staying, missing): (Vec<_>, Vec<_>) =
            residue.into_iter().partition(|it| may_stay(&self.types, it.predicate));
        missing.iter().for_each(|wanted| self.report_missing(wanted));
        staying.into_iter().map(|wanted| wanted.predicate).collect()
    }

    /// Leaves the undecided constraints wanted, and returns those that cannot hold.
    pub(super) fn solve(&mut self, first: usize, doubt: Doubt) -> Vec<Wanted<'a>> {
        let mut impossible = Vec::new();
        while first < self.constraints.wanted.len() {
            let watch = self.types.watch();
            let mut work = self.constraints.wanted.split_off(first);
            work.reverse();
            while let Some(wanted) = work.pop() {
                match self.answer(&wanted, doubt) {
                    Answer::Proved(proof) => self.constraints.proofs[wanted.proof] = proof,
                    Answer::Instance(..) if let Some(ancestor) = self.same_ancestor(&wanted) => {
                        self.tie_knot(&wanted, ancestor, &mut work);
                    }
                    Answer::Instance(..) if wanted.depth > wanted.limit => {
                        self.report_runaway(&wanted);
                        work.retain(|other| other.depth == 0);
                    }
                    Answer::Instance(instance, found) => self.use_instance(&wanted, instance, &found, &mut work),
                    Answer::Unknown => self.constraints.wanted.push(wanted),
                    Answer::Impossible => impossible.push(wanted),
                    Answer::Overlap(one, other) => self.report_overlap(&wanted, one, other),
                }
            }
            self.improve(first);
            if !self.types.progressed(watch) {
                break;
            }
        }
        impossible
    }

    /// The limit for the constraints that an instance reduces this one to.
    fn limit_below(&self, wanted: &Wanted<'a>) -> u32 {
        let mut limit = wanted.limit;
        if wanted.depth == DEPTH_LIMIT {
            self.types.visit_all(wanted.root.arguments, &mut |_| limit += 1);
        }
        limit
    }

    fn answer(&self, wanted: &Wanted<'a>, doubt: Doubt) -> Answer<'a> {
        let (environment, predicate) = (self.environment, wanted.predicate);
        if let &[only] = predicate.arguments {
            match self.types.view(only) {
                Ty::Meta(_) if doubt == Doubt::Wait => return Answer::Unknown,
                Ty::Con(&con) if predicate.class == Known::Typeable.global() => {
                    return Answer::Proved(Proof::Instance(typeable::instance_name(con), 0..0));
                }
                _ => {}
            }
        }
        let mut undecided = false;
        for (given, proof) in self.givens(wanted) {
            match self.types.compare(given.arguments, predicate.arguments) {
                Fit::Yes => return Answer::Proved(Proof::Same(proof)),
                Fit::Maybe => undecided = true,
                Fit::No => {}
            }
        }
        let mut matches = Vec::new();
        for instance in environment.visible_instances(self.module, predicate, &self.types) {
            let mut matcher = Matcher::new(instance.variables);
            match self.types.fit_all(instance.head.arguments, predicate.arguments, &mut matcher) {
                Fit::Yes => matches.push((instance, matcher.found)),
                Fit::Maybe => undecided = true,
                Fit::No => {}
            }
        }
        if matches.is_empty() {
            let open = predicate.arguments.iter().any(|&ty| matches!(self.types.head(ty), Ty::Meta(_)));
            return if undecided || open { Answer::Unknown } else { Answer::Impossible };
        }
        if undecided && doubt == Doubt::Wait {
            return Answer::Unknown;
        }
        let beats = |one: &InstanceEntry<'_>, other: &InstanceEntry<'_>| {
            std::ptr::eq(one, other) || one.specialises(other, &self.types) && !other.specialises(one, &self.types)
        };
        match matches.iter().position(|(one, _)| matches.iter().all(|(other, _)| beats(one, other))) {
            Some(best) => {
                let (instance, found) = matches.swap_remove(best);
                Answer::Instance(instance, found)
            }
            None => Answer::Overlap(matches[0].0, matches[1].0),
        }
    }

    fn use_instance(
        &mut self,
        wanted: &Wanted<'a>,
        instance: &InstanceEntry<'_>,
        found: &[Option<Ty<'a>>],
        work: &mut Vec<Wanted<'a>>,
    ) {
        let types = self.complete(instance, found, wanted.level);
        let (parent, limit) = (self.ancestor_below(wanted), self.limit_below(wanted));
        let proofs = &mut self.constraints.proofs;
        let context = proofs.len()..proofs.len() + instance.context.len();
        proofs.resize(context.end, Proof::Pending);
        proofs[wanted.proof] = Proof::Instance(instance.name, context.clone());
        for (&needed, proof) in instance.context.iter().zip(context).rev() {
            let predicate = self.types.substitute_predicate(needed, instance.variables, types);
            work.push(Wanted { predicate, proof, parent, depth: wanted.depth + 1, limit, ..*wanted });
        }
    }

    /// Types for all of an instance's variables: unknowns for those that a match did not find.
    pub(super) fn complete(
        &mut self,
        instance: &InstanceEntry<'_>,
        found: &[Option<Ty<'a>>],
        level: u32,
    ) -> &'a [Ty<'a>] {
        let types = &mut self.types;
        let each = found.iter().zip(instance.variables);
        types.arena.slice(each.map(|(ty, variable)| ty.unwrap_or_else(|| types.fresh_at(level, Some(variable.name)))))
    }
}
