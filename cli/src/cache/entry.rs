//! One directory of the cache, and the locks that make it safe to share.
//!
//! Whoever uses an entry holds a shared lock on its `use` file, whose time is that of the last use. Eviction needs
//! that lock exclusively. Whoever changes an entry also holds its `change` lock. The system drops both when a process
//! dies, and content appears by one rename, so a killed build leaves nothing that a later one could mistake for a
//! result.

use crate::failure::{Context, Result};
use crate::output;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const USE: &str = "use";
const CHANGE: &str = "change";
const CONTENT: &str = "content";
const NOTE: &str = "note";

/// An entry that cannot be evicted while this value lives.
pub struct Entry {
    directory: PathBuf,
    _in_use: File,
}

impl Entry {
    pub(super) fn open(directory: PathBuf) -> io::Result<Entry> {
        let path = directory.join(USE);
        // An eviction can take the directory away at any point until the lock is held, even just after it was found.
        let mut last = ErrorKind::NotFound;
        for _ in 0..1000 {
            let file = match fs::create_dir_all(&directory).and_then(|()| lock_file(&path)) {
                Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::AlreadyExists) => {
                    last = error.kind();
                    continue;
                }
                opened => opened?,
            };
            where_supported(file.lock_shared())?;
            if is_at(&file, &path) {
                // Only the file's owner may set its time; for others the entry just ages.
                let _ = file.set_modified(SystemTime::now());
                return Ok(Entry { directory, _in_use: file });
            }
        }
        Err(last.into())
    }

    /// The entry's own directory, for work that is kept between builds.
    pub fn directory(&self) -> &Path {
        &self.directory
    }

    /// The finished content, if there is any.
    pub fn content(&self) -> Option<PathBuf> {
        Some(self.directory.join(CONTENT)).filter(|content| content.is_dir())
    }

    /// The finished content, which `make` writes into an empty directory unless some process has done so already.
    pub fn content_or_make(&self, make: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let content = self.directory.join(CONTENT);
        if !content.is_dir() {
            let _sole = self.sole_access()?;
            if !content.is_dir() {
                let draft = tempfile::tempdir_in(&self.directory).cannot("write to", &self.directory)?;
                make(draft.path())?;
                fs::rename(draft.path(), &content).cannot("write", &content)?;
            }
        }
        Ok(content)
    }

    /// Waits until no other process is changing the entry, and keeps them out until the result is dropped.
    pub fn sole_access(&self) -> Result<File> {
        let path = self.directory.join(CHANGE);
        lock_file(&path).and_then(|file| where_supported(file.lock()).map(|()| file)).cannot("lock", &path)
    }

    /// The small record that `set_note` left, unless it is damaged.
    pub fn note(&self) -> Option<serde_json::Value> {
        serde_json::from_slice(&fs::read(self.directory.join(NOTE)).ok()?).ok()
    }

    pub fn set_note(&self, note: &serde_json::Value) -> Result<()> {
        output::write(&self.directory.join(NOTE), |file| file.write_all(note.to_string().as_bytes()))
    }
}

/// When the entry in `directory` was last opened.
pub(super) fn last_use(directory: &Path) -> SystemTime {
    fs::metadata(directory.join(USE)).and_then(|file| file.modified()).unwrap_or(SystemTime::UNIX_EPOCH)
}

/// Removes an entry unless it is in use, and says whether it is gone.
pub(super) fn evict(directory: &Path) -> io::Result<bool> {
    let path = directory.join(USE);
    let file = match lock_file(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(true),
        opened => opened?,
    };
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => return Ok(false),
        Err(TryLockError::Error(error)) => where_supported(Err(error))?,
        Ok(()) => {}
    }
    if !is_at(&file, &path) {
        return Ok(false);
    }
    // After the rename no key leads here, so a kill cannot leave half an entry in use.
    let doomed = directory.with_extension(format!("evicted-{}", std::process::id()));
    fs::rename(directory, &doomed)?;
    match fs::remove_dir_all(&doomed) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
        _ => Ok(true),
    }
}

/// Network file systems lock only files that are open for writing.
fn lock_file(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}

/// Some cluster file systems have no locks. There, renames still keep results whole.
fn where_supported(locked: io::Result<()>) -> io::Result<()> {
    locked.or_else(|error| if error.kind() == ErrorKind::Unsupported { Ok(()) } else { Err(error) })
}

fn is_at(file: &File, path: &Path) -> bool {
    matches!((file.metadata(), fs::metadata(path)), (Ok(held), Ok(named)) if held.ino() == named.ino())
}
