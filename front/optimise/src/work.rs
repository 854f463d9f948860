//! Tells work that is worth sharing from work that is cheaper to repeat.
//!
//! Sharing a result keeps it alive. So a *generator*, a local function that takes a few steps for each cell that it
//! produces, counts as cheap however long its list is. `[1 .. n]` is a generator, and `filter p xs` is not.

use crate::term::{Atom, Term, Var, VarSet};
use naira_core::primitive::Primitive;

/// Whether the primitive's time grows with its operands.
fn is_unbounded(primitive: Primitive) -> bool {
    use Primitive::*;
    matches!(
        primitive,
        IntegerMul
            | IntegerQuot
            | IntegerRem
            | IntegerDiv
            | IntegerMod
            | IntegerQuotRem
            | IntegerDivMod
            | IntegerGcd
            | IntegerPower
            | IntegerShiftLeft
            | ShowInteger
            | DigitsToInteger
            | Normalise
    )
}

/// Whether evaluating the term may take more than a few steps, or more than a few for each cell of its result.
/// `arities` has the number of parameters of each definition. One that is missing counts as having none.
pub fn is_costly(term: &Term, arities: &[usize]) -> bool {
    is_costly_among(term, arities, &VarSet::default())
}

/// As `is_costly`, given the local functions outside the term that are generators.
pub fn is_costly_among(term: &Term, arities: &[usize], generators: &VarSet) -> bool {
    Estimate::new(arities, generators).is_costly(term, false)
}

/// Whether a recursive group is of functions that are generators.
pub fn are_generators(group: &[(Var, Term)], arities: &[usize], generators: &VarSet) -> bool {
    let mut estimate = Estimate::new(arities, generators);
    !estimate.is_costly_group(group) && group.iter().all(|(var, _)| estimate.cheap.contains(&var.id))
}

struct Estimate<'a> {
    arities: &'a [usize],
    generators: &'a VarSet,
    /// The term's own functions whose calls are cheap.
    cheap: VarSet,
    /// The recursive functions around the term. A call of one is cheap only inside a thunk.
    recursion: VarSet,
}

impl<'a> Estimate<'a> {
    fn new(arities: &'a [usize], generators: &'a VarSet) -> Self {
        Estimate { arities, generators, cheap: VarSet::default(), recursion: VarSet::default() }
    }

    fn is_costly_call(&self, function: Atom, arguments: &[Atom], in_thunk: bool) -> bool {
        match function {
            Atom::Global(id, _) => self.arities.get(id.0 as usize).is_none_or(|&all| arguments.len() >= all),
            Atom::Var(var) if self.recursion.contains(&var.id) => !in_thunk,
            Atom::Var(var) => !self.cheap.contains(&var.id) && !self.generators.contains(&var.id),
            _ => false,
        }
    }

    fn is_costly_group(&mut self, group: &[(Var, Term)]) -> bool {
        self.recursion.extend(group.iter().map(|(var, _)| var.id));
        let mut all_cheap = true;
        for (_, bound) in group {
            match bound {
                Term::Lam(_, body) => all_cheap &= !self.is_costly(body, false),
                _ => return true,
            }
        }
        for (var, _) in group {
            self.recursion.remove(&var.id);
            if all_cheap {
                self.cheap.insert(var.id);
            }
        }
        false
    }

    fn is_costly(&mut self, term: &Term, in_thunk: bool) -> bool {
        match term {
            Term::Bind(_, _, rest) if matches!(**rest, Term::Unreachable) => false,
            Term::App(function, arguments) => self.is_costly_call(*function, arguments, in_thunk),
            Term::Prim(primitive, _) => is_unbounded(*primitive),
            Term::Join(point, _) if point.loops => true,
            Term::Lam(..) => false,
            Term::Let(var, bound, rest) => {
                if let Term::Lam(_, body) = &**bound {
                    if !self.is_costly(body, false) {
                        self.cheap.insert(var.id);
                    }
                } else if self.is_costly(bound, true) {
                    return true;
                }
                self.is_costly(rest, in_thunk)
            }
            Term::Rec(group, rest) => self.is_costly_group(group) || self.is_costly(rest, in_thunk),
            _ => {
                let mut found = false;
                term.children(|child, _| found = found || self.is_costly(child, in_thunk));
                found
            }
        }
    }
}
