//! The processes that no task has started, and the count of what became of every process.
//!
//! # Note: load bounding
//! An annotation is advice, so any process may be dropped, and is then an ordinary suspension. One is dropped when the
//! pool is full, and when it lies too far beyond demand: each process is one generation further than the speculative
//! task that offered it. That stops a producer that offers its own tail from running away from its consumer, who
//! starts it again on reaching the dropped one. The pool's references are weak, so a process that nothing else refers
//! to is collected.
//!
//! # Note: which process
//! The oldest process is as a rule the largest, and the furthest from its own PE's demand. There are two exceptions.
//! Where that PE is demanding its processes oldest first, a batch leaves it those that it will soon need. And once a
//! process has blocked at its start on a value under evaluation, the newest are taken: other old ones are likely to
//! need that value too, and new ones to be part of it.

use crate::base::ids::{Key, PeId, SiteId, TaskId};
use crate::base::time::Time;
use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::values::header::kind;
use crate::values::reference::Ref;
use naira_trace::Fates;
use std::collections::VecDeque;

/// A pool may hold this many processes for each PE of the job, since one PE may have to feed all the others.
const POOL_BOUND_PER_PE: usize = 1 << 17;
const GENERATION_BOUND: usize = 256;
/// The most processes that a batch passes over, unless it is taken from the far end.
const MOST_SKIPPED: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub struct Process {
    pub suspension: Ref,
    pub site: SiteId,
    /// See the note "load bounding".
    pub generation: usize,
    /// The PE and the task that offered it, and about when.
    pub home: PeId,
    pub parent: TaskId,
    pub offered: Time,
    /// If it came from another PE, the export through which that one refers to it.
    pub export: Option<Key>,
    /// Whether its PE has been chosen: by an eager policy, or because that PE is waiting for it.
    pub is_placed: bool,
}

impl Process {
    /// False once a task has demanded it, which does not tell the pool.
    fn is_waiting(&self) -> bool {
        self.suspension.header().kind() == kind::PROCESS
    }
}

pub struct Pool {
    pe: PeId,
    /// The oldest first. An entry that is no longer waiting is yet to be counted.
    processes: VecDeque<Process>,
    /// So many from the front are known to be in the old generation.
    old: usize,
    /// How many were demanded or started while they were the oldest, since the last batch was taken.
    consumed: usize,
    fates: Vec<Fates>,
    /// By site, the latent records that became processes.
    realised: Vec<u64>,
    /// When the stacks may next be scanned for latent records.
    pub scan_at: Time,
}

impl Pool {
    pub fn new(pe: PeId, sites: usize) -> Pool {
        let (fates, realised) = (vec![Fates::default(); sites], vec![0; sites]);
        Pool { pe, processes: VecDeque::new(), old: 0, consumed: 0, fates, realised, scan_at: 0 }
    }

    /// At most so many processes are waiting.
    pub fn size(&self) -> usize {
        self.processes.len()
    }

    /// Counts an annotation that was reached, and says whether it should become a process. See the note "load bounding".
    pub fn admits(&mut self, site: SiteId, is_unstarted: bool, generation: usize, pes: usize) -> bool {
        let is_beyond_bounds =
            pes == 1 || self.size() >= POOL_BOUND_PER_PE * pes || generation > GENERATION_BOUND.max(4 * pes);
        let fates = &mut self.fates[site.0];
        fates.created += 1;
        if !is_unstarted {
            fates.already_evaluated += 1;
        } else if is_beyond_bounds {
            fates.dropped += 1;
        }
        is_unstarted && !is_beyond_bounds
    }

    pub fn add(&mut self, process: Process) {
        debug_assert!(process.suspension.header().is_unstarted());
        if process.is_placed {
            self.processes.push_front(process);
            self.old = 0;
        } else {
            self.processes.push_back(process);
        }
    }

    /// Adds what was a latent record.
    pub fn add_realised(&mut self, process: Process) {
        self.realised[process.site.0] += 1;
        self.add(process);
    }

    fn count_run(&mut self, process: &Process, on: PeId) {
        let fates = &mut self.fates[process.site.0];
        if process.home == on {
            fates.run_at_home += 1;
        } else {
            fates.run_elsewhere += 1;
        }
    }

    fn remove(&mut self, index: usize) -> Process {
        self.old -= usize::from(index < self.old);
        self.processes.remove(index).expect("the index is in the pool")
    }

    /// Removes a process that this PE evaluates.
    fn remove_to_run(&mut self, index: usize) -> Process {
        let process = self.remove(index);
        self.count_run(&process, self.pe);
        process
    }

