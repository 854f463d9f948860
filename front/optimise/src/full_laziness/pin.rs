//! Names each maximal free expression, while the program still has the shape of its source.
//!
//! ```text
//! \x -> x / sum xs    ==>    \x -> let pinned t = sum xs in x / t
//! ```
//!
//! Inlining and fusion would melt such an expression into the code around it. The simplifier leaves a pinned thunk
//! whole for as long as it looks costly, so that it can be hoisted once the lambdas of monadic code are gone.

use crate::program::Program;
use crate::term::{Atom, GlobalId, Supply, Term, Var, VarSet};
use naira_core::constructor::Rep;
use naira_core::expr::Inline;
use rustc_hash::FxHashMap;

/// A set of depths, where a depth counts the lambdas, loops and recursive groups around a place.
type Depths = u128;
/// Stands for itself and every greater depth. Nothing that depends on it is pinned.
const DEEPEST: u32 = Depths::BITS - 1;

/// What ties a term to its place.
#[derive(Clone, Copy, Default)]
struct Ties {
    /// The depths of the parameters that it depends on.
    depths: Depths,
    /// How many join points lie between it and the outermost one that it jumps to, that one included.
    jumps: u32,
    spawns: bool,
}

impl Ties {
    fn and(self, other: Ties) -> Ties {
        Ties {
            depths: self.depths | other.depths,
            jumps: self.jumps.max(other.jumps),
            spawns: self.spawns || other.spawns,
        }
    }

    /// The least depth at which the term could stand, if it can move at all.
    fn level(self) -> Option<u32> {
        let level = self.depths.checked_ilog2().unwrap_or(0);
        (self.jumps == 0 && !self.spawns && level < DEEPEST).then_some(level)
    }
}

struct Pinner<'a> {
    supply: &'a mut Supply,
    build: Option<GlobalId>,
    spawned: VarSet,
    /// What each variable's value depends on.
    depths: FxHashMap<u32, Depths>,
    /// The labels in scope, outermost first.
    labels: Vec<u32>,
    depth: u32,
    /// The depth of the innermost body that may run many times.
    repeated: u32,
    /// The depth of the innermost process, which nothing leaves.
    floor: u32,
}

