//! Occurrence analysis: counts the uses of each variable, and tidies what the counts show. It drops dead code, splits
//! recursive groups, picks loop breakers, and turns functions that are only tail-called into join points.
//!
//! ```text
//! let unused = g x; go = \i -> ... go (i + 1) in go 0    ==>    loop go(i) = ... jump go(i + 1) in jump go(0)
//! ```

use crate::order;
use crate::term::{Arm, Atom, JoinPoint, Term, Var, VarSet, selection};
use naira_core::expr::Inline;
use naira_core::primitive::Effect;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default)]
pub struct Occurrence {
    pub count: u32,
    /// Some use may run many times for one run of the binding.
    pub repeated: bool,
    /// Some use is not a call.
    pub escapes: bool,
    pub loop_breaker: bool,
    /// Some use is not a saturated call in tail position.
    returns: bool,
    arity: u32,
    place: Place,
}

impl Occurrence {
    pub const ONCE: Occurrence = Occurrence {
        count: 1,
        repeated: false,
        escapes: true,
        loop_breaker: false,
        returns: true,
        arity: 0,
        place: Place { loops: 0, region: 0 },
    };
}

#[derive(Clone, Copy, Debug, Default)]
struct Place {
    /// How many functions and loops enclose it.
    loops: u32,
    /// Terms of one region have one continuation.
    region: u32,
}

#[derive(Default)]
pub struct Occurrences {
    table: Vec<Occurrence>,
    regions: u32,
    new_joins: VarSet,
}

/// How much a recursive group loses if this binding is its loop breaker.
pub fn worth_inlining(inline: Inline, bound: &Term) -> u8 {
    match (inline, bound) {
        (Inline::Never, _) => 0,
        (Inline::Always, _) | (_, Term::Eval(_) | Term::Return(_)) => 4,
        (_, Term::Lam(..)) if bound.fits(30) => 3,
        (_, Term::Lam(..) | Term::Con(..)) => 2,
        _ => 1,
    }
}

/// Whether every use of the function in the term is a saturated call in tail position.
fn only_tail_calls(function: Var, arity: usize, term: &Term, tail: bool) -> bool {
    let mut only = match term {
        Term::App(head, arguments) if *head == function.atom() => {
            tail && arguments.len() == arity && !arguments.contains(head)
        }
        _ => !term.has_operand(|atom| atom == function.atom()),
    };
    term.children(|child, last| only = only && only_tail_calls(function, arity, child, tail && last));
    only
}

impl Occurrences {
    pub fn of(&self, var: Var) -> Occurrence {
        self.table.get(var.id as usize).copied().unwrap_or_default()
    }

    pub fn entry(&mut self, var: Var) -> &mut Occurrence {
        if self.table.len() <= var.id as usize {
            self.table.resize(var.id as usize + 1, Occurrence::default());
        }
        &mut self.table[var.id as usize]
    }

    /// Records the variables that the term binds, and says whether it made a join point. The counts of its free
    /// variables grow.
    pub fn analyse(&mut self, term: &mut Term) -> bool {
        self.inner(term, Place::default());
        let joins = std::mem::take(&mut self.new_joins);
        if !joins.is_empty() {
            term.rewrite(&mut |term| match term {
                Term::App(Atom::Var(label), arguments) if joins.contains(&label.id) => {
                    *term = Term::Jump(*label, std::mem::take(arguments));
                }
                Term::Eval(Atom::Var(label)) if joins.contains(&label.id) => *term = Term::Jump(*label, Vec::new()),
                _ => {}
            });
        }
        !joins.is_empty()
    }

    fn declare(&mut self, vars: &[Var], arity: usize, place: Place) {
        for &var in vars {
            *self.entry(var) = Occurrence { place, arity: arity as u32, ..Occurrence::default() };
        }
    }

    /// `arguments` is `None` if the use is neither a call nor an evaluation.
    fn note(&mut self, atom: Atom, arguments: Option<usize>, place: Place) {
        let Atom::Var(var) = atom else { return };
        let entry = self.entry(var);
        entry.count += 1;
        entry.repeated |= place.loops > entry.place.loops;
        entry.escapes |= arguments.unwrap_or(0) == 0;
        entry.returns |= arguments != Some(entry.arity as usize) || place.region != entry.place.region;
    }

    fn is_dead(&self, vars: &[Var]) -> bool {
        vars.iter().all(|&var| self.of(var).count == 0)
    }

    fn inner(&mut self, term: &mut Term, place: Place) {
        self.regions += 1;
        self.visit(term, Place { region: self.regions, ..place });
    }

    /// A function that is `shared` is called many times, whatever its parameters say.
    fn bound(&mut self, term: &mut Term, shared: bool, place: Place) {
        self.inner(term, Place { loops: place.loops + u32::from(shared && matches!(term, Term::Lam(..))), ..place });
    }

