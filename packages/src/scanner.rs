//! Reads the words and symbols inside a field's value or a section's arguments.

use crate::error::{Error, Result};

/// More parentheses than this are a mistake, and would overflow the stack.
const DEEPEST: usize = 100;

pub struct Scanner<'text> {
    file: &'text str,
    /// The line on which `rest` starts.
    line: usize,
    /// It never starts with a space.
    rest: &'text str,
    depth: usize,
}

impl<'text> Scanner<'text> {
    pub fn new(file: &'text str, line: usize, text: &'text str) -> Self {
        let mut scanner = Scanner { file, line, rest: text.trim_end(), depth: 0 };
        scanner.advance(0);
        scanner
    }

    fn advance(&mut self, bytes: usize) {
        let rest = self.rest[bytes..].trim_start();
        self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
        self.rest = rest;
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn is_at(&self, holds: impl Fn(char) -> bool) -> bool {
        self.rest.starts_with(holds)
    }

    /// Takes the symbol if it comes next.
    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.rest.starts_with(symbol);
        if found {
            self.advance(symbol.len());
        }
        found
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Takes one or more characters of a kind. `what` names them, for the message if there are none.
    pub fn take(&mut self, what: &str, belongs: impl Fn(char) -> bool) -> Result<&'text str> {
        let taken = &self.rest[..self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len())];
        if taken.is_empty() {
            return Err(self.expected(what));
        }
        self.advance(taken.len());
        Ok(taken)
    }

    /// The name of a package, a flag or a system.
    pub fn name(&mut self, what: &str) -> Result<&'text str> {
        self.take(what, |c| c.is_alphanumeric() || c == '-' || c == '_')
    }

    /// Reads what follows an opening parenthesis, and the closing one.
    pub fn enclosed<T>(&mut self, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return Err(self.error("the parentheses are nested too deeply"));
        }
        self.depth += 1;
        let result = inner(self)?;
        self.depth -= 1;
        self.expect(")")?;
        Ok(result)
    }

    /// Reads entries to the end, with commas between them, and perhaps before or after.
    pub fn entries<T>(&mut self, mut entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut entries = Vec::new();
        self.eat(",");
        while !self.is_done() {
            entries.push(entry(self)?);
            if !self.is_done() {
                self.expect(",")?;
            }
        }
        Ok(entries)
    }

    pub fn expected(&self, what: &str) -> Error {
        match self.rest.split_whitespace().next() {
            Some(found) => self.error(&format!("expected {what}, but found `{found}`")),
            None => self.error(&format!("expected {what}, but found nothing more")),
        }
    }

    pub fn error(&self, message: &str) -> Error {
        Error::at(self.file, self.line, message)
    }
}
