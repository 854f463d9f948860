//! Where comments start and end.

use crate::character::{at, is_symbol, skip};
use crate::source::Source;
use naira_core::diagnostic::Diagnostic;

pub fn starts_line_comment(text: &str, start: usize) -> bool {
    let end = skip(text, start, |c| c == '-');
    end - start >= 2 && !is_symbol(at(text, end))
}

pub fn line_end(text: &str, start: usize) -> usize {
    text[start..].find('\n').map_or(text.len(), |length| start + length)
}

pub fn block_comment_end(source: &Source, start: usize) -> Result<usize, Diagnostic> {
    let bytes = source.text.as_bytes();
    let mut depth = 0_usize;
    let mut end = start;
    loop {
        match bytes.get(end..end + 2) {
            Some(b"{-") => {
                depth += 1;
                end += 2;
            }
            Some(b"-}") if depth == 1 => return Ok(end + 2),
            Some(b"-}") => {
                depth -= 1;
                end += 2;
            }
            Some(_) => end += 1,
            None => {
                let mistake = source.mistake("unterminated comment", start, start + 2, "this comment is never closed");
                return Err(mistake.hint("comments nest, so each `{-` needs its own `-}`"));
            }
        }
    }
}
