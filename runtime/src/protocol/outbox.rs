//! What the state machines have in common: where they stand, where their messages go, and how they refuse one.

use super::message::Message;
use crate::base::PeId;
use crate::base::time::Time;
use std::ops::Range;

/// The messages to send, in order, each with its receiver.
pub type Outbox = Vec<(PeId, Message)>;

/// Why a message cannot have come from a correct PE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage(pub &'static str);

/// A PE's place in the job.
#[derive(Clone, Debug)]
pub struct Place {
    pub pe: PeId,
    /// How many PEs the job has, and the numbers of those in this process.
    pub pes: usize,
    pub near: Range<usize>,
    /// About the least time in which another PE can answer. Every delay is a multiple of it.
    pub round_trip: Time,
    pub seed: u64,
}

impl Place {
    /// A generator that differs from those of the other PEs.
    pub fn random(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.seed ^ (self.pe.0 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    /// Sends a message to every PE, this one included.
    pub fn broadcast(&self, message: &Message, out: &mut Outbox) {
        for pe in 0..self.pes {
            out.push((PeId(pe), message.clone()));
        }
    }

    /// In a job of one process, where a round trip takes 10.
    #[cfg(test)]
    pub fn example(pe: usize, pes: usize) -> Place {
        Place { pe: PeId(pe), pes, near: 0..pes, round_trip: 10, seed: 1 }
    }
}
