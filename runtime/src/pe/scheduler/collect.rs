//! When a PE collects, and what it does with what it learns. Its part in a global trace is here too.

use super::interrupt::report;
use super::lifecycle::{discard, shorten, start_finalisers};
use super::load::{is_full_of_tasks, is_occupied};
use super::machine::{Collector, Machine};
use super::roots;
use crate::base::ids::{Key, PeId};
use crate::base::time::{MILLISECOND, NEVER, Time};
use crate::base::{fatal, heap_exhausted};
use crate::graph::marking::Marking;
use crate::heap::budget::Verdict;
use crate::memory::MIB;
use crate::pe::weak::WeakTable;
use crate::protocol::global_trace::Action;
use crate::protocol::message::{Limit, Message, Step};
use crate::protocol::outbox::Damage;
use crate::protocol::pressure::{Census, Relief};
use crate::transport::Cost;
use naira_trace::Event;
use std::collections::BTreeSet;

/// Garbage here may keep work and data alive elsewhere, so a PE that shares any collects at least this often, unless
/// that would take more than one part in `PERIODIC_SHARE` of its time.
const PERIOD: Time = 100 * MILLISECOND;
const PERIODIC_SHARE: Time = 64;
/// Collections that other PEs are waiting for may take one part in this many.
const REQUESTED_SHARE: Time = 6;
/// Most orphans are garbage from the start. They may pile up to this many words, or to the size of the heap.
const TOLERATED_ORPHANS: usize = 8 * MIB / 8;
/// With `--verify-heap`, a heap of up to this many words is checked at every collection.
const ALWAYS_VERIFIED: usize = MIB / 8;

pub fn collect_if_due(machine: &mut Machine) {
    if machine.protocol.global_trace.is_marking() {
        return;
    }
    machine.collector.deadline = time_of_next_major(machine);
    let (heap, collector) = (&machine.local.heap, &machine.collector);
    let is_full = heap.needs_collection();
    if (is_full && heap.policy.wants_major(heap.old_words()))
        || collector.is_due
        || machine.now >= collector.deadline
        || heap.budget.is_doubted()
        || (collector.orphaned > TOLERATED_ORPHANS && collector.orphaned > heap.words())
    {
        collect::<true>(machine);
    } else if is_full {
        collect::<false>(machine);
    }
}

/// When a major collection is due for the sake of other PEs, or of unneeded tasks.
fn time_of_next_major(machine: &Machine) -> Time {
    let Collector { last_end, last_cost, has_run, is_requested, .. } = machine.collector;
    if !machine.is_working() {
        return NEVER;
    }
    // A figure that is out of date may be all that keeps the other PEs from speculating.
    let may_end_scarcity = has_run && machine.local.heap.budget.may_end_scarcity();
    if is_requested || (may_end_scarcity && !is_occupied(machine)) {
        return last_end + REQUESTED_SHARE * last_cost;
    }
    let has_other_tasks = machine.local.tasks.count() > usize::from(machine.id() == PeId::MAIN);
    if may_end_scarcity || (has_run && (has_other_tasks || !machine.tables.imports.is_empty())) {
        let period = if machine.local.setup.settings.is_chaotic() { 256 * machine.round_trip } else { PERIOD };
        return last_end + period.max(PERIODIC_SHARE * last_cost);
    }
    NEVER
}

fn collect<const MAJOR: bool>(machine: &mut Machine) {
    debug_assert!(machine.marking.is_none(), "no object moves while the heap is marked");
    let is_verified = should_verify(machine, MAJOR);
    if is_verified {
        verify(machine, "before");
    }
    machine.lap();
    machine.trace(Event::GcStart {});
    let allocated = machine.local.heap.nursery_used();
    let outcome = roots::copy::<MAJOR>(&mut machine.local, &mut machine.tables);
    machine.link.charge(Cost::Copy(outcome.kept as u64));
    let cost = machine.lap();
    let heap = &machine.local.heap;
    let (live, size) = (heap.old_words(), heap.words() + heap.policy.nursery_words());
    machine.trace(Event::GcEnd { major: MAJOR, live: 8 * live as u64, heap: 8 * size as u64 });
    machine.trace(Event::Pool { size: machine.local.pool.size() as u64 });
    machine.counters.count_collection(MAJOR, allocated, outcome.kept, cost);
    debug_assert!(MAJOR || outcome.unreached_tasks.is_empty());
    if MAJOR {
        for index in outcome.unreached_tasks {
            discard(machine, index);
        }
        for (index, words) in outcome.unreached_frames {
            shorten(machine, index, words);
        }
        machine.collector =
            Collector { last_end: machine.now, last_cost: cost, deadline: NEVER, ..Collector::default() };
        for task in machine.local.tasks.iter_mut() {
            task.context.trim(false);
        }
        check_limit(machine);
        relieve_exports(machine, outcome.exported);
    }
    machine.return_weight();
    machine.local.weaks.run_native_finalisers();
    if !machine.ending {
        start_finalisers(machine);
    }
    if is_verified {
        verify(machine, "after");
    }
}

