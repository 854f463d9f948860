//! Every operation against `dashu`, on numbers full of the limbs that make carries and corrections happen.

use super::number::{Number, from_signed};
use super::*;
use crate::abi::{NIL, field, is_suspension};
use crate::prim::string::unpack_more;
use crate::prim::test_heap::with_pe;
use dashu_int::ops::{Abs, BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn limb() -> impl Strategy<Value = u64> {
    let edges = vec![0, 1, 2, (1 << 62) - 1, 1 << 62, (1 << 62) + 1, 1 << 63, u64::MAX - 1, u64::MAX];
    prop_oneof![any::<u64>(), proptest::sample::select(edges)]
}

/// Up to so many runs of equal limbs, each up to that long.
fn number(runs: usize, longest: usize) -> impl Strategy<Value = IBig> {
    (any::<bool>(), proptest::collection::vec((limb(), 1..=longest), 0..=runs)).prop_map(|(negative, runs)| {
        let limbs: Vec<u64> = runs.into_iter().flat_map(|(limb, count)| std::iter::repeat_n(limb, count)).collect();
        IBig::from_parts(if negative { Sign::Negative } else { Sign::Positive }, UBig::from_words(&limbs))
    })
}

fn any_number() -> impl Strategy<Value = IBig> {
    let power_of_two = (-1..=1, 0_usize..300).prop_map(|(sign, bits)| IBig::from(sign) << bits);
    prop_oneof![1 => power_of_two, 3 => number(1, 1), 3 => number(3, 1), 3 => number(12, 1), 1 => number(60, 8), 1 => number(4, 150)]
}

/// Also checks that the result is in the one form that its value has.
unsafe fn value_of(v: V) -> IBig {
    let number = Number::of(v);
    assert_ne!(number.limbs().last(), Some(&0));
    let value = number.signed();
    assert_eq!(is_immediate(v), (IBig::from(-1_i64 << 62)..IBig::from(1_i64 << 62)).contains(&value));
    value
}

fn result(operation: unsafe fn(*mut Pe, V, V) -> V, a: &IBig, b: &IBig) -> IBig {
    with_pe(|pe| unsafe { value_of(operation(pe, from_signed(pe, a), from_signed(pe, b))) })
}

fn results(operation: unsafe fn(*mut Pe, V, V) -> V, a: &IBig, b: &IBig) -> (IBig, IBig) {
    with_pe(|pe| unsafe {
        let both = operation(pe, from_signed(pe, a), from_signed(pe, b));
        (value_of(field(both, 0)), value_of(field(both, 1)))
    })
}

/// A long text is unpacked in pieces, each by a suspension that needs nothing but the nursery.
unsafe fn shown(pe: *mut Pe, number: &IBig) -> String {
    let mut text = String::new();
    let mut list = show_integer(pe, from_signed(pe, number), NIL);
    while list != NIL {
        if is_suspension(list) {
            list = unpack_more(pe, std::ptr::null_mut(), list);
        }
        text.push(char::from(immediate_value(field(list, 0)) as u8));
        list = field(list, 1);
    }
    text
}

fn check_division(a: &IBig, b: &IBig) {
    let truncated = (a / b, a % b);
    let floored = if !truncated.1.is_zero() && truncated.1.sign() != b.sign() {
        (&truncated.0 - 1, &truncated.1 + b)
    } else {
        truncated.clone()
    };
    assert_eq!((result(integer_quot, a, b), result(integer_rem, a, b)), truncated);
    assert_eq!(results(integer_quot_rem, a, b), truncated);
    assert_eq!((result(integer_div, a, b), result(integer_mod, a, b)), floored);
    assert_eq!(results(integer_div_mod, a, b), floored);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn ring_operations(a in any_number(), b in any_number()) {
        assert_eq!(result(integer_add, &a, &b), &a + &b);
        assert_eq!(result(integer_sub, &a, &b), &a - &b);
        assert_eq!(result(integer_mul, &a, &b), &a * &b);
        with_pe(|pe| unsafe {
            let (x, y) = (from_signed(pe, &a), from_signed(pe, &b));
            assert_eq!(value_of(integer_negate(pe, x)), -&a);
            assert_eq!(value_of(integer_abs(pe, x)), (&a).abs());
            assert_eq!(integer_compare(x, y), a.cmp(&b) as i64);
            assert_eq!([integer_eq(x, y), integer_lt(x, y), integer_le(x, y)], [a == b, a < b, a <= b].map(i64::from));
            assert_eq!(integer_eq(x, from_signed(pe, &a)), 1);
        });
    }

    #[test]
    fn division(a in any_number(), b in any_number(), offset in -1..=1) {
        prop_assume!(!b.is_zero());
        check_division(&a, &b);
        check_division(&(&a * &b + offset), &b);
        assert_eq!(result(integer_gcd, &a, &b), IBig::from((&a).gcd(&b)));
    }

    #[test]
    fn bit_operations(a in any_number(), b in any_number(), count in 0_usize..300) {
        assert_eq!(result(integer_and, &a, &b), &a & &b);
        assert_eq!(result(integer_or, &a, &b), &a | &b);
        assert_eq!(result(integer_xor, &a, &b), &a ^ &b);
        with_pe(|pe| unsafe {
            let x = from_signed(pe, &a);
            assert_eq!(value_of(integer_shift_left(pe, x, count as i64)), &a << count);
            assert_eq!(value_of(integer_shift_right(pe, x, count as i64)), &a >> count);
            assert_eq!(integer_test_bit(x, count as i64), i64::from(a.bit(count)));
        });
    }

    #[test]
    fn ratios_round_as_decimals_do(mantissa in number(2, 1), exponent in -380_i64..320) {
        let power = IBig::from(10).pow(exponent.unsigned_abs() as usize);
        let (above, below) = if exponent < 0 { (mantissa.clone(), power) } else { (&mantissa * power, IBig::ONE) };
        with_pe(|pe| unsafe {
            let [mantissa, above, below] = [&mantissa, &above, &below].map(|number| from_signed(pe, number));
            for factor in [IBig::ONE, IBig::from(3).pow(700)].map(|factor| from_signed(pe, &factor)) {
                let [above, below] = [above, below].map(|number| integer_mul(pe, number, factor));
                assert_eq!(ratio_to_double(above, below), decimal_to_double(mantissa, exponent));
                assert_eq!(ratio_to_float(above, below), decimal_to_float(mantissa, exponent));
            }
        });
    }

    #[test]
    fn decimal_text(a in any_number(), zeros in 0_usize..1500, offset in -1..=1) {
        for number in [&a * IBig::from(10).pow(zeros) + offset, a] {
            let text = with_pe(|pe| unsafe { shown(pe, &number) });
            assert_eq!(text, number.to_string());
        }
    }

    #[test]
    fn whole_doubles_come_back(x in proptest::num::f64::NORMAL) {
        assert_eq!(with_pe(|pe| unsafe { integer_to_double(double_to_integer(pe, x)) }), x.trunc());
    }
}

#[test]
fn huge_factors() {
    let (a, b) = (IBig::from(3).pow(163_000), IBig::from(-7).pow(92_001));
    assert_eq!(result(integer_mul, &a, &b), &a * &b);
}

/// A number of so many limbs, in runs of random limbs, of zeros and of ones.
fn patchy(random: &mut fastrand::Rng, length: usize) -> IBig {
    let mut limbs = Vec::new();
    while limbs.len() < length {
        let pattern = random.choice([None, None, Some(0), Some(u64::MAX)]).unwrap();
        for _ in 0..random.usize(1..=length) {
            limbs.push(pattern.unwrap_or_else(|| random.u64(..)));
        }
    }
    limbs[length - 1] = random.u64(..) >> random.u32(..64) | 1;
    UBig::from_words(&limbs[..length]).into()
}

#[test]
fn huge_quotients() {
    let mut random = fastrand::Rng::with_seed(1);
    for (digits, width) in [(1100, 1100), (2501, 9000), (5000, 1203), (3000, 2600), (40, 3), (3, 40)] {
        let (quotient, divisor) = (patchy(&mut random, digits), patchy(&mut random, width));
        for remainder in [IBig::ZERO, &divisor - 1] {
            let dividend = &quotient * &divisor + &remainder;
            let (mut found, mut rest) = (vec![0; digits + 1], vec![0; digits + 1 + width]);
            multiply::store(&mut rest, &dividend.unsigned_abs());
            newton::divide(&mut found, &mut rest, divisor.as_sign_words().1);
            let [found, rest] = [found, rest].map(|limbs| IBig::from(UBig::from_words(&limbs)));
            assert!(found == quotient && rest == remainder, "{digits} limbs by {width}");
        }
    }
}

#[test]
fn huge_common_divisors() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..12 {
        let [a, b, common] =
            [1500..5000, 2600..5000, 1..2500].map(|sizes| random.usize(sizes)).map(|size| patchy(&mut random, size));
        let (a, b) = (a * &common, b * &common);
        assert_eq!(result(integer_gcd, &a, &b), IBig::from((&a).gcd(&b)));
    }
    // Euclid's algorithm run backwards, with quotients that are all 1, or now and then huge.
    for huge_one_in in [20_000, 2000, 20] {
        let common = patchy(&mut random, 3);
        let (mut a, mut b) = (common.clone(), IBig::ZERO);
        while a.bit_len() < 64 * 3000 {
            let size = random.usize(1..200);
            let quotient = if random.u32(..huge_one_in) == 0 { patchy(&mut random, size) } else { IBig::ONE };
            b += &a * quotient;
            std::mem::swap(&mut a, &mut b);
        }
        assert_eq!(result(integer_gcd, &a, &b), common);
    }
}

#[test]
fn long_mantissas_are_cut_short() {
    let almost = (IBig::ONE << 100) - 1;
    assert_eq!(with_pe(|pe| unsafe { integer_to_double(from_signed(pe, &almost)) }), 1.2676506002282293e30);
}
