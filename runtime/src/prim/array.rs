//! Mutable cells, arrays of references, and packed arrays of unboxed elements. The libraries check every index.

use crate::abi::{
    Pe, Sp, V, array_get, array_set, bytes, cell_get, cell_set, copy_array, freeze, length, new_array, new_cell,
    new_mutable_bytes, poll_keeping,
};

#[inline(always)]
pub fn same_object(a: V, b: V) -> i64 {
    (a == b) as i64
}

#[inline(always)]
pub unsafe fn ref_new(pe: *mut Pe, initial: V) -> V {
    new_cell(pe, initial)
}

#[inline(always)]
pub unsafe fn ref_read(cell: V) -> V {
    cell_get(cell)
}

#[inline(always)]
pub unsafe fn ref_write(pe: *mut Pe, cell: V, v: V) {
    cell_set(pe, cell, v)
}

/// Like each primitive that allocates any size, it polls first, so that garbage arrays cannot pile up.
#[inline(never)]
pub unsafe fn array_new(pe: *mut Pe, sp: Sp, size: i64, initial: V) -> V {
    let initial = poll_keeping(pe, sp, initial);
    new_array(pe, size as usize, initial)
}

#[inline(never)]
pub unsafe fn array_copy(pe: *mut Pe, sp: Sp, array: V) -> V {
    copy_array(pe, poll_keeping(pe, sp, array))
}

#[inline(always)]
pub unsafe fn array_read(array: V, index: i64) -> V {
    array_get(array, index as usize)
}

#[inline(always)]
pub unsafe fn array_write(pe: *mut Pe, array: V, index: i64, v: V) {
    array_set(pe, array, index as usize, v)
}

#[inline(always)]
pub unsafe fn array_freeze(_: *mut Pe, array: V) -> V {
    freeze(array)
}

pub use {array_freeze as packed_freeze, array_read as array_index};

/// A byte object has room for a whole number of words.
unsafe fn words<'a>(array: V) -> &'a mut [u64] {
    std::slice::from_raw_parts_mut(bytes(array).cast(), length(array).div_ceil(8))
}

#[inline(never)]
pub unsafe fn packed_new(pe: *mut Pe, sp: Sp, size: i64, width: i64) -> V {
    poll_keeping(pe, sp, crate::abi::UNIT);
    let array = new_mutable_bytes(pe, (size as usize).saturating_mul(width as usize).div_ceil(64) * 8);
    words(array).fill(0);
    array
}

#[inline(never)]
pub unsafe fn packed_spread(array: V, width: i64) {
    let words = words(array);
    let element_mask = u64::MAX >> (64 - width);
    let pattern = (words[0] & element_mask) * (u64::MAX / element_mask);
    if pattern != 0 {
        words.fill(pattern);
    }
}

#[inline(never)]
pub unsafe fn packed_copy(pe: *mut Pe, sp: Sp, array: V) -> V {
    let array = poll_keeping(pe, sp, array);
    let copy = new_mutable_bytes(pe, length(array));
    words(copy).copy_from_slice(words(array));
    copy
}

#[inline(always)]
unsafe fn word_with_bit(array: V, index: i64) -> *mut u64 {
    bytes(array).cast::<u64>().add(index as usize / 64)
}

#[inline(always)]
pub unsafe fn packed_read_bit(array: V, index: i64) -> i64 {
    (*word_with_bit(array, index) >> (index & 63) & 1) as i64
}

#[inline(always)]
pub unsafe fn packed_write_bit(array: V, index: i64, bit: i64) {
    let word = word_with_bit(array, index);
    *word = *word & !(1 << (index & 63)) | (bit as u64) << (index & 63);
}

pub use packed_read_bit as packed_index_bit;

macro_rules! packed_elements {
    ($($stored:ty as $held:ty: $read:ident, $index:ident, $write:ident;)*) => {$(
        #[inline(always)]
        pub unsafe fn $read(array: V, index: i64) -> $held {
            *bytes(array).cast::<$stored>().add(index as usize) as $held
        }

        pub use $read as $index;

        #[inline(always)]
        pub unsafe fn $write(array: V, index: i64, element: $held) {
            *bytes(array).cast::<$stored>().add(index as usize) = element as $stored;
        }
    )*};
}

packed_elements! {
    u8 as i64: packed_read_u8, packed_index_u8, packed_write_u8;
    u16 as i64: packed_read_u16, packed_index_u16, packed_write_u16;
    u32 as i64: packed_read_u32, packed_index_u32, packed_write_u32;
    u64 as i64: packed_read_u64, packed_index_u64, packed_write_u64;
    f32 as f64: packed_read_f32, packed_index_f32, packed_write_f32;
    f64 as f64: packed_read_f64, packed_index_f64, packed_write_f64;
}
