//! A handle's settings, and its place in its file.

use super::error::{Kind, Outcome, fail};
use super::handle::{Handle, UNBUFFERED};
use super::{terminal, with_handle};
use crate::abi::{Pe, Sp};
use std::io::{IsTerminal, SeekFrom};

type Getter = fn(&mut Handle) -> Outcome<i64>;
type Setter = fn(&mut Handle, i64) -> Outcome<()>;

/// Each operation's name and work, in the order of the `Property` of `System.IO`.
const GETTERS: [(&str, Getter); 11] = [
    ("hGetBuffering", |handle| handle.unclosed().map(|_| handle.buffering)),
    ("hIsTerminalDevice", |handle| {
        Ok((is_terminal(handle)? && terminal::has(handle.descriptor()?, libc::ECHO)?).into())
    }),
    ("hGetEncoding", |handle| Ok(handle.encoding)),
    ("hFileSize", size),
    ("hGetPosn", |handle| Ok(handle.seek(SeekFrom::Current(0))? as i64)),
    ("hIsOpen", |handle| Ok(handle.open_file().is_ok().into())),
    ("hIsClosed", |handle| Ok(handle.file.is_none().into())),
    ("hIsReadable", |handle| handle.open_file().map(|_| handle.is_readable().into())),
    ("hIsWritable", |handle| handle.open_file().map(|_| handle.is_writable().into())),
    ("hIsSeekable", |handle| handle.is_seekable().map(i64::from)),
    ("hIsTerminalDevice", |handle| is_terminal(handle).map(i64::from)),
];

/// The same for the properties that can be set, which come first.
const SETTERS: [(&str, Setter); 4] = [
    ("hSetBuffering", set_buffering),
    ("hSetEcho", |handle, on| switch_terminal(handle, libc::ECHO, on != 0)),
    ("hSetEncoding", set_encoding),
    ("hSetFileSize", set_size),
];

pub unsafe fn handle_get(pe: *mut Pe, sp: Sp, handle: i64, property: i64) -> i64 {
    let (operation, get) = GETTERS[property as usize];
    with_handle(pe, sp, handle, operation, get)
}

pub unsafe fn handle_set(pe: *mut Pe, sp: Sp, handle: i64, property: i64, value: i64) {
    let (operation, set) = SETTERS[property as usize];
    with_handle(pe, sp, handle, operation, |handle| set(handle, value))
}

pub unsafe fn handle_seek(pe: *mut Pe, sp: Sp, handle: i64, mode: i64, offset: i64) {
    let target = [SeekFrom::Start(offset as u64), SeekFrom::Current(offset), SeekFrom::End(offset)][mode as usize];
    with_handle(pe, sp, handle, "hSeek", |handle| handle.seek(target));
}

fn is_terminal(handle: &Handle) -> Outcome<bool> {
    Ok(handle.unclosed()?.is_terminal())
}

fn switch_terminal(handle: &Handle, flag: libc::tcflag_t, on: bool) -> Outcome<()> {
    if is_terminal(handle)? && handle.is_readable() { terminal::switch(handle.descriptor()?, flag, on) } else { Ok(()) }
}

fn set_buffering(handle: &mut Handle, buffering: i64) -> Outcome<()> {
    switch_terminal(handle, libc::ICANON, buffering != UNBUFFERED)?;
    handle.buffering = buffering;
    handle.flush()
}

fn set_encoding(handle: &mut Handle, encoding: i64) -> Outcome<()> {
    handle.encoding = encoding;
    Ok(())
}

fn size(handle: &mut Handle) -> Outcome<i64> {
    handle.flush()?;
    let metadata = handle.open_file()?.metadata()?;
    if metadata.is_file() { Ok(metadata.len() as i64) } else { fail(Kind::InappropriateType, "not a regular file") }
}

fn set_size(handle: &mut Handle, size: i64) -> Outcome<()> {
    handle.flush()?;
    Ok(handle.open_file()?.set_len(size as u64)?)
}
