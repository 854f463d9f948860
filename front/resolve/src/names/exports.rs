//! Export lists.

use super::definitions::ValueSort;
use super::imports::{members_of, parts};
use super::scope::{Lookup, Scope, View};
use super::world::{Names, World};
use crate::mistake::Mistake;
use crate::tree::{Extension, Global, Namespace};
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
    let allows_duplicate_fields = unit.syntax.extensions.has(Extension::DuplicateRecordFields);
    let (mut names, mut sources) = (Names::default(), FxHashMap::default());
    for export in list {
        let (span, exported) = match export {
            Export::Entity(entity) => (parts(entity).1.span, entry(entity, scope, world, mistakes)),
            Export::Module(module) => (module.span, whole_module(*module, scope, mistakes)),
        };
        let mut clashes = Vec::new();
        for (namespace, entity) in exported {
            let (first, first_span) = *sources.entry((namespace, entity.spelling())).or_insert((entity, span));
            let is_field = |entity| namespace == Namespace::Value && world.record_of(entity).is_some();
            if first == entity || allows_duplicate_fields && is_field(first) && is_field(entity) {
                names.insert(namespace, entity);
            } else {
                clashes.push((entity.spelling(), first_span));
            }
        }
        if let Some((name, first)) = clashes.into_iter().min() {
            let diagnostic =
                Diagnostic::new(format!("two different things are exported as `{name}`"), span, "one here");
            mistakes.push(diagnostic.label(first, "and one here").into());
        }
    }
    Arc::new(names)
}

fn entry(entity: &Entity, scope: &Scope, world: &World, mistakes: &mut Vec<Mistake>) -> Exported {
    let (namespace, name, members) = parts(entity);
    let Lookup::Found(found) = scope.lookup(namespace, name) else {
        if !scope.import_failed(name) {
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
