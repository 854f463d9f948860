//! A list of declarations, sorted by kind and with each function's clauses together. No name is resolved yet.

use crate::mistake::{Mistake, repeated};
use crate::phrase::counted;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast::{self, Declaration, Fixity, Inline};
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
    /// `?x = e`
    pub implicit: Vec<(ast::Name, &'a ast::Expr)>,
    /// The constructors of each `COMPLETE` pragma.
    pub complete: Vec<&'a [ast::Name]>,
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
                Declaration::Complete(names) => block.complete.push(names),
                Declaration::Implicit(name, value) => block.implicit.push((*name, value)),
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

pub fn arity_mismatch(first: &ast::Clause, later: &ast::Clause) -> Option<Mistake> {
    let head = |clause: &ast::Clause| clause.patterns.iter().fold(clause.name.span, |span, each| span.to(each.span));
    let has = |clause: &ast::Clause| counted(clause.patterns.len(), "argument");
    (first.patterns.len() != later.patterns.len()).then(|| {
        let title = format!("the clauses of `{}` have different numbers of arguments", first.name);
        Diagnostic::new(title, head(later), format!("this one has {}", has(later)))
            .label(head(first), format!("the first has {}", has(first)))
            .into()
    })
}
