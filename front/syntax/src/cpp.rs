//! The C preprocessor, in the traditional mode that Haskell code relies on.
//!
//! ```text
//! #define SHOW(e) putStrLn ("e is " ++ show (e))
//! main = SHOW(6 * 7)   -- becomes
//! main = putStrLn ("6 * 7 is " ++ show (6 * 7))
//! ```

mod condition;
mod macros;

use crate::character::{is_space, skip};
use crate::comment::line_end;
use crate::source::{Origin, Source};
use macros::{Macros, is_word};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::{FileId, Span};

const MAX_INCLUDES: u32 = 200;

/// A file that an `#include` names.
#[derive(Clone, Debug)]
pub struct Included {
    pub file: FileId,
    pub path: String,
    /// As [`decode`](crate::decode) gave it.
    pub text: String,
}

/// Finds a file by the name in an `#include`.
pub type Include<'i> = &'i dyn Fn(&str) -> Option<Included>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// None has been taken yet.
    Waiting,
    Finished,
}

struct Preprocessor<'p> {
    macros: Macros,
    include: Include<'p>,
    includes: u32,
    text: String,
    origins: Vec<Origin>,
}

/// The file being read.
#[derive(Clone, Copy)]
struct Input<'i> {
    file: FileId,
    path: &'i str,
    text: &'i str,
}

impl Input<'_> {
    fn mistake(self, title: impl Into<String>, start: usize, end: usize) -> Diagnostic {
        Diagnostic::new(title, Span { file: self.file, start: start as u32, end: end as u32 }, "")
    }
}

/// A `#` that starts a Haskell token, such as the `#-}` of a pragma, starts no directive.
fn is_directive(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else { return false };
    !["-}", ")", "."].iter().any(|token| rest.starts_with(token))
}

/// Each definition is `NAME` or `NAME=text`.
pub fn preprocess<'t>(
    source: &Source,
    path: &str,
    definitions: &[String],
    include: Include,
) -> Result<Source<'t>, Diagnostic> {
    let mut preprocessor =
        Preprocessor { macros: Macros::predefined(), include, includes: 0, text: String::new(), origins: Vec::new() };
    for definition in definitions {
        let (name, body) = definition.split_once('=').unwrap_or((definition, "1"));
        preprocessor.macros.define(&format!("{name} {body}")).map_err(|title| source.mistake(title, 0, 0, ""))?;
    }
    preprocessor.file(Input { file: source.file, path, text: &source.text })?;
    Ok(Source { text: preprocessor.text.into(), file: source.file, origins: preprocessor.origins })
}

impl Preprocessor<'_> {
    /// Adds text to the output. It is a copy of the input from `source` on, unless it replaces a stretch.
    fn emit(&mut self, input: Input, text: &str, source: usize, replaced_until: Option<usize>) {
        self.origins.push(Origin {
            start: self.text.len() as u32,
            file: input.file,
            source: source as u32,
            replaced_until: replaced_until.map(|end| end as u32),
        });
        self.text.push_str(text);
    }

    fn file(&mut self, input: Input) -> Result<(), Diagnostic> {
        let text = input.text;
        let mut conditionals: Vec<(Branch, usize)> = Vec::new();
        let (mut start, mut line_number) = (0, 1);
        while start < text.len() {
            let active = conditionals.last().is_none_or(|&(branch, _)| branch == Branch::Taken);
            let mut end = line_end(text, start);
            self.macros.move_to(input.path, line_number);
            if is_directive(&text[start..end]) {
                while text[..end].ends_with('\\') && end < text.len() {
                    end = line_end(text, end + 1);
                }
                let line = macros::without_comments(&text[start + 1..end].replace("\\\n", ""));
                let included = self.directive(&line, start, active, &mut conditionals);
                if let Some(Included { file, path, text }) =
                    included.map_err(|title| input.mistake(title, start, end))?
                {
                    self.file(Input { file, path: &path, text: &text })?;
                }
            } else if active {
                end = self.code(input, start)?;
            }
            self.emit(input, &text[end..text.len().min(end + 1)], end, None);
            line_number += 1 + text[start..end].matches('\n').count();
            start = end + 1;
        }
        match conditionals.pop() {
            Some((_, start)) => Err(input.mistake("this `#if` has no `#endif`", start, line_end(text, start))),
            None => Ok(()),
        }
    }

    /// Copies a line with its macros expanded, and returns its end. A comment or a call may take it past a newline.
    fn code(&mut self, input: Input, start: usize) -> Result<usize, Diagnostic> {
        let text = input.text;
        let (mut copied, mut next) = (start, start);
        while next < text.len() && !text[next..].starts_with('\n') {
            let (end, replacement) =
                self.macros.piece(text, next).map_err(|title| input.mistake(title, next, line_end(text, next)))?;
            if let Some(replacement) = replacement {
                self.emit(input, &text[copied..next], copied, None);
                self.emit(input, &replacement, next, Some(end));
                copied = end;
            }
            next = end;
        }
        self.emit(input, &text[copied..next], copied, None);
        Ok(next)
    }

    /// Obeys a directive, and returns the file that it includes, if any.
    fn directive(
        &mut self,
        line: &str,
        start: usize,
        active: bool,
        conditionals: &mut Vec<(Branch, usize)>,
    ) -> Result<Option<Included>, String> {
        let line = &line[skip(line, 0, is_space)..];
        let (keyword, rest) = line.split_at(skip(line, 0, is_word));
        let rest = rest.trim();
        let branch = |holds| if holds { Branch::Taken } else { Branch::Waiting };
        match keyword {
            "if" | "ifdef" | "ifndef" if !active => conditionals.push((Branch::Finished, start)),
            "if" => conditionals.push((branch(condition::holds(&mut self.macros, rest)?), start)),
            "ifdef" => conditionals.push((branch(self.macros.is_defined(rest)), start)),
            "ifndef" => conditionals.push((branch(!self.macros.is_defined(rest)), start)),
            "elif" | "else" | "endif" => {
                let (last, opened) = conditionals.pop().ok_or(format!("this `#{keyword}` has no `#if`"))?;
                let next = match (keyword, last) {
                    ("endif", _) => return Ok(None),
                    (_, Branch::Waiting) => branch(keyword == "else" || condition::holds(&mut self.macros, rest)?),
                    _ => Branch::Finished,
                };
                conditionals.push((next, opened));
            }
            _ if !active => {}
            "define" => self.macros.define(rest)?,
            "undef" => self.macros.undefine(rest),
            "include" => return self.included(rest.trim_matches(['"', '<', '>'])).map(Some),
            "error" => return Err(format!("#error {rest}")),
            _ => {}
        }
        Ok(None)
    }

    fn included(&mut self, name: &str) -> Result<Included, String> {
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            return Err(format!("more than {MAX_INCLUDES} files are included"));
        }
        (self.include)(name).ok_or(format!("cannot read the included file `{name}`"))
    }
}
