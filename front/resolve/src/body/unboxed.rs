//! Unboxed literals, tuples and sums.

use super::Resolver;
use super::patterns::Binders;
use crate::build::At;
use crate::tree::*;
use naira_syntax::ast::{self, Unboxed};

impl Resolver<'_> {
    pub(super) fn unboxed_expr(&mut self, at: At, _unboxed: &Unboxed<ast::Expr>) -> Expr {
        self.refuse_unboxed(at);
        at.expr(ExprKind::Con(ConName::Tuple(0)))
    }

    pub(super) fn unboxed_pattern(&mut self, at: At, unboxed: &Unboxed<ast::Pattern>, binders: Binders) -> Pattern {
        self.refuse_unboxed(at);
        for part in unboxed.parts() {
            self.pattern(part, binders);
        }
        at.wildcard()
    }

    /// `(# a, b #)` or `(# a | b #)`, or with no arguments the tuple's constructor.
    pub(super) fn unboxed_type(&mut self, at: At, _is_sum: bool, _size: usize, _arguments: &[ast::Type]) -> Type {
        self.refuse_unboxed(at);
        at.ty(TypeKind::Wildcard)
    }

    /// `(#,#)` and the like.
    pub(super) fn unboxed_constructor(&mut self, at: At, _size: u32) -> Option<ConName> {
        self.refuse_unboxed(at);
        None
    }

    fn refuse_unboxed(&mut self, at: At) {
        self.refuse("unboxed values are not supported", at.0, "");
    }
}
