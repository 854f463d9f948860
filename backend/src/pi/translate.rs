//! Lifted Core to processes. `[e] o` is the process that sends the value of `e` on `o`.

use super::{Arm, Atom, Cell, Channel, MAX_ARITY, Offer, Process, Program, Receiver, Server, Service, ServiceId, Var};
use super::{fold, split};
use naira_core::constructor::Rep;
use naira_core::lifted::{self, Block, Label, Latent, Object, Statement, Tail};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Above the id of every variable in lifted Core, where ids are dense.
const FIRST_FREE_ID: u32 = 1 << 29;

/// A long run of allocations stays in pieces, between which `split` can cut.
const MAX_JOINED_CELLS: usize = 16;

/// Translates a program that passes `lifted::lint`.
pub fn translate(program: &lifted::Program) -> Program {
    let _phase = tracing::info_span!("pi").entered();
    let translate = |(index, function)| service(ServiceId(index as u32), function);
    let mut program = Program {
        services: program.functions.par_iter().enumerate().map(translate).collect(),
        statics: program.statics.clone(),
        sites: program.sites.clone(),
        main: program.main,
        runtime_exception: program.runtime_exception,
    };
    fold::fold(&mut program);
    split::split(&mut program);
    program
}

/// A service that passes its own `o` back to itself is equivalent to one that sends to a local replicated receiver:
/// `*f?(x, y, o). P` becomes `*f?(x, y, o). new c. (c!y | *c?y. P)`, where `x` is any parameter that never changes.
fn service(id: ServiceId, function: &lifted::Function) -> Service {
    let mut changing = None;
    find_changing(id, function, &function.body, &mut changing);
    let mut translator = Translator { labels: FxHashMap::default(), channels: 1, restart: None };
    let body = match changing {
        None => translator.block(&function.body, Channel::RESULT),
        Some(changing) => {
            let channel = translator.channel();
            let parameters = keep(&function.parameters, &changing);
            translator.restart = Some(Restart { service: id, channel, changing });
            let sender = Process::Send(channel, parameters.iter().copied().map(Atom::Var).collect());
            let body = translator.block(&function.body, Channel::RESULT);
            restrict(sender, Receiver { channel, replicated: true, parameters, body })
        }
    };
    Service {
        name: function.name,
        position: function.position,
        parameters: function.parameters.clone(),
        results: function.results.clone(),
        channels: translator.channels,
        body,
    }
}

/// Marks the parameters that some self tail call changes. Leaves `None` if there is no such call.
fn find_changing(id: ServiceId, function: &lifted::Function, block: &Block, changing: &mut Option<Vec<bool>>) {
    let branches: Vec<&Block> = match &block.tail {
        Tail::Call(callee, arguments) if *callee == id => {
            let changing = changing.get_or_insert_with(|| vec![false; arguments.len()]);
            for ((changes, &parameter), &argument) in changing.iter_mut().zip(&function.parameters).zip(arguments) {
                *changes |= argument != Atom::Var(parameter);
            }
            return;
        }
        Tail::Match { arms, default, .. } => arms.iter().map(|arm| &arm.body).chain(default.as_deref()).collect(),
        Tail::Switch { arms, default, .. } => arms.iter().map(|(_, body)| body).chain([&**default]).collect(),
        Tail::Join { body, scope, .. } => vec![body, scope],
        Tail::Latent(latent) => vec![&latent.kept, &latent.taken],
        _ => return,
    };
    for branch in branches {
        find_changing(id, function, branch, changing);
    }
}

fn keep<T: Copy>(items: &[T], wanted: &[bool]) -> Vec<T> {
    items.iter().zip(wanted).filter(|(_, wanted)| **wanted).map(|(item, _)| *item).collect()
}

fn restrict(sender: Process, receiver: Receiver) -> Process {
    Process::Restrict { sender: sender.into(), receiver: receiver.into() }
}

/// `new x. (P | new y. (Q | R))` is `new x y. (P | Q | R)`, which allocates once.
fn store(mut cells: Vec<(Var, Cell)>, rest: Process) -> Process {
    match rest {
        Process::Store { cells: more, rest } if cells.len() + more.len() <= MAX_JOINED_CELLS => {
            cells.extend(more);
            Process::Store { cells, rest }
        }
        rest => Process::Store { cells, rest: rest.into() },
    }
}

fn cell(object: &Object) -> Cell {
    match object.clone() {
        Object::Con(con, fields) => Cell::Data(con, fields),
        Object::Close(service, captured) => Cell::Close(service, captured),
        Object::Suspend { function, arguments, updatable } => {
            Cell::Bind { service: function, arguments, shared: updatable }
        }
        Object::Select { con, field, of } => Cell::Select { con, field, of },
    }
}

