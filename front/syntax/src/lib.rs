//! From the bytes of a source file to its syntax tree. It knows nothing of other modules, scope or fixity.
//!
//! decode → literate → cpp → lexer → layout → parser (the grammar, with its actions in `build`) → ast
#![forbid(unsafe_code)]

pub mod ast;
mod build;
mod character;
mod comment;
mod cpp;
mod decode;
mod explain;
mod extension;
mod layout;
mod lexer;
mod literal;
mod literate;
mod parser;
mod pragma;
mod source;
mod token;

pub use character::is_operator;
pub use cpp::{Include, Included};
pub use decode::decode;
pub use extension::{Extension, Extensions};
pub use layout::MAX_DEPTH;

use naira_core::diagnostic::Diagnostic;
use naira_core::span::FileId;
use source::Source;

/// The most bytes that a source file may have.
pub const MAX_FILE_SIZE: usize = 256 << 20;

/// What the parser must know of a file besides its text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether its name ends in `.lhs`.
    pub literate: bool,
    /// Those from the command line.
    pub extensions: Extensions,
}

/// What the C preprocessor gets from outside the file.
#[derive(Clone, Copy)]
pub struct Environment<'e> {
    /// The file's path, for `__FILE__`.
    pub path: &'e str,
    /// Each is `NAME` or `NAME=text`, as after `-D`.
    pub macros: &'e [String],
    pub include: Include<'e>,
}

/// Parses the text that [`decode`] gave.
pub fn parse(
    text: &str,
    file: FileId,
    options: Options,
    environment: Environment,
) -> Result<ast::Module, Vec<Diagnostic>> {
    let code = |keep_directives| {
        let text = if options.literate { literate::unlit(text, keep_directives).into() } else { text.into() };
        Source { text, file, origins: Vec::new() }
    };
    let mut source = code(false);
    if text.len() > MAX_FILE_SIZE {
        return Err(vec![source.mistake(format!("the file is larger than {} MiB", MAX_FILE_SIZE >> 20), 0, 0, "")]);
    }
    let mut header = pragma::header(&source, options.extensions);
    if header.extensions.has(Extension::Cpp) {
        let macros = [environment.macros, &header.macros].concat();
        source = cpp::preprocess(&code(true), environment.path, &macros, environment.include)
            .map_err(|mistake| vec![mistake])?;
        header = pragma::header(&source, options.extensions);
    }
    if !header.mistakes.is_empty() {
        return Err(header.mistakes);
    }
    let items =
        lexer::lex(&source, header.extensions).and_then(|lexemes| layout::layout(&source, &lexemes, header.extensions));
    let builder = build::Builder { source: &source, extensions: header.extensions };
    parser::module(&builder, &items.map_err(|mistake| vec![mistake])?, header.optimisations)
}
