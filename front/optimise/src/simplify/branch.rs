//! Branches and join points.
//!
//! A continuation is pushed into every branch. So that it is not copied, it first becomes a join point, and a jump
//! that knows which way the join point will branch goes straight there.

use super::{Argument, Continuation, Fact, Flow, Frame, Key, Replacement, Simplifier};
use crate::term::{Arm, Atom, JoinPoint, Latent, Name, Pattern, Step, Term, Var, atoms};
use naira_core::constructor::{INT_BOX, Rep};
use naira_core::primitive::{Effect, Primitive};
use std::ops::ControlFlow::{Break, Continue};

/// Code of up to this size is copied sooner than jumped to.
const SMALL: usize = 3;
const MAX_EXCLUDED: usize = 32;
/// Searching every join point in full would be quadratic in a long function.
const MAX_MOVED: usize = 400;

/// The parameter that a join point branches on at once, and the arms.
fn dispatch(point: &mut JoinPoint) -> Option<(usize, &mut Vec<Arm>)> {
    let (tested, arms) = match &mut point.body {
        Term::Match(subject, arms) => (*subject, arms),
        Term::Bind(vars, bound, body) => match (&vars[..], &**bound, &mut **body) {
            ([value], Term::Eval(tested), Term::Match(subject, arms)) if value.atom() == *subject => (*tested, arms),
            _ => return None,
        },
        _ => return None,
    };
    Some((point.parameters.iter().position(|parameter| parameter.atom() == tested)?, arms))
}

/// Whether a join point first makes a pure call that depends on its parameters alone. Given constants, that call is one
/// too, and can be shared.
fn starts_with_closed_call(point: &JoinPoint) -> bool {
    let Term::Bind(_, call, _) = &point.body else { return false };
    let free = call.free_vars();
    matches!(**call, Term::App(..))
        && !call.has_effect(Effect::State)
        && !free.is_empty()
        && free.iter().all(|var| point.parameters.contains(var))
}

/// Takes in the arms of a default that tests the same subject again.
fn flatten(subject: Atom, mut arms: Vec<Arm>) -> Term {
    if let Some(Arm { pattern: Pattern::Any, body: Term::Match(again, more) }) = arms.last_mut()
        && *again == subject
    {
        let mut more = std::mem::take(more);
        arms.pop();
        more.retain(|inner| arms.iter().all(|outer| outer.pattern.key() != inner.pattern.key()));
        arms.append(&mut more);
    }
    Term::Match(subject, arms)
}

