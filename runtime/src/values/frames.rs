//! Reading a task's frame stack. See the note "frames".
//!
//! It has no frame boundaries. Each word's tag says whether it is a reference, an update slot, or the start of a latent
//! record, whose descriptor then says which of the next words are references.
//!
//! # Safety
//! A range of frames starts and ends outside any latent record, and its task is not running past its end.

use super::object::{Header, address};
use super::program::Latent;
use super::word::{LATENT, Sp, TAG_MASK, UPDATE_SLOT, V, is_immediate};
use std::ops::Range;

/// The descriptor of the latent record that starts with this frame word, if one does, and its suspension's header.
#[inline(always)]
pub unsafe fn latent_record(word: V) -> Option<(&'static Latent, Header)> {
    if word & TAG_MASK != LATENT {
        return None;
    }
    let record = unsafe { &*(address(word) as *const Latent) };
    Some((record, Header(record.header.0 as V)))
}

/// Calls `visit` for every slot of the frames that holds a reference or is an update slot.
#[inline(always)]
pub unsafe fn for_each_slot(frames: Range<Sp>, mut visit: impl FnMut(Sp)) {
    unsafe {
        let mut slot = frames.start;
        while slot < frames.end {
            if let Some((_, header)) = latent_record(*slot) {
                for index in 1..1 + header.references() {
                    visit(slot.add(index));
                }
                slot = slot.add(header.words());
            } else if !is_immediate(*slot) {
                visit(slot);
            }
            slot = slot.add(1);
        }
    }
}

/// Calls `visit` for every update slot and its suspension, the outermost first.
pub unsafe fn for_each_update(frames: Range<Sp>, mut visit: impl FnMut(Sp, V)) {
    unsafe {
        for_each_slot(frames, |slot| {
            if *slot & TAG_MASK == UPDATE_SLOT {
                visit(slot, *slot - UPDATE_SLOT);
            }
        });
    }
}
