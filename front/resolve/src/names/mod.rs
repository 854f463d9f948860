//! The top-level names of each module: what it defines, what it sees and what it exports.

mod definitions;
mod exports;
mod imports;
mod scope;

pub use definitions::{Definitions, Shape, TypeInfo, TypeSort, ValueInfo, ValueSort};
pub use scope::{Lookup, Scope};

use crate::block::Block;
use crate::mistake::Mistake;
use crate::tree::Global;
use crate::unit::Unit;
use naira_core::Symbol;
use naira_syntax::ast::{self, TopDeclaration, TypeKind};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    /// Variables and data constructors.
    Value,
    /// Types and classes.
    Type,
}

/// A set of top-level entities, by their unqualified names.
#[derive(Clone, Debug, Default)]
pub struct Names(FxHashMap<(Namespace, Symbol), Global>);

impl Names {
    pub fn get(&self, namespace: Namespace, name: Symbol) -> Option<Global> {
        self.0.get(&(namespace, name)).copied()
    }

    fn has(&self, namespace: Namespace, entity: Global) -> bool {
        self.get(namespace, entity.name) == Some(entity)
    }

    fn insert(&mut self, namespace: Namespace, entity: Global) {
        self.0.insert((namespace, entity.name), entity);
    }

    /// In no fixed order.
    fn iter(&self) -> impl Iterator<Item = (Namespace, Global)> {
        self.0.iter().map(|(&(namespace, _), &entity)| (namespace, entity))
    }

    fn spellings(&self, namespace: Namespace) -> impl Iterator<Item = &'static str> {
        self.iter().filter(move |&(found, _)| found == namespace).map(|(_, entity)| entity.name.as_str())
    }
}

/// What every module of the program defines and exports.
#[derive(Debug, Default)]
pub struct World {
    definitions: FxHashMap<Symbol, Definitions>,
    exports: FxHashMap<Symbol, Arc<Names>>,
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

    /// The fields of a data constructor. Nothing else has a shape.
    pub fn shape(&self, constructor: Global) -> Option<&Shape> {
        match &self.value(constructor).sort {
            ValueSort::Constructor(shape) => Some(shape),
            _ => None,
        }
    }
}

/// What resolving a module's declarations starts from.
pub struct Header<'a> {
    pub scope: Scope,
    /// The top-level bindings.
    pub block: Block<'a>,
    pub mistakes: Vec<Mistake>,
}

/// Surveys the units, each of which comes after those that it imports.
pub fn survey(units: &[Unit]) -> (World, Vec<Header<'_>>) {
    let mut world = World::default();
    let headers = units.iter().map(|unit| survey_unit(unit, &mut world)).collect();
    (world, headers)
}

fn survey_unit<'a>(unit: &'a Unit, world: &mut World) -> Header<'a> {
    let mut mistakes = Vec::new();
    let values = unit.syntax.declarations.iter().filter_map(|declaration| match declaration {
        TopDeclaration::Value(declaration) => Some(declaration),
        _ => None,
    });
    let block = Block::collect(values, &mut mistakes);
    let mut scope = imports::scope(unit, world, &mut mistakes);

    // A record wildcard in a top-level pattern binds the fields of a constructor, so types are defined first.
    let types = Definitions::of_types(unit, &mut mistakes);
    scope.set_own(types.names(unit.name));
    world.definitions.insert(unit.name, types);
    find_constraint_synonyms(unit, &scope, world);
    let variables: Vec<_> = block.bindings.iter().flat_map(|binding| binding.variables(&scope, world)).collect();
    let definitions = world.definitions.entry(unit.name).or_default();
    definitions.add_variables(variables, &mut mistakes);
    definitions.add_fixities(unit, &block, &mut mistakes);
    scope.set_own(definitions.names(unit.name));

    let exports = exports::of(unit, &scope, world, &mut mistakes);
    world.exports.insert(unit.name, exports);
    Header { scope, block, mistakes }
}

/// A synonym stands for a context if its body starts with a class, or with another such synonym.
fn find_constraint_synonyms(unit: &Unit, scope: &Scope, world: &mut World) {
    let synonym = |declaration: &TopDeclaration| {
        let TopDeclaration::Synonym(head, body) = declaration else { return None };
        let Lookup::Found(first) = scope.lookup(Namespace::Type, first_name(body)?) else { return None };
        Some((head.name.text, first))
    };
    let mut others: Vec<(Symbol, Global)> = unit.syntax.declarations.iter().filter_map(synonym).collect();
    loop {
        let found: Vec<_> = others.extract_if(.., |&mut (_, first)| world.ty(first).sort.constrains()).collect();
        if found.is_empty() {
            return;
        }
        let types = &mut world.definitions.entry(unit.name).or_default().types;
        for (name, _) in found {
            types.entry(name).and_modify(|info| info.sort = TypeSort::Constraints);
        }
    }
}

fn first_name(ty: &ast::Type) -> Option<ast::Name> {
    match &ty.kind {
        TypeKind::Con(name) => Some(*name),
        TypeKind::Apply(head, _) => first_name(head),
        TypeKind::Infix(_, rest) => Some(rest[0].0),
        TypeKind::Tuple(components) => first_name(&components[0]),
        _ => None,
    }
}
