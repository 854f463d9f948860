//! Unchecked access to memory: at an address, and at any byte of a byte array.
//!
//! # Note: addresses across ranks
//! A `Ptr` is a plain number, which crosses to another rank like any other, and means nothing there. So in a program
//! that is built for MPI, bits 48 to 62 of an address name the rank whose memory it is. For rank 0, where IO runs, they
//! are 0. The libraries add the rank to an address that they get from C, and test and remove it at each use. An address
//! below the executable's writable data is the same on every rank, and carries none: that covers null, the literals
//! and the program's own code.

use crate::abi::{
    Pe, Sp, UNIT, V, WORLD, apply, array_get, array_set, bytes, header, is_pinned, length, new_mutable_bytes,
    new_pinned_bytes, poll_keeping, rank, shrink_bytes, thaw,
};
use std::ptr::{copy, with_exposed_provenance_mut};

const RANK_SHIFT: u32 = 48;

fn is_universal(address: i64) -> bool {
    unsafe extern "C" {
        static __data_start: u8;
    }
    address < &raw const __data_start as i64
}

#[inline]
pub unsafe fn address_is_here(pe: *mut Pe, address: i64) -> i64 {
    (address >> RANK_SHIFT == rank(pe) as i64 || is_universal(address)) as i64
}

#[inline]
pub unsafe fn address_add_rank(pe: *mut Pe, address: i64) -> i64 {
    if is_universal(address) { address } else { address | (rank(pe) as i64) << RANK_SHIFT }
}

#[inline]
pub unsafe fn address_remove_rank(pe: *mut Pe, address: i64) -> i64 {
    if is_universal(address) { address } else { address ^ (rank(pe) as i64) << RANK_SHIFT }
}

#[inline(always)]
pub(super) fn pointer<T>(address: i64) -> *mut T {
    with_exposed_provenance_mut(address as usize)
}

#[inline(always)]
unsafe fn at(array: V, offset: i64) -> *mut u8 {
    bytes(array).offset(offset as isize)
}

macro_rules! at_address {
    ($($stored:ty as $held:ty: $read:ident, $write:ident;)*) => {$(
        #[inline(always)]
        pub unsafe fn $read(address: i64) -> $held {
            pointer::<$stored>(address).read_unaligned() as $held
        }

        #[inline(always)]
        pub unsafe fn $write(address: i64, element: $held) {
            pointer::<$stored>(address).write_unaligned(element as $stored)
        }
    )*};
}

at_address! {
    u8 as i64: memory_read_u8, memory_write_u8;
    u16 as i64: memory_read_u16, memory_write_u16;
    u32 as i64: memory_read_u32, memory_write_u32;
    u64 as i64: memory_read_u64, memory_write_u64;
    f32 as f64: memory_read_f32, memory_write_f32;
    f64 as f64: memory_read_f64, memory_write_f64;
}

#[inline(always)]
pub unsafe fn memory_copy(target: i64, source: i64, count: i64) {
    copy(pointer::<u8>(source), pointer(target), count as usize)
}

#[inline(always)]
pub unsafe fn memory_fill(target: i64, byte: i64, count: i64) {
    pointer::<u8>(target).write_bytes(byte as u8, count as usize)
}

macro_rules! at_byte {
    ($($stored:ty: $read:ident, $write:ident;)*) => {$(
        #[inline(always)]
        pub unsafe fn $read(array: V, offset: i64) -> i64 {
            at(array, offset).cast::<$stored>().read_unaligned() as i64
        }

        #[inline(always)]
        pub unsafe fn $write(array: V, offset: i64, element: i64) {
            at(array, offset).cast::<$stored>().write_unaligned(element as $stored)
        }
    )*};
}

at_byte! {
    u16: bytes_read_u16, bytes_write_u16;
    u32: bytes_read_u32, bytes_write_u32;
    u64: bytes_read_u64, bytes_write_u64;
}

/// A negative size is a huge one, which exhausts the heap.
fn size(count: i64) -> usize {
    (count as usize).min(isize::MAX as usize)
}

