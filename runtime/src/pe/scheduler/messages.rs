//! Takes in the messages that have arrived, and hands each to the module that serves it.

use super::machine::Machine;
use super::{answer, collect, demand, fetch, interrupt, tracer, waiting, work};
use crate::base::{PeId, fatal};
use crate::protocol::message::Message;
use crate::protocol::outbox::Damage;
use naira_trace::Event;

/// A PE serves at most this many messages between two runs of a task.
const MESSAGES_PER_TURN: usize = 256;

fn damaged(from: PeId, Damage(what): Damage) -> ! {
    fatal(1, &format!("a damaged message came from PE {from}: {what}"))
}

/// Gives a status if the job has ended for this PE.
pub fn serve_messages(machine: &mut Machine) -> Option<i32> {
    for _ in 0..MESSAGES_PER_TURN {
        let (from, message) = next_message(machine)?;
        if let Message::Finish {} = message {
            return Some(0);
        }
        if let Err(damage) = serve(machine, from, message) {
            damaged(from, damage);
        }
        waiting::serve_woken(machine);
        collect::collect_if_due(machine);
        if !machine.is_working() {
            machine.return_weight();
        }
    }
    machine.local.trip();
    None
}

fn next_message(machine: &mut Machine) -> Option<(PeId, Message)> {
    if let Some(held) = machine.protocol.global_trace.release_held() {
        return Some(held);
    }
    loop {
        let (from, words) = machine.link.receive()?;
        let message = Message::decode(&words).unwrap_or_else(|| damaged(from, Damage("it is of no known form")));
        if let Some(kind) = message.kind() {
            let bytes = 8 * words.len() as u64;
            machine.counters.messages_received += 1;
            machine.counters.bytes_received += bytes;
            machine.trace(Event::Receive { from: from.0 as u32, kind, bytes });
        }
        if let Some(message) = machine.protocol.global_trace.on_arrival(from, message) {
            return Some((from, message));
        }
    }
}

fn serve(machine: &mut Machine, from: PeId, message: Message) -> Result<(), Damage> {
    let is_main = machine.id() == PeId::MAIN;
    match message {
        Message::Steal { thief, hops, wanted } => work::on_steal(machine, thief, hops, wanted)?,
        Message::Help { thief, export, hops, wanted } => work::on_help(machine, thief, export, hops, wanted)?,
        Message::Refuse {} => work::on_refusal(machine),
        Message::Idle { wanted } => {
            machine.protocol.stealing.on_neighbour_idle(from, wanted);
            machine.protocol.scan.restart(machine.now);
        }
        Message::Busy {} => machine.protocol.stealing.on_neighbour_busy(from),
        Message::Work { cause, left, processes, graph } => {
            work::on_work(machine, from, cause, left, &processes, &graph)?
        }
        Message::Perform { key, graph } => answer::on_perform(machine, from, key, &graph)?,
        Message::Fetch { wanted, neighbours } => answer::on_fetch(machine, from, wanted, &neighbours)?,
        Message::Answer { imports, by, graph } => fetch::on_answer(machine, from, &imports, by, &graph)?,
        Message::Release { weights } => {
            machine.tables.exports.on_release(&weights)?;
            machine.collector.has_run = true;
        }
        Message::Demand { export, probe } => demand::on_demand(machine, export, probe),
        Message::NewEpoch { epoch } => _ = interrupt::enter_epoch(machine, epoch),
        Message::OverLimit { limit, epoch } if is_main => {
            if interrupt::enter_epoch(machine, epoch) && !machine.ending {
                interrupt::report(machine, limit);
            }
        }
        Message::Interrupt {} if is_main => interrupt::on_ctrl_c(machine),
        Message::Collect {} => machine.collector.is_requested = true,
        Message::Trace { step } => collect::on_trace_step(machine, step)?,
        Message::Events { bytes } => tracer::write_block(from, &bytes.0),
        Message::Report { report } => machine.reports.push((from, report)),
        Message::OverLimit { .. } | Message::Interrupt {} | Message::Finish {} => {
            return Err(Damage("it is for another PE"));
        }
    }
    Ok(())
}
