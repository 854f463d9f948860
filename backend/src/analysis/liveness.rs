//! Which references are still needed, at each point where a collection may happen.

use super::effects::{Effect, Effects};
use crate::pi::{Atom, Channel, Offer, Process, Service, Var};

/// A set of variables that hold references, by id.
#[derive(Clone, Debug, Default)]
pub struct Live(Vec<u32>);

impl Live {
    pub fn contains(&self, id: u32) -> bool {
        self.0.binary_search(&id).is_ok()
    }

    /// Adds the atoms that are references in variables.
    pub fn with(mut self, atoms: &[Atom]) -> Live {
        self.0.extend(atoms.iter().filter_map(|atom| match atom {
            Atom::Var(var) if var.rep.is_reference() => Some(var.id),
            _ => None,
        }));
        self.normalised()
    }

    fn union(mut self, other: Live) -> Live {
        self.0.extend(other.0);
        self.normalised()
    }

    /// The stable sort is linear on a few sorted runs, which is what it gets.
    fn normalised(mut self) -> Live {
        self.0.sort();
        self.0.dedup();
        self
    }

    fn without<'a>(mut self, vars: impl IntoIterator<Item = &'a Var>) -> Live {
        for var in vars {
            if let Ok(index) = self.0.binary_search(&var.id) {
                self.0.remove(index);
            }
        }
        self
    }
}

pub struct Liveness {
    /// By channel: what its receiver needs besides its parameters. For an offer's token: what the rest needs.
    channels: Vec<Live>,
}

impl Liveness {
    pub fn of(service: &Service, effects: &Effects) -> Liveness {
        let mut liveness = Liveness { channels: vec![Live::default(); service.channels as usize] };
        liveness.process(&service.body, effects, Pass::Exact);
        liveness
    }

    /// What must outlive a wait for an answer on this channel.
    pub fn receiver(&self, channel: Channel) -> &Live {
        &self.channels[channel.0 as usize]
    }

    pub fn after_offer(&self, offer: &Offer) -> &Live {
        self.receiver(offer.token)
    }

    /// What is needed on coming to the process.
    fn process(&mut self, process: &Process, effects: &Effects, pass: Pass) -> Live {
        let inner = match process {
            Process::Stop => Live::default(),
            Process::Request { server, .. } if effects.server(*server) == Effect::Diverges => Live::default(),
            Process::Send(channel, _) | Process::Request { reply: channel, .. } => self.receiver(*channel).clone(),
            Process::Restrict { sender, receiver } => {
                let index = receiver.channel.0 as usize;
                self.channels[index] = Live::default();
                if receiver.replicated && pass == Pass::Exact {
                    self.channels[index] =
                        self.process(&receiver.body, effects, Pass::Free).without(&receiver.parameters);
                }
                self.channels[index] = self.process(&receiver.body, effects, pass).without(&receiver.parameters);
                self.process(sender, effects, pass)
            }
            Process::Store { cells, rest } => {
                let live = self.process(rest, effects, pass).with(&process.atoms());
                return live.without(cells.iter().rev().map(|(var, _)| var));
            }
            Process::Spawn { rest, .. } => self.process(rest, effects, pass),
            Process::Offer { offer, rest } => {
                let live = self.process(rest, effects, pass);
                self.channels[offer.token.0 as usize] = live.clone();
                live
            }
            // A kept offer gives its arguments back, so they need no slots of their own.
            Process::Claim { offer, kept, suspension, taken } => {
                let returned = offer.arguments.iter().filter_map(|atom| match atom {
                    Atom::Var(var) => Some(var),
                    _ => None,
                });
                let kept = self.process(kept, effects, pass).without(returned);
                kept.union(self.process(taken, effects, pass).without([suspension]))
            }
            Process::Match { arms, default, .. } => {
                let live = default.as_ref().map(|body| self.process(body, effects, pass)).unwrap_or_default();
                arms.iter().fold(live, |live, arm| {
                    live.union(self.process(&arm.body, effects, pass).without(arm.fields.iter().flatten()))
                })
            }
            Process::Switch { arms, default, .. } => {
                let live = self.process(default, effects, pass);
                arms.iter().fold(live, |live, (_, body)| live.union(self.process(body, effects, pass)))
            }
        };
        inner.with(&process.atoms())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Only the result is right: inside a loop, what the next turn needs is left out.
    Free,
    Exact,
}
