//! Division of magnitudes.

use super::multiply::multiply;
use super::number::trimmed;
use super::{kernel, newton};
use dashu_int::UBig;
use dashu_int::ops::DivRem;

/// From this many limbs in both the quotient and the divisor, recursive division pays.
const RECURSIVE_LIMBS: usize = 64;
/// From this many, a reciprocal does, or from a third as many if a long quotient uses it several times.
const NEWTON_LIMBS: usize = 8000;

/// A limb with its top bit set, ready to divide by multiplying: Möller and Granlund's method.
#[derive(Clone, Copy)]
struct Reciprocal {
    divisor: u64,
    inverse: u64,
}

impl Reciprocal {
    #[inline]
    fn new(divisor: u64) -> Reciprocal {
        Reciprocal { divisor, inverse: (join(!divisor, u64::MAX) / u128::from(divisor)) as u64 }
    }

    /// The quotient and remainder of two limbs, of which `high` is below the divisor.
    #[inline(always)]
    fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let estimate = (u128::from(self.inverse) * u128::from(high)).wrapping_add(join(high, low));
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.divisor));
        let (quotient, remainder) = std::hint::select_unpredictable(
            remainder > estimate as u64,
            (quotient.wrapping_sub(1), remainder.wrapping_add(self.divisor)),
            (quotient, remainder),
        );
        if remainder >= self.divisor {
            std::hint::cold_path();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

#[inline(always)]
pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The limb at an index of the number shifted left by less than a limb.
#[inline(always)]
fn shifted_limb(limbs: &[u64], index: usize, shift: u32) -> u64 {
    let lower = if index == 0 { 0 } else { limbs[index - 1] };
    limbs[index] << shift | lower >> 1 >> (63 - shift)
}

/// Gives each limb of the quotient with its index, from the top, and returns the remainder.
#[inline(always)]
pub fn divide_by_limb(dividend: &[u64], divisor: u64, mut emit: impl FnMut(usize, u64)) -> u64 {
    let shift = divisor.leading_zeros();
    let reciprocal = Reciprocal::new(divisor << shift);
    let mut remainder = dividend.last().map_or(0, |&top| (u128::from(top) << shift >> 64) as u64);
    for index in (0..dividend.len()).rev() {
        let digit;
        (digit, remainder) = reciprocal.divide(remainder, shifted_limb(dividend, index, shift));
        emit(index, digit);
    }
    remainder >> shift
}

/// The remainder alone. In a long division each limb waits for the one before. Here a block of limbs is folded at once,
/// by multiplying each with the remainder of its place value, which gives a three-limb number with the same remainder.
#[inline]
pub fn remainder_by_limb(dividend: &[u64], divisor: u64) -> u64 {
    if dividend.len() < 3 * BLOCK {
        divide_by_limb(dividend, divisor, |_, _| ())
    } else if divisor >> 60 == 0 {
        fold_blocks::<false>(dividend, divisor)
    } else {
        fold_blocks::<true>(dividend, divisor)
    }
}

const BLOCK: usize = 8;

/// Only with a large divisor can a block's sum outgrow two limbs.
#[inline(never)]
fn fold_blocks<const MAY_CARRY: bool>(dividend: &[u64], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let reciprocal = Reciprocal::new(divisor << shift);
    let mut place_values = [1 % divisor; BLOCK + 3];
    for place in 1..place_values.len() {
        place_values[place] = reciprocal.divide(place_values[place - 1] << shift, 0).1 >> shift;
    }
    let fold = |block: &[u64], higher: [u64; 3]| {
        let mut sum = 0_u128;
        let mut carries = 0;
        for (limbs, values) in [(block, &place_values[..]), (&higher[..], &place_values[BLOCK..])] {
            for (&limb, &value) in limbs.iter().zip(values) {
                let (total, carried) = sum.overflowing_add(u128::from(limb) * u128::from(value));
                sum = total;
                carries += u64::from(MAY_CARRY && carried);
            }
        }
        [sum as u64, (sum >> 64) as u64, carries]
    };
    let (blocks, top) = dividend.as_chunks::<BLOCK>();
    let mut folded = fold(top, [0; 3]);
    for block in blocks.iter().rev() {
        folded = fold(block, folded);
    }
    divide_by_limb(&folded, divisor, |_, _| ())
}

/// [`divide`] for `dashu`'s numbers.
pub fn div_rem(dividend: &UBig, divisor: &UBig) -> (UBig, UBig) {
    let (x, y) = (dividend.as_words(), divisor.as_words());
    if y.len() < RECURSIVE_LIMBS || x.len() < y.len() {
        return dividend.div_rem(divisor);
    }
    let mut quotient = vec![0; x.len() - y.len() + 1];
    let mut rest = [x, &[0]].concat();
    divide(&mut quotient, &mut rest, y);
    (UBig::from_words(&quotient), UBig::from_words(&rest))
}

/// Divides `rest` in place, leaving the remainder. The divisor has two limbs or more and no leading zero. `rest` is
/// as long as the quotient and the divisor together, and the quotient must fit.
pub fn divide(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let (digits, width) = (quotient.len(), divisor.len());
    if digits.min(width) < RECURSIVE_LIMBS {
        long_division(quotient, rest, divisor);
    } else if digits.min(width) >= NEWTON_LIMBS || (3 * width >= NEWTON_LIMBS && digits >= 3 * width) {
        newton::divide(quotient, rest, divisor);
    } else if digits + 2 >= width {
        let (lower, upper) = quotient.split_at_mut(digits / 2);
        divide(upper, &mut rest[lower.len()..], divisor);
        divide(lower, &mut rest[..lower.len() + width], divisor);
    } else {
        divide_by_top(quotient, rest, divisor);
    }
}

#[inline]
fn long_division(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    kernel::with_width!(divisor.len(), digit_by_digit(quotient, rest, divisor))
}

/// Knuth's algorithm D. Only the limbs that estimate a digit are normalised, so the operands need no shifted copies.
#[inline(never)]
fn digit_by_digit<const WIDTH: usize>(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let width = if WIDTH == kernel::ANY { divisor.len() } else { WIDTH };
    let shift = divisor[width - 1].leading_zeros();
    let (first, second) = (shifted_limb(divisor, width - 1, shift), shifted_limb(divisor, width - 2, shift));
    let reciprocal = Reciprocal::new(first);
    for (place, slot) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[place..=place + width];
        let top = |depth| shifted_limb(window, width - depth, shift);
        let mut digit = u64::MAX;
        if top(0) < first {
            let remainder;
            (digit, remainder) = reciprocal.divide(top(0), top(1));
            digit -= u64::from(u128::from(digit) * u128::from(second) > join(remainder, top(2)));
        }
        if digit != 0 {
            let (body, high) = window.split_at_mut(width);
            let mut negative;
            (high[0], negative) = high[0].overflowing_sub(kernel::subtract_scaled::<WIDTH>(body, divisor, digit));
            while negative {
                digit -= 1;
                negative = !kernel::carry_into(high, kernel::add_to(body, divisor).into());
            }
        }
        *slot = digit;
    }
}

