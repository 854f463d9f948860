//! Runs a job on the simulator.

use super::launch::tripwire;
use crate::base::simulation::Simulation;
use crate::base::{ending, fatal, signals};
use crate::machine::task::MAIN;
use crate::machine::{Machine, new_registers};
use crate::memory::fault;
use crate::transport::simulated::{SimulatedLink, World};
use std::cell::RefCell;

/// After a chaotic run, the tables must be empty after this many global traces.
const CLEARING_TRACES: usize = 4;

pub fn run(settings: Simulation) -> ! {
    fault::prepare_thread();
    let world = World::new(settings, super::get().options.seed);
    // SAFETY: each has registers of its own.
    let new_machine = |pe| unsafe { Machine::new(pe, new_registers(), Box::new(SimulatedLink::new(pe, &world))) };
    let mut machines: Vec<_> = (0..settings.pes).map(new_machine).collect();
    let status = take_turns(&world, &mut machines).unwrap_or_else(|| fatal(1, "internal error: every PE is asleep"));
    ending::run_hooks();
    let end = machines[0].link.now();
    let reports = machines.iter_mut().map(|machine| machine.report(end)).collect();
    machines[1..].iter_mut().for_each(Machine::close_trace);
    machines[0].publish(reports, end);
    if settings.is_chaotic {
        check_that_weight_returns(&world, &mut machines);
    }
    ending::leave(status)
}

/// Until the job ends, with a status, or nothing is left to do.
fn take_turns(world: &RefCell<World>, machines: &mut [Machine]) -> Option<i32> {
    loop {
        let machine = &mut machines[world.borrow_mut().next_turn()?];
        // SAFETY: a machine's registers come from `new_registers`.
        signals::adopt(unsafe { tripwire(machine.pe) });
        if let Some(status) = machine.turn() {
            return Some(status);
        }
    }
}

/// Drops the job's roots, and has the real protocol collect the rest.
fn check_that_weight_returns(world: &RefCell<World>, machines: &mut [Machine]) {
    let main = &mut machines[0].tasks[MAIN];
    main.sp = main.stacks.frames();
    for machine in machines.iter_mut() {
        machine.ending = true;
        machine.constants.clear();
    }
    for _ in 0..CLEARING_TRACES {
        take_turns(world, machines);
        machines[0].begin_trace();
    }
    take_turns(world, machines);
    for machine in machines {
        let (exports, imports) =
            (machine.protocol.exports.references().count(), machine.protocol.imports.references().count());
        if exports + imports > 0 {
            fatal(
                1,
                &format!("internal error: PE {} is left with {exports} exports and {imports} imports", machine.id),
            );
        }
    }
}
