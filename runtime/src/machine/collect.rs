//! A PE's roots and weak references, and when it collects.
//!
//! A minor collection keeps every task. A major one keeps the main task, and any other only if a suspension that it
//! is evaluating can be reached. So a process that nothing needs is collected even while it runs.

use super::task::MAIN;
use super::{MILLISECOND, Machine, NEVER, Time};
use crate::abi::RuntimeException;
use crate::heap::collect::Collection;
use crate::heap::object::for_each_frame_slot;
use crate::heap::walk::{Verifier, Walk};
use crate::job;
use crate::memory::MIB;
use crate::transport::Cost;
use naira_trace::{Event, Stop};

/// Garbage here may keep work and data alive elsewhere, so a PE that shares any collects at least this often, unless
/// that would take more than one part in `PERIODIC_SHARE` of its time.
const PERIOD: Time = 100 * MILLISECOND;
const PERIODIC_SHARE: Time = 64;
/// Collections that other PEs ask for may take one part in this many.
const REQUESTED_SHARE: Time = 6;

#[derive(Default)]
pub struct Collector {
    /// A major collection must happen before any task runs.
    pub major_due: bool,
    /// Another PE has asked for one.
    pub major_requested: bool,
    /// Whether a task has run since the last one.
    pub has_run: bool,
    /// When to look again at whether one is due.
    pub deadline: Time,
    last_major_end: Time,
    last_major_cost: Time,
    stacks_need_trimming: bool,
}

impl Collector {
    pub fn stacks_overflowed(&mut self) {
        self.stacks_need_trimming = true;
    }
}

impl Machine {
    pub fn collect_if_due(&mut self) {
        if self.protocol.cycles.is_marking() {
            return;
        }
        if self.collector.stacks_need_trimming {
            self.trim_stacks();
        }
        // SAFETY: the registers are this machine's.
        let is_full = unsafe { (*self.pe).hp } > self.heap.nursery_end() || self.heap.collection_due;
        self.collector.deadline = self.timed_major();
        let has_grown = is_full && self.heap.policy.wants_major(self.heap.old_words());
        if has_grown || self.collector.major_due || self.now >= self.collector.deadline {
            self.collect::<true>();
        } else if is_full {
            self.collect::<false>();
        }
    }

    /// When a major collection is due for the sake of other PEs, or of unneeded tasks.
    fn timed_major(&self) -> Time {
        let Collector { last_major_end, last_major_cost, .. } = self.collector;
        let shares = !self.protocol.imports.is_empty() || self.tasks.count() > usize::from(self.id == 0);
        if !self.is_working() {
            NEVER
        } else if self.collector.major_requested {
            last_major_end + REQUESTED_SHARE * last_major_cost
        } else if shares && self.collector.has_run {
            let period = if self.job.options.is_chaotic() { 256 * self.link.pace() } else { PERIOD };
            last_major_end + period.max(PERIODIC_SHARE * last_major_cost)
        } else {
            NEVER
        }
    }

    pub fn collect<const MAJOR: bool>(&mut self) {
        self.verify("before");
        self.lap();
        self.trace(Event::GcStart {});
        // SAFETY: no task is running, and the registers are this machine's.
        let (allocated, (kept, exported, unreached)) = unsafe {
            let allocated = (*self.pe).hp.offset_from_unsigned(self.heap.nursery);
            let outcome = self.copy::<MAJOR>(allocated);
            (*self.pe).hp = self.heap.nursery;
            (allocated, outcome)
        };
        self.link.charge(Cost::Copy(kept as u64));
        let cost = self.lap();
        let (live, heap) =
            (8 * self.heap.old_words() as u64, 8 * (self.heap.words() + self.heap.policy.nursery_words()) as u64);
        self.trace(Event::GcEnd { major: MAJOR, live, heap });
        self.trace(Event::Pool { size: self.pool.size() as u64 });
        self.counters.count_collection(MAJOR, allocated, kept, cost);
        if MAJOR {
            unreached.into_iter().for_each(|index| self.drop_task(index));
            self.collector =
                Collector { last_major_end: self.now, last_major_cost: cost, deadline: NEVER, ..Collector::default() };
            self.trim_stacks();
            self.check_heap_limit();
            self.relieve_exports(exported);
        }
        self.flush_releases();
        self.verify("after");
    }

