//! The copying collector. See the note "generations".
//!
//! It copies depth first, the first field first. So a list's cells end up in order, each beside its element, and
//! the program then reads them as fast as an array.
//!
//! A copied object's header is replaced by its new reference, which has kind 0. Its payload stays as it was, so a
//! selection can still be made from it. A major collection cannot tell its two old spaces apart by address, so it
//! must be given each slot only once.

use super::old::{OVERRUN, words_in};
use super::space::{Heap, LARGE_WORDS, is_young_reference};
use crate::base::ids::TaskIndex;
use crate::memory::{NURSERIES, OLD, REGION_SHIFT};
use crate::values::frames;
use crate::values::header::kind;
use crate::values::object::{self, Header, MARKED, address, extent, follow_selectors};
use crate::values::reference::Ref;
use crate::values::word::{EVALUATED, Sp, TAG_MASK, UPDATE_SLOT, V, is_immediate, is_static};
use std::ops::Range;

/// The most slots that one object, other than an array, adds to the work list.
const MOST_SLOTS: usize = 256;
const STRIDES_AHEAD: usize = 4;

/// What the inner loop keeps in registers.
#[derive(Clone, Copy)]
struct Cursors {
    /// Where copies go.
    old: *mut V,
    old_end: *mut V,
    survivor: *mut V,
    /// The first free entry of the work list.
    top: *mut *mut V,
    /// The object copied last.
    previous: *mut V,
}

/// A collection in progress. Its owner gives it the roots, asks after weak references, and finishes it.
pub struct Collection<'heap, const MAJOR: bool> {
    heap: &'heap mut Heap,
    to: Cursors,
    /// The work list: slots of copies that still refer to a from-space. It has a null at the bottom.
    slots: Vec<*mut V>,
    /// Once the list is filled this far, it must grow.
    slots_end: *mut *mut V,
    /// Arrays whose elements are yet to be looked at.
    arrays: Vec<*mut V>,
    /// A bit for each region of the address map that is being emptied.
    condemned_regions: usize,
    condemned_chunks: Vec<Range<*mut V>>,
    /// The words of large objects reached, less those of the old generation at the start.
    baseline: isize,
    /// The owners of the busy suspensions that a major collection has reached.
    pub reached_tasks: Vec<TaskIndex>,
}

#[inline(always)]
fn prefetch(address: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch of any address is harmless.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address as *const i8, std::arch::x86_64::_MM_HINT_T0)
    };
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

const fn region_bit(address: usize) -> usize {
    1 << (address >> REGION_SHIFT)
}

impl<'heap, const MAJOR: bool> Collection<'heap, MAJOR> {
    /// # Safety
    /// No task is running, and every object that the roots reach is filled. Each `Ref` into this heap that is used
    /// after `finish` has been exchanged through `root` or `weak`, exactly once.
    pub unsafe fn begin(heap: &'heap mut Heap) -> Self {
        let mut remembered = std::mem::take(&mut heap.remembered);
        let mut arrays = std::mem::take(&mut heap.fresh_arrays);
        let mut condemned_regions = region_bit(NURSERIES) | region_bit(heap.survivors.start as usize);
        let mut condemned_chunks = Vec::new();
        if MAJOR {
            condemned_regions |= region_bit(OLD);
            condemned_chunks = heap.old.condemn();
            remembered.clear();
            arrays.clear();
        }
        let room = heap.old.room();
        let mut slots = vec![std::ptr::null_mut::<V>(); 2 * MOST_SLOTS];
        let top = slots.as_mut_ptr().wrapping_add(1);
        let mut collection = Collection {
            to: Cursors {
                old: room.start,
                old_end: room.end,
                survivor: heap.next_survivors,
                top,
                previous: heap.nursery,
            },
            slots_end: slots.as_mut_ptr().wrapping_add(MOST_SLOTS),
            slots,
            arrays,
            condemned_regions,
            condemned_chunks,
            baseline: -(heap.old.words() as isize),
            reached_tasks: Vec::new(),
            heap,
        };
        // Nothing is in the new survivor space yet, so all of these come to refer to old objects.
        unsafe {
            for slot in remembered.drain(..) {
                collection.trace_if_needed(slot, true);
            }
            collection.heap.remembered = remembered;
            collection.trace_arrays();
        }
        collection
    }

    #[inline(always)]
    fn is_condemned(&self, v: V) -> bool {
        !is_immediate(v) & (self.condemned_regions >> (v >> REGION_SHIFT & 63) & 1 != 0)
    }

    /// Whether the collection has anything to do for this reference.
    #[inline(always)]
    fn is_concerned(&self, v: V) -> bool {
        if MAJOR { !is_immediate(v) & !is_static(v) } else { self.is_condemned(v) }
    }

    #[inline(always)]
    unsafe fn trace_if_needed(&mut self, slot: *mut V, is_old: bool) {
        unsafe {
            if self.is_concerned(*slot) {
                self.trace(slot, is_old);
            }
        }
    }

