//! Starts processes, and moves them between PEs as `protocol::stealing` or `protocol::placement` decides.

use super::answer::{promise, send_results};
use super::lifecycle::start_evaluating;
use super::load::{has_room, is_blocked_at_start, is_occupied, throttle};
use super::machine::Machine;
use crate::base::ids::{Key, PeId};
use crate::base::time::{NEVER, Time};
use crate::graph::imports::{Role, Waiter};
use crate::memory::stacks::Stacks;
use crate::pe::latent;
use crate::pe::pool::Process;
use crate::pe::task::Purpose;
use crate::protocol::message::{Cause, Graph, Message, Offer};
use crate::protocol::outbox::Damage;
use crate::protocol::placement::PUSHED_PER_PE;
use crate::protocol::readahead::Limits;
use crate::protocol::stealing::clamp_batch;
use crate::transport::Cost;
use crate::values::header::kind;
use crate::values::reference::Status;
use naira_trace::Event;

/// Starts a task for a process of this PE, if there is one and room for it. See the note "which process".
pub fn start_process(machine: &mut Machine) -> bool {
    if !has_room(machine) || (!machine.local.pool.has_placed() && throttle(machine).is_some()) {
        return false;
    }
    if !machine.local.pool.prune() && !latent::take(&mut machine.local, machine.now, 1) {
        return false;
    }
    let Some(stacks) = Stacks::acquire() else { return false };
    let is_held_up =
        machine.local.tasks.iter().any(|(_, task)| task.process().is_some() && is_blocked_at_start(machine, task));
    let process = machine.local.pool.take_to_run(is_held_up);
    start_evaluating(machine, Purpose::Process(process), stacks, process.suspension);
    machine.link.charge(Cost::Schedule);
    machine.slices.last_start = machine.now;
    if let Some(key) = process.export {
        promise(machine, key);
    }
    true
}

/// Whether a new process would leave this PE at once.
pub fn is_work_wanted(machine: &Machine) -> bool {
    match &machine.protocol.placement {
        Some(placement) => placement.has_room(machine.tables.imports.processes),
        None => machine.protocol.stealing.idle_neighbour().is_some(),
    }
}

/// Gives work away, and asks for some unless the PE `is_busy`. Gives the time at which to do so again.
pub fn share(machine: &mut Machine, is_busy: bool) -> Time {
    if machine.pes() == 1 || machine.local.setup.program.sites.is_empty() {
        return NEVER;
    }
    let due = machine.protocol.results.take_if_due(machine.now, is_busy);
    send_results(machine, due);
    let steals = machine.protocol.placement.is_none();
    let gave = if steals { serve_idle_neighbours(machine) } else { push(machine) };
    machine.protocol.scan.on_attempt(machine.now, gave);
    if is_busy {
        return if is_work_wanted(machine) { machine.protocol.scan.due } else { NEVER };
    }
    let throttle = throttle(machine);
    let mut deadline = match &throttle {
        Some(throttle) => throttle.until,
        None if machine.local.pool.scan_at > machine.now => machine.local.pool.scan_at,
        None => NEVER,
    };
    if steals && has_room(machine) {
        let awaited = throttle.map(|throttle| throttle.awaited);
        deadline =
            deadline.min(machine.drive(|protocol, now, out| protocol.stealing.on_nothing_to_run(now, awaited, out)));
    }
    deadline
}

fn serve_idle_neighbours(machine: &mut Machine) -> bool {
    let mut gave = false;
    while let Some((neighbour, wanted)) = machine.protocol.stealing.idle_neighbour()
        && give(machine, neighbour, wanted, Cause::Lifeline {})
    {
        machine.protocol.stealing.on_neighbour_busy(neighbour);
        gave = true;
    }
    gave
}

pub fn on_steal(machine: &mut Machine, thief: PeId, hops: usize, wanted: usize) -> Result<(), Damage> {
    machine.protocol.stealing.check_steal(thief, hops)?;
    if !machine.is_working() || !give(machine, thief, wanted, Cause::Steal {}) {
        machine.drive(|protocol, _, out| protocol.stealing.pass_on(thief, hops, wanted, out));
    }
    Ok(())
}

