//! Division of huge magnitudes, by multiplying with a reciprocal that Newton's iteration finds.
//!
//! Recursive division costs a multiplication for each level of its recursion. This costs about four, at any size.

use super::multiply::product;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

/// Extra bits of precision, which keep every estimate within a few units.
const GUARD_BITS: usize = 32;
/// A reciprocal of up to this many bits is found by plain division.
const PLAIN_BITS: usize = 64 * 500;

/// As `divide::divide`. The quotient is found in blocks from the top, each estimated and then corrected.
pub fn divide(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let width = divisor.len();
    // Two blocks need a reciprocal of only half the precision.
    let blocks = quotient.len().div_ceil(width).max(if 3 * quotient.len() > width { 2 } else { 1 });
    let block = quotient.len().div_ceil(blocks);
    let divisor = UBig::from_words(divisor);
    let (length, precision) = (divisor.bit_len(), 64 * block + GUARD_BITS);
    let inverse = reciprocal(&(&divisor << precision >> length));

    for (index, digits) in quotient.chunks_mut(block).enumerate().rev() {
        let window = &mut rest[index * block..][..digits.len() + width];
        let mut dividend = UBig::from_words(window);
        let mut estimate = product(&(&dividend >> (length - GUARD_BITS)), &inverse) >> (precision + GUARD_BITS);
        let taken = product(&estimate, &divisor);
        while dividend < taken {
            dividend += &divisor;
            estimate -= 1_u8;
        }
        let mut remainder = dividend - taken;
        while remainder >= divisor {
            remainder -= &divisor;
            estimate += 1_u8;
        }
        super::multiply::store(digits, &estimate);
        super::multiply::store(window, &remainder);
    }
}

/// `2^(2n) / number` to within a few units, for a number of `n` bits.
fn reciprocal(number: &UBig) -> UBig {
    let length = number.bit_len();
    if length <= PLAIN_BITS {
        return (UBig::ONE << (2 * length)) / number;
    }
    // If x is 1/number with the relative error e, then x + x·e has only the error e².
    let half = length / 2 + GUARD_BITS;
    let rough = reciprocal(&(number >> (length - half)));
    let error = (IBig::ONE << (length + half)) - IBig::from(product(number, &rough));
    let is_too_large = error.sign() == Sign::Negative;
    let correction = product(&rough, &(error.unsigned_abs() >> (half - GUARD_BITS))) >> (half + GUARD_BITS);
    let scaled = rough << (length - half);
    if is_too_large { scaled - correction } else { scaled + correction }
}
