//! From text to tokens.

use crate::character::{at, is_identifier, is_large, is_small, is_space, is_symbol, skip};
use crate::comment::{block_comment_end, line_end, starts_line_comment};
use crate::extension::Extension::*;
use crate::extension::Extensions;
use crate::source::Source;
use crate::token::{Lexeme, Token};
use crate::{literal, pragma};
use naira_core::diagnostic::Diagnostic;

pub fn lex(source: &Source, extensions: Extensions) -> Result<Vec<Lexeme>, Diagnostic> {
    let text: &str = &source.text;
    let bytes = text.as_bytes();
    let mut lexemes = Vec::with_capacity(text.len() / 4);
    let unboxed = extensions.has(UnboxedTuples) || extensions.has(UnboxedSums);
    let mut starts_line = true;
    let mut start = 0;
    while start < bytes.len() {
        let (token, end) = match bytes[start] {
            b' ' => (None, start + 1),
            b'\n' => {
                starts_line = true;
                (None, start + 1)
            }
            b'(' if unboxed && opens_unboxed(text, start) => (Some(Token::OpenUnboxed), start + 2),
            b'#' if unboxed && closes_bracket(text, start) => (Some(Token::CloseUnboxed), start + 2),
            b'(' if extensions.has(Arrows) && opens_banana(text, start) => (Some(Token::OpenBanana), start + 2),
            b'|' if extensions.has(Arrows) && closes_bracket(text, start) => (Some(Token::CloseBanana), start + 2),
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
                (pragma::token(&text[start..end], extensions), end)
            }
            b'{' => (Some(Token::OpenBrace), start + 1),
            b'-' if starts_line_comment(text, start) => (None, line_end(text, start)),
            b'#' if is_ignored_line(text, start) => (None, line_end(text, start)),
            b'-' if let Some(end) = negative_number_end(text, start, extensions) => (Some(Token::Number), end),
            b'?' if extensions.has(ImplicitParams) && is_small(at(text, start + 1)) => {
                (Some(Token::ImplicitParameter), skip(text, start + 1, is_identifier))
            }
            b'#' if extensions.has(OverloadedLabels) && is_small(at(text, start + 1)) => {
                (Some(Token::Label), skip(text, start + 1, is_identifier))
            }
            b'0'..=b'9' => {
                let end = literal::number_end(text, start, extensions);
                (Some(Token::Number), hashes_end(text, end, 2, extensions))
            }
            b'\'' => quote(source, start, extensions)?,
            b'"' => (Some(Token::String), hashes_end(text, literal::string(source, start, |_| {})?, 1, extensions)),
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

/// `(#`, unless it starts an operator in parentheses.
fn opens_unboxed(text: &str, start: usize) -> bool {
    let next = at(text, start + 2);
    at(text, start + 1) == '#' && next != ')' && (!is_symbol(next) || text[start + 2..].starts_with("#)"))
}

fn opens_banana(text: &str, start: usize) -> bool {
    at(text, start + 1) == '|' && !is_symbol(at(text, start + 2))
}

/// Whether the symbol and a `)` after it are one token.
fn closes_bracket(text: &str, start: usize) -> bool {
    at(text, start + 1) == ')' && !text[..start].ends_with('(')
}

/// Under MagicHash, a name or literal that ends at `end` takes up to `most` of the `#` after it.
fn hashes_end(text: &str, end: usize, most: usize, extensions: Extensions) -> usize {
    if !extensions.has(MagicHash) {
        return end;
    }
    end + (skip(text, end, |c| c == '#') - end).min(most)
}

/// The end of the number that the `-` at `start` is part of, if it is part of one.
fn negative_number_end(text: &str, start: usize, extensions: Extensions) -> Option<usize> {
    if !at(text, start + 1).is_ascii_digit() || follows_operand(text, start) {
        return None;
    }
    let digits_end = literal::number_end(text, start + 1, extensions);
    let end = hashes_end(text, digits_end, 2, extensions);
    (end > digits_end || extensions.has(NegativeLiterals)).then_some(end)
}

/// A character literal, or the tick before a promoted constructor.
fn quote(source: &Source, start: usize, extensions: Extensions) -> Result<(Option<Token>, usize), Diagnostic> {
    let text: &str = &source.text;
    let mistake = match literal::character(source, start) {
        Ok((_, end)) => return Ok((Some(Token::Char), hashes_end(text, end, 1, extensions))),
        Err(mistake) => mistake,
    };
    let next = at(text, start + 1);
    let is_constructor = is_large(next) && !text[..skip(text, start + 1, is_identifier)].ends_with('\'');
    let token = match next {
        ':' | '`' => Token::OperatorTick,
        '[' | '(' => Token::Tick,
        _ if is_large(next) && is_symbol(at(text, unqualified_start(text, start + 1))) => Token::OperatorTick,
        _ if is_constructor || is_large(next) && extensions.has(DataKinds) => Token::Tick,
        _ => return Err(mistake),
    };
    if !extensions.has(DataKinds) {
        return Err(mistake.hint("a promoted constructor needs `{-# LANGUAGE DataKinds #-}`"));
    }
    Ok((Some(token), start + 1))
}

fn word(word: &str, extensions: Extensions) -> Token {
    match word {
        "mdo" if extensions.has(RecursiveDo) => Token::Do,
        "rec" if extensions.has(RecursiveDo) || extensions.has(Arrows) => Token::Rec,
        "proc" if extensions.has(Arrows) => Token::Proc,
        _ => Token::keyword(word).unwrap_or(Token::VarId),
    }
}

/// An identifier, an operator, or unusual white space.
fn name(source: &Source, start: usize, extensions: Extensions) -> Result<(Option<Token>, usize), Diagnostic> {
    let text: &str = &source.text;
    let first = at(text, start);
    if is_small(first) {
        let end = hashes_end(text, skip(text, start, is_identifier), usize::MAX, extensions);
        Ok((Some(word(&text[start..end], extensions)), end))
    } else if is_large(first) {
        let last = unqualified_start(text, start);
        let (token, class): (_, fn(char) -> bool) = match at(text, last) {
            ':' => (Token::ConSym, is_symbol),
            c if is_large(c) => (Token::ConId, is_identifier),
            c if is_small(c) => (Token::VarId, is_identifier),
            _ => (Token::VarSym, is_symbol),
        };
        Ok((Some(token), hashes_end(text, skip(text, last, class), usize::MAX, extensions)))
    } else if is_symbol(first) {
        let end = skip(text, start, is_symbol);
        Ok((Some(operator(text, start, end, extensions)), end))
    } else if is_space(first) {
        Ok((None, start + first.len_utf8()))
    } else {
        Err(source.stray(start))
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
    let unicode = extensions.has(UnicodeSyntax);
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
        "*" if extensions.has(StarIsType) => Token::Star,
        "-<" | "-<<" | ">-" | ">>-" if extensions.has(Arrows) => Token::ArrowTail,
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

fn follows_operand(text: &str, start: usize) -> bool {
    let before = &text[..start];
    before.ends_with(|c| is_identifier(c) || matches!(c, ')' | ']' | '}' | '"' | '#')) && !before.ends_with("-}")
}

fn is_prefix(text: &str, start: usize, end: usize) -> bool {
    let next = at(text, end);
    !follows_operand(text, start) && (is_identifier(next) || matches!(next, '(' | '[' | '"'))
}

/// A `#!` line, or a line marker that a preprocessor left.
fn is_ignored_line(text: &str, start: usize) -> bool {
    let rest = &text[start..];
    (start == 0 || text.as_bytes()[start - 1] == b'\n')
        && (rest.starts_with("#!")
            || rest.starts_with("#line ")
            || rest.starts_with("# ") && at(rest, 2).is_ascii_digit())
}
