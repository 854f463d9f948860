//! The eager policies, under which a PE pushes each new process to some PE without being asked.

use super::outbox::Place;
use crate::base::PeId;
use crate::base::settings::Distribution;

/// A PE has at most this many processes away for each PE of the job.
pub const PUSHED_PER_PE: usize = 4;

pub struct Placement {
    pes: usize,
    /// Absent for round robin.
    random: Option<fastrand::Rng>,
    last: PeId,
}

impl Placement {
    /// `None` if the policy is not an eager one.
    pub fn new(place: &Place, policy: Distribution) -> Option<Placement> {
        let random = match policy {
            Distribution::Steal => return None,
            Distribution::Random => Some(place.random()),
            Distribution::RoundRobin => None,
        };
        Some(Placement { pes: place.pes, random, last: place.pe })
    }

    /// Whether a PE that has so many processes away may push another.
    pub fn has_room(&self, away: usize) -> bool {
        away < PUSHED_PER_PE * self.pes
    }

    /// Where the next process goes, which may be this PE.
    pub fn next_target(&mut self) -> PeId {
        self.last = PeId(match &mut self.random {
            Some(random) => random.usize(0..self.pes),
            None => (self.last.0 + 1) % self.pes,
        });
        self.last
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn round_robin_starts_with_the_next_pe() {
        let mut placement = Placement::new(&Place::example(1, 3), Distribution::RoundRobin).unwrap();
        assert_eq!([(); 4].map(|()| placement.next_target().0), [2, 0, 1, 2]);
        assert!(placement.has_room(11) && !placement.has_room(12));
    }
}
