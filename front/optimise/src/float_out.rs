//! Full laziness: work that does not depend on a function's or a loop's parameters is done once, outside it.
//!
//! It runs after fusion, so a list that can be fused away is never shared instead.

use crate::plan::Plan;
use crate::program::{MAIN, Program};
use crate::term::{Atom, GlobalId, Step, Supply, Term, Var, VarSet, number_box, sequence};
use naira_core::constructor::Rep;
use rustc_hash::FxHashMap;

fn repeats(parameters: &[Var]) -> bool {
    !parameters.iter().all(Var::is_once)
}

/// Whether the functions take a few steps for each cell that they produce, as `[0 ..]` does. Such a list is cheaper to
/// make again than to keep.
fn is_generator(group: &[(Var, Term)]) -> bool {
    fn steps(term: &Term, group: &[(Var, Term)], suspended: bool) -> bool {
        let mut few = match term {
            Term::App(function, _) => suspended && group.iter().any(|(var, _)| var.atom() == *function),
            Term::Join(point, _) => !point.loops,
            _ => true,
        };
        let is_let = matches!(term, Term::Let(..));
        term.children(|child, tail| few = few && steps(child, group, suspended || is_let && !tail));
        few || term.is_dead_end()
    }
    group.iter().all(|(_, bound)| matches!(bound, Term::Lam(..)) && steps(bound, group, false))
}

fn is_costly(term: &Term) -> bool {
    fn costly(term: &Term, generators: &mut VarSet) -> bool {
        match term {
            _ if term.is_dead_end() => return false,
            Term::App(function, _) => return function.var().is_none_or(|var| !generators.contains(&var.id)),
            Term::Lam(..) => return false,
            Term::Join(point, _) if point.loops => return true,
            Term::Rec(group, _) if is_generator(group) => generators.extend(group.iter().map(|(var, _)| var.id)),
            _ => {}
        }
        let mut found = false;
        term.children(|child, _| found = found || costly(child, generators));
        found
    }
    costly(term, &mut VarSet::default())
}

/// Chooses what moves. A depth counts the functions and loops around a place.
struct Planner<'a> {
    this: GlobalId,
    has_workers: bool,
    supply: &'a mut Supply,
    spawned: VarSet,
    /// The least depth at which each variable could be bound.
    depths: FxHashMap<u32, usize>,
    /// The bindings that could move, and the variables that they need.
    movable: FxHashMap<u32, Vec<Var>>,
    moving: VarSet,
}

impl Planner<'_> {
    fn depth_of(&self, vars: &[Var]) -> usize {
        vars.iter().filter_map(|var| self.depths.get(&var.id).copied()).max().unwrap_or(0)
    }

    fn must_move(&mut self, var: Var) {
        if let Some(needs) = self.movable.remove(&var.id) {
            self.moving.insert(var.id);
            needs.into_iter().for_each(|needed| self.must_move(needed));
        }
    }

    fn is_invariant_call(&self, term: &Term, depth: usize) -> bool {
        matches!(term, Term::App(Atom::Global(callee, _), arguments) if *callee != self.this && !arguments.contains(&Atom::World))
            && self.depth_of(&term.free_vars()) < depth
    }

    /// Gives an invariant call a binding of its own, which can then move.
    fn name_call(&mut self, term: &mut Term, depth: usize) {
        let (call, result) = match term {
            Term::Bind(vars, bound, _) if vars.len() == 1 => (&mut **bound, vars[0].rep),
            // What a worker returns in tail position is not known here.
            _ if self.has_workers => return,
            _ => (term, Rep::Value),
        };
        if result == Rep::Lazy || !self.is_invariant_call(call, depth) {
            return;
        }
        let plan = number_box(result).map_or(Plan::Keep, Plan::fields_of);
        let (shared, boxed) = (self.supply.fresh(Rep::Lazy), self.supply.fresh(Rep::Value));
        let (mut boxing, mut results) = (Vec::new(), Vec::new());
        plan.repack(boxed, self.supply, &mut boxing, &mut results);
        let bound = Step::Bind(results, call.take()).before(sequence(boxing, Term::of(boxed.atom())));
        let (mut unboxing, mut pieces) = (Vec::new(), Vec::new());
        let plan = if plan == Plan::Keep { Plan::Evaluate } else { plan };
        plan.unpack(shared.atom(), self.supply, &mut unboxing, &mut pieces);
        *call = Term::lazy(shared, bound, sequence(unboxing, Term::Return(pieces)));
    }

    /// `whole` says that the term is all of a binding, which has had its chance to move.
    fn visit(&mut self, term: &mut Term, depth: usize, whole: bool) {
        if !whole {
            self.name_call(term, depth);
        }
        match term {
            Term::Let(var, bound, body) => {
                let needs = if depth == 0 { Vec::new() } else { bound.free_vars() };
                let least = if self.spawned.contains(&var.id) { depth } else { self.depth_of(&needs) };
                self.depths.insert(var.id, least);
                if least == depth {
                    self.visit(bound, depth, true);
                } else {
                    self.movable.insert(var.id, needs);
                    if is_costly(bound) || matches!(**bound, Term::Lam(..)) && bound.any(&mut |term| is_costly(term)) {
                        self.must_move(*var);
                        self.visit(bound, least, true);
                    }
                }
                self.visit(body, depth, false);
            }
            Term::Bind(vars, ..) if vars.is_empty() && term.is_dead_end() => {}
            _ => {
                let inner = depth
                    + usize::from(match term {
                        Term::Lam(parameters, _) => repeats(parameters),
                        Term::Join(point, _) => point.loops,
                        _ => false,
                    });
                term.binders(|var| _ = self.depths.insert(var.id, inner));
                match term {
                    Term::Join(point, scope) => {
                        self.visit(&mut point.body, inner, false);
                        self.visit(scope, depth, false);
                    }
                    _ => term.children_mut(|child, _| self.visit(child, inner, false)),
                }
            }
        }
    }
}

