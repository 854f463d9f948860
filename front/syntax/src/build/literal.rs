//! Literals, and the unboxed tuples and sums that are used with the unboxed ones.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use crate::literal;
use naira_core::BigInt;
use naira_core::span::Span;

/// What stands between `(#` and `#)`: places that may be empty, with commas or bars between them.
pub struct Slots<T> {
    slots: Vec<Option<T>>,
    bars: usize,
}

impl<T> Slots<T> {
    pub fn new(first: Option<T>) -> Self {
        Slots { slots: vec![first], bars: 0 }
    }

    pub fn and(mut self, is_bar: bool, next: Option<T>) -> Self {
        self.slots.push(next);
        self.bars += usize::from(is_bar);
        self
    }

    fn filled(&self) -> usize {
        self.slots.iter().flatten().count()
    }

    fn is_tuple(&self) -> bool {
        self.bars == 0 && (self.slots.len() == 1 || self.filled() == self.slots.len())
    }

    /// The name of the constructor, if there are only commas.
    fn constructor(&self, builder: &Builder, span: Span) -> Option<Name> {
        let commas = self.slots.len() - 1;
        let is_bare = commas > 0 && self.bars == 0 && self.filled() == 0;
        is_bare.then(|| builder.builtin(&format!("(#{}#)", ",".repeat(commas)), span))
    }

    fn value(self, span: Span) -> Built<Box<Unboxed<T>>> {
        check_tuple_size(span, self.slots.len())?;
        if self.is_tuple() {
            return Ok(Box::new(Unboxed::Tuple(self.slots.into_iter().flatten().collect())));
        }
        let arity = self.slots.len() as u32;
        let is_sum = self.bars + 1 == self.slots.len() && self.filled() == 1;
        match self.slots.into_iter().zip(0..).find(|(slot, _)| slot.is_some()) {
            Some((Some(value), index)) if is_sum => Ok(Box::new(Unboxed::Sum { index, arity, value })),
            _ => Err(malformed_unboxed(span)),
        }
    }
}

fn malformed_unboxed(span: Span) -> naira_core::diagnostic::Diagnostic {
    parse_error("malformed unboxed tuple or sum", span, "a tuple looks like `(# a, b #)`, and a sum like `(# a | #)`")
}

fn negated(literal: Literal) -> Literal {
    match literal {
        Literal::Integer(number) => Literal::Integer(-number),
        Literal::Fractional { mantissa, exponent } => Literal::Fractional { mantissa: -mantissa, exponent },
        other => other,
    }
}

