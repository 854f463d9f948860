//! The three meanings of a list of statements: guards, `do` blocks and list comprehensions.
//!
//! ```haskell
//! do { x <- m; k x }       -- becomes
//! m >>= \x -> k x
//! [f x | x <- xs, p x]     -- becomes
//! build (\cons nil -> foldr (\x rest -> if p x then cons (f x) rest else rest) nil xs)
//! ```

use crate::application::is_known;
use crate::failure::Failure;
use crate::translator::{Translator, apply, if_else, lambda};
use naira_core::expr::{Expr, Local};
use naira_resolve::known::Known;
use naira_resolve::tree::{self, ConName, ExprKind, Statement};

fn always_holds(guard: &tree::Expr) -> bool {
    is_known(guard, Known::Otherwise)
        || matches!(guard.kind, ExprKind::Con(ConName::Named(name)) if name == Known::True.global())
}

impl<'t> Translator<'_, 't> {
    pub fn guards(&mut self, guards: &'t [Statement], body: &'t tree::Expr, fail: Local) -> Expr {
        let Some((first, rest)) = guards.split_first() else { return self.expression(body) };
        match first {
            Statement::Expr(guard) if always_holds(guard) => self.guards(rest, body, fail),
            Statement::Expr(guard) => if_else(self.expression(guard), self.guards(rest, body, fail), self.local(fail)),
            Statement::Let(groups) => self.groups(groups, &mut |it| it.guards(rest, body, fail)),
            Statement::Bind { pattern, source, .. } => self.with_value(source, &mut |it, source| {
                it.with_subject(source, |it, subject| {
                    it.match_one(subject, pattern, fail, &mut |it| it.guards(rest, body, fail))
                })
            }),
        }
    }

    pub fn do_block(&mut self, block: &'t tree::Expr, statements: &'t [Statement], last: &'t tree::Expr) -> Expr {
        let Some((first, rest)) = statements.split_first() else { return self.expression(last) };
        let (method, operands) = match first {
            Statement::Let(groups) => return self.groups(groups, &mut |it| it.do_block(block, rest, last)),
            Statement::Expr(action) => (Known::Then, vec![self.expression(action), self.do_block(block, rest, last)]),
            Statement::Bind { pattern, can_fail, source } => {
                let (action, result) = (self.expression(source), self.fresh_for(pattern));
                let failure =
                    if *can_fail { Failure::Statement(pattern) } else { Failure::Pattern(pattern.span, pattern) };
                let body = self.or_fail(failure, |it, fail| {
                    it.match_one(result, pattern, fail, &mut |it| it.do_block(block, rest, last))
                });
                (Known::Bind, vec![action, lambda(vec![result], body)])
            }
        };
        self.call_method(method, self.evidence.monad(block), operands)
    }

    /// `build (\cons nil -> ...)` with a `foldr` for each generator, which is the form that the optimiser fuses.
    pub fn comprehension(&mut self, element: &'t tree::Expr, qualifiers: &'t [Statement]) -> Expr {
        let (cons, nil) = (self.fresh("cons"), self.fresh("nil"));
        let producer = lambda(vec![cons, nil], self.qualifiers(element, qualifiers, cons, nil));
        self.call(Known::Build, vec![producer])
    }

    /// The elements that the qualifiers yield, in front of `tail`.
    fn qualifiers(&mut self, element: &'t tree::Expr, qualifiers: &'t [Statement], cons: Local, tail: Local) -> Expr {
        let Some((first, rest)) = qualifiers.split_first() else {
            return apply(self.local(cons), vec![self.expression(element), self.local(tail)]);
        };
        match first {
            Statement::Expr(guard) => {
                if_else(self.expression(guard), self.qualifiers(element, rest, cons, tail), self.local(tail))
            }
            Statement::Let(groups) => self.groups(groups, &mut |it| it.qualifiers(element, rest, cons, tail)),
            Statement::Bind { pattern, source, .. } => {
                let (item, next) = (self.fresh_for(pattern), self.fresh("rest"));
                let step = self.match_one(item, pattern, next, &mut |it| it.qualifiers(element, rest, cons, next));
                let operands = vec![lambda(vec![item, next], step), self.local(tail), self.expression(source)];
                self.call(Known::Foldr, operands)
            }
        }
    }
}
