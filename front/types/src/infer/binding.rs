//! Groups of bindings, with and without signatures.

use super::checker::{Checker, Inferred, Strictness};
use super::generalise::Extent;
use crate::constraint::{Cause, ScopeId, Subject};
use crate::evidence::Node;
use crate::ty::{Ty, Variable};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{Binding, Extension, Function, Group, Name, PatternBinding, Type, TypeCon, TypeKind};

/// A variable of a partial signature, and the unknown that stands for it.
type Partial<'a> = (&'a Variable, Ty<'a>);

impl<'a> Checker<'a> {
    /// The implicit parameters that they bind stay in scope until the caller leaves.
    pub(super) fn check_groups(&mut self, groups: &'a [Group]) {
        for group in groups {
            for binding in group.parts.iter().flatten() {
                self.declare(binding);
            }
            if let Some(levity) = self.notes.levity.as_mut().filter(|_| group.recursive) {
                levity.recursive.extend(group.parts.iter().flatten());
            }
            for part in &group.parts {
                match part.as_slice() {
                    [Binding::Function(function)] if function.signature.is_some() => {
                        self.check_function(function, self.variables[&function.name].ty, true);
                    }
                    _ => drop(self.infer_part(part)),
                }
            }
            self.bind_implicit(group);
        }
    }

    fn bind_implicit(&mut self, group: &'a Group) {
        let mut context = Vec::new();
        for binding in &group.implicit {
            let class = self.environment.theory.declarations.named_type(Known::ImplicitParameter.global());
            let ty = self.infer(&binding.value);
            context.push(self.arena.apply(class, &[Ty::constructor(TypeCon::Symbol(binding.name)), ty]));
        }
        self.abstract_over(group.into(), &context);
    }

