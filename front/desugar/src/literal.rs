//! Literals, and the tests that match them.

use crate::translator::{Translator, apply};
use naira_core::BigInt;
use naira_core::expr::{Dict, Expr, Literal};
use naira_core::primitive::Primitive;
use naira_resolve::known::Known;
use naira_resolve::tree::{self, ConName, ExprKind};
use naira_types::evidence::{Number, NumberType};

pub fn string(text: &str) -> Expr {
    Expr::Literal(Literal::String(text.chars().map(u32::from).collect()))
}

/// The `Int` that `fromInteger` gives: the low 64 bits.
pub fn wrapped(number: &BigInt) -> i64 {
    let low = number.iter_u64_digits().next().unwrap_or(0) as i64;
    if *number < BigInt::ZERO { low.wrapping_neg() } else { low }
}

/// `mantissa * 10 ^ exponent` at a known type. Only an integer literal has an integral type.
fn number_at(ty: NumberType, mantissa: &BigInt, exponent: i64) -> Literal {
    // Rust's reader rounds correctly, and only once.
    let decimal = || format!("{mantissa}e{exponent}");
    match ty {
        NumberType::Int => Literal::Int(wrapped(mantissa)),
        NumberType::Integer => Literal::Integer(mantissa.clone()),
        NumberType::Double => Literal::Double(decimal().parse().expect("it is a decimal")),
        NumberType::Float => Literal::Double(decimal().parse::<f32>().expect("it is a decimal").into()),
    }
}

/// `mantissa * 10 ^ exponent` in lowest terms.
fn fraction(mantissa: &BigInt, exponent: i64) -> [BigInt; 2] {
    let power = exponent.unsigned_abs() as u32;
    if exponent >= 0 {
        return [mantissa * BigInt::from(10).pow(power), BigInt::from(1)];
    }
    let (mut numerator, mut denominator) = (mantissa.clone(), BigInt::from(1));
    for prime in [2_u32, 5] {
        let mut left = power;
        while left > 0 && &numerator % prime == BigInt::ZERO {
            numerator /= prime;
            left -= 1;
        }
        denominator *= BigInt::from(prime).pow(left);
    }
    [numerator, denominator]
}

impl<'c, 't> Translator<'c, 't> {
    /// `number` is asked only about a numeric literal.
    pub fn literal(&mut self, literal: &tree::Literal, number: impl FnOnce() -> &'c Number) -> Expr {
        let integer = |number: BigInt| Expr::Literal(Literal::Integer(number));
        match literal {
            tree::Literal::Char(code) => Expr::Literal(Literal::Int(i64::from(*code))),
            tree::Literal::String(codes) => Expr::Literal(Literal::String(codes.clone())),
            tree::Literal::Integer(value) => match number() {
                Number::Known(ty) => Expr::Literal(number_at(*ty, value, 0)),
                Number::Overloaded { conversion, .. } => {
                    self.call_method(Known::FromInteger, conversion, vec![integer(value.clone())])
                }
            },
            tree::Literal::Fractional { mantissa, exponent } => match number() {
                Number::Known(ty) => Expr::Literal(number_at(*ty, mantissa, *exponent)),
                Number::Overloaded { conversion, .. } => {
                    let parts = fraction(mantissa, *exponent).map(integer).into();
                    let ratio = self.construction(ConName::Named(Known::RatioCon.global()), &[], parts);
                    self.call_method(Known::FromRational, conversion, vec![ratio])
                }
            },
        }
    }

    /// The pattern `-1` means `negate 1`, which an instance of `Num` can tell from `fromInteger (-1)`.
    fn pattern_literal(&mut self, literal: &tree::Literal, number: impl Fn() -> &'c Number) -> Expr {
        let magnitude = match literal {
            tree::Literal::Integer(value) if *value < BigInt::ZERO => tree::Literal::Integer(-value),
            tree::Literal::Fractional { mantissa, exponent } if *mantissa < BigInt::ZERO => {
                tree::Literal::Fractional { mantissa: -mantissa, exponent: *exponent }
            }
            _ => return self.literal(literal, number),
        };
        let num = match (number(), literal) {
            (Number::Known(_), _) => return self.literal(literal, number),
            (Number::Overloaded { conversion, .. }, tree::Literal::Integer(_)) => conversion.clone(),
            (Number::Overloaded { conversion, .. }, _) => Dict::Superclass(Box::new(conversion.clone()), 0),
        };
        let magnitude = self.literal(&magnitude, number);
        self.call_method(Known::Negate, &num, vec![magnitude])
    }

    /// The negation of a literal of known type, so that a table of numbers is constant from the start.
    pub fn negated(&self, operand: &'t tree::Expr) -> Option<Literal> {
        let (mantissa, exponent) = match &operand.kind {
            ExprKind::Literal(tree::Literal::Integer(value)) => (value, 0),
            ExprKind::Literal(tree::Literal::Fractional { mantissa, exponent }) => (mantissa, *exponent),
            _ => return None,
        };
        let Number::Known(ty) = self.evidence.number(operand) else { return None };
        Some(match number_at(*ty, mantissa, exponent) {
            // Zero has a sign of its own.
            Literal::Double(magnitude) => Literal::Double(-magnitude),
            _ => number_at(*ty, &-mantissa, exponent),
        })
    }

    /// Whether the subject matches a string or a number.
    pub fn literal_test(&mut self, subject: Expr, pattern: &'t tree::Pattern, literal: &tree::Literal) -> Expr {
        let evidence = self.evidence;
        let operands = vec![subject, self.pattern_literal(literal, || evidence.pattern_number(pattern))];
        if let tree::Literal::String(_) = literal {
            return self.call(Known::EqString, operands);
        }
        let equal = match evidence.pattern_number(pattern) {
            Number::Known(NumberType::Int) => Primitive::IntEq,
            Number::Known(NumberType::Integer) => Primitive::IntegerEq,
            Number::Known(NumberType::Double | NumberType::Float) => Primitive::DoubleEq,
            Number::Overloaded { equality, .. } => {
                return self.call_method(Known::Equal, equality.as_ref().expect("a pattern has equality"), operands);
            }
        };
        apply(Expr::Primitive(equal), operands)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_are_in_lowest_terms() {
        let pair = |mantissa: i64, exponent| fraction(&mantissa.into(), exponent).map(|part| wrapped(&part));
        assert_eq!(pair(125, -2), [5, 4]);
        assert_eq!(pair(-30, -1), [-3, 1]);
        assert_eq!(pair(0, -3), [0, 1]);
        assert_eq!(pair(7, 2), [700, 1]);
    }

    #[test]
    fn an_int_keeps_the_low_bits() {
        assert_eq!(wrapped(&(BigInt::from(1) << 63)), i64::MIN);
        assert_eq!(wrapped(&(-(BigInt::from(1) << 64_u32) - 5)), -5);
    }

    #[test]
    fn a_float_is_rounded_once() {
        // Just above the midpoint of 1 and the next float, but equal to it as a double.
        let mantissa = "10000000596046447753906251".parse().unwrap();
        assert_eq!(number_at(NumberType::Float, &mantissa, -25), Literal::Double(f64::from(1.0 + f32::EPSILON)));
    }
}
