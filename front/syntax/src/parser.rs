//! Runs the grammar on each top-level item by itself, so that a mistake in one does not hide those in the others.

use crate::ast::{Module, Optimisations};
use crate::build::{Builder, Item};
use crate::explain::Failure;
use crate::layout::Items;
use crate::token::Lexeme;
use lalrpop_util::{ParseError, lalrpop_mod};
use naira_core::diagnostic::Diagnostic;

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

/// After this many mistakes, the file is probably not Haskell at all.
const MAX_MISTAKES: usize = 10;

pub fn module(builder: &Builder, items: &Items, optimisations: Optimisations) -> Result<Module, Vec<Diagnostic>> {
    let extensions = builder.extensions;
    let mut module =
        Module { extensions, optimisations, name: None, exports: None, imports: Vec::new(), declarations: Vec::new() };
    let mut mistakes = Vec::new();
    for (index, range) in items.items.iter().enumerate() {
        match item(builder, &items.lexemes[range.clone()]) {
            Ok(Item::Header(name, exports)) if index == 0 => (module.name, module.exports) = (Some(name), exports),
            Ok(Item::Header(name, _)) => {
                mistakes.push(Diagnostic::new("parse error: the `module` line must come first", name.span, ""));
            }
            Ok(Item::Import(import)) if module.declarations.is_empty() => module.imports.push(import),
            Ok(Item::Import(import)) => {
                mistakes.push(Diagnostic::new("parse error: imports must come before declarations", import.span, ""));
            }
            Ok(Item::Declaration(declaration)) => module.declarations.push(declaration),
            Err(mistake) => mistakes.push(mistake),
        }
        if mistakes.len() == MAX_MISTAKES {
            break;
        }
    }
    if mistakes.is_empty() { Ok(module) } else { Err(mistakes) }
}

fn item(builder: &Builder, lexemes: &[Lexeme]) -> Result<Item, Diagnostic> {
    let mut unread = lexemes.iter();
    let tokens = unread.by_ref().map(|lexeme| Ok((lexeme.start, lexeme.token, lexeme.end)));
    let (refused, expected) = match grammar::ItemParser::new().parse(builder, tokens) {
        Ok(item) => return Ok(*item),
        Err(ParseError::User { error }) => return Err(error),
        Err(ParseError::UnrecognizedEof { expected, .. }) => (0, expected),
        Err(ParseError::UnrecognizedToken { expected, .. }) => (1, expected),
        Err(ParseError::ExtraToken { .. } | ParseError::InvalidToken { .. }) => (1, Vec::new()),
    };
    let (before, after) = lexemes.split_at(lexemes.len() - unread.len() - refused);
    Err(Failure { source: builder.source, before, after, expected: &expected }.explain())
}
