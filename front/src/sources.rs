//! The decoded text of each file of a compilation, and the lines and columns of its spans.

use codespan_reporting::files::{self, Files};
use naira_core::Symbol;
use naira_core::span::{FileId, Position, Span};
use std::ops::Range;

pub(crate) const TAB_STOP: usize = 8;

#[derive(Debug)]
struct File {
    path: Symbol,
    text: String,
    line_starts: Vec<usize>,
}

/// The files of one compilation.
#[derive(Debug, Default)]
pub struct SourceMap {
    files: Vec<File>,
}

impl SourceMap {
    /// Adds a file under the next id.
    pub fn add(&mut self, path: &str, text: String) -> FileId {
        let line_starts = files::line_starts(&text).collect();
        self.files.push(File { path: path.into(), text, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub(crate) fn path(&self, id: FileId) -> &str {
        &self.files[id.0 as usize].path
    }

    pub(crate) fn text(&self, id: FileId) -> &str {
        &self.files[id.0 as usize].text
    }

    /// Where the span starts. Columns count characters.
    pub fn position(&self, span: Span) -> Position {
        self.locate(span, 1)
    }

    /// Where the span starts, as a running program reports it: with GHC's tab stops.
    pub(crate) fn position_with_tabs(&self, span: Span) -> Position {
        self.locate(span, TAB_STOP)
    }

    /// The place just after the span.
    pub fn end_position(&self, span: Span) -> Position {
        self.position(Span { start: span.end, ..span })
    }

    fn locate(&self, span: Span, tab_stop: usize) -> Position {
        let file = &self.files[span.file.0 as usize];
        let offset = (0..=span.start as usize).rfind(|&at| file.text.is_char_boundary(at)).unwrap_or(0);
        let line = file.line_of(offset);
        let advance = |width: usize, next| (width + 1).next_multiple_of(if next == '\t' { tab_stop } else { 1 });
        let width = file.text[file.line_starts[line]..offset].chars().fold(0, advance);
        Position { file: file.path, line: line as u32 + 1, column: width as u32 + 1 }
    }

    fn file(&self, id: FileId) -> Result<&File, files::Error> {
        self.files.get(id.0 as usize).ok_or(files::Error::FileMissing)
    }
}

impl File {
    fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }
}

impl<'a> Files<'a> for SourceMap {
    type FileId = FileId;
    type Name = Symbol;
    type Source = &'a str;

    fn name(&self, id: FileId) -> Result<Symbol, files::Error> {
        Ok(self.file(id)?.path)
    }

    fn source(&'a self, id: FileId) -> Result<&'a str, files::Error> {
        Ok(&self.file(id)?.text)
    }

    fn line_index(&self, id: FileId, offset: usize) -> Result<usize, files::Error> {
        Ok(self.file(id)?.line_of(offset))
    }

    fn line_range(&self, id: FileId, line: usize) -> Result<Range<usize>, files::Error> {
        let file = self.file(id)?;
        let start = |line: usize| file.line_starts.get(line).copied().unwrap_or(file.text.len());
        Ok(start(line)..start(line + 1))
    }
}
