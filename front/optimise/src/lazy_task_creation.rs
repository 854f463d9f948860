//! Lazy task creation: a process whose own function goes on to need it costs almost nothing until another PE asks for work.
//!
//! ```text
//! let a = f m; spawn a; x <- eval a; y <- f n; x + y
//!     ==>
//! latent (f m), meanwhile y <- f n; x <- (f m if it was kept, else eval of its thunk); x + y
//! ```
//!
//! First the demand for a process's value is put off until other pure work has been done, so that `f n` runs beside `a`.
//! Then a process that is demanded at one place, which every path reaches, becomes latent.

use crate::program::Program;
use crate::term::{Atom, Latent, Pattern, Step, Supply, Term, Var, VarSet, atoms, sequence};
use naira_core::constructor::Rep;
use naira_core::expr::Inline;
use naira_core::primitive::Effect;
use naira_core::span::Position;

/// The largest process whose code is copied for the direct call.
const SMALL: usize = 24;

/// Whether running the term may take a while.
fn is_work(term: &Term) -> bool {
    match term {
        Term::App(..) | Term::Eval(_) | Term::Latent(_) | Term::Spawn(..) => true,
        Term::Prim(primitive, operands) => !crate::term::is_speculable(*primitive, operands),
        Term::Join(point, _) if point.loops => true,
        Term::Bind(_, bound, body) => !body.is_dead_end() && is_work(bound) || is_work(body),
        _ => {
            let mut found = false;
            term.children(|child, tail| found = found || tail && is_work(child));
            found
        }
    }
}

/// Whether the term's first step mentions one of the variables.
fn starts_with(term: &Term, vars: &VarSet) -> bool {
    let mut found = term.has_operand(|atom| atom.var().is_some_and(|var| vars.contains(&var.id)));
    term.children(|child, tail| found = found || !tail && child.mentions(vars));
    found
}

/// Counts the places where paths first use the variables. `None` if a path leaves without passing one, or one of them
/// goes on to a join point that is defined on the way.
fn first_uses(term: &Term, vars: &VarSet, labels: &mut VarSet) -> Option<usize> {
    if starts_with(term, vars) {
        return (!term.any(&mut |term| matches!(term, Term::Jump(label, _) if labels.contains(&label.id))))
            .then_some(1);
    }
    match term {
        Term::Unreachable => return Some(0),
        Term::Jump(label, _) => return labels.contains(&label.id).then_some(0),
        Term::Join(point, _) => _ = labels.insert(point.label.id),
        _ => {}
    }
    let mut counts = Vec::new();
    term.children(|child, tail| counts.extend(tail.then(|| first_uses(child, vars, labels))));
    if counts.is_empty() { None } else { counts.into_iter().sum() }
}

/// A term, cut in two.
struct Halves {
    first: Term,
    /// What the first half returns, under the names by which the second knows it.
    carried: Vec<Var>,
    second: Term,
}

/// Cuts the term at the one place where every path first uses the variables.
fn cut(term: &Term, vars: &VarSet, supply: &mut Supply) -> Option<Halves> {
    fn at_use(term: &mut Term, vars: &VarSet, visit: &mut impl FnMut(&mut Term)) {
        if starts_with(term, vars) {
            return visit(term);
        }
        term.children_mut(|child, tail| {
            if tail {
                at_use(child, vars, visit);
            }
        });
    }
    if first_uses(term, vars, &mut VarSet::default())? != 1 {
        return None;
    }
    let outside = term.free_vars();
    let (mut first, mut second, mut carried) = (term.clone(), Term::Unreachable, Vec::new());
    at_use(&mut first, vars, &mut |term| {
        carried = term.free_vars();
        carried.retain(|var| !outside.contains(var));
        second = std::mem::replace(term, Term::Return(atoms(&carried)));
    });
    // A function that was carried over would be unknown, which a worker may not be.
    let carries_function = first.any(&mut |term| match term {
        Term::Let(var, bound, _) => !bound.parameters().is_empty() && carried.contains(var),
        Term::Rec(group, _) => group.iter().any(|(var, bound)| !bound.parameters().is_empty() && carried.contains(var)),
        _ => false,
    });
    first.freshen(supply);
    (!carries_function).then_some(Halves { first, carried, second })
}

/// Steps that wait for a process, and have been put off.
#[derive(Clone, Default)]
struct Delayed {
    steps: Vec<Step>,
    /// What those steps bind.
    results: VarSet,
    /// Those, the process, and the suspensions that hold it.
    waiting: VarSet,
}

