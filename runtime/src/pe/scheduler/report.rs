//! What a PE tells the world about itself: the blocks of its trace, and its figures at the end.

use super::lifecycle::stop_current;
use super::machine::Machine;
use super::tracer::write_block;
use crate::base::PeId;
use crate::base::time::{MILLISECOND, NEVER, Time};
use crate::protocol::message::Message;
use crate::protocol::report::Report;
use crate::protocol::wire::Bytes;
use naira_trace::{Event, Fates, Stop};

const BLOCK_BYTES: usize = 1 << 15;
const BLOCK_AGE: Time = 100 * MILLISECOND;

/// Passes the trace's block on if it is due, and gives the time at which it will be.
#[inline]
pub(super) fn flush_trace(machine: &mut Machine) -> Time {
    let Some(tracer) = &mut machine.tracer else { return NEVER };
    // The simulator is never killed half way, and tracing must not change its schedule.
    let is_timed = machine.local.setup.settings.simulation.is_none() && !machine.ending;
    let is_due = tracer.block.size() >= BLOCK_BYTES || (is_timed && machine.now >= tracer.due);
    if is_due {
        tracer.due = machine.now + BLOCK_AGE;
    }
    let next = if is_timed { tracer.due } else { NEVER };
    if is_due {
        trace_progress(machine);
        pass_block(machine);
    }
    next
}

/// Shows that the PE is alive, and how many processes it has created.
fn trace_progress(machine: &mut Machine) {
    let Some(tracer) = &mut machine.tracer else { return };
    let totals = machine.local.pool.created(&machine.local.heap.registers.latent_counts());
    let before = std::mem::replace(&mut tracer.created, totals.clone());
    for (site, total) in totals.into_iter().enumerate() {
        let created = total - before.get(site).unwrap_or(&0);
        if created > 0 {
            machine.trace(Event::SiteFates { site: site as u32, fates: Fates { created, ..Fates::default() } });
        }
    }
    machine.trace(Event::Pool { size: machine.local.pool.size() as u64 });
}

fn pass_block(machine: &mut Machine) {
    let Some(tracer) = &mut machine.tracer else { return };
    let events = tracer.block.take();
    if machine.local.setup.topology.first_local() == PeId::MAIN {
        write_block(machine.id(), &events);
    } else {
        machine.send(PeId::MAIN, Message::Events { bytes: Bytes(events) });
    }
}

pub fn close_trace(machine: &mut Machine) {
    machine.trace(Event::End {});
    pass_block(machine);
    machine.tracer = None;
}

/// This PE's report, for a job that ended at that time.
pub fn final_report(machine: &mut Machine, end: Time) -> Report {
    stop_current(machine, Stop::Preempted, None);
    let local = &mut machine.local;
    let mut counters = machine.counters.clone();
    counters.allocated_bytes += 8 * (local.heap.nursery_used() + local.heap.large_allocated) as u64;
    counters.global_traces = machine.protocol.global_trace.traces;
    // A simulated PE may have run a little past the end.
    if local.setup.settings.simulation.is_some() {
        counters.task_time = counters.task_time.saturating_sub(machine.link.now().saturating_sub(end));
    }
    Report {
        counters,
        fates: local.pool.final_fates(&local.heap.registers.latent_counts()),
        traced: machine.tracer.as_ref().map_or(Vec::new(), |tracer| tracer.created.clone()),
    }
}
