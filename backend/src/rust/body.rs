//! A service's body as Rust statements: sends and receives. Every path that is emitted ends in a jump.

use super::code::Code;
use super::frame::{Frame, Growth, slot};
use super::layout::reps;
use super::names::{rust_type, tuple, variable};
use super::{Context, Needs};
use crate::analysis::channels::{self, Usage};
use crate::analysis::liveness::{Live, Liveness};
use crate::pi::{Atom, Channel, Process, Receiver, Server, Service, ServiceId, Var};
use naira_core::constructor::Rep;
use naira_core::primitive::Primitive;
use rustc_hash::FxHashMap;

/// What a Rust function's statements need around them.
#[derive(Default)]
pub struct Output {
    pub needs: Needs,
    pub gaps: Vec<Code>,
    pub uses_frame: bool,
}

impl Output {
    /// The place of a word that a pointer of type `At` reaches.
    pub fn word(&mut self, pointer: &str, index: usize) -> String {
        self.needs.last_word = self.needs.last_word.max(index);
        format!("(*{pointer}).{index}")
    }

    /// The `sp` to pass on, above a frame of this size.
    pub fn top(&mut self, size: usize) -> String {
        if size == 0 {
            return "sp".into();
        }
        self.uses_frame = true;
        self.needs.last_word = self.needs.last_word.max(size);
        format!("&raw mut {}", slot(size))
    }
}

