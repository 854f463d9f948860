//! Expressions, functions and right-hand sides.

use crate::failure::Failure;
use crate::translator::{Translator, apply, if_else, lambda, let_in, overload, refined};
use naira_core::constructor::Con;
use naira_core::expr::{Binding, Expr, Local};
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{self, Clause, ConName, ExprKind, Function, Global, Guarded, Rhs};
use naira_types::evidence::Levity;

impl<'t> Translator<'_, 't> {
    pub fn expression(&mut self, expr: &'t tree::Expr) -> Expr {
        let core =
            self.yielding(self.evidence.levity(expr), |it| it.stateful_variable(expr).unwrap_or_else(|| it.form(expr)));
        overload(self.evidence.parameters(expr), refined(self.evidence.refines(expr), core))
    }

    fn form(&mut self, expr: &'t tree::Expr) -> Expr {
        let evidence = self.evidence;
        match &expr.kind {
            ExprKind::Var(_) | ExprKind::Con(_) | ExprKind::Apply(..) | ExprKind::TypeApply(..) => {
                self.application(expr, Vec::new())
            }
            ExprKind::Literal(literal) => self.literal(literal, || evidence.number(expr)),
            ExprKind::RightSection(operator, operand) => {
                let (left, right) = (self.fresh("x"), self.fresh("operand"));
                let call = self.applied(operator, vec![Expr::Local(left), Expr::Local(right)]);
                self.with_value(operand, &mut |_, operand| let_in(right, operand, lambda(vec![left], call.clone())))
            }
            ExprKind::Lambda(matching, clauses) => self.abstraction(clauses, Failure::Clauses(expr.span, *matching)),
            ExprKind::Let(groups, body) => self.groups(groups, &mut |it| it.expression(body)),
            ExprKind::If(condition, yes, no) => {
                if_else(self.expression(condition), self.expression(yes), self.expression(no))
            }
            ExprKind::MultiIf(alternatives) => {
                self.or_fail(Failure::MultiIf(expr.span), |it, fail| it.guarded(alternatives, fail))
            }
            ExprKind::Case(matching, subject, clauses) => self.with_value(subject, &mut |it, subject| {
                it.or_fail(Failure::Clauses(expr.span, *matching), |it, fail| {
                    it.with_subject(subject, |it, subject| it.clauses(&[subject], clauses, fail))
                })
            }),
            ExprKind::Do(statements, last) => self.do_block(expr, statements, last),
            ExprKind::Comprehension(element, qualifiers) => self.comprehension(element, qualifiers),
            ExprKind::Tuple(components) => apply(Expr::Con(Con::tuple(components.len())), self.expressions(components)),
            ExprKind::List(elements) => Expr::List(self.expressions(elements)),
            ExprKind::Record(constructor, fields) => {
                let fields = self.record_fields(*constructor, fields, expr.span);
                self.construction(ConName::Named(*constructor), self.evidence.arguments(expr), fields)
            }
            ExprKind::Annotated(inner, _) => {
                let inner = self.expression(inner);
                self.instantiate(inner, self.evidence.arguments(expr))
            }
        }
    }

    fn expressions(&mut self, exprs: &'t [tree::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    fn record_fields(&mut self, constructor: Global, given: &'t [Option<tree::Expr>], span: Span) -> Vec<Expr> {
        let declared = &self.context.constructors[&constructor].fields;
        let field = |(given, declared): (&'t Option<tree::Expr>, &tree::Field)| match given {
            Some(value) => self.yielding(Levity::Lifted, |it| it.with_value(value, &mut |_, value| value)),
            None => {
                let label = declared.label.map_or("", |label| label.spelling().as_str());
                let what = format!("Missing field in record construction {label}");
                self.raise(Known::RecordConstructionError, span, &what)
            }
        };
        given.iter().zip(declared).map(field).collect()
    }

    pub fn function<Name>(&mut self, name: Name, function: &'t Function) -> Binding<Name> {
        let body = annotation_outermost(self.abstraction(&function.clauses, Failure::Function(function)));
        let body = match body {
            Expr::Lambda(parameters, inner) => {
                lambda(parameters, refined(self.evidence.function_refines(function), *inner))
            }
            body => refined(self.evidence.function_refines(function), body),
        };
        let body = overload(self.evidence.function_parameters(function), body);
        let position = Some((self.context.locate)(function.span));
        Binding { name, position, inline: function.inline, optimisations: self.optimisations(), body }
    }

    fn abstraction(&mut self, clauses: &'t [Clause], failure: Failure<'t>) -> Expr {
        let parameters: Vec<Local> = clauses[0].patterns.iter().map(|pattern| self.fresh_for(pattern)).collect();
        let body = self.function_body(&clauses[0], &parameters, &mut |it| {
            it.or_fail(failure, |it, fail| it.clauses(&parameters, clauses, fail))
        });
        lambda(parameters, body)
    }

    /// `fail` is where to go if no guard holds.
    pub fn rhs(&mut self, rhs: &'t Rhs, fail: Local) -> Expr {
        self.yielding(self.rhs_levity(rhs), |it| {
            it.groups(&rhs.bindings, &mut |it| it.guarded(&rhs.alternatives, fail))
        })
    }

    fn guarded(&mut self, alternatives: &'t [Guarded], fail: Local) -> Expr {
        self.first_success(alternatives.iter(), fail, |it, alternative, fail| {
            it.guards(&alternative.guards, &alternative.body, fail)
        })
    }
}

/// Moves an annotation out of the bindings around it, so that `x = process e where ...` is an annotated binding.
pub fn annotation_outermost(mut rhs: Expr) -> Expr {
    let mut body = &mut rhs;
    while let Expr::Let(_, inner) | Expr::LetRec(_, inner) = body {
        body = inner;
    }
    let (site, inner) = match body {
        Expr::Process(site, inner) => (Some(*site), inner),
        Expr::Value(inner) => (None, inner),
        _ => return rhs,
    };
    *body = std::mem::replace(inner, Expr::List(Vec::new()));
    match site {
        Some(site) => Expr::Process(site, Box::new(rhs)),
        None => Expr::Value(Box::new(rhs)),
    }
}