#[inline(never)]
pub unsafe fn bytes_new(pe: *mut Pe, sp: Sp, count: i64) -> V {
    poll_keeping(pe, sp, UNIT);
    new_mutable_bytes(pe, size(count))
}

#[inline(always)]
pub unsafe fn bytes_new_pinned(pe: *mut Pe, sp: Sp, count: i64) -> V {
    bytes_new_aligned(pe, sp, count, 1)
}

#[inline(never)]
pub unsafe fn bytes_new_aligned(pe: *mut Pe, sp: Sp, count: i64, alignment: i64) -> V {
    poll_keeping(pe, sp, UNIT);
    new_pinned_bytes(pe, size(count), (alignment.clamp(16, 1 << 30) as usize).next_power_of_two())
}

#[inline(always)]
pub unsafe fn bytes_is_pinned(array: V) -> i64 {
    is_pinned(array) as i64
}

#[inline(always)]
pub unsafe fn bytes_address(array: V) -> i64 {
    bytes(array).expose_provenance() as i64
}

/// The words that it gives up become objects of their own, so that the heap can still be walked.
#[inline(never)]
pub unsafe fn bytes_shrink(array: V, count: i64) {
    let (before, after) = (length(array).div_ceil(8), (count as usize).div_ceil(8));
    let spare = bytes(array).cast::<V>().add(after);
    match before.saturating_sub(after) {
        0 => {}
        1 => *spare = header::constructor(0, 0, 0, 0),
        words => *spare.cast() = [header::bytes(0), (words - 2) * 8],
    }
    shrink_bytes(array, count as usize)
}

#[inline(always)]
pub unsafe fn bytes_copy(source: V, from: i64, target: V, to: i64, count: i64) {
    copy(at(source, from), at(target, to), count as usize)
}

#[inline(always)]
pub unsafe fn bytes_to_memory(source: V, from: i64, address: i64, count: i64) {
    copy(at(source, from), pointer(address), count as usize)
}

#[inline(always)]
pub unsafe fn bytes_from_memory(address: i64, target: V, to: i64, count: i64) {
    copy(pointer(address), at(target, to), count as usize)
}

#[inline(always)]
pub unsafe fn bytes_fill(array: V, from: i64, count: i64, byte: i64) {
    at(array, from).write_bytes(byte as u8, count as usize)
}

#[inline]
pub unsafe fn bytes_compare(left: V, left_from: i64, right: V, right_from: i64, count: i64) -> i64 {
    libc::memcmp(at(left, left_from).cast(), at(right, right_from).cast(), count as usize).into()
}

#[inline(always)]
pub unsafe fn object_length(array: V) -> i64 {
    length(array) as i64
}

pub use object_length as object_length_now;

#[inline(always)]
pub unsafe fn array_thaw(pe: *mut Pe, array: V) -> V {
    thaw(pe, array)
}

/// The two ranges may overlap.
#[inline(never)]
pub unsafe fn array_copy_range(pe: *mut Pe, source: V, from: i64, target: V, to: i64, count: i64) {
    let copy_one =
        |index: i64| array_set(pe, target, (to + index) as usize, array_get(source, (from + index) as usize));
    if to <= from { (0..count).for_each(copy_one) } else { (0..count).rev().for_each(copy_one) }
}

#[inline(always)]
pub fn same_reference(a: V, b: V) -> i64 {
    (a == b) as i64
}

/// Runs an action with a reference in its frame.
pub unsafe fn keep_alive(pe: *mut Pe, sp: Sp, kept: V, action: V) -> V {
    *sp = kept;
    apply(pe, sp.add(1), action, &[WORLD])
}

#[inline(always)]
pub fn int_mul_high(a: i64, b: i64) -> i64 {
    ((i128::from(a) * i128::from(b)) >> 64) as i64
}

#[inline(always)]
pub fn word_mul_high(a: i64, b: i64) -> i64 {
    ((u128::from(a as u64) * u128::from(b as u64)) >> 64) as i64
}

#[inline]
pub fn word_quot_wide(high: i64, low: i64, divisor: i64) -> i64 {
    let dividend = u128::from(high as u64) << 64 | u128::from(low as u64);
    dividend.checked_div(u128::from(divisor as u64)).unwrap_or(0) as i64
}
