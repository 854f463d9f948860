//! Sends that pass a channel on: calls, tail calls, evaluations and primitives.

use super::body::Body;
use super::carriers::Carriers;
use super::code::Code;
use super::frame::{Frame, Growth};
use super::names::{answers, tuple, variable};
use crate::analysis::effects::Effect;
use crate::analysis::liveness::Live;
use crate::pi::{Atom, Channel, Process, Receiver, Server, ServiceId, Var};
use naira_core::constructor::Rep;
use naira_core::primitive::{Access, Primitive, Shape};

/// The primitives that are Rust operators, which rustc compiles faster than calls that it must inline.
fn operator(primitive: Primitive) -> Option<&'static str> {
    use Primitive::*;
    Some(match primitive {
        IntAdd | DoubleAdd => "+",
        IntSub | DoubleSub => "-",
        IntMul | DoubleMul => "*",
        DoubleDivide => "/",
        IntAnd => "&",
        IntOr => "|",
        IntXor => "^",
        IntEq | EndsStrip | DoubleEq => "==",
        IntNe => "!=",
        IntLt | DoubleLt => "<",
        IntLe | DoubleLe => "<=",
        _ => return None,
    })
}

/// Skips the code that forces a thunk, with its saving and loading, if the thunk holds its value already.
fn unless_updated(reference: Atom, thunk: &str, force: Code) -> Code {
    if force.lines() == 1 || matches!(reference, Atom::Static(_)) {
        return force;
    }
    let (mut code, mut read) = (Code::default(), Code::default());
    read.line(format!("{thunk} = *(({thunk} + 8) as *const V);"));
    code.block(format!("if *({thunk} as *const V) >> 56 == header::kind::READY as V"), read);
    code.block("else", force);
    code
}

impl<'a> Body<'a> {
    /// The server's atom and the arguments must be loaded.
    pub fn request(&mut self, server: Server, arguments: &[Atom], reply: Channel, mut frame: Frame, code: &mut Code) {
        let effect = self.context.effects.server(server);
        if effect == Effect::Diverges {
            return code.line(format!("{};", self.invocation(server, "sp", arguments)));
        }
        if reply == Channel::RESULT && !matches!(server, Server::Primitive(_)) {
            return self.tail_call(server, arguments, frame, code);
        }
        let receiver = self.sole_receiver(reply);
        if let (Server::Reference(reference), Some(unboxed)) = (server, receiver.and_then(|it| self.only_unboxes(it))) {
            return self.evaluate_int(reference, unboxed, frame, code);
        }
        let results = receiver.map_or_else(|| answers(self.carried(reply)), |receiver| receiver.parameters.clone());
        let live = self.liveness.receiver(reply);
        if let Server::Reference(reference) = server {
            self.evaluate(reference, results[0], live, &mut frame, code);
        } else {
            let call = match effect {
                Effect::Collects => self.collecting_call(server, arguments, live, &mut frame, code),
                _ => self.invocation(server, "sp", arguments),
            };
            let held = results.iter().filter(|var| var.rep != Rep::World);
            let pattern = tuple(held.map(|&var| format!("mut {}", variable(var))));
            code.line(if pattern == "()" { format!("{call};") } else { format!("let {pattern} = {call};") });
        }
        frame.growth = match (effect, frame.growth) {
            (Effect::Collects, Growth::Bounded) => Growth::Unwinding,
            (Effect::Grows, Growth::Unwinding) => Growth::Unbounded,
            (_, growth) => growth,
        };
        match receiver {
            Some(receiver) => self.receive(receiver, frame, code),
            None => {
                for &var in results.iter() {
                    frame.define(var);
                }
                self.send(reply, &results.into_iter().map(Atom::Var).collect::<Vec<_>>(), frame, code);
            }
        }
    }

    fn must_poll_before(&self, server: Server, frame: &Frame) -> bool {
        let (Some(caller), Server::Service(callee)) = (self.id, server) else { return false };
        frame.unpolled.contains(&Channel::RESULT) && self.context.calls.closes_cycle(caller, callee)
    }

    /// Saves what outlives the call, and returns the expression that makes it.
    fn collecting_call(
        &mut self,
        server: Server,
        arguments: &[Atom],
        live: &Live,
        frame: &mut Frame,
        code: &mut Code,
    ) -> String {
        self.charge(frame, code);
        if self.must_poll_before(server, frame) {
            frame.store_among(live, arguments, code);
            self.poll(live, arguments, frame, code);
        }
        let sp = self.output.top(frame.save(live, code));
        let call = self.invocation(server, &sp, arguments);
        let bounces = match server {
            Server::Service(id) => self.context.calls.bounces(id),
            Server::Function(_) => {
                frame.unpolled.clear();
                true
            }
            _ => false,
        };
        if bounces { format!("settle(pe, {sp}, {call})") } else { call }
    }

