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
        let at = At(pattern.span);
        let kind = match &pattern.kind {
            Source::Wildcard => PatternKind::Wildcard,
            Source::Var(name) => PatternKind::Var(self.binder(*name, binders)),
            Source::As(name, inner) => {
                PatternKind::As(self.binder(*name, binders), Box::new(self.pattern(inner, binders)))
            }
            Source::Literal(literal) => return self.literal_pattern(at, literal),
            Source::Con(name, fields) if name.builtin() == Some(ast::Builtin::List) && fields.is_empty() => {
                return self.list_pattern(at, PatternKind::Con(ConName::Nil, Vec::new()));
            }
            Source::Con(name, fields) => {
                let (constructor, _) = self.applied_constructor(*name, fields.len(), at);
                let fields = self.patterns(fields, binders);
                return self.through_matcher(constructor, at.pattern(PatternKind::Con(constructor, fields)));
            }
            Source::Infix(variable, rest)
                if let [(plus, ast::Pattern { kind: Source::Literal(k), .. })] = rest.as_slice()
                    && !plus.is_constructor() =>
            {
                let variable = self.pattern(variable, binders);
                self.successor(at, variable, k)
            }
            Source::Infix(first, rest) => self.infix_pattern(first, rest, binders).kind,
            Source::Record(name, fields) => return self.record_pattern(at, *name, fields, binders),
            Source::Tuple(items) => PatternKind::Con(ConName::Tuple(items.len() as u32), self.patterns(items, binders)),
            Source::List(items) => {
                let items = self.patterns(items, binders);
                return self.list_pattern(at, PatternKind::List(items));
            }
            Source::View(function, inner) => return at.view(self.expr(function), self.pattern(inner, binders)),
            Source::Unboxed(unboxed) => return self.unboxed_pattern(at, unboxed, binders),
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
        at.pattern(kind)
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
        // An operator is a pattern without fields, which may be behind a synonym's matcher.
        let mut sequence = Sequence::new(|span, mut operator: Pattern, operands| {
            operator.span = span;
            let constructor = if let PatternKind::View(_, inner) = &mut operator.kind { inner } else { &mut operator };
            constructor.span = span;
            if let PatternKind::Con(_, fields) = &mut constructor.kind {
                *fields = operands;
            }
            operator
        });
        sequence.operand(self.pattern(first, binders), first.span);
        for (name, operand) in rest {
            let at = At(name.span);
            let (constructor, fixity) = self.applied_constructor(*name, 2, at);
            let operator = self.through_matcher(constructor, at.pattern(PatternKind::Con(constructor, Vec::new())));
            sequence.operator(Operator::infix(*name, fixity), operator);
            sequence.operand(self.pattern(operand, binders), operand.span);
        }
        let associated = sequence.finish();
        self.mistakes.extend(associated.conflict.map(Into::into));
        associated.tree
    }
}