impl Builder<'_> {
    /// The value of a literal token, and its type if it ends in `#`.
    fn literal(&self, start: u32, end: u32) -> Built<(Literal, Option<Unlifted>)> {
        let written = self.source.slice(start, end);
        let plain = written.trim_end_matches('#');
        let hashes = written.len() - plain.len();
        let (start, end) = (start as usize, start as usize + plain.len());
        let mut literal = match plain.as_bytes()[0] {
            b'\'' => Literal::Char(literal::character(self.source, start)?.0),
            b'"' => {
                let mut codes = Vec::new();
                literal::string(self.source, start, |code| codes.push(code))?;
                Literal::String(codes)
            }
            b'-' => negated(literal::number(self.source, start + 1, end)?),
            _ => literal::number(self.source, start, end)?,
        };
        if hashes == 0 && self.extensions.has(Extension::NumDecimals) {
            literal = literal::whole_if_possible(literal);
        }
        let unlifted = match (&literal, hashes) {
            (_, 0) => None,
            (Literal::Integer(_), 1) => Some(Unlifted::Int),
            (Literal::Integer(_), _) => Some(Unlifted::Word),
            (Literal::Fractional { .. }, 1) => Some(Unlifted::Float),
            (Literal::Fractional { .. }, _) => Some(Unlifted::Double),
            (Literal::Char(_), _) => Some(Unlifted::Char),
            (Literal::String(_), _) => Some(Unlifted::Addr),
        };
        Ok((literal, unlifted))
    }

    pub fn literal_expr(&self, start: u32, end: u32) -> Built<ExprKind> {
        Ok(match self.literal(start, end)? {
            (literal, Some(unlifted)) => ExprKind::Unboxed(Box::new(Unboxed::Literal(unlifted, literal))),
            // No integer is a negative zero, so that one stays a negation.
            (Literal::Integer(zero) | Literal::Fractional { mantissa: zero, .. }, None)
                if zero == BigInt::ZERO && self.source.slice(start, end).starts_with('-') =>
            {
                let magnitude = self.expr(start + 1, end, self.literal_expr(start + 1, end)?);
                ExprKind::Parenthesised(Box::new(self.negation(self.span(start, start + 1), magnitude)))
            }
            (literal, None) => ExprKind::Literal(literal),
        })
    }

    pub fn literal_pattern(&self, start: u32, end: u32, after_minus: bool) -> Built<PatternKind> {
        let (literal, unlifted) = self.literal(start, end)?;
        let literal = if after_minus { negated(literal) } else { literal };
        Ok(match unlifted {
            Some(unlifted) => PatternKind::Unboxed(Box::new(Unboxed::Literal(unlifted, literal))),
            None => PatternKind::Literal(literal),
        })
    }

    pub fn literal_type(&self, start: u32, end: u32) -> Built<TypeKind> {
        let span = self.span(start, end);
        self.require(Extension::DataKinds, span, "a literal in a type")?;
        match self.literal(start, end)? {
            (Literal::Integer(number), None) if number >= BigInt::ZERO => {
                Ok(TypeKind::Literal(Literal::Integer(number)))
            }
            (text @ Literal::String(_), None) => Ok(TypeKind::Literal(text)),
            _ => Err(parse_error("this literal is not a type", span, "only natural numbers and strings are")),
        }
    }

    pub fn unboxed_expr(&self, span: Span, slots: Slots<Expr>) -> Built<ExprKind> {
        if let Some(name) = slots.constructor(self, span) {
            return Ok(ExprKind::Con(name));
        }
        if slots.is_tuple() || slots.bars > 0 {
            return Ok(ExprKind::Unboxed(slots.value(span)?));
        }
        // A section: `(# , y #)` is `\x -> (# x, y #)`, with a name for `x` that no program can spell.
        let (mut parameters, mut components) = (Vec::new(), Vec::new());
        for (index, slot) in slots.slots.into_iter().enumerate() {
            components.push(slot.unwrap_or_else(|| {
                let name = self.builtin(&format!("component {index}"), span);
                parameters.push(Pattern { span, kind: PatternKind::Var(name) });
                Expr { span, kind: ExprKind::Var(name) }
            }));
        }
        let tuple = Expr { span, kind: ExprKind::Unboxed(Box::new(Unboxed::Tuple(components))) };
        Ok(ExprKind::Parenthesised(Box::new(Expr { span, kind: ExprKind::Lambda(parameters, Box::new(tuple)) })))
    }

    pub fn unboxed_pattern(&self, span: Span, slots: Slots<Pattern>) -> Built<PatternKind> {
        match slots.constructor(self, span) {
            Some(name) => Ok(PatternKind::Con(name, Vec::new())),
            None => Ok(PatternKind::Unboxed(slots.value(span)?)),
        }
    }

    pub fn unboxed_type(&self, span: Span, slots: Slots<Type>) -> Built<TypeKind> {
        check_tuple_size(span, slots.slots.len())?;
        if let Some(name) = slots.constructor(self, span) {
            Ok(TypeKind::Con(name))
        } else if slots.is_tuple() {
            Ok(TypeKind::UnboxedTuple(slots.slots.into_iter().flatten().collect()))
        } else if slots.bars + 1 == slots.slots.len() && slots.filled() == slots.slots.len() {
            Ok(TypeKind::UnboxedSum(slots.slots.into_iter().flatten().collect()))
        } else {
            Err(malformed_unboxed(span))
        }
    }
}
