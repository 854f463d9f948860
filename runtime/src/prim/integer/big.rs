//! Signed arithmetic on numbers of any size: what the inlined paths fall back on.

use super::bits::{high_part, integer_shift_left, low_part};
use super::divide::{self, divide_by_limb, join, remainder_by_limb};
use super::number::{Draft, Number, from_double_limb, from_limbs, from_signed};
use super::{kernel, multiply};
use crate::abi::{Pe, V, immediate};
use crate::prim::data::pair;
use crate::prim::int::gcd;

#[cold]
#[inline(never)]
pub unsafe fn from_wide_int(pe: *mut Pe, number: i64) -> V {
    from_limbs(pe, number < 0, &[number.unsigned_abs()])
}

#[cold]
#[inline(never)]
pub unsafe fn low_bits(a: V) -> i64 {
    let a = Number::of(a);
    let low = a.limbs()[0] as i64;
    if a.negative { low.wrapping_neg() } else { low }
}

#[cold]
#[inline(never)]
pub unsafe fn compare(a: V, b: V) -> i64 {
    let (a, b) = (Number::of(a), Number::of(b));
    match (a.negative, b.negative) {
        (false, false) => kernel::compare(a.limbs(), b.limbs()) as i64,
        (true, true) => kernel::compare(b.limbs(), a.limbs()) as i64,
        (false, true) => 1,
        (true, false) => -1,
    }
}

#[inline(never)]
pub unsafe fn absolute(pe: *mut Pe, a: V) -> V {
    let number = Number::of(a);
    if number.negative { from_limbs(pe, false, number.limbs()) } else { a }
}

#[cold]
#[inline(never)]
pub unsafe fn add(pe: *mut Pe, a: V, b: V) -> V {
    if a == immediate(0) { b } else { add_or_subtract(pe, a, b, false) }
}

#[cold]
#[inline(never)]
pub unsafe fn subtract(pe: *mut Pe, a: V, b: V) -> V {
    add_or_subtract(pe, a, b, true)
}

unsafe fn add_or_subtract(pe: *mut Pe, a: V, b: V, subtracts: bool) -> V {
    if b == immediate(0) {
        return a;
    }
    let (a, b) = (Number::of(a), Number::of(b));
    let (x, y, b_negative) = (a.limbs(), b.limbs(), b.negative != subtracts);
    if a.negative == b_negative {
        let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
        sum(pe, long, short).finish(a.negative)
    } else if kernel::compare(x, y).is_ge() {
        difference(pe, x, y).finish(a.negative)
    } else {
        difference(pe, y, x).finish(b_negative)
    }
}

#[inline(always)]
unsafe fn sum(pe: *mut Pe, long: &[u64], short: &[u64]) -> Draft {
    let mut draft = Draft::new(pe, long.len() + 1);
    let (lower, upper) = draft.limbs().split_at_mut(short.len());
    let carry = kernel::add(lower, &long[..short.len()], short);
    copy_padded(upper, &long[short.len()..]);
    kernel::carry_into(upper, carry.into());
    draft
}

#[inline(always)]
unsafe fn difference(pe: *mut Pe, greater: &[u64], lesser: &[u64]) -> Draft {
    let mut draft = Draft::new(pe, greater.len());
    let (lower, upper) = draft.limbs().split_at_mut(lesser.len());
    let borrow = kernel::subtract(lower, &greater[..lesser.len()], lesser);
    if !upper.is_empty() {
        upper.copy_from_slice(&greater[lesser.len()..]);
        kernel::borrow_from(upper, borrow);
    }
    draft
}

/// Copies limbs into a place that is one longer, with a leading zero.
#[inline(always)]
fn copy_padded(place: &mut [u64], limbs: &[u64]) {
    place[limbs.len()] = 0;
    match *limbs {
        [] => {}
        [limb] => place[0] = limb,
        _ => place[..limbs.len()].copy_from_slice(limbs),
    }
}

#[cold]
#[inline(never)]
pub unsafe fn multiply(pe: *mut Pe, a: V, b: V) -> V {
    if a == immediate(1) || b == immediate(0) {
        return b;
    }
    if b == immediate(1) || a == immediate(0) {
        return a;
    }
    let (a, b) = (Number::of(a), Number::of(b));
    let (x, y) = (a.limbs(), b.limbs());
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    let mut product = Draft::new(pe, x.len() + y.len());
    multiply::multiply(product.limbs(), long, short);
    product.finish(a.negative != b.negative)
}

/// Which results of a division are used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Quotient,
    Remainder,
    Both,
}

