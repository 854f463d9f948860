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
    /// The file itself, or one that it includes.
    pub file: FileId,
    /// Where it starts in that file.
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
        let index = |offset: u32| self.origins.partition_point(|origin| origin.start <= offset) - 1;
        let (first_index, last_index) = (index(start), index(end.saturating_sub(1).max(start)));
        let (first, last) = (self.origins[first_index], self.origins[last_index]);
        let from = if first.replaced_until.is_some() { first.source } else { first.source + (start - first.start) };
        let until = |origin: Origin, end: u32| origin.replaced_until.unwrap_or(origin.source + (end - origin.start));
        // A range that runs on into another file, or into a second copy of its own, ends with its first stretch.
        let end = match until(last, end) {
            end if last.file == first.file && from <= end => end,
            _ => until(first, self.origins[first_index + 1].start),
        };
        Span { file: first.file, start: from, end }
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