impl Delayed {
    fn past(mut self, mut term: Term, supply: &mut Supply) -> Term {
        let mut done = Vec::new();
        while let Some(step) = term.pop_step().or_else(|| self.branching_step(&mut term, supply)) {
            // Work on memory may overtake the delayed steps, which are pure, but may not become one.
            let waits = step.mentions(&self.waiting);
            let is_ordered = match &step {
                Step::Bind(_, bound) => {
                    bound.has_effect(if waits { Effect::State } else { Effect::Io }) || term.is_dead_end()
                }
                other => matches!(other, Step::Fence | Step::Guarded),
            };
            if is_ordered && (!self.steps.is_empty() || waits) {
                return sequence(done.into_iter().chain(self.steps).chain([step]), term);
            }
            if !waits {
                done.push(step);
                continue;
            }
            self.waiting.extend(step.binders().iter().map(|var| var.id));
            if matches!(step, Step::Bind(..)) || step.mentions(&self.results) {
                self.results.extend(step.binders().iter().map(|var| var.id));
                self.steps.push(step);
            } else {
                done.push(step);
            }
        }
        let is_small = || sequence(self.steps.clone(), Term::Unreachable).fits(SMALL);
        let goes_in = match &term {
            _ if self.steps.is_empty() => term.mentions(&self.waiting),
            Term::Match(..) => !starts_with(&term, &self.results) && is_work(&term) && is_small(),
            _ => false,
        };
        if goes_in {
            term.children_mut(|child, tail| {
                if tail {
                    *child = self.clone().past(child.take(), supply);
                    if !self.steps.is_empty() {
                        child.freshen(supply);
                    }
                }
            });
        } else {
            done.append(&mut self.steps);
        }
        sequence(done, term)
    }

    /// Branches and loops that come together before they need the delayed results count as one step.
    fn branching_step(&self, term: &mut Term, supply: &mut Supply) -> Option<Step> {
        if self.steps.is_empty() || starts_with(term, &self.results) {
            return None;
        }
        let Halves { first, carried, second } = cut(term, &self.results, supply)?;
        *term = second;
        Some(Step::Bind(carried, first))
    }
}

/// The term that follows `let process = bound in spawn process`, with the process latent, if it can be.
fn make_latent(site: Position, process: Var, bound: &Term, body: &Term, supply: &mut Supply) -> Option<Term> {
    let vars = VarSet::from_iter([process.id]);
    let Halves { first: meanwhile, carried, mut second } = cut(body, &vars, supply)?;
    let value = match second.pop_step() {
        Some(Step::Bind(values, Term::Eval(_))) if values.len() == 1 && !second.mentions(&vars) => values[0],
        None if matches!(second, Term::Eval(_)) => {
            let value = supply.fresh(Rep::Value);
            second = Term::of(value.atom());
            value
        }
        _ => return None,
    };
    if !is_work(&meanwhile) {
        return Some(Term::bind(carried, meanwhile, Term::bind(vec![value], bound.clone(), second)));
    }
    // If the value is only taken apart, the direct call need not build it.
    let mut arrival = Vec::new();
    let mut parameters = vec![value];
    if let Term::Match(subject, arms) = &second
        && let [arm] = &arms[..]
        && let Pattern::Con(_, fields) = &arm.pattern
        && *subject == value.atom()
    {
        parameters.retain(|_| arm.body.mentions(&VarSet::from_iter([value.id])));
        parameters.extend(fields);
        arrival.extend(second.pop_step());
    }
    let (label, suspension, results) = (supply.fresh(Rep::World), supply.like(process), supply.all_like(&carried));
    let (mut steps, mut process) = (Vec::new(), bound.clone());
    if !process.fits(SMALL) {
        let function = Var { inline: Inline::Never, ..supply.named(suspension.name, Rep::Value) };
        steps.push(Step::Let(function, Term::lam(vec![supply.fresh(Rep::Lazy)], process)));
        process = Term::App(function.atom(), vec![Atom::UNIT]);
    }
    let jump = sequence(arrival, Term::Jump(label, atoms(&[&parameters[..], &results].concat())));
    let mut arrive = |source: Term| Term::bind(vec![value], source, jump.clone()).fresh_copy(supply);
    let (kept, taken) = (arrive(process.clone()), arrive(Term::Eval(suspension.atom())));
    let latent = Latent { site, process, meanwhile, results, kept, suspension, taken };
    parameters.extend(carried);
    Some(sequence(steps, Term::join(label, parameters, second, Term::Latent(Box::new(latent)))))
}

/// Outermost first, so that the process that starts first is demanded last.
fn visit(term: &mut Term, supply: &mut Supply) {
    let spawn = match term {
        Term::Let(var, _, body) if matches!(**body, Term::Spawn(_, atom, _) if atom == var.atom()) => &mut **body,
        _ => &mut *term,
    };
    let Term::Spawn(site, Atom::Var(process), body) = spawn else {
        return term.children_mut(|child, _| visit(child, supply));
    };
    let (site, process) = (*site, *process);
    **body = Delayed { waiting: VarSet::from_iter([process.id]), ..Delayed::default() }.past(body.take(), supply);
    if let Term::Let(_, bound, spawn) = term
        && let Term::Spawn(_, _, body) = &mut **spawn
    {
        if let Some(latent) = make_latent(site, process, bound, body, supply) {
            *term = latent;
            return visit(term, supply);
        }
        visit(bound, supply);
        return visit(body, supply);
    }
    term.children_mut(|child, _| visit(child, supply));
}

/// Each binding must already stand just before its first use.
pub fn schedule(program: &mut Program) {
    program.each(|_, definition| {
        if definition.body.has_spawn() {
            visit(&mut definition.body, &mut definition.supply);
        }
    });
}