/// The local receiver that stands for the service's own tail calls.
struct Restart {
    service: ServiceId,
    channel: Channel,
    changing: Vec<bool>,
}

struct Translator {
    labels: FxHashMap<Label, Channel>,
    channels: u32,
    restart: Option<Restart>,
}

impl Translator {
    fn channel(&mut self) -> Channel {
        self.channels += 1;
        Channel(self.channels - 1)
    }

    fn block(&mut self, block: &Block, result: Channel) -> Process {
        // Channels are numbered in reading order, though the process is built from its end.
        let mut senders = Vec::new();
        for statement in &block.statements {
            if let Statement::Bind(_, block) = statement {
                let channel = self.channel();
                senders.push((channel, self.block(block, channel)));
            }
        }
        let mut process = self.tail(&block.tail, result);
        for statement in block.statements.iter().rev() {
            process = match statement {
                Statement::Bind(vars, _) => {
                    let (channel, sender) = senders.pop().expect("each binding has its sender");
                    restrict(sender, Receiver { channel, replicated: false, parameters: vars.clone(), body: process })
                }
                Statement::Allocate(objects) if objects.is_empty() => process,
                Statement::Allocate(objects) => {
                    store(objects.iter().map(|(var, object)| (*var, cell(object))).collect(), process)
                }
                &Statement::Spawn(site, suspension) => Process::Spawn { site, suspension, rest: process.into() },
            };
        }
        process
    }

    fn tail(&mut self, tail: &Tail, result: Channel) -> Process {
        let request =
            |server, arguments: &[Atom]| Process::Request { server, arguments: arguments.to_vec(), reply: result };
        match tail {
            Tail::Return(atoms) => Process::Send(result, atoms.clone()),
            Tail::Eval(atom) => request(Server::Reference(*atom), &[]),
            Tail::Call(service, arguments) => match &self.restart {
                Some(restart) if restart.service == *service && result == Channel::RESULT => {
                    Process::Send(restart.channel, keep(arguments, &restart.changing))
                }
                _ => request(Server::Service(*service), arguments),
            },
            Tail::Apply(function, arguments) => self.apply(*function, arguments, result),
            Tail::Primitive(primitive, arguments) => request(Server::Primitive(*primitive), arguments),
            Tail::Match { subject, arms, default } => {
                let mut arm = |arm: &lifted::Arm| Arm {
                    con: arm.con,
                    fields: arm.fields.clone(),
                    body: self.block(&arm.body, result),
                };
                let arms = arms.iter().map(&mut arm).collect();
                let default = default.as_ref().map(|block| self.block(block, result).into());
                Process::Match { subject: *subject, arms, default }
            }
            Tail::Switch { subject, arms, default } => {
                let arms = arms.iter().map(|(number, block)| (*number, self.block(block, result))).collect();
                Process::Switch { subject: *subject, arms, default: self.block(default, result).into() }
            }
            Tail::Join { label, parameters, loops, body, scope } => {
                let channel = self.channel();
                self.labels.insert(*label, channel);
                let sender = self.block(scope, result);
                let body = self.block(body, result);
                restrict(sender, Receiver { channel, replicated: *loops, parameters: parameters.clone(), body })
            }
            Tail::Jump(label, arguments) => Process::Send(self.labels[label], arguments.clone()),
            Tail::Latent(latent) => self.latent(latent, result),
            Tail::Unreachable => Process::Stop,
        }
    }

    fn apply(&mut self, function: Atom, arguments: &[Atom], result: Channel) -> Process {
        let (first, more) = arguments.split_at(arguments.len().min(MAX_ARITY));
        let request = |reply| Process::Request { server: Server::Function(function), arguments: first.to_vec(), reply };
        if more.is_empty() {
            return request(result);
        }
        let channel = self.channel();
        let partial = Var { id: FIRST_FREE_ID + channel.0, name: "partial".into(), rep: Rep::Lazy };
        let body = self.apply(Atom::Var(partial), more, result);
        restrict(request(channel), Receiver { channel, replicated: false, parameters: vec![partial], body })
    }

    fn latent(&mut self, latent: &Latent, result: Channel) -> Process {
        let (token, channel) = (self.channel(), self.channel());
        let offer = Offer { token, site: latent.site, service: latent.function, arguments: latent.arguments.clone() };
        let sender = self.block(&latent.meanwhile, channel);
        let kept = self.block(&latent.kept, result).into();
        let taken = self.block(&latent.taken, result).into();
        let body = Process::Claim { offer: offer.clone(), kept, suspension: latent.suspension, taken };
        let parameters: Vec<Var> = latent.results.clone();
        Process::Offer {
            offer,
            rest: restrict(sender, Receiver { channel, replicated: false, parameters, body }).into(),
        }
    }
}
