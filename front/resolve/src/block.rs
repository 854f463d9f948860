//! A list of declarations, sorted by kind and with each function's clauses together. No name is resolved yet.

use crate::mistake::{Mistake, repeated};
use crate::names::{Lookup, Namespace, Scope, World};
use crate::phrase::{counted, did_you_mean};
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast::{self, Declaration, Fixity, Inline, PatternKind};
use rustc_hash::FxHashMap;

pub enum Written<'a> {
    /// At least one clause.
    Function(Vec<&'a ast::Clause>),
    Pattern(Span, &'a ast::Pattern, &'a ast::Rhs),
}

#[derive(Default)]
pub struct Block<'a> {
    pub bindings: Vec<Written<'a>>,
    pub signatures: FxHashMap<Symbol, (ast::Name, &'a ast::Type)>,
    pub fixities: FxHashMap<Symbol, (ast::Name, Fixity)>,
    pub inlines: FxHashMap<Symbol, Inline>,
}

impl<'a> Block<'a> {
    pub fn collect(declarations: impl IntoIterator<Item = &'a Declaration>, mistakes: &mut Vec<Mistake>) -> Self {
        let mut block = Block::default();
        let mut after_clause = false;
        for declaration in declarations {
            match declaration {
                Declaration::Signature(names, ty) => note(&mut block.signatures, "signature", names, ty, mistakes),
                Declaration::Fixity(fixity, names) => note(&mut block.fixities, "fixity", names, *fixity, mistakes),
                Declaration::Inline(inline, name) => _ = block.inlines.insert(name.text, *inline),
                Declaration::Pattern(span, pattern, rhs) => block.bindings.push(Written::Pattern(*span, pattern, rhs)),
                Declaration::Clause(clause) => match block.bindings.last_mut() {
                    Some(Written::Function(clauses)) if after_clause && continues(clauses[0], clause) => {
                        mistakes.extend(arity_mismatch(clauses[0], clause));
                        clauses.push(clause);
                    }
                    _ => block.bindings.push(Written::Function(vec![clause])),
                },
            }
            after_clause = matches!(declaration, Declaration::Clause(_));
        }
        block
    }
}

fn note<T: Copy>(
    table: &mut FxHashMap<Symbol, (ast::Name, T)>,
    noun: &str,
    names: &[ast::Name],
    value: T,
    mistakes: &mut Vec<Mistake>,
) {
    for &name in names {
        if let Some((first, _)) = table.insert(name.text, (name, value)) {
            mistakes.push(repeated(format_args!("the {noun} of `{name}`"), name.span, first.span));
        }
    }
}

fn continues(first: &ast::Clause, next: &ast::Clause) -> bool {
    first.name.text == next.name.text && !(first.patterns.is_empty() && next.patterns.is_empty())
}

fn arity_mismatch(first: &ast::Clause, later: &ast::Clause) -> Option<Mistake> {
    let head = |clause: &ast::Clause| clause.patterns.iter().fold(clause.name.span, |span, each| span.to(each.span));
    let has = |clause: &ast::Clause| counted(clause.patterns.len(), "argument");
    (first.patterns.len() != later.patterns.len()).then(|| {
        let title = format!("the clauses of `{}` have different numbers of arguments", first.name);
        Diagnostic::new(title, head(later), format!("this one has {}", has(later)))
            .label(head(first), format!("the first has {}", has(first)))
            .into()
    })
}

/// For a signature or fixity declaration with no definition beside it. `defined` are the names that have one.
pub fn without_definition(noun: &str, name: ast::Name, defined: impl IntoIterator<Item = Symbol>) -> Mistake {
    let title = format!("`{name}` has a {noun} but no definition");
    let mut diagnostic = Diagnostic::new(title, name.span, "not defined in this block");
    diagnostic.hints.extend(did_you_mean(&name.text, defined.into_iter().map(|name| name.as_str())));
    diagnostic.into()
}

impl Written<'_> {
    /// The variables that it defines, from left to right.
    pub fn variables(&self, scope: &Scope, world: &World) -> Vec<ast::Name> {
        match self {
            Written::Function(clauses) => vec![clauses[0].name],
            Written::Pattern(_, pattern, _) => {
                let mut found = Vec::new();
                pattern_variables(pattern, scope, world, &mut found);
                found
            }
        }
    }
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
            items.iter().for_each(|item| visit(item, found));
        }
        PatternKind::Infix(first, rest) => {
            visit(first, found);
            rest.iter().for_each(|(_, item)| visit(item, found));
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
