//! Decides what is checked when, and on which thread.
//!
//! Bindings without signatures must be inferred before their users are checked, so a module waits for those of its
//! imports that have any. Everything else is a `Unit`, which depends on no other body. A library's units, and
//! derived instances, are trusted, and wait until their evidence is asked for.

use crate::environment::{Environment, InstanceEntry, Value, ValueSource};
use crate::evidence::{Evidence, EvidenceSlot};
use crate::infer::Checker;
use crate::ty::Arena;
use bumpalo::Bump;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{Binding, Global, Module, Name, Origin, TypeDefinition};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A body whose type is declared.
#[derive(Clone, Copy)]
pub enum Unit<'e> {
    /// A function with a signature, or a method's default.
    Value(&'e Value<'e>),
    Instance(&'e InstanceEntry<'e>),
}

impl<'e> Unit<'e> {
    fn module(self) -> &'e Module {
        match self {
            Unit::Value(value) => value.module,
            Unit::Instance(instance) => instance.module,
        }
    }

    fn name(self) -> Symbol {
        match self {
            Unit::Value(value) => value.name.to_string().into(),
            Unit::Instance(instance) => instance.name,
        }
    }

    fn slot(self) -> &'e EvidenceSlot {
        match self {
            Unit::Value(value) => &value.evidence,
            Unit::Instance(instance) => &instance.evidence,
        }
    }

    fn check(self, checker: &mut Checker<'e>) {
        match self {
            Unit::Instance(instance) => checker.check_instance(instance),
            Unit::Value(value) => match (value.source, value.ty(&checker.environment.theory)) {
                (ValueSource::Function(function), Some(ty)) => checker.check_function(function, ty, true),
                (ValueSource::Method { class, method, .. }, _) => {
                    if let Some(function) = &method.default {
                        checker.check_default(class.name, method, function);
                    }
                }
                _ => unreachable!("any other value is inferred with its module"),
            },
        }
    }

    /// Checks the unit unless that is done. Gives nothing if it uses a variable whose type is still open.
    pub fn evidence(self, environment: &Environment<'_>) -> Option<Result<Arc<Evidence<'static>>, Vec<Diagnostic>>> {
        if let Some(evidence) = self.slot().get() {
            return Some(Ok(evidence.clone()));
        }
        let bump = Bump::new();
        let mut checker = Checker::new(environment, self.module(), Arena(&bump));
        self.check(&mut checker);
        (!checker.blocked)
            .then(|| checker.conclude(self.name()).map(|evidence| self.slot().get_or_init(|| evidence).clone()))
    }
}

pub fn check_bodies(environment: &Environment<'_>, modules: &[Module], check_libraries: bool) -> Vec<Diagnostic> {
    let mut waves: Vec<Vec<&Module>> = Vec::new();
    // For each module, the first wave in which its importers can be checked.
    let mut ready: FxHashMap<Symbol, usize> = FxHashMap::default();
    for module in modules {
        let wave = module.imports.iter().filter_map(|import| ready.get(import)).copied().max().unwrap_or(0);
        let infers = inferred_parts(module).next().is_some();
        ready.insert(module.name, wave + usize::from(infers));
        if infers || check_libraries || !module.library {
            waves.resize_with(waves.len().max(wave + 1), Vec::new);
            waves[wave].push(module);
        }
    }
    let check = |module: &&Module| check_module(environment, module, check_libraries);
    waves.iter().flat_map(|wave| wave.par_iter().flat_map_iter(check).collect::<Vec<_>>()).collect()
}

fn inferred_parts(module: &Module) -> impl Iterator<Item = &[Binding]> {
    let parts = module.bindings.iter().flat_map(|group| &group.parts).map(Vec::as_slice);
    parts.filter(|part| !matches!(part, [Binding::Function(function)] if function.signature.is_some()))
}

/// The monomorphism restriction can leave a top-level type open, for uses anywhere in the module to decide. So the
/// units that use such a variable share the checker that inferred it.
fn check_module<'e>(environment: &'e Environment<'e>, module: &'e Module, check_libraries: bool) -> Vec<Diagnostic> {
    let bump = Bump::new();
    let mut checker = Checker::new(environment, module, Arena(&bump));
    let value = |name: Name| match name {
        Name::Global(name) => &environment.values[&name],
        Name::Local(_) => unreachable!("a top-level variable is global"),
    };
    let mut open = Vec::new();
    for part in inferred_parts(module) {
        for binding in part {
            checker.declare(binding);
        }
        for (name, ty) in checker.infer_part(part) {
            if !checker.solver.types.has_unknown(ty) {
                value(name).ty.get_or_init(|| checker.solver.types.persist(ty, &[]));
            } else {
                open.push((name, ty));
            }
        }
    }
    let eager = check_libraries || !module.library || !open.is_empty();
    let units = if eager { units(environment, module, check_libraries) } else { Vec::new() };
    let outcomes: Vec<_> = units.par_iter().map(|unit| unit.evidence(environment)).collect();
    let (mut errors, mut sharing) = (Vec::new(), Vec::new());
    for (unit, outcome) in units.into_iter().zip(outcomes) {
        match outcome {
            Some(result) => errors.extend(result.err().into_iter().flatten()),
            None => {
                unit.check(&mut checker);
                sharing.push(unit.slot());
            }
        }
    }
    for declaration in module.declarations() {
        if let TypeDefinition::Data(data) = &declaration.definition {
            checker.check_data(data);
        }
    }
    match checker.conclude(module.name) {
        Ok(evidence) => {
            let inferred = inferred_parts(module).flatten().flat_map(Binding::variables);
            for slot in inferred.map(|(name, _)| &value(name).evidence).chain(sharing) {
                slot.get_or_init(|| evidence.clone());
            }
        }
        Err(found) => errors.extend(found),
    }
    for (name, ty) in open {
        let settled =
            if errors.is_empty() { checker.solver.types.persist(ty, &[]) } else { Arena::permanent().any_type() };
        value(name).ty.get_or_init(|| settled);
    }
    errors
}

fn units<'e>(environment: &'e Environment<'e>, module: &'e Module, with_derived: bool) -> Vec<Unit<'e>> {
    let functions = module.top_level_bindings().filter_map(|binding| match binding {
        Binding::Function(function) if function.signature.is_some() => match function.name {
            Name::Global(name) => Some(name),
            Name::Local(_) => None,
        },
        _ => None,
    });
    let methods = module.declarations().flat_map(|declaration| match &declaration.definition {
        TypeDefinition::Class(class) => class.methods.as_slice(),
        _ => &[],
    });
    let defaults = methods.filter(|method| method.default.is_some()).map(|method| method.name);
    let values = functions.chain(defaults).map(|name: Global| Unit::Value(&environment.values[&name]));
    let instances = environment.instances_of(module).iter().filter(|instance| match instance.origin {
        Origin::Written => true,
        Origin::Derived => with_derived,
        Origin::Structural => false,
    });
    values.chain(instances.map(Unit::Instance)).collect()
}
