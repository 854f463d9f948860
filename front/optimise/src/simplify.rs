//! The simplifier: inlining, known constructors, case of case, floating out of suspensions, and list fusion.
//!
//! ```text
//! let p = (a, b) in match p | (x, _) -> (\y -> y + 1) x    ==>    a + 1
//! ```
//!
//! It consumes a term together with a continuation, and builds the result front to back as `Step`s. A binding with one
//! use is not simplified where it stands, but *deferred* to that use, so every piece of input is visited once.
//! Variables keep their numbers, and code that is used twice is copied with fresh ones. So one substitution serves the
//! whole definition, and output can be fed back in as input.

mod binding;
mod branch;
mod call;
mod fold;
mod fusion;
mod schedule;
mod summary;

use crate::occurrence::Occurrences;
use crate::program::{Definition, Program};
use crate::term::{Atom, GlobalId, Name, Step, Supply, Term, Var, atoms, sequence};
use naira_core::constructor::{Con, Rep};
use naira_core::expr::Optimisations;
use naira_core::primitive::Primitive;
use rustc_hash::FxHashMap;
pub use schedule::simplify;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use summary::Summary;

/// The most passes over one definition in one round.
const MAX_PASSES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// `build` and `foldr` cancel each other, and are not inlined.
    Fusion,
    Main,
    /// Also reuses a constructor that has been taken apart. Any earlier, that would keep it from being unboxed.
    Last,
}

/// An argument: an atom of the output, or input that has not been simplified, with a variable to bind it to.
enum Argument {
    Atom(Atom),
    Deferred(Var, Term),
}

enum Replacement {
    Argument(Argument),
    /// A join point with one jump.
    Join(Vec<Var>, Term),
}

/// What happens to a result.
enum Frame {
    Apply(Vec<Argument>),
    Bind(Vec<Var>, Term),
    /// Passes results of these representations to a join point, which holds the rest of the continuation.
    Jump(Var, Vec<Rep>),
    /// `foldr` with this function and seed, and where the steps of its list begin.
    Foldr(Argument, Argument, Mark),
}

/// Innermost last.
type Continuation = Vec<Frame>;

/// More input to simplify, or the tail of the output.
type Flow = ControlFlow<Term, Term>;

/// What is known of a variable of the output.
#[derive(Clone)]
enum Fact {
    /// It has been evaluated or tested, and this is the result.
    Is(Atom),
    /// It has none of these tags, or for an unboxed `Int` is none of these numbers.
    IsNot(Vec<i64>),
    Con(Con, Vec<Atom>),
    Prim(Primitive, Vec<Atom>),
    Function(Arc<Summary>),
    /// A label, by the index of the step that defines it.
    Join(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Name(Name),
    Con(Con, Vec<Atom>),
    Prim(Primitive, Vec<Atom>),
}

/// The rest of the program, as one definition sees it.
#[derive(Clone, Copy)]
struct Surroundings<'a> {
    program: &'a Program,
    summaries: &'a [Arc<Summary>],
    phase: Phase,
    current: GlobalId,
    /// Whether the definition is about to be copied into its callers.
    is_wrapper: bool,
    optimisations: Optimisations,
}

struct Simplifier<'a> {
    around: Surroundings<'a>,
    supply: &'a mut Supply,
    occurrences: Occurrences,
    replacements: FxHashMap<u32, Replacement>,
    facts: FxHashMap<Key, Fact>,
    /// Undoes `facts` at the end of a scope.
    trail: Vec<(Key, Option<Fact>)>,
    steps: Vec<Step>,
    /// How many runs of the simplifier are under way.
    depth: usize,
    /// Off among the members of a recursive group, where only lazy bindings can stand.
    may_speculate: bool,
    /// How much more code inlining may add before it turns cautious.
    budget: isize,
    /// The size of the definition at the start of this pass, and of all that has been inlined since.
    size: usize,
    changed: bool,
}

/// The state to return to when a scope ends.
#[derive(Clone, Copy)]
struct Mark {
    steps: usize,
    trail: usize,
    depth: usize,
}

fn definition(definition: &mut Definition, around: Surroundings) {
    let mut budget = 3000 + 8 * definition.body.size() as isize;
    for _ in 0..MAX_PASSES {
        definition.renumber();
        let mut occurrences = Occurrences::default();
        let changed = occurrences.analyse(&mut definition.body);
        let (replacements, facts, trail, steps) = Default::default();
        let (size, supply) = (definition.body.size(), &mut definition.supply);
        let mut simplifier = Simplifier {
            around,
            supply,
            occurrences,
            replacements,
            facts,
            trail,
            steps,
            depth: 0,
            may_speculate: true,
            budget,
            size,
            changed,
        };
        definition.body = simplifier.block(definition.body.take(), Vec::new());
        budget = simplifier.budget;
        if !simplifier.changed {
            break;
        }
    }
    // A top-level function takes nothing from outside that a guard could protect.
    if let Term::Guarded(inner) = &mut definition.body
        && matches!(**inner, Term::Lam(..))
    {
        definition.body = inner.take();
    }
    crate::occurrence::tidy(&mut definition.body);
}

