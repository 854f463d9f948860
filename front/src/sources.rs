//! The decoded text of each file of a compilation, and the lines and columns of its spans.

use codespan_reporting::files::{self, Files};
use naira_core::Symbol;
use naira_core::span::{FileId, Position, Span};
use std::ops::Range;
use std::sync::OnceLock;

pub(crate) const TAB_STOP: usize = 8;

#[derive(Debug)]
struct File {
    path: Symbol,
    text: String,
    line_starts: Vec<usize>,
    /// For each line, once it is asked: whether each of its bytes is one column.
    plain_lines: Vec<OnceLock<bool>>,
}

/// The files of one compilation.
#[derive(Debug, Default)]
pub struct SourceMap {
    files: Vec<File>,
}

impl SourceMap {
    /// Adds a file under the next id.
    pub fn add(&mut self, path: &str, text: String) -> FileId {
        let line_starts: Vec<usize> = files::line_starts(&text).collect();
        let plain_lines = vec![OnceLock::new(); line_starts.len()];
        self.files.push(File { path: path.into(), text, line_starts, plain_lines });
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

    /// The text of the line that holds the position.
    pub(crate) fn line(&self, position: Position) -> &str {
        let file = self.files.iter().rfind(|file| file.path == position.file);
        file.map_or("", |file| &file.text[file.range_of(position.line as usize - 1)])
    }

    fn locate(&self, span: Span, tab_stop: usize) -> Position {
        let file = &self.files[span.file.0 as usize];
        let offset = (0..=span.start as usize).rfind(|&at| file.text.is_char_boundary(at)).unwrap_or(0);
        let line = file.line_of(offset);
        let advance = |width: usize, next| (width + 1).next_multiple_of(if next == '\t' { tab_stop } else { 1 });
        let before = &file.text[file.line_starts[line]..offset];
        let width = if file.is_plain(line) { before.len() } else { before.chars().fold(0, advance) };
        Position { file: file.path, line: line as u32 + 1, column: width as u32 + 1 }
    }

    fn file(&self, id: FileId) -> Result<&File, files::Error> {
        self.files.get(id.0 as usize).ok_or(files::Error::FileMissing)
    }
}

impl File {
    fn range_of(&self, line: usize) -> Range<usize> {
        let start = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        start(line)..start(line + 1)
    }

    /// Spares a very long line from being scanned for each position in it.
    fn is_plain(&self, line: usize) -> bool {
        let text = &self.text[self.range_of(line)];
        *self.plain_lines[line].get_or_init(|| text.is_ascii() && !text.contains('\t'))
    }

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
        Ok(self.file(id)?.range_of(line))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_may_follow_tab_stops() {
        let mut sources = SourceMap::default();
        let text = "a = x\né\t= x";
        let file = sources.add("A.hs", text.into());
        let [first, second] = [4, text.len() as u32 - 1].map(|start| Span { file, start, end: start + 1 });
        assert_eq!(sources.position(first).to_string(), "A.hs:1:5");
        assert_eq!(sources.position(second).to_string(), "A.hs:2:5");
        assert_eq!(sources.position_with_tabs(second).to_string(), "A.hs:2:11");
        assert_eq!(sources.end_position(second).to_string(), "A.hs:2:6");
    }
}
