//! Visits live objects without moving them: for the heap verifier, and for the trace of cycles across PEs.

use super::object::{self, address, extent, is_lazy_slot};
use super::{Heap, is_young_reference};
use crate::abi::header::{self, kind};
use crate::abi::{EVALUATED, TAG_MASK, UPDATE_SLOT, V, is_immediate, is_suspension};
use crate::memory::is_static;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// A traversal, which is good until the next collection.
#[derive(Default)]
pub struct Walk {
    /// A bit for each word, by page.
    seen: FxHashMap<usize, [u64; 8]>,
    pending: Vec<V>,
}

impl Walk {
    /// Adds a root. An update slot will do.
    pub fn reach(&mut self, v: V) {
        if is_immediate(v) || is_static(v) {
            return;
        }
        let (bits, bit) = (&mut self.seen.entry(v >> 12).or_default()[v >> 9 & 7], 1 << (v >> 3 & 63));
        if *bits & bit == 0 {
            *bits |= bit;
            self.pending.push(v & !UPDATE_SLOT);
        }
    }

    /// An object that is reached and not yet opened.
    pub fn pop(&mut self) -> Option<V> {
        self.pending.pop()
    }

    /// Reaches what the object refers to.
    ///
    /// # Safety
    /// It is a sound object.
    pub unsafe fn open(&mut self, v: V) {
        let object = address(v);
        unsafe { extent(object, *object).1.for_each(|index| self.reach(*object.add(index))) };
    }
}

/// Checks objects against the invariants of the heap.
pub struct Verifier {
    areas: Vec<Range<usize>>,
    remembered: FxHashSet<usize>,
}

impl Verifier {
    /// `hp` is the end of the nursery's objects.
    pub fn new(heap: &Heap, hp: *mut V) -> Verifier {
        let areas = heap.old.areas().chain([heap.nursery..hp, heap.survivors.clone()]);
        let mut areas: Vec<_> = areas.map(|area| area.start as usize..area.end as usize).collect();
        areas.sort_unstable_by_key(|area| area.start);
        let remembered = heap.remembered.iter().chain(&heap.fresh_arrays).map(|&slot| slot as usize).collect();
        Verifier { areas, remembered }
    }

    fn holds(&self, words: Range<*mut V>) -> bool {
        let after = self.areas.partition_point(|area| area.start <= words.start as usize);
        after > 0 && words.end as usize <= self.areas[after - 1].end
    }

    /// What is wrong with the object that a heap reference points to, if anything.
    pub fn check(&self, v: V) -> Result<(), String> {
        let object = address(v);
        if !self.holds(object..object.wrapping_add(1)) {
            return Err(format!("{v:#x} points outside the heap"));
        }
        // SAFETY: each word is read only once it is known to be in the heap.
        unsafe {
            let header = *object;
            let fault = |what: &str| Err(format!("{v:#x}, with header {header:#018x}, {what}"));
            let tag = match header::kind_of(header) {
                kind::SUSPENDED..=kind::REMOTE if header::words(header) > 0 => 0,
                kind::CONSTRUCTOR..=kind::MUTABLE_ARRAY | kind::FUNCTION.. => EVALUATED,
                _ => return fault("is no object"),
            };
            if v & TAG_MASK != tag {
                return fault("has the wrong tag");
            }
            let (words, references) = extent(object, header);
            if references.end > words || !self.holds(object..object.wrapping_add(words)) {
                return fault("has an impossible size");
            }
            let watched =
                is_young_reference(v) || (object::is_array(header) && self.remembered.contains(&(object as usize)));
            for index in references {
                let (slot, target) = (object.add(index), *object.add(index));
                if target == 0 || (!is_immediate(target) && target & TAG_MASK > EVALUATED) {
                    return fault(&format!("has no reference in word {index}"));
                }
                if is_suspension(target) && !is_lazy_slot(header, index) {
                    return fault(&format!("has a suspension in its strict word {index}"));
                }
                if is_young_reference(target) && !watched && !self.remembered.contains(&(slot as usize)) {
                    return fault(&format!("is old, and its young word {index} is not remembered"));
                }
            }
        }
        Ok(())
    }
}
