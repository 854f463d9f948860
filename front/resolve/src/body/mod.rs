//! Resolves the declarations of one module.
//!
//! After a mistake the resolver goes on with a placeholder, to find the others. Such a tree is never used.

mod applicative_do;
mod arrows;
mod bindings;
mod classes;
mod clauses;
mod comprehensions;
mod deriving;
mod duplicate_fields;
mod expressions;
mod families;
mod footprints;
mod foreign;
mod locals;
mod overloading;
mod pattern_synonyms;
mod patterns;
mod records;
mod recursive_do;
mod strict;
mod top_level;
mod type_declarations;
mod types;
mod unboxed;

use crate::build::Supply;
use crate::derive::Requests;
use crate::groups::Use;
use crate::mistake::Mistake;
use crate::names::{Header, Lookup, Scope, World};
use crate::tree::*;
use crate::unit::{Dialect, Unit};
use footprints::Footprints;
use locals::{Locals, Owner};
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};
use types::TypeScope;

/// In one module. The hints for each take time in proportion to the number of names in scope.
const MOST_UNKNOWN_NAMES: usize = 100;

/// A module without its derived instances.
pub struct Output {
    pub module: Module,
    pub requests: Requests,
    pub mistakes: Vec<Mistake>,
    /// Whether `ScopedTypeVariables` changed the meaning of a signature.
    pub used_scoping: bool,
}

/// A block whose bindings are being resolved.
#[derive(Default)]
struct OpenBlock {
    current: usize,
    uses: Vec<Use>,
}

struct Resolver<'a> {
    unit: &'a Unit,
    dialect: Dialect,
    world: &'a World,
    scope: &'a Scope,
    supply: Supply,
    locals: Locals,
    types: TypeScope,
    footprints: Footprints,
    /// Outermost first.
    blocks: Vec<OpenBlock>,
    /// Filled only while the top-level bindings are being resolved.
    top_level_owners: FxHashMap<Symbol, Owner>,
    requests: Requests,
    mistakes: Vec<Mistake>,
    /// The instances of open type families.
    equations: Vec<Equation>,
    /// Those that no source declares: the results of matchers, and the classes of duplicate fields.
    generated_types: Vec<TypeDeclaration>,
    /// Each unknown name is reported once.
    reported: FxHashSet<(Namespace, Option<Symbol>, Symbol)>,
}

pub fn resolve(unit: &Unit, header: Header, world: &World, dialect: Dialect) -> Output {
    let mut resolver = Resolver {
        unit,
        dialect,
        world,
        scope: &header.scope,
        supply: Supply::default(),
        locals: Locals::default(),
        types: TypeScope::default(),
        footprints: Footprints::default(),
        blocks: Vec::new(),
        top_level_owners: FxHashMap::default(),
        requests: Requests::default(),
        mistakes: header.mistakes,
        equations: Vec::new(),
        generated_types: Vec::new(),
        reported: FxHashSet::default(),
    };
    let module = resolver.module(&header.block);
    Output {
        module,
        requests: resolver.requests,
        mistakes: resolver.mistakes,
        used_scoping: resolver.types.used_scoping,
    }
}

impl Resolver<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.mistakes.push(diagnostic.into());
    }

    /// Reports a mistake that needs no hint.
    fn refuse(&mut self, title: impl Into<String>, span: Span, label: &str) {
        self.report(Diagnostic::new(title, span, label));
    }

    fn has(&self, extension: Extension) -> bool {
        self.unit.syntax.extensions.has(extension)
    }

    /// The name as one that this module defines.
    fn own(&self, name: ast::Name) -> Global {
        Global { module: self.unit.name, name: name.text }
    }

    /// Looks up a top-level name, and reports a failure. `noun` says what it should be.
    fn global(&mut self, namespace: Namespace, name: ast::Name, noun: &str) -> Option<Global> {
        if let Lookup::Found(found) = self.scope.lookup(namespace, name) {
            return Some(found);
        }
        let wanted = !self.scope.import_failed(name) && self.reported.len() < MOST_UNKNOWN_NAMES;
        if wanted && self.reported.insert((namespace, name.qualifier, name.text)) {
            let locals = if name.is_constructor() { Vec::new() } else { self.locals.names() };
            self.mistakes.push(self.scope.explain(namespace, name, noun, &locals, self.world));
        }
        None
    }

    /// Runs `inside`, then takes the variables that it bound out of scope.
    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, type_variables) = (self.locals.height(), self.types.height());
        let result = inside(self);
        self.locals.truncate(variables);
        self.types.truncate(type_variables);
        result
    }
}
