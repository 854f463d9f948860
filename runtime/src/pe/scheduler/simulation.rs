//! All the PEs of a job on one thread, taking turns as the simulated network says.

use super::collect::{begin_global_trace, drop_roots};
use super::machine::Machine;
use super::turn::{boot, turn};
use crate::base::simulation::Simulation;
use crate::base::{PeId, signals};
use crate::pe::setup::Setup;
use crate::transport::simulated::{SimulatedLink, World};
use crate::values::registers::Registers;
use std::cell::RefCell;
use std::rc::Rc;

/// Once the roots are gone, the tables must be empty after this many global traces.
const CLEARING_TRACES: usize = 4;

pub struct Cluster {
    world: Rc<RefCell<World>>,
    pub machines: Vec<Machine>,
}

impl Cluster {
    pub fn new(setup: &Setup, simulation: Simulation) -> Cluster {
        let world = World::new(simulation, setup.settings.seed);
        let mut machines = Vec::new();
        for pe in (0..simulation.pes).map(PeId) {
            machines.push(boot(pe, setup.clone(), Registers::new(), Box::new(SimulatedLink::new(pe, &world))));
        }
        Cluster { world, machines }
    }

    /// Until the job ends, with a status, or nothing is left to do.
    pub fn run(&mut self) -> Option<i32> {
        loop {
            let pe = self.world.borrow_mut().next_turn()?;
            let machine = &mut self.machines[pe.0];
            signals::adopt(machine.local.heap.registers.tripwire());
            if let Some(status) = turn(machine) {
                return Some(status);
            }
        }
    }

    /// After the job: drops its roots, and has the real protocol collect the rest.
    pub fn check_that_weight_returns(&mut self) -> Result<(), String> {
        for machine in &mut self.machines {
            drop_roots(machine);
        }
        for _ in 0..CLEARING_TRACES {
            self.run();
            begin_global_trace(&mut self.machines[0]);
        }
        self.run();
        for machine in &self.machines {
            let (exports, imports) =
                (machine.tables.exports.iter().count(), machine.tables.imports.references().count());
            if exports + imports > 0 {
                return Err(format!("PE {} is left with {exports} exports and {imports} imports", machine.id()));
            }
        }
        Ok(())
    }
}
