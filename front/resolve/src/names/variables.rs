//! The variables that a binding or a pattern defines, which a record wildcard makes depend on what is in scope.

use super::scope::{Lookup, Scope};
use super::world::World;
use crate::block::{Block, Written};
use crate::tree::Namespace;
use naira_core::Symbol;
use naira_syntax::ast::{self, PatternKind};

/// From left to right.
pub fn defined_variables(binding: &Written, scope: &Scope, world: &World) -> Vec<ast::Name> {
    match binding {
        Written::Function(clauses) => vec![clauses[0].name],
        Written::Pattern(_, pattern, _) => {
            let mut found = Vec::new();
            pattern_variables(pattern, scope, world, &mut found);
            found
        }
    }
}

/// Those that a statement binds for the statements around it.
pub fn statement_variables(statement: &ast::Statement, scope: &Scope, world: &World) -> Vec<ast::Name> {
    let mut found = Vec::new();
    match statement {
        ast::Statement::Bind(pattern, _) => pattern_variables(pattern, scope, world, &mut found),
        ast::Statement::Let(_, declarations) => {
            for binding in Block::collect(declarations, &mut Vec::new()).bindings {
                found.extend(defined_variables(&binding, scope, world));
            }
        }
        ast::Statement::Rec(_, statements) => {
            for statement in statements {
                found.extend(statement_variables(statement, scope, world));
            }
        }
        ast::Statement::Expr(_) => {}
    }
    found
}

fn pattern_variables(pattern: &ast::Pattern, scope: &Scope, world: &World, found: &mut Vec<ast::Name>) {
    let visit = |pattern, found: &mut _| pattern_variables(pattern, scope, world, found);
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        PatternKind::Var(name) => found.push(*name),
        PatternKind::As(name, inner) => {
            found.push(*name);
            visit(inner, found);
        }
        PatternKind::Con(_, items) | PatternKind::Tuple(items) | PatternKind::List(items) => {
            for item in items {
                visit(item, found);
            }
        }
        PatternKind::Unboxed(unboxed) => {
            for part in unboxed.parts() {
                visit(part, found);
            }
        }
        PatternKind::Infix(first, rest) => {
            visit(first, found);
            for (_, item) in rest {
                visit(item, found);
            }
        }
        PatternKind::Record(constructor, fields) => {
            for (label, value) in &fields.fields {
                match value {
                    Some(value) => visit(value, found),
                    None => found.push(ast::Name { qualifier: None, ..*label }),
                }
            }
            if let Lookup::Found(constructor) = scope.lookup(Namespace::Value, *constructor)
                && let Some(shape) = world.shape(constructor)
            {
                found.extend(wildcard_fields(&shape.labels, fields).map(|(_, name)| name));
            }
        }
        PatternKind::Parenthesised(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Lazy(inner)
        | PatternKind::Bang(inner)
        | PatternKind::Annotated(inner, _) => visit(inner, found),
    }
}

/// The index and name of each field that a `..` stands for.
pub fn wildcard_fields<T>(labels: &[Symbol], fields: &ast::Fields<T>) -> impl Iterator<Item = (usize, ast::Name)> {
    labels.iter().enumerate().filter_map(|(index, &text)| {
        let span = fields.wildcard.filter(|_| fields.fields.iter().all(|(label, _)| label.text != text))?;
        Some((index, ast::Name { qualifier: None, text, span }))
    })
}
