//! The optimiser's own language: Core in A-normal form, with unboxed values and join points.
//!
//! Invariants:
//! - Each variable is bound once in its definition. A pass that copies code into disjoint branches restores that with
//!   `Definition::renumber`.
//! - An atom in a `Value` place (a subject, a strict field, a worker's parameter) has that `Rep` itself.
//! - A function with a parameter that is neither `Lazy` nor `World`, or with any result but one reference, is a
//!   worker: every mention of it is a saturated call.
//! - Effects are ordered by `Bind` alone. A call with a `World` argument is an action, and never moves.
//!
//! # Note: types without types
//! Terms have no types, yet the passes infer from them: if one branch takes a variable apart as a pair, it is a pair in
//! the others too. Three rules keep that sound.
//! - A match on a GADT constructor makes a type known in one branch only. That branch is `Guarded`: what it does with a
//!   variable or returns says nothing outside it, and none of its steps run before it is entered.
//! - The field of an existential constructor has another type in each branch that builds it. So what is known of some of
//!   the values that reach a place is never assumed of the others: see `cpr`.
//! - Inlining into a guarded branch that can never run may put a value where another type is expected. The simplifier
//!   drops such code, or keeps it well formed.

mod measure;
mod walk;

use naira_core::Symbol;
use naira_core::constructor::{Con, DOUBLE_BOX, INT_BOX, Rep};
use naira_core::expr::Inline;
use naira_core::lifted::Static;
use naira_core::primitive::Primitive;
use naira_core::span::Position;
use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

pub use measure::{is_speculable, selection};
pub use walk::VarSet;

#[derive(Clone, Copy, Debug)]
pub struct Var {
    pub id: u32,
    pub name: Symbol,
    pub rep: Rep,
    /// On a parameter: the function is applied to it at most once. On a suspension: it is entered at most once.
    pub once: bool,
    pub inline: Inline,
    /// On a thunk that full laziness may yet hoist: it is not inlined.
    pub pinned: bool,
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl Var {
    pub fn atom(self) -> Atom {
        Atom::Var(self)
    }

    /// Of a parameter: whether work may move under it, because it is `once` or an action is seldom run twice.
    pub fn is_once(&self) -> bool {
        self.once || self.rep == Rep::World
    }

    pub fn with_rep(self, rep: Rep) -> Var {
        Var { rep, ..self }
    }
}

pub fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().map(|var| if var.rep == Rep::World { Atom::World } else { var.atom() }).collect()
}

/// The unused variable numbers of one definition.
#[derive(Clone, Debug, Default)]
pub struct Supply(u32);

impl Supply {
    pub fn named(&mut self, name: Symbol, rep: Rep) -> Var {
        self.0 += 1;
        Var { id: self.0 - 1, name, rep, once: false, inline: Inline::Auto, pinned: false }
    }

    pub fn fresh(&mut self, rep: Rep) -> Var {
        static NAME: LazyLock<Symbol> = LazyLock::new(|| "t".into());
        self.named(*NAME, rep)
    }

    pub fn like(&mut self, var: Var) -> Var {
        Var { id: self.named(var.name, var.rep).id, ..var }
    }

    pub fn all_like(&mut self, vars: &[Var]) -> Vec<Var> {
        vars.iter().map(|&var| self.like(var)).collect()
    }

    pub fn fields(&mut self, con: Con) -> Vec<Var> {
        con.fields.iter().map(|&rep| self.fresh(rep)).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GlobalId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    /// `Value` once the definition is known to be one, else `Lazy`.
    Global(GlobalId, Rep),
    Int(i64),
    Double(u64),
    /// A boxed `Int` that is an immediate.
    Boxed(i64),
    /// An `Integer` that is an immediate.
    Integer(i64),
    /// A constructor without fields.
    Tag(u32),
    World,
}

/// What an atom refers to, whatever is known of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Local(u32),
    Global(GlobalId),
}

pub fn is_immediate(number: i64) -> bool {
    number << 1 >> 1 == number
}

/// The box of an unboxed number.
pub fn number_box(rep: Rep) -> Option<Con> {
    match rep {
        Rep::Int => Some(*INT_BOX),
        Rep::Double => Some(*DOUBLE_BOX),
        _ => None,
    }
}

