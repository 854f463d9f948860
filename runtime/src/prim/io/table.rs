//! Every handle that the program has had, and the locks that the open ones hold.

use super::error::{Kind, Outcome, fail};
use super::handle::{Handle, Identity, Mode, UNBUFFERED};
use super::terminal;
use std::collections::HashMap;
use std::ffi::OsStr;
use std::fs::{File, OpenOptions};
use std::io::Write;
use std::os::fd::FromRawFd;
use std::os::unix::fs::MetadataExt;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub const STDOUT: usize = 1;
pub const STDERR: usize = 2;

pub struct Table {
    /// A Haskell `Handle` is an index. None is used twice, so that a closed handle stays closed.
    pub handles: Vec<Handle>,
    /// For each open regular file, how many handles have it and whether they write.
    locks: HashMap<Identity, (usize, bool)>,
}

/// Only PE 0 does IO, but any thread may end the job and flush. So nobody holds the lock while evaluating.
static TABLE: LazyLock<Mutex<Table>> = LazyLock::new(|| {
    crate::abi::at_exit(finish);
    let standard = |name: &str, descriptor, mode| {
        // SAFETY: Rust's start-up code makes sure that the three are open, and nothing else closes them.
        Handle::new(name.into(), unsafe { File::from_raw_fd(descriptor) }, mode, None)
    };
    let mut handles = vec![
        standard("<stdin>", 0, Mode::Read),
        standard("<stdout>", 1, Mode::Write),
        standard("<stderr>", 2, Mode::Write),
    ];
    handles[STDERR].buffering = UNBUFFERED;
    Mutex::new(Table { handles, locks: HashMap::new() })
});

pub fn table() -> MutexGuard<'static, Table> {
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Flushes every handle as the job ends. It gives up if the table stays locked, as it does during a write that
/// blocks.
fn finish() {
    const ATTEMPTS: usize = 200;
    terminal::restore();
    for _ in 0..ATTEMPTS {
        if let Ok(mut table) = TABLE.try_lock() {
            return table.handles.iter_mut().for_each(flush_or_warn);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// Flushes when it is too late for an exception. A reader that has gone away is no loss.
pub fn flush_or_warn(handle: &mut Handle) {
    if let Err(failure) = handle.flush()
        && failure.kind != Kind::ResourceVanished
    {
        let (program, name) = (crate::abi::short_name().display(), handle.name.display());
        let _ = writeln!(std::io::stderr(), "{program}: output to {name} was lost: {}", failure.description);
        crate::abi::note_lost_output();
    }
}

impl Table {
    /// Takes over a file that has just been opened. A regular file has one writer or any number of readers, which
    /// keeps a write from spoiling a lazy read.
    pub fn adopt(&mut self, name: &OsStr, file: File, mode: Mode) -> Outcome<i64> {
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return fail(Kind::InappropriateType, "is a directory");
        }
        let lock = metadata.is_file().then(|| (metadata.dev(), metadata.ino()));
        if let Some(identity) = lock {
            let writes = mode != Mode::Read;
            if self.locks.get(&identity).is_some_and(|&(_, written)| written || writes) {
                return fail(Kind::ResourceBusy, "file is locked");
            }
            if mode == Mode::Write {
                file.set_len(0)?;
            }
            self.locks.entry(identity).or_insert((0, writes)).0 += 1;
        }
        self.handles.push(Handle::new(name.into(), file, mode, lock));
        Ok(self.handles.len() as i64 - 1)
    }

    pub fn close(&mut self, index: usize) -> Outcome<()> {
        let handle = &mut self.handles[index];
        if let Some(identity) = handle.lock.take()
            && let Some((holders, writes)) = self.locks.remove(&identity)
            && holders > 1
        {
            self.locks.insert(identity, (holders - 1, writes));
        }
        handle.close()
    }
}

/// Truncation waits until [`Table::adopt`] has the lock.
pub fn options(mode: Mode) -> OpenOptions {
    let mut options = OpenOptions::new();
    options.read(matches!(mode, Mode::Read | Mode::ReadWrite)).append(mode == Mode::Append);
    options.write(mode != Mode::Read).create(mode != Mode::Read).truncate(false);
    options
}
