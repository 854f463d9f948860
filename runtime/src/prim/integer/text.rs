//! `Integer` to and from digits.

use super::divide::{divide, divide_by_limb};
use super::multiply::multiply;
use super::number::{Number, from_limbs, trimmed};
use crate::abi::{Pe, Sp, V, bytes, immediate_value, is_immediate, new_bytes};
use crate::prim::show_int;
use crate::prim::string::{NARROW_TEXT, prepend_bytes, to_os, unpack_text};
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
    let magnitude = number.limbs();
    let digits = if magnitude.len() <= FEW_LIMBS {
        let mut text = [b'0'; (FEW_LIMBS + 1) * GROUP_DIGITS];
        let start = write_few_digits(magnitude, &mut text);
        prepend_bytes(pe, &text[start..], rest)
    } else if magnitude.len() < MANY_LIMBS {
        let mut text = vec![b'0'; magnitude.len() * (GROUP_DIGITS + 1)];
        write_digits(magnitude, &powers_below(magnitude), &mut text);
        let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
        prepend_lazily(pe, &text[zeros..], rest)
    } else {
        prepend_lazily(pe, number.magnitude().to_string().as_bytes(), rest)
    };
    if number.negative { prepend_bytes(pe, b"-", digits) } else { digits }
}

/// As a list, a digit takes 24 bytes. So a long text is unpacked as it is read, like a literal.
unsafe fn prepend_lazily(pe: *mut Pe, text: &[u8], rest: V) -> V {
    let object = new_bytes(pe, NARROW_TEXT, text.len());
    bytes(object).copy_from_nonoverlapping(text.as_ptr(), text.len());
    unpack_text(pe, object, rest)
}

/// The largest power of ten in a limb.
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);
const GROUP_DIGITS: usize = 19;
/// Up to this many limbs, dividing by `GROUP` again and again is quicker than halving.
const FEW_LIMBS: usize = 16;
/// From this many, `dashu` is quicker, since it keeps a reciprocal of each power.
const MANY_LIMBS: usize = 10_000;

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

/// Writes a magnitude's digits at the end of a text of zeros that is long enough.
fn write_digits(magnitude: &[u64], powers: &[Vec<u64>], text: &mut [u8]) {
    let magnitude = trimmed(magnitude);
    if magnitude.len() <= FEW_LIMBS {
        write_few_digits(magnitude, text);
        return;
    }
    let level = powers.partition_point(|power| 3 * power.len() <= 2 * magnitude.len()) - 1;
    let mut high = vec![0; magnitude.len() + 1 - powers[level].len()];
    let mut low = [magnitude, &[0]].concat();
    divide(&mut high, &mut low, &powers[level]);
    let (high_text, low_text) = text.split_at_mut(text.len() - (GROUP_DIGITS << level));
    write_digits(&high, powers, high_text);
    write_digits(&low, powers, low_text);
}

/// The same, for at most `FEW_LIMBS`. Returns where the digits start.
fn write_few_digits(magnitude: &[u64], text: &mut [u8]) -> usize {
    let mut left = [0; FEW_LIMBS];
    let mut length = magnitude.len();
    left[..length].copy_from_slice(magnitude);
    let mut start = text.len();
    for end in (1..=text.len()).rev().step_by(GROUP_DIGITS) {
        if length == 0 {
            break;
        }
        let mut group = divide_by_limb(&{ left }[..length], GROUP, |index, limb| left[index] = limb);
        length = trimmed(&left[..length]).len();
        start = end;
        while group > 0 {
            start -= 1;
            text[start] = b'0' + (group % 10) as u8;
            group /= 10;
        }
    }
    start
}
