//! The outline that `.cabal` and `cabal.project` files share: fields and sections, nested by indentation or braces.
//!
//! ```text
//! library                       a section, with no arguments
//!   build-depends: base,        a field, whose value goes on over lines that are indented further
//!                  containers
//!   if flag(fast) { ... }       a section with arguments, and braces in place of indentation
//! ```

use crate::error::{Error, Result};

/// Deeper nesting is a mistake, and would overflow the stack.
const DEEPEST: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Field(Field),
    Section(Section),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// In lower case.
    pub name: String,
    pub line: usize,
    /// It keeps its line breaks, so a place in it has a line. Comment lines are left empty.
    pub value: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    /// In lower case.
    pub name: String,
    pub line: usize,
    pub arguments: String,
    pub items: Vec<Item>,
}

/// A line that is neither empty nor a comment, or what follows a brace on one.
#[derive(Clone, Copy)]
struct Line<'text> {
    number: usize,
    indent: usize,
    text: &'text str,
}

struct Parser<'text> {
    file: &'text str,
    /// The lines still to be read, the next one last.
    lines: Vec<Line<'text>>,
    open_braces: usize,
}

/// `file` is the name for messages.
pub fn parse(file: &str, bytes: &[u8]) -> Result<Vec<Item>> {
    let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace('\r', "\n");
    let mut lines = Vec::new();
    for (number, whole) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        let text = whole.trim();
        if !text.is_empty() && !text.starts_with("--") {
            lines.push(Line { number, indent: whole.chars().take_while(|c| c.is_whitespace()).count(), text });
        }
    }
    lines.reverse();
    let mut parser = Parser { file, lines, open_braces: 0 };
    let items = parser.items(0, 0)?;
    match parser.lines.pop() {
        Some(line) => Err(Error::at(file, line.number, "this `}` closes nothing")),
        None => Ok(items),
    }
}

impl<'text> Parser<'text> {
    /// Reads items up to a closing brace, or a line that is indented less.
    fn items(&mut self, least_indent: usize, depth: usize) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        while let Some(line) = self.lines.pop_if(|line| line.indent >= least_indent && !line.text.starts_with('}')) {
            let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.');
            let (name, rest) = line.text.split_at(line.text.find(|c| !is_in_name(c)).unwrap_or(line.text.len()));
            if name.is_empty() {
                return Err(Error::at(self.file, line.number, "expected the name of a field or a section")
                    .hint("a value that goes on from the line before must be indented further than its field"));
            }
            if depth > DEEPEST {
                return Err(Error::at(self.file, line.number, "the sections are nested too deeply"));
            }
            let name = name.to_lowercase();
            items.push(match rest.trim_start().strip_prefix(':') {
                Some(start) => Item::Field(Field { name, line: line.number, value: self.value(line, start)? }),
                None => Item::Section(self.section(name, line, rest, depth)?),
            });
        }
        Ok(items)
    }

    fn value(&mut self, first: Line<'text>, start: &'text str) -> Result<String> {
        if start.trim() == "{" || (start.is_empty() && self.lines.pop_if(|next| next.text == "{").is_some()) {
            return self.braced_value(first);
        }
        let mut value = String::new();
        let mut line = Line { text: start.trim_start(), ..first };
        let mut braces = 0_usize;
        loop {
            for (at, c) in line.text.char_indices() {
                if c == '}' && braces == 0 && self.open_braces > 0 {
                    self.put_back(line, &line.text[at..]);
                    return Ok(value);
                }
                braces = (braces + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
                value.push(c);
            }
            let Some(next) = self.lines.pop_if(|next| next.indent > first.indent) else { return Ok(value) };
            value.push_str(&"\n".repeat(next.number - line.number));
            line = next;
        }
    }

    /// Between braces, a value's lines may have any indentation.
    fn braced_value(&mut self, first: Line<'text>) -> Result<String> {
        let mut value = String::new();
        let mut number = first.number;
        while let Some(line) = self.lines.pop() {
            value.push_str(&"\n".repeat(line.number - number));
            number = line.number;
            if let Some((last, rest)) = line.text.split_once('}') {
                self.put_back(line, rest);
                return Ok(value + last);
            }
            value.push_str(line.text);
        }
        Err(Error::at(self.file, first.number, "this `{` is never closed"))
    }

    fn section(&mut self, name: String, line: Line<'text>, rest: &'text str, depth: usize) -> Result<Section> {
        let rest = rest.split(" --").next().unwrap_or(rest);
        let (arguments, braced) = rest.split_at(rest.find('{').unwrap_or(rest.len()));
        self.put_back(line, braced);
        let items = match self.lines.pop_if(|next| next.text.starts_with('{')) {
            None => self.items(line.indent + 1, depth + 1)?,
            Some(opening) => {
                self.put_back(opening, &opening.text[1..]);
                self.open_braces += 1;
                let items = self.items(0, depth + 1)?;
                self.open_braces -= 1;
                let unclosed = || Error::at(self.file, opening.number, "this `{` is never closed");
                let closing = self.lines.pop().ok_or_else(unclosed)?;
                self.put_back(Line { indent: line.indent, ..closing }, &closing.text[1..]);
                items
            }
        };
        Ok(Section { name, line: line.number, arguments: arguments.trim().trim_matches('"').to_owned(), items })
    }

    /// Makes the rest of a line the next thing to read.
    fn put_back(&mut self, line: Line<'text>, rest: &'text str) {
        let text = rest.trim();
        if !text.is_empty() && !text.starts_with("--") {
            self.lines.push(Line { text, ..line });
        }
    }
}

impl Field {
    /// The value as a list, separated by spaces or commas. Quotes keep an entry together.
    pub fn list(&self) -> Vec<String> {
        self.split(|c| c.is_whitespace() || c == ',')
    }

    /// The value as a tool's options, in which a comma is an ordinary character.
    pub fn options(&self) -> Vec<String> {
        self.split(char::is_whitespace)
    }

    fn split(&self, is_separator: impl Fn(char) -> bool) -> Vec<String> {
        let mut words = Vec::new();
        let mut characters = self.value.chars().peekable();
        while let Some(first) = characters.find(|&c| !is_separator(c)) {
            let mut word = String::new();
            if first == '"' {
                while let Some(c) = characters.next().filter(|&c| c != '"') {
                    word.extend(if c == '\\' { characters.next() } else { Some(c) });
                }
            } else {
                word.push(first);
                word.extend(std::iter::from_fn(|| characters.next_if(|&c| !is_separator(c))));
            }
            words.push(word);
        }
        words
    }

    pub fn boolean(&self, file: &str) -> Result<bool> {
        match self.value.trim().to_lowercase().as_str() {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(Error::at(file, self.line, format!("`{}` must be `True` or `False`", self.name))),
        }
    }
}

/// The last field of this name among the items.
pub fn find<'items>(items: &'items [Item], name: &str) -> Option<&'items Field> {
    items.iter().rev().find_map(|item| match item {
        Item::Field(field) if field.name == name => Some(field),
        _ => None,
    })
}
