//! Patterns.
//!
//! A match on a GADT constructor gives equalities to the code under it:
//!
//! ```text
//! Pair :: Term x -> Term y -> Term (x, y)
//! matching a `Term a` against `Pair p q` binds rigid `x` and `y`, and gives `a ~ (x, y)`
//! ```

use super::checker::{Checker, Strictness};
use crate::constraint::{Cause, Subject};
use crate::ty::{Ty, Variable};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{ConName, ExprKind, Pattern, PatternKind, Type, TypeVar};

/// What a match on a constructor tells of the variables in its type.
struct Opened<'a> {
    variables: &'a [&'a Variable],
    /// For each variable, the part of the subject's type that it is. One without any is existential.
    types: Vec<Option<Ty<'a>>>,
    /// Each is a part of the subject's type, and the part of the constructor's result that it equals.
    equalities: Vec<(Ty<'a>, Ty<'a>)>,
}

impl<'a> Checker<'a> {
    /// The types and dictionaries that the pattern binds stay in scope until the caller leaves.
    pub(super) fn check_pattern(&mut self, pattern: &'a Pattern, ty: Ty<'a>, strictness: Strictness) {
        self.notes.typed(pattern.into(), ty);
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Var(name) => self.bind(*name, ty, None),
            PatternKind::As(name, inner) => {
                self.bind(*name, ty, None);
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
                let ty = self.monomorphic(pattern, ty);
                let result = self.fresh();
                // No source shows a pattern synonym's matcher, so a mismatch is blamed on the pattern.
                let is_matcher = matches!(function.kind, ExprKind::Var(name) if name.text().starts_with("pattern "));
                let subject = if is_matcher { self.fresh() } else { ty };
                self.check(function, self.arena.function(subject, result));
                if is_matcher {
                    self.expect(pattern.span, Subject::Pattern, ty, subject);
                }
                self.check_pattern(inner, result, strictness);
            }
            PatternKind::Literal(literal) => {
                let ty = self.monomorphic(pattern, ty);
                self.check_literal(pattern.into(), pattern.span, literal, ty);
            }
            PatternKind::List(elements) => {
                let ty = self.monomorphic(pattern, ty);
                let element_type = self.element_type(pattern.span, Subject::Pattern, ty);
                for element in elements {
                    self.check_pattern(element, element_type, strictness);
                }
            }
            PatternKind::Con(name, fields) => {
                let ty = self.monomorphic(pattern, ty);
                let field_types = self.match_constructor(pattern, *name, fields.len(), ty, strictness);
                for (field, &ty) in fields.iter().zip(field_types) {
                    self.check_pattern(field, ty, strictness);
                }
            }
        }
    }

    /// Where nothing is known of a function's type, a signature on its parameter can make that polymorphic.
    pub(super) fn take_polymorphic_parameter(&mut self, pattern: &Pattern, function: Ty<'a>) {
        if let PatternKind::Annotated(_, variables, signature) = &pattern.kind
            && let Ty::Meta(_) = self.solver.types.view(function)
            && let parameter @ Ty::Forall(_) = self.pattern_signature(variables, signature)
        {
            let result = self.fresh();
            self.expect(pattern.span, Subject::Pattern, function, self.arena.function(parameter, result));
        }
    }

    fn pattern_signature(&mut self, variables: &[TypeVar], signature: &Type) -> Ty<'a> {
        for variable in variables {
            let unknown = self.solver.types.fresh_at(self.solver.types.level, Some(variable.name));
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

    /// Matches the subject's type, brings into scope what the constructor hides, and gives the types of its fields.
    fn match_constructor(
        &mut self,
        pattern: &'a Pattern,
        name: ConName,
        arity: usize,
        subject: Ty<'a>,
        strictness: Strictness,
    ) -> &'a [Ty<'a>] {
        let constructor = self.environment.theory.constructor_type(name);
        let scheme = constructor.ty.scheme();
        let (fields, result) = self.solver.types.split_constructor(scheme.body, arity);
        let mut opened =
            Opened { variables: scheme.variables, types: vec![None; scheme.variables.len()], equalities: Vec::new() };
        let built = match constructor.refines {
            Some(data_type) => {
                let general = self.general_result(data_type, result);
                self.pair_up(general, result, &mut opened);
                general
            }
            None => {
                let universals = &scheme.variables[..constructor.universals];
                let unknowns = self.solver.types.fresh_for(universals);
                for (slot, &unknown) in opened.types.iter_mut().zip(unknowns) {
                    *slot = Some(unknown);
                }
                self.solver.types.substitute(result, universals, unknowns)
            }
        };
        self.expect(pattern.span, Subject::Pattern, subject, built);
        if opened.types.iter().any(Option::is_none) || !opened.equalities.is_empty() || !scheme.context.is_empty() {
            if strictness == Strictness::Lazy {
                let label = "this constructor hides a type, refines one, or holds a class dictionary";
                let error = Diagnostic::new("this constructor cannot be matched lazily", pattern.span, label);
                self.report(error.hint("remove the `~`, or match with `case` where the fields are needed"));
            }
            self.solver.types.level += 1;
        }
        let (arena, level) = (self.arena, self.solver.types.level);
        let rigid =
            |variable: &Variable| Ty::Var(arena.alloc(Variable { level, hidden_by: Some(pattern.span), ..*variable }));
        let each = opened.types.iter().zip(scheme.variables);
        let types = arena.slice(each.map(|(ty, variable)| ty.unwrap_or_else(|| rigid(variable))));
        if !opened.equalities.is_empty() {
            let scope = self.solver.open_scope();
            for &(part, refined) in &opened.equalities {
                self.solver.give_equality(scope, part, self.solver.types.substitute(refined, scheme.variables, types));
            }
            self.solver.focus(scope);
        }
        if !opened.equalities.is_empty() || self.may_give_equality(scheme.context) {
            self.notes.refining.push(pattern.into());
        }
        self.abstract_over(pattern.into(), self.solver.types.substitute_all(scheme.context, scheme.variables, types));
        self.solver.types.substitute_all(fields, scheme.variables, types)
    }

    /// The data type with unknowns for its parameters, and for any more arguments that its kind gives it.
    fn general_result(&mut self, data_type: Ty<'a>, result: Ty<'a>) -> Ty<'a> {
        let types = &mut self.solver.types;
        let unknowns = types.fresh_for(data_type.scheme().variables);
        let mut general = types.open(data_type.scheme(), unknowns).1;
        for _ in types.spine(general).1.len()..types.spine(result).1.len() {
            general = self.arena.app(general, types.fresh());
        }
        general
    }

    /// Walks the general type and the constructor's result side by side.
    fn pair_up(&self, general: Ty<'a>, result: Ty<'a>, opened: &mut Opened<'a>) {
        let types = &self.solver.types;
        match (types.view(general), result) {
            (Ty::Meta(_), Ty::Var(variable))
                if let Some(index) = variable.position_in(opened.variables)
                    && opened.types[index].is_none() =>
            {
                opened.types[index] = Some(general);
            }
            (Ty::Meta(_), _) => opened.equalities.push((general, result)),
            (Ty::App(general), _) => {
                if let Ty::App(result) = types.view(result) {
                    self.pair_up(general.0, result.0, opened);
                    self.pair_up(general.1, result.1, opened);
                }
            }
            _ => {}
        }
    }
}
