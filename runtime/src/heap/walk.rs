//! Visits live objects without moving them: for the heap verifier, and for the trace of cycles across PEs.

use super::space::{Heap, is_young_reference};
use crate::values::frames;
use crate::values::header::kind;
use crate::values::object::{Header, address, extent};
use crate::values::reference::Ref;
use crate::values::word::{EVALUATED, Sp, TAG_MASK, UPDATE_SLOT, V, is_immediate, is_suspension};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// A traversal, which is good until the next collection.
#[derive(Default)]
pub struct Walk {
    /// A bit for each word, by page.
    seen: FxHashMap<usize, [u64; 8]>,
    pending: Vec<Ref>,
}

impl Walk {
    /// Adds a root.
    pub fn reach(&mut self, reference: Ref) {
        if !reference.is_in_heap() {
            return;
        }
        let v = reference.word();
        let page = self.seen.entry(v >> 12).or_default();
        let (bits, bit) = (&mut page[v >> 9 & 7], 1 << (v >> 3 & 63));
        if *bits & bit == 0 {
            *bits |= bit;
            self.pending.push(reference);
        }
    }

    /// Adds what a task's frames hold as roots.
    ///
    /// # Safety
    /// They are the frames of a suspended task.
    pub unsafe fn reach_frames(&mut self, frames: Range<Sp>) {
        unsafe {
            frames::for_each_slot(frames, |slot| {
                if !is_immediate(*slot) {
                    self.reach(Ref::new(*slot & !UPDATE_SLOT));
                }
            });
        }
    }

    /// An object that is reached and not yet opened.
    pub fn pop(&mut self) -> Option<Ref> {
        self.pending.pop()
    }

    /// Reaches what the object refers to.
    pub fn open(&mut self, object: Ref) {
        for child in object.children() {
            self.reach(child);
        }
    }
}

/// Checks objects against the invariants of the heap.
pub struct Verifier {
    areas: Vec<Range<usize>>,
    remembered: FxHashSet<usize>,
}

impl Verifier {
    pub fn new(heap: &Heap) -> Verifier {
        let areas = heap.old.areas().chain([heap.nursery..heap.registers.hp(), heap.survivors.clone()]);
        let mut areas: Vec<_> = areas.map(|area| area.start as usize..area.end as usize).collect();
        areas.sort_unstable_by_key(|area| area.start);
        let remembered = heap.remembered.iter().chain(&heap.fresh_arrays).map(|&slot| slot as usize).collect();
        Verifier { areas, remembered }
    }

    /// What is wrong with the objects that the walk leads to, if anything. Each is checked before it is opened.
    pub fn check_all(&self, mut walk: Walk) -> Result<(), String> {
        while let Some(object) = walk.pop() {
            self.check(object.word())?;
            walk.open(object);
        }
        Ok(())
    }

    fn holds(&self, words: Range<*mut V>) -> bool {
        let after = self.areas.partition_point(|area| area.start <= words.start as usize);
        after > 0 && words.end as usize <= self.areas[after - 1].end
    }

    /// What is wrong with the object that a heap reference points to, if anything.
    fn check(&self, v: V) -> Result<(), String> {
        let object = address(v);
        if !self.holds(object..object.wrapping_add(1)) {
            return Err(format!("{v:#x} points outside the heap"));
        }
        // SAFETY: each word is read only once it is known to be in the heap.
        unsafe {
            let header = Header(*object);
            let fault = |what: &str| Err(format!("{v:#x}, with header {:#018x}, {what}", header.0));
            let tag = match header.kind() {
                kind::SUSPENDED..=kind::REMOTE if header.words() > 0 => 0,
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
            let watched = is_young_reference(v) || (header.is_array() && self.remembered.contains(&(object as usize)));
            for index in references {
                let (slot, target) = (object.add(index), *object.add(index));
                if target == 0 || (!is_immediate(target) && target & TAG_MASK > EVALUATED) {
                    return fault(&format!("has no reference in word {index}"));
                }
                if is_suspension(target) && !header.is_lazy_slot(index) {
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
