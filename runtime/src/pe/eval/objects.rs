//! Byte objects, arrays and mutable cells, for the primitives. Nothing here collects.
//!
//! An immutable object is copied when it crosses to another PE. A mutable one stays, and crosses as a handle that
//! only its own PE can open. So whatever is still written after it may have crossed must be mutable.
//!
//! # Safety
//! Besides what holds for all of `eval`, each `V` is of the kind that its name says, and each index is in bounds. A
//! pointer into an object is good until the next call that takes `sp`, unless the object is pinned.

use super::switch::leave;
use crate::base::heap_exhausted;
use crate::heap::{LARGE_WORDS, is_young_reference};
use crate::pe::context::Request;
use crate::pe::mutator::Mutator;
use crate::values::header::{self, kind};
use crate::values::object::{Header, LARGE, NORMAL, PINNED, REPLICATED, VISIT};
use crate::values::registers::{Pe, allocate, new_value};
use crate::values::word::{EVALUATED, V, field, is_static};

/// The bit of a header by which a mutable array or byte object differs from a frozen one.
const MUTABLE: V = 1 << 56;

/// An immutable byte object is born in the nursery up to this size, and becomes a large object if it lives. Most are
/// the intermediate results of arithmetic, and as large objects they would wait for a major collection.
const YOUNG_BYTES_WORDS: usize = 1 << 17;

/// Returns only if an object of this many words is within the heap's limit.
///
/// Otherwise it cannot raise an exception, since the task's frames are not known here. So the task is abandoned, and
/// the main task gets the exception if it turns out to need it. If this is the main task, the job ends.
pub unsafe fn require_room(pe: *mut Pe, words: usize) {
    if words < LARGE_WORDS {
        return;
    }
    let local = unsafe { Mutator::of(pe) };
    if words > local.heap.budget.limit() {
        if local.running().is_root() {
            heap_exhausted();
        }
        unsafe { leave(pe, Request::GiveUp) };
    }
}

#[inline(never)]
unsafe fn new_large(pe: *mut Pe, header: V, length: usize, words: usize) -> V {
    unsafe {
        require_room(pe, words);
        Mutator::of(pe).heap.new_large(Header(header), length, words)
    }
}

#[inline(never)]
unsafe fn remember(pe: *mut Pe, slot: *mut V) {
    unsafe { Mutator::of(pe).heap.remember(slot) }
}

#[inline(always)]
fn header_of(v: V) -> *mut V {
    (v - EVALUATED) as *mut V
}

#[inline(always)]
fn contents(v: V) -> *mut V {
    (v - EVALUATED + 16) as *mut V
}

#[inline(always)]
unsafe fn new_sized(pe: *mut Pe, header: V, length: usize, words: usize) -> V {
    unsafe {
        let is_frozen = Header(header).kind() == kind::BYTES;
        if words >= if is_frozen { YOUNG_BYTES_WORDS } else { LARGE_WORDS } {
            return new_large(pe, header, length, words);
        }
        let object = allocate(pe, words + 2);
        *object = header;
        *object.add(1) = length;
        object as V + EVALUATED
    }
}

/// An immutable byte object, for the caller to fill. A size that memory cannot hold ends the job with status 251.
#[inline(always)]
pub unsafe fn new_bytes(pe: *mut Pe, tag: u8, length: usize) -> V {
    unsafe { new_sized(pe, header::bytes(tag), length, length.div_ceil(8)) }
}

/// A mutable byte object, with arbitrary contents.
#[inline(always)]
pub unsafe fn new_mutable_bytes(pe: *mut Pe, length: usize) -> V {
    unsafe { new_sized(pe, header::new(kind::MUTABLE_BYTES, 0, 0, 0), length, length.div_ceil(8)) }
}

/// The same, for one that never moves, with its contents at a multiple of 16 and of `alignment`, a power of two. A frozen
/// one's copy on another PE never moves either, and is aligned to 16.
pub unsafe fn new_pinned_bytes(pe: *mut Pe, length: usize, alignment: usize) -> V {
    let (header, words) = (Header(header::new(kind::MUTABLE_BYTES, 0, 0, 0) | PINNED), length.div_ceil(8));
    unsafe {
        require_room(pe, words);
        Mutator::of(pe).heap.new_aligned(header, length, words, alignment)
    }
}

