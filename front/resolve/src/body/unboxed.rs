//! Unboxed literals, tuples and sums, which stand for names of the libraries: `1#` is `IntLiteral# 1`, `(# a, b #)` is
//! `Tuple2# a b`, and `(# | a #)` is `Sum2_2# a`.

use super::Resolver;
use super::patterns::Binders;
use crate::build::At;
use crate::known::{Known, UNBOXED};
use crate::tree::*;
use naira_syntax::ast::{self, Unboxed, Unlifted};

/// The largest that the libraries define.
const MAX_TUPLE: usize = 16;
const MAX_SUM: usize = 8;

fn unboxed(name: &str) -> Global {
    Global { module: UNBOXED.into(), name: name.into() }
}

impl Resolver<'_> {
    pub(super) fn unboxed_expr(&mut self, at: At, source: &Unboxed<ast::Expr>) -> Expr {
        let mut fields = self.exprs(source.parts());
        if let Unboxed::Literal(ty, literal) = source {
            fields.push(at.expr(ExprKind::Literal(literal.clone())));
            if *ty == Unlifted::Addr {
                return at.call(Known::AddressLiteral, fields);
            }
        }
        match self.constructor_of(at, source) {
            Some(constructor) => at.construct(constructor, fields),
            None => at.expr(ExprKind::Con(ConName::Tuple(0))),
        }
    }

    pub(super) fn unboxed_pattern(&mut self, at: At, source: &Unboxed<ast::Pattern>, binders: Binders) -> Pattern {
        let mut fields = Vec::new();
        for part in source.parts() {
            fields.push(self.pattern(part, binders));
        }
        if let Unboxed::Literal(_, literal) = source {
            fields.push(at.pattern(PatternKind::Literal(literal.clone())));
        }
        match self.constructor_of(at, source) {
            Some(constructor) => at.pattern(PatternKind::Con(ConName::Named(constructor), fields)),
            None => at.wildcard(),
        }
    }

    /// `(# a, b #)` or `(# a | b #)`, or with no arguments the tuple's constructor.
    pub(super) fn unboxed_type(&mut self, at: At, is_sum: bool, size: usize, arguments: &[ast::Type]) -> Type {
        let arguments = self.tys(arguments);
        let name = if is_sum { self.sum(at, size, "") } else { self.tuple(at, size) };
        match name {
            Some(name) => at.type_con(TypeCon::Named(name), arguments),
            None => at.ty(TypeKind::Wildcard),
        }
    }

    /// `(#,#)` and the like.
    pub(super) fn unboxed_constructor(&mut self, at: At, size: u32) -> Option<ConName> {
        self.tuple(at, size as usize).map(ConName::Named)
    }

    fn constructor_of<T>(&mut self, at: At, source: &Unboxed<T>) -> Option<Global> {
        match source {
            Unboxed::Literal(Unlifted::Addr, _) => {
                self.refuse("a pattern cannot be a string that ends in `#`", at.0, "this is an address");
                None
            }
            Unboxed::Literal(ty, _) => Some(unboxed(&format!("{ty:?}Literal#"))),
            Unboxed::Tuple(parts) => self.tuple(at, parts.len()),
            Unboxed::Sum { index, arity, .. } => self.sum(at, *arity as usize, &format!("_{}", index + 1)),
        }
    }

    fn tuple(&mut self, at: At, size: usize) -> Option<Global> {
        if size > MAX_TUPLE {
            self.refuse(format!("an unboxed tuple may have at most {MAX_TUPLE} components"), at.0, "");
            return None;
        }
        Some(unboxed(&format!("Tuple{size}#")))
    }

    fn sum(&mut self, at: At, size: usize, alternative: &str) -> Option<Global> {
        if size > MAX_SUM {
            self.refuse(format!("an unboxed sum may have at most {MAX_SUM} alternatives"), at.0, "");
            return None;
        }
        Some(unboxed(&format!("Sum{size}{alternative}#")))
    }
}
