//! Calls on paths. Each gives an `Either`, with the kind of failure and its text on the left, since the library that
//! makes the `IOError` knows the name of the operation.

use super::error::Failure;
use crate::abi::{NIL, Pe, Sp, UNIT, V, immediate};
use crate::prim::data::{construct, pair};
use crate::prim::string::{both_to_os, from_os, prepend, prepend_str, to_os};
use std::ffi::{CString, OsStr, OsString};
use std::fs::{self, Permissions};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

/// In the order of Haskell's `Change`.
#[derive(Clone, Copy)]
enum Change {
    MakeDirectory,
    RemoveDirectory,
    RemoveFile,
    Enter,
    Rename,
    Link,
    Copy,
    SetMode,
    SetAccessed,
    SetModified,
    CheckAccess,
}

const CHANGES: [Change; 11] = {
    use Change::*;
    [
        MakeDirectory,
        RemoveDirectory,
        RemoveFile,
        Enter,
        Rename,
        Link,
        Copy,
        SetMode,
        SetAccessed,
        SetModified,
        CheckAccess,
    ]
};

/// The tags of Haskell's `Query`. The third asks for the canonical path.
const ENTRIES: i64 = 0;
const LINK_TARGET: i64 = 1;

unsafe fn either(pe: *mut Pe, outcome: io::Result<V>) -> V {
    match outcome.map_err(Failure::from) {
        Err(failure) => {
            let description = prepend_str(pe, &failure.description, NIL);
            construct(pe, 0, [pair(pe, immediate(failure.kind as i64), description)])
        }
        Ok(result) => construct(pe, 1, [result]),
    }
}

fn checked(status: libc::c_int) -> io::Result<()> {
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Sets the time of access (0) or of modification (1), and leaves the other.
fn set_time(path: &OsStr, which: usize, nanoseconds: i64) -> io::Result<()> {
    let mut times = [libc::timespec { tv_sec: 0, tv_nsec: libc::UTIME_OMIT }; 2];
    times[which].tv_sec = nanoseconds.div_euclid(1_000_000_000);
    times[which].tv_nsec = nanoseconds.rem_euclid(1_000_000_000);
    let path = CString::new(path.as_bytes())?;
    // SAFETY: the path ends in a zero, and there are two times.
    checked(unsafe { libc::utimensat(libc::AT_FDCWD, path.as_ptr(), times.as_ptr(), 0) })
}

fn apply(change: Change, path: &OsStr, other: &OsStr, number: i64) -> io::Result<()> {
    match change {
        Change::MakeDirectory => fs::create_dir(path),
        Change::RemoveDirectory => fs::remove_dir(path),
        Change::RemoveFile => fs::remove_file(path),
        Change::Enter => std::env::set_current_dir(path),
        Change::Rename => fs::rename(path, other),
        Change::Link => symlink(other, path),
        Change::Copy => fs::copy(path, other).map(drop),
        Change::SetMode => fs::set_permissions(path, Permissions::from_mode(number as u32)),
        Change::SetAccessed => set_time(path, 0, number),
        Change::SetModified => set_time(path, 1, number),
        Change::CheckAccess => {
            let path = CString::new(path.as_bytes())?;
            // SAFETY: the path ends in a zero.
            checked(unsafe { libc::access(path.as_ptr(), number as libc::c_int) })
        }
    }
}

pub unsafe fn path_change(pe: *mut Pe, sp: Sp, change: i64, path: V, other: V, number: i64) -> V {
    let (path, other) = both_to_os(pe, sp, path, other);
    either(pe, apply(CHANGES[change as usize], &path, &other, number).map(|()| UNIT))
}

fn names(query: i64, path: &OsStr) -> io::Result<Vec<OsString>> {
    match query {
        ENTRIES => fs::read_dir(path)?.map(|entry| Ok(entry?.file_name())).collect(),
        LINK_TARGET => Ok(vec![fs::read_link(path)?.into()]),
        _ => Ok(vec![fs::canonicalize(path)?.into()]),
    }
}

pub unsafe fn path_query(pe: *mut Pe, sp: Sp, query: i64, path: V) -> V {
    let listed = names(query, &to_os(pe, sp, path)).map(|names| {
        let strings: Vec<V> = names.iter().map(|name| from_os(pe, name)).collect();
        prepend(pe, strings.into_iter(), NIL)
    });
    either(pe, listed)
}

pub unsafe fn path_status(pe: *mut Pe, sp: Sp, following: i64, path: V) -> V {
    let path = to_os(pe, sp, path);
    let status = if following != 0 { fs::metadata(path) } else { fs::symlink_metadata(path) };
    let listed = status.map(|file| {
        let numbers =
            [file.mode().into(), file.size() as i64, file.atime(), file.atime_nsec(), file.mtime(), file.mtime_nsec()];
        prepend(pe, numbers.into_iter().map(immediate), NIL)
    });
    either(pe, listed)
}
