//! The top-level names that one module sees, and why a name is not among them.
//!
//! Nothing is copied from an import without a list: a lookup asks each import in turn.

use super::definitions::{TypeSort, ValueSort};
use super::world::{Names, World};
use crate::mistake::Mistake;
use crate::phrase::{alternatives, did_you_mean};
use crate::tree::{Global, Namespace};
use crate::unit::Rank;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::{ast, is_operator};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The names that one import brings, or the module's own.
#[derive(Debug)]
pub(super) struct View {
    pub names: Arc<Names>,
    /// The unit that they come from.
    pub unit: Symbol,
    /// Its name as the import spells it.
    pub module: Symbol,
    pub qualifier: Symbol,
    pub only_qualified: bool,
    pub rank: Rank,
    /// That of a written import.
    pub span: Option<Span>,
}

impl View {
    fn serves(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(!self.only_qualified, |qualifier| qualifier == self.qualifier)
    }
}

#[derive(Debug)]
pub struct Scope {
    /// The module's own view comes first.
    pub(super) views: Vec<View>,
    /// Names whose import has been reported as a mistake, so that their uses need not be.
    pub(super) failed_imports: FxHashSet<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    Found(Global),
    Ambiguous,
    Unknown,
}

impl Lookup {
    pub fn found(self) -> Option<Global> {
        if let Lookup::Found(found) = self { Some(found) } else { None }
    }
}

impl Scope {
    pub(super) fn set_own(&mut self, names: Names) {
        self.views[0].names = Arc::new(names);
    }

    pub fn lookup(&self, namespace: Namespace, name: ast::Name) -> Lookup {
        let mut best = (None, Lookup::Unknown);
        for (view, entity) in self.candidates(namespace, name) {
            if Some(view.rank) > best.0 {
                best = (Some(view.rank), Lookup::Found(entity));
            } else if Some(view.rank) == best.0 && best.1 != Lookup::Found(entity) {
                best.1 = Lookup::Ambiguous;
            }
        }
        best.1
    }

    /// All the variables that a name could mean, in a fixed order.
    pub fn meanings(&self, name: ast::Name) -> Vec<Global> {
        let ordinary = self.candidates(Namespace::Value, name).filter(|(view, _)| view.rank == Rank::Ordinary);
        let mut meanings: Vec<Global> = ordinary.map(|(_, entity)| entity).collect();
        meanings.sort_by_key(|entity| (entity.module.as_str(), entity.name.as_str()));
        meanings.dedup();
        meanings
    }

    /// What the name means, or else anything of that spelling that is in scope only with a qualifier.
    pub fn under_any_qualifier(&self, namespace: Namespace, name: ast::Name) -> Option<Global> {
        match self.lookup(namespace, name) {
            Lookup::Found(found) => Some(found),
            _ => self.views.iter().find_map(|view| view.names.get(namespace, name.text)),
        }
    }

    /// Whether the entity is in scope under any name.
    pub fn sees(&self, namespace: Namespace, entity: Global) -> bool {
        self.views.iter().any(|view| view.names.has(namespace, entity))
    }

    /// The constructors of newtypes and the fields that are in scope under any name.
    pub fn visible_constructors(&self, world: &World) -> FxHashSet<Global> {
        let mut visible = FxHashSet::default();
        for (namespace, entity) in self.views.iter().flat_map(|view| view.names.iter()) {
            let is_newtype = |name| world.ty(Global { name, ..entity }).sort == TypeSort::Newtype;
            match (namespace == Namespace::Value).then(|| &world.value(entity).sort) {
                Some(ValueSort::Field(_)) => _ = visible.insert(entity),
                Some(ValueSort::Constructor(shape)) if shape.parent.is_some_and(is_newtype) => {
                    _ = visible.insert(entity)
                }
                _ => {}
            }
        }
        visible
    }

    pub fn import_failed(&self, name: ast::Name) -> bool {
        self.failed_imports.contains(&name.text)
    }

