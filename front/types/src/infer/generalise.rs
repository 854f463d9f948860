//! Let-generalisation: turns the inferred types of a group of bindings into polymorphic ones.
//!
//! ```text
//! double x = x + x     has the type t0 -> t0, and wants Num t0
//! double :: forall a. Num a => a -> a
//! ```

use super::checker::{Checker, Inferred};
use crate::constraint::ScopeId;
use crate::ty::{Ty, Variable};
use naira_resolve::known::Known;
use rustc_hash::FxHashSet;

/// Which of a group's unknowns are generalised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Everything,
    /// The monomorphism restriction.
    Unconstrained,
    /// `MonoLocalBinds`, for a group that uses a local variable.
    Nothing,
}

/// A constraint that may join the group's context, with those of its unknowns that are the group's own.
type Candidate<'a> = (Ty<'a>, Vec<u32>);

impl<'a> Checker<'a> {
    /// The group's constraints are those from `first_wanted` on, and `scope` encloses them all.
    pub(super) fn generalise(
        &mut self,
        variables: &mut [Inferred<'a>],
        scope: ScopeId,
        first_wanted: usize,
        extent: Extent,
    ) {
        let types: Vec<Ty<'a>> = variables.iter().map(|variable| variable.ty).collect();
        let level = self.solver.types.level;
        self.solver.generalising = scope;
        self.solver.simplify(first_wanted);
        while extent == Extent::Everything && self.solver.touch(first_wanted, level + 1) {}
        self.solver.generalising = 0;

        let mut pending: Vec<Ty<'a>> = self.solver.wanted[first_wanted..].iter().map(|it| it.constraint).collect();
        if extent != Extent::Everything {
            pending.extend(types.iter().filter(|_| extent == Extent::Nothing));
            for meta in self.local_unknowns(&pending) {
                self.solver.types.lower(meta, level);
            }
            pending.clear();
        }
        let mut generic = self.local_unknowns(&types);
        let context = self.solver.minimise(self.choose_context(&pending, &mut generic));
        if generic.is_empty() && context.is_empty() {
            return;
        }
        let quantified = self.quantify(&generic);
        for variable in variables {
            let own =
                if types.len() == 1 { quantified.clone() } else { self.mentioned(&quantified, variable.ty, &context) };
            variable.ty = self.arena.forall(&own, &context, variable.ty);
        }
        self.solver.assume(scope, &context);
        self.solver.simplify(first_wanted);
    }

    /// The implicit parameters, and the constraints that are connected to a generic unknown. Their other unknowns
    /// become generic too.
    fn choose_context(&self, pending: &[Ty<'a>], generic: &mut Vec<u32>) -> Vec<Ty<'a>> {
        let mut implicit = Vec::new();
        let mut candidates = Vec::new();
        for &constraint in pending.iter().filter(|&&constraint| !self.has_inner_variable(constraint)) {
            let unknowns = self.local_unknowns(&[constraint]);
            if self.solver.types.head(constraint).is(Known::ImplicitParameter) {
                implicit.push(constraint);
                generic.extend(unknowns);
            } else if !unknowns.is_empty() {
                candidates.push((constraint, unknowns));
            }
        }
        [connected(generic, &candidates), implicit].concat()
    }

    /// The unknowns that nothing outside the group can see.
    fn local_unknowns(&self, types: &[Ty<'a>]) -> Vec<u32> {
        let unifier = &self.solver.types;
        let mut unknowns = unifier.unknowns(types);
        unknowns.retain(|&meta| unifier.level_of(meta) > unifier.level);
        unknowns
    }

    /// Whether the constraint mentions a rigid variable that is bound inside the group.
    fn has_inner_variable(&self, constraint: Ty<'a>) -> bool {
        let types = &self.solver.types;
        types.has_leaf(constraint, |leaf| matches!(leaf, Ty::Var(variable) if variable.level > types.level))
    }

    /// Solves each unknown with a new variable.
    fn quantify(&mut self, unknowns: &[u32]) -> Vec<&'a Variable> {
        let types = &mut self.solver.types;
        let mut variables = Vec::new();
        for &meta in unknowns {
            if !types.is_solved(meta) {
                let variable = self.arena.alloc(Variable::inferred(types.name_of(meta).unwrap_or_else(|| "t".into())));
                types.assign(meta, Ty::Var(variable));
                variables.push(variable);
            }
        }
        variables
    }

    /// Those of a group's variables that one member's type or the context mentions.
    fn mentioned(&self, variables: &[&'a Variable], ty: Ty<'a>, context: &[Ty<'a>]) -> Vec<&'a Variable> {
        let mut seen = FxHashSet::default();
        for &ty in context.iter().chain([&ty]) {
            self.solver.types.visit(ty, &mut |leaf| {
                if let Ty::Var(variable) = leaf {
                    seen.insert(std::ptr::from_ref(variable));
                }
            });
        }
        variables.iter().copied().filter(|&variable| seen.contains(&std::ptr::from_ref(variable))).collect()
    }
}

/// The candidates that mention a generic unknown. Their other unknowns become generic too.
fn connected<'a>(generic: &mut Vec<u32>, candidates: &[Candidate<'a>]) -> Vec<Ty<'a>> {
    if candidates.is_empty() {
        return Vec::new();
    }
    let mut members: FxHashSet<u32> = generic.iter().copied().collect();
    loop {
        let known = members.len();
        let mut chosen = Vec::new();
        for (constraint, unknowns) in candidates {
            if unknowns.iter().any(|meta| members.contains(meta)) {
                generic.extend(unknowns.iter().filter(|&&meta| members.insert(meta)));
                chosen.push(*constraint);
            }
        }
        if members.len() == known {
            return chosen;
        }
    }
}
