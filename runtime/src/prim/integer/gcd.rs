//! The greatest common divisor of large magnitudes, in about the time of `log n` multiplications.
//!
//! `dashu` has only Lehmer's method, which is quadratic. This is the half-gcd method, in Möller's form.
//!
//! # Note: half-gcd
//! Euclid's first quotients depend only on the top bits of the two numbers. So they are found from those bits alone, by
//! recursion, gathered in a matrix, and applied to the whole numbers with a few multiplications.
//!
//! A *step* takes from the larger number as many times the smaller as leaves it at least `2^floor`. For numbers of `n`
//! bits, [`halve`] makes steps with a floor of `n/2 + 1` until none is left. Its matrix then has entries below
//! `2^(floor - 1)`, less than half of either result. So if the numbers were the tops of longer ones, with `p` bits cut
//! off, those bits change each result by less than half: the same steps leave the longer ones at least `2^(p + n/2)`.
//! No step ever has to be taken back.

use super::divide::div_rem;
use super::kernel::{self, ANY};
use super::multiply::product;
use super::number::trimmed;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

/// Up to this many bits, Lehmer's method is the faster.
const LEHMER_BITS: usize = 64 * 2500;
/// Up to this many bits, `halve` takes two limbs at a time from the top, and does not recurse.
const FLAT_BITS: usize = 64 * 200;

type Pair = [UBig; 2];

/// A product of steps, by rows: `before = matrix × after`. Its determinant is 1, so it keeps the common divisors.
type Matrix<Entry = UBig> = [[Entry; 2]; 2];

/// Neither number may be zero.
pub fn gcd(a: UBig, b: UBig) -> UBig {
    let mut pair = [a, b];
    loop {
        pair.sort();
        let [smaller, larger] = pair;
        if smaller.bit_len() <= LEHMER_BITS && larger.bit_len() <= 2 * LEHMER_BITS {
            return larger.gcd(smaller);
        }
        let remainder = div_rem(&larger, &smaller).1;
        if remainder.is_zero() {
            return smaller;
        }
        pair = [smaller, remainder];
        if bits(&pair) > LEHMER_BITS {
            // Any part of the top would do, and a third is quickest.
            let cut = bits(&pair) / 3 * 2;
            reduce_by_top(&mut pair, cut);
        }
    }
}

fn bits(pair: &Pair) -> usize {
    pair[0].bit_len().max(pair[1].bit_len())
}

/// Makes the steps that take a pair to about half its length. `None` if there is no step to make.
fn halve(pair: &mut Pair) -> Option<Matrix> {
    let length = bits(pair);
    let floor = length / 2 + 1;
    if pair.iter().any(|number| number.bit_len() <= floor) {
        return None;
    }
    let mut matrix: Option<Matrix> = None;
    loop {
        // With fewer bits cut off than the second bound, the steps for the top might go below the floor.
        let top = if length <= FLAT_BITS { 128 } else { length / 2 };
        let cut = bits(pair).saturating_sub(top).max(2 * floor - bits(pair));
        let steps = if bits(pair) - cut <= 128 { reduce_by_words(pair, cut) } else { reduce_by_top(pair, cut) };
        let Some(steps) = steps.or_else(|| step(pair, floor)) else { return matrix };
        matrix = Some(match matrix {
            Some(earlier) => compose(&earlier, &steps),
            None => steps,
        });
    }
}

/// Makes the steps that halve what the pair has above its lowest `cut` bits.
fn reduce_by_top(pair: &mut Pair, cut: usize) -> Option<Matrix> {
    let mut tops = [&pair[0] >> cut, &pair[1] >> cut];
    let matrix = halve(&mut tops)?;
    for number in pair.iter_mut() {
        number.clear_high_bits(cut);
    }
    // The inverse of [[p, q], [r, s]] is [[s, -q], [-r, p]]. The tops have had it applied already.
    let ([[p, q], [r, s]], [a, b], [top_a, top_b]) = (&matrix, &*pair, tops);
    *pair = [(top_a << cut) + product(s, a) - product(q, b), (top_b << cut) + product(p, b) - product(r, a)];
    Some(matrix)
}

