//! Expressions, statements and clauses.

use super::checker::{Checker, Strictness};
use super::notes::NumberNote;
use crate::constraint::{Cause, Subject};
use crate::environment::number_type;
use crate::evidence::{Node, NumberType};
use crate::ty::{LIST, Ty};
use naira_core::Symbol;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{Clause, ConName, Expr, ExprKind, Guarded, Literal, Rhs, Statement};

/// What a statement is part of.
#[derive(Clone, Copy)]
enum Block<'a> {
    Guard,
    Comprehension,
    /// With its monad.
    Do(Ty<'a>),
}

impl<'a> Checker<'a> {
    /// Checks against a type that may be polymorphic.
    pub(super) fn check_polymorphic(&mut self, expr: &'a Expr, expected: Ty<'a>) {
        let outer = self.place();
        let body = self.enter(expr.into(), expected, false);
        self.check(expr, body);
        self.leave(outer);
    }

    pub(super) fn infer(&mut self, expr: &'a Expr) -> Ty<'a> {
        let ty = self.fresh();
        self.check(expr, ty);
        ty
    }

    /// `expected` is not a `Forall`.
    pub(super) fn check(&mut self, expr: &'a Expr, expected: Ty<'a>) {
        let arena = self.arena;
        let outer = self.place();
        self.notes.typed(expr.into(), expected);
        match &expr.kind {
            ExprKind::Var(_)
            | ExprKind::Con(_)
            | ExprKind::Apply(..)
            | ExprKind::TypeApply(..)
            | ExprKind::Annotated(..) => self.check_application(expr, expected),
            ExprKind::RightSection(operator, operand) => self.check_section(expr, operator, operand, expected),
            ExprKind::Record(name, fields) => self.check_record(expr, ConName::Named(*name), fields, expected),
            ExprKind::Literal(literal) => self.check_literal(expr.into(), expr.span, literal, expected),
            ExprKind::Lambda(_, clauses) => self.check_clauses(None, clauses, expected),
            ExprKind::Let(groups, body) => {
                self.check_groups(groups);
                self.check(body, expected);
            }
            ExprKind::If(condition, yes, no) => {
                self.check(condition, self.environment.bool);
                self.check(yes, expected);
                self.check(no, expected);
            }
            ExprKind::MultiIf(alternatives) => self.check_alternatives(alternatives, expected),
            ExprKind::Case(_, subject, clauses) => {
                let subject = self.infer(subject);
                for clause in clauses {
                    self.check_clause(clause, &[subject], expected);
                }
            }
            ExprKind::Do(statements, last) => self.check_do(expr, statements, last, expected),
            ExprKind::Comprehension(element, statements) => {
                let element_type = self.element_type(expr.span, Subject::Expression, expected);
                for statement in statements {
                    self.check_statement(statement, Block::Comprehension);
                }
                self.check(element, element_type);
            }
            ExprKind::Tuple(elements) => {
                let types = arena.slice(elements.iter().map(|_| self.fresh()));
                self.expect(expr.span, Subject::Expression, expected, arena.tuple(types));
                for (element, &ty) in elements.iter().zip(types) {
                    self.check(element, ty);
                }
            }
            ExprKind::List(elements) => {
                let element_type = self.element_type(expr.span, Subject::Expression, expected);
                for element in elements {
                    self.check(element, element_type);
                }
            }
        }
        self.leave(outer);
    }

    pub(super) fn element_type(&mut self, span: Span, subject: Subject, list: Ty<'a>) -> Ty<'a> {
        let element = self.fresh();
        self.expect(span, subject, list, self.arena.list(element));
        element
    }

    pub(super) fn check_literal(&mut self, node: Node, span: Span, literal: &Literal, expected: Ty<'a>) {
        let in_pattern = matches!(node, Node::Pattern(_));
        let subject = if in_pattern { Subject::Pattern } else { Subject::Expression };
        let known = number_type(self.solver.types.view(expected));
        let (class, plain) = match literal {
            Literal::Char(_) => return self.expect(span, subject, expected, self.environment.char),
            Literal::String(_) => return self.expect(span, subject, expected, self.environment.string),
            Literal::Integer(_) => (Known::Num, known.is_some()),
            Literal::Fractional { .. } => {
                (Known::Fractional, matches!(known, Some(NumberType::Double | NumberType::Float)))
            }
        };
        let mut want = |class| self.want_known(class, expected, span, Cause::Literal);
        let proofs = (!plain).then(|| (want(class), in_pattern.then(|| want(Known::Eq))));
        self.notes.numbers.push(NumberNote { node, ty: expected, scope: self.solver.scope, proofs });
    }

    fn check_do(&mut self, block: &'a Expr, statements: &'a [Statement], last: &'a Expr, expected: Ty<'a>) {
        let monad = self.fresh();
        let mut result = expected;
        if statements.iter().any(|statement| !matches!(statement, Statement::Let(_))) {
            let element = self.fresh();
            result = self.arena.app(monad, element);
            self.expect(block.span, Subject::DoBlock, expected, result);
            let proof = self.want_known(Known::Monad, monad, block.span, Cause::Do);
            self.notes.monads.push((block.into(), proof));
        }
        for statement in statements {
            self.check_statement(statement, Block::Do(monad));
        }
        self.check(last, result);
    }

    /// What the statement binds stays in scope until the caller leaves.
    fn check_statement(&mut self, statement: &'a Statement, block: Block<'a>) {
        let arena = self.arena;
        match (statement, block) {
            (Statement::Let(groups), _) => self.check_groups(groups),
            (Statement::Expr(condition), Block::Guard | Block::Comprehension) => {
                self.check(condition, self.environment.bool);
            }
            (Statement::Expr(action), Block::Do(monad)) => {
                let ignored = self.fresh();
                self.check(action, arena.app(monad, ignored));
            }
            (Statement::Bind { pattern, can_fail, source }, _) => {
                let bound = self.fresh();
                let source_type = match block {
                    Block::Guard => bound,
                    Block::Comprehension => arena.app(LIST, bound),
                    Block::Do(monad) => arena.app(monad, bound),
                };
                self.check(source, source_type);
                if let (Block::Do(monad), true) = (block, can_fail) {
                    let proof = self.want_known(Known::MonadFail, monad, pattern.span, Cause::FailablePattern);
                    self.notes.monads.push((pattern.into(), proof));
                }
                self.check_pattern(pattern, bound, Strictness::Strict);
            }
        }
    }

    /// The clauses of a function, with its name, or of a lambda.
    pub(super) fn check_clauses(&mut self, name: Option<Symbol>, clauses: &'a [Clause], expected: Ty<'a>) {
        let arity = clauses[0].patterns.len();
        let (mut parameters, mut result) = (Vec::with_capacity(arity), expected);
        while parameters.len() < arity {
            self.take_polymorphic_parameter(&clauses[0].patterns[parameters.len()], result);
            match self.solver.split_function(clauses[0].span, Subject::Expression, result) {
                Some((parameter, rest)) => {
                    parameters.push(parameter);
                    result = rest;
                }
                None => {
                    self.report(self.solver.reporter().extra_parameters(name, &clauses[0], parameters.len(), expected));
                    parameters.resize_with(arity, || self.fresh());
                    result = self.fresh();
                }
            }
        }
        for clause in clauses {
            self.check_clause(clause, &parameters, result);
        }
    }

    fn check_clause(&mut self, clause: &'a Clause, parameters: &[Ty<'a>], result: Ty<'a>) {
        let outer = self.place();
        for (pattern, &ty) in clause.patterns.iter().zip(parameters) {
            self.check_pattern(pattern, ty, Strictness::Strict);
        }
        self.check_rhs(&clause.rhs, result);
        self.leave(outer);
    }

    pub(super) fn check_rhs(&mut self, rhs: &'a Rhs, expected: Ty<'a>) {
        let outer = self.place();
        self.check_groups(&rhs.bindings);
        self.check_alternatives(&rhs.alternatives, expected);
        self.leave(outer);
    }

    fn check_alternatives(&mut self, alternatives: &'a [Guarded], expected: Ty<'a>) {
        for alternative in alternatives {
            let outer = self.place();
            for guard in &alternative.guards {
                self.check_statement(guard, Block::Guard);
            }
            self.check(&alternative.body, expected);
            self.leave(outer);
        }
    }
}
