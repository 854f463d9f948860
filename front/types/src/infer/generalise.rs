//! Turns the inferred types of a group of bindings into polymorphic ones.

use super::Checker;
use super::binding::Inferred;
use crate::solve::ScopeId;
use crate::ty::{Predicate, Ty, Variable};
use rustc_hash::FxHashSet;

impl<'a> Checker<'a> {
    /// The group's constraints are those from `first_wanted` on, and `scope` encloses them all. If `restricted`,
    /// the monomorphism restriction applies: no constrained unknown is generalised.
    pub(super) fn generalise(
        &mut self,
        variables: &mut [Inferred<'a>],
        scope: ScopeId,
        first_wanted: usize,
        restricted: bool,
    ) {
        self.simplify(first_wanted);
        let pending = self.constraints.wanted[first_wanted..].iter().map(|wanted| wanted.predicate);
        let mut candidates = Vec::new();
        for predicate in pending {
            let unknowns = self.local_unknowns(predicate.arguments);
            if restricted {
                unknowns.into_iter().for_each(|meta| self.types.lower(meta, self.types.level));
            } else if !unknowns.is_empty() && !self.has_inner_variable(predicate) {
                candidates.push((predicate, unknowns));
            }
        }
        let types: Vec<Ty<'a>> = variables.iter().map(|variable| variable.ty).collect();
        let mut generic = self.local_unknowns(&types);
        let context = self.minimise(connected(&mut generic, &candidates));
        if generic.is_empty() {
            return;
        }
        let quantified = self.quantify(&generic);
        for variable in variables {
            let own =
                if types.len() == 1 { quantified.clone() } else { self.mentioned(&quantified, variable.ty, &context) };
            variable.ty = self.types.arena.forall(&own, &context, variable.ty);
        }
        self.assume(scope, &context);
        self.simplify(first_wanted);
    }

    /// The unknowns that nothing outside the group can see.
    fn local_unknowns(&self, types: &[Ty<'a>]) -> Vec<u32> {
        let mut unknowns = self.types.unknowns(types);
        unknowns.retain(|&meta| self.types.level_of(meta) > self.types.level);
        unknowns
    }

    /// Whether the predicate mentions a rigid variable that is bound inside the group.
    fn has_inner_variable(&self, predicate: Predicate<'a>) -> bool {
        let mut found = false;
        self.types.visit_all(predicate.arguments, &mut |leaf| {
            found |= matches!(leaf, Ty::Var(variable) if variable.level > self.types.level);
        });
        found
    }

    /// Solves each unknown with a new variable.
    fn quantify(&mut self, unknowns: &[u32]) -> Vec<&'a Variable> {
        let mut variables = Vec::new();
        for &meta in unknowns {
            if let Ty::Meta(_) = self.types.follow(Ty::Meta(meta)) {
                let name = self.types.name_of(meta).unwrap_or_else(|| "t".into());
                let variable = self.types.arena.alloc(Variable::inferred(name));
                self.types.assign(meta, Ty::Var(variable));
                variables.push(variable);
            }
        }
        variables
    }

    /// Those of a group's variables that one member's type or the context mentions.
    fn mentioned(&self, variables: &[&'a Variable], ty: Ty<'a>, context: &[Predicate<'a>]) -> Vec<&'a Variable> {
        let mut seen = FxHashSet::default();
        for &ty in context.iter().flat_map(|predicate| predicate.arguments).chain([&ty]) {
            self.types.visit(ty, &mut |leaf| {
                if let Ty::Var(variable) = leaf {
                    seen.insert(std::ptr::from_ref(variable));
                }
            });
        }
        variables.iter().copied().filter(|&variable| seen.contains(&std::ptr::from_ref(variable))).collect()
    }
}

/// The candidates that mention a generic unknown. Their other unknowns become generic too.
fn connected<'a>(generic: &mut Vec<u32>, candidates: &[(Predicate<'a>, Vec<u32>)]) -> Vec<Predicate<'a>> {
    if candidates.is_empty() {
        return Vec::new();
    }
    let mut members: FxHashSet<u32> = generic.iter().copied().collect();
    loop {
        let known = members.len();
        let mut chosen = Vec::new();
        for (predicate, unknowns) in candidates {
            if unknowns.iter().any(|meta| members.contains(meta)) {
                generic.extend(unknowns.iter().filter(|&&meta| members.insert(meta)));
                chosen.push(*predicate);
            }
        }
        if members.len() == known {
            return chosen;
        }
    }
}