impl Simplifier<'_> {
    /// The tag and fields of an atom of the output.
    pub(super) fn constructor(&self, atom: Atom) -> Option<(u32, Vec<Atom>)> {
        match (atom, self.fact(atom)) {
            (Atom::Tag(tag), _) => Some((tag, Vec::new())),
            (Atom::Boxed(number), _) => Some((INT_BOX.tag, vec![Atom::Int(number)])),
            (_, Some(Fact::Con(con, fields))) => Some((con.tag, fields.clone())),
            (Atom::Global(id, _), _) => {
                self.around.summaries[id.0 as usize].constructor.as_ref().map(|(con, fields)| (con.tag, fields.clone()))
            }
            _ => None,
        }
    }

    pub(super) fn excluded(&self, atom: Atom) -> &[i64] {
        if let Some(Fact::IsNot(keys)) = self.fact(atom) { keys } else { &[] }
    }

    /// The unboxed tag, if the atom was made from one.
    fn tag_source(&self, atom: Atom) -> Option<Atom> {
        match self.fact(atom) {
            Some(Fact::Prim(Primitive::FromTag, operands)) => Some(self.refine(operands[0])),
            _ => None,
        }
    }

    pub(super) fn branch(&mut self, subject: Atom, mut arms: Vec<Arm>, continuation: &mut Continuation) -> Flow {
        let boxed = self.atom(subject);
        let subject = self.tag_source(boxed).unwrap_or(boxed);
        if subject != boxed {
            arms.retain(|arm| arm.pattern.vars().is_empty());
            for arm in &mut arms {
                if let Pattern::Con(con, _) = arm.pattern {
                    arm.pattern = Pattern::Int(i64::from(con.tag));
                }
            }
        }
        let known = self.constructor(subject);
        if known.is_some() || subject.name().is_none() {
            self.changed = true;
            let (tag, fields) = known.unwrap_or((u32::MAX, Vec::new()));
            let matches = |arm: &Arm| match &arm.pattern {
                Pattern::Con(con, vars) => {
                    let fits = |(var, field): (&Var, &Atom)| {
                        var.rep == field.rep() || var.rep == Rep::Lazy && field.rep() == Rep::Value
                    };
                    con.tag == tag && vars.len() == fields.len() && vars.iter().zip(&fields).all(fits)
                }
                Pattern::Int(number) => subject == Atom::Int(*number),
                Pattern::Any => true,
            };
            let Some(arm) = arms.into_iter().find(matches) else { return Break(Term::Unreachable) };
            for (&var, field) in arm.pattern.vars().iter().zip(fields) {
                self.replace(var, field);
            }
            return Continue(arm.body);
        }
        let mut tested = self.excluded(subject).to_vec();
        arms.retain(|arm| {
            !matches!(arm.body, Term::Unreachable) && arm.pattern.key().is_none_or(|key| !tested.contains(&key))
        });
        tested.extend(arms.iter().filter_map(|arm| arm.pattern.key()));
        let family = arms
            .first()
            .and_then(|arm| if let Pattern::Con(con, _) = arm.pattern { Some(con.family.len()) } else { None });
        arms.retain(|arm| arm.pattern.key().is_some() || family != Some(tested.len()));
        // What is known of a primitive's result is worth more, and a long list of tests is slow to search.
        let is_worth_noting = tested.len() <= MAX_EXCLUDED && !matches!(self.fact(subject), Some(Fact::Prim(..)));
        if arms.len() <= 1 {
            let Some(Arm { pattern, body }) = arms.pop() else { return Break(Term::Unreachable) };
            self.assume(subject, boxed, &pattern);
            if let Pattern::Con(con, fields) = pattern {
                self.steps.push(Step::Unpack(subject, con, fields));
            }
            return Continue(body);
        }
        let live: Vec<bool> = arms.iter().map(|arm| !arm.body.is_dead_end()).collect();
        let is_empty_list = |arm: &Arm| matches!(&arm.body, Term::Return(results) if results[..] == [Atom::NIL]);
        let producers = arms.iter().zip(&live).filter(|(arm, live)| **live && !is_empty_list(arm)).count();
        let shared = live.iter().filter(|live| **live).count() > 1;
        // A fold follows only one branch, since each copy of it that does not fuse becomes a loop.
        self.in_branches(continuation, shared, producers <= 1, |simplifier, continuation| {
            let arm = |(Arm { pattern, body }, live): (Arm, bool)| {
                let mark = simplifier.mark();
                simplifier.assume(subject, boxed, &pattern);
                if matches!(pattern, Pattern::Any) && is_worth_noting {
                    simplifier.learn(subject, Fact::IsNot(tested.clone()));
                }
                let continuation = match (live, shared) {
                    (false, _) => Vec::new(),
                    (true, true) => copy(continuation),
                    (true, false) => std::mem::take(continuation),
                };
                let tail = simplifier.run(body, continuation);
                Arm { pattern, body: simplifier.close(mark, tail) }
            };
            flatten(subject, arms.into_iter().zip(live).map(arm).collect())
        })
    }

    /// Records that the pattern matched. `boxed` is the subject, or the constructor that the subject is the tag of.
    fn assume(&mut self, subject: Atom, boxed: Atom, pattern: &Pattern) {
        match pattern {
            Pattern::Con(con, fields) if fields.is_empty() => self.learn(subject, Fact::Is(Atom::Tag(con.tag))),
            Pattern::Con(con, fields) => self.note_constructor(subject, *con, atoms(fields)),
            Pattern::Int(number) => {
                self.learn(subject, Fact::Is(Atom::Int(*number)));
                if boxed != subject {
                    self.learn(boxed, Fact::Is(Atom::Tag(*number as u32)));
                }
            }
            Pattern::Any => {}
        }
    }

    /// Builds a branching term from a continuation that, if `shared`, can be copied. Unless `with_folds`, a fold that
    /// would have to be copied stays outside.
    fn in_branches(
        &mut self,
        continuation: &mut Continuation,
        shared: bool,
        with_folds: bool,
        build: impl FnOnce(&mut Self, &mut Continuation) -> Term,
    ) -> Flow {
        let copied = continuation.iter().rposition(|frame| matches!(frame, Frame::Bind(..))).map_or(0, |at| at + 1);
        let fold = continuation[copied..].iter().rposition(|frame| matches!(frame, Frame::Foldr(..)));
        match fold {
            Some(at) if shared && !with_folds => {
                let mut inner = continuation.split_off(copied + at + 1);
                let mark = self.mark();
                self.share(&mut inner);
                let tail = build(self, &mut inner);
                let list = self.close(mark, tail);
                self.finish(list, continuation)
            }
            _ => {
                if shared {
                    self.share(continuation);
                }
                Break(build(self, continuation))
            }
        }
    }

    /// Makes a continuation small and free of input.
    fn share(&mut self, continuation: &mut Continuation) {
        let copied = continuation.iter().rposition(|frame| matches!(frame, Frame::Bind(..))).map_or(0, |at| at + 1);
        let top = continuation.split_off(copied);
        if let Some(Frame::Bind(parameters, body)) = continuation.pop() {
            let label = self.supply.fresh(Rep::World);
            let reps = parameters.iter().map(|parameter| parameter.rep).collect();
            let body = self.block(body, std::mem::take(continuation));
            self.declare_join(JoinPoint { label, parameters, loops: false, body });
            continuation.push(Frame::Jump(label, reps));
        }
        for frame in top {
            let mut settle = |argument| Argument::Atom(self.realise(argument));
            continuation.push(match frame {
                Frame::Apply(arguments) => Frame::Apply(arguments.into_iter().map(settle).collect()),
                Frame::Foldr(step, seed, start) => Frame::Foldr(settle(step), settle(seed), start),
                other => other,
            });
        }
    }

    fn declare_join(&mut self, mut point: JoinPoint) {
        // A join point at the start of another would hide the branch that follows it.
        while !point.loops
            && let Term::Join(inner, scope) = &mut point.body
            && inner.body.fits(MAX_MOVED)
            && !inner.body.mentions(&point.parameters.iter().map(|parameter| parameter.id).collect())
        {
            let inner =
                JoinPoint { parameters: std::mem::take(&mut inner.parameters), body: inner.body.take(), ..**inner };
            point.body = scope.take();
            self.declare_join(inner);
        }
        if !point.loops {
            self.learn(point.label.atom(), Fact::Join(self.steps.len()));
        }
        self.steps.push(Step::Joins(vec![point]));
    }

    pub(super) fn join(&mut self, mut point: JoinPoint, scope: Term, continuation: &mut Continuation) -> Flow {
        let occurrence = self.occurrences.of(point.label);
        // The exit of a loop stays outside it, where the variables that it uses are not repeated.
        if occurrence.count == 1 && !occurrence.repeated && !point.loops {
            self.replacements.insert(point.label.id, Replacement::Join(point.parameters, point.body));
            return Continue(scope);
        }
        self.in_branches(continuation, true, false, |simplifier, continuation| {
            point.body = simplifier.block(point.body.take(), copy(continuation));
            simplifier.declare_join(point);
            simplifier.run(scope, copy(continuation))
        })
    }

    pub(super) fn jump(&mut self, label: Var, arguments: Vec<Atom>, continuation: &mut Continuation) -> Flow {
        let arguments = self.arguments(arguments);
        let Some(Replacement::Join(parameters, body)) = self.replacements.remove(&label.id) else {
            return self.jump_to(label, arguments, continuation);
        };
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            self.bind(parameter, argument);
        }
        Continue(body)
    }

    /// Jumps to a join point of the output, which already holds the continuation.
    pub(super) fn jump_to(&mut self, label: Var, arguments: Vec<Argument>, continuation: &mut Continuation) -> Flow {
        continuation.clear();
        let Some(function) = self.shortcut(label, &arguments) else {
            return Break(Term::Jump(label, self.realise_all(arguments)));
        };
        self.budget -= 1;
        super::call::put_back(arguments, continuation);
        Continue(self.reopen(&function))
    }

    /// The join point as a function, if it is small, or starts with something small that the arguments decide.
    fn shortcut(&mut self, label: Var, arguments: &[Argument]) -> Option<Term> {
        let &Fact::Join(step) = self.fact(label.atom())? else { return None };
        let is_known = |argument: &Argument| match argument {
            Argument::Atom(atom) => {
                let atom = self.refine(*atom);
                atom.name().is_none() || self.constructor(atom).is_some() || self.tag_source(atom).is_some()
            }
            Argument::Deferred(..) => false,
        };
        let known: Vec<bool> = arguments.iter().map(is_known).collect();
        let constant = arguments.iter().all(|argument| matches!(argument, Argument::Atom(Atom::Global(..))));
        let Step::Joins(points) = &mut self.steps[step] else { return None };
        let at = points.iter().position(|point| point.label == label)?;
        let point = &mut points[at];
        let mut shared = Vec::new();
        if !point.body.fits(SMALL) {
            let mut inside = point.parameters.clone();
            if let Term::Bind(vars, ..) = &point.body {
                inside.extend(vars);
            }
            let rests: Vec<(&[Var], &mut Term)> = if constant && starts_with_closed_call(point) {
                let Term::Bind(_, _, rest) = &mut point.body else { return None };
                vec![(&[], rest)]
            } else {
                let (_, arms) = dispatch(point).filter(|(tested, _)| known[*tested])?;
                arms.iter_mut().map(|Arm { pattern, body }| (pattern.vars(), body)).collect()
            };
            for (fields, rest) in rests.into_iter().filter(|(_, rest)| !rest.fits(SMALL)) {
                let mut parameters = [&inside[..], fields].concat();
                if rest.fits(MAX_MOVED) {
                    let free = rest.free_vars();
                    parameters.retain(|var| free.contains(var));
                }
                let label = self.supply.fresh(Rep::World);
                let body = std::mem::replace(rest, Term::Jump(label, atoms(&parameters)));
                shared.push(JoinPoint { label, parameters, loops: false, body });
            }
        }
        let mut function = Term::lam(point.parameters.clone(), point.body.clone());
        if !shared.is_empty() {
            // The new join points have taken over the variables.
            function.freshen(self.supply);
            (point.parameters, point.body) = match function.clone() {
                Term::Lam(parameters, body) => (parameters, *body),
                body => (Vec::new(), body),
            };
            // They are in scope for as long as the step is, which is longer than the present branch.
            for point in &shared {
                self.facts.insert(Key::Name(Name::Local(point.label.id)), Fact::Join(step));
            }
            points.splice(at..at, shared);
        }
        Some(function)
    }

    pub(super) fn latent(&mut self, mut latent: Latent, continuation: &mut Continuation) -> Flow {
        self.in_branches(continuation, true, false, |simplifier, continuation| {
            latent.process = simplifier.block(latent.process.take(), Vec::new());
            latent.meanwhile = simplifier.block(latent.meanwhile.take(), Vec::new());
            latent.kept = simplifier.block(latent.kept.take(), copy(continuation));
            latent.taken = simplifier.block(latent.taken.take(), copy(continuation));
            Term::Latent(Box::new(latent))
        })
    }
}

/// Copies a continuation that has been shared.
fn copy(continuation: &Continuation) -> Continuation {
    let atom = |argument: &Argument| match argument {
        Argument::Atom(atom) => Argument::Atom(*atom),
        Argument::Deferred(..) => unreachable!("a shared continuation holds no input"),
    };
    let frame = |frame: &Frame| match frame {
        Frame::Apply(arguments) => Frame::Apply(arguments.iter().map(atom).collect()),
        Frame::Jump(label, reps) => Frame::Jump(*label, reps.clone()),
        Frame::Foldr(step, seed, start) => Frame::Foldr(atom(step), atom(seed), *start),
        Frame::Bind(..) => unreachable!("a shared continuation holds no input"),
    };
    continuation.iter().map(frame).collect()
}
