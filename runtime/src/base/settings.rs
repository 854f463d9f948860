//! The settings that a PE obeys. `job::options` says how the user spells them.

use super::simulation::{Simulation, TICKS_PER_NANOSECOND};
use super::time::Time;

/// How processes get to other PEs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distribution {
    /// Idle PEs ask for them.
    Steal,
    /// The two eager policies push each new one to some PE.
    Random,
    RoundRobin,
}

/// Sizes are in bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// A nursery whose size is not given adapts.
    pub nursery: Option<usize>,
    pub heap_limit: usize,
    pub stack_limit: usize,
    pub distribution: Distribution,
    pub seed: u64,
    pub verify_heap: bool,
    pub collect_always: bool,
    pub is_traced: bool,
    pub simulation: Option<Simulation>,
}

impl Settings {
    /// The defaults, for a process that may use so much memory.
    pub fn new(memory: usize) -> Settings {
        Settings {
            nursery: None,
            // A major collection needs room for a second copy.
            heap_limit: memory / 5 * 2,
            stack_limit: memory / 5 * 4,
            distribution: Distribution::Steal,
            seed: 0,
            verify_heap: false,
            collect_always: false,
            is_traced: false,
            simulation: None,
        }
    }

    /// A time as nanoseconds. On the simulator, those that a real PE would take.
    pub fn nanoseconds(&self, time: Time) -> u64 {
        if self.simulation.is_some() { (time as f64 / TICKS_PER_NANOSECOND) as u64 } else { time }
    }

    /// Whether rare paths of the protocol should be taken often.
    pub fn is_chaotic(&self) -> bool {
        self.simulation.is_some_and(|simulation| simulation.is_chaotic)
    }
}
