//! Products of magnitudes: row by row, then by Karatsuba's method, and for huge ones by `dashu`.

use super::kernel;
use super::number::trimmed;
use dashu_int::UBig;

/// From this many limbs in the shorter factor, splitting pays.
const SPLIT_LIMBS: usize = 28;
/// From this many, `dashu`'s Fourier transform beats our faster inner loops.
const HUGE_LIMBS: usize = 2500;

/// `product = long × short`. It has the length of both together, and `short` is not empty.
#[inline]
pub fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    if short.len() < SPLIT_LIMBS {
        by_rows(product, long, short);
    } else if short.len() < HUGE_LIMBS {
        // Each level takes twice its longer factor and a little, and the levels halve.
        split(product, long, short, &mut vec![0; 4 * long.len().min(2 * short.len()) + 128]);
    } else {
        store(product, &(UBig::from_words(long) * UBig::from_words(short)));
    }
}

/// [`multiply`] for `dashu`'s numbers.
pub fn product(a: &UBig, b: &UBig) -> UBig {
    let (x, y) = (a.as_words(), b.as_words());
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    if !(2..HUGE_LIMBS).contains(&short.len()) {
        return a * b;
    }
    let mut limbs = vec![0; x.len() + y.len()];
    multiply(&mut limbs, long, short);
    UBig::from_words(&limbs)
}

/// Writes a number in a place that is long enough, with leading zeros.
pub fn store(place: &mut [u64], number: &UBig) {
    let (used, unused) = place.split_at_mut(number.as_words().len());
    used.copy_from_slice(number.as_words());
    unused.fill(0);
}

#[inline]
fn by_rows(product: &mut [u64], long: &[u64], short: &[u64]) {
    // Karatsuba's method ends in rows of 14 to 27 limbs, so those too are worth unrolling.
    kernel::with_width!(
        long.len(), rows(product, long, short),
        2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27
    )
}

#[inline(never)]
fn rows<const WIDTH: usize>(product: &mut [u64], long: &[u64], short: &[u64]) {
    let width = if WIDTH == kernel::ANY { long.len() } else { WIDTH };
    product[width] = kernel::scale::<WIDTH>(&mut product[..width], long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        product[row + width] = kernel::add_scaled::<WIDTH>(&mut product[row..row + width], long, factor);
    }
}

fn split(product: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < SPLIT_LIMBS {
        by_rows(product, long, short);
    } else if short.len() <= long.len().div_ceil(2) {
        by_pieces(product, long, short, scratch);
    } else {
        karatsuba(product, long, short, scratch);
    }
}

/// Cuts the longer factor into pieces as long as the shorter.
fn by_pieces(product: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    product.fill(0);
    for (index, piece) in long.chunks(short.len()).enumerate() {
        let (partial, scratch) = scratch.split_at_mut(piece.len() + short.len());
        split(partial, piece, short, scratch);
        accumulate(&mut product[index * short.len()..], partial);
    }
}

/// With halves `a = a1·B + a0` and `b = b1·B + b0`, the middle term is `a0·b0 + a1·b1 − (a0 − a1)(b0 − b1)`.
fn karatsuba(product: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    let half = long.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (long.split_at(half), short.split_at(half));
    let (low, high) = product.split_at_mut(2 * half);
    let (cross, scratch) = scratch.split_at_mut(2 * half);

    let (a_gap, b_gap) = low.split_at_mut(half);
    let cross_is_negative = distance(a_gap, a0, a1) != distance(b_gap, b0, b1);
    split(cross, a_gap, b_gap, scratch);
    split(low, a0, b0, scratch);
    split(high, a1, b1, scratch);

    let middle = &mut scratch[..2 * half + 1];
    let (body, top) = middle.split_at_mut(2 * half);
    let overflow = if cross_is_negative {
        u64::from(kernel::add(body, low, cross))
    } else {
        u64::from(kernel::subtract(body, low, cross)).wrapping_neg()
    };
    top[0] = overflow.wrapping_add(accumulate(body, high).into());
    accumulate(&mut product[half..], trimmed(middle));
}

/// `gap = |long − short|`. Returns whether the difference is negative.
fn distance(gap: &mut [u64], long: &[u64], short: &[u64]) -> bool {
    let (lower, upper) = gap.split_at_mut(short.len());
    let (long_lower, long_upper) = long.split_at(short.len());
    upper.copy_from_slice(long_upper);
    let negative = trimmed(long_upper).is_empty() && kernel::compare(long_lower, short).is_lt();
    if negative {
        kernel::subtract(lower, short, long_lower);
    } else {
        kernel::borrow_from(upper, kernel::subtract(lower, long_lower, short));
    }
    negative
}

/// Adds a number that may be shorter. Returns the carry.
pub fn accumulate(sum: &mut [u64], addend: &[u64]) -> bool {
    let (lower, upper) = sum.split_at_mut(addend.len());
    kernel::carry_into(upper, kernel::add_to(lower, addend).into())
}
