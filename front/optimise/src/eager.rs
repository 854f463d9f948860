//! Avoids a suspension at run time, when it would do only a little arithmetic on values that are already there.

use crate::program::Program;
use crate::term::{Arm, Atom, Pattern, Step, Supply, Term, Var, sequence};
use naira_core::constructor::Rep;
use naira_core::primitive::Primitive;

/// The most variables that are tested for one binding.
const MAX_TESTS: usize = 2;

/// The term without its evaluations, which must be of variables from outside, and those variables.
fn assuming_values(bound: &Term) -> Option<(Term, Vec<Atom>)> {
    if !bound.fits(16) {
        return None;
    }
    let outside = bound.free_vars();
    let mut tested = Vec::new();
    let mut direct = bound.clone();
    let mut rest = bound.clone();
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

fn try_first(var: Var, bound: &mut Term, supply: &mut Supply) -> Option<Step> {
    let (direct, tested) = assuming_values(bound)?;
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

/// The simplifier would push what follows into both branches, so this comes after it.
pub fn test_operands(program: &mut Program) {
    program.each(|_, definition| {
        let spawned = definition.body.spawned_vars();
        definition.body.rewrite(&mut |term| {
            if let Term::Let(var, bound, body) = term
                && !bound.is_value()
                && !spawned.contains(&var.id)
                && let Some(step) = try_first(*var, bound, &mut definition.supply)
            {
                *term = step.before(body.take());
            }
        });
    });
}
