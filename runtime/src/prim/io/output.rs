//! Writing characters.

use super::handle::{LINE_BUFFERED, UNBUFFERED};
use super::with_handle;
use crate::abi::{Pe, Sp, V, immediate_value};
use crate::prim::string::{starts_evaluated, uncons};
use std::mem::MaybeUninit;

/// How many characters are evaluated before they go to the handle. An exception loses those that have not, and with
/// this number they are the same ones that GHC loses.
const STAGED_CHARACTERS: usize = 2047;
const NEWLINE: u32 = '\n' as u32;

pub unsafe fn handle_flush(pe: *mut Pe, sp: Sp, handle: i64) {
    with_handle(pe, sp, handle, "hFlush", |handle| handle.prepare_to_write().and_then(|()| handle.flush()))
}

pub unsafe fn handle_put_char(pe: *mut Pe, sp: Sp, handle: i64, code: i64) {
    commit(pe, sp, handle, "hPutChar", &[code as u32])
}

pub unsafe fn handle_put_string(pe: *mut Pe, sp: Sp, handle: i64, string: V) {
    put(pe, sp, handle, string, false)
}

pub unsafe fn handle_put_line(pe: *mut Pe, sp: Sp, handle: i64, string: V) {
    put(pe, sp, handle, string, true)
}

unsafe fn commit(pe: *mut Pe, sp: Sp, handle: i64, operation: &str, characters: &[u32]) {
    with_handle(pe, sp, handle, operation, |handle| handle.prepare_to_write().and_then(|()| handle.write(characters)))
}

#[inline(never)]
unsafe fn put(pe: *mut Pe, sp: Sp, handle: i64, mut string: V, ends_line: bool) {
    let buffering =
        with_handle(pe, sp, handle, "hPutStr", |handle| handle.prepare_to_write().map(|()| handle.buffering));
    let mut staged = [MaybeUninit::<u32>::uninit(); STAGED_CHARACTERS];
    let mut count = 0;
    while let Some((first, rest)) = uncons(pe, sp, string) {
        let code = immediate_value(first) as u32;
        staged[count].write(code);
        count += 1;
        string = rest;
        // Without buffering, a character must appear before the next is computed, which may take long.
        let due = match buffering {
            UNBUFFERED => !starts_evaluated(string),
            LINE_BUFFERED => code == NEWLINE,
            _ => false,
        };
        if due || count == STAGED_CHARACTERS {
            commit(pe, sp, handle, "commitBuffer", staged[..count].assume_init_ref());
            count = 0;
        }
    }
    if ends_line {
        staged[count].write(NEWLINE);
        count += 1;
    }
    commit(pe, sp, handle, "commitBuffer", staged[..count].assume_init_ref());
}
