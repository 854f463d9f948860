//! Parallel comprehensions and monad comprehensions. Plain list comprehensions stay as they are.
//!
//! ```haskell
//! [e | x <- xs | y <- ys]   -- becomes
//! [e | (x, y) <- zip [x | x <- xs] [y | y <- ys]]
//! [e | x <- m, p x]         -- becomes, under MonadComprehensions,
//! do { x <- m; guard (p x); return e }
//! ```

use super::Resolver;
use crate::build::At;
use crate::known::Known;
use crate::tree::*;
use naira_syntax::ast;

impl Resolver<'_> {
    pub(super) fn comprehension(&mut self, at: At, element: &ast::Expr, branches: &[Vec<ast::Statement>]) -> Expr {
        let (qualifiers, element) = match branches {
            [only] => self.statements(only, element),
            _ => self.scoped(|this| (vec![this.zipped(at, branches)], this.expr(element))),
        };
        self.collect(at, element, qualifiers)
    }

    fn collect(&self, at: At, element: Expr, qualifiers: Vec<Statement>) -> Expr {
        if !self.has(Extension::MonadComprehensions) {
            return at.expr(ExprKind::Comprehension(Box::new(element), qualifiers));
        }
        let as_statement = |qualifier| match qualifier {
            Statement::Expr(test) => Statement::Expr(At(test.span).call(Known::Guard, [test])),
            other => other,
        };
        at.do_block(qualifiers.into_iter().map(as_statement).collect(), at.call(Known::Return, [element]))
    }

    /// One generator that binds the variables of all the branches.
    fn zipped(&mut self, at: At, branches: &[Vec<ast::Statement>]) -> Statement {
        let height = self.locals.height();
        let mut collected = Vec::new();
        for branch in branches {
            collected.push(self.scoped(|this| {
                let qualifiers = branch.iter().map(|qualifier| this.statement(qualifier)).collect();
                let names = this.locals.names_since(height);
                let element = this.pack(at, &names);
                (names, this.collect(at, element, qualifiers))
            }));
        }
        let zip = if self.has(Extension::MonadComprehensions) { Known::Mzip } else { Known::Zip };
        let mut zipped = None;
        for (names, source) in collected.into_iter().rev() {
            let pattern = self.unpack(at, &names, height);
            zipped = Some(match zipped {
                Some((patterns, sources)) => (at.tuple_pattern([pattern, patterns]), at.call(zip, [source, sources])),
                None => (pattern, source),
            });
        }
        let (pattern, source) = zipped.expect("a comprehension has a branch");
        Statement::Bind { pattern, can_fail: false, source }
    }
}
