//! From the bytes of a source file to its syntax tree. It knows nothing of other modules, scope or fixity.
#![forbid(unsafe_code)]

pub mod ast;
mod character;
mod decode;
mod extension;

pub use decode::decode;
pub use extension::{Extension, Extensions};

use naira_core::diagnostic::Diagnostic;
use naira_core::span::{FileId, Span};

/// What the parser must know of a file besides its text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether its name ends in `.lhs`.
    pub literate: bool,
    /// Those from the command line.
    pub extensions: Extensions,
}

/// Parses the text that [`decode`] gave.
pub fn parse(_text: &str, file: FileId, _options: Options) -> Result<ast::Module, Vec<Diagnostic>> {
    Err(vec![Diagnostic::new("the parser is not built yet", Span { file, start: 0, end: 0 }, "")])
}
