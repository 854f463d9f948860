//! Export lists.

use super::definitions::ValueSort;
use super::imports::{members_of, parts};
use super::scope::{Lookup, Scope, View};
use super::world::{Names, World};
use crate::mistake::Mistake;
use crate::tree::{Global, Namespace};
use crate::unit::Unit;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Entity, Export};
use rustc_hash::FxHashMap;
use std::sync::Arc;

type Exported = Vec<(Namespace, Global)>;

/// Makes each pattern synonym that the unit exports as `T(P)` a member of `T`, and so too with its fields.
pub fn bundle_synonyms(unit: &Unit, scope: &Scope, world: &mut World) {
    for export in unit.syntax.exports.iter().flatten() {
        let Export::Entity(Entity::Type(parent, members)) = export else { continue };
        let Lookup::Found(parent) = scope.lookup(Namespace::Type, *parent) else { continue };
        for &name in &members.listed {
            let Some(member) = scope.under_any_qualifier(Namespace::Value, name) else { continue };
            let is_synonym = world.shape(member).is_some_and(|shape| shape.synonym.is_some());
            if is_synonym || matches!(world.value(member).sort, ValueSort::SynonymField(_)) {
                world.adopted.entry(parent).or_default().push(member);
            }
        }
    }
}

/// What the unit exports.
pub fn of(unit: &Unit, scope: &Scope, world: &World, mistakes: &mut Vec<Mistake>) -> Arc<Names> {
    let Some(list) = &unit.syntax.exports else { return Arc::clone(&scope.views[0].names) };
    let mut sources = FxHashMap::default();
    for export in list {
        let (span, exported) = match export {
            Export::Entity(entity) => (parts(entity).1.span, entry(entity, scope, world, mistakes)),
            Export::Module(module) => (module.span, whole_module(*module, scope, mistakes)),
        };
        let clashes = exported.into_iter().filter_map(|(namespace, entity)| {
            let (first, first_span) = *sources.entry((namespace, entity.name)).or_insert((entity, span));
            (first != entity).then_some((entity.name, first_span))
        });
        if let Some((name, first)) = clashes.min() {
            let diagnostic =
                Diagnostic::new(format!("two different things are exported as `{name}`"), span, "one here");
            mistakes.push(diagnostic.label(first, "and one here").into());
        }
    }
    Arc::new(Names(sources.into_iter().map(|(key, (entity, _))| (key, entity)).collect()))
}

fn entry(entity: &Entity, scope: &Scope, world: &World, mistakes: &mut Vec<Mistake>) -> Exported {
    let (namespace, name, members) = parts(entity);
    let Lookup::Found(found) = scope.lookup(namespace, name) else {
        if !scope.is_excused(name) {
            mistakes.push(scope.explain(namespace, name, "export", &[], world));
        }
        return Vec::new();
    };
    let mut exported = vec![(namespace, found)];
    for member in members_of(found, members, world, |namespace, member| scope.sees(namespace, member)) {
        match member {
            Ok(member) => exported.push(member),
            Err((_, mistake)) => mistakes.push(mistake),
        }
    }
    exported
}

/// `module M` exports each entity that is in scope both as `M.x` and as `x`.
fn whole_module(module: ast::Name, scope: &Scope, mistakes: &mut Vec<Mistake>) -> Exported {
    let views: Vec<_> = scope.views.iter().filter(|view| view.qualifier == module.text).collect();
    if views.is_empty() {
        let title = format!("the module `{module}` cannot be exported");
        mistakes.push(Diagnostic::new(title, module.span, "nothing is imported under this name").into());
    }
    let unqualified = |&(namespace, entity): &(Namespace, Global)| {
        scope.views.iter().any(|view| !view.only_qualified && view.names.has(namespace, entity))
    };
    let exported = |view: &&View| -> Exported {
        view.names.iter().filter(|entry| !view.only_qualified || unqualified(entry)).collect()
    };
    views.iter().flat_map(exported).collect()
}
