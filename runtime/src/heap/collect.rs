//! The copying collector: Cheney's algorithm, with two destinations. See the note "generations".
//!
//! A copied object's header is replaced by its new reference, which has kind 0. Its payload stays as it was, so a
//! selection can still be made from it. A major collection cannot tell its two old spaces apart by address, so it
//! must be given each slot only once.

use super::object::{self, LARGE, MARKED, address, extent, follow_selectors, for_each_frame_slot};
use super::old::{OVERRUN, words_in};
use super::{Heap, LARGE_WORDS, is_young_reference};
use crate::abi::header::{self, Header, kind};
use crate::abi::{EVALUATED, Sp, TAG_MASK, UPDATE_SLOT, V, is_immediate};
use crate::memory::{self, NURSERY, OLD, REGION_SHIFT};
use std::ops::Range;

/// Where copies go. The inner loops keep this in registers.
#[derive(Clone, Copy)]
struct Cursors {
    old: *mut V,
    old_end: *mut V,
    survivor: *mut V,
}

/// A collection in progress. Its owner gives it the roots, drains it, asks after weak references, and finishes it.
pub struct Collection<'heap, const MAJOR: bool> {
    heap: &'heap mut Heap,
    to: Cursors,
    /// A bit for each region of the address map that is being emptied.
    condemned_regions: usize,
    condemned_chunks: Vec<Range<*mut V>>,
    /// The first old object not yet scanned, and its chunk.
    old_scan: (usize, *mut V),
    survivor_scan: *mut V,
    unscanned_arrays: Vec<*mut V>,
    /// The words of large objects reached, less those of the old generation at the start.
    baseline: isize,
    /// The owners of the busy suspensions that a major collection has reached.
    pub reached_tasks: Vec<usize>,
}

const fn region_bit(address: usize) -> usize {
    1 << (address >> REGION_SHIFT)
}

impl<'heap, const MAJOR: bool> Collection<'heap, MAJOR> {
    /// # Safety
    /// No task is running, and every object that the roots reach is filled. The same holds for all the methods.
    pub unsafe fn begin(heap: &'heap mut Heap) -> Self {
        let (mut remembered, mut fresh_arrays) =
            (std::mem::take(&mut heap.remembered), std::mem::take(&mut heap.fresh_arrays));
        let mut condemned_regions = region_bit(NURSERY) | region_bit(heap.survivors.start as usize);
        let mut condemned_chunks = Vec::new();
        if MAJOR {
            condemned_regions |= region_bit(OLD);
            condemned_chunks = heap.old.condemn();
            remembered.clear();
            fresh_arrays.clear();
        }
        let room = heap.old.room();
        let mut collection = Collection {
            to: Cursors { old: room.start, old_end: room.end, survivor: heap.next_survivors },
            condemned_regions,
            condemned_chunks,
            old_scan: (heap.old.chunks.len() - 1, room.start),
            survivor_scan: heap.next_survivors,
            unscanned_arrays: fresh_arrays,
            baseline: -(heap.old.words() as isize),
            reached_tasks: Vec::new(),
            heap,
        };
        // Nothing is in the new survivor space yet, so all of these come to refer to old objects.
        let mut to = collection.to;
        for slot in remembered.drain(..) {
            unsafe { *slot = collection.evacuate::<true>(&mut to, *slot) };
        }
        (collection.to, collection.heap.remembered) = (to, remembered);
        unsafe { collection.drain() };
        collection
    }

    #[inline(always)]
    fn is_condemned(&self, v: V) -> bool {
        !is_immediate(v) && self.condemned_regions >> (v >> REGION_SHIFT & 63) & 1 != 0
    }