    /// Brings a slot up to date, and copies all that it reaches but the elements of arrays. What a slot that `is_old`
    /// refers to is promoted.
    #[inline(never)]
    unsafe fn trace(&mut self, mut slot: *mut V, mut is_old: bool) {
        let mut to = self.to;
        unsafe {
            loop {
                let v = self.evacuate(&mut to, *slot, is_old);
                *slot = v;
                if is_old & is_young_reference(v) {
                    self.remember(slot);
                }
                slot = *to.top.sub(1);
                if slot.is_null() {
                    break;
                }
                to.top = to.top.sub(1);
                is_old = (slot as usize) < NURSERIES;
            }
        }
        self.to = to;
    }

    /// The new reference. If that takes a copy, its slots go on the work list.
    #[inline(always)]
    unsafe fn evacuate(&mut self, to: &mut Cursors, mut v: V, promote: bool) -> V {
        unsafe {
            loop {
                if !self.is_condemned(v) {
                    if MAJOR && v & TAG_MASK == EVALUATED && !is_static(v) {
                        self.mark_large(address(v));
                    }
                    return v;
                }
                let from = address(v);
                let header = Header(*from);
                let (kind, words) = (header.kind(), header.words() + 1);
                if kind == 0 {
                    return header.0;
                }
                if kind == kind::READY {
                    v = *from.add(1);
                    continue;
                }
                if words == 1 || (kind < kind::CONSTRUCTOR && kind != kind::SUSPENDED) {
                    self.to = *to;
                    v = self.evacuate_rare(v, promote);
                    *to = self.to;
                    return v;
                }
                // The cells of a lazy list lie among garbage, but at a steady stride, and each is found from the last.
                let stride = (from as usize).wrapping_sub(std::mem::replace(&mut to.previous, from) as usize);
                prefetch((from as usize).wrapping_add(stride.wrapping_mul(STRIDES_AHEAD)));
                let copy = self.room_for(to, v, words, promote);
                // Nearly all objects fit one copy of a fixed size. Every space has room for the overrun.
                *copy.cast::<[V; OVERRUN]>() = *from.cast::<[V; OVERRUN]>();
                // Volatile, or the loop becomes a call of `memcpy`.
                for index in OVERRUN..words {
                    *copy.add(index) = from.add(index).read_volatile();
                }
                *from = copy as V | v & TAG_MASK;
                self.list_slots(to, from, copy, header.references());
                return copy as V | v & TAG_MASK;
            }
        }
    }

    #[inline(always)]
    unsafe fn list_slots(&mut self, to: &mut Cursors, from: *mut V, copy: *mut V, references: usize) {
        if to.top > self.slots_end {
            to.top = self.grow_list(to.top);
        }
        let mut index = references;
        while index > 0 {
            unsafe {
                *to.top = copy.add(index);
                to.top = to.top.add(usize::from(self.is_concerned(*from.add(index))));
            }
            index -= 1;
        }
    }

    #[cold]
    fn grow_list(&mut self, top: *mut *mut V) -> *mut *mut V {
        let used = (top as usize - self.slots.as_ptr() as usize) / 8;
        self.slots.resize(2 * self.slots.len(), std::ptr::null_mut());
        self.slots_end = self.slots.as_mut_ptr().wrapping_add(self.slots.len() - MOST_SLOTS);
        self.slots.as_mut_ptr().wrapping_add(used)
    }

    #[inline(always)]
    fn room_for(&mut self, to: &mut Cursors, v: V, words: usize, promote: bool) -> *mut V {
        if !promote && v >> REGION_SHIFT == NURSERIES >> REGION_SHIFT {
            let copy = to.survivor;
            to.survivor = copy.wrapping_add(words);
            return copy;
        }
        if to.old.wrapping_add(words) > to.old_end {
            Range { start: to.old, end: to.old_end } = self.next_chunk(to.old);
        }
        let copy = to.old;
        to.old = copy.wrapping_add(words);
        copy
    }

    #[cold]
    fn next_chunk(&mut self, filled: *mut V) -> Range<*mut V> {
        self.heap.old.fill_to(filled);
        self.heap.old.open_chunk();
        self.heap.old.room()
    }

