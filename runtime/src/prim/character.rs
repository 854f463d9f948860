//! Unicode properties, and characters as literals spell them.

use super::string::{prepend, prepend_bytes};
use crate::abi::{Pe, V, immediate};
use unicode_general_category::get_general_category;

/// In the order of Haskell's `GeneralCategory`.
const CATEGORIES: [&str; 30] = [
    "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm",
    "Sc", "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Cs", "Co", "Cn",
];

/// The escapes of the first 32 characters.
const CONTROLS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI", "DLE", "DC1",
    "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
];

pub fn char_category(code: i64) -> i64 {
    let name = char::from_u32(code as u32).map_or("Cs", |c| get_general_category(c).abbreviation());
    CATEGORIES.iter().take_while(|&&category| category != name).count() as i64
}

/// The standard library's mapping, where that is one character.
fn single<I: ExactSizeIterator<Item = char>>(code: i64, map: fn(char) -> I) -> i64 {
    let mapped = char::from_u32(code as u32).map(map).filter(|characters| characters.len() == 1);
    mapped.and_then(|mut characters| characters.next()).map_or(code, |c| c as i64)
}

pub fn char_to_upper(code: i64) -> i64 {
    // Greek letters with a subscript iota have a one-character capital beside the longer one.
    match code {
        0x1f80..=0x1faf => code | 8,
        0x1fb3 | 0x1fc3 | 0x1ff3 => code + 9,
        _ => single(code, char::to_uppercase),
    }
}

pub fn char_to_lower(code: i64) -> i64 {
    const DOTTED_CAPITAL_I: i64 = 0x130;
    if code == DOTTED_CAPITAL_I { 'i' as i64 } else { single(code, char::to_lowercase) }
}

pub fn char_to_title(code: i64) -> i64 {
    match code {
        // The Latin digraphs come in threes: upper, title and lower case.
        0x1c4..=0x1cc => code - (code - 0x1c4) % 3 + 1,
        0x1f1..=0x1f3 => 0x1f2,
        // Georgian has capitals, but does not start words with them.
        0x10d0..=0x10ff => code,
        _ => char_to_upper(code),
    }
}

pub unsafe fn show_character(pe: *mut Pe, code: i64, rest: V) -> V {
    let escape = match code {
        0..0x20 => prepend_bytes(pe, CONTROLS[code as usize].as_bytes(), rest),
        0x5c => prepend_bytes(pe, b"\\", rest),
        0x7f => prepend_bytes(pe, b"DEL", rest),
        0x80.. => super::show_int(pe, code, rest),
        _ => return prepend(pe, [immediate(code)].into_iter(), rest),
    };
    prepend_bytes(pe, b"\\", escape)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mapped(text: &str, map: fn(i64) -> i64) -> String {
        text.chars().filter_map(|c| char::from_u32(map(c as i64) as u32)).collect()
    }

    #[test]
    fn cases_map_one_character_to_one() {
        assert_eq!(mapped("aßǅᾀŉλ", char_to_upper), "AßǄᾈŉΛ");
        assert_eq!(mapped("İΣ1", char_to_lower), "iσ1");
        assert_eq!(mapped("Ǆǆǌაa", char_to_title), "ǅǅǋაA");
    }

    #[test]
    fn categories_are_numbered_as_in_haskell() {
        assert_eq!([0x41, 0x39, 0x20, 0xd800, 0x10ffff].map(char_category), [0, 8, 22, 27, 29]);
    }
}