    /// Gives the words kept, those of them that only exports keep, and the tasks that were not reached.
    unsafe fn copy<const MAJOR: bool>(&mut self, allocated: usize) -> (usize, usize, Vec<usize>) {
        let mut collection = unsafe { Collection::<MAJOR>::begin(&mut self.heap) };
        let tasks = &mut self.tasks;
        let mut unreached: Vec<_> =
            tasks.indices().map(|index| tasks.get(index).is_some_and(|task| MAJOR || task.may_hold_young)).collect();
        if !MAJOR {
            collection.reached_tasks.extend(tasks.indices());
        } else if self.id == 0 {
            collection.reached_tasks.push(MAIN);
        }
        let mut frames = 0;
        let mut keep_tasks = |collection: &mut Collection<MAJOR>| unsafe {
            while let Some(index) = collection.reached_tasks.pop() {
                if std::mem::take(&mut unreached[index]) {
                    tasks[index].may_hold_young = collection.frames(tasks[index].frames());
                    frames += tasks[index].frame_words();
                }
            }
        };
        keep_tasks(&mut collection);
        unsafe {
            let any_cooled = self.constants.keep(&mut collection);
            let before = collection.kept();
            self.protocol.exports.keep(&mut collection);
            let exported = collection.kept() - before;
            keep_tasks(&mut collection);
            if MAJOR {
                self.constants.sweep(&collection);
            }
            self.pool.sweep(&collection, self.id);
            self.protocol.imports.sweep(&collection);
            let kept = collection.finish(allocated, frames);
            if any_cooled {
                self.heap.policy.hasten();
            }
            (kept, exported, (0..unreached.len()).filter(|&index| unreached[index]).collect())
        }
    }

    fn drop_task(&mut self, index: usize) {
        if self.tasks.current == Some(index) {
            self.stop_current(Stop::Preempted, None);
        }
        self.trace(Event::TaskCollected { task: self.tasks[index].id });
        self.counters.tasks_collected += 1;
        self.remove_task(index);
    }

    fn trim_stacks(&mut self) {
        let overflowed = std::mem::take(&mut self.collector.stacks_need_trimming);
        for task in self.tasks.iter().filter(|task| overflowed || task.deepest > 4 * task.depth() + 64 * MIB) {
            // SAFETY: the task is suspended, at the depths of its last request.
            unsafe { task.stacks.trim(task.native_depth + 1, 8 * task.frame_words() + 1) };
            task.deepest = task.depth().max(MIB);
        }
    }

    /// Speculation stopped long before the limit, so the exception goes to a task that is needed.
    fn check_heap_limit(&mut self) {
        if self.heap.policy.is_beyond_hope() {
            job::heap_exhausted();
        }
        if self.heap.policy.is_exhausted()
            && let Some(index) = self.tasks.current.filter(|&index| self.tasks[index].is_urgent())
        {
            self.raise_in(index, RuntimeException::HeapExhausted);
        }
    }

    pub fn reach_frames(&self, index: usize, walk: &mut Walk) {
        // SAFETY: the task is suspended.
        unsafe { for_each_frame_slot(self.tasks[index].frames(), |slot| walk.reach(*slot)) };
    }

    fn verify(&mut self, when: &str) {
        if !self.job.options.verify_heap {
            return;
        }
        // SAFETY: the registers are this machine's.
        let (verifier, mut walk) = (Verifier::new(&self.heap, unsafe { (*self.pe).hp }), Walk::default());
        for index in self.tasks.indices() {
            if self.tasks.get(index).is_some() {
                self.reach_frames(index, &mut walk);
            }
        }
        let tables = self.protocol.exports.references().chain(self.protocol.imports.references());
        self.constants.references().chain(tables).for_each(|v| walk.reach(v));
        while let Some(v) = walk.pop() {
            if let Err(fault) = verifier.check(v) {
                job::fatal(1, &format!("internal error: {when} a collection on PE {}, {fault}", self.id));
            }
            // SAFETY: it has just been checked.
            unsafe { walk.open(v) };
        }
    }
}
