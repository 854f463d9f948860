//! `Integer`. A number that fits in 63 bits is always an immediate. Any other is a byte object whose tag is its sign
//! and whose contents are the limbs of its magnitude, least significant first, with no leading zero.
//!
//! This file has the inlined paths for immediates. Big numbers are worked on where they lie in the heap, and are
//! copied for `dashu` only where its better algorithms outweigh that.
//!
//! # Note: why not `dashu` throughout
//! A routine is written here only where it beats `dashu` 0.6.4. These are `dashu`'s times over ours, for random operands
//! of so many limbs, and a dividend of twice as many. They include copying the limbs in and out, which its types need.
//! Each is the best of up to 15 runs on an AMD EPYC with ADX. `scripts/compare-ghc bignums` compares with GHC.
//!
//! | operation | 4 | 50 | 1,000 | 52,000 |
//! | --- | --- | --- | --- | --- |
//! | sum | 14 | 4.5 | 3.0 | |
//! | product with one limb | 6.2 | 3.0 | 2.2 | |
//! | product | 6.7 | 1.7 | 1.7 | `dashu`'s |
//! | quotient by one limb | 3.2 | 1.4 | 1.2 | |
//! | remainder by one limb | 2.7 | 2.5 | 4.2 | |
//! | quotient and remainder | 2.4 | 1.3 | 1.3 | 1.4 |
//! | greatest common divisor | `dashu`'s | `dashu`'s | `dashu`'s | 4.9 |

mod big;
mod bits;
mod convert;
mod divide;
mod gcd;
mod kernel;
mod multiply;
mod newton;
mod number;
#[cfg(test)]
mod tests;
mod text;

use super::{int_div, int_mod, int_quot, int_rem};
use crate::abi::{Pe, V, immediate, immediate_value, is_immediate};
pub use big::{integer_div_mod, integer_gcd, integer_power, integer_quot_rem, integer_quotient_is_short};
pub use bits::*;
pub use convert::*;
pub use text::*;

#[inline(always)]
fn both_small(a: V, b: V) -> bool {
    is_immediate(a & b)
}

/// Whether `a` is small and `b` small and positive, so that no quotient can overflow.
#[inline(always)]
fn divides_simply(a: V, b: V) -> bool {
    both_small(a, b) && immediate_value(b) > 0
}

#[inline(always)]
pub fn integer_is_small(a: V) -> i64 {
    is_immediate(a) as i64
}

#[inline(always)]
pub unsafe fn int_to_integer(pe: *mut Pe, number: i64) -> V {
    match number.checked_add(number) {
        Some(doubled) => (doubled | 1) as V,
        None => big::from_wide_int(pe, number),
    }
}

#[inline(always)]
pub unsafe fn integer_to_int(a: V) -> i64 {
    if is_immediate(a) { immediate_value(a) } else { big::low_bits(a) }
}

#[inline(always)]
pub unsafe fn integer_to_double(a: V) -> f64 {
    if is_immediate(a) { immediate_value(a) as f64 } else { double_encode(a, 0) }
}

#[inline(always)]
pub unsafe fn integer_add(pe: *mut Pe, a: V, b: V) -> V {
    if both_small(a, b)
        && let Some(sum) = (a as i64).checked_add((b ^ 1) as i64)
    {
        return sum as V;
    }
    big::add(pe, a, b)
}

#[inline(always)]
pub unsafe fn integer_sub(pe: *mut Pe, a: V, b: V) -> V {
    if both_small(a, b)
        && let Some(difference) = (a as i64).checked_sub((b ^ 1) as i64)
    {
        return difference as V;
    }
    big::subtract(pe, a, b)
}

#[inline(always)]
pub unsafe fn integer_mul(pe: *mut Pe, a: V, b: V) -> V {
    if both_small(a, b)
        && let Some(doubled) = immediate_value(a).checked_mul((b ^ 1) as i64)
    {
        return doubled as V | 1;
    }
    big::multiply(pe, a, b)
}

#[inline(always)]
pub unsafe fn integer_negate(pe: *mut Pe, a: V) -> V {
    integer_sub(pe, immediate(0), a)
}

#[inline(always)]
pub unsafe fn integer_abs(pe: *mut Pe, a: V) -> V {
    if is_immediate(a) && a as i64 > 0 { a } else { big::absolute(pe, a) }
}

macro_rules! divisions {
    ($($name:ident = $small:ident, $big:ident;)*) => {$(
        #[inline(always)]
        pub unsafe fn $name(pe: *mut Pe, a: V, b: V) -> V {
            if divides_simply(a, b) {
                immediate($small(immediate_value(a), immediate_value(b)))
            } else {
                big::$big(pe, a, b)
            }
        }
    )*};
}

divisions! {
    integer_quot = int_quot, truncated_quotient;
    integer_rem = int_rem, truncated_remainder;
    integer_div = int_div, floored_quotient;
    integer_mod = int_mod, floored_remainder;
}

#[inline(always)]
pub unsafe fn integer_eq(a: V, b: V) -> i64 {
    (if is_immediate(a | b) { a == b } else { big::compare(a, b) == 0 }) as i64
}

#[inline(always)]
pub unsafe fn integer_lt(a: V, b: V) -> i64 {
    (if both_small(a, b) { (a as i64) < b as i64 } else { big::compare(a, b) < 0 }) as i64
}

#[inline(always)]
pub unsafe fn integer_le(a: V, b: V) -> i64 {
    (if both_small(a, b) { a as i64 <= b as i64 } else { big::compare(a, b) <= 0 }) as i64
}

#[inline(always)]
pub unsafe fn integer_compare(a: V, b: V) -> i64 {
    if both_small(a, b) { (a as i64).cmp(&(b as i64)) as i64 } else { big::compare(a, b) }
}

#[inline(always)]
pub unsafe fn integer_sign(a: V) -> i64 {
    integer_compare(a, immediate(0))
}
