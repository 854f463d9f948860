//! The text that the lexer reads, and the way back from its offsets to the file that the user wrote.

use crate::character;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::{FileId, Span};
use std::borrow::Cow;

/// Where a stretch of preprocessed text came from. It lasts until the next one starts.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// Where it starts in the preprocessed text.
    pub start: u32,
    /// Where it starts in the file.
    pub source: u32,
    /// For text that is not a copy, the end of the macro call or directive that made it.
    pub replaced_until: Option<u32>,
}

#[derive(Debug)]
pub struct Source<'t> {
    pub text: Cow<'t, str>,
    pub file: FileId,
    /// Empty when the offsets are the file's own.
    pub origins: Vec<Origin>,
}

impl Source<'_> {
    pub fn slice(&self, start: u32, end: u32) -> &str {
        &self.text[start as usize..end as usize]
    }

    #[inline]
    pub fn span(&self, start: u32, end: u32) -> Span {
        if self.origins.is_empty() { Span { file: self.file, start, end } } else { self.original_span(start, end) }
    }

    fn original_span(&self, start: u32, end: u32) -> Span {
        let origin = |offset: u32| self.origins[self.origins.partition_point(|origin| origin.start <= offset) - 1];
        let (first, last) = (origin(start), origin(end.saturating_sub(1).max(start)));
        let start = if first.replaced_until.is_some() { first.source } else { first.source + (start - first.start) };
        let end = last.replaced_until.unwrap_or(last.source + (end - last.start));
        Span { file: self.file, start, end }
    }

    /// A mistake in a range of the text.
    pub fn mistake(&self, title: impl Into<String>, start: usize, end: usize, label: &str) -> Diagnostic {
        Diagnostic::new(title, self.span(start as u32, end as u32), label)
    }

    /// The mistake that the character at `start` is.
    pub fn stray(&self, start: usize) -> Diagnostic {
        let c = character::at(&self.text, start);
        let title = format!("unexpected {}", character::describe(c));
        let mistake = self.mistake(title, start, start + c.len_utf8(), "Haskell does not allow it here");
        match character::plain_form(c) {
            Some(plain) => mistake.hint(format!("replace it with a plain `{plain}`")),
            None => mistake,
        }
    }
}
