//! Picks the cheapest form for each local channel, from how it is used.
//!
//! | use | form in Rust |
//! | --- | --- |
//! | one sender | `let`, with the receiver's body written at the send |
//! | several senders | a labelled block, which each sender breaks out of |
//! | the receiver's own body sends too | as above, followed by a `loop` |
//! | passed to a server | a call, whose result is then sent as above |
//! | `o` | `return`, or a tail call if it is passed on |

use super::effects::{Effect, Effects};
use crate::pi::{Channel, Process, Server, Service};

#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// The sends from outside the receiver's body that can happen.
    pub senders: usize,
    /// Whether the receiver's body sends on the channel too.
    pub loops: bool,
    /// Whether the receiver is replicated and its body makes a call that must save references.
    pub calls: bool,
}

/// The usage of each channel, by its number.
pub fn usage(service: &Service, effects: &Effects) -> Vec<Usage> {
    let count = service.channels as usize;
    let mut counter = Counter { effects, sends: vec![0; count], calls: 0, usage: vec![Usage::default(); count] };
    counter.process(&service.body);
    counter.usage
}

struct Counter<'a> {
    effects: &'a Effects,
    sends: Vec<usize>,
    calls: usize,
    usage: Vec<Usage>,
}

impl Counter<'_> {
    fn process(&mut self, process: &Process) {
        match process {
            Process::Send(channel, _) => self.sends[channel.0 as usize] += 1,
            Process::Request { server, reply, .. } => {
                let effect = self.effects.server(*server);
                let waits = *reply != Channel::RESULT && !matches!(server, Server::Reference(_));
                self.sends[reply.0 as usize] += usize::from(effect != Effect::Diverges);
                self.calls += usize::from(effect == Effect::Collects && waits);
            }
            Process::Restrict { sender, receiver } => {
                let index = receiver.channel.0 as usize;
                self.process(sender);
                let (senders, calls) = (self.sends[index], self.calls);
                if senders > 0 {
                    self.process(&receiver.body);
                }
                let loops = self.sends[index] > senders;
                self.usage[index] = Usage { senders, loops, calls: loops && self.calls > calls };
            }
            _ => {
                for child in process.children() {
                    self.process(child);
                }
            }
        }
    }
}
