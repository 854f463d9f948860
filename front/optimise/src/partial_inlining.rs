//! Partial inlining: tests for a recursion's base case before the call that would find it.
//!
//! ```text
//! fib = \n -> if n < 2 then n else ... fib m ...
//!     ==>
//! fib = \n -> if n < 2 then n else ... (if m < 2 then m else fib m) ...
//! ```
//!
//! Half of the calls of a branching recursion return at once, and each would still pay for a native frame.

use crate::program::Program;
use crate::term::{Arm, Atom, Name, Supply, Term};
use naira_core::constructor::Rep;

/// The most code that is put in front of one call, and the most calls in one function that get it.
const MAX_SIZE: usize = 12;
const MAX_CALLS: usize = 6;

/// The cheap tests that a body starts with, if some outcome returns at once. The others go on as `otherwise`.
fn opening(body: &Term, otherwise: &Term) -> Option<Term> {
    match body {
        _ if body.fits(3) && body.is_speculable() => Some(body.clone()),
        Term::Bind(vars, bound, rest) if bound.is_speculable() => {
            Some(Term::bind(vars.clone(), (**bound).clone(), opening(rest, otherwise)?))
        }
        Term::Match(subject, arms) => {
            let openings: Vec<_> = arms.iter().map(|arm| opening(&arm.body, otherwise)).collect();
            let returns = openings.iter().any(Option::is_some);
            let arm = |(arm, opening): (&Arm, Option<Term>)| Arm {
                pattern: arm.pattern.clone(),
                body: opening.unwrap_or_else(|| otherwise.clone()),
            };
            returns.then(|| Term::Match(*subject, arms.iter().zip(openings).map(arm).collect()))
        }
        _ => None,
    }
}

/// Visits the calls of the function that its own body waits for.
fn awaited_calls(function: Name, term: &mut Term, awaited: bool, visit: &mut impl FnMut(&mut Term)) {
    match term {
        Term::App(callee, _) if awaited && callee.name() == Some(function) => visit(term),
        Term::Bind(_, bound, rest) => {
            awaited_calls(function, bound, true, visit);
            awaited_calls(function, rest, awaited, visit);
        }
        _ => {
            if let Term::Latent(latent) = term {
                awaited_calls(function, &mut latent.meanwhile, true, visit);
            }
            term.children_mut(|child, tail| {
                if tail {
                    awaited_calls(function, child, awaited, visit);
                }
            });
        }
    }
}

fn test_first(name: Name, function: &mut Term, supply: &mut Supply) {
    let Term::Lam(parameters, body) = function else { return };
    let mut calls = 0;
    awaited_calls(name, body, false, &mut |_| calls += 1);
    // A recursion with one call meets its base case only once.
    if !(2..=MAX_CALLS).contains(&calls) {
        return;
    }
    let label = supply.fresh(Rep::World);
    let Some(tests) = opening(body, &Term::Jump(label, Vec::new())).filter(|tests| tests.fits(MAX_SIZE)) else {
        return;
    };
    let guarded = Term::join(label, Vec::new(), Term::Unreachable, tests);
    awaited_calls(name, body, false, &mut |call| {
        let Term::App(_, arguments) = call else { return };
        if arguments.len() == parameters.len() {
            let mut guarded = guarded.fresh_copy(supply);
            let argument = |atom: Atom| Some(arguments[parameters.iter().position(|own| own.atom() == atom)?]);
            guarded.replace_atoms(argument);
            if let Term::Join(point, _) = &mut guarded {
                point.body = call.take();
            }
            *call = guarded;
        }
    });
}

pub fn test_before_calls(program: &mut Program) {
    program.each(|id, definition| definition.each_function(id, test_first));
}