/// The same for tops that fit in two limbs.
fn reduce_by_words(pair: &mut Pair, cut: usize) -> Option<Matrix> {
    let matrix = halve_words([top_words(&pair[0], cut), top_words(&pair[1], cut)])?;
    let ([[p, q], [r, s]], [a, b]) = (matrix, &*pair);
    *pair = [combine(s, a, kernel::subtract_scaled::<ANY>, q, b), combine(p, b, kernel::subtract_scaled::<ANY>, r, a)];
    Some(matrix.map(|row| row.map(UBig::from)))
}

/// A number without its lowest `cut` bits, which must leave at most two limbs.
fn top_words(number: &UBig, cut: usize) -> u128 {
    let limb = |index: usize| u128::from(number.as_words().get(cut / 64 + index).copied().unwrap_or(0));
    (limb(1) << 64 | limb(0)) >> (cut % 64) | limb(2) << 64 << (64 - cut % 64)
}

/// [`halve`] for numbers of two limbs, whose matrix has entries of one.
fn halve_words([mut a, mut b]: [u128; 2]) -> Option<Matrix<u64>> {
    let least = 1 << ((128 - (a | b).leading_zeros()) / 2 + 1);
    if a < least || b < least || a.abs_diff(b) < least {
        return None;
    }
    let [[mut p, mut q], [mut r, mut s]] = [[1, 0], [0, 1]];
    while a.abs_diff(b) >= least {
        if a > b {
            let times = (a - least) / b;
            a -= times * b;
            q += times as u64 * p;
            s += times as u64 * r;
        } else {
            let times = (b - least) / a;
            b -= times * a;
            p += times as u64 * q;
            r += times as u64 * s;
        }
    }
    Some([[p, q], [r, s]])
}

/// Makes one step by division, for a quotient that the tops cannot find.
fn step(pair: &mut Pair, floor: usize) -> Option<Matrix> {
    let (larger, smaller) = if pair[0] > pair[1] { (0, 1) } else { (1, 0) };
    let least = UBig::ONE << floor;
    let (times, rest) = div_rem(&(&pair[larger] - &least), &pair[smaller]);
    if times.is_zero() {
        return None;
    }
    pair[larger] = rest + least;
    let mut matrix = [[UBig::ONE, UBig::ZERO], [UBig::ZERO, UBig::ONE]];
    matrix[larger][smaller] = times;
    Some(matrix)
}

fn compose(first: &Matrix, second: &Matrix) -> Matrix {
    let entry = |[x, y]: &[UBig; 2], column: usize| match (second[0][column].as_words(), second[1][column].as_words()) {
        (&[above], &[below]) => combine(above, x, kernel::add_scaled::<ANY>, below, y),
        _ => product(x, &second[0][column]) + product(y, &second[1][column]),
    };
    first.each_ref().map(|row| [entry(row, 0), entry(row, 1)])
}

/// `x × a ± y × b`, which must not be negative. `accumulate` is the kernel that adds or subtracts.
fn combine(x: u64, a: &UBig, accumulate: impl Fn(&mut [u64], &[u64], u64) -> u64, y: u64, b: &UBig) -> UBig {
    // With two spare limbs, nothing is carried out of the top.
    let (a, b) = (a.as_words(), b.as_words());
    let length = a.len().max(b.len()) + 2;
    let mut limbs = vec![0; 2 * length];
    let (result, padded_b) = limbs.split_at_mut(length);
    padded_b[..b.len()].copy_from_slice(b);
    result[a.len()] = kernel::scale::<ANY>(&mut result[..a.len()], a, x);
    let carry = accumulate(result, padded_b, y);
    debug_assert_eq!(carry, 0);
    UBig::from_words(trimmed(result))
}
