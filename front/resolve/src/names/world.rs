//! What every module of the program defines and exports.

use super::definitions::{Definitions, Shape, TypeInfo, TypeSort, ValueInfo, ValueSort};
use crate::tree::{Global, Namespace};
use naira_core::Symbol;
use naira_syntax::ast;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A set of top-level entities, by their unqualified names.
#[derive(Clone, Debug, Default)]
pub struct Names {
    first: FxHashMap<(Namespace, Symbol), Global>,
    /// The fields that are spelled as one in `first` is.
    duplicates: FxHashMap<Symbol, Vec<Global>>,
}

impl Names {
    pub fn get(&self, namespace: Namespace, name: Symbol) -> Option<Global> {
        self.first.get(&(namespace, name)).copied()
    }

    /// Several only if they are fields.
    pub(super) fn all(&self, namespace: Namespace, name: Symbol) -> impl Iterator<Item = Global> {
        let duplicates = self.duplicates.get(&name).filter(|_| namespace == Namespace::Value);
        self.get(namespace, name).into_iter().chain(duplicates.into_iter().flatten().copied())
    }

    pub(super) fn has(&self, namespace: Namespace, entity: Global) -> bool {
        self.get(namespace, entity.name) == Some(entity)
            || self.all(namespace, entity.spelling()).any(|found| found == entity)
    }

    pub(super) fn insert(&mut self, namespace: Namespace, entity: Global) {
        let name = entity.spelling();
        let first = self.first.entry((namespace, name)).or_insert(entity);
        if *first != entity && !self.has(namespace, entity) {
            self.duplicates.entry(name).or_default().push(entity);
        }
    }

    pub(super) fn remove(&mut self, namespace: Namespace, entity: Global) {
        let name = entity.spelling();
        let others: Vec<Global> = self.all(namespace, name).filter(|&other| other != entity).collect();
        self.first.remove(&(namespace, name));
        if namespace == Namespace::Value {
            self.duplicates.remove(&name);
        }
        for other in others {
            self.insert(namespace, other);
        }
    }

    /// In no fixed order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Namespace, Global)> {
        let duplicates = self.duplicates.values().flatten().map(|&field| (Namespace::Value, field));
        self.first.iter().map(|(&(namespace, _), &entity)| (namespace, entity)).chain(duplicates)
    }

    pub(super) fn spellings(&self, namespace: Namespace) -> impl Iterator<Item = &'static str> {
        self.iter().filter(move |&(found, _)| found == namespace).map(|(_, entity)| entity.spelling().as_str())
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

    /// The class's family of this name. An instance may define it, as it may a method, without having it in scope.
    pub fn associated(&self, class: Global, name: ast::Name) -> Option<Global> {
        self.ty(class).families.contains(&name.text).then_some(Global { name: name.text, ..class })
    }

    /// The selector for a field of a constructor or a pattern synonym.
    pub fn field(&self, constructor: Global, label: Symbol) -> Global {
        let parent = self.shape(constructor).and_then(|shape| shape.parent);
        Global {
            name: parent.map_or(label, |parent| self.definitions(constructor.module).field(parent, label)),
            ..constructor
        }
    }

    /// The type of which the variable is a field, if it is one.
    pub fn record_of(&self, field: Global) -> Option<Global> {
        let ValueSort::Field(name) = self.value(field).sort else { return None };
        Some(Global { name, ..field })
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
