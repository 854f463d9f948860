//! The layout rule: turns indentation into block tokens, and splits a module into its top-level items.
//!
//! ```haskell
//! f = do x <- g
//!        h x   -- becomes
//! f = do { x <- g; h x }
//! ```
//!
//! # Closing blocks without the parser
//!
//! The Report closes an implicit block wherever the next token would otherwise be a parse error. The filter gets the
//! same result from a stack of the constructs that are open, and from how far each block's current item has come: a
//! token such as `)`, `in`, `,` or `where` closes the implicit blocks that have no place for it.
//!
//! Knowing that much, the filter also settles what one token of lookahead cannot: it marks where the pattern of a
//! `<-` starts, where the expression of a view pattern starts, and which `->` belongs to a `case` alternative. It also
//! finds the words, such as `family`, that are keywords only in one place.

mod tracking;

use crate::extension::Extensions;
use crate::source::Source;
use crate::token::{Lexeme, Token};
use naira_core::diagnostic::Diagnostic;
use std::ops::Range;

/// The deepest that a declaration may nest. Brackets, blocks, branches, lambdas, operators, guards and the statements
/// of a `do` block each count as a level, since later phases recurse on all of them.
pub const MAX_DEPTH: u32 = 20_000;

/// A module's tokens, with blocks made explicit.
#[derive(Debug, Default)]
pub struct Items {
    pub lexemes: Vec<Lexeme>,
    /// The module's header, its imports and its declarations, as ranges of `lexemes`. None is empty.
    pub items: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Construct {
    // Blocks.
    Module,
    Let,
    Where,
    Do,
    Alternatives,
    MultiIf,
    // What waits for the token that ends it.
    Parentheses,
    Brackets,
    Record,
    Condition,
    Consequent,
    Subject,
    Parameters,
}

/// How far a declaration or alternative has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Head,
    Guard,
    GuardedBody,
    Body,
    AfterWhere,
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    construct: Construct,
    /// Whether it is a block without braces.
    implicit: bool,
    /// The column of the innermost block, this one included, or 0 inside braces.
    column: u32,
    /// The depth at which its items start.
    depth: u32,
    /// How many statements or guards the current one nests in.
    parts: u32,
    stage: Stage,
    /// Whether a `::` has started a type, which takes every `->`.
    in_type: bool,
    /// Whether it holds only types: it is a bracket in a type, or the block of a closed type family.
    holds_types: bool,
    /// Whether the current item starts with a keyword such as `data` or `instance`, and so is made of types.
    declares_type: bool,
    /// Where in the output the current item, guard or qualifier starts.
    start: usize,
}

struct Filter<'s> {
    source: &'s Source<'s>,
    extensions: Extensions,
    output: Items,
    frames: Vec<Frame>,
    /// The block that the last token announced.
    pending: Option<Construct>,
    /// The output's length just after a `let` block was last closed.
    let_closed_at: usize,
    item_start: usize,
    depth: u32,
    /// The last offset whose column was needed, and that column.
    cursor: (u32, u32),
}

pub fn layout(source: &Source, lexemes: &[Lexeme], extensions: Extensions) -> Result<Items, Diagnostic> {
    let has_header = lexemes.first().is_some_and(|first| first.token == Token::Module);
    let mut filter = Filter {
        source,
        extensions,
        output: Items { lexemes: Vec::with_capacity(lexemes.len() * 5 / 4), items: Vec::new() },
        frames: Vec::new(),
        pending: (!has_header).then_some(Construct::Module),
        let_closed_at: usize::MAX,
        item_start: 0,
        depth: 0,
        cursor: (0, 1),
    };
    for (index, &lexeme) in lexemes.iter().enumerate() {
        filter.step(lexeme, lexemes.get(index + 1).map(|next| next.token))?;
        if filter.depth > MAX_DEPTH {
            let span = source.span(lexeme.start, lexeme.end);
            let mistake =
                Diagnostic::new("this is nested too deeply", span, format!("the limit is {MAX_DEPTH} levels"));
            return Err(mistake.hint("move a part of it to a definition of its own"));
        }
    }
    filter.finish()
}

