//! An `Integer` as an endless two's complement string of bits.

use super::number::{Draft, Number};
use super::{both_small, integer_to_int, kernel};
use crate::abi::{Pe, V, immediate, immediate_value, is_immediate};

#[inline(always)]
pub unsafe fn integer_and(pe: *mut Pe, a: V, b: V) -> V {
    if both_small(a, b) { a & b } else { big_and(pe, a, b) }
}

#[inline(always)]
pub unsafe fn integer_or(pe: *mut Pe, a: V, b: V) -> V {
    if both_small(a, b) { a | b } else { bitwise(pe, a, b, usize::MAX, |a, b| a | b) }
}

#[inline(always)]
pub unsafe fn integer_xor(pe: *mut Pe, a: V, b: V) -> V {
    if both_small(a, b) { a ^ b | 1 } else { bitwise(pe, a, b, usize::MAX, |a, b| a ^ b) }
}

#[cold]
#[inline(never)]
unsafe fn big_and(pe: *mut Pe, a: V, b: V) -> V {
    let is_small_mask = |v| is_immediate(v) && immediate_value(v) >= 0;
    if is_small_mask(a) || is_small_mask(b) {
        return immediate(integer_to_int(a) & integer_to_int(b));
    }
    // The result is no longer than an operand that is not negative.
    let bound = |number: Number| if number.negative { usize::MAX } else { number.limbs().len() };
    bitwise(pe, a, b, bound(Number::of(a)).min(bound(Number::of(b))), |a, b| a & b)
}

/// Combines two numbers limb by limb, with a commutative operation. The result has at most `bound` limbs.
#[cold]
#[inline(never)]
unsafe fn bitwise(pe: *mut Pe, a: V, b: V, bound: usize, operation: impl Fn(u64, u64) -> u64) -> V {
    let (a, b) = (Number::of(a), Number::of(b));
    let (long, short) = if a.limbs().len() >= b.limbs().len() { (&a, &b) } else { (&b, &a) };
    let sign_limb = |number: &Number| u64::from(number.negative).wrapping_neg();
    let mut draft = Draft::new(pe, (long.limbs().len() + 1).min(bound));
    let limbs = draft.limbs();

    let copied = long.limbs().len().min(bound);
    limbs[..copied].copy_from_slice(&long.limbs()[..copied]);
    if let Some(top) = limbs.get_mut(copied) {
        *top = 0;
    }
    if long.negative {
        negate(limbs);
    }
    // In two's complement, the limbs of a negative number are zeros, then one that is negated, then complements.
    let (lower, upper) = limbs.split_at_mut(short.limbs().len().min(bound));
    let negated = if short.negative { (short.trailing_zeros() / 64 + 1).min(lower.len()) } else { 0 };
    for (limb, other) in lower[..negated].iter_mut().zip(short.limbs()) {
        *limb = operation(*limb, other.wrapping_neg());
    }
    let sign = sign_limb(short);
    for (limb, other) in lower[negated..].iter_mut().zip(&short.limbs()[negated..]) {
        *limb = operation(*limb, other ^ sign);
    }
    for limb in upper {
        *limb = operation(*limb, sign);
    }

    let negative = operation(sign_limb(long), sign) != 0;
    if negative {
        negate(limbs);
    }
    draft.finish(negative)
}

/// Turns a magnitude into the two's complement of its negation, or back.
fn negate(limbs: &mut [u64]) {
    for limb in limbs.iter_mut() {
        *limb = !*limb;
    }
    kernel::carry_into(limbs, 1);
}

pub unsafe fn integer_shift_left(pe: *mut Pe, a: V, count: i64) -> V {
    let number = Number::of(a);
    if a == immediate(0) || number.bit_length() + count as usize <= 62 {
        return immediate(immediate_value(a).wrapping_shl(count as u32));
    }
    let (limbs, zeros) = (number.limbs(), count as usize / 64);
    let mut draft = Draft::new(pe, zeros + limbs.len() + 1);
    let (lower, upper) = draft.limbs().split_at_mut(zeros);
    lower.fill(0);
    upper[limbs.len()] = kernel::scale::<{ kernel::ANY }>(&mut upper[..limbs.len()], limbs, 1 << (count % 64));
    draft.finish(number.negative)
}

#[inline(always)]
pub unsafe fn integer_shift_right(pe: *mut Pe, a: V, count: i64) -> V {
    if is_immediate(a) { (a as i64 >> count.min(63)) as V | 1 } else { big_shift_right(pe, a, count as usize) }
}

#[cold]
#[inline(never)]
unsafe fn big_shift_right(pe: *mut Pe, a: V, count: usize) -> V {
    let number = Number::of(a);
    if count >= number.bit_length() {
        return immediate(-i64::from(number.negative));
    }
    let mut draft = high_part(pe, number.limbs(), count);
    if number.negative && number.trailing_zeros() < count {
        kernel::carry_into(draft.limbs(), 1);
    }
    draft.finish(number.negative)
}

/// A magnitude without so many low bits, which must leave a limb. It has a leading zero.
#[inline]
pub(super) unsafe fn high_part(pe: *mut Pe, magnitude: &[u64], count: usize) -> Draft {
    let (kept, bits) = (&magnitude[count / 64..], count % 64);
    let mut draft = Draft::new(pe, kept.len() + 1);
    let limbs = draft.limbs();
    for (limb, source) in limbs.iter_mut().zip(kept.windows(2)) {
        *limb = source[0] >> bits | source[1] << 1 << (63 - bits);
    }
    limbs[kept.len() - 1..].copy_from_slice(&[kept[kept.len() - 1] >> bits, 0]);
    draft
}

/// The bits that [`high_part`] drops.
#[inline]
pub(super) unsafe fn low_part(pe: *mut Pe, magnitude: &[u64], count: usize) -> Draft {
    let mut draft = Draft::new(pe, count / 64 + 1);
    let limbs = draft.limbs();
    limbs.copy_from_slice(&magnitude[..=count / 64]);
    limbs[count / 64] &= (1 << (count % 64)) - 1;
    draft
}

pub unsafe fn integer_test_bit(a: V, position: i64) -> i64 {
    let number = Number::of(a);
    let (limbs, index) = (number.limbs(), position as usize / 64);
    let limb = match limbs.get(index) {
        None => return number.negative.into(),
        Some(&limb) if !number.negative => limb,
        Some(&limb) if limbs[..index].iter().all(|&lower| lower == 0) => limb.wrapping_neg(),
        Some(&limb) => !limb,
    };
    (limb >> (position % 64) & 1) as i64
}

pub unsafe fn integer_pop_count(a: V) -> i64 {
    Number::of(a).limbs().iter().map(|limb| i64::from(limb.count_ones())).sum()
}