/// What a send on a local channel becomes, at this point in the emission.
enum Form<'a> {
    /// The receiver's body.
    Inline(&'a Receiver),
    /// A `break`, after a gap in which the frame is made to agree with the other senders'.
    Break { receiver: &'a Receiver, arrivals: Vec<(Frame, usize)> },
    /// A `continue`, with the frame as it was at the head of the loop.
    Continue { receiver: &'a Receiver, head: Frame },
}

pub struct Body<'a> {
    pub context: &'a Context<'a>,
    pub service: &'a Service,
    /// `None` for an entry's own glue, which is in no group and no cycle.
    pub id: Option<ServiceId>,
    pub liveness: &'a Liveness,
    pub output: &'a mut Output,
    /// The first slot of each open offer's record, by its token.
    pub records: FxHashMap<Channel, usize>,
    usage: Vec<Usage>,
    forms: FxHashMap<Channel, Form<'a>>,
}

/// The parameters that take a value, each with its atom.
fn pairs(parameters: &[Var], values: &[Atom]) -> Vec<(Var, Atom)> {
    let pairs = parameters.iter().copied().zip(values.iter().copied());
    pairs.filter(|&(var, value)| var.rep != Rep::World && value != Atom::Var(var)).collect()
}

/// Whether the loop is sure to end soon, and so needs no poll of its own.
fn is_strip(receiver: &Receiver) -> bool {
    let Process::Restrict { sender, .. } = &receiver.body else { return false };
    matches!(**sender, Process::Request { server: Server::Primitive(Primitive::EndsStrip), .. })
}

impl<'a> Body<'a> {
    /// The service's parameters must be in Rust locals.
    pub fn emit(context: &Context, service: &Service, id: Option<ServiceId>, output: &mut Output, code: &mut Code) {
        let liveness = &Liveness::of(service, &context.effects);
        let usage = channels::usage(service, &context.effects);
        let mut frame = Frame::default();
        frame.unpolled.push(Channel::RESULT);
        for &var in service.parameters.iter() {
            frame.define(var);
        }
        let (records, forms) = Default::default();
        Body { context, service, id, liveness, output, records, usage, forms }.process(&service.body, frame, code);
    }

    pub fn process(&mut self, process: &'a Process, mut frame: Frame, code: &mut Code) {
        frame.load(&process.atoms(), code);
        frame.work += usize::from(!matches!(process, Process::Restrict { .. }));
        match process {
            Process::Stop => code.line("std::hint::unreachable_unchecked();"),
            Process::Send(channel, values) => self.send(*channel, values, frame, code),
            Process::Request { server, arguments, reply } => self.request(*server, arguments, *reply, frame, code),
            Process::Restrict { sender, receiver } => self.restrict(sender, receiver, frame, code),
            Process::Store { cells, rest } => {
                self.store(cells, &mut frame, code);
                self.process(rest, frame, code);
            }
            Process::Spawn { site, suspension, rest } => {
                code.line(format!("spawn(pe, {}, {});", site.0, self.context.atom(*suspension)));
                self.process(rest, frame, code);
            }
            Process::Offer { offer, rest } => {
                self.offer(offer, &mut frame, code);
                self.process(rest, frame, code);
            }
            Process::Claim { offer, kept, suspension, taken } => {
                self.claim(offer, kept, *suspension, taken, frame, code)
            }
            Process::Match { subject, arms, default } => self.match_on(*subject, arms, default.as_deref(), frame, code),
            Process::Switch { subject, arms, default } => self.switch(*subject, arms, default, frame, code),
        }
    }

    /// The process as code of its own.
    pub fn branch(&mut self, process: &'a Process, frame: Frame) -> Code {
        let mut code = Code::default();
        self.process(process, frame, &mut code);
        code
    }

    fn restrict(&mut self, sender: &'a Process, receiver: &'a Receiver, frame: Frame, code: &mut Code) {
        let channel = receiver.channel;
        if self.usage[channel.0 as usize].senders <= 1 {
            self.forms.insert(channel, Form::Inline(receiver));
            return self.process(sender, frame, code);
        }
        for &var in receiver.parameters.iter().filter(|var| var.rep != Rep::World) {
            code.line(format!("let mut {}: {};", variable(var), rust_type(var.rep)));
        }
        self.forms.insert(channel, Form::Break { receiver, arrivals: Vec::new() });
        code.block(format!("'{channel}:"), self.branch(sender, frame));
        let Some(Form::Break { arrivals, .. }) = self.forms.remove(&channel) else {
            unreachable!("only this function ends a block's form");
        };
        let mut agreed = arrivals[0].0.clone();
        for (frame, _) in arrivals[1..].iter() {
            agreed.meet(frame);
        }
        for (mut frame, gap) in arrivals {
            frame.conform(&agreed, &mut self.output.gaps[gap]);
        }
        self.receive(receiver, agreed, code);
    }

    /// Emits the receiver's body, once its parameters are in Rust locals.
    pub fn receive(&mut self, receiver: &'a Receiver, mut frame: Frame, code: &mut Code) {
        let channel = receiver.channel;
        let (usage, live) = (self.usage[channel.0 as usize], self.liveness.receiver(channel));
        frame.retain(live);
        if usage.calls {
            frame.store(live, code);
            self.output.top(frame.size());
        }
        if !usage.loops {
            for &var in receiver.parameters.iter() {
                frame.define(var);
            }
            return self.process(&receiver.body, frame, code);
        }
        self.charge(&mut frame, code);
        frame.enter_loop();
        if !is_strip(receiver) {
            frame.unpolled.push(channel);
        }
        self.forms.insert(channel, Form::Continue { receiver, head: frame.clone() });
        for &var in receiver.parameters.iter() {
            frame.define(var);
        }
        code.block(format!("'{channel}: loop"), self.branch(&receiver.body, frame));
    }

    /// The receiver, if this is its only sender, which must then go on to `receive`.
    pub fn sole_receiver(&self, channel: Channel) -> Option<&'a Receiver> {
        match self.forms.get(&channel) {
            Some(Form::Inline(receiver)) => Some(receiver),
            _ => None,
        }
    }

    /// What the channel carries.
    pub fn carried(&self, channel: Channel) -> Vec<Rep> {
        match self.forms.get(&channel) {
            Some(Form::Inline(receiver) | Form::Break { receiver, .. } | Form::Continue { receiver, .. }) => {
                reps(&receiver.parameters)
            }
            None => self.service.results.clone(),
        }
    }

    /// The values must be loaded.
    pub fn send(&mut self, channel: Channel, values: &[Atom], mut frame: Frame, code: &mut Code) {
        if let Some(receiver) = self.sole_receiver(channel) {
            for (var, value) in pairs(&receiver.parameters, values) {
                code.line(format!("let mut {} = {};", variable(var), self.context.atom(value)));
            }
            return self.receive(receiver, frame, code);
        }
        self.charge(&mut frame, code);
        let live = self.liveness.receiver(channel);
        let must_poll = match self.forms.get(&channel) {
            None => frame.growth == Growth::Unbounded,
            Some(Form::Continue { .. }) => frame.unpolled.contains(&channel) || frame.growth == Growth::Unbounded,
            Some(_) => false,
        };
        if must_poll {
            self.poll(live, values, &mut frame, code);
        }
        let context = self.context;
        match self.forms.get_mut(&channel) {
            Some(Form::Break { receiver, arrivals }) => {
                assign(context, &receiver.parameters, values, code);
                frame.retain(live);
                arrivals.push((frame, self.output.gaps.len()));
                code.gap(self.output.gaps.len());
                self.output.gaps.push(Code::default());
                code.line(format!("break '{channel};"));
            }
            Some(Form::Continue { receiver, head }) => {
                assign(context, &receiver.parameters, values, code);
                frame.conform(head, code);
                code.line(format!("continue '{channel};"));
            }
            _ => {
                let results = values.iter().zip(&self.service.results).filter(|(_, rep)| **rep != Rep::World);
                code.line(format!("return {};", tuple(results.map(|(&value, _)| context.atom(value)))));
            }
        }
    }

    /// Keeps `live` and `next`, which must be loaded and stay so.
    pub fn poll(&mut self, live: &Live, next: &[Atom], frame: &mut Frame, code: &mut Code) {
        let interrupt = frame
            .aside(&live.clone().with(next), next, code, |size| format!("interrupt(pe, {});", self.output.top(size)));
        code.block("if due(pe)", interrupt);
        frame.polled();
    }

    /// Pays the simulator for the operations since the last payment.
    pub fn charge(&self, frame: &mut Frame, code: &mut Code) {
        let work = std::mem::take(&mut frame.work);
        if self.context.options.count_work && work > 0 {
            code.line(format!("charge(pe, {work});"));
        }
    }
}

/// Sets all the parameters at once.
fn assign(context: &Context, parameters: &[Var], values: &[Atom], code: &mut Code) {
    let pairs = pairs(parameters, values);
    let reads_earlier = |index: usize| pairs[..index].iter().any(|&(var, _)| pairs[index].1 == Atom::Var(var));
    if (0..pairs.len()).any(reads_earlier) {
        let (places, values): (Vec<_>, Vec<_>) =
            pairs.iter().map(|&(var, value)| (variable(var), context.atom(value))).unzip();
        code.line(format!("{} = {};", tuple(places), tuple(values)));
    } else {
        for &(var, value) in pairs.iter() {
            code.line(format!("{} = {};", variable(var), context.atom(value)));
        }
    }
}
