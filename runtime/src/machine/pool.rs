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

use super::{Machine, PeId, Time, constants, trip};
use crate::abi::header::{self, kind};
use crate::abi::{V, is_suspension};
use crate::eval::force::evaluate_payload;
use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::heap::object::{address, follow, header_of, kind_of, payload, suspension_of};
use crate::protocol::tables::Key;
use naira_trace::Fates;
use std::collections::VecDeque;

const POOL_BOUND: usize = 1 << 18;
const GENERATION_BOUND: usize = 256;
/// The most processes that a batch passes over, unless it is taken from the far end.
const MOST_SKIPPED: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub struct Process {
    pub suspension: V,
    pub site: usize,
    /// See the note "load bounding".
    pub generation: usize,
    /// The PE and the task that offered it, and about when.
    pub home: PeId,
    pub parent: u64,
    pub offered: Time,
    /// If it came from another PE, the export through which that one refers to it.
    pub export: Option<Key>,
    /// Whether its PE has been chosen: by an eager policy, or because that PE is waiting for it.
    pub placed: bool,
}

pub struct Pool {
    /// The oldest first. An entry whose suspension is no longer a `PROCESS` was demanded, and is yet to be counted.
    processes: VecDeque<Process>,
    /// So many from the front are known to be in the old generation.
    old: usize,
    /// How many were demanded or started while they were the oldest, since the last batch was taken.
    eaten: usize,
    fates: Vec<Fates>,
    /// By site, the latent records that became processes.
    pub(super) taken: Vec<u64>,
    /// When the stacks may next be scanned for latent records.
    pub scan_at: Time,
    last_offer: Time,
}

fn is_waiting(process: &Process) -> bool {
    // SAFETY: the pool's references are kept current.
    unsafe { kind_of(process.suspension) == kind::PROCESS }
}

impl Pool {
    pub fn new(sites: usize) -> Pool {
        let (fates, taken) = (vec![Fates::default(); sites], vec![0; sites]);
        Pool { processes: VecDeque::new(), old: 0, eaten: 0, fates, taken, scan_at: 0, last_offer: 0 }
    }

    /// At most so many processes are waiting.
    pub fn size(&self) -> usize {
        self.processes.len()
    }

    pub fn add(&mut self, process: Process) {
        if process.placed {
            self.processes.push_front(process);
            self.old = 0;
        } else {
            self.processes.push_back(process);
        }
    }

    /// Counts a process as evaluated on this PE.
    pub fn count_run(&mut self, process: &Process, pe: PeId) {
        let fates = &mut self.fates[process.site];
        *(if process.home == pe { &mut fates.run_at_home } else { &mut fates.run_elsewhere }) += 1;
    }

    fn remove(&mut self, index: usize) -> Option<Process> {
        self.old -= usize::from(index < self.old);
        self.processes.remove(index)
    }

    /// Whether a process is waiting. If so, the oldest is.
    pub fn prune(&mut self, here: PeId) -> bool {
        while let Some(&process) = self.processes.front().filter(|process| !is_waiting(process)) {
            self.count_run(&process, here);
            self.take();
            self.eaten += 1;
        }
        !self.processes.is_empty()
    }

    /// Whether a process waits that was sent for this very PE to run.
    pub fn has_placed(&mut self, here: PeId) -> bool {
        self.prune(here) && self.processes[0].placed
    }

    fn prune_newest(&mut self, here: PeId) {
        while let Some(&process) = self.processes.back().filter(|process| !is_waiting(process)) {
            self.remove(self.size() - 1);
            self.count_run(&process, here);
        }
    }

    /// A waiting process for this PE itself, of a pool that `prune` has accepted.
    pub fn take_to_run(&mut self, newest: bool, here: PeId) -> Process {
        let newest = newest && !self.has_placed(here);
        self.prune_newest(here);
        self.eaten += usize::from(!newest);
        self.remove(if newest { self.size() - 1 } else { 0 }).expect("a process is waiting")
    }

    /// From one to `count` waiting processes, of a pool that `prune` has accepted. See the note "which process".
    pub fn take_batch(&mut self, count: usize, newest: bool, here: PeId) -> Vec<Process> {
        self.prune_newest(here);
        let eaten = std::mem::take(&mut self.eaten);
        // With an equal share, the thief would still be at work when this PE came to its batch.
        let count = count.min(if eaten > 1 { self.size().div_ceil(4) } else { self.size() });
        let last_start = self.size() - count;
        let start = if newest { last_start } else { (2 * eaten.saturating_sub(1)).min(MOST_SKIPPED).min(last_start) };
        self.old -= self.old.saturating_sub(start).min(count);
        let (mut batch, demanded): (Vec<_>, Vec<_>) = self.processes.drain(start..start + count).partition(is_waiting);
        demanded.iter().for_each(|process| self.count_run(process, here));
        if batch.is_empty() {
            batch.extend(self.take());
        }
        batch
    }

    fn take(&mut self) -> Option<Process> {
        self.remove(0)
    }

