//! Lazy task creation: finds latent records in the frames of a PE's tasks, and makes processes of them.
//!
//! A process that its own function goes on to need is only a record in that function's frame. If the record is still
//! there when the value is needed, the function makes a plain call. If this module has taken it, the function finds a
//! suspension in its place.

use super::mutator::Mutator;
use super::pool::Process;
use crate::base::ids::{SiteId, TaskIndex};
use crate::base::time::Time;
use crate::values::frames::latent_record;
use crate::values::header::kind;
use crate::values::reference::Ref;
use crate::values::registers::COUNTED_SITES;
use crate::values::word::{Sp, UNIT, V};

/// A scan that reads more words than this delays the next one.
const LONG_SCAN: usize = 4096;

/// Turns the oldest latent records into processes, and says whether there were any. Since the oldest few of a recursion
/// hold nearly all its work, more than one is taken only from many.
pub fn take(local: &mut Mutator, now: Time, wanted: usize) -> bool {
    if now < local.pool.scan_at || local.setup.program.sites.is_empty() {
        return false;
    }
    let candidates = local.tasks.iter().filter(|(_, task)| task.may_hold_latent && !task.is_orphan());
    let mut oldest_first: Vec<_> = candidates.map(|(index, _)| index).collect();
    oldest_first.sort_unstable_by_key(|&index| local.tasks[index].id);
    let enough = if wanted == 1 { 1 } else { 8 * wanted };
    let mut found = Vec::new();
    let mut scanned = 0;
    for index in oldest_first {
        let task = &mut local.tasks[index];
        let (frames, found_before) = (task.context.frames(), found.len());
        let mut slot = frames.start;
        while slot < frames.end && found.len() < enough {
            // SAFETY: the slot is in the frames, and not inside a record.
            if let Some((_, header)) = unsafe { latent_record(*slot) } {
                found.push((index, slot));
                slot = slot.wrapping_add(header.words());
            }
            slot = slot.wrapping_add(1);
            scanned += 1;
        }
        task.may_hold_latent = found.len() > found_before || slot < frames.end;
    }
    if scanned > LONG_SCAN {
        local.pool.scan_at = now + 16 * scanned as Time;
    }
    for &(index, slot) in found.iter().take((found.len() / 8).max(1)) {
        // SAFETY: the slot starts a record.
        unsafe { realise(local, now, index, slot) };
    }
    !found.is_empty()
}

unsafe fn realise(local: &mut Mutator, now: Time, index: TaskIndex, slot: Sp) {
    let (record, header) = unsafe { latent_record(*slot) }.expect("a record starts here");
    let object = local.heap.allocate(1 + header.words());
    let suspension = unsafe {
        *object = header.with_kind(kind::PROCESS).0;
        object.add(1).copy_from_nonoverlapping(slot.add(1), header.words());
        std::slice::from_raw_parts_mut(slot.add(1), header.words()).fill(UNIT);
        *slot = object as V;
        Ref::new(object as V)
    };
    let task = &mut local.tasks[index];
    task.may_hold_young = true;
    local.pool.add_realised(Process {
        suspension,
        site: SiteId(record.site.min(COUNTED_SITES - 1)),
        // Its own function needs it, so it is no further from demand than that is.
        generation: task.process().map_or(0, |parent| parent.generation),
        home: local.id,
        parent: task.id,
        offered: now,
        export: None,
        is_placed: false,
    });
}