/// Finds a quotient much shorter than the divisor from the top limbs alone, which can only make it one too big, and
/// then accounts for the other limbs with one multiplication.
fn divide_by_top(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let (ignored, top) = divisor.split_at(divisor.len() - quotient.len() - 2);
    if kernel::compare(&rest[rest.len() - top.len()..], top).is_ge() {
        // The estimate would not fit.
        return long_division(quotient, rest, divisor);
    }
    divide(quotient, &mut rest[ignored.len()..], top);
    let mut product = vec![0; quotient.len() + ignored.len()];
    let (long, short) = if quotient.len() >= ignored.len() { (&*quotient, ignored) } else { (ignored, &*quotient) };
    multiply(&mut product, long, short);
    let (lower, upper) = rest.split_at_mut(product.len());
    if kernel::borrow_from(upper, kernel::subtract_from(lower, &product)) {
        kernel::borrow_from(quotient, true);
        super::multiply::accumulate(rest, divisor);
    }
}

/// The limbs of the divisor that `short_quotient` looks at.
const TOP_LIMBS: usize = 4;

/// The quotient in constant time, if it has at most two limbs and the top limbs prove both it and that something
/// remains: they do when their own remainder exceeds it.
pub fn short_quotient(dividend: &[u64], divisor: &[u64]) -> Option<[u64; 2]> {
    let ignored = divisor.len().checked_sub(TOP_LIMBS).filter(|_| dividend.len() <= divisor.len() + 1)?;
    let top = dividend.get(ignored..)?;
    let (mut quotient, mut rest) = ([0; 2], [0; TOP_LIMBS + 2]);
    rest[..top.len()].copy_from_slice(top);
    long_division(&mut quotient, &mut rest, &divisor[ignored..]);
    kernel::compare(trimmed(&rest), trimmed(&quotient)).is_gt().then_some(quotient)
}
