//! Finds the kinds of a program's declarations, and checks the rest of each module's top level against them.

use super::written::{Checked, KindChecker};
use crate::theory::{Theory, VariableKey};
use crate::ty::{Arena, Ty};
use crate::unify::Unifier;
use bumpalo::Bump;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{
    Binding, Equation, Extension, Global, Inheritance, Inherited, Instance, Module, Origin, TypeDefinition,
};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

type VariableKinds = Vec<(VariableKey, Ty<'static>)>;

/// Fills the theory's table of kinds. Of a module that is not `checked`, only the declarations are looked at.
pub fn infer(theory: &mut Theory<'_>, modules: &[Module], checked: impl Fn(&Module) -> bool + Sync) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut bump = Bump::new();
    for module in modules {
        for group in &module.types {
            let mut checker = KindChecker::new(theory, Arena(&bump));
            let kinds = checker.infer_group(group, &mut errors);
            let variables = if module.library { Vec::new() } else { checker.variable_kinds() };
            drop(checker);
            for (declaration, kind) in group.iter().zip(kinds) {
                theory.kinds.declared.insert(declaration.name, kind);
                if matches!(kind, Ty::Forall(_)) && module.extensions.has(Extension::PolyKinds) {
                    theory.kinds.polymorphic.insert(declaration.name);
                }
            }
            theory.kinds.variables.extend(variables);
            bump.reset();
        }
    }
    let outcomes: Vec<_> = modules.par_iter().filter(|it| checked(it)).map(|it| check_module(theory, it)).collect();
    for (variables, found) in outcomes {
        for (key, kind) in variables {
            // A derived instance has its type's own binders, and may have made their kinds more special.
            theory.kinds.variables.entry(key).or_insert(kind);
        }
        errors.extend(found);
    }
    let types = Unifier::new(theory, Arena(&bump));
    let families = theory.families.iter().map(|(name, _)| name);
    let by_result_kind = families.filter(|&name| types.needs_result_kind(name)).collect();
    theory.kinds.by_result_kind = by_result_kind;
    errors
}

/// Checks signatures, instance heads, open equations, `deriving` clauses and the `default` declaration.
fn check_module(theory: &Theory<'_>, module: &Module) -> (VariableKinds, Vec<Diagnostic>) {
    let bump = Bump::new();
    let mut checker = KindChecker::new(theory, Arena(&bump));
    let mut errors = Vec::new();
    let signatures = module.top_level_bindings().flat_map(Binding::variables).filter_map(|(_, signature)| signature);
    let foreigns = module.foreigns.iter().map(|foreign| &foreign.signature);
    for ty in signatures.chain(foreigns) {
        errors.extend(checker.value_type(ty).err());
    }
    for ty in module.defaults.iter().flatten() {
        errors.extend(checker.any_type(ty).err());
    }
    // Derived instances and equations share their variables' ids with their types, and so with one another.
    let mut written = BTreeMap::new();
    for instance in &module.instances {
        checker.variables = FxHashMap::default();
        errors.extend(checker.instance(instance).err());
        if instance.origin == Origin::Written {
            written.insert(instance.head.span, (instance, std::mem::take(&mut checker.variables)));
        }
    }
    for equation in &module.equations {
        checker.variables.clear();
        if let Some((_, (instance, kinds))) = written.range(..=equation.span).next_back()
            && class_of(equation, theory) == Some(instance.head.class)
        {
            // The variables of an associated type have the kinds that its instance gives them.
            for binder in equation.variables.iter().filter(|binder| binder.span.to(equation.span) == equation.span) {
                let namesake = instance.variables.iter().find(|other| other.var.name == binder.var.name);
                checker.variables.extend(namesake.and_then(|it| Some((binder.var.id, *kinds.get(&it.var.id)?))));
            }
        }
        errors.extend(checker.equation(equation).err());
    }
    for declaration in module.declarations() {
        match &declaration.definition {
            TypeDefinition::Data(data) => {
                for inherited in &data.newtype_deriving {
                    checker.variables.clear();
                    errors.extend(checker.inherited(inherited).err());
                }
            }
            TypeDefinition::Family(family) => {
                checker.variables.clear();
                errors.extend(family.default.as_ref().and_then(|equation| checker.equation(equation).err()));
            }
            _ => {}
        }
    }
    (if module.library { Vec::new() } else { checker.variable_kinds() }, errors)
}

fn class_of(equation: &Equation, theory: &Theory<'_>) -> Option<Global> {
    match &theory.declarations.get(equation.family)?.definition {
        TypeDefinition::Family(family) => family.class,
        _ => None,
    }
}

impl KindChecker<'_> {
    fn instance(&mut self, instance: &Instance) -> Checked {
        self.bind(&instance.variables)?;
        self.class(instance.head.class, &instance.head.arguments, 0, instance.head.span)?;
        if let Some(Inheritance::Via(ty)) = &instance.inherits
            && let Some((_, leading)) = instance.head.arguments.split_last()
        {
            let rest = self.class(instance.head.class, leading, 1, instance.head.span)?;
            self.check(ty, self.types.parameters(rest)[0])?;
        }
        // A derived context is made of the types of fields, which are checked where they are written.
        if instance.origin == Origin::Written { self.context(&instance.context) } else { Ok(()) }
    }

    fn inherited(&mut self, Inherited { class, from, .. }: &Inherited) -> Checked {
        let rest = self.class(class.class, &class.arguments, 1, class.span)?;
        match from {
            Inheritance::Via(ty) => self.check(ty, self.types.parameters(rest)[0]),
            Inheritance::Newtype | Inheritance::Defaults => Ok(()),
        }
    }

    fn variable_kinds(&mut self) -> VariableKinds {
        self.settle_tuples();
        self.bound.iter().map(|&(key, kind)| (key, self.types.persist_generalised(kind))).collect()
    }
}
