//! The integer expressions of `#if` and `#elif`.

use super::macros::{Macros, is_word, pieces};
use crate::character::{is_space, skip};

const MAX_NESTING: u32 = 200;

type Operation = fn(i64, i64) -> i64;

/// With their precedences. One that starts with another comes before it.
const OPERATORS: [(&str, u8, Operation); 18] = [
    ("||", 1, |a, b| i64::from(a != 0 || b != 0)),
    ("&&", 2, |a, b| i64::from(a != 0 && b != 0)),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| i64::from(a == b)),
    ("!=", 6, |a, b| i64::from(a != b)),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| i64::from(a <= b)),
    (">=", 7, |a, b| i64::from(a >= b)),
    ("<", 7, |a, b| i64::from(a < b)),
    (">", 7, |a, b| i64::from(a > b)),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

pub fn holds(macros: &mut Macros, condition: &str) -> Result<bool, String> {
    let mut after_defined = false;
    let answered: String = pieces(condition)
        .map(|piece| match piece {
            "defined" => {
                after_defined = true;
                ""
            }
            _ if piece.starts_with(is_word) && std::mem::take(&mut after_defined) => {
                if macros.is_defined(piece) {
                    "1"
                } else {
                    "0"
                }
            }
            _ => piece,
        })
        .collect();
    let expanded = macros.expand(&answered)?;
    let mut reader = Reader { rest: &expanded };
    match reader.conditional(0) {
        Some(value) if reader.rest.trim().is_empty() => Ok(value != 0),
        _ => Err(format!("cannot evaluate the condition `{condition}`")),
    }
}

struct Reader<'t> {
    rest: &'t str,
}

impl Reader<'_> {
    fn take(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start_matches(is_space);
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn conditional(&mut self, depth: u32) -> Option<i64> {
        let value = self.expression(0, depth)?;
        if !self.take("?") {
            return Some(value);
        }
        let yes = self.conditional(depth + 1).filter(|_| self.take(":"))?;
        let no = self.conditional(depth + 1)?;
        Some(if value != 0 { yes } else { no })
    }

    /// Reads the operators that bind tighter than `floor`.
    fn expression(&mut self, floor: u8, depth: u32) -> Option<i64> {
        let mut value = self.operand(depth)?;
        while let Some(&(sign, precedence, operation)) =
            OPERATORS.iter().find(|(sign, ..)| self.rest.trim_start().starts_with(sign))
            && precedence > floor
            && self.take(sign)
        {
            value = operation(value, self.expression(precedence, depth)?);
        }
        Some(value)
    }

    fn operand(&mut self, depth: u32) -> Option<i64> {
        if depth == MAX_NESTING {
            None
        } else if self.take("!") {
            self.operand(depth + 1).map(|value| i64::from(value == 0))
        } else if self.take("-") {
            self.operand(depth + 1).map(i64::wrapping_neg)
        } else if self.take("~") {
            self.operand(depth + 1).map(|value| !value)
        } else if self.take("+") {
            self.operand(depth + 1)
        } else if self.take("(") {
            self.conditional(depth + 1).filter(|_| self.take(")"))
        } else {
            let word;
            (word, self.rest) = self.rest.split_at(skip(self.rest, 0, is_word));
            match word.trim_end_matches(['l', 'L', 'u', 'U']) {
                // A name that is not a macro is 0.
                _ if word.starts_with(|c: char| !c.is_ascii_digit()) => Some(0),
                digits if let Some(hex) = digits.strip_prefix("0x") => i64::from_str_radix(hex, 16).ok(),
                digits => digits.parse().ok(),
            }
        }
    }
}
