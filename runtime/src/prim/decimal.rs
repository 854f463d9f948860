//! Numbers as decimal text, exactly as GHC's `show` writes them.

use super::data::pair;
use super::float::{DOUBLE, FLOAT, Format, decode};
use super::string::{prepend, prepend_bytes};
use crate::abi::{NIL, Pe, V, immediate, new_value};
use dashu_int::UBig;
use dashu_int::ops::DivRem;
use std::io::Write;

#[inline(never)]
unsafe fn show_word(pe: *mut Pe, word: i64, mut rest: V) -> V {
    let mut number = word as u64;
    loop {
        rest = new_value(pe, crate::abi::header::CONS, [immediate((u64::from(b'0') + number % 10) as i64), rest]);
        number /= 10;
        if number == 0 {
            return rest;
        }
    }
}

#[inline(never)]
pub unsafe fn show_int(pe: *mut Pe, number: i64, rest: V) -> V {
    let digits = show_word(pe, number.unsigned_abs() as i64, rest);
    if number < 0 { prepend_bytes(pe, b"-", digits) } else { digits }
}

pub unsafe fn show_double(pe: *mut Pe, x: f64, rest: V) -> V {
    prepend_bytes(pe, &floating_text(x, DOUBLE), rest)
}

pub unsafe fn show_float(pe: *mut Pe, x: f64, rest: V) -> V {
    prepend_bytes(pe, &floating_text(x, FLOAT), rest)
}

pub unsafe fn double_digits(pe: *mut Pe, x: f64) -> V {
    digits_and_exponent(pe, x, DOUBLE)
}

pub unsafe fn float_digits(pe: *mut Pe, x: f64) -> V {
    digits_and_exponent(pe, x, FLOAT)
}

unsafe fn digits_and_exponent(pe: *mut Pe, x: f64, format: Format) -> V {
    let (digits, exponent) = shortest(x.abs(), format);
    let digits = prepend(pe, digits.iter().map(|digit| immediate((digit - b'0').into())), NIL);
    pair(pe, digits, immediate(exponent))
}

fn floating_text(x: f64, format: Format) -> Vec<u8> {
    if x.is_nan() {
        return b"NaN".into();
    }
    let mut text = if x.is_infinite() { b"Infinity".into() } else { finite_text(x.abs(), format) };
    if x.is_sign_negative() {
        text.insert(0, b'-');
    }
    text
}

fn finite_text(x: f64, format: Format) -> Vec<u8> {
    let (mut text, exponent) = shortest(x, format);
    let fixed = (0..=7).contains(&exponent);
    if exponent == 0 {
        text.insert(0, b'0');
    }
    let point = if fixed { exponent.max(1) as usize } else { 1 };
    text.resize(text.len().max(point + 1), b'0');
    text.insert(point, b'.');
    if !fixed {
        write!(text, "e{}", exponent - 1).expect("a vector takes any text");
    }
    text
}

/// The fewest digits `ddd` and the `e` such that `0.ddd × 10^e` is nearer to `x` than to its neighbours.
///
/// Rust also allows a number exactly halfway to a neighbour, and GHC does not. Such a number can be the shortest only
/// where neighbours are more than 1 apart.
fn shortest(x: f64, format: Format) -> (Vec<u8>, i64) {
    let (mantissa, exponent) = decode(x, format);
    if exponent > 0 {
        return shortest_of_whole(mantissa as u64, exponent as usize, format);
    }
    let mut text = String::with_capacity(32);
    let written = if format == FLOAT {
        std::fmt::write(&mut text, format_args!("{:e}", x as f32))
    } else {
        std::fmt::write(&mut text, format_args!("{x:e}"))
    };
    let split = written.ok().and(text.find('e')).expect("scientific notation has an exponent");
    let exponent = text[split + 1..].parse::<i64>().expect("an exponent is a number") + i64::from(x != 0.0);
    let mut digits = text.into_bytes();
    digits.truncate(split);
    digits.retain(u8::is_ascii_digit);
    (digits, exponent)
}

/// Steele and White's digit generation, with all quantities scaled by 4.
fn shortest_of_whole(mantissa: u64, exponent: usize, format: Format) -> (Vec<u8>, i64) {
    let mut remainder = UBig::from(mantissa) << (exponent + 2);
    let mut above = UBig::ONE << (exponent + 1);
    let mut below = if mantissa == 1 << (format.precision - 1) { &above >> 1 } else { above.clone() };
    let (mut unit, mut power) = (UBig::from(4_u8), 0);
    let highest = &remainder + &above;
    while unit < highest {
        unit *= 10_u8;
        power += 1;
    }
    let mut digits = Vec::new();
    loop {
        let digit;
        (digit, remainder) = (remainder * 10_u8).div_rem(&unit);
        above *= 10_u8;
        below *= 10_u8;
        let (may_stay, may_rise) = (remainder < below, &remainder + &above > unit);
        let rises = may_rise && (!may_stay || &remainder << 1 >= unit);
        digits.push(b'0' + u8::try_from(digit).expect("the remainder is below the unit") + u8::from(rises));
        if may_stay || may_rise {
            return (digits, power);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::test_heap::{text_of, with_pe};
    use super::*;

    fn shown(x: f64, format: Format) -> String {
        String::from_utf8(floating_text(x, format)).unwrap()
    }

    #[test]
    fn doubles_are_shown_as_by_ghc() {
        let cases = [
            (0.0, "0.0"),
            (-0.0, "-0.0"),
            (0.1, "0.1"),
            (0.05, "5.0e-2"),
            (1200.0, "1200.0"),
            (9999999.5, "9999999.5"),
            (1e7, "1.0e7"),
            (1e23, "9.999999999999999e22"),
            (5e-324, "5.0e-324"),
            (f64::MAX, "1.7976931348623157e308"),
            (f64::NEG_INFINITY, "-Infinity"),
            (f64::NAN, "NaN"),
        ];
        for (x, text) in cases {
            assert_eq!(shown(x, DOUBLE), text);
        }
    }

    #[test]
    fn floats_have_their_own_shortest_digits() {
        assert_eq!([0.1_f32, 16777216.0].map(|x| shown(x.into(), FLOAT)), ["0.1", "1.6777216e7"]);
    }

    #[test]
    fn ints_at_their_limits() {
        for number in [0, -7, i64::MIN, i64::MAX] {
            assert_eq!(with_pe(|pe| unsafe { text_of(show_int(pe, number, NIL)) }), number.to_string());
        }
    }
}