    /// The new reference. `PROMOTE` sends a nursery object straight to the old generation.
    #[inline(always)]
    unsafe fn evacuate<const PROMOTE: bool>(&mut self, to: &mut Cursors, mut v: V) -> V {
        unsafe {
            loop {
                if !self.is_condemned(v) {
                    if MAJOR && v & TAG_MASK == EVALUATED && !memory::is_static(v) {
                        self.mark_large(address(v));
                    }
                    return v;
                }
                let from = address(v);
                let header = *from;
                let (kind, words) = (header::kind_of(header), header::words(header) + 1);
                if kind == 0 {
                    return header;
                }
                if kind == kind::READY {
                    v = *from.add(1);
                    continue;
                }
                if words == 1 || (kind < kind::CONSTRUCTOR && kind != kind::SUSPENDED) {
                    self.to = *to;
                    v = self.evacuate_rare(v, PROMOTE);
                    *to = self.to;
                    return v;
                }
                let copy = self.room_for(to, v, words, PROMOTE);
                // Nearly all objects fit one fixed-size copy. Every space has room for the overrun.
                *copy.cast::<[V; OVERRUN]>() = *from.cast::<[V; OVERRUN]>();
                let mut index = OVERRUN;
                while index < words {
                    // Volatile, or the loop becomes a call of `memcpy`.
                    *copy.add(index) = from.add(index).read_volatile();
                    index += 1;
                }
                *from = copy as V | v & TAG_MASK;
                return *from;
            }
        }
    }