pub fn on_help(machine: &mut Machine, thief: PeId, export: Key, hops: usize, wanted: usize) -> Result<(), Damage> {
    if thief.0 >= machine.pes() {
        return Err(Damage("it names no PE"));
    }
    let may_give = thief != machine.id() && machine.is_working();
    match machine.tables.exports.get(export).map(|export| export.object.status()) {
        Some(Status::Remote(key)) if hops > 0 => {
            let share = &machine.tables.imports.get(key).share;
            let (owner, export) = (share.owner, share.export);
            machine.send(owner, Message::Help { thief, export, hops: hops - 1, wanted });
        }
        Some(Status::Busy(_)) if may_give && give(machine, thief, wanted, Cause::Help {}) => {}
        _ => machine.send(thief, Message::Refuse {}),
    }
    Ok(())
}

pub fn on_refusal(machine: &mut Machine) {
    let wants_work = !is_occupied(machine) && throttle(machine).is_none();
    machine.drive(|protocol, now, out| protocol.stealing.on_refusal(now, wants_work, out));
}

/// Whether that PE has asked for a value that is under evaluation here.
fn is_holding_up(machine: &Machine, pe: PeId) -> bool {
    let mut waiters = machine.local.tasks.iter().flat_map(|(_, task)| &task.waiters);
    waiters.any(|(_, waiter)| matches!(waiter, Waiter::Peer(peer) if peer.pe == pe && peer.has_asked))
}

/// Sends part of the pool, or latent processes if it is empty. Says whether there were any.
fn give(machine: &mut Machine, to: PeId, wanted: usize, cause: Cause) -> bool {
    if !is_occupied(machine) {
        start_process(machine);
    }
    let is_helping = cause == Cause::Help {} || is_holding_up(machine, to);
    let count = if machine.local.pool.prune() {
        machine.protocol.stealing.batch_to_give(machine.local.pool.size(), wanted, is_helping)
    } else if latent::take(&mut machine.local, machine.now, clamp_batch(wanted)) {
        machine.local.pool.size()
    } else {
        return false;
    };
    let batch = machine.local.pool.take_batch(count, is_helping);
    send_work(machine, to, &batch, cause);
    true
}

/// Places new processes as the eager policy says. Says whether there were any.
fn push(machine: &mut Machine) -> bool {
    let mut pushed = false;
    let mut may_take_latent = machine.now >= machine.protocol.scan.due;
    while is_work_wanted(machine) {
        let local = &mut machine.local;
        let Some(process) = local.pool.take_unplaced() else {
            if may_take_latent && local.pool.size() < PUSHED_PER_PE && latent::take(local, machine.now, 1) {
                may_take_latent = false;
                continue;
            }
            break;
        };
        let target = machine.protocol.placement.as_mut().expect("the policy is eager").next_target();
        if target == local.id {
            local.pool.add(Process { is_placed: true, ..process });
        } else {
            send_work(machine, target, &[process], Cause::Pushed {});
        }
        pushed = true;
    }
    pushed
}

fn send_work(machine: &mut Machine, to: PeId, batch: &[Process], cause: Cause) {
    let mut processes = Vec::new();
    let ((), graph) = machine.pack(to, Limits::for_processes(batch.len()), |packer| {
        for &Process { suspension, site, generation, home, parent, offered, .. } in batch {
            let key = packer.add_moving(suspension, Role::Process(site));
            processes.push(Offer { key, site, generation, home, parent, offered });
        }
    });
    machine.send(to, Message::Work { cause, left: machine.local.pool.size(), processes, graph });
    for process in batch {
        machine.trace(Event::ProcessMoved { site: process.site.0 as u32, to: to.0 as u32 });
        if let Some(key) = process.export {
            promise(machine, key);
        }
    }
    machine.trace(Event::Pool { size: machine.local.pool.size() as u64 });
}

pub fn on_work(
    machine: &mut Machine,
    from: PeId,
    cause: Cause,
    left: usize,
    offers: &[Offer],
    graph: &Graph,
) -> Result<(), Damage> {
    let suspensions = machine.unpack(from, graph, offers.len())?;
    let is_placed = matches!(cause, Cause::Pushed {} | Cause::Help {});
    for (&Offer { key, site, generation, home, parent, offered }, suspension) in offers.iter().zip(suspensions) {
        if site.0 >= machine.local.setup.program.sites.len() || suspension.header().kind() != kind::PROCESS {
            return Err(Damage("it holds no process"));
        }
        machine.local.pool.add(Process {
            suspension,
            site,
            generation,
            home,
            parent,
            offered,
            export: Some(key),
            is_placed,
        });
    }
    machine.drive(|protocol, _, out| protocol.stealing.on_work(from, cause, offers.len(), left, out));
    Ok(())
}
