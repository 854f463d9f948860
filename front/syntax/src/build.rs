//! The grammar's actions: they make the tree, and reject what the grammar is too loose to.

mod data;
mod declaration;
mod expression;
mod literal;
mod member;
mod pattern;
mod synonym;
mod types;

pub use data::{ConstructorPart, ConstructorSignature, DataBody};
pub use literal::Slots;
pub use member::{Flavour, Member, TypeBody};

use crate::ast::{Export, Import, Name, TopDeclaration};
use crate::extension::{Extension, Extensions};
use crate::lexer;
use crate::source::Source;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// The most components that a tuple may have.
const MAX_TUPLE: usize = 64;

type Built<T> = Result<T, Diagnostic>;

/// What one run of the parser reads.
pub enum Item {
    Header(Name, Option<Vec<Export>>),
    Import(Import),
    Declaration(TopDeclaration),
}

pub struct Builder<'s> {
    pub source: &'s Source<'s>,
    pub extensions: Extensions,
}

fn parse_error(what: &str, span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::new(format!("parse error: {what}"), span, label)
}

fn check_tuple_size(span: Span, size: usize) -> Built<()> {
    if size <= MAX_TUPLE {
        return Ok(());
    }
    let mistake = Diagnostic::new(format!("a tuple of {size} is too large"), span, format!("the limit is {MAX_TUPLE}"));
    Err(mistake.hint("use nested tuples or a data type"))
}

impl Builder<'_> {
    pub fn span(&self, start: u32, end: u32) -> Span {
        self.source.span(start, end)
    }

    pub fn require(&self, extension: Extension, span: Span, what: &str) -> Built<()> {
        if self.extensions.has(extension) { Ok(()) } else { Err(extension.needed_for(what, span)) }
    }

    /// A name that may have a qualifier.
    pub fn name(&self, start: u32, end: u32) -> Name {
        let written = self.source.slice(start, end);
        let split = lexer::unqualified_start(written, 0);
        let qualifier = (split > 0).then(|| written[..split - 1].into());
        Name { qualifier, text: written[split..].into(), span: self.span(start, end) }
    }

    pub fn plain_name(&self, start: u32, end: u32) -> Name {
        self.builtin(self.source.slice(start, end), self.span(start, end))
    }

    pub fn builtin(&self, text: &str, span: Span) -> Name {
        Name { qualifier: None, text: text.into(), span }
    }

    pub fn tuple_constructor(&self, span: Span, commas: usize) -> Built<Name> {
        check_tuple_size(span, commas + 1)?;
        Ok(self.builtin(&format!("({})", ",".repeat(commas)), span))
    }

    /// Checks a name that is being defined.
    pub fn binder(&self, name: Name) -> Built<Name> {
        if name.qualifier.is_some() {
            return Err(Diagnostic::new(format!("cannot define the qualified name `{name}`"), name.span, ""));
        }
        if name.builtin().is_some() {
            return Err(Diagnostic::new(format!("cannot define `{name}`"), name.span, "it is built-in syntax"));
        }
        Ok(name)
    }

    /// Checks the word that may follow `import`. No module is refused as unsafe.
    pub fn check_safe(&self, word: Option<Name>) -> Built<()> {
        match word {
            Some(word) if word.text != "safe" => Err(parse_error(
                &format!("unexpected `{word}`"),
                word.span,
                "a module's name starts with a capital letter",
            )),
            _ => Ok(()),
        }
    }
}
