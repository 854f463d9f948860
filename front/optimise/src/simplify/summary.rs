//! What the users of a binding know about it, and when it is worth inlining.

use crate::program::Program;
use crate::term::{Atom, GlobalId, Term, Var};
use naira_core::constructor::{Con, Rep};
use naira_core::expr::Inline;
use rustc_hash::FxHashMap;

/// A function of up to this size is inlined at any call. Each `Gain` raises that.
const BASE_SIZE: usize = 14;
const MAX_SIZE: usize = 500;

/// How much bigger a function may be for each thing that inlining it would settle.
struct Gain;

impl Gain {
    const EVALUATED: usize = 3;
    const CONSTRUCTOR: usize = 10;
    const FUNCTION: usize = 60;
    /// A known function, called in a loop.
    const FUNCTION_IN_LOOP: usize = 250;
    /// Something that will be applied or folded over, and is not yet known.
    const EXPRESSION: usize = 30;
    const RESULT: usize = 12;
    /// Results that are suspended, and that the caller may turn out to need.
    const SUSPENDED_RESULT: usize = 50;
    const FUSION: usize = 100;
}

/// What a call site knows of an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Knowledge {
    Nothing,
    Expression,
    Evaluated,
    Constructor,
    Function,
}

/// What a call site does with the result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Plain,
    Binds,
    Inspects,
    Folds,
}

#[derive(Clone, Copy, Default)]
struct Interest {
    evaluated: bool,
    matched: bool,
    called: bool,
    passed_on: bool,
}

/// Where to find a function that may be inlined.
enum Source {
    /// It stays as it is for the rest of the round.
    Global(GlobalId),
    Local(Term),
}

pub struct Unfolding {
    source: Source,
    pub size: usize,
    pub always: bool,
    /// The definition that holds the program's only mention of it.
    pub sole_user: Option<GlobalId>,
    interests: Vec<Interest>,
    has_loop: bool,
    builds_result: bool,
    suspends_result: bool,
}

pub struct Summary {
    pub rep: Rep,
    pub parameters: Vec<Var>,
    /// A saturated call, or for a constant its evaluation, never returns.
    pub diverges: bool,
    pub alias: Option<Atom>,
    pub constructor: Option<(Con, Vec<Atom>)>,
    pub unfolding: Option<Unfolding>,
}

impl Summary {
    /// What is safe to know of a loop breaker.
    pub fn opaque(bound: &Term) -> Summary {
        Summary {
            rep: if bound.is_value() { Rep::Value } else { Rep::Lazy },
            parameters: bound.parameters().to_vec(),
            diverges: if let Term::Lam(_, body) = bound { body.is_dead_end() } else { bound.is_dead_end() },
            alias: None,
            constructor: if let Term::Con(con, fields) = bound { Some((*con, fields.clone())) } else { None },
            unfolding: None,
        }
    }

    /// `global` is the definition whose body it is, unless the binding is local.
    pub fn new(bound: &Term, inline: Inline, global: Option<GlobalId>, sole_user: Option<GlobalId>) -> Summary {
        let mut summary = Summary::opaque(bound);
        match bound {
            Term::Return(atoms) => summary.alias = Some(atoms[0]),
            _ if inline == Inline::Never => {}
            Term::Eval(atom) => summary.alias = Some(*atom),
            Term::Lam(..) if !summary.diverges || inline == Inline::Always => {
                summary.unfolding = Unfolding::new(bound, inline == Inline::Always, global, sole_user);
            }
            _ => {}
        }
        summary
    }
}