impl Simplifier<'_> {
    fn mark(&self) -> Mark {
        Mark { steps: self.steps.len(), trail: self.trail.len(), depth: self.depth }
    }

    /// Ends a scope.
    fn close(&mut self, mark: Mark, tail: Term) -> Term {
        for (key, previous) in self.trail.drain(mark.trail..).rev() {
            match previous {
                Some(fact) => self.facts.insert(key, fact),
                None => self.facts.remove(&key),
            };
        }
        sequence(self.steps.drain(mark.steps..), tail)
    }

    fn block(&mut self, term: Term, continuation: Continuation) -> Term {
        let mark = self.mark();
        let tail = self.run(term, continuation);
        self.close(mark, tail)
    }

    /// Leaves the steps, and the facts that they give, in place.
    fn run(&mut self, mut term: Term, mut continuation: Continuation) -> Term {
        self.depth += 1;
        let tail = loop {
            match self.step(term, &mut continuation) {
                Continue(next) => term = next,
                Break(tail) => break tail,
            }
        };
        self.depth -= 1;
        tail
    }

    fn remember(&mut self, key: Key, fact: Fact) {
        let previous = self.facts.insert(key.clone(), fact);
        self.trail.push((key, previous));
    }

    fn learn(&mut self, atom: Atom, fact: Fact) {
        if let Some(name) = atom.name() {
            self.remember(Key::Name(name), fact);
        }
    }

    fn fact(&self, atom: Atom) -> Option<&Fact> {
        self.facts.get(&Key::Name(atom.name()?))
    }

    /// The best-known form of an atom of the output.
    fn refine(&self, mut atom: Atom) -> Atom {
        loop {
            if let Atom::Global(id, _) = atom {
                let summary = &self.around.summaries[id.0 as usize];
                atom = Atom::Global(id, summary.rep);
                if let Some(alias) = summary.alias {
                    atom = alias;
                    continue;
                }
            }
            match self.fact(atom) {
                Some(Fact::Is(better)) => atom = *better,
                _ => return atom,
            }
        }
    }

    fn argument(&mut self, atom: Atom) -> Argument {
        let Atom::Var(var) = atom else { return Argument::Atom(self.refine(atom)) };
        match self.replacements.get(&var.id) {
            Some(Replacement::Argument(Argument::Atom(atom))) => Argument::Atom(self.refine(*atom)),
            Some(_) => match self.replacements.remove(&var.id) {
                Some(Replacement::Argument(deferred)) => deferred,
                _ => unreachable!("a label is no atom"),
            },
            None => Argument::Atom(self.refine(atom)),
        }
    }

    fn arguments(&mut self, atoms: Vec<Atom>) -> Vec<Argument> {
        atoms.into_iter().map(|atom| self.argument(atom)).collect()
    }

    fn realise(&mut self, argument: Argument) -> Atom {
        match argument {
            Argument::Atom(atom) => self.refine(atom),
            Argument::Deferred(var, term) => self.define(var, term),
        }
    }

    fn realise_all(&mut self, arguments: Vec<Argument>) -> Vec<Atom> {
        arguments.into_iter().map(|argument| self.realise(argument)).collect()
    }

    fn atom(&mut self, atom: Atom) -> Atom {
        let argument = self.argument(atom);
        self.realise(argument)
    }

    fn atoms(&mut self, atoms: Vec<Atom>) -> Vec<Atom> {
        atoms.into_iter().map(|atom| self.atom(atom)).collect()
    }

    /// Output, copied so that it can be input again.
    fn reopen(&mut self, term: &Term) -> Term {
        let mut copy = term.fresh_copy(self.supply);
        self.occurrences.analyse(&mut copy);
        self.changed = true;
        copy
    }

    fn step(&mut self, term: Term, continuation: &mut Continuation) -> Flow {
        match term {
            Term::Return(results) => {
                let results = self.arguments(results);
                self.give(results, continuation)
            }
            Term::Eval(atom) => {
                let argument = self.argument(atom);
                self.enter(argument, continuation)
            }
            Term::App(function, arguments) => {
                continuation.push(Frame::Apply(self.arguments(arguments)));
                Continue(Term::Eval(function))
            }
            Term::Lam(parameters, body) => self.lambda(parameters, *body, continuation),
            Term::Con(con, fields) if continuation.is_empty() => Break(self.construct(con, fields)),
            Term::Con(..) => {
                let var = self.supply.fresh(Rep::Value);
                Continue(Term::of(self.define(var, term)))
            }
            Term::Prim(primitive, operands) => self.primitive(primitive, operands, continuation),
            Term::Literal(_) => Break(term),
            Term::Let(var, bound, body) => {
                self.lazy(var, *bound, &body);
                Continue(*body)
            }
            Term::Rec(group, body) => {
                self.recursive(group);
                Continue(*body)
            }
            Term::Bind(vars, bound, body) => {
                let frame = match (*body, &vars[..]) {
                    (Term::App(function, arguments), &[var])
                        if function == var.atom() && var.rep == Rep::Value && self.occurrences.of(var).count == 1 =>
                    {
                        Frame::Apply(self.arguments(arguments))
                    }
                    (body, _) => Frame::Bind(vars, body),
                };
                continuation.push(frame);
                Continue(*bound)
            }
            Term::Match(subject, arms) => self.branch(subject, arms, continuation),
            Term::Join(point, scope) => self.join(*point, *scope, continuation),
            Term::Jump(label, arguments) => self.jump(label, arguments, continuation),
            Term::Spawn(site, atom, body) => {
                let atom = self.atom(atom);
                if atom.rep() == Rep::Lazy {
                    self.steps.push(Step::Spawn(site, atom));
                }
                Continue(*body)
            }
            Term::Fence(body) => {
                self.steps.push(Step::Fence);
                Continue(*body)
            }
            Term::Guarded(body) => {
                self.steps.push(Step::Guarded);
                let mut body = *body;
                while let Term::Guarded(inner) = body {
                    body = *inner;
                }
                Continue(body)
            }
            Term::Latent(latent) => self.latent(*latent, continuation),
            Term::Unreachable => Break(Term::Unreachable),
        }
    }

    /// Evaluates an argument.
    fn enter(&mut self, argument: Argument, continuation: &mut Continuation) -> Flow {
        match argument {
            Argument::Deferred(_, term) => {
                self.changed = true;
                Continue(term)
            }
            Argument::Atom(atom) => {
                let atom = self.refine(atom);
                match continuation.last() {
                    Some(Frame::Apply(_)) => self.call(atom, continuation),
                    _ if atom.rep() != Rep::Lazy => self.give(vec![Argument::Atom(atom)], continuation),
                    _ if self.summary(atom).is_some_and(|summary| summary.diverges) => self.dead_end(Term::Eval(atom)),
                    _ => self.finish(Term::Eval(atom), continuation),
                }
            }
        }
    }

    fn dead_end(&mut self, term: Term) -> Flow {
        self.steps.push(Step::Bind(Vec::new(), term));
        Break(Term::Unreachable)
    }

    /// Hands results to the continuation as they are.
    fn give(&mut self, mut results: Vec<Argument>, continuation: &mut Continuation) -> Flow {
        match continuation.pop() {
            None => Break(Term::Return(self.realise_all(results))),
            Some(Frame::Bind(vars, body)) => {
                self.changed = true;
                for (var, result) in vars.into_iter().zip(results) {
                    self.bind(var, result);
                }
                Continue(body)
            }
            Some(Frame::Jump(label, _)) => self.jump_to(label, results, continuation),
            Some(Frame::Foldr(step, seed, _)) => {
                let list = self.realise(results.remove(0));
                self.fold_list(step, seed, list, continuation)
            }
            Some(frame @ Frame::Apply(_)) => {
                continuation.push(frame);
                self.enter(results.remove(0), continuation)
            }
        }
    }

    /// Hands the continuation the results of output that it cannot see into.
    fn finish(&mut self, term: Term, continuation: &mut Continuation) -> Flow {
        let (mut vars, next) = match continuation.pop() {
            None => return Break(term),
            Some(Frame::Bind(vars, body)) => (vars, body),
            Some(Frame::Jump(label, reps)) => {
                let vars: Vec<Var> = reps.into_iter().map(|rep| self.supply.fresh(rep)).collect();
                let jump = Term::Jump(label, atoms(&vars));
                (vars, jump)
            }
            Some(Frame::Foldr(step, seed, start)) => {
                // A list that does not fuse stays in one piece, so that it can float out of a loop.
                let whole = if start.depth == self.depth { self.close(start, term) } else { term };
                let list = self.suspend(whole);
                return self.fold_list(step, seed, list, continuation);
            }
            Some(frame @ Frame::Apply(_)) => {
                continuation.push(frame);
                let function = self.supply.fresh(Rep::Value);
                (vec![function], Term::of(function.atom()))
            }
        };
        if let [var] = &mut vars[..] {
            let evaluated = match &term {
                Term::Eval(_) => true,
                Term::Prim(primitive, _) => primitive.results() == [Rep::Value],
                _ => false,
            };
            if evaluated && var.rep == Rep::Lazy {
                var.rep = Rep::Value;
                self.replace(*var, var.atom());
            }
            match &term {
                Term::Eval(atom) => {
                    var.name = atom.var().map_or(var.name, |source| source.name);
                    self.learn(*atom, Fact::Is(var.atom()));
                }
                Term::Prim(primitive, operands) => self.note_primitive(*var, *primitive, operands),
                _ => {}
            }
        }
        self.steps.push(Step::Bind(vars, term));
        Continue(next)
    }
}
