//! `Integer` to and from words and floating point.

use super::number::{Number, from_limbs};
use super::{int_to_integer, integer_shift_left};
use crate::abi::{Pe, V, immediate};
use crate::prim::float::{DOUBLE, FLOAT, Format, decode, scale};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

#[inline(always)]
pub unsafe fn word_to_integer(pe: *mut Pe, word: i64) -> V {
    if word as u64 >> 62 == 0 { immediate(word) } else { from_wide_word(pe, word as u64) }
}

#[cold]
#[inline(never)]
unsafe fn from_wide_word(pe: *mut Pe, word: u64) -> V {
    from_limbs(pe, false, &[word])
}

/// As in GHC 9.0, a mantissa that fits in an `Int` is rounded, and a longer one is cut short.
#[inline(never)]
pub unsafe fn double_encode(mantissa: V, exponent: i64) -> f64 {
    let number = Number::of(mantissa);
    let (kept, dropped) = match *number.limbs() {
        [] => return 0.0,
        [limb] if limb <= 1 << 63 => (limb, 0),
        ref limbs => {
            let dropped = number.bit_length() - DOUBLE.precision as usize;
            let pair = super::divide::join(limbs.get(dropped / 64 + 1).copied().unwrap_or(0), limbs[dropped / 64]);
            ((pair >> (dropped % 64)) as u64, dropped as i64)
        }
    };
    let magnitude = scale(kept as f64, exponent.saturating_add(dropped));
    if number.negative { -magnitude } else { magnitude }
}

pub unsafe fn float_encode(mantissa: V, exponent: i64) -> f64 {
    double_encode(mantissa, exponent) as f32 as f64
}

pub unsafe fn integer_to_float(a: V) -> f64 {
    float_encode(a, 0)
}

pub unsafe fn double_to_integer(pe: *mut Pe, x: f64) -> V {
    if x.abs() < i64::MAX as f64 {
        return int_to_integer(pe, x as i64);
    }
    let (mantissa, exponent) = decode(x, DOUBLE);
    integer_shift_left(pe, immediate(mantissa), exponent)
}

pub unsafe fn ratio_to_double(numerator: V, denominator: V) -> f64 {
    nearest(&Number::of(numerator), &Number::of(denominator), DOUBLE)
}

pub unsafe fn ratio_to_float(numerator: V, denominator: V) -> f64 {
    nearest(&Number::of(numerator), &Number::of(denominator), FLOAT) as f32 as f64
}

/// The quotient, rounded so that narrowing it to the format does no more harm.
fn nearest(numerator: &Number, denominator: &Number, format: Format) -> f64 {
    let (above, below) = (numerator.bit_length(), denominator.bit_length());
    let low = |number: &Number| number.limbs().first().map_or(0.0, |&limb| limb as f64);
    let magnitude = if above.max(below) <= format.precision as usize {
        low(numerator) / low(denominator)
    } else if above == 0 {
        0.0
    } else if below == 0 {
        f64::INFINITY
    } else {
        bracketed(numerator.limbs(), denominator.limbs(), format)
            .unwrap_or_else(|| rounded(&numerator.magnitude(), &denominator.magnitude(), 0, format))
    };
    if numerator.negative != denominator.negative { -magnitude } else { magnitude }
}

/// The rounded quotient of long numbers from their top limbs alone, if the limbs below cannot change it.
fn bracketed(numerator: &[u64], denominator: &[u64], format: Format) -> Option<f64> {
    const TOP_LIMBS: usize = 3;
    const LONG: usize = 16;
    if numerator.len().min(denominator.len()) < LONG {
        return None;
    }
    let [top, bottom] = [numerator, denominator].map(|limbs| UBig::from_words(&limbs[limbs.len() - TOP_LIMBS..]));
    let shift = 64 * (numerator.len() as i64 - denominator.len() as i64);
    let least = rounded(&top, &(&bottom + 1_u8), shift, format);
    let most = rounded(&(top + 1_u8), &bottom, shift, format);
    (least == most).then_some(least)
}

/// `top / bottom × 2^shift`, rounded to the nearest number of the format, or to the even one of two.
fn rounded(top: &UBig, bottom: &UBig, shift: i64, format: Format) -> f64 {
    let times_power = |number: &UBig, power: i64| number << power.max(0) as usize;
    let mut exponent = top.bit_len() as i64 - bottom.bit_len() as i64;
    if times_power(top, -exponent) >= times_power(bottom, exponent) {
        exponent += 1;
    }
    // The quotient is now just below 2 to the `exponent`, which fixes the value of the mantissa's last bit.
    let last_bit = (exponent - i64::from(format.precision)).max(format.least_exponent - shift);
    if last_bit > exponent {
        return 0.0;
    }
    let bottom = times_power(bottom, last_bit);
    let (mantissa, remainder) = times_power(top, -last_bit).div_rem(&bottom);
    let mantissa = mantissa.as_words().first().copied().unwrap_or(0);
    let rounds_up = (remainder << 1, mantissa % 2) > (bottom, 0);
    scale((mantissa + u64::from(rounds_up)) as f64, last_bit + shift)
}

unsafe fn scientific(mantissa: V, exponent: i64) -> String {
    format!("{}e{exponent}", Number::of(mantissa).signed())
}

pub unsafe fn decimal_to_double(mantissa: V, exponent: i64) -> f64 {
    scientific(mantissa, exponent).parse().expect("it is a decimal number")
}

pub unsafe fn decimal_to_float(mantissa: V, exponent: i64) -> f64 {
    scientific(mantissa, exponent).parse::<f32>().expect("it is a decimal number").into()
}
