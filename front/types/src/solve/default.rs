//! Defaulting: chooses a type for an ambiguous number, at the end of a top-level definition.

use super::solver::{Doubt, Solver};
use crate::constraint::Wanted;
use crate::ty::{LIST, Ty, UNIT};
use naira_resolve::known::Known;
use naira_resolve::tree::{Extension, Global};
use std::collections::BTreeMap;

/// The classes besides the numeric ones that allow defaulting under `ExtendedDefaultRules`.
const INTERACTIVE: [Known; 5] = [Known::Show, Known::Eq, Known::Ord, Known::Foldable, Known::Traversable];

impl<'a> Solver<'a> {
    /// Returns whether any unknown was given a type.
    pub(super) fn apply_defaults(&mut self) -> bool {
        let mut groups: BTreeMap<u32, Vec<(Global, Wanted<'a>)>> = BTreeMap::new();
        for wanted in &self.wanted {
            if let Some((class, meta)) = self.class_of_unknown(wanted.constraint) {
                let group = groups.entry(meta).or_default();
                if group.iter().all(|&(other, _)| other != class) {
                    group.push((class, *wanted));
                }
            }
        }
        let candidates = self.default_types();
        let mut progressed = false;
        for (meta, group) in groups {
            if self.is_defaultable(group.iter().map(|&(class, _)| class))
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
        let (environment, extensions) = (self.environment, self.module.extensions);
        let is_literal = |class| {
            environment.is_numeric(class)
                || (class == Known::IsString.global() && extensions.has(Extension::OverloadedStrings))
        };
        if extensions.has(Extension::ExtendedDefaultRules) {
            return classes.any(|class| is_literal(class) || INTERACTIVE.iter().any(|known| known.global() == class));
        }
        !classes.clone().any(|class| environment.is_users(class)) && (self.module.classic || classes.any(is_literal))
    }

    fn default_types(&self) -> Vec<Ty<'a>> {
        let theory = &self.environment.theory;
        if let Some(types) = &self.module.defaults {
            return theory.converter().types(types).to_vec();
        }
        let mut types = Vec::new();
        if self.module.extensions.has(Extension::ExtendedDefaultRules) {
            types.extend([UNIT, LIST]);
        }
        types.extend([Known::Integer, Known::Double].map(|known| theory.declarations.named_type(known.global())));
        if self.module.extensions.has(Extension::OverloadedStrings) {
            types.push(self.environment.string);
        }
        types
    }

    fn satisfies(&mut self, ty: Ty<'a>, group: &[(Global, Wanted<'a>)]) -> bool {
        let first = self.wanted.len();
        for &(class, wanted) in group {
            let class = self.environment.theory.declarations.named_type(class);
            self.want(self.types.arena.app(class, ty), wanted.span, wanted.cause);
        }
        let failures = self.solve(first, Doubt::Commit);
        self.wanted.split_off(first).is_empty() && failures.is_empty()
    }
}
