//! The spaces of a heap, allocation in them, and the write barrier. See the notes "generations" and "the remembered
//! set".

use super::budget::Budget;
use super::old::{ALIGNED, OldSpace, words_in};
use super::policy::Policy;
use crate::base::settings::Settings;
use crate::memory::{self, HUGE_PAGE, NURSERIES, OLD, SURVIVORS, YOUNG};
use crate::values::object::{self, Header, address, extent};
use crate::values::reference::Ref;
use crate::values::registers::{Registers, allocate};
use crate::values::word::{EVALUATED, V};
use std::ops::Range;

/// An array or byte object with this many words is never copied.
pub const LARGE_WORDS: usize = 8192;
/// A remembered set that grows by this much asks for a collection, since writes need not allocate.
const REMEMBERED_STEP: usize = 1 << 20;

pub struct Heap {
    /// They hold the nursery's allocation pointer.
    pub registers: Registers,
    pub(super) nursery: *mut V,
    /// The survivor space in use, as far as it is filled.
    pub(super) survivors: Range<*mut V>,
    /// The start of the other one.
    pub(super) next_survivors: *mut V,
    /// How many bytes of each young space may hold memory.
    young_extent: usize,
    pub(super) old: OldSpace,
    pub(super) remembered: Vec<*mut V>,
    /// The large arrays made since the last collection.
    pub(super) fresh_arrays: Vec<*mut V>,
    pub policy: Policy,
    pub budget: Budget,
    /// Whether the next poll must collect, full nursery or not.
    collection_due: bool,
    /// The words of large objects allocated so far.
    pub large_allocated: usize,
}

/// Whether it points into a nursery or a survivor space. See the note "the address map".
#[inline(always)]
pub fn is_young_reference(v: V) -> bool {
    v & !(YOUNG - 2) == NURSERIES
}

impl Heap {
    pub fn new(registers: Registers, budget: Budget, settings: &Settings) -> Heap {
        let offset = memory::claim_slice();
        let [survivors, next_survivors] = SURVIVORS.map(|region| (region + offset) as *mut V);
        let nursery = (NURSERIES + offset) as *mut V;
        // SAFETY: the registers are this heap's from now on.
        unsafe { (*registers.pointer()).hp = nursery };
        Heap {
            registers,
            nursery,
            survivors: survivors..survivors,
            next_survivors,
            young_extent: 0,
            old: OldSpace::new(OLD + offset..OLD + offset + memory::slice()),
            remembered: Vec::new(),
            fresh_arrays: Vec::new(),
            policy: Policy::new(settings),
            budget,
            collection_due: false,
            large_allocated: 0,
        }
    }

    /// Where a poll should find the nursery full.
    pub fn nursery_end(&self) -> *mut V {
        self.nursery.wrapping_add(self.policy.nursery_words())
    }

    /// The words allocated in the nursery since the last collection.
    pub fn nursery_used(&self) -> usize {
        words_in(&(self.nursery..self.registers.hp()))
    }

    pub fn needs_collection(&self) -> bool {
        self.registers.hp() > self.nursery_end() || self.collection_due
    }

    pub fn old_words(&self) -> usize {
        self.old.words()
    }

    /// The words that hold objects, dead or alive, outside the nursery.
    pub fn words(&self) -> usize {
        self.old.words() + words_in(&self.survivors)
    }

    /// Room in the nursery, which the caller must fill with objects before any is reached.
    pub fn allocate(&mut self, words: usize) -> *mut V {
        // SAFETY: the registers are this heap's.
        unsafe { allocate(self.registers.pointer(), words) }
    }

    /// A new object whose one payload word is a reference or an immediate.
    pub fn new_object(&mut self, header: Header, payload: Ref) -> Ref {
        assert_eq!(header.words(), 1);
        let object = self.allocate(2);
        let tag = if header.kind() < crate::values::header::kind::CONSTRUCTOR { 0 } else { EVALUATED };
        // SAFETY: there is room for the two words, and they are the whole object.
        unsafe {
            *object.cast() = [header.0, payload.word()];
            Ref::new(object as V + tag)
        }
    }

