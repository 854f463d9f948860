//! Clauses, right-hand sides and statements, whose patterns bind variables for what follows them.

use super::patterns::Binders;
use super::{Resolver, strict};
use crate::build::At;
use crate::tree::*;
use naira_core::span::Span;
use naira_syntax::ast;

impl Resolver<'_> {
    pub(super) fn clause(
        &mut self,
        span: Span,
        patterns: &[ast::Pattern],
        rhs: impl FnOnce(&mut Self) -> Rhs,
    ) -> Clause {
        self.scoped(|this| {
            let binders = Binders::Above(this.locals.height());
            let patterns = patterns.iter().map(|pattern| this.parameter_pattern(pattern, binders)).collect();
            Clause { span, patterns, rhs: rhs(this) }
        })
    }

    pub(super) fn is_strict(&self) -> bool {
        self.has(Extension::Strict)
    }

    fn parameter_pattern(&mut self, pattern: &ast::Pattern, binders: Binders) -> Pattern {
        let pattern = self.pattern(pattern, binders);
        if self.is_strict() { strict::pattern(pattern) } else { pattern }
    }

    pub(super) fn rhs(&mut self, rhs: &ast::Rhs) -> Rhs {
        self.scoped(|this| Rhs {
            bindings: this.local_bindings(&rhs.bindings),
            alternatives: this.guarded(&rhs.alternatives),
        })
    }

    pub(super) fn guarded(&mut self, alternatives: &[ast::Guarded]) -> Vec<Guarded> {
        let resolve = |alternative: &ast::Guarded| {
            let (guards, body) = self.statements(&alternative.guards, &alternative.body);
            Guarded { guards, body }
        };
        alternatives.iter().map(resolve).collect()
    }

    /// The statements, and the expression that is in the scope of them all.
    pub(super) fn statements(&mut self, statements: &[ast::Statement], last: &ast::Expr) -> (Vec<Statement>, Expr) {
        for statement in statements {
            if let ast::Statement::Rec(span, _) = statement {
                self.refuse("`rec` can stand only in a `do` block", *span, "");
            }
        }
        self.scoped(|this| (statements.iter().map(|statement| this.statement(statement)).collect(), this.expr(last)))
    }

    pub(super) fn statement(&mut self, statement: &ast::Statement) -> Statement {
        match statement {
            ast::Statement::Bind(pattern, source) => {
                let source = self.expr(source);
                let pattern = self.parameter_pattern(pattern, Binders::Above(self.locals.height()));
                Statement::Bind { can_fail: self.can_fail(&pattern), pattern, source }
            }
            ast::Statement::Let(_, declarations) => Statement::Let(self.local_bindings(declarations)),
            ast::Statement::Rec(span, statements) => self.rec(At(*span), statements, &|_| true),
            ast::Statement::Expr(expr) => Statement::Expr(self.expr(expr)),
        }
    }
}
