//! What a PE is told about its job. It never changes, and is the same for all the PEs of a process.

use crate::base::settings::Settings;
use crate::base::time::Clock;
use crate::base::topology::Topology;
use crate::heap::budget::Ledger;
use crate::values::program::Program;
use std::sync::Arc;

#[derive(Clone)]
pub struct Setup {
    pub program: &'static Program,
    pub topology: &'static Topology,
    pub settings: Settings,
    pub clock: Clock,
    pub ledger: Arc<Ledger>,
}

impl Setup {
    pub fn new(program: &'static Program, topology: &'static Topology, settings: Settings, clock: Clock) -> Setup {
        let ledger = Ledger::new(settings.heap_limit / 8, topology.local.len(), topology.pes() > 1);
        Setup { program, topology, settings, clock, ledger }
    }
}
