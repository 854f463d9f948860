//! Runs a job on the simulator.

use super::statistics;
use crate::base::simulation::Simulation;
use crate::base::{ending, fatal};
use crate::memory::fault;
use crate::pe::scheduler::report::{close_trace, final_report};
use crate::pe::scheduler::simulation::Cluster;
use crate::pe::setup::Setup;

pub fn run(setup: &Setup, simulation: Simulation) -> ! {
    fault::prepare_thread();
    let mut cluster = Cluster::new(setup, simulation);
    let status = cluster.run().unwrap_or_else(|| fatal(1, "internal error: every PE is asleep"));
    ending::run_hooks();
    let machines = &mut cluster.machines;
    let end = machines[0].link.now();
    let reports = machines.iter_mut().map(|machine| final_report(machine, end)).collect();
    for machine in &mut machines[1..] {
        close_trace(machine);
    }
    statistics::publish(&mut machines[0], reports, end);
    if simulation.is_chaotic
        && let Err(fault) = cluster.check_that_weight_returns()
    {
        fatal(1, &format!("internal error: {fault}"));
    }
    ending::leave(status)
}