    /// Selectors, indirections, suspensions in unusual states, arrays and byte objects.
    #[inline(never)]
    unsafe fn evacuate_rare(&mut self, mut v: V, promote: bool) -> V {
        let mut to = self.to;
        unsafe {
            if matches!(object::kind_of(v), kind::SELECT | kind::INDIRECT) {
                let redirect = &mut |selector: V, target| *(selector as *mut [V; 2]) = [Header::INDIRECT.0, target];
                v = follow_selectors(v, &|v| self.is_condemned(v), redirect);
                if !self.is_condemned(v) || object::kind_of(v) != kind::SELECT {
                    v = self.evacuate(&mut to, v, promote);
                    self.to = to;
                    return v;
                }
            }
            let (from, header) = (address(v), object::header_of(v));
            if MAJOR && matches!(header.kind(), kind::BUSY | kind::AWAITED) {
                self.reached_tasks.push(TaskIndex(header.low()));
            }
            let (words, _) = extent(from, header);
            // A large object is in the nursery if it came from another PE, or is a bignum or a string.
            let copy = if words > LARGE_WORDS + 2 {
                self.heap.old.new_large(if MAJOR { Header(header.0 | MARKED) } else { header }, words)
            } else {
                let copy = self.room_for(&mut to, v, words, promote);
                *copy = header.0;
                copy
            };
            copy.add(1).copy_from_nonoverlapping(from.add(1), words - 1);
            if header.is_array() {
                self.arrays.push(copy);
            }
            self.list_slots(&mut to, from, copy, header.references());
            self.to = to;
            *from = copy as V | v & TAG_MASK;
            *from
        }
    }

    #[inline(never)]
    unsafe fn mark_large(&mut self, object: *mut V) {
        unsafe {
            if *object & MARKED == 0 {
                *object |= MARKED;
                self.baseline += extent(object, Header(*object)).0 as isize;
                self.arrays.push(object);
            }
        }
    }

    #[cold]
    fn remember(&mut self, slot: *mut V) {
        self.heap.remembered.push(slot);
    }

    unsafe fn trace_arrays(&mut self) {
        while let Some(array) = self.arrays.pop() {
            let is_old = !is_young_reference(array as V);
            unsafe {
                for index in extent(array, Header(*array)).1 {
                    self.trace_if_needed(array.add(index), is_old);
                }
            }
        }
    }

    /// Keeps an object and all that it reaches, and gives its new reference.
    pub fn root(&mut self, reference: Ref) -> Ref {
        let mut v = reference.word();
        // SAFETY: it is a reference from before the collection, and becomes one from after it.
        unsafe {
            self.trace_if_needed(&raw mut v, false);
            self.trace_arrays();
            Ref::new(v)
        }
    }

    /// Keeps what a task's frames reach. Says whether any of it is still young.
    ///
    /// # Safety
    /// They are the frames of a suspended task of this heap, and are given only once.
    #[inline(never)]
    pub unsafe fn frames(&mut self, frames: Range<Sp>) -> bool {
        let mut any_young = false;
        unsafe {
            frames::for_each_slot(frames, |slot| {
                if MAJOR || is_young_reference(*slot) {
                    let update = *slot & UPDATE_SLOT;
                    *slot -= update;
                    self.trace_if_needed(slot, false);
                    *slot += update;
                    any_young |= is_young_reference(*slot);
                }
            });
            self.trace_arrays();
        }
        any_young
    }

    /// The new reference to this very object, if the roots so far reach it.
    pub fn weak(&self, reference: Ref) -> Option<Ref> {
        let header = reference.header();
        if self.is_condemned(reference.word()) {
            // SAFETY: a word of kind 0 is the reference to the copy.
            return (header.kind() == 0).then(|| unsafe { Ref::new(header.0) });
        }
        (!MAJOR || !reference.is_in_heap() || header.has(MARKED)).then_some(reference)
    }

    /// As `weak`, for what the reference stands for: the collector bypasses updated suspensions, and copies none.
    pub fn weak_target(&self, mut reference: Ref) -> Option<Ref> {
        while self.is_condemned(reference.word()) && matches!(reference.header().kind(), kind::READY | kind::INDIRECT) {
            // SAFETY: the from-spaces stay readable until `finish`.
            reference = unsafe { Ref::new(reference.payload()) };
        }
        self.weak(reference)
    }

    /// The words kept so far.
    pub fn kept(&mut self) -> usize {
        self.heap.old.fill_to(self.to.old);
        (self.baseline + self.heap.old.words() as isize) as usize
            + words_in(&(self.heap.next_survivors..self.to.survivor))
    }

    /// Frees the from-spaces, and gives the words that were kept. `frames` is the words on the stacks that the next
    /// collection may have to scan.
    pub fn finish(mut self, frames: usize) -> usize {
        debug_assert!(self.arrays.is_empty(), "every root was traced to its end");
        let kept = self.kept();
        let heap = self.heap;
        let allocated = heap.nursery_used();
        let emptied = heap.survivors.start;
        heap.survivors = heap.next_survivors..self.to.survivor;
        heap.next_survivors = emptied;
        heap.policy.after_collection(MAJOR, allocated, kept, frames);
        if MAJOR {
            heap.old.sweep(self.condemned_chunks);
            heap.budget.measure(heap.words());
            heap.policy.after_major(heap.words(), frames, heap.budget.room());
            heap.old.trim(heap.policy.needed());
        }
        heap.empty_nursery();
        kept
    }
}
