//! Decides where an annotated binding takes effect: at the earliest point from which every branch uses it.
//!
//! ```text
//! let a = process e in if c then 0 else a + b    ==>    let a = e in if c then 0 else (spawn a; a + b)
//! ```
//!
//! This runs before any optimisation, so the answer depends only on the source.

use crate::occurrence;
use crate::program::Program;
use crate::term::{Atom, GlobalId, Name, Step, Supply, Term, Var, VarSet};
use naira_core::constructor::Rep;
use naira_core::expr::Expr;
use naira_core::span::Position;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug)]
pub enum Annotation {
    Process(Position),
    /// The bound term normalises its own result, so evaluating it is enough.
    Value,
}

impl Annotation {
    pub fn on(expr: &Expr) -> Option<Annotation> {
        match expr {
            Expr::Process(site, _) => Some(Annotation::Process(*site)),
            Expr::Value(_) => Some(Annotation::Value),
            _ => None,
        }
    }

    /// As `on`, for the right-hand side of a binding, which may take dictionaries first.
    pub fn on_binding(body: &Expr) -> Option<Annotation> {
        if let Expr::Overload(_, inner) = body { Annotation::on_binding(inner) } else { Annotation::on(body) }
    }

    pub fn effect(self, atom: Atom, supply: &mut Supply) -> Step {
        match self {
            Annotation::Process(site) => Step::Spawn(site, atom),
            Annotation::Value => Step::Bind(vec![supply.fresh(Rep::Value)], Term::of(atom)),
        }
    }
}

/// The annotated bindings of a program.
#[derive(Default)]
pub struct Marks {
    pub globals: Vec<(GlobalId, Annotation)>,
    pub locals: FxHashMap<(GlobalId, u32), Annotation>,
}

pub fn place(program: &mut Program, marks: &Marks) {
    program.each(|_, definition| occurrence::tidy(&mut definition.body));
    if marks.globals.is_empty() && marks.locals.is_empty() {
        return;
    }
    let failing = failing_globals(program);
    program.each(|id, definition| {
        let supply = &mut definition.supply;
        let mut place = |atom: Atom, annotation, term: &mut Term| {
            let users = atom.name().into_iter().collect();
            Placement { atom, annotation, users, failing: &failing, failing_labels: VarSet::default(), supply }
                .place(term);
        };
        // Effects go in front of one another, so values are placed first and processes start before them.
        for processes in [false, true] {
            let chosen = |annotation: &Annotation| matches!(annotation, Annotation::Process(_)) == processes;
            let mark = |var: &Var| marks.locals.get(&(id, var.id)).copied().filter(chosen).map(|a| (var.atom(), a));
            definition.body.rewrite(&mut |term| {
                let (marked, body): (Vec<_>, _) = match term {
                    Term::Let(var, _, body) => (mark(var).into_iter().collect(), body),
                    Term::Rec(group, body) => (group.iter().filter_map(|(var, _)| mark(var)).collect(), body),
                    _ => return,
                };
                for (atom, annotation) in marked.into_iter().rev() {
                    place(atom, annotation, body);
                }
            });
        }
        // A constant marked `value` is normalised when it is demanded, but one marked `process` starts when its users do.
        for &(global, annotation) in marks.globals.iter().rev() {
            if global != id && matches!(annotation, Annotation::Process(_)) {
                let body = match &mut definition.body {
                    Term::Lam(_, body) => body,
                    body => body,
                };
                place(Atom::Global(global, Rep::Lazy), annotation, body);
            }
        }
    });
}

/// The globals whose every call raises an exception, such as `error` and a failed match.
fn failing_globals(program: &Program) -> FxHashSet<GlobalId> {
    let mut failing = FxHashSet::default();
    for member in program.layers().into_iter().flatten().flat_map(|group| group.members) {
        let mut body = &program[member].body;
        while let Term::Lam(_, inner) = body {
            body = inner;
        }
        if !body.any_leaf(&mut |leaf| !fails(leaf, &failing)) {
            failing.insert(GlobalId(member as u32));
        }
    }
    failing
}

