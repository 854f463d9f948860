//! Lazy bindings: deferring them, and avoiding suspensions.

use super::summary::Summary;
use super::{Argument, Fact, Key, Phase, Replacement, Simplifier};
use crate::term::{Atom, Step, Term, Var, is_speculable, selection};
use crate::work::is_costly;
use naira_core::constructor::{Con, INT_BOX, Rep};
use naira_core::expr::Inline;
use std::sync::Arc;

/// The most operations that are done early to save one suspension.
const MAX_EARLY_STEPS: usize = 12;

/// Whether the first thing that the term does is to evaluate the variable.
fn starts_with(term: &Term, var: Var) -> bool {
    match term {
        Term::Eval(atom) | Term::App(atom, _) => *atom == var.atom(),
        Term::Bind(_, bound, _) => starts_with(bound, var),
        Term::Let(_, _, body) => starts_with(body, var),
        _ => false,
    }
}

impl Simplifier<'_> {
    pub(super) fn replace(&mut self, var: Var, atom: Atom) {
        self.replacements.insert(var.id, Replacement::Argument(Argument::Atom(atom)));
    }

    pub(super) fn lazy(&mut self, var: Var, bound: Term, body: &Term) {
        if var.pinned {
            let atom = self.define_pinned(var, bound);
            return self.replace(var, atom);
        }
        // See "Selections stay put".
        if selection(&bound).is_some() && !starts_with(body, var) {
            let atom = self.define(var, bound);
            return self.replace(var, atom);
        }
        let argument = match bound {
            Term::Eval(atom) => self.argument(atom),
            Term::Return(atoms) => self.argument(atoms[0]),
            _ => Argument::Deferred(var, bound),
        };
        self.bind(var, argument);
    }

    /// Makes a variable of the input stand for an argument.
    pub(super) fn bind(&mut self, var: Var, argument: Argument) {
        let occurrence = self.occurrences.of(var);
        let atom = match argument {
            Argument::Atom(atom) => atom,
            Argument::Deferred(..) if occurrence.count == 0 => return,
            Argument::Deferred(name, term) => {
                let may_move = match term {
                    Term::Lam(..) => !occurrence.repeated || !occurrence.escapes,
                    Term::Con(..) => false,
                    _ => !occurrence.repeated,
                };
                if occurrence.count == 1 && may_move && name.inline != Inline::Never {
                    self.replacements.insert(var.id, Replacement::Argument(Argument::Deferred(name, term)));
                    return;
                }
                self.define(name, term)
            }
        };
        self.replace(var, atom);
    }

    /// Simplifies input and binds it here, unless it comes down to an atom.
    pub(super) fn define(&mut self, var: Var, term: Term) -> Atom {
        let term = self.right_hand_side(term);
        self.emit(var, term)
    }

    /// As `define`. The pin stays only on costly thunks, those that float out of this one included.
    fn define_pinned(&mut self, var: Var, term: Term) -> Atom {
        let build = self.around.program.lists.build;
        // A list that can fuse does, as under GHC: sharing it instead would keep all of it alive.
        let mut builds = |leaf: &Term| matches!(leaf, Term::App(Atom::Global(id, _), _) if Some(*id) == build);
        let mut is_worth_sharing = |term: &Term| {
            !term.is_value() && !term.is_dead_end() && !term.any_leaf(&mut builds) && is_costly(term, &[])
        };
        let start = self.steps.len();
        let term = self.right_hand_side(term);
        for step in &mut self.steps[start..] {
            if let Step::Let(inner, bound) = step {
                inner.pinned = is_worth_sharing(bound);
            }
        }
        // What is only ever called is most often an action, which gains more from being inlined.
        let pinned = self.occurrences.of(var).escapes && is_worth_sharing(&term);
        self.changed |= !pinned;
        self.emit(Var { pinned, ..var }, term)
    }

    /// Names output lazily.
    pub(super) fn suspend(&mut self, term: Term) -> Atom {
        let var = self.supply.fresh(Rep::Lazy);
        self.emit(var, term)
    }

    /// Simplifies a term that is to be bound lazily. If it is a value after some cheap steps, those are left in front.
    fn right_hand_side(&mut self, term: Term) -> Term {
        let mark = self.mark();
        let tail = self.run(term, Vec::new());
        let steps = &self.steps[mark.steps..];
        let is_lazy = |step: &Step| matches!(step, Step::Let(..) | Step::Rec(_));
        let is_safe = |step: &Step| match step {
            Step::Bind(_, Term::Prim(primitive, operands)) => is_speculable(*primitive, operands),
            Step::Bind(vars, term) => !vars.is_empty() && term.is_speculable(),
            Step::Unpack(_, con, _) => con.family.len() == 1,
            _ => false,
        };
        let limit = if self.may_speculate { MAX_EARLY_STEPS } else { 0 };
        let floats = (tail.is_value() || matches!(tail, Term::Eval(_)))
            && steps.iter().filter(|step| !is_lazy(step)).enumerate().all(|(done, step)| done < limit && is_safe(step));
        if floats { tail } else { self.close(mark, tail) }
    }

    fn emit(&mut self, var: Var, term: Term) -> Atom {
        match term {
            Term::Eval(atom) => atom,
            Term::Return(atoms) => atoms[0],
            _ if term.is_value() => {
                let var = var.with_rep(Rep::Value);
                self.describe(var, &term, false);
                self.steps.push(Step::Let(var, term));
                var.atom()
            }
            _ if self.may_speculate && term.is_speculable() => {
                let var = var.with_rep(Rep::Value);
                self.changed = true;
                self.steps.push(Step::Bind(vec![var], term));
                var.atom()
            }
            _ => {
                let var = var.with_rep(Rep::Lazy);
                self.steps.push(Step::Let(var, term));
                var.atom()
            }
        }
    }

    /// Records what a value is.
    fn describe(&mut self, var: Var, value: &Term, loop_breaker: bool) {
        match value {
            Term::Con(con, fields) => self.note_constructor(var.atom(), *con, fields.clone()),
            Term::Lam(..) => {
                let inline = if loop_breaker { Inline::Never } else { var.inline };
                self.learn(var.atom(), Fact::Function(Arc::new(Summary::new(value, inline, None, None))));
            }
            _ => {}
        }
    }

    pub(super) fn note_constructor(&mut self, atom: Atom, con: Con, fields: Vec<Atom>) {
        // A boxed `Int` costs less to make again than to keep.
        if self.around.phase == Phase::Last && con != *INT_BOX {
            self.remember(Key::Con(con, fields.clone()), Fact::Is(atom));
        }
        self.learn(atom, Fact::Con(con, fields));
    }

    pub(super) fn construct(&mut self, con: Con, fields: Vec<Atom>) -> Term {
        let fields = self.atoms(fields);
        if self.around.phase == Phase::Last
            && self.may_speculate
            && let Some(Fact::Is(existing)) = self.facts.get(&Key::Con(con, fields.clone()))
        {
            return Term::of(*existing);
        }
        Term::con(con, fields)
    }

    /// The group is in the order that occurrence analysis gave it.
    pub(super) fn recursive(&mut self, mut group: Vec<(Var, Term)>) {
        for (var, bound) in &mut group {
            if self.occurrences.of(*var).loop_breaker {
                var.rep = if matches!(bound, Term::Lam(..) | Term::Con(..)) { Rep::Value } else { Rep::Lazy };
                self.replace(*var, var.atom());
                if matches!(bound, Term::Lam(..)) {
                    self.learn(var.atom(), Fact::Function(Arc::new(Summary::opaque(bound))));
                }
            }
        }
        let start = self.steps.len();
        let may_speculate = std::mem::replace(&mut self.may_speculate, false);
        for (var, bound) in group {
            if self.occurrences.of(var).loop_breaker {
                let bound = self.right_hand_side(bound);
                if var.rep == Rep::Value {
                    self.describe(var, &bound, true);
                } else {
                    self.changed |= bound.is_value();
                }
                self.steps.push(Step::Let(var, bound));
            } else {
                self.lazy(var, bound, &Term::Unreachable);
            }
        }
        self.may_speculate = may_speculate;
        let members = |step| match step {
            Step::Let(var, bound) => vec![(var, bound)],
            Step::Rec(group) => group,
            _ => unreachable!("nothing is speculated in a recursive group"),
        };
        let group = self.steps.drain(start..).flat_map(members).collect();
        self.steps.push(Step::Rec(group));
    }
}
