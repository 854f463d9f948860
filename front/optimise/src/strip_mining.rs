//! Strip mining: a counted loop runs in strips of a few hundred turns, and polls only between them.
//!
//! ```text
//! loop go(i) = if i == n then done else (work; jump go(i + 1))
//!     ==>
//! loop go(i) = if i == n then done else
//!   end <- i + min (n - i) 256; loop strip(j) = if j == end then jump go(j) else (work; jump strip(j + 1))
//! ```
//!
//! A poll is a large part of a tight loop, and keeps LLVM from unrolling or vectorising it.

use crate::program::Program;
use crate::term::{Arm, Atom, JoinPoint, Pattern, Step, Supply, Term, Var, VarSet, atoms, sequence};
use crate::work::is_costly;
use naira_core::constructor::Rep;
use naira_core::primitive::{Access, Primitive, Shape};
use rustc_hash::FxHashMap;

const STRIP: i64 = 256;
/// A longer turn hardly notices its poll.
const MAX_SIZE: usize = 120;

/// What must hold of two numbers for a loop to go on.
#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Unequal,
    Less,
    AtMost,
}

/// The test that a loop starts with, and the work that follows while it holds.
struct Test<'a> {
    operands: [Atom; 2],
    relation: Relation,
    work: &'a mut Term,
}

/// Whether the term may start a process or allocate without bound, on a path that does not fail.
fn allocates_freely(term: &Term) -> bool {
    let mut found = match term {
        _ if term.is_dead_end() => return false,
        Term::Prim(primitive, _) => {
            let signature = primitive.signature();
            signature.access != Access::Plain && signature.result == Shape::Value
        }
        _ => matches!(term, Term::Spawn(..) | Term::Latent(_)),
    };
    term.children(|child, _| found = found || allocates_freely(child));
    found
}

/// Whether the term is a few steps, each of bounded time and space.
fn is_tight(work: &Term) -> bool {
    work.fits(MAX_SIZE) && !is_costly(work, &[]) && !allocates_freely(work)
}

fn jumps_to(term: &Term, label: Var) -> bool {
    term.any(&mut |term| matches!(term, Term::Jump(target, _) if *target == label))
}

fn opening_test(body: &mut Term, label: Var) -> Option<Test<'_>> {
    let (comparison, branch) = match body {
        Term::Bind(vars, bound, rest) => match (&vars[..], &**bound) {
            (&[flag], Term::Prim(primitive, operands)) => (Some((flag, *primitive, operands.clone())), &mut **rest),
            _ => return None,
        },
        branch => (None, branch),
    };
    let Term::Match(subject, arms) = branch else { return None };
    let [Arm { pattern: Pattern::Int(number), body: first }, Arm { body: second, .. }] = &mut arms[..] else {
        return None;
    };
    let goes_on_first = first.fits(MAX_SIZE) && jumps_to(first, label);
    let work = if goes_on_first { first } else { second };
    let Some((flag, primitive, operands)) = comparison else {
        return (!goes_on_first).then_some(Test {
            operands: [*subject, Atom::Int(*number)],
            relation: Relation::Unequal,
            work,
        });
    };
    let &[a, b] = &operands[..] else { return None };
    let (operands, relation) = match (primitive, goes_on_first == (*number == 1)) {
        (Primitive::IntEq, false) | (Primitive::IntNe, true) => ([a, b], Relation::Unequal),
        (Primitive::IntLt, true) => ([a, b], Relation::Less),
        (Primitive::IntLe, true) => ([a, b], Relation::AtMost),
        (Primitive::IntLt, false) => ([b, a], Relation::AtMost),
        (Primitive::IntLe, false) => ([b, a], Relation::Less),
        _ => return None,
    };
    let is_plain = *subject == flag.atom() && work.fits(MAX_SIZE) && !work.mentions(&VarSet::from_iter([flag.id]));
    is_plain.then_some(Test { operands, relation, work })
}

