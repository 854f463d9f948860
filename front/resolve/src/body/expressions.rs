//! Expressions.

use super::Resolver;
use super::overloading::at_symbol;
use super::types::scoped_variables;
use crate::build::{At, plain};
use crate::fixity::{self, Associated, Operator, Sequence};
use crate::known::Known;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Associativity, Builtin, ExprKind as Source, Fixity, InfixItem};

/// Stands for an expression with a mistake in it.
pub(super) const PLACEHOLDER: ExprKind = ExprKind::Con(ConName::Tuple(0));

impl Resolver<'_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> Expr {
        let at = At(expr.span);
        let kind = match &expr.kind {
            Source::Con(name) if name.builtin() == Some(Builtin::List) => return self.list(at, Vec::new()),
            Source::Var(name) | Source::Con(name) => self.named(*name).0.kind,
            Source::Literal(literal) => return self.literal(at, literal),
            Source::Implicit(name) => return at_symbol(at, Known::ImplicitValue, *name),
            Source::Label(name) => return at_symbol(at, Known::FromLabel, *name),
            Source::Unboxed(unboxed) => return self.unboxed_expr(at, unboxed),
            Source::Apply(function, arguments) => ExprKind::Apply(self.boxed(function), self.exprs(arguments)),
            Source::TypeApply(function, ty) => ExprKind::TypeApply(self.boxed(function), self.type_argument(ty)),
            Source::Infix(items) => self.infix(items).0.kind,
            Source::LeftSection(operand, operator) => {
                let (operator, operand) = self.section(*operator, operand, Associativity::Left);
                ExprKind::Apply(Box::new(operator), vec![operand])
            }
            Source::RightSection(operator, operand) => {
                let (operator, operand) = self.section(*operator, operand, Associativity::Right);
                ExprKind::RightSection(Box::new(operator), Box::new(operand))
            }
            Source::Parenthesised(inner) => return self.expr(inner),
            Source::Lambda(patterns, body) => ExprKind::Lambda(
                Matching::Lambda,
                vec![self.clause(expr.span, patterns, |this| plain(this.expr(body)))],
            ),
            Source::LambdaCase(alternatives) => self.lambda_case(at, alternatives),
            Source::Let(declarations, body) => {
                self.scoped(|this| ExprKind::Let(this.local_bindings(declarations), this.boxed(body)))
            }
            Source::If(test, yes, no) => ExprKind::If(self.boxed(test), self.boxed(yes), self.boxed(no)),
            Source::MultiIf(alternatives) => ExprKind::MultiIf(self.guarded(alternatives)),
            Source::Case(subject, branches) => {
                ExprKind::Case(Matching::Case, self.boxed(subject), self.branches(branches))
            }
            Source::RecursiveDo(statements, last) => return self.recursive_block(at, statements, last, true),
            Source::Do(statements, last) if statements.iter().any(|it| matches!(it, ast::Statement::Rec(..))) => {
                return self.recursive_block(at, statements, last, false);
            }
            Source::Do(statements, last) if self.has(Extension::ApplicativeDo) && !statements.is_empty() => {
                return self.applicative_block(at, statements, last);
            }
            Source::Do(statements, last) => {
                let (statements, last) = self.statements(statements, last);
                ExprKind::Do(statements, Box::new(last))
            }
            Source::Tuple(items) => ExprKind::Tuple(self.exprs(items)),
            Source::TupleSection(items) => return self.tuple_section(at, items),
            Source::List(items) => {
                let items = self.exprs(items);
                return self.list(at, items);
            }
            Source::Range { from, then, to } => return self.range(at, from, then.as_deref(), to.as_deref()),
            Source::Comprehension(element, branches) => return self.comprehension(at, element, branches),
            Source::Proc(pattern, command) => return self.procedure(at, pattern, command),
            Source::Feed { .. } | Source::Form(..) => return self.misplaced_command(at),
            Source::Record(constructor, fields) => self.construction(*constructor, fields).unwrap_or(PLACEHOLDER),
            Source::Update(record, fields) => self.update(at, record, fields).unwrap_or(PLACEHOLDER),
            Source::Annotated(inner, source) => self.scoped(|this| {
                let signature = this.partial_signature(source);
                this.extend_over_body(scoped_variables(source, &signature));
                ExprKind::Annotated(this.boxed(inner), signature)
            }),
        };
        at.expr(kind)
    }

    fn boxed(&mut self, expr: &ast::Expr) -> Box<Expr> {
        Box::new(self.expr(expr))
    }

    pub(super) fn exprs(&mut self, exprs: &[ast::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// A variable or constructor. It has no fixity if it is unknown.
    pub(super) fn named(&mut self, name: ast::Name) -> (Expr, Option<Fixity>) {
        let found = if name.is_constructor() {
            let found = self.constructor(name);
            found.map(|(constructor, fixity)| (self.through_builder(At(name.span), constructor).kind, fixity))
        } else {
            self.variable(name).map(|(variable, fixity)| (ExprKind::Var(variable), fixity))
        };
        let (kind, fixity) = found.unzip();
        (At(name.span).expr(kind.unwrap_or(PLACEHOLDER)), fixity)
    }

    fn variable(&mut self, name: ast::Name) -> Option<(Name, Fixity)> {
        if name.qualifier.is_none()
            && let Some(variable) = self.locals.get(name.text)
        {
            self.depend_on(variable.owner);
            self.footprints.note_use(variable.local);
            return Some((Name::Local(variable.local), variable.fixity));
        }
        if let Some(selector) = self.overloaded_selector(name) {
            return Some((Name::Global(selector), fixity::DEFAULT));
        }
        let global = self.global(Namespace::Value, name, "variable")?;
        self.use_global(global);
        Some((Name::Global(global), self.world.value(global).fixity))
    }

    /// Records a use of a top-level variable, for the order of the module's bindings.
    pub(super) fn use_global(&mut self, global: Global) {
        if global.module == self.unit.name {
            self.depend_on(self.top_level_owners.get(&global.name).copied());
        }
    }

    pub(super) fn constructor(&mut self, name: ast::Name) -> Option<(ConName, Fixity)> {
        match name.builtin() {
            Some(Builtin::List) => Some((ConName::Nil, fixity::DEFAULT)),
            Some(Builtin::Cons) => Some((ConName::Cons, fixity::CONS)),
            Some(Builtin::Tuple(size)) => Some((ConName::Tuple(size), fixity::DEFAULT)),
            Some(Builtin::UnboxedTuple(size)) => {
                Some((self.unboxed_constructor(At(name.span), size)?, fixity::DEFAULT))
            }
            Some(Builtin::Function) | None => {
                let global = self.global(Namespace::Value, name, "data constructor")?;
                Some((ConName::Named(global), self.world.value(global).fixity))
            }
        }
    }

    /// The expression, and its outermost operator if all of them are known.
    fn infix(&mut self, items: &[InfixItem]) -> (Expr, Option<Operator>) {
        let mut sequence = Sequence::new(|span, operator, operands| At(span).apply(operator, operands));
        let mut all_known = true;
        for item in items {
            match *item {
                InfixItem::Operand(ref operand) => sequence.operand(self.expr(operand), operand.span),
                InfixItem::Operator(name) => {
                    let (node, fixity) = self.named(name);
                    all_known &= fixity.is_some();
                    sequence.operator(Operator::infix(name, fixity.unwrap_or(fixity::DEFAULT)), node);
                }
                InfixItem::Negate(span) => {
                    let name = ast::Name { qualifier: None, text: "-".into(), span };
                    let negation = Operator { name, fixity: fixity::NEGATION, prefix: true };
                    sequence.operator(negation, At(span).call(Known::Negate, []));
                }
            }
        }
        let Associated { tree, outermost, conflict } = sequence.finish();
        self.mistakes.extend(conflict.filter(|_| all_known).map(Into::into));
        (tree, outermost.filter(|_| all_known))
    }

    /// The operator and the operand, which is on the given side of it.
    fn section(&mut self, name: ast::Name, operand: &ast::Expr, side: Associativity) -> (Expr, Expr) {
        let (node, fixity) = self.named(name);
        let Source::Infix(items) = &operand.kind else { return (node, self.expr(operand)) };
        let (operand, outermost) = self.infix(items);
        if let (Some(inner), Some(outer)) = (outermost, fixity.map(|fixity| Operator::infix(name, fixity)))
            && !inner.wins_over(outer, side)
        {
            let title = format!("the operand of this section of `{name}` needs parentheses");
            self.report(Diagnostic::new(title, name.span, outer.describe()).label(inner.name.span, inner.describe()));
        }
        (node, operand)
    }

    fn branches(&mut self, alternatives: &[ast::Alternative]) -> Vec<Clause> {
        let resolve = |branch: &ast::Alternative| {
            self.clause(branch.span, std::slice::from_ref(&branch.pattern), |this| this.rhs(&branch.rhs))
        };
        alternatives.iter().map(resolve).collect()
    }

    fn lambda_case(&mut self, at: At, alternatives: &[ast::Alternative]) -> ExprKind {
        if !alternatives.is_empty() {
            return ExprKind::Lambda(Matching::Case, self.branches(alternatives));
        }
        let subject = self.supply.fresh("x");
        at.lambda(&[subject], at.expr(ExprKind::Case(Matching::Case, Box::new(at.local(subject)), Vec::new()))).kind
    }

    fn tuple_section(&mut self, at: At, items: &[Option<ast::Expr>]) -> Expr {
        let mut parameters = Vec::new();
        let fill = |item: &Option<ast::Expr>| match item {
            Some(item) => self.expr(item),
            None => {
                let parameter = self.supply.fresh("x");
                parameters.push(parameter);
                at.local(parameter)
            }
        };
        let tuple = at.tuple(items.iter().map(fill).collect::<Vec<_>>());
        at.lambda(&parameters, tuple)
    }

    fn range(&mut self, at: At, from: &ast::Expr, then: Option<&ast::Expr>, to: Option<&ast::Expr>) -> Expr {
        let method = match (then, to) {
            (None, None) => Known::EnumFrom,
            (Some(_), None) => Known::EnumFromThen,
            (None, Some(_)) => Known::EnumFromTo,
            (Some(_), Some(_)) => Known::EnumFromThenTo,
        };
        let bounds: Vec<Expr> = [Some(from), then, to].into_iter().flatten().map(|bound| self.expr(bound)).collect();
        self.overloaded_range(at, at.call(method, bounds))
    }
}
