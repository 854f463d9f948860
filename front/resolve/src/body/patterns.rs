//! Patterns.

use super::Resolver;
use crate::build::At;
use crate::fixity::{self, Operator, Sequence};
use crate::known::Known;
use crate::phrase::counted;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, PatternKind as Source};

/// How a pattern comes by its variables.
#[derive(Clone, Copy, Debug)]
pub enum Binders {
    /// It brings them into scope. They must differ from the locals above this height.
    Above(usize),
    /// It is a binding, so its block has brought them into scope.
    Declared,
}

impl Resolver<'_> {
    pub(super) fn pattern(&mut self, pattern: &ast::Pattern, binders: Binders) -> Pattern {
        let kind = match &pattern.kind {
            Source::Wildcard => PatternKind::Wildcard,
            Source::Var(name) => PatternKind::Var(self.binder(*name, binders)),
            Source::As(name, inner) => {
                PatternKind::As(self.binder(*name, binders), Box::new(self.pattern(inner, binders)))
            }
            Source::Literal(literal) => PatternKind::Literal(literal.clone()),
            Source::Con(name, fields) => {
                let (constructor, _) = self.applied_constructor(*name, fields.len(), At(pattern.span));
                PatternKind::Con(constructor, self.patterns(fields, binders))
            }
            Source::Infix(variable, rest)
                if let [(plus, ast::Pattern { kind: Source::Literal(k), .. })] = rest.as_slice()
                    && !plus.is_constructor() =>
            {
                let variable = self.pattern(variable, binders);
                self.successor(At(pattern.span), variable, k)
            }
            Source::Infix(first, rest) => self.infix_pattern(first, rest, binders).kind,
            Source::Record(name, fields) => self.record_pattern(*name, fields, binders),
            Source::Tuple(items) => PatternKind::Con(ConName::Tuple(items.len() as u32), self.patterns(items, binders)),
            Source::List(items) => PatternKind::List(self.patterns(items, binders)),
            Source::Parenthesised(inner) => return self.pattern(inner, binders),
            Source::Lazy(inner) => PatternKind::Lazy(Box::new(self.pattern(inner, binders))),
            Source::Bang(inner) => PatternKind::Bang(Box::new(self.pattern(inner, binders))),
            Source::Annotated(inner, ty) => {
                let (variables, ty) = match binders {
                    Binders::Above(_) => self.pattern_signature(ty),
                    Binders::Declared => (Vec::new(), self.ty(ty)),
                };
                PatternKind::Annotated(Box::new(self.pattern(inner, binders)), variables, ty)
            }
        };
        At(pattern.span).pattern(kind)
    }

    pub(super) fn binder(&mut self, name: ast::Name, binders: Binders) -> Name {
        match binders {
            Binders::Above(height) => Name::Local(self.bind(name, height, fixity::DEFAULT, None)),
            Binders::Declared => self.declared(name),
        }
    }

    /// Whether some value does not match the pattern.
    pub(super) fn can_fail(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Var(_) | PatternKind::Lazy(_) => false,
            PatternKind::Literal(_) | PatternKind::List(_) | PatternKind::Con(ConName::Nil | ConName::Cons, _) => true,
            PatternKind::As(_, inner)
            | PatternKind::Bang(inner)
            | PatternKind::View(_, inner)
            | PatternKind::Annotated(inner, ..)
            | PatternKind::Reordered(inner, _) => self.can_fail(inner),
            PatternKind::Con(ConName::Named(name), _)
                if self.world.shape(*name).is_some_and(|shape| shape.has_siblings) =>
            {
                true
            }
            PatternKind::Con(_, fields) => fields.iter().any(|field| self.can_fail(field)),
        }
    }

    pub(super) fn arity(&self, constructor: ConName) -> usize {
        match constructor {
            ConName::Named(name) => self.world.shape(name).map_or(0, |shape| shape.arity),
            ConName::Nil => 0,
            ConName::Cons => 2,
            ConName::Tuple(size) => size as usize,
        }
    }

    fn patterns(&mut self, patterns: &[ast::Pattern], binders: Binders) -> Vec<Pattern> {
        patterns.iter().map(|pattern| self.pattern(pattern, binders)).collect()
    }

    /// `n + k` matches `(True, n)` against `(x >= k, x - k)`.
    fn successor(&mut self, at: At, variable: Pattern, k: &Literal) -> PatternKind {
        let x = self.supply.fresh("x");
        let with_k = |operator| at.call(operator, [at.local(x), at.expr(ExprKind::Literal(k.clone()))]);
        let view = at.lambda(&[x], at.tuple([with_k(Known::GreaterOrEqual), with_k(Known::Subtract)]));
        let result = at.tuple_pattern([at.destructure(Known::True.global(), &[]), variable]);
        PatternKind::View(Box::new(view), Box::new(result))
    }

    fn applied_constructor(&mut self, name: ast::Name, given: usize, at: At) -> (ConName, ast::Fixity) {
        let Some((constructor, fixity)) = self.constructor(name) else { return (ConName::Nil, fixity::DEFAULT) };
        let arity = self.arity(constructor);
        if arity != given {
            let title = format!("the constructor `{name}` has {}", counted(arity, "field"));
            let mut diagnostic = Diagnostic::new(title, at.0, format!("this pattern gives it {given}"));
            if given == 0 {
                diagnostic =
                    diagnostic.hint(format!("put it in parentheses with its fields: `({name}{})`", " _".repeat(arity)));
            }
            self.report(diagnostic);
        }
        (constructor, fixity)
    }

    fn infix_pattern(&mut self, first: &ast::Pattern, rest: &[(ast::Name, ast::Pattern)], binders: Binders) -> Pattern {
        let mut sequence = Sequence::new(|span, operator: Pattern, operands| match operator.kind {
            PatternKind::Con(constructor, _) => At(span).pattern(PatternKind::Con(constructor, operands)),
            _ => operator,
        });
        sequence.operand(self.pattern(first, binders), first.span);
        for (name, operand) in rest {
            let at = At(name.span);
            let (constructor, fixity) = self.applied_constructor(*name, 2, at);
            sequence.operator(Operator::infix(*name, fixity), at.pattern(PatternKind::Con(constructor, Vec::new())));
            sequence.operand(self.pattern(operand, binders), operand.span);
        }
        let associated = sequence.finish();
        self.mistakes.extend(associated.conflict.map(Into::into));
        associated.tree
    }
}
