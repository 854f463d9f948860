//! List fusion: `foldr k z (build g)` is `g k z`.
//!
//! `foldr` is strict in its list, so it is a frame of the continuation in which the list is simplified.

use super::call::put_back;
use super::{Argument, Continuation, Flow, Frame, Phase, Replacement, Simplifier};
use crate::term::{Atom, GlobalId, Term};
use naira_core::constructor::{CONS, Rep};
use naira_core::expr::Inline;
use naira_core::primitive::Primitive;
use std::ops::ControlFlow::Continue;

/// A fold over a literal list is written out, within this many elements and this much code.
const MAX_UNROLLED: usize = 12;
const UNROLLED_SIZE: usize = 300;

fn is(function: Option<GlobalId>, atom: Atom) -> bool {
    matches!(atom, Atom::Global(id, _) if Some(id) == function)
}

impl Simplifier<'_> {
    pub(super) fn is_held_back(&self, function: Atom) -> bool {
        let lists = self.around.program.lists;
        self.around.phase == Phase::Fusion && (is(lists.build, function) || is(lists.foldr, function))
    }

    fn is_cons(&self, step: &Argument) -> bool {
        matches!(step, Argument::Atom(atom) if is(self.around.program.lists.cons, *atom))
    }

    fn global(&self, id: GlobalId) -> Atom {
        self.refine(Atom::Global(id, Rep::Lazy))
    }

    /// Handles a call of `foldr` or `build`, and gives the arguments of any other back.
    pub(super) fn list_function(
        &mut self,
        function: Atom,
        mut arguments: Vec<Argument>,
        continuation: &mut Continuation,
    ) -> Result<Flow, Vec<Argument>> {
        let lists = self.around.program.lists;
        if is(lists.foldr, function) {
            if arguments.len() < 3 {
                let missing: Vec<_> = (arguments.len()..3).map(|_| self.supply.fresh(Rep::Lazy)).collect();
                return Ok(self.saturate(function, arguments, &missing));
            }
            put_back(arguments.split_off(3), continuation);
            let (list, seed, step) = (arguments.remove(2), arguments.remove(1), arguments.remove(0));
            if self.is_cons(&step) && matches!(seed, Argument::Atom(Atom::NIL)) {
                self.changed = true;
            } else {
                continuation.push(Frame::Foldr(step, seed, self.mark()));
            }
            // Going into the list is no progress in itself.
            return Ok(match list {
                Argument::Deferred(_, term) => Continue(term),
                atom => self.enter(atom, continuation),
            });
        }
        if is(lists.append, function) && matches!(arguments[..], [_, Argument::Atom(Atom::NIL)]) {
            self.changed = true;
            return Ok(self.enter(arguments.remove(0), continuation));
        }
        if is(lists.build, function) && arguments.len() == 1 {
            if let Argument::Deferred(_, Term::Lam(parameters, _)) = &mut arguments[0] {
                self.changed |= !parameters[0].once;
                for parameter in parameters.iter_mut().take(2) {
                    parameter.once = true;
                }
            }
            let given = match continuation.pop_if(|frame| matches!(frame, Frame::Foldr(..))) {
                Some(Frame::Foldr(step, seed, _)) => Some(vec![step, seed]),
                _ if self.around.phase == Phase::Fusion => None,
                _ => lists.cons.map(|cons| vec![Argument::Atom(self.global(cons)), Argument::Atom(Atom::NIL)]),
            };
            if let Some(given) = given {
                self.changed = true;
                continuation.push(Frame::Apply(given));
                return Ok(self.enter(arguments.remove(0), continuation));
            }
        }
        Err(arguments)
    }

    /// A fold whose list is not a `build`.
    pub(super) fn fold_list(
        &mut self,
        step: Argument,
        seed: Argument,
        list: Atom,
        continuation: &mut Continuation,
    ) -> Flow {
        let list = self.refine(list);
        if list == Atom::NIL {
            self.changed = true;
            return self.enter(seed, continuation);
        }
        if let Some(elements) = self.elements(list).filter(|elements| self.is_worth_unrolling(&step, elements.len())) {
            return self.unroll(step, seed, &elements, continuation);
        }
        let lists = self.around.program.lists;
        let (function, mut arguments) = match (lists.append, lists.foldr) {
            (Some(append), _) if self.is_cons(&step) && append != self.around.current => {
                (append, vec![Argument::Atom(list), seed])
            }
            (_, Some(foldr)) => (foldr, vec![step, seed, Argument::Atom(list)]),
            (_, None) => unreachable!("only foldr makes this frame"),
        };
        arguments.extend(super::call::take_arguments(continuation));
        self.plain_call(self.global(function), arguments, continuation)
    }

    /// The elements of a short list whose cells are all known.
    fn elements(&self, mut list: Atom) -> Option<Vec<Atom>> {
        let mut elements = Vec::new();
        while list != Atom::NIL {
            let (_, cell) =
                self.constructor(list).filter(|(tag, _)| *tag == CONS.tag && elements.len() < MAX_UNROLLED)?;
            let &[element, rest] = &cell[..] else { return None };
            elements.push(element);
            list = self.refine(rest);
        }
        Some(elements)
    }

    fn is_worth_unrolling(&self, step: &Argument, length: usize) -> bool {
        let limit = UNROLLED_SIZE / length;
        length == 1
            || self.budget > 0
                && match step {
                    Argument::Deferred(_, function) => matches!(function, Term::Lam(..)) && function.fits(limit),
                    Argument::Atom(_) if self.is_cons(step) => length <= 4,
                    Argument::Atom(atom) => self.summary(*atom).is_some_and(|summary| {
                        summary.unfolding.as_ref().is_some_and(|unfolding| unfolding.size <= limit)
                    }),
                }
    }

    fn unroll(
        &mut self,
        mut step: Argument,
        mut rest: Argument,
        elements: &[Atom],
        continuation: &mut Continuation,
    ) -> Flow {
        self.changed = true;
        if let [_, later @ ..] = elements
            && !later.is_empty()
        {
            if let Argument::Deferred(var, _) = &mut step {
                var.inline = Inline::Always;
            }
            let function = self.realise(step);
            step = Argument::Atom(function);
            for &element in later.iter().rev() {
                let var = self.supply.fresh(Rep::Lazy);
                self.replacements.insert(var.id, Replacement::Argument(rest));
                rest = Argument::Deferred(self.supply.fresh(Rep::Lazy), Term::App(function, vec![element, var.atom()]));
            }
        }
        continuation.push(Frame::Apply(vec![Argument::Atom(elements[0]), rest]));
        self.enter(step, continuation)
    }

    /// Unpacks a string literal straight onto what is appended to it.
    pub(super) fn append_to_text(
        &mut self,
        primitive: Primitive,
        operands: &mut [Atom],
        continuation: &mut Continuation,
    ) {
        if primitive == Primitive::UnpackText
            && operands[1] == Atom::NIL
            && matches!(continuation.last(), Some(Frame::Foldr(step, ..)) if self.is_cons(step))
            && let Some(Frame::Foldr(_, seed, _)) = continuation.pop()
        {
            operands[1] = self.realise(seed);
        }
    }
}
