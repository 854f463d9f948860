//! Reading characters, lines and the pieces of a lazy string.

use super::error::{Kind, Outcome, fail};
use super::handle::{Handle, LINE_BUFFERED, UTF8, becomes_ready};
use super::table::STDOUT;
use super::{with_handle, with_table};
use crate::abi::{NIL, Pe, Sp, V, interrupt, wait_readable};
use crate::prim::string::{prepend_bytes, prepend_str};
use std::ops::ControlFlow::{Break, Continue};
use std::time::{Duration, Instant};

/// How much input becomes list cells at a time: few enough to be consumed while they are in the cache.
const CHUNK_BYTES: usize = 1024;

/// Offers the buffered input to `take` until it has a result, and reads more in between. `take` is told when the file
/// has ended, and if it has no result then, that is an error. Other tasks run while this one waits for input.
pub(super) unsafe fn read<T>(
    pe: *mut Pe,
    sp: Sp,
    index: i64,
    operation: &str,
    prepare: fn(&mut Handle) -> Outcome<()>,
    mut take: impl FnMut(&mut Handle, bool) -> Outcome<Option<T>>,
) -> T {
    loop {
        let step = with_table(pe, sp, index, operation, |table| {
            let handle = &mut table.handles[index as usize];
            prepare(handle)?;
            let mut ended = false;
            loop {
                if let Some(result) = take(handle, ended)? {
                    return Ok(Break(result));
                } else if ended {
                    return fail(Kind::EndOfFile, "");
                } else if handle.lock.is_none() && !becomes_ready(handle.descriptor()?, libc::POLLIN, 0) {
                    break;
                }
                ended = !handle.refill()?;
            }
            let descriptor = handle.descriptor()?;
            // A prompt shows before its answer is awaited.
            if table.handles[STDOUT].buffering == LINE_BUFFERED {
                super::table::flush_or_warn(&mut table.handles[STDOUT]);
            }
            Ok(Continue(descriptor))
        });
        match step {
            Break(result) => return result,
            Continue(descriptor) => wait_readable(pe, sp, descriptor),
        }
    }
}

fn invalid_bytes<T>() -> Outcome<T> {
    fail(Kind::InvalidArgument, "invalid byte sequence")
}

/// The whole characters at the start of UTF-8 input. There may be none yet, unless the input has ended.
fn valid_start(bytes: &[u8], ended: bool) -> Outcome<&str> {
    match str::from_utf8(bytes) {
        Ok(text) => Ok(text),
        Err(error) if error.valid_up_to() == 0 && (ended || error.error_len().is_some()) => invalid_bytes(),
        Err(error) => valid_start(&bytes[..error.valid_up_to()], ended),
    }
}

/// The next character and its length in bytes.
fn peek(handle: &Handle, ended: bool) -> Outcome<Option<(i64, usize)>> {
    Ok(match *handle.input() {
        [byte, ..] if byte.is_ascii() || handle.encoding != UTF8 => Some((byte.into(), 1)),
        ref bytes => valid_start(&bytes[..bytes.len().min(4)], ended)?.chars().next().map(|c| (c as i64, c.len_utf8())),
    })
}

pub unsafe fn handle_get_char(pe: *mut Pe, sp: Sp, handle: i64) -> i64 {
    read(pe, sp, handle, "hGetChar", Handle::prepare_to_read, |handle, ended| {
        Ok(peek(handle, ended)?.inspect(|&(_, bytes)| handle.consume(bytes)).map(|(code, _)| code))
    })
}

pub unsafe fn handle_look_ahead(pe: *mut Pe, sp: Sp, handle: i64) -> i64 {
    read(pe, sp, handle, "hLookAhead", Handle::prepare_to_read, |handle, ended| peek(handle, ended)).0
}

pub unsafe fn handle_at_end(pe: *mut Pe, sp: Sp, handle: i64) -> i64 {
    read(pe, sp, handle, "hIsEOF", Handle::prepare_to_read, |handle, ended| {
        Ok((ended || !handle.input().is_empty()).then_some(ended.into()))
    })
}

pub unsafe fn handle_get_line(pe: *mut Pe, sp: Sp, handle: i64) -> V {
    let mut searched = 0;
    read(pe, sp, handle, "hGetLine", Handle::prepare_to_read, |handle, ended| {
        let input = handle.input();
        let start = std::mem::replace(&mut searched, input.len()).min(input.len());
        let (line, terminator) = match input[start..].iter().position(|&byte| byte == b'\n') {
            Some(offset) => (&input[..start + offset], 1),
            None if ended && !input.is_empty() => (input, 0),
            None => return Ok(None),
        };
        let string = if line.is_ascii() || handle.encoding != UTF8 {
            prepend_bytes(pe, line, NIL)
        } else {
            prepend_str(pe, str::from_utf8(line).or_else(|_| invalid_bytes())?, NIL)
        };
        handle.consume(line.len() + terminator);
        Ok(Some(string))
    })
}

pub unsafe fn handle_wait(pe: *mut Pe, sp: Sp, index: i64, milliseconds: i64) -> i64 {
    const OPERATION: &str = "hWaitForInput";
    if let Ok(milliseconds) = u64::try_from(milliseconds) {
        let (start, patience) = (Instant::now(), Duration::from_millis(milliseconds));
        loop {
            let unbuffered = with_handle(pe, sp, index, OPERATION, |handle| {
                handle.prepare_to_read()?;
                Ok(handle.input().is_empty().then_some(handle.descriptor()?))
            });
            let Some(descriptor) = unbuffered else { break };
            // In short slices, so that the PE goes on answering the others.
            if becomes_ready(descriptor, libc::POLLIN, (milliseconds > 0).into()) {
                break;
            } else if start.elapsed() >= patience {
                return 0;
            }
            interrupt(pe, sp);
        }
    }
    read(pe, sp, index, OPERATION, Handle::prepare_to_read, |handle, _| Ok(handle.input().first().map(|_| 1)))
}

pub unsafe fn handle_semi_close(pe: *mut Pe, sp: Sp, handle: i64) {
    with_handle(pe, sp, handle, "hGetContents", |handle| handle.prepare_to_read().map(|()| handle.semi_closed = true))
}

pub unsafe fn handle_get_chunk(pe: *mut Pe, sp: Sp, index: i64, rest: V) -> V {
    const OPERATION: &str = "hGetContents";
    let still_open = |handle: &mut Handle| match handle.file {
        Some(_) => Ok(()),
        None => fail(Kind::IllegalOperation, "delayed read on closed handle"),
    };
    *sp = rest;
    let string = read(pe, sp.add(1), index, OPERATION, still_open, |handle, ended| {
        let bytes = &handle.input()[..handle.input().len().min(CHUNK_BYTES)];
        let (string, used) = if bytes.is_ascii() || handle.encoding != UTF8 {
            (prepend_bytes(pe, bytes, *sp), bytes.len())
        } else {
            let text = valid_start(bytes, ended)?;
            (prepend_str(pe, text, *sp), text.len())
        };
        handle.consume(used);
        Ok(if used > 0 { Some(string) } else { ended.then_some(NIL) })
    });
    if string == NIL {
        with_table(pe, sp, index, OPERATION, |table| table.close(index as usize));
    }
    string
}