    fn tail_call(&mut self, server: Server, arguments: &[Atom], mut frame: Frame, code: &mut Code) {
        self.charge(&mut frame, code);
        if frame.growth == Growth::Unbounded || self.must_poll_before(server, &frame) {
            let mut next = arguments.to_vec();
            if let Server::Function(atom) | Server::Reference(atom) = server {
                next.push(atom);
            }
            self.poll(&Live::default(), &next, &mut frame, code);
        }
        match (self.id, server) {
            (Some(caller), Server::Service(callee)) if self.context.calls.group(caller).contains(&callee) => {
                self.jump_in_group(caller, callee, arguments, code);
            }
            _ => code.line(format!("return {};", self.invocation(server, "sp", arguments))),
        }
    }

    fn jump_in_group(&self, caller: ServiceId, callee: ServiceId, arguments: &[Atom], code: &mut Code) {
        for (index, carrier) in Carriers::assign(self.context.program.service(callee)) {
            code.line(format!("{carrier} = {};", self.context.atom(arguments[index])));
        }
        if callee > caller {
            code.line(format!("break 'f{};", callee.0));
        } else {
            code.line(format!("member = {};", callee.0));
            code.line("continue 'group;");
        }
    }

    /// Only the path that finds a suspension saves anything.
    fn evaluate(&mut self, reference: Atom, result: Var, live: &Live, frame: &mut Frame, code: &mut Code) {
        let name = variable(result);
        code.line(format!("let mut {name} = {};", self.known_value(reference)));
        self.charge(frame, code);
        let force = frame.aside(live, &[], code, |size| format!("{name} = {};", self.force("force", reference, size)));
        code.rare_block(format!("if {name} & 7 == 0"), unless_updated(reference, &name, force));
    }

    /// A call of one of the runtime's `force` functions, above a frame of this size. A top-level suspension is
    /// evaluated only once, so it gets the form that is not inlined.
    fn force(&mut self, function: &str, reference: Atom, size: usize) -> String {
        let form = if matches!(reference, Atom::Static(_)) { "_seldom" } else { "" };
        format!("{function}{form}(pe, {}, {})", self.output.top(size), self.context.atom(reference))
    }

    /// If the receiver does nothing with its value but unbox an `Int`: the receiver of that.
    fn only_unboxes(&self, receiver: &'a Receiver) -> Option<&'a Receiver> {
        let Process::Restrict { sender, receiver: next } = &receiver.body else { return None };
        let (boxed, unbox) = (*receiver.parameters.first()?, Server::Primitive(Primitive::UnboxInt));
        let unboxes =
            **sender == Process::Request { server: unbox, arguments: vec![Atom::Var(boxed)], reply: next.channel };
        (unboxes && !self.liveness.receiver(next.channel).contains(boxed.id)).then_some(next)
    }

    /// One test tells an immediate from both a suspension and a box.
    fn evaluate_int(&mut self, reference: Atom, receiver: &'a Receiver, mut frame: Frame, code: &mut Code) {
        let name = variable(receiver.parameters[0]);
        let known = self.known_value(reference);
        code.line(format!("let mut {name} = {known} as i64 >> 1;"));
        self.charge(&mut frame, code);
        let live = self.liveness.receiver(receiver.channel);
        let force =
            frame.aside(live, &[], code, |size| format!("{name} = {};", self.force("force_int", reference, size)));
        code.rare_block(format!("if {known} & 1 == 0"), force);
        frame.growth = frame.growth.max(Growth::Unwinding);
        self.receive(receiver, frame, code);
    }

    /// The reference, or for a top-level suspension this PE's copy of it.
    fn known_value(&self, reference: Atom) -> String {
        let constant = match reference {
            Atom::Static(id) => self.context.statics.constant(id),
            _ => None,
        };
        constant.map_or_else(|| self.context.atom(reference), |index| format!("constant(pe, {index})"))
    }

    /// An expression for the server's answer. Unless the server is a primitive, it may be `PENDING`.
    fn invocation(&self, server: Server, sp: &str, arguments: &[Atom]) -> String {
        let atoms: Vec<String> = arguments.iter().map(|&atom| self.context.atom(atom)).collect();
        match server {
            Server::Service(id) => self.context.call(id, sp, arguments),
            Server::Reference(atom) => format!("eval_last(pe, {})", self.context.atom(atom)),
            Server::Function(function) => {
                let (function, list) = (self.context.atom(function), atoms.join(", "));
                match atoms.len() {
                    count @ 1..=3 => format!("call{count}(pe, {sp}, {function}, {list})"),
                    _ => format!("call_many(pe, {sp}, {function}, [{list}])"),
                }
            }
            Server::Primitive(primitive) => {
                let signature = primitive.signature();
                match (operator(primitive), signature.result) {
                    (Some(operator), Shape::Bool) => format!("({} {operator} {}) as i64", atoms[0], atoms[1]),
                    (Some(operator), _) => format!("{} {operator} {}", atoms[0], atoms[1]),
                    (None, _) => {
                        let registers: &[&str] = match signature.access {
                            Access::Frame => &["pe", sp],
                            Access::Pe => &["pe"],
                            Access::Plain | Access::Expanded => &[],
                        };
                        let all: Vec<&str> =
                            registers.iter().copied().chain(atoms.iter().map(String::as_str)).collect();
                        format!("prim::{}({})", signature.name, all.join(", "))
                    }
                }
            }
        }
    }
}