impl Pinner<'_> {
    /// Pins a part of a term, if it can move further than the whole.
    fn pin(&mut self, part: &mut Term, name: Option<&mut Var>, own: Ties, whole: Option<Ties>) {
        let Some(level) = own.level().map(|level| level.max(self.floor)) else { return };
        let whole = whole.and_then(Ties::level).map_or(self.depth, |level| level.max(self.floor));
        if level >= whole.min(self.repeated) || part.is_value() || matches!(part, Term::Eval(_) | Term::Unreachable) {
            return;
        }
        match name {
            Some(var) => var.pinned = true,
            None => {
                let var = Var { pinned: true, ..self.supply.fresh(Rep::Lazy) };
                *part = Term::lazy(var, part.take(), Term::Eval(var.atom()));
            }
        }
    }

    /// Visits what is in the scope of variables that nothing outside can depend on.
    fn under(&mut self, vars: &[Var], visit: impl FnOnce(&mut Self) -> Ties) -> Ties {
        self.depth += 1;
        let own = self.here();
        self.depths.extend(vars.iter().map(|var| (var.id, own)));
        let mut ties = visit(self);
        if self.depth < DEEPEST {
            ties.depths &= !own;
        }
        self.depth -= 1;
        ties
    }

    /// Visits the body of a lambda or a loop.
    fn body(&mut self, parameters: &[Var], body: &mut Term, repeats: bool) -> Ties {
        self.under(parameters, |pinner| {
            let outer = pinner.repeated;
            if repeats {
                pinner.repeated = pinner.depth;
            }
            let ties = pinner.visit(body);
            pinner.pin(body, None, ties, None);
            pinner.repeated = outer;
            ties
        })
    }

    fn here(&self) -> Depths {
        1 << self.depth.min(DEEPEST)
    }

    fn lazy(&mut self, var: &mut Var, bound: &mut Term, rest: &mut Term) -> Ties {
        let is_built = matches!(rest, Term::App(Atom::Global(id, _), _) if Some(*id) == self.build);
        if let (Term::Lam(parameters, _), true) = (&mut *bound, is_built) {
            for parameter in parameters.iter_mut().take(2) {
                parameter.once = true;
            }
        }
        let outer_floor = self.floor;
        let is_process = self.spawned.contains(&var.id);
        if is_process {
            self.floor = self.depth;
        }
        let own = self.visit(bound);
        self.floor = outer_floor;
        self.depths.insert(var.id, if is_process { self.here() } else { own.depths });
        let after = self.visit(rest);
        let whole = own.and(after);
        if !is_process {
            self.pin(bound, Some(var), own, Some(whole));
        }
        self.pin(rest, None, after, Some(whole));
        whole
    }

    fn visit(&mut self, term: &mut Term) -> Ties {
        let mut whole = Ties { spawns: matches!(term, Term::Spawn(..)), ..Ties::default() };
        term.operands(|atom| whole.depths |= atom.var().and_then(|var| self.depths.get(&var.id)).unwrap_or(&0));
        let mut parts = Vec::new();
        match term {
            Term::Lam(parameters, body) => return self.body(parameters, body, !parameters.iter().all(Var::is_once)),
            Term::Let(var, bound, rest) => return self.lazy(var, bound, rest),
            Term::Jump(label, _) => {
                whole.jumps = self.labels.iter().rev().position(|id| *id == label.id).map_or(0, |at| at as u32 + 1);
                return whole;
            }
            Term::Rec(group, rest) => {
                let vars: Vec<Var> = group.iter().map(|(var, _)| *var).collect();
                whole = self.under(&vars, |pinner| {
                    group.iter_mut().fold(Ties::default(), |all, (_, bound)| all.and(pinner.visit(bound)))
                });
                self.depths.extend(group.iter().map(|(var, _)| (var.id, whole.depths)));
                let after = self.visit(rest);
                whole = whole.and(after);
                self.pin(rest, None, after, Some(whole));
                return whole;
            }
            Term::Join(point, scope) => {
                self.labels.push(point.label.id);
                let in_scope = self.visit(scope);
                let in_body = if point.loops {
                    self.body(&point.parameters, &mut point.body, true)
                } else {
                    self.depths.extend(point.parameters.iter().map(|parameter| (parameter.id, in_scope.depths)));
                    self.visit(&mut point.body)
                };
                self.labels.pop();
                whole = in_scope.and(in_body);
                whole.jumps = whole.jumps.saturating_sub(1);
                if !point.loops {
                    self.pin(&mut point.body, None, in_body, Some(whole));
                }
                return whole;
            }
            Term::Bind(vars, bound, rest) => {
                let own = self.visit(bound);
                self.depths.extend(vars.iter().map(|var| (var.id, own.depths)));
                parts = vec![own, self.visit(rest)];
            }
            _ => {
                term.binders(|var| _ = self.depths.insert(var.id, whole.depths));
                term.children_mut(|child, _| parts.push(self.visit(child)));
            }
        }
        whole = parts.iter().copied().fold(whole, Ties::and);
        let mut parts = parts.into_iter();
        term.children_mut(|child, _| self.pin(child, None, parts.next().unwrap_or(whole), Some(whole)));
        whole
    }
}

/// Only for the program as lowering leaves it, in which an expression has one result and an action is a value.
pub fn pin_invariants(program: &mut Program) {
    let build = program.lists.build;
    program.each(|_, definition| {
        // The body of an `INLINE` function is looked at where it ends up.
        if definition.inline == Inline::Always || !definition.optimisations.full_laziness {
            return;
        }
        let mut pinner = Pinner {
            supply: &mut definition.supply,
            build,
            spawned: definition.body.spawned_vars(),
            depths: FxHashMap::default(),
            labels: Vec::new(),
            depth: 0,
            repeated: 0,
            floor: 0,
        };
        pinner.visit(&mut definition.body);
    });
}