    /// A copy in the nursery of a suspension, as one of that kind.
    pub fn copy_suspension(&mut self, suspension: Ref, kind: u8) -> Ref {
        let (object, header) = (address(suspension.word()), suspension.header());
        assert!(header.is_unstarted());
        // SAFETY: the original is a sound object, and the copy has its layout.
        unsafe {
            let (words, _) = extent(object, header);
            let copy = self.allocate(words);
            copy.copy_from_nonoverlapping(object, words);
            *copy = header.with_kind(kind).0;
            Ref::new(copy as V)
        }
    }

    /// Replaces a suspension's header and first payload word. The new header has one payload word.
    #[inline]
    pub fn overwrite(&mut self, suspension: Ref, header: Header, payload: Ref) {
        assert!(suspension.is_suspension() && suspension.is_in_heap() && header.words() == 1);
        let object = address(suspension.word());
        // SAFETY: every suspension has room for one payload word.
        unsafe { *object.cast() = [header.0, payload.word()] };
        if !is_young_reference(suspension.word()) && is_young_reference(payload.word()) {
            self.remembered.push(object.wrapping_add(1));
        }
    }

    /// Changes the kind of a suspension to one with the same layout.
    pub fn set_kind(&mut self, suspension: Ref, kind: u8) {
        assert!(suspension.is_suspension() && suspension.is_in_heap());
        // SAFETY: it is an object of this heap.
        unsafe { *address(suspension.word()) = suspension.header().with_kind(kind).0 };
    }

    /// Makes a suspension stand for another reference, which must not lead back to it.
    pub fn redirect(&mut self, suspension: Ref, target: Ref) {
        debug_assert_ne!(suspension, target);
        let header = if target.is_suspension() { Header::INDIRECT } else { Header::READY };
        self.overwrite(suspension, header, target);
    }

    /// What a reference stands for, with every selection made that can be.
    #[inline]
    pub fn resolve(&mut self, reference: Ref) -> Ref {
        if !reference.is_suspension() {
            return reference;
        }
        // SAFETY: what a live object refers to is live.
        unsafe {
            let redirect = &mut |selector, target| self.redirect(Ref::new(selector), Ref::new(target));
            Ref::new(object::follow_selectors(reference.word(), &|_| true, redirect))
        }
    }

    /// The write barrier's slow path.
    ///
    /// # Safety
    /// The slot is a reference in one of this heap's old objects.
    pub unsafe fn remember(&mut self, slot: *mut V) {
        debug_assert!(!is_young_reference(slot as V));
        self.remembered.push(slot);
        if self.remembered.len().is_multiple_of(REMEMBERED_STEP) {
            self.ask_for_collection();
        }
    }

    /// An array or byte object with this many words of contents, which the caller fills before the next collection.
    pub fn new_large(&mut self, header: Header, length: usize, words: usize) -> V {
        self.new_aligned(header, length, words, ALIGNED)
    }

    /// The same, with its contents at a multiple of a power of two.
    pub fn new_aligned(&mut self, header: Header, length: usize, words: usize, alignment: usize) -> V {
        let object = self.old.new_aligned(header, words + 2, alignment.max(ALIGNED));
        self.large_allocated += words + 2;
        if header.is_array() {
            self.fresh_arrays.push(object);
        }
        // SAFETY: the object has this word.
        unsafe { *object.add(1) = length };
        if self.policy.is_outgrown(self.old.words()) {
            self.ask_for_collection();
        }
        object as V + EVALUATED
    }

    fn ask_for_collection(&mut self) {
        self.collection_due = true;
        self.registers.tripwire().trip();
    }

    /// Ends a collection. It also unmaps the part of the young spaces that only an unusual cycle needed.
    pub(super) fn empty_nursery(&mut self) {
        self.young_extent = self.young_extent.max(self.nursery_used() * 8);
        let needed = (self.policy.nursery_words().max(words_in(&self.survivors)) * 8).next_multiple_of(HUGE_PAGE);
        if self.young_extent > 2 * needed + 16 * HUGE_PAGE {
            for start in [self.nursery, self.survivors.start, self.next_survivors] {
                // SAFETY: only the survivors are live, and they lie below `needed`.
                unsafe { memory::unmap(start as usize + needed..start as usize + memory::slice()) };
            }
            self.young_extent = needed;
        }
        // SAFETY: the registers are this heap's.
        unsafe { (*self.registers.pointer()).hp = self.nursery };
        self.collection_due = false;
    }
}