pub fn is_number_box(con: Con) -> bool {
    con == *INT_BOX || con == *DOUBLE_BOX
}

impl Atom {
    pub const UNIT: Atom = Atom::Tag(0);
    pub const NIL: Atom = Atom::Tag(0);

    pub fn rep(self) -> Rep {
        match self {
            Atom::Var(var) => var.rep,
            Atom::Global(_, rep) => rep,
            Atom::Int(_) => Rep::Int,
            Atom::Double(_) => Rep::Double,
            Atom::Boxed(_) | Atom::Integer(_) | Atom::Tag(_) => Rep::Value,
            Atom::World => Rep::World,
        }
    }

    pub fn var(self) -> Option<Var> {
        if let Atom::Var(var) = self { Some(var) } else { None }
    }

    pub fn name(self) -> Option<Name> {
        match self {
            Atom::Var(var) => Some(Name::Local(var.id)),
            Atom::Global(id, _) => Some(Name::Global(id)),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Term {
    /// The atoms as they are. Only an action or a worker returns a `Lazy` one.
    Return(Vec<Atom>),
    Eval(Atom),
    App(Atom, Vec<Atom>),
    Lam(Vec<Var>, Box<Term>),
    /// Saturated, and with at least one field.
    Con(Con, Vec<Atom>),
    Prim(Primitive, Vec<Atom>),
    /// A big `Integer` or a text, as the whole of a definition.
    Literal(Box<Static>),
    /// Lazy. It allocates a value if the right-hand side is one, and otherwise a suspension.
    Let(Var, Box<Term>, Box<Term>),
    Rec(Vec<(Var, Term)>, Box<Term>),
    /// Strict. A term that never returns may be bound to no variables.
    Bind(Vec<Var>, Box<Term>, Box<Term>),
    /// Some arm matches, and only the last may be `Any`.
    Match(Atom, Vec<Arm>),
    Join(Box<JoinPoint>, Box<Term>),
    Jump(Var, Vec<Atom>),
    Spawn(Position, Atom, Box<Term>),
    /// Nothing that the term demands may be evaluated earlier.
    Fence(Box<Term>),
    /// The term relies on a test that has been passed by the time it runs, such as a match that refined a type or a check
    /// of bounds. A thunk that starts with this is never evaluated early. See the note "types without types".
    Guarded(Box<Term>),
    Latent(Box<Latent>),
    #[default]
    Unreachable,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub body: Term,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Con(Con, Vec<Var>),
    Int(i64),
    Any,
}

#[derive(Clone, Debug)]
pub struct JoinPoint {
    pub label: Var,
    pub parameters: Vec<Var>,
    pub loops: bool,
    pub body: Term,
}

/// As `naira_core::lifted::Latent`, with the process still a term.
#[derive(Clone, Debug)]
pub struct Latent {
    pub site: Position,
    pub process: Term,
    pub meanwhile: Term,
    pub results: Vec<Var>,
    pub kept: Term,
    pub suspension: Var,
    pub taken: Term,
}

impl Pattern {
    /// The tag or number that it tests for.
    pub fn key(&self) -> Option<i64> {
        match self {
            Pattern::Con(con, _) => Some(i64::from(con.tag)),
            Pattern::Int(number) => Some(*number),
            Pattern::Any => None,
        }
    }

    pub fn vars(&self) -> &[Var] {
        if let Pattern::Con(_, vars) = self { vars } else { &[] }
    }
}

impl Term {
    pub fn take(&mut self) -> Term {
        std::mem::take(self)
    }

    /// The atom's value.
    pub fn of(atom: Atom) -> Term {
        if atom.rep() == Rep::Lazy { Term::Eval(atom) } else { Term::Return(vec![atom]) }
    }

    pub fn con(con: Con, fields: Vec<Atom>) -> Term {
        match fields[..] {
            [] => Term::of(Atom::Tag(con.tag)),
            [Atom::Int(number)] if con == *INT_BOX && is_immediate(number) => Term::of(Atom::Boxed(number)),
            _ => Term::Con(con, fields),
        }
    }

    pub fn lam(parameters: Vec<Var>, body: Term) -> Term {
        if parameters.is_empty() { body } else { Term::Lam(parameters, Box::new(body)) }
    }

    pub fn lazy(var: Var, bound: Term, body: Term) -> Term {
        Term::Let(var, Box::new(bound), Box::new(body))
    }

    pub fn bind(vars: Vec<Var>, bound: Term, body: Term) -> Term {
        Term::Bind(vars, Box::new(bound), Box::new(body))
    }

    /// Opens a value whose constructor is certain.
    pub fn unpack(subject: Atom, con: Con, fields: Vec<Var>, body: Term) -> Term {
        Term::Match(subject, vec![Arm { pattern: Pattern::Con(con, fields), body }])
    }

    pub fn join(label: Var, parameters: Vec<Var>, body: Term, scope: Term) -> Term {
        Term::Join(Box::new(JoinPoint { label, parameters, loops: false, body }), Box::new(scope))
    }

    /// Whether binding it needs no suspension.
    pub fn is_value(&self) -> bool {
        matches!(self, Term::Lam(..) | Term::Con(..) | Term::Literal(_) | Term::Return(_))
    }

    pub fn parameters(&self) -> &[Var] {
        if let Term::Lam(parameters, _) = self { parameters } else { &[] }
    }
}

/// One step of straight-line code: a term with a hole for what follows.
#[derive(Clone, Debug)]
pub enum Step {
    Let(Var, Term),
    Rec(Vec<(Var, Term)>),
    Bind(Vec<Var>, Term),
    Unpack(Atom, Con, Vec<Var>),
    /// Outermost first.
    Joins(Vec<JoinPoint>),
    Spawn(Position, Atom),
    Fence,
    Guarded,
}

impl Step {
    pub fn before(self, rest: Term) -> Term {
        match self {
            Step::Let(var, bound) => Term::lazy(var, bound, rest),
            Step::Rec(group) => Term::Rec(group, Box::new(rest)),
            Step::Bind(vars, bound) => match &rest {
                Term::Return(results) if *results == atoms(&vars) => bound,
                _ => Term::bind(vars, bound, rest),
            },
            Step::Unpack(subject, con, fields) => Term::unpack(subject, con, fields, rest),
            Step::Joins(points) => points.into_iter().rfold(rest, |rest, point| Term::Join(point.into(), rest.into())),
            Step::Spawn(site, atom) => Term::Spawn(site, atom, Box::new(rest)),
            Step::Fence => Term::Fence(Box::new(rest)),
            Step::Guarded => Term::Guarded(Box::new(rest)),
        }
    }

    /// The variables that scope over what follows.
    pub fn binders(&self) -> Vec<Var> {
        match self {
            Step::Let(var, _) => vec![*var],
            Step::Rec(group) => group.iter().map(|(var, _)| *var).collect(),
            Step::Bind(vars, _) | Step::Unpack(_, _, vars) => vars.clone(),
            Step::Joins(points) => points.iter().map(|point| point.label).collect(),
            Step::Spawn(..) | Step::Fence | Step::Guarded => Vec::new(),
        }
    }
}

/// The steps, in order, and then the term.
pub fn sequence(steps: impl IntoIterator<Item = Step, IntoIter: DoubleEndedIterator>, last: Term) -> Term {
    steps.into_iter().rfold(last, |rest, step| step.before(rest))
}

impl Term {
    /// Removes the first step of straight-line code, if the term starts with one. A join point is none.
    pub fn pop_step(&mut self) -> Option<Step> {
        let (step, rest) = match self.take() {
            Term::Let(var, bound, rest) => (Some(Step::Let(var, *bound)), *rest),
            Term::Rec(group, rest) => (Some(Step::Rec(group)), *rest),
            Term::Bind(vars, bound, rest) => (Some(Step::Bind(vars, *bound)), *rest),
            Term::Spawn(site, atom, rest) => (Some(Step::Spawn(site, atom)), *rest),
            Term::Fence(rest) => (Some(Step::Fence), *rest),
            Term::Guarded(rest) => (Some(Step::Guarded), *rest),
            Term::Match(subject, mut arms) => match &mut arms[..] {
                [Arm { pattern: Pattern::Con(con, fields), body }] => {
                    (Some(Step::Unpack(subject, *con, std::mem::take(fields))), body.take())
                }
                _ => (None, Term::Match(subject, arms)),
            },
            other => (None, other),
        };
        *self = rest;
        step
    }
}
