//! Import declarations.

use super::scope::{Scope, View};
use super::world::{Names, World};
use crate::mistake::Mistake;
use crate::phrase::did_you_mean;
use crate::tree::{Global, Namespace};
use crate::unit::{Rank, Unit};
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Entity, ImportList, Members};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The scope that the unit's imports make. Its own names are not in it yet.
pub fn scope(unit: &Unit, world: &World, mistakes: &mut Vec<Mistake>) -> Scope {
    let module = unit.syntax.name.map_or(unit.name, |name| name.text);
    let names = Arc::default();
    let own = View {
        names,
        unit: unit.name,
        module,
        qualifier: module,
        only_qualified: false,
        rank: Rank::Ordinary,
        span: None,
    };
    let mut scope = Scope { views: vec![own], failed_imports: FxHashSet::default() };
    for (dependency, source) in &unit.imports {
        let (import, exports) = (&dependency.import, world.exports(*source));
        let mut list =
            List { module: import.module.text, exports, world, mistakes, failed_imports: &mut scope.failed_imports };
        let names = match &import.list {
            ImportList::Everything => Arc::clone(exports),
            ImportList::Only(entities) => Arc::new(list.only(entities)),
            ImportList::Hiding(entities) => Arc::new(list.hiding(entities)),
        };
        scope.views.push(View {
            names,
            unit: *source,
            module: import.module.text,
            qualifier: import.alias.unwrap_or(import.module).text,
            only_qualified: import.qualified,
            rank: dependency.rank,
            span: (!dependency.implicit).then_some(import.span),
        });
    }
    scope
}

/// The list of one import, against what its module exports.
struct List<'a> {
    module: Symbol,
    exports: &'a Names,
    world: &'a World,
    mistakes: &'a mut Vec<Mistake>,
    failed_imports: &'a mut FxHashSet<Symbol>,
}

impl List<'_> {
    fn only(&mut self, entities: &[Entity]) -> Names {
        let mut names = Names::default();
        for entity in entities {
            let (namespace, name, members) = parts(entity);
            let Some(found) = self.exports.get(namespace, name.text) else {
                self.not_exported(namespace, name);
                continue;
            };
            for entity in self.exports.all(namespace, name.text) {
                names.insert(namespace, entity);
            }
            let visible = |namespace, member| self.exports.has(namespace, member);
            for member in members_of(found, members, self.world, visible) {
                match member {
                    Ok((namespace, member)) => names.insert(namespace, member),
                    Err((member, mistake)) => {
                        self.failed_imports.insert(member);
                        self.mistakes.push(mistake);
                    }
                }
            }
        }
        names
    }

    /// Hiding what is not exported is no mistake, so that one list suits several versions of a module.
    fn hiding(&self, entities: &[Entity]) -> Names {
        let mut names = self.exports.clone();
        for entity in entities {
            let (namespace, name, members) = parts(entity);
            if !members.all && members.listed.is_empty() {
                for value in self.exports.all(Namespace::Value, name.text) {
                    names.remove(Namespace::Value, value);
                }
            }
            let Some(hidden) = self.exports.get(namespace, name.text) else { continue };
            names.remove(namespace, hidden);
            let visible = |namespace, member| self.exports.has(namespace, member);
            for (namespace, member) in members_of(hidden, members, self.world, visible).into_iter().flatten() {
                names.remove(namespace, member);
            }
        }
        names
    }

    fn not_exported(&mut self, namespace: Namespace, name: ast::Name) {
        let module = self.module;
        let mut diagnostic = Diagnostic::new(format!("`{module}` does not export `{name}`"), name.span, "not exported");
        let shape = self.exports.get(Namespace::Value, name.text).and_then(|constructor| self.world.shape(constructor));
        diagnostic.hints.extend(match shape.map(|shape| shape.parent) {
            Some(Some(parent)) => Some(format!("it is a data constructor: import it as `{parent}({name})`")),
            Some(None) => Some(format!("it is a pattern synonym: import it as `pattern {name}`")),
            None => did_you_mean(&name.text, self.exports.spellings(namespace)),
        });
        self.failed_imports.insert(name.text);
        self.mistakes.push(diagnostic.into());
    }
}

/// An entry of an import or export list, in one form for values and types.
pub(super) fn parts(entity: &Entity) -> (Namespace, ast::Name, &Members) {
    static NONE: Members = Members { all: false, listed: Vec::new() };
    match entity {
        Entity::Value(name) => (Namespace::Value, *name, &NONE),
        Entity::Type(name, members) => (Namespace::Type, *name, members),
    }
}

/// A member of a type or class, or else the name that is not one, with the mistake.
type Member = Result<(Namespace, Global), (Symbol, Mistake)>;

/// The members of a type or class that an entry names, of those that are visible.
pub(super) fn members_of(
    parent: Global,
    members: &Members,
    world: &World,
    visible: impl Fn(Namespace, Global) -> bool,
) -> Vec<Member> {
    if !members.all && members.listed.is_empty() {
        return Vec::new();
    }
    let mut available = world.children(parent);
    available.retain(|&(namespace, member)| visible(namespace, member));
    let mut found: Vec<Member> = available.iter().filter(|_| members.all).copied().map(Ok).collect();
    for name in &members.listed {
        found.push(available.iter().copied().find(|(_, member)| member.spelling() == name.text).ok_or_else(|| {
            let title = format!("`{}` has no visible member `{name}`", parent.name);
            let mut diagnostic = Diagnostic::new(title, name.span, "not one of its constructors, fields or methods");
            diagnostic.hints.extend(did_you_mean(&name.text, available.iter().map(|(_, member)| member.name.as_str())));
            (name.text, diagnostic.into())
        }));
    }
    found
}
