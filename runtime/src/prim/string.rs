//! Haskell lists and strings, built and read from Rust.

use crate::abi::{
    EVALUATED, NIL, Pe, Sp, V, allocate, bytes, bytes_tag, captured, eval, field, force, header, immediate,
    immediate_value, is_suspension, length, new_suspension, poll_keeping,
};
use std::ffi::{OsStr, OsString};
use std::mem::ManuallyDrop;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

/// The tag of a literal with a byte for each character. Any other has a `u32` for each.
pub(super) const NARROW_TEXT: u8 = 2;
/// How many characters of a literal are unpacked at a time.
const UNPACKED_AT_ONCE: usize = 64;
/// A byte of a name that is not UTF-8 becomes this code point plus the byte, as under GHC.
const ESCAPED_BYTE: u32 = 0xdc00;

/// Puts elements in front of a list, with the cells in address order. The iterator must not allocate.
#[inline]
pub(super) unsafe fn prepend(pe: *mut Pe, elements: impl Iterator<Item = V>, rest: V) -> V {
    let first = allocate(pe, 0);
    let mut cell = first;
    for element in elements {
        *cell.cast() = [header::CONS, element, cell.add(3) as V + EVALUATED];
        cell = cell.add(3);
    }
    if cell == first {
        return rest;
    }
    *cell.sub(1) = rest;
    allocate(pe, cell.offset_from_unsigned(first));
    first as V + EVALUATED
}

/// Puts a character for each byte in front of a string.
pub(super) unsafe fn prepend_bytes(pe: *mut Pe, text: &[u8], rest: V) -> V {
    prepend(pe, text.iter().map(|&byte| immediate(byte.into())), rest)
}

pub(super) unsafe fn prepend_str(pe: *mut Pe, text: &str, rest: V) -> V {
    prepend(pe, text.chars().map(|c| immediate(c as i64)), rest)
}

/// A path, argument or variable, as a string.
pub(super) unsafe fn from_os(pe: *mut Pe, text: &OsStr) -> V {
    let characters = text.as_bytes().utf8_chunks().flat_map(|chunk| {
        let escaped = chunk.invalid().iter().map(|&byte| ESCAPED_BYTE + u32::from(byte));
        chunk.valid().chars().map(u32::from).chain(escaped)
    });
    prepend(pe, characters.map(|c| immediate(c.into())), NIL)
}

#[inline(never)]
pub unsafe fn unpack_text(pe: *mut Pe, text: V, rest: V) -> V {
    unpack_from(pe, text, 0, rest)
}

pub(super) unsafe extern "C" fn unpack_more(pe: *mut Pe, _: Sp, suspension: V) -> V {
    unpack_from(pe, captured(suspension, 1), captured(suspension, 2), captured(suspension, 0))
}

#[inline(always)]
unsafe fn unpack_from(pe: *mut Pe, text: V, start: usize, mut rest: V) -> V {
    let narrow = bytes_tag(text) == NARROW_TEXT;
    let mut end = if narrow { length(text) } else { length(text) / 4 };
    if end - start > UNPACKED_AT_ONCE {
        end = start + UNPACKED_AT_ONCE;
        rest = new_suspension(pe, header::suspension(true, 1, 1, 1) + unpack_more as *const () as V, [rest, text, end]);
    }
    if narrow {
        prepend(pe, (start..end).map(|at| immediate((*bytes(text).add(at)).into())), rest)
    } else {
        prepend(pe, (start..end).map(|at| immediate((*bytes(text).cast::<u32>().add(at)).into())), rest)
    }
}

/// The first element, evaluated, and the rest of a list. It polls, since the list may be a cycle.
#[inline(always)]
pub(super) unsafe fn uncons(pe: *mut Pe, sp: Sp, list: V) -> Option<(V, V)> {
    let cell = eval(pe, sp, poll_keeping(pe, sp, list));
    if cell == NIL {
        return None;
    }
    let (first, rest) = (field(cell, 0), field(cell, 1));
    if !is_suspension(first) {
        return Some((first, rest));
    }
    *sp = rest;
    let first = force(pe, sp.add(1), first);
    Some((first, *sp))
}

/// Whether `uncons` has nothing to evaluate.
#[inline(always)]
pub(super) unsafe fn starts_evaluated(list: V) -> bool {
    list == NIL || !is_suspension(list) && !is_suspension(field(list, 0))
}

/// Evaluates a string, and gives the inverse of [`from_os`].
pub(super) unsafe fn to_os(pe: *mut Pe, sp: Sp, mut string: V) -> OsString {
    // An exception jumps over this frame, which therefore must have nothing to drop.
    let mut text = ManuallyDrop::new(Vec::new());
    while let Some((first, rest)) = uncons(pe, sp, string) {
        let code = immediate_value(first) as u32;
        match char::from_u32(code) {
            Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None if (ESCAPED_BYTE + 0x80..=ESCAPED_BYTE + 0xff).contains(&code) => text.push(code as u8),
            None => text.push(b'?'),
        }
        string = rest;
    }
    OsString::from_vec(ManuallyDrop::into_inner(text))
}

/// [`to_os`] of two strings.
pub(super) unsafe fn both_to_os(pe: *mut Pe, sp: Sp, first: V, second: V) -> (OsString, OsString) {
    *sp = second;
    let first = ManuallyDrop::new(to_os(pe, sp.add(1), first));
    let second = to_os(pe, sp, *sp);
    (ManuallyDrop::into_inner(first), second)
}
