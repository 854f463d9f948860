//! Handles. These primitives run on PE 0, and raise an `IOError` with GHC's wording when they fail.

mod bytes;
mod error;
mod handle;
mod input;
mod output;
mod paths;
mod property;
mod table;
mod terminal;

use super::string::{both_to_os, from_os, to_os};
use crate::abi::{Pe, Sp, UNIT, V, collect_garbage, finalise_natively, new_cell, raise_fault};
pub use bytes::*;
use error::{Failure, Outcome};
use handle::{Handle, Mode};
pub use input::*;
pub use output::*;
pub use paths::*;
pub use property::*;
use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use table::{STDERR, STDOUT, Table, table};

/// Runs an operation with the table locked, and raises its failure once the lock is released.
#[inline(always)]
unsafe fn with_table<T>(
    pe: *mut Pe,
    sp: Sp,
    handle: i64,
    operation: &str,
    action: impl FnOnce(&mut Table) -> Outcome<T>,
) -> T {
    let mut table = table();
    let fault = match action(&mut table) {
        Ok(result) => return result,
        Err(failure) => failure.into_fault(pe, operation, Some(handle), &table.handles[handle as usize].name),
    };
    drop(table);
    raise_fault(pe, sp, fault)
}

#[inline(always)]
unsafe fn with_handle<T>(
    pe: *mut Pe,
    sp: Sp,
    handle: i64,
    operation: &str,
    action: impl FnOnce(&mut Handle) -> Outcome<T>,
) -> T {
    with_table(pe, sp, handle, operation, |table| action(&mut table.handles[handle as usize]))
}

/// Handles that nothing refers to may hold all the descriptors, or the file's lock. So a failure for either reason is
/// tried again after a collection.
unsafe fn open(pe: *mut Pe, sp: Sp, operation: &str, path: OsString, attempt: impl Fn(&OsStr) -> Outcome<i64>) -> i64 {
    let mut outcome = attempt(&path);
    if outcome.as_ref().is_err_and(Failure::may_be_due_to_garbage) {
        collect_garbage(pe, sp);
        outcome = attempt(&path);
    }
    drop(attempt);
    let outcome = outcome.map_err(|failure| failure.into_fault(pe, operation, None, &path));
    drop(path);
    outcome.unwrap_or_else(|fault| raise_fault(pe, sp, fault))
}

pub unsafe fn handle_open(pe: *mut Pe, sp: Sp, path: V, mode: i64) -> i64 {
    let path = to_os(pe, sp, path);
    let mode = [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite][mode as usize];
    open(pe, sp, "openFile", path, |path| {
        let file = table::options(mode).open(path)?;
        table().adopt(path, file, mode)
    })
}

pub unsafe fn handle_open_temporary(pe: *mut Pe, sp: Sp, directory: V, template: V) -> i64 {
    let (directory, template) = both_to_os(pe, sp, directory, template);
    open(pe, sp, "openTempFile", directory, move |directory| create_temporary(Path::new(directory), &template))
}

/// It is mutable, so that another PE's reference to it keeps it alive too.
pub unsafe fn handle_keeper(pe: *mut Pe, handle: i64) -> V {
    let keeper = new_cell(pe, UNIT);
    finalise_natively(pe, keeper, close_unreachable, handle as usize);
    keeper
}

fn close_unreachable(index: usize) {
    let mut table = table();
    table::flush_or_warn(&mut table.handles[index]);
    // All that could fail was the flush.
    let _ = table.close(index);
}

fn create_temporary(directory: &Path, template: &OsStr) -> Outcome<i64> {
    let template = template.as_bytes();
    let (stem, extension) =
        template.split_at(template.iter().rposition(|&byte| byte == b'.').unwrap_or(template.len()));
    let mut attempt = 0_u64;
    loop {
        let name = [stem, format!("{}-{attempt}", std::process::id()).as_bytes(), extension].concat();
        let path = directory.join(OsStr::from_bytes(&name));
        match table::options(Mode::ReadWrite).create_new(true).mode(0o600).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            file => return table().adopt(path.as_os_str(), file?, Mode::ReadWrite),
        }
    }
}

pub unsafe fn handle_close(pe: *mut Pe, sp: Sp, handle: i64) {
    with_table(pe, sp, handle, "hClose", |table| table.close(handle as usize))
}

/// It may run on any PE, and another rank knows only the standard handles.
pub unsafe fn handle_name(pe: *mut Pe, handle: i64) -> V {
    from_os(pe, table().handles.get(handle as usize).map_or("<handle>".as_ref(), |handle| &handle.name))
}

pub(super) fn flush_standard_streams() {
    table().handles[STDOUT..=STDERR].iter_mut().for_each(table::flush_or_warn);
}
