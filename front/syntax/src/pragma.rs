//! Pragmas: those at the head of a file, and the few that are tokens. Any other is a comment.

use crate::ast::{Inline, Optimisations, Overlap};
use crate::character::{at, is_identifier, is_space, is_symbol, skip};
use crate::comment::{block_comment_end, line_end, starts_line_comment};
use crate::extension::{Extension, Extensions};
use crate::source::Source;
use crate::token::Token;
use naira_core::diagnostic::Diagnostic;
use std::ops::Range;

/// What the pragmas before the first token ask for.
#[derive(Debug)]
pub struct Header {
    pub extensions: Extensions,
    pub optimisations: Optimisations,
    /// The arguments of `-D` options.
    pub macros: Vec<String>,
    pub mistakes: Vec<Diagnostic>,
}

/// The pragma's keyword, in capitals, and the range of what follows it.
fn split(comment: &str) -> Option<(String, Range<usize>)> {
    let inside = comment.strip_suffix("#-}").filter(|inside| inside.starts_with("{-#"))?;
    let start = skip(inside, 3, is_space);
    let end = skip(inside, start, is_identifier);
    Some((inside[start..end].to_ascii_uppercase(), end..inside.len()))
}

pub fn header(source: &Source, extensions: Extensions) -> Header {
    let text: &str = &source.text;
    let mut header =
        Header { extensions, optimisations: Optimisations::default(), macros: Vec::new(), mistakes: Vec::new() };
    let mut next = 0;
    loop {
        let start = skip(text, next, is_space);
        if at(text, start) == '#' || starts_line_comment(text, start) {
            next = line_end(text, start);
        } else if text[start..].starts_with("{-")
            && let Ok(end) = block_comment_end(source, start)
        {
            if let Some((keyword, body)) = split(&text[start..end]) {
                header.obey(source, &keyword, start + body.start..start + body.end);
            }
            next = end;
        } else {
            return header;
        }
    }
}

impl Header {
    fn obey(&mut self, source: &Source, keyword: &str, body: Range<usize>) {
        let text = &source.text[..body.end];
        let separates = |c| is_space(c) || c == ',';
        let mut end = body.start;
        loop {
            let start = skip(text, end, separates);
            end = if starts_line_comment(text, start) {
                line_end(text, start)
            } else if text[start..].starts_with("{-") {
                block_comment_end(source, start).map_or(text.len(), |end| end.min(text.len()))
            } else {
                skip(text, start, |c| !separates(c))
            };
            let extension = match (keyword, &text[start..end]) {
                (_, "") => return,
                ("LANGUAGE", word) => Some(word).filter(|word| !word.starts_with(['-', '{'])),
                ("OPTIONS" | "OPTIONS_GHC", "-cpp") => Some("CPP"),
                ("OPTIONS" | "OPTIONS_GHC", option) if option == "-fplugin" || option.starts_with("-fplugin=") => {
                    let label = "a plugin is a part of GHC, which Naira does not run";
                    self.mistakes.push(source.mistake("compiler plugins are not supported", start, end, label));
                    None
                }
                ("OPTIONS" | "OPTIONS_GHC", option) => {
                    self.optimisation_flag(option);
                    self.macros.extend(option.strip_prefix("-D").map(str::to_owned));
                    option.strip_prefix("-X")
                }
                _ => return,
            };
            if let Some(Err(title)) = extension.map(|name| self.extensions.switch(name)) {
                self.mistakes.push(source.mistake(title, start, end, ""));
            }
        }
    }

    /// As in GHC, a later flag overrides an earlier one, and a level sets them all.
    fn optimisation_flag(&mut self, flag: &str) {
        match flag {
            "-O0" => self.optimisations = Optimisations { full_laziness: false, cse: false },
            "-O" | "-O1" | "-O2" => self.optimisations = Optimisations::default(),
            "-ffull-laziness" => self.optimisations.full_laziness = true,
            "-fno-full-laziness" => self.optimisations.full_laziness = false,
            "-fcse" => self.optimisations.cse = true,
            "-fno-cse" => self.optimisations.cse = false,
            _ => {}
        }
    }
}

/// The token that a block comment is, if any.
pub fn token(comment: &str, extensions: Extensions) -> Option<Token> {
    match split(comment)?.0.as_str() {
        "SCC" => Some(Token::ExpressionPragma),
        "COMPLETE" if extensions.has(Extension::PatternSynonyms) => Some(Token::DeclarationPragma),
        _ => inline(comment).map(|_| Token::DeclarationPragma),
    }
}

/// The constructors that a `COMPLETE` pragma lists.
pub fn complete(comment: &str) -> Vec<&str> {
    let body = split(comment).map_or("", |(_, body)| &comment[body]);
    let names = body.split_once(" :: ").map_or(body, |(names, _)| names);
    names.split(',').map(|name| name.trim_matches(|c| is_space(c) || c == '(' || c == ')')).collect()
}

/// What a pragma says in the white space between `instance` and its head.
pub fn overlap(gap: &str) -> Overlap {
    match split(gap.trim()).as_ref().map(|(keyword, _)| keyword.as_str()) {
        Some("OVERLAPPING") => Overlap::Overlapping,
        Some("OVERLAPPABLE") => Overlap::Overlappable,
        Some("OVERLAPS") => Overlap::Overlaps,
        Some("INCOHERENT") => Overlap::Incoherent,
        _ => Overlap::Unspecified,
    }
}

/// What an `INLINE` or `NOINLINE` pragma asks for, and the range of the name that ends it.
pub fn inline(comment: &str) -> Option<(Inline, Range<usize>)> {
    let (keyword, body) = split(comment)?;
    let inline = match keyword.as_str() {
        "INLINE" => Inline::Always,
        // With a phase, as in `NOINLINE [1]`, it only delays inlining.
        "NOINLINE" | "NOTINLINE" if !comment.contains('[') => Inline::Never,
        _ => return None,
    };
    let text = comment[..body.end].trim_end_matches(|c| is_space(c) || c == ')');
    let start = text.trim_end_matches(|c| is_identifier(c) || is_symbol(c)).len();
    (body.start < start && start < text.len()).then_some((inline, start..text.len()))
}
