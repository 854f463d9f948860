//! Numbers, characters and strings: where one ends, and what it means.

use crate::ast::Literal;
use crate::character::{self, at, is_space, skip};
use crate::extension::{Extension, Extensions};
use crate::source::Source;
use naira_core::BigInt;
use naira_core::diagnostic::Diagnostic;

/// A literal's exact value is computed at compile time, so its exponent is bounded.
const MAX_EXPONENT: i64 = 100_000;

const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP",
];

fn radix(letter: char) -> Option<u32> {
    match letter {
        'x' | 'X' => Some(16),
        'o' | 'O' => Some(8),
        'b' | 'B' => Some(2),
        _ => None,
    }
}

/// The end of a run of digits, each of which may have underscores before it.
fn digits_end(text: &str, mut end: usize, radix: u32) -> usize {
    loop {
        let next = skip(text, end, |c| c == '_');
        if !at(text, next).is_digit(radix) {
            return end;
        }
        end = next + 1;
    }
}

pub fn number_end(text: &str, start: usize, extensions: Extensions) -> usize {
    if let ('0', Some(radix)) = (at(text, start), radix(at(text, start + 1))) {
        let end = digits_end(text, start + 2, radix);
        return match radix {
            _ if end == start + 2 => start + 1,
            16 if extensions.has(Extension::HexFloatLiterals) => fraction_end(text, end, 16, 'p'),
            _ => end,
        };
    }
    fraction_end(text, digits_end(text, start, 10), 10, 'e')
}

/// The end of the fraction and the exponent that may follow a number's whole part.
fn fraction_end(text: &str, mut end: usize, radix: u32, exponent_letter: char) -> usize {
    if at(text, end) == '.' && at(text, end + 1).is_digit(radix) {
        end = digits_end(text, end + 1, radix);
    }
    let marker = skip(text, end, |c| c == '_');
    let exponent = marker + 1 + usize::from(matches!(at(text, marker + 1), '+' | '-'));
    if at(text, marker).eq_ignore_ascii_case(&exponent_letter) && at(text, exponent).is_ascii_digit() {
        end = digits_end(text, exponent, 10);
    }
    end
}

