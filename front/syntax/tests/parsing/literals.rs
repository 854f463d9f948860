//! The values of literals.

use crate::parse;
use naira_syntax::ast::{Declaration, ExprKind, Literal, TopDeclaration};

fn literal(text: &str) -> Literal {
    match &parse(&format!("x = {text}")).unwrap().declarations[..] {
        [TopDeclaration::Value(Declaration::Clause(clause))]
            if let ExprKind::Literal(literal) = &clause.rhs.alternatives[0].body.kind =>
        {
            literal.clone()
        }
        other => panic!("{text} is not a literal: {other:?}"),
    }
}

#[test]
fn integers() {
    for (text, value) in [("007", 7), ("0xfF", 255), ("0O17", 15), ("0b101", 5), ("1__000", 1000), ("0x_1_0", 16)] {
        assert_eq!(literal(text), Literal::Integer(value.into()), "{text}");
    }
    assert_eq!(literal("18446744073709551616"), Literal::Integer((1_u128 << 64).into()));
}

#[test]
fn fractions() {
    for (text, mantissa, exponent) in [("1.50", 150, -2), ("1e3", 1, 3), ("2.5E-1", 25, -2), ("1_0.0_1e+2", 1001, 0)] {
        assert_eq!(literal(text), Literal::Fractional { mantissa: mantissa.into(), exponent }, "{text}");
    }
}

#[test]
fn characters_and_strings() {
    for (text, code) in
        [(r"'\''", 39), ("'\"'", 34), ("'λ'", 955), (r"'\^@'", 0), (r"'\DEL'", 127), (r"'\xD800'", 0xD800)]
    {
        assert_eq!(literal(text), Literal::Char(code), "{text}");
    }
    assert_eq!(literal(r#""\SOH\SO\&H\12\&3\o17\SP""#), Literal::String(vec![1, 14, 72, 12, 51, 15, 32]));
    assert_eq!(literal("\"a\\ \n  \\b--\""), Literal::String(vec![97, 98, 45, 45]));
}