    /// Binds the variables that have signatures.
    pub fn declare(&mut self, binding: &Binding) {
        for (name, signature) in binding.variables() {
            if let Some(signature) = signature {
                let ty = self.signature(signature);
                self.bind_closed(name, ty);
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
        let outer = self.place();
        let first_wanted = self.solver.wanted.len();
        let errors = self.solver.errors.len();
        let first_binding = self.bindings;
        let outer_open_use = std::mem::replace(&mut self.oldest_open_use, usize::MAX);

        self.solver.types.level += 1;
        let scope = self.solver.open_scope();
        let restricted = part.iter().any(|binding| self.is_restricted(binding));
        let (mut variables, partials) = self.check_part(part, scope, restricted);
        self.leave(outer);

        let is_closed = self.oldest_open_use >= first_binding;
        self.oldest_open_use = self.oldest_open_use.min(outer_open_use);
        let extent = if !is_closed && partials.is_empty() && self.has_monomorphic_locals() {
            Extent::Nothing
        } else if restricted {
            Extent::Unconstrained
        } else {
            Extent::Everything
        };
        self.generalise(&mut variables, scope, first_wanted, extent);
        self.solver.float_out(scope, first_wanted);
        self.check_partial_variables(&partials);
        if !self.solver.parameters(scope).is_empty() {
            self.notes.parameters.extend(part.iter().map(|binding| match binding {
                Binding::Function(function) => (function.into(), scope),
                Binding::Pattern(binding) => (binding.into(), scope),
            }));
        }
        let failed = self.solver.errors.len() > errors;
        variables.into_iter().filter_map(|variable| self.bind_inferred(variable, is_closed, failed)).collect()
    }

    /// Checks the bindings with one type for each variable.
    fn check_part(
        &mut self,
        part: &'a [Binding],
        scope: ScopeId,
        restricted: bool,
    ) -> (Vec<Inferred<'a>>, Vec<Partial<'a>>) {
        let mut variables = Vec::new();
        let mut partials = Vec::new();
        let mut types = Vec::with_capacity(part.len());
        for binding in part {
            let ty = match binding {
                Binding::Function(Function { partial_signature: Some(signature), .. }) => {
                    self.partial_signature(signature, &mut partials)
                }
                _ => self.fresh(),
            };
            types.push(ty);
            match binding {
                Binding::Function(function) => {
                    self.bind(function.name, ty, Some(scope));
                    variables.push(Inferred { name: function.name, ty, declared: None });
                }
                Binding::Pattern(binding) => variables.extend(self.bind_pattern(binding, ty, scope, restricted)),
            }
        }
        for (binding, ty) in part.iter().zip(types) {
            match binding {
                Binding::Function(function) => self.check_function(function, ty, false),
                Binding::Pattern(binding) => self.check_rhs(&binding.rhs, ty),
            }
        }
        (variables, partials)
    }

    /// The signature with unknowns for its wildcards and variables. Its context is wanted, and so is inferred.
    fn partial_signature(&mut self, signature: &Type, partials: &mut Vec<Partial<'a>>) -> Ty<'a> {
        let scheme = self.signature(signature).scheme();
        let unknowns = self.solver.types.fresh_for(scheme.variables);
        self.scope_over(scheme.variables, unknowns);
        partials.extend(scheme.variables.iter().copied().zip(unknowns.iter().copied()));
        let (context, body) = self.solver.types.open(scheme, unknowns);
        self.solver.want_all(context, signature.span, Cause::Annotation);
        body
    }

    /// Unlike a wildcard, a variable of a partial signature must stand for any type.
    fn check_partial_variables(&mut self, partials: &[Partial<'a>]) {
        for &(variable, ty) in partials {
            if let Some(span) = variable.written
                && !variable.name.starts_with('_')
                && !matches!(self.solver.types.view(ty), Ty::Var(_) | Ty::Meta(_))
            {
                let label = format!("the definition needs it to be `{}`", self.solver.reporter().printer().ty(ty));
                let error = Diagnostic::new(format!("`{}` cannot stand for any type", variable.name), span, label);
                self.report(error.hint("write `_` for a type that is to be inferred"));
            }
        }
    }

    fn has_monomorphic_locals(&self) -> bool {
        self.module.extensions.has(Extension::MonoLocalBinds)
            && (self.module.library || !self.environment.generalisation.generalises_locals)
    }

    /// A strict binding is always restricted, since an overloaded one would have no value to evaluate.
    fn is_restricted(&self, binding: &Binding) -> bool {
        let restriction = self.module.monomorphism_restriction;
        match binding {
            Binding::Function(function) => {
                let has_context =
                    |ty: &Type| matches!(&ty.kind, TypeKind::Forall(_, context, _) if !context.is_empty());
                restriction
                    && function.clauses[0].patterns.is_empty()
                    && !function.partial_signature.as_ref().is_some_and(has_context)
            }
            Binding::Pattern(binding) => {
                restriction || binding.pattern.is_strict() || self.environment.generalisation.restricts_patterns
            }
        }
    }

    /// What an existential constructor in the pattern hides stays hidden from the variables' scope.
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
        let outer = self.place();
        self.check_pattern(&binding.pattern, ty, Strictness::Strict);
        let hides_types = self.place().level > outer.level;
        self.leave(outer);
        let mut variables = Vec::new();
        for (&(name, _), declared) in binding.variables.iter().zip(declared) {
            let ty = self.variables[&name].ty;
            if hides_types {
                // An unknown of this level cannot hold a hidden type. Inside a list, `ty` may be polymorphic.
                let outside = self.fresh();
                self.expect(binding.pattern.span, Subject::Pattern, outside, self.arena.list(ty));
            }
            match declared {
                Some((signature, span)) => self.match_pattern_signature(name, ty, signature, span, restricted),
                None => self.bind(name, ty, Some(group)),
            }
            variables.push(Inferred { name, ty, declared });
        }
        variables
    }

    fn match_pattern_signature(&mut self, name: Name, ty: Ty<'a>, signature: Ty<'a>, span: Span, restricted: bool) {
        self.bind_closed(name, signature);
        // A polymorphic field is compared with the signature afterwards, like a generalised type.
        if let Ty::Forall(_) = ty {
            return;
        }
        if restricted && !signature.scheme().context.is_empty() {
            let title = format!("`{}` is bound by a pattern, so it cannot be overloaded", name.text());
            let error = Diagnostic::new(title, span, "this signature has a class constraint");
            self.report(error.hint("define it by an equation of its own"));
        }
        let instance = self.instantiate(signature, span, Cause::Annotation).0;
        self.expect(span, Subject::Annotation, ty, instance);
    }

    fn bind_inferred(&mut self, variable: Inferred<'a>, is_closed: bool, failed: bool) -> Option<(Name, Ty<'a>)> {
        let Inferred { name, ty, declared } = variable;
        let ty = if failed { self.arena.any_type() } else { ty };
        let Some((signature, span)) = declared else {
            if is_closed && self.has_monomorphic_locals() {
                self.bind_closed(name, ty);
            } else {
                self.bind(name, ty, None);
            }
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
