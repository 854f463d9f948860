//! Functions and their calls.

use super::summary::{Context, Knowledge, Summary, Unfolding};
use super::{Argument, Continuation, Fact, Flow, Frame, Phase, Simplifier};
use crate::term::{Atom, Term, Var, atoms};
use naira_core::constructor::Rep;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;

/// How far past its budget a definition may grow through pragmas and wrappers. Only a function that reaches itself
/// through data gets there.
const OVERDRAFT: isize = 200_000;

/// A function is not inlined merely for having one use if its user would then be larger than this. The time of both the
/// optimiser and rustc grows faster than a function's size.
const MAX_HOST: usize = 1200;

/// Removes the arguments of all the applications that come next.
pub(super) fn take_arguments(continuation: &mut Continuation) -> Vec<Argument> {
    let mut all = Vec::new();
    while let Some(Frame::Apply(arguments)) = continuation.last_mut() {
        all.append(arguments);
        continuation.pop();
    }
    all
}

pub(super) fn put_back(arguments: Vec<Argument>, continuation: &mut Continuation) {
    if !arguments.is_empty() {
        continuation.push(Frame::Apply(arguments));
    }
}

/// The argument, unless it is a `World` for a parameter that is none, or the reverse. That happens only in a branch that
/// never runs: see the note "types without types".
fn conform(parameter: Var, argument: Argument) -> Argument {
    match (parameter.rep, &argument) {
        (Rep::World, _) => Argument::Atom(Atom::World),
        (_, Argument::Atom(Atom::World)) => Argument::Atom(Atom::UNIT),
        _ => argument,
    }
}

fn context(continuation: &Continuation) -> Context {
    match continuation.last() {
        Some(Frame::Foldr(..)) => Context::Folds,
        Some(Frame::Apply(_) | Frame::Jump(..)) => Context::Inspects,
        Some(Frame::Bind(vars, Term::Match(subject, _))) if atoms(vars).contains(subject) => Context::Inspects,
        Some(Frame::Bind(..)) => Context::Binds,
        None => Context::Plain,
    }
}