/// Takes the chosen bindings out, and puts each in front of the function or loop that is one deeper than it.
struct Mover {
    depths: FxHashMap<u32, usize>,
    moving: VarSet,
    /// By the depth that they are going to.
    rising: Vec<Vec<(Var, Term)>>,
}

impl Mover {
    fn within(&mut self, term: &mut Term) -> Vec<(Var, Term)> {
        self.rising.push(Vec::new());
        self.visit(term);
        self.rising.pop().unwrap_or_default()
    }

    /// Visits a right-hand side, and gives what has left it if it is a function.
    fn bound(&mut self, term: &mut Term) -> Vec<(Var, Term)> {
        match term {
            Term::Lam(parameters, body) if repeats(parameters) => self.within(body),
            _ => {
                self.visit(term);
                Vec::new()
            }
        }
    }

    fn visit(&mut self, term: &mut Term) {
        let risen = match term {
            Term::Lam(parameters, body) if repeats(parameters) => self.within(body),
            Term::Join(point, scope) if point.loops => {
                self.visit(scope);
                self.within(&mut point.body)
            }
            Term::Let(var, bound, body) if self.moving.contains(&var.id) => {
                let target = self.depths[&var.id];
                let deeper = self.rising.split_off(target);
                let mut arrived = self.bound(bound);
                arrived.push((*var, bound.take()));
                self.rising.extend(deeper);
                self.rising[target].extend(arrived);
                *term = body.take();
                return self.visit(term);
            }
            Term::Let(_, bound, body) => {
                let risen = self.bound(bound);
                self.visit(body);
                risen
            }
            Term::Rec(group, body) => {
                let risen: Vec<_> = group.iter_mut().flat_map(|(_, bound)| self.bound(bound)).collect();
                group.extend(risen);
                return self.visit(body);
            }
            _ => return term.children_mut(|child, _| self.visit(child)),
        };
        if !risen.is_empty() {
            *term = Term::Rec(risen, Box::new(term.take()));
        }
    }
}

pub fn float_out(program: &mut Program, has_workers: bool) {
    program.each(|this, definition| {
        let (spawned, (depths, movable, moving)) = (definition.body.spawned_vars(), Default::default());
        let mut planner =
            Planner { this, has_workers, supply: &mut definition.supply, spawned, depths, movable, moving };
        planner.visit(&mut definition.body, 0, true);
        Mover { depths: planner.depths, moving: planner.moving, rising: Vec::new() }.visit(&mut definition.body);
    });
    for id in program.ids().filter(|&id| id != MAIN) {
        program.hoist_values(id);
    }
}