fn fails(leaf: &Term, failing: &FxHashSet<GlobalId>) -> bool {
    match leaf {
        Term::App(Atom::Global(id, _), _) | Term::Eval(Atom::Global(id, _)) => failing.contains(id),
        _ => matches!(leaf, Term::Unreachable),
    }
}

/// What the branches of a term do with the binding.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    /// Every branch fails, without a use.
    Fails,
    Always,
    NotAlways,
}

struct Placement<'a> {
    atom: Atom,
    annotation: Annotation,
    /// The binding, and the other bindings and labels whose use is a use of it.
    users: FxHashSet<Name>,
    failing: &'a FxHashSet<GlobalId>,
    failing_labels: VarSet,
    supply: &'a mut Supply,
}

impl Placement<'_> {
    fn uses_here(&self, term: &Term) -> bool {
        term.has_operand(|atom| atom.name().is_some_and(|name| self.users.contains(&name)))
            || matches!(term, Term::Jump(label, _) if self.users.contains(&Name::Local(label.id)))
    }

    fn note_binding(&mut self, var: Var, bound: &Term) -> bool {
        self.usage(bound) == Use::Always && self.users.insert(Name::Local(var.id))
    }

    fn usage(&mut self, term: &Term) -> Use {
        if self.uses_here(term) {
            return Use::Always;
        }
        match term {
            // A function's branches are chosen anew at each call, so any mention counts.
            Term::Lam(_, body) if body.any(&mut |term| self.uses_here(term)) => Use::Always,
            Term::Let(var, bound, body) => {
                self.note_binding(*var, bound);
                self.usage(body)
            }
            Term::Rec(group, body) => {
                while group.iter().filter(|(var, bound)| self.note_binding(*var, bound)).count() > 0 {}
                self.usage(body)
            }
            Term::Join(point, scope) => {
                let in_loop = point.loops && point.body.any(&mut |term| self.uses_here(term));
                match if in_loop { Use::Always } else { self.usage(&point.body) } {
                    Use::Always => self.users.insert(Name::Local(point.label.id)),
                    Use::Fails => self.failing_labels.insert(point.label.id),
                    Use::NotAlways => false,
                };
                self.usage(scope)
            }
            Term::Bind(_, bound, _) if self.usage(bound) == Use::Always => Use::Always,
            Term::Bind(_, _, body) | Term::Spawn(_, _, body) | Term::Fence(body) | Term::Guarded(body) => {
                self.usage(body)
            }
            Term::Match(_, arms) => arms.iter().fold(Use::Fails, |all, arm| match (all, self.usage(&arm.body)) {
                (Use::Fails, usage) | (usage, Use::Fails) => usage,
                (Use::Always, Use::Always) => Use::Always,
                _ => Use::NotAlways,
            }),
            Term::Jump(label, _) if self.failing_labels.contains(&label.id) => Use::Fails,
            _ if fails(term, self.failing) => Use::Fails,
            _ => Use::NotAlways,
        }
    }

    fn place(&mut self, term: &mut Term) {
        if !term.any(&mut |term| self.uses_here(term)) {
            return;
        }
        if self.usage(term) == Use::Always {
            // Bindings only allocate, so the effect may as well follow them, in the order of the source.
            let mut first = term;
            while let Term::Let(_, _, body) | Term::Rec(_, body) = first {
                first = body;
            }
            *first = self.annotation.effect(self.atom, self.supply).before(first.take());
            return;
        }
        let is_user = |placement: &Self, var: &Var| placement.users.contains(&Name::Local(var.id));
        match term {
            Term::Let(var, _, body) if is_user(self, var) => self.place(body),
            Term::Rec(group, body) => {
                for (var, bound) in group {
                    if !is_user(self, var) {
                        self.place(bound);
                    }
                }
                self.place(body);
            }
            Term::Join(point, scope) if is_user(self, &point.label) => self.place(scope),
            _ => term.children_mut(|child, _| self.place(child)),
        }
    }
}
