//! Which PEs the job has, and where they are.

use super::ids::PeId;
use std::ops::Range;

pub struct Topology {
    /// The rank of each PE.
    pub ranks: Vec<usize>,
    /// The numbers of this process's PEs.
    pub local: Range<usize>,
}

impl Topology {
    /// As `rank` sees a job whose ranks have these numbers of PEs.
    pub fn new(pes: &[usize], rank: usize) -> Topology {
        let first = pes[..rank].iter().sum();
        let ranks = pes.iter().enumerate().flat_map(|(rank, &count)| std::iter::repeat_n(rank, count));
        Topology { ranks: ranks.collect(), local: first..first + pes[rank] }
    }

    pub fn pes(&self) -> usize {
        self.ranks.len()
    }

    pub fn first_local(&self) -> PeId {
        PeId(self.local.start)
    }

    /// The most tasks that a PE starts of its own accord. Each takes a mapping, of which a process has some 65,000.
    pub fn task_bound(&self) -> usize {
        if self.local.len() > 256 { 32 } else { 64 }
    }
}
