//! Outlining: splits very large services, because rustc's time grows much faster than a function's size.
//!
//! A process `P` with free values `x` and only one free channel `c` is equivalent to `f!(x, c)`, beside a new service
//! `*f?(x, o). P` with `o` in place of `c`.

use super::{Atom, Channel, Process, Program, Server, Service, ServiceId, Var};
use naira_core::constructor::Rep;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A service of more processes and cells than this is split.
const MAX_SIZE: usize = 1000;
/// The least that is moved to a new service.
const PIECE_SIZE: usize = 200;
const MAX_PARAMETERS: usize = 32;

fn own_size(process: &Process) -> usize {
    if let Process::Store { cells, .. } = process { cells.len() } else { 1 }
}

pub fn split(program: &mut Program) {
    for index in 0..program.services.len() {
        let service = &mut program.services[index];
        let mut size = 0;
        let mut carried = FxHashMap::from_iter([(Channel::RESULT, service.results.clone())]);
        service.body.walk(&mut |process| size += own_size(process));
        if size > MAX_SIZE {
            service.body.walk(&mut |process| {
                if let Process::Restrict { receiver, .. } = process {
                    carried.insert(receiver.channel, receiver.parameters.iter().map(|var| var.rep).collect());
                }
            });
            let mut body = std::mem::replace(&mut service.body, Process::Stop);
            Splitter { program, origin: index, carried }.visit(&mut body);
            program.services[index].body = body;
        }
    }
}

/// What remains of a process, and what is free in it.
#[derive(Default)]
struct Summary {
    size: usize,
    vars: BTreeMap<u32, Var>,
    channels: BTreeSet<Channel>,
}

impl Summary {
    /// Moves the smaller sets into the larger, which keeps long chains near linear.
    fn merge(mut self, mut other: Summary) -> Summary {
        if self.vars.len() + self.channels.len() < other.vars.len() + other.channels.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.size += other.size;
        self.vars.extend(other.vars);
        self.channels.extend(other.channels);
        self
    }
}

struct Splitter<'a> {
    program: &'a mut Program,
    /// The index of the service that is being split.
    origin: usize,
    /// What each channel carries. An offer's token is absent: its claim must stay in the same frame.
    carried: FxHashMap<Channel, Vec<Rep>>,
}

impl Splitter<'_> {
    fn visit(&mut self, process: &mut Process) -> Summary {
        let mut summary = Summary { size: own_size(process), ..Summary::default() };
        for atom in process.atoms_mut() {
            if let Atom::Var(var) = *atom {
                summary.vars.insert(var.id, var);
            }
        }
        let mut children: Vec<Summary> = process.children_mut().into_iter().map(|child| self.cut(child)).collect();
        // A service's loop binds the service's own parameters again, and its sender still reads the outer ones.
        let sender = matches!(process, Process::Restrict { .. }).then(|| children.remove(0));
        summary = children.into_iter().fold(summary, Summary::merge);
        for var in process.binders_mut() {
            summary.vars.remove(&var.id);
        }
        summary = summary.merge(sender.unwrap_or_default());
        let binds = matches!(process, Process::Restrict { .. } | Process::Offer { .. });
        if let Some(&mut channel) = process.channel_mut() {
            if binds {
                summary.channels.remove(&channel)
            } else {
                summary.channels.insert(channel)
            };
        }
        summary
    }

    /// As `visit`, and then moves what remains to a new service if that is worth while and possible.
    fn cut(&mut self, process: &mut Process) -> Summary {
        let summary = self.visit(process);
        if summary.size < PIECE_SIZE || summary.vars.len() > MAX_PARAMETERS || summary.channels.len() != 1 {
            return summary;
        }
        let Some((&reply, results)) = summary.channels.first().and_then(|only| self.carried.get_key_value(only)) else {
            return summary;
        };
        let parameters: Vec<Var> = summary.vars.values().copied().collect();
        let server = Server::Service(ServiceId(self.program.services.len() as u32));
        let arguments = parameters.iter().copied().map(Atom::Var).collect();
        let mut body = std::mem::replace(process, Process::Request { server, arguments, reply });
        let mut numbers = FxHashMap::from_iter([(reply, Channel::RESULT)]);
        body.walk_mut(&mut |process| {
            if let Some(channel) = process.channel_mut() {
                let next = Channel(numbers.len() as u32);
                *channel = *numbers.entry(*channel).or_insert(next);
            }
        });
        let Service { name, position, .. } = self.program.services[self.origin];
        let (results, channels) = (results.clone(), numbers.len() as u32);
        self.program.services.push(Service { name, position, parameters, results, channels, body });
        Summary { size: 1, ..summary }
    }
}
