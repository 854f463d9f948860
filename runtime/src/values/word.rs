//! A reference is one word, and its low three bits say what it is.
//!
//! | bits | meaning |
//! | --- | --- |
//! | `xx1` | an immediate: a 63-bit number, or the tag of a constructor without fields |
//! | `010` | the address of an evaluated object |
//! | `000` | the address of a suspension, which may have been updated since |
//! | `100` | only in a frame: an update slot, the suspension that the task is evaluating |
//! | `110` | only in a frame: the address of a `Latent`, which starts a latent record |

/// A word of the heap or of a frame, as emitted code holds it. Most often it is a reference. The runtime's own tables
/// hold a `Ref` instead.
pub type V = usize;
/// The first free word of the frame stack.
pub type Sp = *mut V;

pub const TAG_MASK: usize = 7;
pub const EVALUATED: usize = 2;
pub const UPDATE_SLOT: usize = 4;
pub const LATENT: usize = 6;

pub const UNIT: V = immediate(0);
pub const NIL: V = immediate(0);
/// What stands for the `World` token among the arguments of an unknown call.
pub const WORLD: V = immediate(0);
/// Not a reference: the result of a function that has deferred its tail call.
pub const PENDING: V = 0;

/// Drops the number's top bit.
#[inline(always)]
pub const fn immediate(number: i64) -> V {
    (number << 1 | 1) as V
}

#[inline(always)]
pub const fn immediate_value(v: V) -> i64 {
    v as i64 >> 1
}

#[inline(always)]
pub const fn fits_immediate(number: i64) -> bool {
    number << 1 >> 1 == number
}

#[inline(always)]
pub const fn is_immediate(v: V) -> bool {
    v & 1 != 0
}

#[inline(always)]
pub const fn is_suspension(v: V) -> bool {
    v & TAG_MASK == 0
}

/// A payload word of an evaluated object.
///
/// # Safety
/// `v` points to an evaluated object with more than `index` payload words.
#[inline(always)]
pub unsafe fn field(v: V, index: usize) -> V {
    unsafe { *((v + 8 - EVALUATED) as *const V).add(index) }
}

/// A payload word of a suspension.
///
/// # Safety
/// Only the suspension's own code may read its payload, and only before its first call that takes `sp`.
#[inline(always)]
pub unsafe fn captured(suspension: V, index: usize) -> V {
    unsafe { *((suspension + 8) as *const V).add(index) }
}

/// The number in an immediate or a box.
///
/// # Safety
/// `v` is an evaluated `Int`.
#[inline(always)]
pub unsafe fn unbox_int(v: V) -> i64 {
    if is_immediate(v) {
        immediate_value(v)
    } else {
        std::hint::cold_path();
        unsafe { field(v, 0) as i64 }
    }
}

/// The tag in the header of a constructor with fields, or of a byte object.
///
/// # Safety
/// `v` points to an evaluated object.
#[inline(always)]
pub unsafe fn object_tag(v: V) -> u16 {
    unsafe { *((v - EVALUATED) as *const u16) }
}

/// Whether the address is in the executable's image.
#[inline(always)]
pub(crate) fn is_static(address: usize) -> bool {
    unsafe extern "C" {
        static _end: u8;
    }
    address < &raw const _end as usize
}
