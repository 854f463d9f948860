//! Finds the top-level functions that a run of the program calls at most once.
//!
//! Nothing is gained by making a constant of work inside them, and a constant lives longer than a local.

use crate::program::{MAIN, Program};
use crate::term::{Atom, Term, Var};
use naira_core::primitive::Primitive;

/// Adds the definitions that the term calls outside its loops and repeated functions.
fn single_calls(term: &Term, found: &mut Vec<usize>) {
    let mut note = |atom: &Atom| {
        if let Atom::Global(id, _) = atom {
            found.push(id.0 as usize);
        }
    };
    match term {
        Term::App(function, _) => note(function),
        Term::Prim(Primitive::Catch, operands) => note(&operands[0]),
        Term::Lam(parameters, _) if !parameters.iter().all(Var::is_once) => {}
        Term::Join(point, rest) if point.loops => single_calls(rest, found),
        Term::Rec(_, rest) => single_calls(rest, found),
        _ => term.children(|child, _| single_calls(child, found)),
    }
}

/// For each definition, whether its body runs at most once.
pub fn runs_once(program: &Program) -> Vec<bool> {
    let mentions = program.mentions();
    let mut once: Vec<bool> = program.ids().map(|id| id == MAIN || program[id].body.parameters().is_empty()).collect();
    let mut queue: Vec<usize> = (0..once.len()).filter(|&index| once[index]).collect();
    while let Some(caller) = queue.pop() {
        let mut callees = Vec::new();
        match &program[caller].body {
            Term::Lam(_, body) => single_calls(body, &mut callees),
            body => single_calls(body, &mut callees),
        }
        for callee in callees {
            if mentions[callee].count == 1 && !once[callee] {
                once[callee] = true;
                queue.push(callee);
            }
        }
    }
    once
}