/// Whether an array or byte object keeps its address: it was made pinned, or is large or static.
#[inline]
pub unsafe fn is_pinned(object: V) -> bool {
    is_static(object) || unsafe { *header_of(object) } & LARGE != 0
}

/// The bytes in a byte object, or the elements in an array.
#[inline(always)]
pub unsafe fn length(object: V) -> usize {
    unsafe { field(object, 0) }
}

/// The contents of a byte object, aligned to 8.
#[inline(always)]
pub fn bytes(object: V) -> *mut u8 {
    contents(object).cast()
}

/// The tag that `new_bytes` was given.
#[inline(always)]
pub unsafe fn bytes_tag(object: V) -> u8 {
    unsafe { *header_of(object) as u8 }
}

#[inline(always)]
pub unsafe fn set_bytes_tag(object: V, tag: u8) {
    unsafe { *header_of(object) = *header_of(object) & !0xff | tag as usize }
}

/// Shortens a byte object that was allocated for the worst case.
#[inline(always)]
pub unsafe fn shrink_bytes(object: V, length: usize) {
    unsafe { *header_of(object).add(1) = length }
}

/// A mutable array of lazy references.
#[inline]
pub unsafe fn new_array(pe: *mut Pe, length: usize, initial: V) -> V {
    unsafe {
        let array = new_sized(pe, header::new(kind::MUTABLE_ARRAY, 0, 0, 0), length, length);
        std::slice::from_raw_parts_mut(contents(array), length).fill(initial);
        array
    }
}

/// A mutable copy of an array, which may be frozen.
#[inline]
pub unsafe fn copy_array(pe: *mut Pe, array: V) -> V {
    unsafe {
        let length = length(array);
        let copy = new_sized(pe, header::new(kind::MUTABLE_ARRAY, 0, 0, 0), length, length);
        contents(copy).copy_from_nonoverlapping(contents(array), length);
        copy
    }
}

#[inline(always)]
pub unsafe fn array_get(array: V, index: usize) -> V {
    unsafe { *contents(array).add(index) }
}

#[inline(always)]
pub unsafe fn array_set(pe: *mut Pe, array: V, index: usize, v: V) {
    unsafe { write(pe, contents(array).add(index), v) }
}

/// Makes a mutable array or byte object immutable, in place.
#[inline(always)]
pub unsafe fn freeze(object: V) -> V {
    unsafe { *header_of(object) &= !MUTABLE };
    object
}

/// The inverse of `freeze`. It gives a copy if the object is static, or if another PE's copy goes by its name.
pub unsafe fn thaw(pe: *mut Pe, object: V) -> V {
    unsafe {
        let header = Header(*header_of(object));
        if !is_static(object) && !header.has(REPLICATED) {
            *header_of(object) = header.0 & !(NORMAL | VISIT) | MUTABLE;
            return object;
        }
        if header.is_array() {
            return copy_array(pe, object);
        }
        let length = length(object);
        let copy = if header.has(PINNED) { new_pinned_bytes(pe, length, 16) } else { new_mutable_bytes(pe, length) };
        bytes(copy).copy_from_nonoverlapping(bytes(object), length);
        set_bytes_tag(copy, bytes_tag(object));
        copy
    }
}

/// A mutable cell that holds one lazy reference.
#[inline(always)]
pub unsafe fn new_cell(pe: *mut Pe, initial: V) -> V {
    unsafe { new_value(pe, header::new(kind::MUTABLE_CELL, 1, 0, 0), [initial]) }
}

#[inline(always)]
pub unsafe fn cell_get(cell: V) -> V {
    unsafe { field(cell, 0) }
}

#[inline(always)]
pub unsafe fn cell_set(pe: *mut Pe, cell: V, v: V) {
    unsafe { write(pe, header_of(cell).add(1), v) }
}

/// The write barrier. A slot that already holds a young reference is already remembered.
#[inline(always)]
pub(crate) unsafe fn write(pe: *mut Pe, slot: *mut V, v: V) {
    unsafe {
        if is_young_reference(v) && !is_young_reference(slot as V) && !is_young_reference(*slot) {
            remember(pe, slot);
        }
        *slot = v;
    }
}