    /// Why `lookup` did not find the name. `noun` says what it should be, and `locals` are more names to suggest.
    pub fn explain(
        &self,
        namespace: Namespace,
        name: ast::Name,
        noun: &str,
        locals: &[Symbol],
        world: &World,
    ) -> Mistake {
        if self.lookup(namespace, name) == Lookup::Ambiguous {
            return self.ambiguity(namespace, name, world).into();
        }
        let known_qualifier = self.views.iter().any(|view| view.serves(name.qualifier));
        let label = match name.qualifier {
            Some(qualifier) if !known_qualifier => format!("no module is imported as `{qualifier}`"),
            _ => "not in scope".into(),
        };
        let mut diagnostic = Diagnostic::new(format!("unknown {noun} `{name}`"), name.span, label);
        if let Some(hint) = self.near_import(namespace, name, world).filter(|_| known_qualifier) {
            return diagnostic.hint(hint).into();
        }

        let globals = self.views.iter().filter(|view| view.serves(name.qualifier));
        let locals = locals.iter().filter(|_| name.qualifier.is_none()).map(|local| local.as_str());
        let spellings = globals.flat_map(|view| view.names.spellings(namespace)).chain(locals);
        diagnostic.hints.extend(match name.qualifier {
            Some(qualifier) if !known_qualifier => {
                did_you_mean(&qualifier, self.views.iter().map(|view| view.qualifier.as_str()))
            }
            _ => did_you_mean(&name.text, spellings),
        });
        let other = if namespace == Namespace::Value { Namespace::Type } else { Namespace::Value };
        if let Lookup::Found(found) = self.lookup(other, name) {
            diagnostic.hints.push(confusion(other, found, world));
        }
        let importable = name.qualifier.is_none() || !known_qualifier;
        Mistake { diagnostic, missing: importable.then_some((namespace, name)) }
    }

    fn candidates(&self, namespace: Namespace, name: ast::Name) -> impl Iterator<Item = (&View, Global)> {
        let views = self.views.iter().filter(move |view| view.serves(name.qualifier));
        views.flat_map(move |view| view.names.all(namespace, name.text).map(move |entity| (view, entity)))
    }

    fn ambiguity(&self, namespace: Namespace, name: ast::Name, world: &World) -> Diagnostic {
        let mut seen = FxHashSet::default();
        let rivals: Vec<_> = self
            .candidates(namespace, name)
            .filter(|(view, entity)| view.rank == Rank::Ordinary && seen.insert(*entity))
            .collect();
        let meanings = alternatives(rivals.iter().map(|(view, _)| format!("{}.{}", view.module, name.text)));
        let mut diagnostic =
            Diagnostic::new(format!("`{name}` is ambiguous"), name.span, format!("it could be {meanings}"));
        for &(view, entity) in &rivals {
            if let Some(span) = view.span {
                diagnostic = diagnostic.label(span, "one is imported here");
            } else if view.unit == self.views[0].unit {
                let span = if namespace == Namespace::Value { world.value(entity).span } else { world.ty(entity).span };
                diagnostic = diagnostic.label(span, "one is defined here");
            }
        }
        let unwanted = rivals.last().map_or(name.text, |(view, _)| view.module);
        diagnostic.hint(format!("qualify the name, or hide one: `import {unwanted} hiding ({})`", as_entity(name.text)))
    }

    /// A hint for a name that one of the imported modules does export.
    fn near_import(&self, namespace: Namespace, name: ast::Name, world: &World) -> Option<String> {
        let imports = || self.views.iter().filter(|view| view.span.is_some());
        let exports = |view: &&View| world.exports(view.unit).get(namespace, name.text).is_some();
        if let Some(view) = imports().filter(|view| view.serves(name.qualifier)).find(exports) {
            return Some(format!("`{}` exports it, but the import leaves it out", view.module));
        }
        let holders = imports().filter(|view| view.names.get(namespace, name.text).is_some());
        let qualified: Vec<String> = holders.map(|view| format!("{}.{}", view.qualifier, name.text)).collect();
        (!qualified.is_empty()).then(|| format!("did you mean {}?", alternatives(qualified)))
    }
}

/// The name as an import list spells it.
fn as_entity(name: Symbol) -> String {
    if is_operator(&name) { format!("({name})") } else { name.to_string() }
}

/// A hint for a constructor that is used as a type, or the reverse.
fn confusion(namespace: Namespace, found: Global, world: &World) -> String {
    if namespace == Namespace::Value {
        return format!("`{}` is a data constructor, not a type", found.name);
    }
    let sort = if world.ty(found).sort.constrains() { "class" } else { "type" };
    format!("`{}` is a {sort}, not a data constructor", found.name)
}