impl Unfolding {
    fn new(function: &Term, always: bool, global: Option<GlobalId>, sole_user: Option<GlobalId>) -> Option<Self> {
        let Term::Lam(parameters, body) = function else { return None };
        let size = if always { body.size() } else { body.size_within(MAX_SIZE)? };
        let mut interests = vec![Interest::default(); parameters.len()];
        let mut source: FxHashMap<u32, usize> = parameters.iter().enumerate().map(|(i, p)| (p.id, i)).collect();
        let mut has_loop = false;
        body.walk(&mut |term| {
            let index = |atom: &Atom| source.get(&atom.var()?.id).copied();
            match term {
                Term::Bind(vars, bound, _) => {
                    if let (Term::Eval(atom), [value]) = (&**bound, &vars[..]) {
                        source.extend(index(atom).map(|index| (value.id, index)));
                    }
                }
                Term::Eval(atom) => {
                    if let Some(i) = index(atom) {
                        interests[i].evaluated = true;
                    }
                }
                Term::Match(atom, _) => {
                    if let Some(i) = index(atom) {
                        interests[i].matched = true;
                    }
                }
                Term::Prim(_, atoms) => {
                    for i in atoms.iter().filter_map(index) {
                        interests[i].matched = true;
                    }
                }
                Term::App(function, arguments) => {
                    if let Some(i) = index(function) {
                        interests[i].called = true;
                    }
                    for i in arguments.iter().filter_map(index) {
                        interests[i].passed_on = true;
                    }
                }
                Term::Rec(..) => has_loop = true,
                Term::Join(point, _) => has_loop |= point.loops,
                _ => {}
            }
        });
        let builds_result = body.any_leaf(&mut |leaf| match leaf {
            Term::Return(atoms) => atoms.iter().any(|atom| atom.var().is_none()),
            _ => matches!(leaf, Term::Con(..) | Term::Lam(..) | Term::Prim(..)),
        });
        let (mut suspensions, mut last) = (Vec::new(), &**body);
        while let Some(rest) = last.only_continuation() {
            if let Term::Let(var, bound, _) = last
                && !bound.is_value()
            {
                suspensions.push(var.atom());
            }
            last = rest;
        }
        let suspends_result = match last {
            Term::Con(con, fields) if con.family.len() == 1 => fields.iter().any(|field| suspensions.contains(field)),
            Term::Return(results) => results.iter().any(|result| suspensions.contains(result)),
            _ => false,
        };
        let mut unfolding = Unfolding {
            source: Source::Local(Term::Unreachable),
            size,
            always,
            sole_user,
            interests,
            has_loop,
            builds_result,
            suspends_result,
        };
        let best = |interest: &Interest| if interest.called { Knowledge::Function } else { Knowledge::Constructor };
        let knowledge: Vec<Knowledge> = unfolding.interests.iter().map(best).collect();
        if !always && sole_user.is_none() && size > unfolding.allowance(&knowledge, Context::Plain) + Gain::FUSION {
            return None;
        }
        unfolding.source = global.map_or_else(|| Source::Local(function.clone()), Source::Global);
        Some(unfolding)
    }

    pub fn function<'a>(&'a self, program: &'a Program) -> &'a Term {
        match &self.source {
            Source::Global(id) => &program[*id].body,
            Source::Local(function) => function,
        }
    }

    pub fn arity(&self) -> usize {
        self.interests.len()
    }

    /// Whether the body is no bigger than a call.
    pub fn is_tiny(&self) -> bool {
        self.size <= 4 + self.arity()
    }

    /// Whether some argument that is still an expression is handed to `foldr`.
    pub fn is_consumer(&self, arguments: &[Knowledge], program: &Program) -> bool {
        let function = self.function(program);
        let lists = function.parameters().iter().zip(arguments).filter(|(_, k)| **k == Knowledge::Expression);
        let lists: Vec<Atom> = lists.map(|(parameter, _)| parameter.atom()).collect();
        self.size <= Gain::FUSION
            && !lists.is_empty()
            && function.any(&mut |term| match term {
                Term::App(Atom::Global(id, _), atoms) => {
                    Some(*id) == program.lists.foldr && atoms.get(2).is_some_and(|a| lists.contains(a))
                }
                _ => false,
            })
    }

    /// Whether some result is a call of `build`.
    pub fn is_producer(&self, program: &Program) -> bool {
        let Term::Lam(_, body) = self.function(program) else { return false };
        self.size <= Gain::FUSION
            && body.any_leaf(
                &mut |leaf| matches!(leaf, Term::App(Atom::Global(id, _), _) if Some(*id) == program.lists.build),
            )
    }

    /// The largest size at which the call is inlined.
    pub fn allowance(&self, arguments: &[Knowledge], context: Context) -> usize {
        let gain = |(interest, knowledge): (&Interest, &Knowledge)| match knowledge {
            Knowledge::Function if interest.called && self.has_loop => Gain::FUNCTION_IN_LOOP,
            Knowledge::Function if interest.called => Gain::FUNCTION,
            Knowledge::Expression if interest.called => Gain::EXPRESSION,
            Knowledge::Function if interest.passed_on => Gain::CONSTRUCTOR,
            Knowledge::Constructor if interest.matched => Gain::CONSTRUCTOR,
            Knowledge::Nothing => 0,
            _ if interest.evaluated => Gain::EVALUATED,
            _ => 0,
        };
        let result = match context {
            Context::Plain => 0,
            _ if self.suspends_result => Gain::SUSPENDED_RESULT,
            Context::Inspects | Context::Folds if self.builds_result => Gain::RESULT,
            _ => 0,
        };
        BASE_SIZE + self.arity() + result + self.interests.iter().zip(arguments).map(gain).sum::<usize>()
    }
}
