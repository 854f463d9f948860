//! What a collection keeps: a PE's roots and its weak references, in the order in which they must be seen.
//!
//! A minor collection keeps every task. A major one keeps the tasks that run for their effects, and any other only if a
//! suspension that it is evaluating can be reached. So a process that nothing needs is collected even while it runs.
//!
//! A paused task may stay for long in the middle of some shared list's next cell. That must not keep all that its outer
//! frames hold. So its frames are kept only from the outermost suspension that can be reached.

use crate::base::ids::TaskIndex;
use crate::graph::tables::Tables;
use crate::heap::collect::Collection;
use crate::heap::walk::{Verifier, Walk};
use crate::pe::mutator::Mutator;
use crate::pe::task::Tasks;
use crate::values::frames;
use crate::values::reference::Ref;
use crate::values::word::Sp;
use std::collections::{BTreeMap, BTreeSet};

/// A task that is searched more often than this is kept whole, so that the cost stays linear.
const MOST_PASSES: usize = 8;

/// What a collection has found. Sizes are in words.
pub struct Outcome {
    pub kept: usize,
    /// What only exports keep.
    pub exported: usize,
    pub unreached_tasks: Vec<TaskIndex>,
    /// The tasks that must be shortened, each with the words at the bottom of its frames that were not kept.
    pub unreached_frames: Vec<(TaskIndex, usize)>,
}

/// A task that is scanned piece by piece.
struct Partial {
    /// The frames from here up have been scanned.
    scanned_from: Sp,
    passes: usize,
}

/// The tasks whose frames a collection has yet to scan.
struct Unscanned<'a> {
    tasks: &'a mut Tasks,
    by_index: Vec<bool>,
    /// The paused tasks that have been reached, by index.
    partial: BTreeMap<usize, Partial>,
    /// Whether speculative tasks are paused, as orphans are.
    is_scarce: bool,
    scanned_words: usize,
}

impl Unscanned<'_> {
    /// Scans those that have been reached, and those that they reach.
    fn scan_reached<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) {
        let mut paused = BTreeSet::new();
        loop {
            while let Some(index) = collection.reached_tasks.pop() {
                let task = &mut self.tasks[index];
                let is_paused = !task.is_urgent() && (task.is_orphan() || self.is_scarce);
                if MAJOR && is_paused && task.context.handler.is_null() && task.context.frame_words() > 0 {
                    self.by_index[index.0] = false;
                    paused.insert(index.0);
                } else if std::mem::take(&mut self.by_index[index.0]) {
                    // SAFETY: no task is running, and this one has just been struck off.
                    task.may_hold_young = unsafe { collection.frames(task.context.frames()) };
                    self.scanned_words += task.context.frame_words();
                }
            }
            let Some(index) = paused.pop_first() else { return };
            self.scan_reached_frames(TaskIndex(index), collection);
        }
    }

    /// Scans a task's frames from the outermost suspension that has been reached.
    fn scan_reached_frames<const MAJOR: bool>(&mut self, index: TaskIndex, collection: &mut Collection<MAJOR>) {
        let task = &mut self.tasks[index];
        let frames = task.context.frames();
        let partial = self.partial.entry(index.0).or_insert(Partial { scanned_from: frames.end, passes: 0 });
        let mut start = partial.scanned_from;
        // SAFETY: no task is running, and each word is scanned once, since `scanned_from` only falls.
        unsafe {
            // A suspension may become an indirection to the one in the slot below it (see the note "squeezing"), so a run
            // of adjacent slots is kept or cut as a whole.
            let mut run = frames.start..frames.start;
            frames::for_each_update(frames.start..start, |slot, suspension| {
                run = if slot == run.end { run.start } else { slot }..slot.add(1);
                if slot < start && collection.weak(Ref::new(suspension)).is_some() {
                    start = run.start;
                }
            });
            partial.passes += 1;
            if partial.passes > MOST_PASSES {
                start = frames.start;
            }
            task.may_hold_young |= collection.frames(start..partial.scanned_from);
            self.scanned_words += partial.scanned_from.offset_from_unsigned(start);
        }
        partial.scanned_from = start;
    }

    fn unreached_frames(&self) -> Vec<(TaskIndex, usize)> {
        let mut unreached = Vec::new();
        for (&index, partial) in &self.partial {
            let bottom = self.tasks[TaskIndex(index)].context.frames().start;
            if partial.scanned_from > bottom {
                unreached.push((TaskIndex(index), (partial.scanned_from as usize - bottom as usize) / 8));
            }
        }
        unreached
    }
}

pub fn copy<const MAJOR: bool>(local: &mut Mutator, tables: &mut Tables) -> Outcome {
    let is_scarce = local.heap.budget.is_scarce();
    // SAFETY: no task is running, and what follows goes through every table that holds a reference.
    let mut collection = unsafe { Collection::<MAJOR>::begin(&mut local.heap) };
    let mut by_index = vec![false; local.tasks.capacity()];
    for (index, task) in local.tasks.iter() {
        by_index[index.0] = MAJOR || task.may_hold_young;
        if !MAJOR || task.is_root() {
            collection.reached_tasks.push(index);
        }
    }
    let mut tasks =
        Unscanned { tasks: &mut local.tasks, by_index, partial: BTreeMap::new(), is_scarce, scanned_words: 0 };
    tasks.scan_reached(&mut collection);

    // These two are measured by what they add to the roots before them.
    let cooling = local.constants.keep(&mut collection, is_scarce);
    let before = collection.kept();
    tables.exports.keep(&mut collection);
    let exported = collection.kept() - before;

    local.weaks.begin(&mut collection);
    tasks.scan_reached(&mut collection);
    while local.weaks.keep_reached(&mut collection) {
        tasks.scan_reached(&mut collection);
    }
    local.weaks.bury_the_rest(&mut collection);
    tasks.scan_reached(&mut collection);

    if MAJOR {
        local.constants.sweep(&collection, &cooling);
    }
    local.pool.sweep(&collection);
    tables.imports.sweep(&collection);
    let kept = collection.finish(tasks.scanned_words);
    if !cooling.is_empty() {
        local.heap.policy.hasten();
    }
    let unreached_tasks = (0..tasks.by_index.len()).filter(|&index| tasks.by_index[index]).map(TaskIndex).collect();
    Outcome { kept, exported, unreached_tasks, unreached_frames: tasks.unreached_frames() }
}

pub fn reach_task(tasks: &Tasks, index: TaskIndex, walk: &mut Walk) {
    // SAFETY: the scheduler is running, so the task is not.
    unsafe { walk.reach_frames(tasks[index].context.frames()) };
}

/// A walk from all that the PE needs for its own sake. Weak references count, to be safe.
pub fn own_roots(local: &Mutator) -> Walk {
    let mut walk = Walk::default();
    for reference in local.constants.references().chain(local.weaks.references()) {
        walk.reach(reference);
    }
    for (index, _) in local.tasks.iter().filter(|(_, task)| task.is_root()) {
        reach_task(&local.tasks, index, &mut walk);
    }
    walk
}

/// Checks every object that any table or task can reach.
pub fn verify(local: &Mutator, tables: &Tables) -> Result<(), String> {
    let mut walk = own_roots(local);
    for (index, _) in local.tasks.iter() {
        reach_task(&local.tasks, index, &mut walk);
    }
    for reference in tables.references() {
        walk.reach(reference);
    }
    Verifier::new(&local.heap).check_all(walk)
}
