//! Dynamic cheap eagerness: skips a thunk at run time, if it would do only a little arithmetic on values that are there,
//! or select a field from one.
//!
//! ```text
//! let y = x + 1 in ...    ==>    y <- (if is_ready x then x + 1 else thunk (x + 1)); ...
//! ```

use crate::program::Program;
use crate::term::{Arm, Atom, Pattern, Step, Supply, Term, Var, VarSet, sequence};
use naira_core::constructor::Rep;
use naira_core::primitive::Primitive;

/// The most variables that are tested for one binding.
const MAX_TESTS: usize = 2;
const MAX_SIZE: usize = 16;

/// Lets the term give the variable that it would evaluate last, unevaluated.
fn return_lazily(term: &mut Term) {
    match term {
        Term::Eval(atom) => *term = Term::Return(vec![*atom]),
        _ => term.children_mut(|child, tail| {
            if tail {
                return_lazily(child);
            }
        }),
    }
}

/// The term without its evaluations, which must be of variables from outside, and those variables.
fn assuming_values(bound: &Term) -> Option<(Term, Vec<Atom>)> {
    if !bound.fits(MAX_SIZE) {
        return None;
    }
    let outside = bound.free_vars();
    let mut tested = Vec::new();
    let mut direct = bound.clone();
    return_lazily(&mut direct);
    let mut rest = direct.clone();
    for (term, assumed) in [(&mut direct, true), (&mut rest, false)] {
        term.rewrite(&mut |term| {
            if let Term::Bind(_, first, _) = term
                && let Term::Eval(atom @ Atom::Var(var)) = **first
                && outside.contains(&var)
            {
                **first = if assumed { Term::Prim(Primitive::ReadyValue, vec![atom]) } else { Term::of(Atom::UNIT) };
                tested.extend((!tested.contains(&atom)).then_some(atom));
            }
        });
    }
    (rest.is_speculable() && (1..=MAX_TESTS).contains(&tested.len())).then_some((direct, tested))
}

/// The step that binds the variable, unless the term needs one of the `pending` thunks.
fn try_first(var: Var, bound: &mut Term, pending: &VarSet, supply: &mut Supply) -> Option<Step> {
    let (direct, tested) = assuming_values(bound)?;
    if tested.iter().any(|atom| atom.var().is_some_and(|var| pending.contains(&var.id))) {
        return None;
    }
    let mut steps = Vec::new();
    let mut all: Option<Atom> = None;
    for atom in tested {
        let mut test = |primitive, operands| {
            let flag = supply.fresh(Rep::Int);
            steps.push(Step::Bind(vec![flag], Term::Prim(primitive, operands)));
            flag.atom()
        };
        let flag = test(Primitive::IsReady, vec![atom]);
        all = Some(all.map_or(flag, |all| test(Primitive::IntAnd, vec![all, flag])));
    }
    let suspension = supply.like(var);
    let suspend = Term::lazy(suspension, bound.take(), Term::Return(vec![suspension.atom()]));
    let arms = vec![
        Arm { pattern: Pattern::Int(0), body: suspend },
        Arm { pattern: Pattern::Any, body: direct.fresh_copy(supply) },
    ];
    Some(Step::Bind(vec![var], sequence(steps, Term::Match(all?, arms))))
}

/// `pending` has the thunks that were made with nothing evaluated since, so that it is no use testing them.
fn visit(term: &mut Term, mut pending: VarSet, spawned: &VarSet, supply: &mut Supply) {
    let Term::Let(var, bound, rest) = term else {
        return term.children_mut(|child, _| visit(child, VarSet::default(), spawned, supply));
    };
    let is_thunk = !bound.is_value();
    let step = if is_thunk && !spawned.contains(&var.id) { try_first(*var, bound, &pending, supply) } else { None };
    if step.is_none() {
        visit(bound, VarSet::default(), spawned, supply);
        pending.extend(is_thunk.then_some(var.id));
    }
    visit(rest, pending, spawned, supply);
    if let Some(step) = step {
        *term = step.before(rest.take());
    }
}

/// The simplifier would push what follows into both branches, so this comes after it.
pub fn test_operands(program: &mut Program) {
    program.each(|_, definition| {
        let spawned = definition.body.spawned_vars();
        visit(&mut definition.body, VarSet::default(), &spawned, &mut definition.supply);
    });
}
