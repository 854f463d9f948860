//! Patterns.

use super::Checker;
use crate::report::Subject;
use crate::solve::Cause;
use crate::ty::{Binder, Ty, Variable};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{ConName, Pattern, PatternKind, Type, TypeVar};

/// Whether a pattern is matched before the code in its scope runs. Only then can it bind types and dictionaries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    Strict,
    Lazy,
}

impl<'a> Checker<'a> {
    /// The types and dictionaries that the pattern binds stay in scope until the caller leaves.
    pub(super) fn check_pattern(&mut self, pattern: &'a Pattern, ty: Ty<'a>, strictness: Strictness) {
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Var(name) => self.bind(*name, ty),
            PatternKind::As(name, inner) => {
                self.bind(*name, ty);
                self.check_pattern(inner, ty, strictness);
            }
            PatternKind::Bang(inner) => self.check_pattern(inner, ty, strictness),
            PatternKind::Reordered(inner, _) => {
                let ty = self.monomorphic(pattern, ty);
                self.check_pattern(inner, ty, strictness);
            }
            PatternKind::Lazy(inner) => self.check_pattern(inner, ty, Strictness::Lazy),
            PatternKind::Annotated(inner, variables, signature) => {
                let written = self.pattern_signature(variables, signature);
                let ty = if let Ty::Forall(_) = written { ty } else { self.monomorphic(pattern, ty) };
                self.expect(pattern.span, Subject::Pattern, ty, written);
                self.check_pattern(inner, written, strictness);
            }
            PatternKind::View(function, inner) => {
                let (ty, result) = (self.monomorphic(pattern, ty), self.types.fresh());
                self.check(function, self.types.arena.function(ty, result));
                self.check_pattern(inner, result, strictness);
            }
            PatternKind::Literal(literal) => {
                let ty = self.monomorphic(pattern, ty);
                self.check_literal(pattern.into(), pattern.span, literal, ty);
            }
            PatternKind::List(elements) => {
                let ty = self.monomorphic(pattern, ty);
                let element_type = self.element_type(pattern.span, Subject::Pattern, ty);
                elements.iter().for_each(|element| self.check_pattern(element, element_type, strictness));
            }
            PatternKind::Con(name, fields) => {
                let ty = self.monomorphic(pattern, ty);
                let constructor = self.open_constructor(pattern, *name, strictness);
                let (field_types, built) = self.types.split_constructor(constructor, fields.len());
                self.expect(pattern.span, Subject::Pattern, ty, built);
                fields.iter().zip(field_types).for_each(|(field, &ty)| self.check_pattern(field, ty, strictness));
            }
        }
    }

    /// Where nothing is known of a function's type, a signature on its parameter can make that polymorphic.
    pub(super) fn take_polymorphic_parameter(&mut self, pattern: &Pattern, function: Ty<'a>) {
        if let PatternKind::Annotated(_, variables, signature) = &pattern.kind
            && let Ty::Meta(_) = self.types.view(function)
            && let parameter @ Ty::Forall(_) = self.pattern_signature(variables, signature)
        {
            let result = self.types.fresh();
            self.expect(pattern.span, Subject::Pattern, function, self.types.arena.function(parameter, result));
        }
    }

    fn pattern_signature(&mut self, variables: &[TypeVar], signature: &Type) -> Ty<'a> {
        for variable in variables {
            let unknown = self.types.fresh_at(self.types.level, Some(variable.name));
            self.type_variables.insert(variable.id, unknown);
        }
        self.signature(signature)
    }

    /// The type at which a pattern looks into a value that may be polymorphic.
    fn monomorphic(&mut self, pattern: &Pattern, ty: Ty<'a>) -> Ty<'a> {
        let (instance, proofs) = self.instantiate(ty, pattern.span, Cause::Pattern);
        self.notes.pass(pattern.into(), proofs);
        instance
    }

    /// The constructor's type, with unknowns for its type's parameters and rigid variables for its existentials.
    fn open_constructor(&mut self, pattern: &'a Pattern, name: ConName, strictness: Strictness) -> Ty<'a> {
        let constructor = self.environment.constructor_type(name);
        let scheme = constructor.ty.scheme();
        let (universals, existentials) = scheme.variables.split_at(constructor.universals);
        let unknowns = self.types.fresh_for(universals);
        if existentials.is_empty() && scheme.context.is_empty() {
            return self.types.substitute(scheme.body, universals, unknowns);
        }
        if strictness == Strictness::Lazy {
            let label = "this constructor hides a type or holds a class dictionary";
            let error = Diagnostic::new("an existential constructor cannot be matched lazily", pattern.span, label);
            self.errors.push(error.hint("use `case` or a function's argument, in place of `let`, `where` or `~`"));
        }
        self.types.level += 1;
        let (arena, level) = (self.types.arena, self.types.level);
        let rigid =
            |it: &&Variable| Ty::Var(arena.alloc(Variable { level, origin: Binder::Pattern(pattern.span), ..**it }));
        let types: Vec<Ty<'a>> = unknowns.iter().copied().chain(existentials.iter().map(rigid)).collect();
        let (context, body) = self.types.open(scheme, &types);
        self.abstract_over(pattern.into(), context);
        body
    }
}
