//! The static argument transformation, which lets a recursive function be specialised on its function arguments.
//!
//! ```text
//! map = \f xs -> ... f x ... map f rest    ==>    map = \f xs -> go xs    where go = \xs -> ... f x ... go rest
//! ```
//!
//! It applies if the function calls a parameter and passes it on unchanged. What is left is not recursive, so the
//! simplifier can inline it where the argument is known. Elsewhere, lambda lifting gives the original back.

use crate::program::Program;
use crate::term::{Atom, Name, Supply, Term, Var, atoms};
use naira_core::constructor::Rep;
use naira_core::expr::Inline;

/// Anything bigger would not be inlined.
const MAX_SIZE: usize = 400;

/// Which parameters are static functions, if every recursive use is a saturated call.
fn static_functions(name: Name, parameters: &[Var], body: &Term) -> Option<Vec<bool>> {
    let mut unchanged = vec![true; parameters.len()];
    let mut called = vec![false; parameters.len()];
    let (mut calls, mut mentions) = (0, 0);
    body.each_atom(|atom| mentions += usize::from(atom.name() == Some(name)));
    body.walk(&mut |term| {
        let Term::App(function, arguments) = term else { return };
        for (index, parameter) in parameters.iter().enumerate() {
            called[index] |= *function == parameter.atom();
            unchanged[index] &= function.name() != Some(name) || arguments.get(index) == Some(&parameter.atom());
        }
        calls += usize::from(function.name() == Some(name) && arguments.len() >= parameters.len());
    });
    let chosen: Vec<bool> = unchanged.into_iter().zip(called).map(|(unchanged, called)| unchanged && called).collect();
    (calls > 0 && calls == mentions && chosen.contains(&true) && chosen.contains(&false)).then_some(chosen)
}

fn without<T: Copy>(items: &[T], dropped: &[bool]) -> Vec<T> {
    items.iter().enumerate().filter(|(index, _)| dropped.get(*index) != Some(&true)).map(|(_, item)| *item).collect()
}

fn transform(name: Name, function: &mut Term, supply: &mut Supply) {
    let Term::Lam(parameters, body) = function else { return };
    if !body.fits(MAX_SIZE) {
        return;
    }
    let Some(chosen) = static_functions(name, parameters, body) else { return };
    let inner = supply.named("go".into(), Rep::Value);
    body.rewrite(&mut |term| {
        if let Term::App(function, arguments) = term
            && function.name() == Some(name)
        {
            *function = Atom::Var(inner);
            *arguments = without(arguments, &chosen);
        }
    });
    let varying = without(parameters, &chosen);
    for (parameter, _) in parameters.iter_mut().zip(&chosen).filter(|(_, chosen)| !**chosen) {
        *parameter = supply.like(*parameter);
    }
    let call = Term::App(inner.atom(), atoms(&without(parameters, &chosen)));
    **body = Term::Rec(vec![(inner, Term::lam(varying, body.take()))], Box::new(call));
}

pub fn isolate(program: &mut Program) {
    program.each(|id, definition| {
        let supply = &mut definition.supply;
        definition.body.rewrite(&mut |term| {
            if let Term::Rec(group, _) = term
                && let [(var, function)] = &mut group[..]
            {
                transform(Name::Local(var.id), function, supply);
            }
        });
        if definition.inline != Inline::Never {
            transform(Name::Global(id), &mut definition.body, supply);
        }
    });
}