/// The value of a range that `number_end` found.
pub fn number(source: &Source, start: usize, end: usize) -> Result<Literal, Diagnostic> {
    let written = &source.text[start..end];
    if let Ok(small) = written.parse::<u64>() {
        return Ok(Literal::Integer(small.into()));
    }
    let plain = written.replace('_', "");
    let integer = |digits: &str, radix| BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default();
    let (radix, plain) = radix(at(&plain, 1)).map_or((10, &plain[..]), |radix| (radix, &plain[2..]));
    let markers = if radix == 16 { ['p', 'P'] } else { ['e', 'E'] };
    if !plain.contains('.') && !plain.contains(markers) {
        return Ok(Literal::Integer(integer(plain, radix)));
    }
    let (digits, exponent) = plain.split_once(markers).unwrap_or((plain, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let Some(exponent) = exponent.parse::<i64>().ok().filter(|it| (-MAX_EXPONENT..=MAX_EXPONENT).contains(it)) else {
        return Err(source.mistake("this exponent is too large", start, end, &format!("the limit is {MAX_EXPONENT}")));
    };
    let mantissa = integer(&[whole, fraction].concat(), radix);
    if radix == 10 {
        return Ok(Literal::Fractional { mantissa, exponent: exponent - fraction.len() as i64 });
    }
    // A power of two has an exact decimal form, since 1/2 is 5/10.
    let twos = exponent - 4 * fraction.len() as i64;
    let factor = BigInt::from(if twos < 0 { 5 } else { 2 }).pow(twos.unsigned_abs() as u32);
    Ok(Literal::Fractional { mantissa: mantissa * factor, exponent: twos.min(0) })
}

/// The literal as an integer if its value is whole, which is what NumDecimals asks.
pub fn whole_if_possible(literal: Literal) -> Literal {
    let Literal::Fractional { mantissa, exponent } = &literal else { return literal };
    let scale = BigInt::from(10).pow(exponent.unsigned_abs() as u32);
    if *exponent >= 0 {
        Literal::Integer(mantissa * scale)
    } else if mantissa % &scale == BigInt::ZERO {
        Literal::Integer(mantissa / scale)
    } else {
        literal
    }
}

/// The code point of the character literal at `start`, and the literal's end.
pub fn character(source: &Source, start: usize) -> Result<(u32, usize), Diagnostic> {
    let text: &str = &source.text;
    let malformed = |label| source.mistake("malformed character literal", start, start + 1, label);
    let (code, end) = match at(text, start + 1) {
        '\\' => escape(source, start + 1)?,
        '\'' => return Err(malformed("it is empty").hint("a single quote is written `'\\''`")),
        c if c.is_control() => return Err(malformed("a character and a closing `'` must follow")),
        c => (u32::from(c), start + 1 + c.len_utf8()),
    };
    match at(text, end) {
        '\'' => Ok((code, end + 1)),
        c if character::plain_form(c).is_some() => Err(source.stray(end)),
        _ => Err(malformed("one character and a closing `'` must follow").hint("a string needs double quotes")),
    }
}

/// Passes each code point of the string literal at `start` to `emit`, and returns the literal's end.
pub fn string(source: &Source, start: usize, mut emit: impl FnMut(u32)) -> Result<usize, Diagnostic> {
    let text: &str = &source.text;
    let mut next = start + 1;
    loop {
        match at(text, next) {
            '"' => return Ok(next + 1),
            '\\' if at(text, next + 1) == '&' => next += 2,
            '\\' if is_space(at(text, next + 1)) => {
                let end = skip(text, next + 1, is_space);
                if at(text, end) != '\\' {
                    let mistake = source.mistake("unterminated gap in a string", next, next + 1, "the gap starts here");
                    return Err(mistake.hint("end the gap with another `\\`, or write a backslash as `\\\\`"));
                }
                next = end + 1;
            }
            '\\' => {
                let (code, end) = escape(source, next)?;
                emit(code);
                next = end;
            }
            c if c == '\n' || next >= text.len() => return Err(unterminated(source, start, next)),
            c if c.is_ascii_control() => {
                return Err(source.stray(next).hint(format!("in a string, write it as `\\{}`", u32::from(c))));
            }
            c => {
                emit(u32::from(c));
                next += c.len_utf8();
            }
        }
    }
}

fn unterminated(source: &Source, start: usize, end: usize) -> Diagnostic {
    let mistake = source.mistake("unterminated string", start, end, "the line ends before the closing `\"`");
    match source.text[start..end].chars().rfind(|&c| character::plain_form(c) == Some('"')) {
        Some(quote) => mistake.hint(format!("the {} does not end a string: use `\"`", character::describe(quote))),
        None => mistake,
    }
}

/// The code point and the end of the escape whose backslash is at `start`.
fn escape(source: &Source, start: usize) -> Result<(u32, usize), Diagnostic> {
    let text: &str = &source.text;
    let letter = at(text, start + 1);
    let numeric = |first: usize, radix: u32| {
        let end = skip(text, first, |c| c.is_digit(radix));
        match u32::from_str_radix(&text[first..end], radix) {
            Ok(code) if code <= u32::from(char::MAX) => Ok((code, end)),
            _ => Err(source.mistake("character code out of range", start, end, "the largest is 1114111")),
        }
    };
    match (letter, at(text, start + 2)) {
        ('a', _) => Ok((7, start + 2)),
        ('b', _) => Ok((8, start + 2)),
        ('t', _) => Ok((9, start + 2)),
        ('n', _) => Ok((10, start + 2)),
        ('v', _) => Ok((11, start + 2)),
        ('f', _) => Ok((12, start + 2)),
        ('r', _) => Ok((13, start + 2)),
        ('\\' | '"' | '\'', _) => Ok((u32::from(letter), start + 2)),
        ('^', control @ '@'..='_') => Ok((u32::from(control) - u32::from('@'), start + 3)),
        ('0'..='9', _) => numeric(start + 1, 10),
        ('o' | 'O', '0'..='7') => numeric(start + 2, 8),
        ('x' | 'X', digit) if digit.is_ascii_hexdigit() => numeric(start + 2, 16),
        _ => {
            // `SOH` comes before `SO` in the table, so the first match is the longest.
            let mut names = CONTROL_NAMES.into_iter().zip(0..).chain([("DEL", 127)]);
            let found = names.find(|(name, _)| text[start + 1..].starts_with(name));
            found.map(|(name, code)| (code, start + 1 + name.len())).ok_or_else(|| {
                let end = (start + 1 + letter.len_utf8()).min(text.len());
                source.mistake("unknown escape", start, end, "").hint("write a backslash as `\\\\`")
            })
        }
    }
}
