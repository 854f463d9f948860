//! Copies each function that returns a lambda, for the calls that apply its result at once.
//!
//! ```text
//! f = \x -> if costly x then (\s -> a) else (\s -> b); ... f x s
//!     ==>
//! f2 = \x s -> if costly x then a else b; ... f2 x s
//! ```
//!
//! `eta_expansion` cannot raise a function that does real work before its lambda, as one branch of a monadic interpreter often
//! does, since some caller may share that work. A call that has all the arguments shares nothing, so the simplifier
//! sends it to a copy that takes them together. In the copy the lambdas are gone, which gives its own calls their
//! arguments too, and often nothing is left that needs the original. If something does, each form computes its own
//! copy of a local constant.

use crate::program::{Definition, Program, ROOTS};
use crate::term::{Term, Var, atoms};
use naira_core::constructor::Rep;
use naira_core::expr::Inline;
use rayon::prelude::*;

/// Both forms of a larger function would cost too much to compile.
const MAX_SIZE: usize = 4000;

/// The parameters of the longest lambda that the term may return.
fn returned_parameters(body: &Term) -> Vec<Var> {
    let mut longest = Vec::new();
    body.any_leaf(&mut |leaf| {
        if leaf.parameters().len() > longest.len() {
            longest = leaf.parameters().to_vec();
        }
        false
    });
    longest
}

fn applied_copy(original: &Definition) -> Option<Definition> {
    let Term::Lam(parameters, body) = &original.body else { return None };
    let is_action = parameters.iter().any(|parameter| parameter.rep == Rep::World);
    let more = returned_parameters(body);
    if more.is_empty() || is_action || original.inline == Inline::Never || !body.fits(MAX_SIZE) {
        return None;
    }
    let mut supply = original.supply.clone();
    let (function, more) = (supply.fresh(Rep::Lazy), supply.all_like(&more));
    let call = Term::lazy(function, (**body).clone(), Term::App(function.atom(), atoms(&more)));
    let body = Term::lam([&parameters[..], &more].concat(), call);
    Some(Definition { inline: Inline::Auto, body, supply, ..*original })
}

/// Only for a program without workers. The next round of the simplifier uses the copies, or drops them.
pub fn copy_functions(program: &mut Program) {
    let copies: Vec<_> = program.definitions().map(applied_copy).collect();
    for (id, copy) in program.ids().zip(copies) {
        if let Some(copy) = copy.filter(|_| !ROOTS.contains(&id)) {
            let arity = copy.body.parameters().len();
            let copy = program.add(copy);
            program.applied.insert(id, (copy, arity));
        }
    }
}
