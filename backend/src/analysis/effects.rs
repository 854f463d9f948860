//! What a request may do to its sender's references.
//!
//! Only paths that answer count. A collection on the way to an exception harms nobody, since the references that the
//! caller did not save are never used again.

use super::calls::Calls;
use crate::pi::{Channel, Process, Program, Server, Service};
use naira_core::primitive::{Access, Primitive, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It never answers.
    Diverges,
    /// It allocates a bounded amount, if any. Allocation never collects.
    None,
    /// It may allocate any amount, but moves nothing.
    Grows,
    /// It may move every object, so live references must be in the frame.
    Collects,
}

impl Effect {
    fn then(self, next: Effect) -> Effect {
        if self == Effect::Diverges || next == Effect::Diverges { Effect::Diverges } else { self.max(next) }
    }
}

pub struct Effects {
    services: Vec<Effect>,
}

impl Effects {
    pub fn of(program: &Program, calls: &Calls) -> Effects {
        // A recursive service keeps this first guess, because it polls.
        let mut effects = Effects { services: vec![Effect::Collects; program.services.len()] };
        for id in calls.callees_first().filter(|&id| !calls.is_recursive(id)) {
            effects.services[id.0 as usize] = effects.service(program.service(id));
        }
        effects
    }

    pub fn server(&self, server: Server) -> Effect {
        match server {
            Server::Service(id) => self.services[id.0 as usize],
            Server::Function(_) | Server::Reference(_) => Effect::Collects,
            Server::Primitive(
                Primitive::BoxInt
                | Primitive::IntToInteger
                | Primitive::WordToInteger
                | Primitive::UnpackText
                | Primitive::AppendCells,
            ) => Effect::None,
            Server::Primitive(primitive) => match (primitive.signature().result, primitive.signature().access) {
                (Shape::Never, _) => Effect::Diverges,
                (_, Access::Frame) => Effect::Collects,
                (Shape::Lazy | Shape::Value, Access::Pe) => Effect::Grows,
                _ => Effect::None,
            },
        }
    }

    fn service(&self, service: &Service) -> Effect {
        // A send to a receiver whose own body is still being looked at closes a loop, which polls.
        let mut channels = vec![Effect::Collects; service.channels as usize];
        channels[Channel::RESULT.0 as usize] = Effect::None;
        self.process(&service.body, &mut channels)
    }

    fn process(&self, process: &Process, channels: &mut [Effect]) -> Effect {
        match process {
            Process::Send(channel, _) => channels[channel.0 as usize],
            Process::Request { server, reply, .. } => self.server(*server).then(channels[reply.0 as usize]),
            Process::Restrict { sender, receiver } => {
                channels[receiver.channel.0 as usize] = self.process(&receiver.body, channels);
                self.process(sender, channels)
            }
            Process::Offer { rest, .. } => Effect::Collects.then(self.process(rest, channels)),
            _ => process
                .children()
                .into_iter()
                .map(|child| self.process(child, channels))
                .max()
                .unwrap_or(Effect::Diverges),
        }
    }
}