    /// The newest process, unless it is placed.
    pub fn take_unplaced(&mut self, here: PeId) -> Option<Process> {
        self.prune_newest(here);
        if self.processes.back()?.placed { None } else { self.remove(self.size() - 1) }
    }

    /// Counts and removes a process that another PE has demanded. Demands tend to come from one end or the other.
    pub fn surrender(&mut self, suspension: V, to: PeId) {
        let size = self.size();
        let mut from_both_ends = (0..size).map(|step| if step % 2 == 0 { step / 2 } else { size - 1 - step / 2 });
        let found = from_both_ends.find(|&index| self.processes[index].suspension == suspension);
        if let Some(process) = found.and_then(|index| self.remove(index)) {
            self.count_run(&process, to);
        }
    }

    /// Follows the processes that live and still wait, and counts the rest.
    ///
    /// # Safety
    /// The collection has had its last root.
    pub unsafe fn sweep<const MAJOR: bool>(&mut self, collection: &Collection<MAJOR>, here: PeId) {
        let first = if MAJOR { 0 } else { self.old };
        let mut kept = first;
        for index in first..self.size() {
            let mut process = self.processes[index];
            let moved = unsafe { collection.weak(process.suspension) };
            process.suspension = moved.unwrap_or(process.suspension);
            if !is_waiting(&process) {
                self.count_run(&process, here);
                self.eaten += usize::from(kept == 0);
            } else if moved.is_none() {
                self.fates[process.site].collected += 1;
            } else {
                self.processes[kept] = process;
                kept += 1;
            }
        }
        self.processes.truncate(kept);
        self.old =
            first + self.processes.range(first..).take_while(|process| !is_young_reference(process.suspension)).count();
    }
}

impl Machine {
    /// The running task offers a reference as a process.
    pub(super) fn offer(&mut self, site: usize, v: V) {
        // SAFETY: the reference is live.
        let (suspension, kind) = unsafe {
            let mut v = follow(v);
            if is_suspension(v) && kind_of(v) == kind::CONSTANT {
                v = follow(constants::local_copy(self, v));
            }
            (v, if is_suspension(v) { kind_of(v) } else { kind::READY })
        };
        let pes = self.job.topology.pes();
        let task = &self.tasks[self.running()];
        let generation = task.process.filter(|_| !task.is_urgent()).map_or(0, |parent| parent.generation) + 1;
        let (parent, size) = (task.id, self.pool.size());
        let fates = &mut self.pool.fates[site];
        fates.created += 1;
        if !matches!(kind, kind::SUSPENDED | kind::SELECT | kind::ONCE) {
            fates.already_evaluated += 1;
        } else if pes == 1 || size >= POOL_BOUND || generation > GENERATION_BOUND.max(4 * pes) {
            fates.dropped += 1;
        } else {
            if self.tracer.is_some() && (size < 16 || size % 64 == 0) {
                self.pool.last_offer = self.link.now();
            }
            // SAFETY: the suspension is unstarted.
            unsafe { self.make_process(suspension) };
            let (home, offered) = (self.id, self.pool.last_offer);
            self.pool.add(Process { suspension, site, generation, home, parent, offered, export: None, placed: false });
            if self.wants_processes() {
                // SAFETY: the registers are this machine's.
                unsafe { trip(self.pe) };
            }
        }
    }

    unsafe fn make_process(&mut self, suspension: V) {
        unsafe {
            let header = header_of(suspension);
            if header::kind_of(header) == kind::SELECT {
                let selector = self.new_suspension(header, payload(suspension));
                self.heap.overwrite(suspension, suspension_of(evaluate_payload), selector);
            }
            *address(suspension) = header::with_kind(header_of(suspension), kind::PROCESS);
        }
    }

    /// Whether a process waits at the front of the pool. If none does, up to `wanted` latent ones are put there.
    pub fn find_processes(&mut self, wanted: usize) -> bool {
        self.pool.prune(self.id) || self.take_latent(wanted)
    }

    /// The processes created on this PE, by site.
    pub fn created_so_far(&self) -> Vec<u64> {
        // SAFETY: the registers are this machine's.
        let latent_counts = unsafe { (*self.pe).latent_counts }.into_iter().chain(std::iter::repeat(0));
        self.pool.fates.iter().zip(latent_counts).map(|(fates, latent)| fates.created + latent).collect()
    }

    /// At the end of the job: this PE's counts for each site. A process that never started is left uncounted, since
    /// it may be in a message: the job's report counts those.
    pub fn final_fates(&mut self) -> Vec<Fates> {
        while self.pool.prune(self.id) {
            self.pool.take();
        }
        // SAFETY: the registers are this machine's.
        let latent_counts = unsafe { (*self.pe).latent_counts };
        for ((fates, taken), latent) in self.pool.fates.iter_mut().zip(&self.pool.taken).zip(latent_counts) {
            fates.created += latent.max(*taken);
            fates.run_at_home += latent.saturating_sub(*taken);
        }
        self.pool.fates.clone()
    }
}
