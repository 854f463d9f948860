//! `do` blocks with `rec`, and `mdo`, which finds the least `rec` blocks that it needs.
//!
//! ```haskell
//! rec { a <- f b; b <- g a }   -- becomes, if only `a` is used afterwards,
//! (a, b) <- mfix (\ ~(a, b) -> do { a <- f b; b <- g a; return (a, b) })
//! ```

use super::Resolver;
use super::footprints::Footprint;
use crate::build::At;
use crate::known::Known;
use crate::mistake::redefined;
use crate::tree::*;
use naira_core::Symbol;
use naira_syntax::ast;
use rustc_hash::FxHashMap;

/// The index of the statement that defines each name.
type Definers = FxHashMap<Symbol, usize>;

/// Whether the statement at `index` uses a variable that it or a later one defines, and if so the last such statement.
fn last_needed(footprint: &Footprint, index: usize, definers: &Definers) -> Option<usize> {
    footprint.uses.iter().filter_map(|name| definers.get(name).copied()).max().filter(|&last| last >= index)
}

impl Resolver<'_> {
    /// A `do` block that has a `rec`, or with `is_mdo` an `mdo` block.
    pub(super) fn recursive_block(
        &mut self,
        at: At,
        statements: &[ast::Statement],
        last: &ast::Expr,
        is_mdo: bool,
    ) -> Expr {
        let footprints = self.footprints(statements, Some(last));
        let definers = if is_mdo { self.definers(&footprints) } else { Definers::default() };
        self.scoped(|this| {
            let (mut resolved, mut start) = (Vec::new(), 0);
            while start < statements.len() {
                let (mut index, mut end, mut is_recursive) = (start, start + 1, false);
                while index < end {
                    if let Some(needed) = last_needed(&footprints[index], index, &definers) {
                        end = end.max(needed + 1);
                        is_recursive = true;
                    }
                    index += 1;
                }
                let is_used_later = |name| footprints[end..].iter().any(|later| later.uses.contains(&name));
                resolved.push(match &statements[start] {
                    _ if is_recursive => {
                        this.knot(at, &statements[start..end], &footprints[start..end], &is_used_later)
                    }
                    ast::Statement::Rec(span, inner) => this.rec(At(*span), inner, &is_used_later),
                    statement => this.statement(statement),
                });
                start = end;
            }
            at.do_block(resolved, this.expr(last))
        })
    }

    pub(super) fn rec(
        &mut self,
        at: At,
        statements: &[ast::Statement],
        is_used_later: &dyn Fn(Symbol) -> bool,
    ) -> Statement {
        let footprints = self.footprints(statements, None);
        self.definers(&footprints);
        self.knot(at, statements, &footprints, is_used_later)
    }

    /// All the variables are in scope throughout, so one that is defined twice is reported.
    fn definers(&mut self, footprints: &[Footprint]) -> Definers {
        let mut definers = Definers::default();
        for (index, footprint) in footprints.iter().enumerate() {
            for &name in &footprint.defines {
                if let Some(earlier) = definers.insert(name.text, index).filter(|&earlier| earlier < index) {
                    let others = footprints[earlier].defines.iter().filter(|other| other.text == name.text);
                    self.mistakes.extend(others.map(|other| redefined(name, other.span)));
                }
            }
        }
        definers
    }

    /// The statements as one, by `mfix`. Only the variables that must pass through it do, since those lose any polymorphism.
    fn knot(
        &mut self,
        at: At,
        statements: &[ast::Statement],
        footprints: &[Footprint],
        is_used_later: &dyn Fn(Symbol) -> bool,
    ) -> Statement {
        let mut passed: Vec<ast::Name> = Vec::new();
        for (index, footprint) in footprints.iter().enumerate() {
            for &name in &footprint.defines {
                let is_used_early = footprints[..=index].iter().any(|earlier| earlier.uses.contains(&name.text));
                if (is_used_early || is_used_later(name.text)) && passed.iter().all(|other| other.text != name.text) {
                    passed.push(name);
                }
            }
        }
        let function = self.scoped(|this| {
            let parameter = at.lazy(this.unpack(at, &passed, this.locals.height()));
            let statements = statements.iter().map(|statement| this.statement(statement)).collect();
            let result = at.call(Known::Return, [this.pack(at, &passed)]);
            at.abstraction([parameter], at.do_block(statements, result))
        });
        let pattern = self.unpack(at, &passed, self.locals.height());
        Statement::Bind { pattern, can_fail: false, source: at.call(Known::Mfix, [function]) }
    }
}
