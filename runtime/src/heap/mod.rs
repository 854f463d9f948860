//! A PE's private heap.
//!
//! # Note: generations
//! Objects are born in the nursery. A minor collection copies those that live to a survivor space, and the next one
//! copies those that still live to the old generation. Without that second chance, the unevaluated tail of every lazy
//! stream would be promoted, and would then drag each later cell after it.
//!
//! What an old object refers to is promoted at once, since it lives as long as its referrer seems to. A major
//! collection copies the old generation too, and keeps nursery objects young if only stacks reach them. That ends any
//! chain of promotions that a dead old object started.
//!
//! # Note: the remembered set
//! Every slot of an old object that holds a young reference is listed in `Heap::remembered`, or belongs to an array
//! in `Heap::fresh_arrays`. The list is of slots, not objects, so a write to a big array costs the same as any other.

pub mod collect;
pub mod object;
mod old;
mod policy;
pub mod walk;

use crate::abi::header::Header;
use crate::abi::{EVALUATED, Pe, V, is_suspension};
use crate::job::options::Options;
use crate::machine::{Machine, calls::give_up, trip};
use crate::memory::{self, HUGE_PAGE, NURSERIES, OLD, SURVIVORS, YOUNG};
use old::{OldSpace, words_in};
pub use policy::Policy;
use std::ops::Range;

/// An array or byte object with this many words is never copied.
pub const LARGE_WORDS: usize = 8192;
/// A remembered set that grows by this much asks for a collection, since writes need not allocate.
const REMEMBERED_STEP: usize = 1 << 20;

pub struct Heap {
    pub nursery: *mut V,
    /// The survivor space in use, as far as it is filled.
    survivors: Range<*mut V>,
    /// The start of the other one.
    next_survivors: *mut V,
    /// How many bytes of each young space may hold memory.
    young_extent: usize,
    old: OldSpace,
    remembered: Vec<*mut V>,
    /// The large arrays made since the last collection.
    fresh_arrays: Vec<*mut V>,
    pub policy: Policy,
    /// Whether the next poll must collect, full nursery or not.
    pub collection_due: bool,
    /// The words of large objects allocated so far.
    pub large_allocated: usize,
}

impl Heap {
    /// The heap of this process's PE number `index`.
    pub fn new(index: usize, options: &Options) -> Heap {
        let offset = index * memory::slice();
        let [survivors, next_survivors] = SURVIVORS.map(|region| (region + offset) as *mut V);
        Heap {
            nursery: (NURSERIES + offset) as *mut V,
            survivors: survivors..survivors,
            next_survivors,
            young_extent: 0,
            old: OldSpace::new(OLD + offset..OLD + offset + memory::slice()),
            remembered: Vec::new(),
            fresh_arrays: Vec::new(),
            policy: Policy::new(options),
            collection_due: false,
            large_allocated: 0,
        }
    }

    /// Where a poll should find the nursery full.
    pub fn nursery_end(&self) -> *mut V {
        self.nursery.wrapping_add(self.policy.nursery_words())
    }

    pub fn old_words(&self) -> usize {
        self.old.words()
    }

    /// The words that hold objects, dead or alive, outside the nursery.
    pub fn words(&self) -> usize {
        self.old.words() + words_in(&self.survivors)
    }

    /// Replaces a suspension's header and first payload word.
    ///
    /// # Safety
    /// Both are live references of this heap, and the header has one payload word.
    #[inline]
    pub unsafe fn overwrite(&mut self, suspension: V, header: Header, payload: V) {
        let object = object::address(suspension);
        unsafe { (*object, *object.add(1)) = (header, payload) };
        if !is_young_reference(suspension) && is_young_reference(payload) {
            self.remembered.push(object.wrapping_add(1));
        }
    }

    /// Makes a suspension stand for another reference.
    ///
    /// # Safety
    /// As for `overwrite`, and the target does not lead back to the suspension.
    pub unsafe fn redirect(&mut self, suspension: V, target: V) {
        let header = if is_suspension(target) { object::INDIRECT } else { object::READY };
        unsafe { self.overwrite(suspension, header, target) }
    }

    /// What a reference stands for, with every selection made that can be.
    ///
    /// # Safety
    /// It is a live reference of this heap.
    #[inline]
    pub unsafe fn resolve(&mut self, v: V) -> V {
        if !is_suspension(v) {
            return v;
        }
        unsafe { object::follow_selectors(v, &|_| true, &mut |selector, target| self.redirect(selector, target)) }
    }

    /// After a collection: unmaps the part of the young spaces that only an unusual cycle needed.
    fn trim_young(&mut self, used_words: usize) {
        self.young_extent = self.young_extent.max(used_words * 8);
        let needed = (self.policy.nursery_words().max(words_in(&self.survivors)) * 8).next_multiple_of(HUGE_PAGE);
        if self.young_extent > 2 * needed + 16 * HUGE_PAGE {
            for start in [self.nursery, self.survivors.start, self.next_survivors] {
                // SAFETY: only the survivors are live, and they lie below `needed`.
                unsafe { memory::unmap(start as usize + needed..start as usize + memory::slice()) };
            }
            self.young_extent = needed;
        }
    }
}

/// Whether it points into a nursery or a survivor space. See the note "the address map".
#[inline(always)]
pub fn is_young_reference(v: V) -> bool {
    v & !(YOUNG - 2) == NURSERIES
}

/// The write barrier's slow path.
///
/// # Safety
/// `pe` is the running PE, and the slot is a reference in one of its old objects.
#[inline(never)]
pub unsafe fn remember(pe: *mut Pe, slot: *mut V) {
    let heap = unsafe { &mut Machine::of(pe).heap };
    heap.remembered.push(slot);
    if heap.remembered.len().is_multiple_of(REMEMBERED_STEP) {
        heap.collection_due = true;
        unsafe { trip(pe) };
    }
}

/// Returns only if an object of this many words is within the heap's limit.
///
/// # Safety
/// `pe` is the running PE.
pub unsafe fn require_room(pe: *mut Pe, words: usize) {
    if words >= LARGE_WORDS && words > unsafe { Machine::of(pe) }.heap.policy.limit_words {
        unsafe { give_up(pe) };
    }
}

/// An array or byte object with this many words of contents, which the caller fills.
///
/// # Safety
/// `pe` is the running PE.
#[inline(never)]
pub unsafe fn new_large(pe: *mut Pe, header: Header, length: usize, words: usize) -> V {
    unsafe { require_room(pe, words) };
    let heap = unsafe { &mut Machine::of(pe).heap };
    let object = heap.old.new_large(header, words + 2);
    heap.large_allocated += words + 2;
    if object::is_array(header) {
        heap.fresh_arrays.push(object);
    }
    unsafe {
        *object.add(1) = length;
        if heap.policy.is_outgrown(heap.old.words()) {
            heap.collection_due = true;
            trip(pe);
        }
    }
    object as V + EVALUATED
}
