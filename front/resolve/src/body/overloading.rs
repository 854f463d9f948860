//! Overloaded strings, lists and labels, and implicit parameters: each stands for a method of a library's class.
//!
//! ```haskell
//! f "a" [x] = [#b]   -- becomes
//! f ((== fromString "a") -> True) (toList -> [x]) = fromListN 1 [fromLabel @"b"]
//! ```

use super::Resolver;
use crate::build::At;
use crate::known::Known;
use crate::tree::*;
use naira_core::Symbol;

/// `method @"name"`
pub(super) fn at_symbol(at: At, method: Known, name: Symbol) -> Expr {
    at.expr(ExprKind::TypeApply(Box::new(at.call(method, [])), at.type_symbol(name)))
}

impl Resolver<'_> {
    fn is_overloaded_string(&self, literal: &Literal) -> bool {
        matches!(literal, Literal::String(_)) && self.has(Extension::OverloadedStrings)
    }

    pub(super) fn literal(&self, at: At, literal: &Literal) -> Expr {
        let plain = at.expr(ExprKind::Literal(literal.clone()));
        if self.is_overloaded_string(literal) { at.call(Known::FromString, [plain]) } else { plain }
    }

    pub(super) fn literal_pattern(&self, at: At, literal: &Literal) -> Pattern {
        if !self.is_overloaded_string(literal) {
            return at.pattern(PatternKind::Literal(literal.clone()));
        }
        let test = ExprKind::RightSection(Box::new(at.call(Known::Equal, [])), Box::new(self.literal(at, literal)));
        at.view(at.expr(test), at.destructure(Known::True.global(), &[]))
    }

    pub(super) fn list(&self, at: At, elements: Vec<Expr>) -> Expr {
        let length = elements.len();
        let plain = if length == 0 { at.expr(ExprKind::Con(ConName::Nil)) } else { at.list(elements) };
        if self.has(Extension::OverloadedLists) { at.call(Known::FromListN, [at.number(length), plain]) } else { plain }
    }

    pub(super) fn overloaded_range(&self, at: At, range: Expr) -> Expr {
        if self.has(Extension::OverloadedLists) { at.call(Known::FromList, [range]) } else { range }
    }

    pub(super) fn list_pattern(&self, at: At, plain: PatternKind) -> Pattern {
        let plain = at.pattern(plain);
        if self.has(Extension::OverloadedLists) { at.view(at.call(Known::ToList, []), plain) } else { plain }
    }
}
