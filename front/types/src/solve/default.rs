//! Settles the constraints that are left at the end of a top-level definition, by defaulting ambiguous numbers.

use super::Wanted;
use super::search::Doubt;
use crate::infer::Checker;
use crate::ty::Ty;
use naira_resolve::known::Known;
use naira_resolve::tree::Global;
use std::collections::BTreeMap;

impl<'a> Checker<'a> {
    /// Afterwards every constraint is proved, or there is an error.
    pub fn solve_all(&mut self) {
        let mut doubt = Doubt::Wait;
        loop {
            for wanted in self.solve(0, doubt) {
                self.report_missing(&wanted);
            }
            if self.constraints.wanted.is_empty() {
                return;
            }
            match doubt {
                _ if self.apply_defaults() => doubt = Doubt::Wait,
                Doubt::Wait => doubt = Doubt::Commit,
                Doubt::Commit => break,
            }
        }
        let ambiguous = std::mem::take(&mut self.constraints.wanted);
        // Another mistake is the likely reason why a type stayed unknown.
        if self.errors.is_empty() {
            self.report_ambiguous(&ambiguous);
        }
    }

    /// Returns whether any unknown was given a type.
    fn apply_defaults(&mut self) -> bool {
        let mut groups: BTreeMap<u32, Vec<Wanted<'a>>> = BTreeMap::new();
        for wanted in &self.constraints.wanted {
            if let &[only] = wanted.predicate.arguments
                && let Ty::Meta(meta) = self.types.view(only)
            {
                let group = groups.entry(meta).or_default();
                if group.iter().all(|other| other.predicate.class != wanted.predicate.class) {
                    group.push(*wanted);
                }
            }
        }
        let candidates = self.default_types();
        let mut progressed = false;
        for (meta, group) in groups {
            if self.is_defaultable(group.iter().map(|wanted| wanted.predicate.class))
                && let Some(&ty) = candidates.iter().find(|&&ty| self.satisfies(ty, &group))
            {
                self.types.assign(meta, ty);
                progressed = true;
            }
        }
        progressed
    }

    /// The classic dialect has no classes to speak of, so there any ambiguous type is a number.
    fn is_defaultable(&self, mut classes: impl Iterator<Item = Global> + Clone) -> bool {
        let environment = self.environment;
        !classes.clone().any(|class| environment.is_users(class))
            && (self.module.classic || classes.any(|class| environment.is_numeric(class)))
    }

    fn default_types(&self) -> Vec<Ty<'a>> {
        let environment = self.environment;
        match &self.module.defaults {
            Some(types) => types.iter().map(|ty| environment.converter().ty(ty)).collect(),
            None => [Known::Integer, Known::Double].map(|known| environment.named_type(known.global())).to_vec(),
        }
    }

    fn satisfies(&mut self, ty: Ty<'a>, group: &[Wanted<'a>]) -> bool {
        let first = self.constraints.wanted.len();
        for wanted in group {
            self.want(self.types.arena.predicate(wanted.predicate.class, ty), wanted.span, wanted.cause);
        }
        let impossible = self.solve(first, Doubt::Commit);
        self.constraints.wanted.split_off(first).is_empty() && impossible.is_empty()
    }
}
