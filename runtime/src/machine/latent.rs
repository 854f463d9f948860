//! Finds latent records in the frames of a PE's tasks, and makes processes of them.

use super::pool::Process;
use super::{Machine, Time};
use crate::abi::header::{self, kind};
use crate::abi::{COUNTED_SITES, Sp, UNIT, V, allocate};
use crate::heap::object::latent_record;

/// A scan that reads more words than this delays the next one.
const LONG_SCAN: usize = 4096;

impl Machine {
    /// Turns the oldest latent records into processes. Since the oldest few of a recursion hold nearly all its work,
    /// more than one is taken only from many.
    pub fn take_latent(&mut self, wanted: usize) -> bool {
        if self.now < self.pool.scan_at || self.job.program.sites.is_empty() {
            return false;
        }
        let mut order: Vec<_> =
            self.tasks.indices().filter(|&at| self.tasks.get(at).is_some_and(|task| task.may_hold_latent)).collect();
        order.sort_unstable_by_key(|&index| self.tasks[index].id);
        let (mut found, mut scanned) = (Vec::new(), 0);
        let enough = if wanted == 1 { 1 } else { 8 * wanted };
        for index in order {
            let (task, before) = (&mut self.tasks[index], found.len());
            let mut slot = task.stacks.frames();
            while slot < task.sp && found.len() < enough {
                // SAFETY: the slot is in the frames, and not inside a record.
                if let Some(record) = unsafe { latent_record(*slot) } {
                    found.push((index, slot));
                    slot = slot.wrapping_add(header::words(record.header()));
                }
                (slot, scanned) = (slot.wrapping_add(1), scanned + 1);
            }
            task.may_hold_latent = found.len() > before || slot < task.sp;
        }
        if scanned > LONG_SCAN {
            self.pool.scan_at = self.now + 16 * scanned as Time;
        }
        // SAFETY: each slot starts a record.
        found.iter().take((found.len() / 8).max(1)).for_each(|&(index, slot)| unsafe { self.realise(index, slot) });
        !found.is_empty()
    }

    unsafe fn realise(&mut self, index: usize, slot: Sp) {
        let record = unsafe { latent_record(*slot) }.expect("a record starts here");
        let words = header::words(record.header());
        let suspension = unsafe {
            let object = allocate(self.pe, 1 + words);
            *object = header::with_kind(record.header(), kind::PROCESS);
            object.add(1).copy_from_nonoverlapping(slot.add(1), words);
            std::slice::from_raw_parts_mut(slot.add(1), words).fill(UNIT);
            *slot = object as V;
            object as V
        };
        let task = &mut self.tasks[index];
        task.may_hold_young = true;
        // Its own function needs it, so it is no further from demand than that is.
        let generation = task.process.map_or(0, |parent| parent.generation);
        let (site, home, parent) = (record.site.min(COUNTED_SITES - 1), self.id, task.id);
        self.pool.taken[site] += 1;
        self.pool.add(Process {
            suspension,
            site,
            generation,
            home,
            parent,
            offered: self.now,
            export: None,
            placed: false,
        });
    }
}