/// Divides towards zero. If the quotient alone is wanted, the remainder only tells whether it is zero, and its sign.
#[inline(always)]
unsafe fn truncated(pe: *mut Pe, dividend: V, divisor: V, wanted: Wanted) -> (V, V) {
    let (a, b) = (Number::of(dividend), Number::of(divisor));
    let (x, y, negative) = (a.limbs(), b.limbs(), a.negative != b.negative);
    let double_limb = |limbs: &[u64]| join(limbs.get(1).copied().unwrap_or(0), limbs[0]);
    if x.len() < y.len() {
        (immediate(0), dividend)
    } else if divisor == immediate(1) {
        (dividend, immediate(0))
    } else if let Some(bits) = b.as_power_of_two() {
        let whole = if wanted == Wanted::Remainder { immediate(0) } else { high_part(pe, x, bits).finish(negative) };
        (whole, low_part(pe, x, bits).finish(a.negative))
    } else if x.len() <= 2 {
        let (x, y) = (double_limb(x), double_limb(y));
        let quotient = x / y;
        let whole = if wanted == Wanted::Remainder { immediate(0) } else { from_double_limb(pe, negative, quotient) };
        (whole, from_double_limb(pe, a.negative, x - quotient * y))
    } else if let [limb] = *y {
        if wanted == Wanted::Remainder {
            return (immediate(0), from_limbs(pe, a.negative, &[remainder_by_limb(x, limb)]));
        }
        let mut quotient = Draft::new(pe, x.len());
        let digits = quotient.limbs();
        let remainder = divide_by_limb(x, limb, |index, digit| digits[index] = digit);
        (quotient.finish(negative), from_limbs(pe, a.negative, &[remainder]))
    } else if wanted == Wanted::Quotient
        && let Some(quotient) = divide::short_quotient(x, y)
    {
        (from_limbs(pe, negative, &quotient), immediate(if a.negative { -1 } else { 1 }))
    } else {
        let (mut quotient, mut rest) = (Draft::new(pe, x.len() - y.len() + 1), Draft::new(pe, x.len() + 1));
        copy_padded(rest.limbs(), x);
        divide::divide(quotient.limbs(), rest.limbs(), y);
        (quotient.finish(negative), rest.finish(a.negative))
    }
}

#[inline(always)]
unsafe fn floored(pe: *mut Pe, dividend: V, divisor: V, wanted: Wanted) -> (V, V) {
    let (mut quotient, mut remainder) = truncated(pe, dividend, divisor, wanted);
    if remainder != immediate(0) && Number::of(remainder).negative != Number::of(divisor).negative {
        quotient = super::integer_sub(pe, quotient, immediate(1));
        if wanted != Wanted::Quotient {
            remainder = super::integer_add(pe, remainder, divisor);
        }
    }
    (quotient, remainder)
}

#[cold]
#[inline(never)]
pub unsafe fn truncated_quotient(pe: *mut Pe, a: V, b: V) -> V {
    truncated(pe, a, b, Wanted::Quotient).0
}

#[cold]
#[inline(never)]
pub unsafe fn truncated_remainder(pe: *mut Pe, a: V, b: V) -> V {
    truncated(pe, a, b, Wanted::Remainder).1
}

#[cold]
#[inline(never)]
pub unsafe fn floored_quotient(pe: *mut Pe, a: V, b: V) -> V {
    floored(pe, a, b, Wanted::Quotient).0
}

#[cold]
#[inline(never)]
pub unsafe fn floored_remainder(pe: *mut Pe, a: V, b: V) -> V {
    floored(pe, a, b, Wanted::Remainder).1
}

pub unsafe fn integer_quot_rem(pe: *mut Pe, a: V, b: V) -> V {
    let (quotient, remainder) = truncated(pe, a, b, Wanted::Both);
    pair(pe, quotient, remainder)
}

pub unsafe fn integer_div_mod(pe: *mut Pe, a: V, b: V) -> V {
    let (quotient, remainder) = floored(pe, a, b, Wanted::Both);
    pair(pe, quotient, remainder)
}

#[inline(never)]
pub unsafe fn integer_quotient_is_short(a: V, b: V) -> i64 {
    /// With a shorter divisor, a suspension for the remainder would cost more than the remainder.
    const LONG_DIVISOR: usize = 32;
    let (dividend, divisor) = (Number::of(a).limbs().len(), Number::of(b).limbs().len());
    (divisor >= LONG_DIVISOR && dividend <= divisor + 1) as i64
}

pub unsafe fn integer_gcd(pe: *mut Pe, a: V, b: V) -> V {
    let (x, y) = (Number::of(a), Number::of(b));
    match (x.limbs(), y.limbs()) {
        ([], _) => absolute(pe, b),
        (_, []) => absolute(pe, a),
        (&[first], &[second]) => from_limbs(pe, false, &[gcd(first, second)]),
        _ if x.as_power_of_two().or(y.as_power_of_two()).is_some() => {
            integer_shift_left(pe, immediate(1), x.trailing_zeros().min(y.trailing_zeros()) as i64)
        }
        (long, &[limb]) | (&[limb], long) => from_limbs(pe, false, &[gcd(remainder_by_limb(long, limb), limb)]),
        _ => {
            let (x_twos, y_twos) = (x.trailing_zeros(), y.trailing_zeros());
            let odd_part = super::gcd::gcd(x.magnitude() >> x_twos, y.magnitude() >> y_twos);
            from_limbs(pe, false, (odd_part << x_twos.min(y_twos)).as_words())
        }
    }
}

pub unsafe fn integer_power(pe: *mut Pe, base: V, exponent: i64) -> V {
    let base = Number::of(base);
    crate::abi::require_room(pe, base.bit_length().saturating_sub(1).saturating_mul(exponent as usize) / 64);
    from_signed(pe, &base.signed().pow(exponent as usize))
}
