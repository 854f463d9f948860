//! From text to tokens.

use crate::character::{self, at, is_identifier, is_large, is_small, is_space, is_symbol, skip};
use crate::extension::{Extension, Extensions};
use crate::source::Source;
use crate::token::{Lexeme, Token};
use crate::{literal, pragma};
use naira_core::diagnostic::Diagnostic;

pub fn lex(source: &Source, extensions: Extensions) -> Result<Vec<Lexeme>, Diagnostic> {
    let text: &str = &source.text;
    let bytes = text.as_bytes();
    let mut lexemes = Vec::with_capacity(text.len() / 4);
    let mut starts_line = true;
    let mut start = 0;
    while start < bytes.len() {
        let (token, end) = match bytes[start] {
            b' ' => (None, start + 1),
            b'\n' => {
                starts_line = true;
                (None, start + 1)
            }
            b'(' => (Some(Token::OpenParen), start + 1),
            b')' => (Some(Token::CloseParen), start + 1),
            b'[' => (Some(Token::OpenBracket), start + 1),
            b']' => (Some(Token::CloseBracket), start + 1),
            b',' => (Some(Token::Comma), start + 1),
            b';' => (Some(Token::Semicolon), start + 1),
            b'`' => (Some(Token::Backquote), start + 1),
            b'}' => (Some(Token::CloseBrace), start + 1),
            b'{' if at(text, start + 1) == '-' => {
                let end = block_comment_end(source, start)?;
                (pragma::token(&text[start..end]), end)
            }
            b'{' => (Some(Token::OpenBrace), start + 1),
            b'-' if starts_line_comment(text, start) => (None, line_end(text, start)),
            b'#' if is_ignored_line(text, start) => (None, line_end(text, start)),
            b'0'..=b'9' => (Some(Token::Number), literal::number_end(text, start)),
            b'\'' => (Some(Token::Char), literal::character(source, start)?.1),
            b'"' => (Some(Token::String), literal::string(source, start, |_| {})?),
            _ => name(source, start, extensions)?,
        };
        if let Some(token) = token {
            lexemes.push(Lexeme { token, starts_line, start: start as u32, end: end as u32 });
            starts_line = false;
        }
        start = end;
    }
    Ok(lexemes)
}

/// An identifier, an operator, or unusual white space.
fn name(source: &Source, start: usize, extensions: Extensions) -> Result<(Option<Token>, usize), Diagnostic> {
    let text: &str = &source.text;
    let first = at(text, start);
    if is_small(first) {
        let end = skip(text, start, is_identifier);
        Ok((Some(Token::keyword(&text[start..end]).unwrap_or(Token::VarId)), end))
    } else if is_large(first) {
        let last = unqualified_start(text, start);
        let (token, class): (_, fn(char) -> bool) = match at(text, last) {
            ':' => (Token::ConSym, is_symbol),
            c if is_large(c) => (Token::ConId, is_identifier),
            c if is_small(c) => (Token::VarId, is_identifier),
            _ => (Token::VarSym, is_symbol),
        };
        Ok((Some(token), skip(text, last, class)))
    } else if is_symbol(first) {
        let end = skip(text, start, is_symbol);
        Ok((Some(operator(text, start, end, extensions)), end))
    } else if is_space(first) {
        Ok((None, start + first.len_utf8()))
    } else {
        Err(stray(source, start))
    }
}

/// Where the name at `start` goes on after its qualifier, if it has one.
pub fn unqualified_start(text: &str, mut start: usize) -> usize {
    while is_large(at(text, start)) {
        let end = skip(text, start, is_identifier);
        let next = at(text, end + 1);
        if at(text, end) != '.' || !(is_large(next) || is_small(next) || is_symbol(next)) {
            break;
        }
        start = end + 1;
    }
    start
}

fn operator(text: &str, start: usize, end: usize, extensions: Extensions) -> Token {
    let unicode = extensions.has(Extension::UnicodeSyntax);
    match &text[start..end] {
        "=" => Token::Equals,
        "::" => Token::DoubleColon,
        "->" => Token::RightArrow,
        "<-" => Token::LeftArrow,
        "=>" => Token::DoubleArrow,
        ".." => Token::DotDot,
        "\\" => Token::Backslash,
        "|" => Token::Bar,
        "-" => Token::Minus,
        "." => Token::Dot,
        "*" => Token::Star,
        "@" if is_prefix(text, start, end) => Token::PrefixAt,
        "@" => Token::At,
        "!" if is_prefix(text, start, end) => Token::PrefixBang,
        "~" if is_prefix(text, start, end) => Token::PrefixTilde,
        "∷" if unicode => Token::DoubleColon,
        "→" if unicode => Token::RightArrow,
        "←" if unicode => Token::LeftArrow,
        "⇒" if unicode => Token::DoubleArrow,
        "∀" if unicode => Token::Forall,
        "★" if unicode => Token::Star,
        symbol if symbol.starts_with(':') => Token::ConSym,
        _ => Token::VarSym,
    }
}

fn is_prefix(text: &str, start: usize, end: usize) -> bool {
    let before = &text[..start];
    let follows_operand =
        before.ends_with(|c| is_identifier(c) || matches!(c, ')' | ']' | '}' | '"')) && !before.ends_with("-}");
    let next = at(text, end);
    !follows_operand && (is_identifier(next) || matches!(next, '(' | '[' | '"'))
}

pub fn starts_line_comment(text: &str, start: usize) -> bool {
    let end = skip(text, start, |c| c == '-');
    end - start >= 2 && !is_symbol(at(text, end))
}

/// A `#!` line, or a line marker that a preprocessor left.
fn is_ignored_line(text: &str, start: usize) -> bool {
    let rest = &text[start..];
    (start == 0 || text.as_bytes()[start - 1] == b'\n')
        && (rest.starts_with("#!")
            || rest.starts_with("#line ")
            || rest.starts_with("# ") && at(rest, 2).is_ascii_digit())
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
            Some(b"{-") => (depth, end) = (depth + 1, end + 2),
            Some(b"-}") if depth == 1 => return Ok(end + 2),
            Some(b"-}") => (depth, end) = (depth - 1, end + 2),
            Some(_) => end += 1,
            None => {
                let mistake = source.mistake("unterminated comment", start, start + 2, "this comment is never closed");
                return Err(mistake.hint("comments nest, so each `{-` needs its own `-}`"));
            }
        }
    }
}

/// The mistake that the character at `start` is.
pub fn stray(source: &Source, start: usize) -> Diagnostic {
    let c = at(&source.text, start);
    let title = format!("unexpected {}", character::describe(c));
    let mistake = source.mistake(title, start, start + c.len_utf8(), "Haskell does not allow it here");
    match character::plain_form(c) {
        Some(plain) => mistake.hint(format!("replace it with a plain `{plain}`")),
        None => mistake,
    }
}
