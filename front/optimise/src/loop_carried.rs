//! Makes a loop-carried value of a lazy variable from outside, so that a loop keeps it once some turn has evaluated it.
//!
//! ```text
//! loop go(i) = v <- eval x; ... jump go(i + 1)    ==>    loop go(i, x) = v <- eval x; ... jump go(i + 1, v)
//! ```
//!
//! The variable becomes a parameter, for which the simplifier passes the value wherever it has it. Otherwise every turn
//! would go through the updated thunk.

use crate::program::Program;
use crate::term::{Atom, JoinPoint, Supply, Term, Var, VarSet, atoms};

const MAX_CARRIED: usize = 4;
/// Nested loops are searched once for each loop around them.
const MAX_SIZE: usize = 2000;

/// Adds the variables that are evaluated on the way round. Says whether the term may jump to one of the labels.
fn evaluated_on_the_way(term: &Term, labels: &mut VarSet, found: &mut Vec<Var>) -> bool {
    match term {
        Term::Jump(label, _) => return labels.contains(&label.id),
        Term::Join(point, scope) => {
            if point.body.any(&mut |term| matches!(term, Term::Jump(label, _) if labels.contains(&label.id))) {
                labels.insert(point.label.id);
                evaluated_on_the_way(&point.body, labels, found);
            }
            return evaluated_on_the_way(scope, labels, found);
        }
        _ => {}
    }
    let mut goes_round = false;
    term.children(|child, tail| goes_round |= tail && evaluated_on_the_way(child, labels, found));
    if let Term::Bind(_, bound, _) = term
        && let Term::Eval(Atom::Var(var)) = **bound
        && goes_round
    {
        found.push(var);
    }
    goes_round
}

fn carry(point: &mut JoinPoint, scope: &mut Term, supply: &mut Supply) {
    let mut evaluated = Vec::new();
    evaluated_on_the_way(&point.body, &mut VarSet::from_iter([point.label.id]), &mut evaluated);
    let mut outside = point.body.free_vars();
    outside.retain(|var| evaluated.contains(var) && !point.parameters.contains(var));
    outside.truncate(MAX_CARRIED);
    if outside.is_empty() {
        return;
    }
    let inside = supply.all_like(&outside);
    point
        .body
        .replace_atoms(|atom| outside.iter().position(|var| var.atom() == atom).map(|index| inside[index].atom()));
    for (term, passed) in [(&mut point.body, &inside), (scope, &outside)] {
        term.rewrite(&mut |term| match term {
            Term::Jump(label, arguments) if *label == point.label => arguments.extend(atoms(passed)),
            _ => {}
        });
    }
    point.parameters.extend(inside);
}

pub fn carry_values(program: &mut Program) {
    program.each(|_, definition| {
        definition.body.rewrite(&mut |term| match term {
            Term::Join(point, scope) if point.loops && point.body.fits(MAX_SIZE) => {
                carry(point, scope, &mut definition.supply)
            }
            _ => {}
        });
    });
}
