//! Variables, constructors and what they are applied to.

use super::checker::{Bound, Checker};
use crate::constraint::{Cause, Subject};
use crate::environment::ValueSource;
use crate::ty::Ty;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, Expr, ExprKind, Name, Type};

/// An application, flattened.
struct Spine<'a> {
    head: &'a Expr,
    types: Vec<&'a Type>,
    arguments: Vec<&'a Expr>,
}

impl<'a> Spine<'a> {
    /// `f $ x` counts as `f x`, so that `x` may be polymorphic.
    fn of(mut head: &'a Expr) -> Self {
        let (mut types, mut arguments) = (Vec::new(), Vec::new());
        loop {
            match &head.kind {
                ExprKind::Apply(function, given) => {
                    let is_dollar =
                        matches!(function.kind, ExprKind::Var(Name::Global(it)) if it == Known::Dollar.global());
                    let (function, given) = match given.as_slice() {
                        [function, rest @ ..] if is_dollar && !rest.is_empty() => (function, rest),
                        given => (&**function, given),
                    };
                    arguments.extend(given.iter().rev());
                    head = function;
                }
                ExprKind::TypeApply(function, ty) => {
                    types.push(ty);
                    head = function;
                }
                _ => break,
            }
        }
        types.reverse();
        arguments.reverse();
        Spine { head, types, arguments }
    }
}

fn name_of(head: &Expr) -> Option<Symbol> {
    match head.kind {
        ExprKind::Var(name) => Some(name.text()),
        ExprKind::Con(ConName::Named(name)) | ExprKind::Record(name, _) => Some(name.name),
        _ => None,
    }
}

impl<'a> Checker<'a> {
    /// The result is matched before the arguments, so that a mistake is blamed on the smallest expression.
    pub(super) fn check_application(&mut self, expr: &'a Expr, expected: Ty<'a>) {
        let Spine { head, types, arguments } = Spine::of(expr);
        let function = self.infer_head(head, &types);
        let (parameters, result) = self.take_arguments(head, function, arguments.len(), expr.span);
        let subject = name_of(head).map_or(Subject::Expression, |name| Subject::Call(name, arguments.len()));
        self.expect(expr.span, subject, expected, result);
        for (argument, parameter) in arguments.into_iter().zip(parameters) {
            self.check_polymorphic(argument, parameter);
        }
    }

    pub(super) fn check_section(&mut self, section: &Expr, operator: &'a Expr, operand: &'a Expr, expected: Ty<'a>) {
        let function = self.infer(operator);
        let (parameters, result) = self.take_arguments(operator, function, 2, section.span);
        self.expect(section.span, Subject::Expression, expected, self.arena.function(parameters[0], result));
        self.check_polymorphic(operand, parameters[1]);
    }

    pub(super) fn check_record(
        &mut self,
        record: &'a Expr,
        name: ConName,
        fields: &'a [Option<Expr>],
        expected: Ty<'a>,
    ) {
        let function = self.instantiate_head(record, self.environment.theory.constructor_type(name).ty, &[]);
        let (parameters, result) = self.take_arguments(record, function, fields.len(), record.span);
        self.expect(record.span, Subject::Expression, expected, result);
        for (field, parameter) in fields.iter().zip(parameters) {
            if let Some(field) = field {
                self.check_polymorphic(field, parameter);
            }
        }
    }

    /// The types of that many parameters, and of the result.
    fn take_arguments(&mut self, head: &Expr, function: Ty<'a>, count: usize, span: Span) -> (Vec<Ty<'a>>, Ty<'a>) {
        let (mut parameters, mut result) = (Vec::with_capacity(count), function);
        while parameters.len() < count {
            let Some((parameter, rest)) = self.solver.split_function(head.span, Subject::Expression, result) else {
                self.report(self.solver.reporter().extra_arguments(
                    name_of(head),
                    span,
                    function,
                    parameters.len(),
                    count,
                ));
                parameters.resize_with(count, || self.fresh());
                return (parameters, self.fresh());
            };
            parameters.push(parameter);
            result = rest;
        }
        (parameters, result)
    }

    fn infer_head(&mut self, head: &'a Expr, types: &[&'a Type]) -> Ty<'a> {
        let ty = match &head.kind {
            ExprKind::Var(name) => self.variable_type(head, *name),
            ExprKind::Con(name) => self.environment.theory.constructor_type(*name).ty,
            ExprKind::Annotated(inner, signature) => {
                let ty = self.signature(signature);
                let outer = self.place();
                let body = self.enter((&**inner).into(), ty, true);
                self.check(inner, body);
                self.leave(outer);
                ty
            }
            _ => self.infer(head),
        };
        self.instantiate_head(head, ty, types)
    }

    fn variable_type(&mut self, occurrence: &Expr, name: Name) -> Ty<'a> {
        if let Some(&Bound { ty, group, open }) = self.variables.get(&name) {
            self.oldest_open_use = self.oldest_open_use.min(open.unwrap_or(usize::MAX));
            self.notes.recursive_uses.extend(group.map(|scope| (occurrence.into(), scope)));
            return ty;
        }
        let Name::Global(global) = name else { unreachable!("`{}` is used before it is bound", name.text()) };
        let Some(value) = self.environment.values.get(&global) else {
            let title = format!("the libraries lack `{global}`");
            self.report(Diagnostic::new(title, occurrence.span, "this needs it"));
            return self.fresh();
        };
        value.ty(&self.environment.theory).unwrap_or_else(|| {
            match value.source {
                ValueSource::Selector { .. } => {
                    let title = format!("the field `{}` cannot be used as a function", global.spelling());
                    let error = Diagnostic::new(title, occurrence.span, "its type is hidden by its constructor");
                    self.report(error.hint("match on the constructor instead"));
                }
                _ => self.blocked = true,
            }
            self.fresh()
        })
    }

    /// Instantiates the head's type, with the given types for its first variables.
    fn instantiate_head(&mut self, head: &'a Expr, ty: Ty<'a>, given: &[&'a Type]) -> Ty<'a> {
        let scheme = ty.scheme();
        if let Some(extra) = given.get(scheme.variables.len()) {
            self.report(self.solver.reporter().extra_type_argument(name_of(head), extra.span, ty));
        }
        if !matches!(ty, Ty::Forall(_)) {
            return ty;
        }
        let unknowns = self.solver.types.fresh_for(scheme.variables);
        for (&unknown, argument) in unknowns.iter().zip(given) {
            let kinded = self.kinds.any_type(argument);
            let converted = self.convert(argument, kinded);
            self.expect(argument.span, Subject::Annotation, unknown, converted);
        }
        if let Some(levity) = &mut self.notes.levity {
            levity.instantiations.push((head, scheme, unknowns));
        }
        let (context, body) = self.solver.types.open(scheme, unknowns);
        if !context.is_empty() {
            let proofs = self.solver.want_all(context, head.span, name_of(head).map_or(Cause::Annotation, Cause::Use));
            if !self.is_foreign(head) {
                self.notes.pass(head.into(), proofs);
            }
        }
        body
    }

    fn is_foreign(&self, head: &Expr) -> bool {
        let ExprKind::Var(Name::Global(name)) = head.kind else { return false };
        self.environment.values.get(&name).is_some_and(|value| matches!(value.source, ValueSource::Foreign(_)))
    }
}
