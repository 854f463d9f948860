//! The classes of characters that Haskell's lexical syntax is built from.

use unicode_general_category::{GeneralCategory as Category, get_general_category};

/// Whether it starts a constructor.
pub fn is_large(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_uppercase();
    }
    matches!(get_general_category(c), Category::UppercaseLetter | Category::TitlecaseLetter)
}

/// Whether it starts a variable.
pub fn is_small(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_lowercase() || c == '_';
    }
    matches!(get_general_category(c), Category::LowercaseLetter | Category::OtherLetter)
}

/// Whether it may follow the first character of an identifier.
pub fn is_identifier(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    use Category::*;
    is_large(c)
        || is_small(c)
        || matches!(get_general_category(c), ModifierLetter | NonspacingMark | DecimalNumber | OtherNumber)
}

/// Whether it may be part of an operator.
pub fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        return matches!(c, '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~');
    }
    use Category::*;
    matches!(
        get_general_category(c),
        ConnectorPunctuation
            | DashPunctuation
            | OtherPunctuation
            | MathSymbol
            | CurrencySymbol
            | ModifierSymbol
            | OtherSymbol
    )
}

/// Whether a name is made of symbols.
pub fn is_operator(name: &str) -> bool {
    name.starts_with(is_symbol)
}

pub fn is_space(c: char) -> bool {
    if c.is_ascii() {
        return matches!(c, ' ' | '\t'..='\r');
    }
    get_general_category(c) == Category::SpaceSeparator
}

/// The offset of the first character at or after `start` that is not of the class.
#[inline]
pub fn skip(text: &str, start: usize, class: impl Fn(char) -> bool) -> usize {
    let bytes = text.as_bytes();
    let mut end = start;
    while end < bytes.len() {
        let c = if bytes[end].is_ascii() { char::from(bytes[end]) } else { at(text, end) };
        if !class(c) {
            break;
        }
        end += c.len_utf8();
    }
    end
}

/// The character at an offset, or NUL at the end of the text.
#[inline]
pub fn at(text: &str, offset: usize) -> char {
    match text.as_bytes().get(offset) {
        Some(&byte) if byte.is_ascii() => char::from(byte),
        _ => text.get(offset..).and_then(|rest| rest.chars().next()).unwrap_or('\0'),
    }
}

/// Names a character for a message, so that one which is invisible or looks like another can be told apart.
pub fn describe(c: char) -> String {
    let name = match c {
        '\u{2018}' => "left curly single quote",
        '\u{2019}' => "right curly single quote",
        '\u{201C}' => "left curly double quote",
        '\u{201D}' => "right curly double quote",
        '\u{AB}' | '\u{BB}' | '\u{201A}' | '\u{201E}' => "typographic quote",
        '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => "zero-width character",
        '\u{AD}' => "soft hyphen",
        '\t' => "tab",
        _ if c.is_control() => "control character",
        _ => "character",
    };
    match get_general_category(c) {
        Category::Control | Category::Format | Category::Unassigned | Category::LineSeparator => {
            format!("{name} U+{:04X}", u32::from(c))
        }
        _ => format!("{name} `{c}` (U+{:04X})", u32::from(c)),
    }
}

/// The ASCII character that a word processor may have replaced by this one.
pub fn plain_form(c: char) -> Option<char> {
    match c {
        '\u{2018}'..='\u{201B}' => Some('\''),
        '\u{201C}'..='\u{201F}' | '\u{AB}' | '\u{BB}' => Some('"'),
        _ => None,
    }
}