    /// Whether a process is waiting. If so, the oldest is.
    pub fn prune(&mut self) -> bool {
        while self.processes.front().is_some_and(|process| !process.is_waiting()) {
            self.remove_to_run(0);
            self.consumed += 1;
        }
        !self.processes.is_empty()
    }

    fn prune_newest(&mut self) {
        while self.processes.back().is_some_and(|process| !process.is_waiting()) {
            self.remove_to_run(self.size() - 1);
        }
    }

    /// Whether a process waits that was sent for this very PE to run.
    pub fn has_placed(&mut self) -> bool {
        self.prune() && self.processes[0].is_placed
    }

    /// A waiting process for this PE itself, of a pool that `prune` has accepted.
    pub fn take_to_run(&mut self, prefers_newest: bool) -> Process {
        let takes_newest = prefers_newest && !self.has_placed();
        self.prune_newest();
        self.consumed += usize::from(!takes_newest);
        self.remove_to_run(if takes_newest { self.size() - 1 } else { 0 })
    }

    /// From one to `count` waiting processes, of a pool that `prune` has accepted. See the note "which process".
    pub fn take_batch(&mut self, count: usize, newest: bool) -> Vec<Process> {
        self.prune_newest();
        let consumed = std::mem::take(&mut self.consumed);
        // With an equal share, the thief would still be at work when this PE came to its batch.
        let count = count.min(if consumed > 1 { self.size().div_ceil(4) } else { self.size() });
        let last_start = self.size() - count;
        let soon_needed = (2 * consumed.saturating_sub(1)).min(MOST_SKIPPED);
        let start = if newest { last_start } else { soon_needed.min(last_start) };
        self.old -= self.old.saturating_sub(start).min(count);
        let (mut batch, demanded): (Vec<_>, Vec<_>) =
            self.processes.drain(start..start + count).partition(Process::is_waiting);
        for process in &demanded {
            self.count_run(process, self.pe);
        }
        if batch.is_empty() {
            batch.push(self.remove(0));
        }
        debug_assert!(batch.iter().all(Process::is_waiting));
        batch
    }

    /// The newest process, unless it is placed.
    pub fn take_unplaced(&mut self) -> Option<Process> {
        self.prune_newest();
        if self.processes.back()?.is_placed { None } else { Some(self.remove(self.size() - 1)) }
    }

    /// Counts and removes a process that another PE has demanded. Demands tend to come from one end or the other.
    pub fn surrender(&mut self, suspension: Ref, to: PeId) {
        let size = self.size();
        for step in 0..size {
            let index = if step % 2 == 0 { step / 2 } else { size - 1 - step / 2 };
            if self.processes[index].suspension == suspension {
                let process = self.remove(index);
                return self.count_run(&process, to);
            }
        }
    }

    /// After a collection's last root: follows the processes that live and still wait, and counts the rest.
    pub fn sweep<const MAJOR: bool>(&mut self, collection: &Collection<MAJOR>) {
        let first = if MAJOR { 0 } else { self.old };
        let mut kept = first;
        for index in first..self.size() {
            let mut process = self.processes[index];
            // A dead object can still be read until the collection finishes.
            let moved = collection.weak(process.suspension);
            process.suspension = moved.unwrap_or(process.suspension);
            if !process.is_waiting() {
                self.count_run(&process, self.pe);
                self.consumed += usize::from(kept == 0);
            } else if moved.is_none() {
                self.fates[process.site.0].collected += 1;
            } else {
                self.processes[kept] = process;
                kept += 1;
            }
        }
        self.processes.truncate(kept);
        let is_old = |process: &&Process| !is_young_reference(process.suspension.word());
        self.old = first + self.processes.range(first..).take_while(is_old).count();
    }

    /// The processes created on this PE, by site, given its counts of latent ones.
    pub fn created(&self, latent: &[u64]) -> Vec<u64> {
        let with_latent = |(site, fates): (usize, &Fates)| fates.created + latent.get(site).unwrap_or(&0);
        self.fates.iter().enumerate().map(with_latent).collect()
    }

    /// At the end of the job: this PE's counts for each site. A process that never started is left uncounted, since
    /// it may be in a message: the job's report counts those.
    pub fn final_fates(&mut self, latent: &[u64]) -> Vec<Fates> {
        while self.prune() {
            self.remove(0);
        }
        let mut all = self.fates.clone();
        for ((fates, &realised), &latent) in all.iter_mut().zip(&self.realised).zip(latent) {
            fates.created += latent.max(realised);
            fates.run_at_home += latent.saturating_sub(realised);
        }
        all
    }
}
