//! Declarations of values.

use super::pattern::{LeftSide, left_side};
use super::{Builder, Built, parse_error};
use crate::ast::{Clause, Convention, Declaration, Foreign, Name, Pattern, PatternKind, Rhs, TopDeclaration, Type};
use crate::pragma;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

impl Builder<'_> {
    pub fn signature(&self, first: Pattern, mut names: Vec<Name>, ty: Type) -> Built<Declaration> {
        let PatternKind::Var(name) = first.kind else {
            let mistake = parse_error("invalid type signature", first.span, "only names may stand before `::`");
            return Err(mistake.hint("a signature looks like `name :: Type`, and a name starts with a small letter"));
        };
        names.insert(0, self.binder(name)?);
        Ok(Declaration::Signature(names, ty))
    }

    pub fn binding(&self, span: Span, left: Pattern, rhs: Rhs) -> Built<Declaration> {
        let (name, patterns) = match left_side(left) {
            LeftSide::Function(name, patterns) => (name, patterns),
            LeftSide::Pattern(Pattern { kind: PatternKind::Var(name), .. }) => (name, Vec::new()),
            LeftSide::Pattern(pattern) => {
                self.check_pattern(&pattern)?;
                return Ok(Declaration::Pattern(span, pattern, rhs));
            }
        };
        patterns.iter().try_for_each(|pattern| self.check_pattern(pattern))?;
        Ok(Declaration::Clause(Clause { span, name: self.binder(name)?, patterns, rhs }))
    }

    pub fn precedence(&self, start: u32, end: u32) -> Built<u8> {
        let precedence = self.source.slice(start, end).parse().ok().filter(|&precedence| precedence <= 9);
        precedence.ok_or_else(|| Diagnostic::new("a precedence must be from 0 to 9", self.span(start, end), ""))
    }

    pub fn inline(&self, start: u32, end: u32) -> Declaration {
        let (inline, name) = pragma::inline(self.source.slice(start, end)).expect("the lexer has read the pragma");
        Declaration::Inline(inline, self.plain_name(start + name.start as u32, start + name.end as u32))
    }

    pub fn foreign(&self, span: Span, convention: Name, target: Name, name: Name, ty: Type) -> Built<TopDeclaration> {
        let convention = match convention.text.as_str() {
            "prim" => Convention::Primitive,
            "link" => Convention::Link,
            _ => return Err(crate::explain::foreign_function(span)),
        };
        Ok(TopDeclaration::Foreign(Foreign { convention, target: target.text, name, ty }))
    }
}
