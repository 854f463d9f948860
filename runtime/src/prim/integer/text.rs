//! `Integer` to and from digits.

use super::divide::{divide, divide_by_limb};
use super::multiply::multiply;
use super::number::{Number, from_limbs, trimmed};
use crate::abi::{Pe, Sp, V, immediate, immediate_value, is_immediate};
use crate::prim::show_int;
use crate::prim::string::{prepend, prepend_bytes, to_os};
use dashu_int::UBig;

pub unsafe fn digits_to_integer(pe: *mut Pe, sp: Sp, base: i64, digits: V) -> V {
    let digits = to_os(pe, sp, digits);
    let number = UBig::from_str_radix(&digits.to_string_lossy(), base as u32).unwrap_or_default();
    from_limbs(pe, false, number.as_words())
}

pub unsafe fn show_integer(pe: *mut Pe, a: V, rest: V) -> V {
    if is_immediate(a) {
        return show_int(pe, immediate_value(a), rest);
    }
    let number = Number::of(a);
    let digits = prepend_digits(pe, number.limbs(), 0, &powers_below(number.limbs()), rest);
    if number.negative { prepend_bytes(pe, b"-", digits) } else { digits }
}

/// The largest power of ten in a limb.
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);
const GROUP_DIGITS: usize = 19;
/// Up to this many limbs, dividing by `GROUP` again and again is quicker than halving.
const FEW_LIMBS: usize = 16;

/// `GROUP`, its square, the square of that, and so on as far as halving this magnitude needs.
fn powers_below(magnitude: &[u64]) -> Vec<Vec<u64>> {
    let mut powers = if magnitude.len() > FEW_LIMBS { vec![vec![GROUP]] } else { Vec::new() };
    while let Some(last) = powers.last().filter(|last| 3 * last.len() < magnitude.len()) {
        let mut square = vec![0; 2 * last.len()];
        multiply(&mut square, last, last);
        square.truncate(trimmed(&square).len());
        powers.push(square);
    }
    powers
}

/// Puts a magnitude's digits in front of a string, with leading zeros up to a width.
unsafe fn prepend_digits(pe: *mut Pe, magnitude: &[u64], width: usize, powers: &[Vec<u64>], mut rest: V) -> V {
    let magnitude = trimmed(magnitude);
    if magnitude.len() > FEW_LIMBS {
        let level = powers.partition_point(|power| 3 * power.len() <= 2 * magnitude.len()) - 1;
        let (power, low_width) = (&powers[level], GROUP_DIGITS << level);
        let (mut high, mut low) = (vec![0; magnitude.len() + 1 - power.len()], [magnitude, &[0]].concat());
        divide(&mut high, &mut low, power);
        let rest = prepend_digits(pe, &low, low_width, powers, rest);
        return prepend_digits(pe, &high, width.saturating_sub(low_width), powers, rest);
    }
    let mut text = [b'0'; (FEW_LIMBS + 1) * GROUP_DIGITS];
    let (mut left, mut length) = ([0; FEW_LIMBS], magnitude.len());
    left[..length].copy_from_slice(magnitude);
    let mut start = text.len();
    for end in (1..=text.len()).rev().step_by(GROUP_DIGITS) {
        if length == 0 {
            break;
        }
        let mut group = divide_by_limb(&{ left }[..length], GROUP, |index, limb| left[index] = limb);
        (start, length) = (end, trimmed(&left[..length]).len());
        while group > 0 {
            start -= 1;
            (text[start], group) = (b'0' + (group % 10) as u8, group / 10);
        }
    }
    rest = prepend_bytes(pe, &text[start..], rest);
    prepend(pe, std::iter::repeat_n(immediate(b'0'.into()), width.saturating_sub(text.len() - start)), rest)
}