    fn visit(&mut self, term: &mut Term, place: Place) {
        match term {
            Term::Eval(atom) => self.note(*atom, Some(0), place),
            Term::App(function, arguments) => {
                self.note(*function, Some(arguments.len()), place);
                for &atom in arguments.iter() {
                    self.note(atom, None, place);
                }
            }
            Term::Lam(parameters, body) => {
                let place = Place { loops: place.loops + u32::from(!parameters.iter().all(|p| p.once)), ..place };
                self.declare(parameters, 0, place);
                self.inner(body, place);
            }
            Term::Let(var, bound, body) => {
                self.declare(&[*var], bound.parameters().len(), place);
                self.visit(body, place);
                *term = self.lazy(*var, bound.take(), body.take(), place);
            }
            Term::Rec(group, body) => {
                for (var, bound) in group.iter() {
                    self.declare(&[*var], bound.parameters().len(), place);
                }
                self.visit(body, place);
                *term = self.recursive(std::mem::take(group), body.take(), place);
            }
            Term::Bind(vars, bound, body) => {
                self.declare(vars, 0, place);
                self.visit(body, place);
                let pure = matches!(**bound, Term::Prim(primitive, _) if primitive.signature().effect <= Effect::Pure);
                if pure && self.is_dead(vars) { *term = body.take() } else { self.inner(bound, place) }
            }
            Term::Match(subject, arms) => {
                for Arm { pattern, body } in arms.iter_mut() {
                    self.declare(pattern.vars(), 0, place);
                    self.visit(body, place);
                }
                match &mut arms[..] {
                    [arm] if self.is_dead(arm.pattern.vars()) => *term = arm.body.take(),
                    _ => self.note(*subject, None, place),
                }
            }
            Term::Join(point, scope) => {
                self.declare(&[point.label], 0, place);
                self.visit(scope, place);
                if self.is_dead(&[point.label]) { *term = scope.take() } else { self.join(point, place) }
            }
            Term::Jump(label, arguments) => {
                self.note(label.atom(), None, place);
                for &atom in arguments.iter() {
                    self.note(atom, None, place);
                }
            }
            Term::Spawn(_, atom, body) => {
                // Twice, so that the suspension stays where it is.
                self.note(*atom, None, place);
                self.note(*atom, None, place);
                self.visit(body, place);
            }
            _ => {
                term.operands(|&atom| self.note(atom, None, place));
                term.binders(|&var| self.declare(&[var], 0, place));
                term.children_mut(|child, tail| if tail { self.visit(child, place) } else { self.inner(child, place) });
            }
        }
    }

    fn join(&mut self, point: &mut JoinPoint, place: Place) {
        let place = Place { loops: place.loops + u32::from(point.loops), ..place };
        let entries = self.of(point.label).count;
        self.declare(&point.parameters, 0, place);
        self.visit(&mut point.body, place);
        point.loops = self.of(point.label).count > entries;
    }

    fn contify(&mut self, label: Var, bound: Term, loops: bool, scope: Term, place: Place) -> Term {
        let (parameters, body) = match bound {
            Term::Lam(parameters, body) => (parameters, *body),
            other => (Vec::new(), other),
        };
        self.new_joins.insert(label.id);
        let mut point = JoinPoint { label, parameters, loops, body };
        self.join(&mut point, place);
        Term::Join(Box::new(point), Box::new(scope))
    }

    /// Finishes a binding whose body has been visited.
    fn lazy(&mut self, var: Var, mut bound: Term, body: Term, place: Place) -> Term {
        let occurrence = self.of(var);
        if occurrence.count == 0 {
            return body;
        }
        let is_data = matches!(bound, Term::Con(..) | Term::Return(_) | Term::Eval(_)) || selection(&bound).is_some();
        if !occurrence.returns && !is_data && !var.pinned {
            return self.contify(var, bound, false, body, place);
        }
        self.bound(&mut bound, occurrence.count > 1 || occurrence.repeated, place);
        Term::lazy(var, bound, body)
    }

    fn recursive(&mut self, bindings: Vec<(Var, Term)>, mut body: Term, place: Place) -> Term {
        let index: FxHashMap<u32, usize> = bindings.iter().enumerate().map(|(i, (var, _))| (var.id, i)).collect();
        let successors = |(_, bound): &(Var, Term)| {
            let mut found = Vec::new();
            bound.each_atom(|atom| found.extend(atom.var().and_then(|var| index.get(&var.id))));
            found
        };
        let graph: Vec<Vec<usize>> = bindings.iter().map(successors).collect();
        let worth: Vec<u8> = bindings.iter().map(|(var, bound)| worth_inlining(var.inline, bound)).collect();
        let (vars, mut bounds): (Vec<Var>, Vec<Term>) = bindings.into_iter().unzip();
        for group in order::groups(&graph).into_iter().rev() {
            if group.members.iter().all(|&member| self.is_dead(&[vars[member]])) {
                continue;
            }
            let (var, first) = (vars[group.members[0]], &mut bounds[group.members[0]]);
            let is_loop = |bound: &Term| match bound {
                Term::Lam(parameters, body) => only_tail_calls(var, parameters.len(), body, true),
                _ => false,
            };
            body = if !group.recursive {
                self.lazy(var, first.take(), body, place)
            } else if group.members.len() == 1 && !self.of(var).returns && is_loop(first) {
                self.contify(var, first.take(), true, body, place)
            } else {
                let visit = |(member, loop_breaker): (usize, bool)| {
                    self.bound(&mut bounds[member], true, place);
                    self.entry(vars[member]).loop_breaker = loop_breaker;
                    (vars[member], bounds[member].take())
                };
                let order = order::break_loops(&graph, &group, &|member| worth[member]);
                Term::Rec(order.into_iter().map(visit).collect(), Box::new(body))
            };
        }
        body
    }
}

/// Only tidies.
pub fn tidy(term: &mut Term) {
    Occurrences::default().analyse(term);
}