impl Simplifier<'_> {
    pub(super) fn summary(&self, atom: Atom) -> Option<Arc<Summary>> {
        match (atom, self.fact(atom)) {
            (Atom::Global(id, _), _) => Some(self.around.summaries[id.0 as usize].clone()),
            (_, Some(Fact::Function(summary))) => Some(summary.clone()),
            _ => None,
        }
    }

    pub(super) fn lambda(&mut self, mut parameters: Vec<Var>, body: Term, continuation: &mut Continuation) -> Flow {
        if continuation.is_empty() {
            let may_speculate = std::mem::replace(&mut self.may_speculate, true);
            let body = self.block(body, Vec::new());
            self.may_speculate = may_speculate;
            let is_plain = parameters.iter().all(|parameter| parameter.rep == Rep::Lazy);
            return Break(match body {
                Term::Lam(more, body) if is_plain => Term::Lam(parameters.into_iter().chain(more).collect(), body),
                body => Term::lam(parameters, body),
            });
        }
        let mut arguments = take_arguments(continuation);
        if arguments.is_empty() {
            let function = Argument::Deferred(self.supply.fresh(Rep::Value), Term::lam(parameters, body));
            return self.give(vec![function], continuation);
        }
        self.changed = true;
        let given = arguments.len().min(parameters.len());
        let waiting = parameters.split_off(given);
        put_back(arguments.split_off(given), continuation);
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            self.occurrences.entry(parameter).repeated |= waiting.iter().any(|parameter| !parameter.once);
            self.bind(parameter, conform(parameter, argument));
        }
        Continue(Term::lam(waiting, body))
    }

    /// Applies an atom of the output to the arguments in the continuation.
    pub(super) fn call(&mut self, function: Atom, continuation: &mut Continuation) -> Flow {
        let arguments = take_arguments(continuation);
        match self.list_function(function, arguments, continuation) {
            Ok(flow) => flow,
            Err(arguments) => self.plain_call(function, arguments, continuation),
        }
    }

    pub(super) fn plain_call(
        &mut self,
        function: Atom,
        arguments: Vec<Argument>,
        continuation: &mut Continuation,
    ) -> Flow {
        let summary = self.summary(function);
        if let Some(summary) = &summary {
            if let Some(missing @ [_, ..]) = summary.parameters.get(arguments.len()..) {
                let given = summary.parameters.iter().zip(arguments);
                let arguments = given.map(|(&parameter, argument)| conform(parameter, argument)).collect();
                return self.saturate(function, arguments, missing);
            }
            if let Some(unfolding) = &summary.unfolding
                && !self.is_held_back(function)
                && (unfolding.always || self.keeps_flags_of(function))
                && self.should_inline(unfolding, &arguments, continuation)
            {
                self.budget -= unfolding.size as isize + 1;
                self.size += unfolding.size;
                put_back(arguments, continuation);
                return Continue(self.reopen(unfolding.function(self.around.program)));
            }
        }
        if let Atom::Global(id, _) = function
            && let Some(&(copy, arity)) = self.around.program.applied.get(&id)
            && arguments.len() >= arity
        {
            return self.plain_call(Atom::Global(copy, Rep::Value), arguments, continuation);
        }
        let mut parameters = summary.iter().flat_map(|summary| &summary.parameters);
        let conformed = arguments.into_iter().map(|argument| match parameters.next() {
            Some(&parameter) => conform(parameter, argument),
            None => argument,
        });
        let mut arguments = self.realise_all(conformed.collect());
        match summary {
            Some(summary) if summary.diverges => {
                arguments.truncate(summary.parameters.len());
                self.dead_end(if arguments.is_empty() { Term::Eval(function) } else { Term::App(function, arguments) })
            }
            _ => self.finish(Term::App(function, arguments), continuation),
        }
    }

    /// Writes a partial application as a lambda, in which the function may be inlined. Lifting undoes this.
    pub(super) fn saturate(&mut self, function: Atom, arguments: Vec<Argument>, missing: &[Var]) -> Flow {
        let mut arguments = self.realise_all(arguments);
        let parameters = self.supply.all_like(missing);
        for &parameter in &parameters {
            *self.occurrences.entry(parameter) = crate::occurrence::Occurrence::ONCE;
        }
        arguments.extend(atoms(&parameters));
        self.changed = true;
        Continue(Term::lam(parameters, Term::App(function, arguments)))
    }

    fn knowledge(&self, argument: &Argument) -> Knowledge {
        match argument {
            Argument::Deferred(_, Term::Lam(..)) => Knowledge::Function,
            Argument::Deferred(..) => Knowledge::Expression,
            Argument::Atom(Atom::World) => Knowledge::Nothing,
            Argument::Atom(atom) => {
                let atom = self.refine(*atom);
                if self.summary(atom).is_some_and(|summary| !summary.parameters.is_empty()) {
                    Knowledge::Function
                } else if atom.name().is_none() || self.constructor(atom).is_some() {
                    Knowledge::Constructor
                } else if atom.rep() == Rep::Value {
                    Knowledge::Evaluated
                } else {
                    Knowledge::Nothing
                }
            }
        }
    }

    /// Whether every optimisation that the function's module switches off is off here too.
    fn keeps_flags_of(&self, function: Atom) -> bool {
        let Atom::Global(id, _) = function else { return true };
        let (own, host) = (self.around.program[id].optimisations, self.around.optimisations);
        (own.full_laziness || !host.full_laziness) && (own.cse || !host.cse)
    }

    fn should_inline(&self, unfolding: &Unfolding, arguments: &[Argument], continuation: &Continuation) -> bool {
        if unfolding.always || unfolding.is_tiny() {
            return self.budget > -OVERDRAFT;
        }
        if self.budget < unfolding.size as isize || self.around.is_wrapper && self.around.phase != Phase::Fusion {
            return false;
        }
        let has_room = self.size + unfolding.size <= MAX_HOST;
        if unfolding.sole_user == Some(self.around.current) && !self.around.is_wrapper && has_room {
            return true;
        }
        let knowledge: Vec<Knowledge> = arguments.iter().map(|argument| self.knowledge(argument)).collect();
        let over_applied = arguments.len() > unfolding.arity();
        let context = if over_applied { Context::Inspects } else { context(continuation) };
        let program = self.around.program;
        let fuses = || {
            context == Context::Folds && unfolding.is_producer(program) || unfolding.is_consumer(&knowledge, program)
        };
        unfolding.size <= unfolding.allowance(&knowledge, context) || self.around.phase == Phase::Fusion && fuses()
    }
}
