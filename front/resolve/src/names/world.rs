//! What every module of the program defines and exports.

use super::definitions::{Definitions, Shape, TypeInfo, TypeSort, ValueInfo, ValueSort};
use crate::tree::{Global, Namespace};
use naira_core::Symbol;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A set of top-level entities, by their unqualified names.
#[derive(Clone, Debug, Default)]
pub struct Names(pub(super) FxHashMap<(Namespace, Symbol), Global>);

impl Names {
    pub fn get(&self, namespace: Namespace, name: Symbol) -> Option<Global> {
        self.0.get(&(namespace, name)).copied()
    }

    pub(super) fn has(&self, namespace: Namespace, entity: Global) -> bool {
        self.get(namespace, entity.name) == Some(entity)
    }

    pub(super) fn insert(&mut self, namespace: Namespace, entity: Global) {
        self.0.insert((namespace, entity.name), entity);
    }

    /// In no fixed order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Namespace, Global)> {
        self.0.iter().map(|(&(namespace, _), &entity)| (namespace, entity))
    }

    pub(super) fn spellings(&self, namespace: Namespace) -> impl Iterator<Item = &'static str> {
        self.iter().filter(move |&(found, _)| found == namespace).map(|(_, entity)| entity.name.as_str())
    }
}

#[derive(Debug, Default)]
pub struct World {
    pub(super) definitions: FxHashMap<Symbol, Definitions>,
    pub(super) exports: FxHashMap<Symbol, Arc<Names>>,
    /// The members that a type gains outside its declaration: from data instances, and from bundled pattern synonyms.
    pub(super) adopted: FxHashMap<Global, Vec<Global>>,
}

impl Definitions {
    pub(super) fn names(&self, module: Symbol) -> Names {
        let mut names = Names::default();
        for &name in self.values.keys() {
            names.insert(Namespace::Value, Global { module, name });
        }
        for (&name, _) in self.types.iter().filter(|(_, info)| !info.is_instance) {
            names.insert(Namespace::Type, Global { module, name });
        }
        names
    }
}

impl World {
    pub fn definitions(&self, module: Symbol) -> &Definitions {
        &self.definitions[&module]
    }

    pub fn exports(&self, module: Symbol) -> &Arc<Names> {
        &self.exports[&module]
    }

    pub fn value(&self, name: Global) -> &ValueInfo {
        &self.definitions(name.module).values[&name.name]
    }

    pub fn ty(&self, name: Global) -> &TypeInfo {
        &self.definitions(name.module).types[&name.name]
    }

    /// The constructors and fields of a type, or the methods of a class, in source order.
    pub fn members(&self, parent: Global) -> impl Iterator<Item = Global> {
        self.ty(parent).members.iter().map(move |&name| Global { name, ..parent })
    }

    /// All that `T(..)` may stand for.
    pub(super) fn children(&self, parent: Global) -> Vec<(Namespace, Global)> {
        let adopted = self.adopted.get(&parent).into_iter().flatten().copied();
        let values = self.members(parent).chain(adopted).map(|member| (Namespace::Value, member));
        let families = self.ty(parent).families.iter().map(|&name| (Namespace::Type, Global { name, ..parent }));
        values.chain(families).collect()
    }

    /// There is none for a type of the compiler's own whose library has not been loaded.
    pub fn sort(&self, name: Global) -> Option<TypeSort> {
        Some(self.definitions.get(&name.module)?.types.get(&name.name)?.sort)
    }

    /// The fields of a data constructor. Nothing else has a shape.
    pub fn shape(&self, constructor: Global) -> Option<&Shape> {
        match &self.value(constructor).sort {
            ValueSort::Constructor(shape) => Some(shape),
            _ => None,
        }
    }
}
