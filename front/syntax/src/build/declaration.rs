//! Declarations of values.

use super::pattern::{LeftSide, left_side};
use super::{Builder, Built, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use crate::pragma;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

impl Builder<'_> {
    pub fn signature(&self, first: Pattern, mut names: Vec<Name>, ty: Type) -> Built<Declaration> {
        if matches!(first.kind, PatternKind::Con(word, _) if word.text == "pattern") {
            self.require(Extension::PatternSynonyms, first.span, "a pattern synonym")?;
        }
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
        for pattern in &patterns {
            self.check_pattern(pattern)?;
        }
        Ok(Declaration::Clause(Clause { span, name: self.binder(name)?, patterns, rhs }))
    }

    pub fn precedence(&self, start: u32, end: u32) -> Built<u8> {
        let precedence = self.source.slice(start, end).parse().ok().filter(|&precedence| precedence <= 9);
        precedence.ok_or_else(|| Diagnostic::new("a precedence must be from 0 to 9", self.span(start, end), ""))
    }

    pub fn pragma(&self, start: u32, end: u32) -> Declaration {
        let comment = self.source.slice(start, end);
        if let Some((inline, name)) = pragma::inline(comment) {
            return Declaration::Inline(inline, self.plain_name(start + name.start as u32, start + name.end as u32));
        }
        let names = pragma::complete(comment).into_iter().map(|name| self.builtin(name, self.span(start, end)));
        Declaration::Complete(names.collect())
    }

    /// `words` are all that stands before the `::`, each with whether it is a string.
    pub fn foreign(&self, keyword: Span, import: bool, words: Vec<(bool, Name)>, ty: Type) -> Built<TopDeclaration> {
        let malformed = |span| {
            parse_error("malformed foreign declaration", span, "")
                .hint("one looks like `foreign import ccall unsafe \"math.h sin\" sine :: Double -> Double`")
        };
        let words = match words.as_slice() {
            words if import => words,
            [(false, export), words @ ..] if export.text == "export" => words,
            _ => return Err(malformed(keyword)),
        };
        let [(false, convention), options @ .., (false, name)] = words else { return Err(malformed(keyword)) };
        let (entity, options) = match options {
            [options @ .., (true, entity)] => (Some(*entity), options),
            _ => (None, options),
        };
        let safety = match options {
            [] => Safety::Safe,
            [(false, word)] if word.text == "safe" => Safety::Safe,
            [(false, word)] if word.text == "unsafe" => Safety::Unsafe,
            [(false, word)] if word.text == "interruptible" => Safety::Interruptible,
            [.., (_, word)] => return Err(malformed(word.span)),
        };
        let convention = match convention.text.as_str() {
            "prim" => Convention::Primitive,
            "link" => Convention::Link,
            "ccall" | "stdcall" => Convention::CCall,
            "capi" => Convention::CApi,
            _ => {
                let title = format!("the calling convention `{convention}` is not supported");
                return Err(Diagnostic::new(title, convention.span, "expected `ccall` or `capi`"));
            }
        };
        let name = if import { self.binder(*name)? } else { *name };
        Ok(TopDeclaration::Foreign(Foreign { export: !import, convention, safety, entity, name, ty }))
    }
}
