//! The top-level names of each module: what it defines, what it sees and what it exports.

mod definitions;
mod exports;
mod imports;
mod scope;
mod variables;
mod world;

pub use definitions::{Shape, SynonymInfo, TypeSort, ValueSort, applied_name, data_instances, instance_name};
pub use scope::{Lookup, Scope};
pub use variables::{defined_variables, statement_variables, wildcard_fields};
pub use world::World;

use crate::block::Block;
use crate::mistake::Mistake;
use crate::tree::{Global, Namespace};
use crate::unit::Unit;
use definitions::Definitions;
use naira_core::Symbol;
use naira_syntax::ast::{self, TopDeclaration, TypeKind};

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
    let types = Definitions::of_types(unit, &block, &mut mistakes);
    scope.set_own(types.names(unit.name));
    world.definitions.insert(unit.name, types);
    find_constraint_synonyms(unit, &scope, world);
    adopt_data_instances(unit, &scope, world);
    let variables: Vec<_> =
        block.bindings.iter().flat_map(|binding| defined_variables(binding, &scope, world)).collect();
    let definitions = world.definitions.entry(unit.name).or_default();
    definitions.add_variables(variables, &mut mistakes);
    definitions.add_fixities(unit, &block, &mut mistakes);
    scope.set_own(definitions.names(unit.name));

    exports::bundle_synonyms(unit, &scope, world);
    let exports = exports::of(unit, &scope, world, &mut mistakes);
    world.exports.insert(unit.name, exports);
    Header { scope, block, mistakes }
}

/// Makes the constructors and fields of each data instance members of its family.
fn adopt_data_instances(unit: &Unit, scope: &Scope, world: &mut World) {
    for (instance, class) in data_instances(&unit.syntax) {
        let name = instance.data.head.name;
        let associated = class.and_then(|class| world.associated(scope.lookup(Namespace::Type, class).found()?, name));
        if let Some(family) = associated.or(scope.lookup(Namespace::Type, name).found()) {
            let members: Vec<_> = world.members(Global { module: unit.name, name: instance_name(instance) }).collect();
            world.adopted.entry(family).or_default().extend(members);
        }
    }
}

/// A synonym is plainly for a context if its body starts with a class, or another such synonym, with all its arguments.
fn find_constraint_synonyms(unit: &Unit, scope: &Scope, world: &mut World) {
    let mut others: Vec<(Symbol, Global, usize)> = Vec::new();
    for declaration in &unit.syntax.declarations {
        if let TopDeclaration::Synonym(head, body) = declaration
            && let Some((first, arguments)) = first_application(body)
            && let Lookup::Found(first) = scope.lookup(Namespace::Type, first)
        {
            others.push((head.name.text, first, arguments));
        }
    }
    loop {
        let is_constraint = |&mut (_, first, arguments): &mut (Symbol, Global, usize)| {
            world.ty(first).sort.constrains() && world.ty(first).arity <= arguments
        };
        let found: Vec<_> = others.extract_if(.., is_constraint).collect();
        if found.is_empty() {
            return;
        }
        let types = &mut world.definitions.entry(unit.name).or_default().types;
        for (name, ..) in found {
            types.entry(name).and_modify(|info| info.sort = TypeSort::Constraints);
        }
    }
}

/// The name that a type or its first component applies, and the number of its arguments.
fn first_application(ty: &ast::Type) -> Option<(ast::Name, usize)> {
    match &ty.kind {
        TypeKind::Con(name) => Some((*name, 0)),
        TypeKind::Apply(head, arguments) => {
            first_application(head).map(|(name, given)| (name, given + arguments.len()))
        }
        TypeKind::Infix(_, rest) if rest.len() == 1 => Some((rest[0].0.name, 2)),
        TypeKind::Tuple(components) => first_application(&components[0]),
        _ => None,
    }
}