/// What every turn adds to the parameter at this index, if that is 1 or -1.
fn increment(work: &Term, label: Var, counter: Var, index: usize) -> Option<i64> {
    let mut offsets = FxHashMap::default();
    let mut found = Vec::new();
    work.walk(&mut |term| match term {
        Term::Bind(vars, bound, _) => {
            if let ([sum], Term::Prim(primitive, operands)) = (&vars[..], &**bound) {
                let offset = match (primitive, &operands[..]) {
                    (Primitive::IntAdd, &[same, Atom::Int(step)] | &[Atom::Int(step), same]) => Some((same, step)),
                    (Primitive::IntSub, &[same, Atom::Int(step)]) => Some((same, step.wrapping_neg())),
                    _ => None,
                };
                offsets.extend(offset.filter(|(same, _)| *same == counter.atom()).map(|(_, step)| (sum.atom(), step)));
            }
        }
        Term::Jump(target, arguments) if *target == label => found.push(offsets.get(&arguments[index]).copied()),
        _ => {}
    });
    found.dedup();
    if let [Some(step @ (1 | -1))] = found[..] { Some(step) } else { None }
}

fn either(flag: Atom, holds: Term, otherwise: Term) -> Term {
    Term::Match(
        flag,
        vec![Arm { pattern: Pattern::Int(1), body: holds }, Arm { pattern: Pattern::Any, body: otherwise }],
    )
}

/// The steps that find the counter's value at the end of a strip, and that value. At least one turn remains.
fn strip_end(counter: Atom, bound: Atom, step: i64, relation: Relation, supply: &mut Supply) -> (Vec<Step>, Atom) {
    let mut steps = Vec::new();
    let mut name = |term: Term| {
        let var = supply.fresh(Rep::Int);
        steps.push(Step::Bind(vec![var], term));
        var.atom()
    };
    let (towards, ends) =
        if step == 1 { (Primitive::IntAdd, vec![bound, counter]) } else { (Primitive::IntSub, vec![counter, bound]) };
    let distance = name(Term::Prim(Primitive::IntSub, ends));
    let is_near = name(Term::Prim(Primitive::WordLt, vec![distance, Atom::Int(STRIP)]));
    let turns = name(either(is_near, Term::of(distance), Term::of(Atom::Int(STRIP))));
    let mut end = name(Term::Prim(towards, vec![counter, turns]));
    if relation == Relation::AtMost {
        end = name(Term::Prim(towards, vec![end, Atom::Int(1)]));
    }
    (steps, end)
}

fn mine(point: &mut JoinPoint, supply: &mut Supply) -> Option<()> {
    let JoinPoint { label, parameters, body, .. } = point;
    let Test { operands, relation, work } = opening_test(body, *label).filter(|test| is_tight(test.work))?;
    let index_of = |atom: Atom| parameters.iter().position(|parameter| parameter.atom() == atom);
    let (index, bound, rises) = match operands.map(index_of) {
        [Some(index), None] => (index, operands[1], true),
        [None, Some(index)] => (index, operands[0], false),
        _ => return None,
    };
    let step = increment(work, *label, parameters[index], index)?;
    if relation != Relation::Unequal && rises != (step == 1) {
        return None;
    }
    let (steps, end) = strip_end(parameters[index].atom(), bound, step, relation, supply);
    let (strip, is_over) = (supply.fresh(Rep::World), supply.fresh(Rep::Int));
    work.rewrite(&mut |term| match term {
        Term::Jump(target, _) if target == label => *target = strip,
        _ => {}
    });
    let test = Term::Prim(Primitive::EndsStrip, vec![parameters[index].atom(), end]);
    let turn =
        Term::bind(vec![is_over], test, either(is_over.atom(), Term::Jump(*label, atoms(parameters)), work.take()));
    let Term::Lam(own, turn) = Term::lam(parameters.clone(), turn).fresh_copy(supply) else { return None };
    let inner = JoinPoint { label: strip, parameters: own, loops: true, body: *turn };
    *work = sequence(steps, Term::Join(Box::new(inner), Box::new(Term::Jump(strip, atoms(parameters)))));
    Some(())
}

/// The back end knows a strip by its first step, so this comes after every pass that moves code.
pub fn mine_loops(program: &mut Program) {
    program.each(|_, definition| {
        definition.body.rewrite(&mut |term| match term {
            Term::Join(point, _) if point.loops => _ = mine(point, &mut definition.supply),
            _ => {}
        });
    });
}