    #[inline(always)]
    fn room_for(&mut self, to: &mut Cursors, v: V, words: usize, promote: bool) -> *mut V {
        if !promote && v >> REGION_SHIFT == NURSERY >> REGION_SHIFT {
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
        unsafe {
            if matches!(object::kind_of(v), kind::SELECT | kind::INDIRECT) {
                let redirect = &mut |selector: V, target| *(selector as *mut [V; 2]) = [object::INDIRECT, target];
                v = follow_selectors(v, &|v| self.is_condemned(v), redirect);
                if !self.is_condemned(v) || object::kind_of(v) == 0 {
                    return self.root(v);
                }
            }
            let (from, header) = (address(v), object::header_of(v));
            if MAJOR && matches!(header::kind_of(header), kind::BUSY | kind::AWAITED) {
                self.reached_tasks.push(header::low(header));
            }
            let (words, _) = extent(from, header);
            let copy = if words > LARGE_WORDS + 2 {
                self.make_large(header, words)
            } else {
                let mut to = self.to;
                let copy = self.room_for(&mut to, v, words, promote);
                (*copy, self.to) = (header, to);
                copy
            };
            copy.add(1).copy_from_nonoverlapping(from.add(1), words - 1);
            *from = copy as V | v & TAG_MASK;
            *from
        }
    }

    /// An object from another PE arrives in the nursery whatever its size.
    fn make_large(&mut self, header: Header, words: usize) -> *mut V {
        let copy = self.heap.old.new_large(if MAJOR { header | MARKED } else { header }, words);
        self.unscanned_arrays.push(copy);
        copy
    }

    #[inline(never)]
    unsafe fn mark_large(&mut self, object: *mut V) {
        unsafe {
            debug_assert!(object::has_length(*object) && *object & LARGE != 0);
            if *object & MARKED == 0 {
                *object |= MARKED;
                self.baseline += extent(object, *object).0 as isize;
                self.unscanned_arrays.push(object);
            }
        }
    }

    /// Evacuates what an object refers to, and gives the address after it.
    #[inline(always)]
    unsafe fn scan<const IS_OLD: bool>(&mut self, to: &mut Cursors, object: *mut V) -> *mut V {
        unsafe {
            let (words, references) = extent(object, *object);
            for index in references {
                let slot = object.add(index);
                if !is_immediate(*slot) {
                    *slot = self.evacuate::<IS_OLD>(to, *slot);
                    if IS_OLD && is_young_reference(*slot) {
                        self.remember(slot);
                    }
                }
            }
            object.add(words)
        }
    }

    #[cold]
    fn remember(&mut self, slot: *mut V) {
        self.heap.remembered.push(slot);
    }

    #[inline(never)]
    unsafe fn scan_old(&mut self) {
        let (mut to, (mut chunk, mut scan)) = (self.to, self.old_scan);
        loop {
            // A chunk's end is final once the copying has moved on to a later one.
            let is_last = chunk + 1 == self.heap.old.chunks.len();
            let end = if is_last { to.old } else { self.heap.old.chunks[chunk].end };
            if scan < end {
                while scan < end {
                    scan = unsafe { self.scan::<true>(&mut to, scan) };
                }
            } else if is_last {
                break;
            } else {
                chunk += 1;
                scan = self.heap.old.chunks[chunk].start;
            }
        }
        (self.to, self.old_scan) = (to, (chunk, scan));
    }

    #[inline(never)]
    unsafe fn scan_survivors(&mut self) {
        let (mut to, mut scan) = (self.to, self.survivor_scan);
        while scan < to.survivor {
            scan = unsafe { self.scan::<false>(&mut to, scan) };
        }
        (self.to, self.survivor_scan) = (to, scan);
    }

    /// Copies all that the roots so far reach.
    pub unsafe fn drain(&mut self) {
        unsafe {
            loop {
                self.scan_old();
                if let Some(array) = self.unscanned_arrays.pop() {
                    let mut to = self.to;
                    self.scan::<true>(&mut to, array);
                    self.to = to;
                } else if self.survivor_scan < self.to.survivor {
                    self.scan_survivors();
                } else {
                    return;
                }
            }
        }
    }

    /// Keeps an object, and gives its new reference.
    #[inline(never)]
    pub unsafe fn root(&mut self, v: V) -> V {
        let mut to = self.to;
        let v = unsafe { self.evacuate::<false>(&mut to, v) };
        self.to = to;
        v
    }

    /// Keeps what a task's frames refer to. Says whether any of it is still young.
    #[inline(never)]
    pub unsafe fn frames(&mut self, frames: Range<Sp>) -> bool {
        let (mut to, mut any_young) = (self.to, false);
        unsafe {
            for_each_frame_slot(frames, |slot| {
                if MAJOR || is_young_reference(*slot) {
                    let update = *slot & UPDATE_SLOT;
                    *slot = self.evacuate::<false>(&mut to, *slot - update) + update;
                    any_young |= is_young_reference(*slot);
                }
            });
        }
        self.to = to;
        any_young
    }

    /// After the last `drain`: the new reference to this very object, if it lives.
    pub unsafe fn weak(&self, v: V) -> Option<V> {
        unsafe {
            if self.is_condemned(v) {
                (object::kind_of(v) == 0).then(|| object::header_of(v))
            } else {
                (!MAJOR || is_immediate(v) || memory::is_static(v) || object::header_of(v) & MARKED != 0).then_some(v)
            }
        }
    }

    /// The words kept so far.
    pub fn kept(&mut self) -> usize {
        self.heap.old.fill_to(self.to.old);
        (self.baseline + self.heap.old.words() as isize) as usize
            + words_in(&(self.heap.next_survivors..self.to.survivor))
    }

    /// Frees the from-spaces, and gives the words that were kept. `allocated` is the words that the nursery held, and
    /// `frames` those on the stacks that the next collection may have to scan.
    pub fn finish(mut self, allocated: usize, frames: usize) -> usize {
        let kept = self.kept();
        let heap = self.heap;
        (heap.survivors, heap.next_survivors) = (heap.next_survivors..self.to.survivor, heap.survivors.start);
        heap.policy.after_collection(allocated, (!MAJOR).then_some(kept), frames);
        if MAJOR {
            heap.old.sweep(self.condemned_chunks);
            heap.policy.after_major(heap.words(), frames);
            heap.old.trim(heap.policy.needed());
        }
        heap.trim_young(allocated);
        heap.collection_due = false;
        kept
    }
}
