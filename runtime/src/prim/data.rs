//! Boxes and constructors.

use crate::abi::{
    Pe, V, captured, fits_immediate, header, immediate, immediate_value, is_immediate, is_suspension, new_value,
    object_tag,
};

#[inline(always)]
pub fn opaque(v: V) -> V {
    v
}

pub use crate::abi::unbox_int;
pub use opaque as anchor;

#[inline(always)]
pub unsafe fn is_ready(v: V) -> i64 {
    (!is_suspension(v) || header::kind_of(*(v as *const V)) == header::kind::READY) as i64
}

#[inline(always)]
pub unsafe fn ready_value(v: V) -> V {
    if is_suspension(v) { captured(v, 0) } else { v }
}

#[inline(always)]
pub unsafe fn box_int(pe: *mut Pe, number: i64) -> V {
    match number.checked_add(number) {
        Some(doubled) => (doubled | 1) as V,
        None => box_wide_int(pe, number),
    }
}

#[cold]
#[inline(never)]
unsafe fn box_wide_int(pe: *mut Pe, number: i64) -> V {
    debug_assert!(!fits_immediate(number));
    new_value(pe, header::BOX, [number as V])
}

#[inline(always)]
pub unsafe fn tag_of(v: V) -> i64 {
    if is_immediate(v) { immediate_value(v) } else { object_tag(v) as i64 }
}

#[inline(always)]
pub fn from_tag(tag: i64) -> V {
    immediate(tag)
}

/// A constructor whose fields are all lazy.
pub(super) unsafe fn construct<const N: usize>(pe: *mut Pe, tag: u16, fields: [V; N]) -> V {
    new_value(pe, header::constructor(tag, N, 0, 0), fields)
}

pub(super) unsafe fn pair(pe: *mut Pe, first: V, second: V) -> V {
    construct(pe, 0, [first, second])
}

pub(super) unsafe fn maybe(pe: *mut Pe, content: Option<V>) -> V {
    content.map_or(immediate(0), |v| construct(pe, 1, [v]))
}