impl Filter<'_> {
    fn step(&mut self, lexeme: Lexeme, next: Option<Token>) -> Result<(), Diagnostic> {
        match self.pending.take() {
            Some(block) if lexeme.token == Token::OpenBrace => {
                self.open(block, 0, Lexeme { token: Token::Open, ..lexeme });
                return Ok(());
            }
            Some(block) => self.open_implicit(block, lexeme)?,
            None if lexeme.starts_line => self.start_line(lexeme)?,
            None => {}
        }
        self.token(lexeme, next);
        Ok(())
    }

    fn finish(mut self) -> Result<Items, Diagnostic> {
        if let Some(block) = self.pending {
            self.open_empty(block);
        }
        if self.frames.first().is_some_and(|module| module.construct == Construct::Module && !module.implicit) {
            let end = self.source.text.trim_end().len();
            return Err(self.source.mistake("parse error: the module's `{` is never closed", end, end, "expected `}`"));
        }
        while !self.frames.is_empty() {
            self.pop();
        }
        self.end_item();
        Ok(self.output)
    }

    /// Offsets must not decrease from call to call.
    fn column(&mut self, offset: u32) -> u32 {
        let passed = &self.source.text.as_bytes()[self.cursor.0 as usize..offset as usize];
        let (mut column, line) = match passed.iter().rposition(|&byte| byte == b'\n') {
            Some(newline) => (1, &passed[newline + 1..]),
            None => (self.cursor.1, passed),
        };
        for &byte in line {
            match byte {
                b'\t' => column = column.next_multiple_of(8) + 1,
                0x80..=0xBF => {}
                _ => column += 1,
            }
        }
        self.cursor = (offset, column);
        column
    }

    fn enclosing_column(&self) -> u32 {
        self.frames.last().map_or(0, |frame| frame.column)
    }

    fn innermost_is(&self, construct: Construct) -> bool {
        self.frames.last().is_some_and(|frame| frame.construct == construct)
    }

    fn inserted(&self, token: Token) -> Lexeme {
        let end = self.output.lexemes.last().map_or(0, |last| last.end);
        Lexeme { token, starts_line: false, start: end, end }
    }

    fn push(&mut self, construct: Construct, column: u32, implicit: bool) {
        self.depth += 1;
        let start = self.output.lexemes.len();
        let holds_types = self.starts_types(construct);
        self.frames.push(Frame {
            construct,
            implicit,
            column,
            depth: self.depth,
            parts: 0,
            stage: Stage::Head,
            in_type: false,
            holds_types,
            declares_type: false,
            start,
        });
    }

    /// Whether the construct that the last token opened holds only types.
    fn starts_types(&self, construct: Construct) -> bool {
        let Some(outer) = self.frames.last() else { return false };
        let lexemes = &self.output.lexemes;
        match construct {
            Construct::Where => lexemes.get(self.item_start).is_some_and(|first| first.token == Token::Type),
            Construct::Parentheses | Construct::Brackets | Construct::Record => {
                outer.is_in_type() || lexemes.iter().nth_back(1).is_some_and(|before| before.token == Token::PrefixAt)
            }
            _ => false,
        }
    }

    /// Drops the innermost construct. Unless it is an implicit block or its end is at hand, the parser will complain.
    fn pop(&mut self) {
        let Some(frame) = self.frames.pop() else { return };
        self.depth = frame.depth - 1;
        if frame.implicit && frame.construct != Construct::Module {
            self.output.lexemes.push(self.inserted(Token::Close));
        }
        if frame.construct == Construct::Let {
            self.let_closed_at = self.output.lexemes.len();
        }
    }

    fn open(&mut self, block: Construct, column: u32, opening: Lexeme) {
        if block == Construct::Module {
            self.end_item();
        } else {
            self.output.lexemes.push(opening);
        }
        self.push(block, column, column > 0);
    }

    fn open_empty(&mut self, block: Construct) {
        self.open(block, 1, self.inserted(Token::Open));
        self.pop();
    }

    fn open_implicit(&mut self, block: Construct, first: Lexeme) -> Result<(), Diagnostic> {
        let (column, enclosing) = (self.column(first.start), self.enclosing_column());
        // As in GHC, a `do` block may stand in the column of the block around it.
        if column > enclosing || column == enclosing && block == Construct::Do {
            self.open(block, column, self.inserted(Token::Open));
            return Ok(());
        }
        self.open_empty(block);
        self.start_line(first)
    }

    fn start_line(&mut self, first: Lexeme) -> Result<(), Diagnostic> {
        let column = self.column(first.start);
        while column < self.enclosing_column() {
            if self.frames.len() == 1 {
                let span = self.source.span(first.start, first.end);
                let label = format!("the declarations above start in column {}", self.enclosing_column());
                return Err(Diagnostic::new("parse error: this line is indented too little", span, label));
            }
            self.pop();
        }
        if column == self.enclosing_column() && !self.continues_conditional(Some(first.token)) {
            while self.frames.last().is_some_and(|frame| !frame.implicit) {
                self.pop();
            }
            self.separate(self.inserted(Token::Semicolon));
        }
        Ok(())
    }

    /// Whether the token is the `then` or `else` that is due. A semicolon before one is dropped.
    fn continues_conditional(&self, token: Option<Token>) -> bool {
        matches!(
            (self.frames.last().map(|frame| frame.construct), token),
            (Some(Construct::Condition), Some(Token::Then)) | (Some(Construct::Consequent), Some(Token::Else))
        )
    }

    fn separate(&mut self, semicolon: Lexeme) {
        match self.frames.last().map(|frame| frame.construct) {
            Some(Construct::MultiIf) if semicolon.is_inserted() => return,
            Some(Construct::Module) => self.end_item(),
            _ => self.output.lexemes.push(semicolon),
        }
        self.next_part(Stage::Head, self.innermost_is(Construct::Do));
        if let Some(frame) = self.frames.last_mut() {
            frame.declares_type = false;
        }
    }

    fn end_item(&mut self) {
        let end = self.output.lexemes.len();
        if self.item_start < end {
            self.output.items.push(self.item_start..end);
        }
        self.item_start = end;
    }

    /// Starts the next item, guard or element of the innermost construct.
    fn next_part(&mut self, stage: Stage, nests_in_last: bool) {
        if let Some(frame) = self.frames.last_mut() {
            let parts = if nests_in_last { frame.parts + 1 } else { 0 };
            *frame = Frame { stage, parts, in_type: false, start: self.output.lexemes.len(), ..*frame };
            self.depth = frame.depth + parts;
        }
    }
}
