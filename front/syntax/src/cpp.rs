//! The C preprocessor, in the traditional mode that Haskell code relies on.

mod condition;
mod macros;

use crate::character::{is_space, skip};
use crate::comment::line_end;
use crate::decode::decode;
use crate::source::{Origin, Source};
use macros::{Macros, is_word};
use naira_core::diagnostic::Diagnostic;

const MAX_INCLUDES: u32 = 200;

/// Gives the bytes of the file that an `#include` names.
pub type Include<'i> = &'i dyn Fn(&str) -> Option<Vec<u8>>;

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
}

/// The output for one file.
#[derive(Default)]
struct Output {
    text: String,
    origins: Vec<Origin>,
}

/// What is wrong, and the range of the line that it is in.
type Mistake = (String, usize, usize);

/// Each definition is `NAME` or `NAME=text`.
pub fn preprocess<'t>(source: &Source, definitions: &[String], include: Include) -> Result<Source<'t>, Diagnostic> {
    let mut preprocessor = Preprocessor { macros: Macros::predefined(), include, includes: 0 };
    for definition in definitions {
        let (name, body) = definition.split_once('=').unwrap_or((definition, "1"));
        preprocessor.macros.define(&format!("{name} {body}")).map_err(|title| source.mistake(title, 0, 0, ""))?;
    }
    let output =
        preprocessor.file(&source.text).map_err(|(title, start, end)| source.mistake(title, start, end, ""))?;
    Ok(Source { text: output.text.into(), file: source.file, origins: output.origins })
}

impl Output {
    fn push(&mut self, text: &str, source: usize, replaced_until: Option<usize>) {
        let start = self.text.len() as u32;
        self.origins.push(Origin {
            start,
            source: source as u32,
            replaced_until: replaced_until.map(|end| end as u32),
        });
        self.text.push_str(text);
    }
}

impl Preprocessor<'_> {
    fn file(&mut self, text: &str) -> Result<Output, Mistake> {
        let mut output = Output::default();
        let mut conditionals: Vec<(Branch, usize)> = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let active = conditionals.last().is_none_or(|&(branch, _)| branch == Branch::Taken);
            let mut end = line_end(text, start);
            if text[start..].starts_with('#') {
                while text[..end].ends_with('\\') && end < text.len() {
                    end = line_end(text, end + 1);
                }
                let line = macros::without_comments(&text[start + 1..end].replace("\\\n", ""));
                let included = self.directive(&line, start, active, &mut conditionals);
                output.push(&included.map_err(|title| (title, start, end))?, start, Some(end));
            } else if active {
                end = self.code(text, start, &mut output)?;
            }
            output.push(&text[end..text.len().min(end + 1)], end, None);
            start = end + 1;
        }
        match conditionals.pop() {
            Some((_, start)) => Err(("this `#if` has no `#endif`".to_owned(), start, line_end(text, start))),
            None => Ok(output),
        }
    }

    /// Copies a line with its macros expanded, and returns its end. A comment or a call may take it past a newline.
    fn code(&mut self, text: &str, start: usize, output: &mut Output) -> Result<usize, Mistake> {
        let (mut copied, mut next) = (start, start);
        while next < text.len() && !text[next..].starts_with('\n') {
            let (end, replacement) =
                self.macros.piece(text, next).map_err(|title| (title, next, line_end(text, next)))?;
            if let Some(replacement) = replacement {
                output.push(&text[copied..next], copied, None);
                output.push(&replacement, next, Some(end));
                copied = end;
            }
            next = end;
        }
        output.push(&text[copied..next], copied, None);
        Ok(next)
    }

    /// Obeys a directive, and returns the text that takes its place.
    fn directive(
        &mut self,
        line: &str,
        start: usize,
        active: bool,
        conditionals: &mut Vec<(Branch, usize)>,
    ) -> Result<String, String> {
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
                    ("endif", _) => return Ok(String::new()),
                    (_, Branch::Waiting) => branch(keyword == "else" || condition::holds(&mut self.macros, rest)?),
                    _ => Branch::Finished,
                };
                conditionals.push((next, opened));
            }
            _ if !active => {}
            "define" => self.macros.define(rest)?,
            "undef" => self.macros.undefine(rest),
            "include" => return self.included(rest.trim_matches(['"', '<', '>'])),
            "error" => return Err(format!("#error {rest}")),
            _ => {}
        }
        Ok(String::new())
    }

    fn included(&mut self, name: &str) -> Result<String, String> {
        self.includes += 1;
        if self.includes > MAX_INCLUDES {
            return Err(format!("more than {MAX_INCLUDES} files are included"));
        }
        let bytes = (self.include)(name).ok_or(format!("cannot read the included file `{name}`"))?;
        self.file(&decode(&bytes)).map(|output| output.text).map_err(|(title, ..)| title)
    }
}
