//! Which variables each statement of a block defines and uses, and tuples that carry variables from scope to scope.
//! The notations that regroup statements need both.
//!
//! The uses are found by resolving the statements once for nothing. Each block's result is kept, so nested blocks do
//! not take exponential time.

use super::Resolver;
use super::locals::Variable;
use crate::build::At;
use crate::fixity;
use crate::names::statement_variables;
use crate::tree::*;
use naira_core::Symbol;
use naira_syntax::ast;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// More variables than this go in nested tuples.
const WIDEST_TUPLE: usize = 60;

#[derive(Debug)]
pub struct Footprint {
    pub defines: Vec<ast::Name>,
    /// Of the names that any statement of the block defines.
    pub uses: FxHashSet<Symbol>,
}

impl Footprint {
    pub fn needs(&self, other: &Footprint) -> bool {
        other.defines.iter().any(|name| self.uses.contains(&name.text))
    }
}

#[derive(Default)]
pub struct Footprints {
    /// By the address of the block's statements.
    known: FxHashMap<*const ast::Statement, Rc<[Footprint]>>,
    /// The locals that have been used, while a trial is under way.
    used: Option<Vec<Local>>,
}

impl Footprints {
    pub fn note_use(&mut self, local: Local) {
        if let Some(used) = &mut self.used {
            used.push(local);
        }
    }
}

/// The variables that `group` defines and any of `users` uses, each name once.
pub fn needed_variables(group: &[Footprint], users: &[Footprint]) -> Vec<ast::Name> {
    let mut seen = FxHashSet::default();
    let defined = group.iter().flat_map(|footprint| &footprint.defines).copied();
    defined.filter(|name| users.iter().any(|user| user.uses.contains(&name.text)) && seen.insert(name.text)).collect()
}

/// One item is itself, and none is `()`.
fn nested<T>(mut items: Vec<T>, tuple: &impl Fn(Vec<T>) -> T) -> T {
    if items.len() == 1 {
        return items.remove(0);
    }
    if items.len() > WIDEST_TUPLE {
        let rest = items.split_off(WIDEST_TUPLE - 1);
        items.push(nested(rest, tuple));
    }
    tuple(items)
}

impl Resolver<'_> {
    /// One for each statement, then one for `last` if there is one.
    pub(super) fn footprints(&mut self, statements: &[ast::Statement], last: Option<&ast::Expr>) -> Rc<[Footprint]> {
        if let Some(known) = self.footprints.known.get(&statements.as_ptr()).filter(|_| !statements.is_empty()) {
            return Rc::clone(known);
        }
        let defined: Vec<_> = statements.iter().map(|each| statement_variables(each, self.scope, self.world)).collect();
        let before =
            (self.mistakes.len(), self.reported.clone(), self.generated_types.len(), self.requests.fields.len());
        let outer = self.footprints.used.take();
        let footprints: Rc<[Footprint]> = self.scoped(|this| {
            let first = this.supply.next_id;
            for name in defined.iter().flatten() {
                let local = this.supply.fresh(name.text);
                this.locals.push(Variable { local, span: name.span, fixity: fixity::DEFAULT, owner: None });
            }
            let own = first..this.supply.next_id;
            let mut footprints = Vec::new();
            let mut trial = |this: &mut Self, defines, resolve: &dyn Fn(&mut Self)| {
                this.footprints.used = Some(Vec::new());
                this.scoped(resolve);
                let used = this.footprints.used.take().unwrap_or_default();
                let uses = used.into_iter().filter(|local| own.contains(&local.id)).map(|local| local.name).collect();
                footprints.push(Footprint { defines, uses });
            };
            for (statement, defines) in statements.iter().zip(defined) {
                trial(this, defines, &|this| drop(this.statement(statement)));
            }
            if let Some(last) = last {
                trial(this, Vec::new(), &|this| drop(this.expr(last)));
            }
            footprints.into()
        });
        self.footprints.used = outer;
        self.mistakes.truncate(before.0);
        self.reported = before.1;
        self.generated_types.truncate(before.2);
        self.requests.fields.truncate(before.3);
        self.footprints.known.insert(statements.as_ptr(), Rc::clone(&footprints));
        footprints
    }

    /// A tuple of what the names mean now.
    pub(super) fn pack(&mut self, at: At, names: &[ast::Name]) -> Expr {
        let values = names.iter().map(|&name| self.named(name).0).collect();
        nested(values, &|items| if items.is_empty() { at.unit() } else { at.tuple(items) })
    }

    /// A pattern for what `pack` makes, which binds the names anew. They must differ from the locals above `height`.
    pub(super) fn unpack(&mut self, at: At, names: &[ast::Name], height: usize) -> Pattern {
        let mut binders = Vec::new();
        for &name in names {
            let fixity = self.locals.get(name.text).map_or(fixity::DEFAULT, |variable| variable.fixity);
            binders.push(At(name.span).binder(self.bind(name, height, fixity, None)));
        }
        nested(binders, &|items| at.tuple_pattern(items))
    }
}
