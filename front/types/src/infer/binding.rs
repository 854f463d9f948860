//! Groups of bindings, with and without signatures.

use super::pattern::Strictness;
use super::{Bound, Checker};
use crate::environment::PatternBindings;
use crate::evidence::Node;
use crate::report::Subject;
use crate::solve::{Cause, ScopeId};
use crate::ty::Ty;
use naira_core::span::Span;
use naira_resolve::tree::{Binding, Function, Group, Name, PatternBinding, Type};

/// A variable whose type is being inferred.
pub(super) struct Inferred<'a> {
    pub name: Name,
    pub ty: Ty<'a>,
    /// For a pattern's variable, its signature and where that is.
    declared: Option<(Ty<'a>, Span)>,
}

impl<'a> Checker<'a> {
    pub(super) fn check_groups(&mut self, groups: &'a [Group]) {
        for group in groups {
            group.parts.iter().flatten().for_each(|binding| self.declare(binding));
            for part in &group.parts {
                match part.as_slice() {
                    [Binding::Function(function)] if function.signature.is_some() => {
                        self.check_function(function, self.variables[&function.name].ty, true);
                    }
                    _ => drop(self.infer_part(part)),
                }
            }
        }
    }

    /// Binds the variables that have signatures.
    pub fn declare(&mut self, binding: &Binding) {
        for (name, signature) in binding.variables() {
            if let Some(signature) = signature {
                let ty = self.signature(signature);
                self.bind(name, ty);
            }
        }
    }

    /// The type is the function's own signature if `scoped`.
    pub fn check_function(&mut self, function: &'a Function, ty: Ty<'a>, scoped: bool) {
        let outer = self.place();
        let body = self.enter(function.into(), ty, scoped);
        self.check_clauses(Some(function.name.text()), &function.clauses, body);
        self.leave(outer);
    }

    /// Infers and binds the types of mutually recursive bindings, and returns those that had no signature.
    pub fn infer_part(&mut self, part: &'a [Binding]) -> Vec<(Name, Ty<'a>)> {
        let (outer, first_wanted, errors) = (self.place(), self.constraints.wanted.len(), self.errors.len());
        self.types.level += 1;
        let scope = self.constraints.open_scope();
        let restricted = part.iter().any(|binding| self.is_restricted(binding));
        let mut variables = Vec::new();
        let types: Vec<Ty<'a>> = part.iter().map(|_| self.types.fresh()).collect();
        for (binding, &ty) in part.iter().zip(&types) {
            match binding {
                Binding::Function(function) => {
                    self.variables.insert(function.name, Bound { ty, group: Some(scope) });
                    variables.push(Inferred { name: function.name, ty, declared: None });
                }
                Binding::Pattern(binding) => variables.extend(self.bind_pattern(binding, ty, scope, restricted)),
            }
        }
        for (binding, &ty) in part.iter().zip(&types) {
            match binding {
                Binding::Function(function) => self.check_function(function, ty, false),
                Binding::Pattern(binding) => self.check_rhs(&binding.rhs, ty),
            }
        }
        self.leave(outer);
        self.generalise(&mut variables, scope, first_wanted, restricted);
        self.float_out(scope, first_wanted);
        if !self.constraints.parameters(scope).is_empty() {
            self.notes.parameters.extend(part.iter().map(|binding| match binding {
                Binding::Function(function) => (function.into(), scope),
                Binding::Pattern(binding) => (binding.into(), scope),
            }));
        }
        let failed = self.errors.len() > errors;
        variables.into_iter().filter_map(|variable| self.bind_inferred(variable, failed)).collect()
    }

    /// A strict binding is always restricted, since an overloaded one would have no value to evaluate.
    fn is_restricted(&self, binding: &Binding) -> bool {
        let restriction = self.module.monomorphism_restriction;
        match binding {
            Binding::Function(function) => restriction && function.clauses[0].patterns.is_empty(),
            Binding::Pattern(binding) => {
                restriction || binding.pattern.is_strict() || self.environment.patterns == PatternBindings::Restricted
            }
        }
    }

    fn bind_pattern(
        &mut self,
        binding: &'a PatternBinding,
        ty: Ty<'a>,
        group: ScopeId,
        restricted: bool,
    ) -> Vec<Inferred<'a>> {
        let declared = |(name, signature): &(Name, Option<Type>)| {
            signature.as_ref().map(|signature| (self.variables[name].ty, signature.span))
        };
        let declared: Vec<_> = binding.variables.iter().map(declared).collect();
        self.check_pattern(&binding.pattern, ty, Strictness::Lazy);
        let variable = |(&(name, _), declared): (&(Name, _), Option<(Ty<'a>, Span)>)| {
            let ty = self.variables[&name].ty;
            match declared {
                // A polymorphic field is compared with the signature afterwards, like a generalised type.
                Some((signature, _)) if matches!(ty, Ty::Forall(_)) => self.bind(name, signature),
                Some((signature, span)) => {
                    if restricted && !signature.scheme().context.is_empty() {
                        self.report_restricted_signature(name.text(), span);
                    }
                    let instance = self.instantiate(signature, span, Cause::Annotation).0;
                    self.expect(span, Subject::Annotation, ty, instance);
                    self.bind(name, signature);
                }
                None => _ = self.variables.insert(name, Bound { ty, group: Some(group) }),
            }
            Inferred { name, ty, declared }
        };
        binding.variables.iter().zip(declared).map(variable).collect()
    }

    fn bind_inferred(&mut self, variable: Inferred<'a>, failed: bool) -> Option<(Name, Ty<'a>)> {
        let Inferred { name, ty, declared } = variable;
        let ty = if failed { self.types.arena.any_type() } else { ty };
        let Some((signature, span)) = declared else {
            self.bind(name, ty);
            return Some((name, ty));
        };
        let outer = self.place();
        let required = self.enter(Node::Signed(name), signature, false);
        let (offered, proofs) = self.instantiate(ty, span, Cause::Annotation);
        self.notes.pass(Node::Signed(name), proofs);
        self.expect(span, Subject::Annotation, required, offered);
        self.leave(outer);
        None
    }
}