/// A check reads the whole heap. So in a large one it passes over minor collections, until the PE has allocated as much
/// as the heap holds. Otherwise the time would grow with the square of the size.
fn should_verify(machine: &mut Machine, is_major: bool) -> bool {
    if !machine.local.setup.settings.verify_heap {
        return false;
    }
    let heap = &machine.local.heap;
    let unverified = machine.collector.unverified + heap.nursery_used();
    let is_due = is_major || heap.words() <= ALWAYS_VERIFIED.max(unverified);
    machine.collector.unverified = if is_due { 0 } else { unverified };
    is_due
}

fn verify(machine: &Machine, when: &str) {
    if let Err(fault) = roots::verify(&machine.local, &machine.tables) {
        fatal(1, &format!("internal error: {when} a collection on PE {}, {fault}", machine.id()));
    }
}

/// Speculation is not charged, so exhaustion is the program's own, whichever PE finds it.
fn check_limit(machine: &mut Machine) {
    if machine.ending {
        return;
    }
    match machine.local.heap.budget.judge() {
        Verdict::Fits => {}
        Verdict::Audit(doubted) => {
            // What this PE has let go of may be what the others are keeping.
            machine.return_weight();
            for index in doubted {
                machine.send(PeId(machine.local.setup.topology.local.start + index), Message::Collect {});
            }
        }
        Verdict::Exhausted => {
            if machine.id() != PeId::MAIN {
                machine.local.heap.budget.write_off();
            }
            report(machine, Limit::Heap {});
        }
        Verdict::Hopeless => heap_exhausted(),
    }
}

fn relieve_exports(machine: &mut Machine, exported: usize) {
    let census = Census { exported, is_full_of_tasks: is_full_of_tasks(machine), may_ask: machine.is_working() };
    let Some(relief) = machine.protocol.pressure.on_major_collection(machine.now, census) else { return };
    machine.local.heap.policy.hasten();
    match relief {
        Relief::AskForTrace => machine.send(PeId::MAIN, Message::Trace { step: Step::Request {} }),
        Relief::AskHoldersToCollect => {
            let holders: BTreeSet<_> = machine.tables.exports.iter().filter_map(|(_, export)| export.holder).collect();
            for holder in holders {
                machine.send(holder, Message::Collect {});
            }
        }
    }
}

/// On the main PE: begins a global trace, unless one is going on.
pub fn begin_global_trace(machine: &mut Machine) {
    machine.drive(|protocol, now, out| protocol.global_trace.begin(now, out));
}

pub fn on_trace_step(machine: &mut Machine, step: Step) -> Result<(), Damage> {
    if machine.ending && step == (Step::Request {}) {
        return Ok(());
    }
    match machine.drive(|protocol, now, out| protocol.global_trace.on_step(now, step, out))? {
        None => {}
        Some(Action::Mark(exports)) => mark(machine, &exports),
        Some(Action::Sweep) => {
            machine.marking.take().expect("a sweep follows a mark").sweep(&mut machine.tables);
            machine.protocol.pressure.on_trace();
            collect::<true>(machine);
        }
    }
    Ok(())
}

fn mark(machine: &mut Machine, exports: &[Key]) {
    let Machine { local, tables, marking, .. } = machine;
    let marking = marking.get_or_insert_with(|| Marking::new(tables, roots::own_roots(local)));
    let reached = marking.mark(tables, exports, |index, walk| roots::reach_task(&local.tasks, index, walk));
    for (owner, exports) in reached {
        machine.send(owner, Message::Trace { step: Step::Mark { exports } });
    }
}

/// Ends the PE's work, and lets go of all that it needed for its own sake. Global traces should then empty its tables.
pub fn drop_roots(machine: &mut Machine) {
    machine.ending = true;
    machine.local.constants.clear();
    machine.local.weaks = WeakTable::default();
    for task in machine.local.tasks.iter_mut().filter(|task| task.is_root()) {
        task.context.forget_frames();
    }
}
