//! Machine words. `Word` and the sized types are held as `i64` too.

use super::plain;
use std::hint::assert_unchecked;

plain! {
    int_add(a: i64, b: i64) -> i64 = a.wrapping_add(b);
    int_sub(a: i64, b: i64) -> i64 = a.wrapping_sub(b);
    int_mul(a: i64, b: i64) -> i64 = a.wrapping_mul(b);
    int_negate(a: i64) -> i64 = a.wrapping_neg();
    int_eq(a: i64, b: i64) -> i64 = (a == b) as i64;
    ends_strip(counter: i64, end: i64) -> i64 = (counter == end) as i64;
    int_ne(a: i64, b: i64) -> i64 = (a != b) as i64;
    int_lt(a: i64, b: i64) -> i64 = (a < b) as i64;
    int_le(a: i64, b: i64) -> i64 = (a <= b) as i64;
    word_lt(a: i64, b: i64) -> i64 = ((a as u64) < b as u64) as i64;
    int_and(a: i64, b: i64) -> i64 = a & b;
    int_or(a: i64, b: i64) -> i64 = a | b;
    int_xor(a: i64, b: i64) -> i64 = a ^ b;
    int_shift_left(a: i64, count: i64) -> i64 = a.wrapping_shl(count as u32);
    int_shift_right(a: i64, count: i64) -> i64 = a.wrapping_shr(count as u32);
    word_shift_right(a: i64, count: i64) -> i64 = (a as u64).wrapping_shr(count as u32) as i64;
    int_pop_count(a: i64) -> i64 = a.count_ones() as i64;
    int_leading_zeros(a: i64) -> i64 = a.leading_zeros() as i64;
    int_trailing_zeros(a: i64) -> i64 = a.trailing_zeros() as i64;
    word_swap_bytes(a: i64) -> i64 = a.swap_bytes();
    word_reverse_bits(a: i64) -> i64 = a.reverse_bits();
    int_narrow8(a: i64) -> i64 = a as i8 as i64;
    int_narrow16(a: i64) -> i64 = a as i16 as i64;
    int_narrow32(a: i64) -> i64 = a as i32 as i64;
}

#[inline(always)]
pub unsafe fn int_quot(a: i64, b: i64) -> i64 {
    assert_unchecked(b != 0);
    a.wrapping_div(b)
}

#[inline(always)]
pub unsafe fn int_rem(a: i64, b: i64) -> i64 {
    assert_unchecked(b != 0);
    a.wrapping_rem(b)
}

// With a positive divisor, flooring is Euclid's division, which LLVM reduces well for constants.
#[inline(always)]
pub fn int_div(a: i64, b: i64) -> i64 {
    if b > 0 { a.div_euclid(b) } else { floor_by_negative(a, b).0 }
}

#[inline(always)]
pub fn int_mod(a: i64, b: i64) -> i64 {
    if b > 0 { a.rem_euclid(b) } else { floor_by_negative(a, b).1 }
}

#[cold]
#[inline(never)]
fn floor_by_negative(a: i64, b: i64) -> (i64, i64) {
    let (quotient, remainder) = (a.wrapping_div(b), a.wrapping_rem(b));
    if remainder > 0 { (quotient - 1, remainder + b) } else { (quotient, remainder) }
}

#[inline(always)]
pub unsafe fn word_quot(a: i64, b: i64) -> i64 {
    assert_unchecked(b != 0);
    (a as u64 / b as u64) as i64
}

#[inline(always)]
pub unsafe fn word_rem(a: i64, b: i64) -> i64 {
    assert_unchecked(b != 0);
    (a as u64 % b as u64) as i64
}

pub fn int_gcd(a: i64, b: i64) -> i64 {
    gcd(a.unsigned_abs(), b.unsigned_abs()) as i64
}

/// Stein's algorithm, after one division that evens out the sizes.
pub(super) fn gcd(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b));
    if a == 0 {
        return b;
    }
    b %= a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b {
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b) >> zeros);
    }
    a << twos
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flooring_follows_the_divisor() {
        let cases = [(7, 2, 3, 1), (-7, 2, -4, 1), (7, -2, -4, -1), (-7, -2, 3, -1), (i64::MIN, -1, i64::MIN, 0)];
        for (a, b, quotient, remainder) in cases {
            assert_eq!((int_div(a, b), int_mod(a, b)), (quotient, remainder));
        }
    }

    #[test]
    fn gcd_ignores_signs_and_zeros() {
        assert_eq!([int_gcd(0, 0), int_gcd(0, -5), int_gcd(-84, 360), int_gcd(1 << 40, 3 << 20)], [0, 5, 12, 1 << 20]);
    }
}
