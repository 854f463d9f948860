//! Floating point. A `Float` is held as the `f64` of the same value.

use super::plain;

plain! {
    double_add(a: f64, b: f64) -> f64 = a + b;
    double_sub(a: f64, b: f64) -> f64 = a - b;
    double_mul(a: f64, b: f64) -> f64 = a * b;
    double_divide(a: f64, b: f64) -> f64 = a / b;
    double_negate(a: f64) -> f64 = -a;
    double_abs(a: f64) -> f64 = a.abs();
    double_sqrt(a: f64) -> f64 = a.sqrt();
    double_power(a: f64, b: f64) -> f64 = a.powf(b);
    float_add(a: f64, b: f64) -> f64 = (a as f32 + b as f32) as f64;
    float_sub(a: f64, b: f64) -> f64 = (a as f32 - b as f32) as f64;
    float_mul(a: f64, b: f64) -> f64 = (a as f32 * b as f32) as f64;
    float_divide(a: f64, b: f64) -> f64 = (a as f32 / b as f32) as f64;
    float_power(a: f64, b: f64) -> f64 = (a as f32).powf(b as f32) as f64;
    double_eq(a: f64, b: f64) -> i64 = (a == b) as i64;
    double_lt(a: f64, b: f64) -> i64 = (a < b) as i64;
    double_le(a: f64, b: f64) -> i64 = (a <= b) as i64;
    double_to_float(a: f64) -> f64 = a as f32 as f64;
    int_to_double(a: i64) -> f64 = a as f64;
    int_to_float(a: i64) -> f64 = a as f32 as f64;
    word_to_double(a: i64) -> f64 = a as u64 as f64;
    double_to_bits(a: f64) -> i64 = a.to_bits() as i64;
    double_from_bits(bits: i64) -> f64 = f64::from_bits(bits as u64);
    float_to_bits(a: f64) -> i64 = (a as f32).to_bits() as i64;
    float_from_bits(bits: i64) -> f64 = f32::from_bits(bits as u32) as f64;
}

/// Defines each pair by the C library's functions, as GHC does. Rust's own inverse hyperbolics round differently.
macro_rules! from_libm {
    ($($double:ident = $c_double:ident, $float:ident = $c_float:ident;)*) => {
        unsafe extern "C" { $(safe fn $c_double(x: f64) -> f64; safe fn $c_float(x: f32) -> f32;)* }
        plain! { $($double(x: f64) -> f64 = $c_double(x); $float(x: f64) -> f64 = $c_float(x as f32) as f64;)* }
    };
}

from_libm! {
    double_exp = exp, float_exp = expf;
    double_log = log, float_log = logf;
    double_sin = sin, float_sin = sinf;
    double_cos = cos, float_cos = cosf;
    double_tan = tan, float_tan = tanf;
    double_asin = asin, float_asin = asinf;
    double_acos = acos, float_acos = acosf;
    double_atan = atan, float_atan = atanf;
    double_sinh = sinh, float_sinh = sinhf;
    double_cosh = cosh, float_cosh = coshf;
    double_tanh = tanh, float_tanh = tanhf;
    double_asinh = asinh, float_asinh = asinhf;
    double_acosh = acosh, float_acosh = acoshf;
    double_atanh = atanh, float_atanh = atanhf;
    double_log1p = log1p, float_log1p = log1pf;
    double_expm1 = expm1, float_expm1 = expm1f;
}

/// Out of range, the result is the processor's own, as under GHC.
#[inline(always)]
pub fn double_to_int(x: f64) -> i64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2.
    return unsafe { std::arch::x86_64::_mm_cvttsd_si64(std::arch::x86_64::_mm_set_sd(x)) };
    #[cfg(not(target_arch = "x86_64"))]
    return x as i64;
}

#[inline(always)]
pub fn double_round(x: f64) -> i64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2.
    return unsafe { std::arch::x86_64::_mm_cvtsd_si64(std::arch::x86_64::_mm_set_sd(x)) };
    #[cfg(not(target_arch = "x86_64"))]
    return x.round_ties_even() as i64;
}

#[inline(always)]
pub fn double_floor(x: f64) -> i64 {
    let whole = double_to_int(x);
    whole.wrapping_sub((x < whole as f64) as i64)
}

#[inline(always)]
pub fn double_ceiling(x: f64) -> i64 {
    let whole = double_to_int(x);
    whole.wrapping_add((x > whole as f64) as i64)
}

/// A binary floating-point format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Format {
    /// The bits of a mantissa, the hidden one included.
    pub precision: u32,
    /// The exponent of the least positive number.
    pub least_exponent: i64,
}

pub(super) const DOUBLE: Format = Format { precision: 53, least_exponent: -1074 };
pub(super) const FLOAT: Format = Format { precision: 24, least_exponent: -149 };

/// `decodeFloat`: a mantissa with its top bit set, and the power of two that it is multiplied by.
pub(super) fn decode(x: f64, format: Format) -> (i64, i64) {
    if x == 0.0 {
        return (0, 0);
    }
    let bits = if format == FLOAT { (x as f32).abs().to_bits() as u64 } else { x.abs().to_bits() };
    let hidden = 1 << (format.precision - 1);
    let (fraction, biased) = (bits % hidden, (bits / hidden) as i64);
    let (mantissa, exponent) = if biased == 0 {
        let shift = fraction.leading_zeros() - hidden.leading_zeros();
        (fraction << shift, format.least_exponent - shift as i64)
    } else {
        (fraction | hidden, format.least_exponent + biased - 1)
    };
    (if x.is_sign_negative() { -(mantissa as i64) } else { mantissa as i64 }, exponent)
}

pub fn double_mantissa(x: f64) -> i64 {
    decode(x, DOUBLE).0
}

pub fn double_exponent(x: f64) -> i64 {
    decode(x, DOUBLE).1
}

pub fn float_mantissa(x: f64) -> i64 {
    decode(x, FLOAT).0
}

pub fn float_exponent(x: f64) -> i64 {
    decode(x, FLOAT).1
}

/// `x` times a power of two.
pub(super) fn scale(x: f64, exponent: i64) -> f64 {
    unsafe extern "C" {
        safe fn ldexp(x: f64, exponent: i32) -> f64;
    }
    ldexp(x, exponent.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_normalises_subnormal_numbers() {
        assert_eq!(decode(5e-324, DOUBLE), (1 << 52, -1126));
        assert_eq!(decode(1e-45_f32.into(), FLOAT), (1 << 23, -172));
        assert_eq!(decode(-1.5, DOUBLE), (-3 << 51, -52));
    }

    #[test]
    fn rounding_to_ints() {
        let rounded = |x| [double_floor(x), double_round(x), double_to_int(x), double_ceiling(x)];
        assert_eq!([-2.5, 3.5, 4.0].map(rounded), [[-3, -2, -2, -2], [3, 4, 3, 4], [4; 4]]);
    }
}
