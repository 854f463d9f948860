//! The build cache: entries named by their inputs, bounded in size by evicting the least recently used.

mod entry;
mod key;

pub use entry::Entry;
pub use key::Key;

use crate::failure::{Context, Failure, Result};
use std::path::{Path, PathBuf};
use std::{env, fs};

const DEFAULT_LIMIT_MIB: u64 = 2048;

/// Everything lives under this one directory, so that `clean` can touch nothing else, whatever `NAIRA_CACHE` names.
const STORE: &str = "naira-store-1";

/// Beside it are the indexes and the packages that projects depend on. They are never evicted, since a machine without a
/// network could not get them back.
const PACKAGE_STORE: &str = "naira-packages-1";

/// What an entry holds.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Where a rustc on the path really is, and its version.
    Toolchain,
    /// Cargo's work on the runtime and its dependencies.
    Cargo,
    /// The compiled runtime.
    Runtime,
    /// The modules that a main file used, and the program that they gave.
    Recipe,
    /// An executable.
    Program,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Kind::Toolchain => "toolchain",
            Kind::Cargo => "cargo",
            Kind::Runtime => "runtime",
            Kind::Recipe => "recipe",
            Kind::Program => "program",
        }
    }
}

pub struct Cache {
    root: PathBuf,
    limit: u64,
}

/// The outcome of evicting, in bytes.
pub struct Eviction {
    pub freed: u64,
    pub kept: u64,
}

impl Cache {
    /// The cache that the environment names. Nothing is created until an entry is opened.
    pub fn locate() -> Result<Cache> {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let root = variable("NAIRA_CACHE")
            .or_else(|| Some(variable("XDG_CACHE_HOME").filter(|path| path.is_absolute())?.join("naira")))
            .or_else(|| Some(env::home_dir()?.join(".cache/naira")))
            .ok_or_else(|| Failure::problem("there is no home directory to keep the cache in").hint(RELOCATE))?;
        let limit = match env::var("NAIRA_CACHE_LIMIT") {
            Err(_) => DEFAULT_LIMIT_MIB,
            Ok(text) => text.parse().map_err(|_| {
                Failure::problem(format!("NAIRA_CACHE_LIMIT is `{text}`, which is not a whole number of MiB"))
            })?,
        };
        Ok(Cache { root: std::path::absolute(&root).cannot("find", &root)?, limit: limit.saturating_mul(1 << 20) })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn package_store(&self) -> PathBuf {
        self.root.join(PACKAGE_STORE)
    }

    /// The bound, in bytes.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn open(&self, kind: Kind, key: Key) -> Result<Entry> {
        let directory = self.root.join(STORE).join(format!("{}-{key}", kind.name()));
        Entry::open(directory).cannot("write to the cache in", &self.root).map_err(|failure| failure.hint(RELOCATE))
    }

    /// The bytes in all entries.
    pub fn size(&self) -> u64 {
        size(&self.root.join(STORE))
    }

    /// Brings the cache within its bound, as far as entries in use allow.
    pub fn trim(&self) -> Result<Eviction> {
        self.evict(|total| total > self.limit)
    }

    /// Removes every entry that is not in use.
    pub fn clean(&self) -> Result<Eviction> {
        let eviction = self.evict(|_| true)?;
        // This fails, as it should, while another build has an entry there.
        let _ = fs::remove_dir(self.root.join(STORE));
        Ok(eviction)
    }

    fn evict(&self, too_big: impl Fn(u64) -> bool) -> Result<Eviction> {
        let mut entries: Vec<_> =
            children(&self.root.join(STORE)).map(|path| (entry::last_use(&path), size(&path), path)).collect();
        entries.sort();
        let mut eviction = Eviction { freed: 0, kept: entries.iter().map(|(_, size, _)| size).sum() };
        for (_, size, path) in entries {
            if too_big(eviction.kept) && path.is_dir() && entry::evict(&path).cannot("remove", &path)? {
                eviction.freed += size;
                eviction.kept -= size;
            }
        }
        Ok(eviction)
    }
}

const RELOCATE: &str = "set NAIRA_CACHE to a directory that you can write to";

/// What a directory holds. Other processes remove things meanwhile, so what cannot be read is passed over.
pub fn children(directory: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(directory).into_iter().flatten().flatten().map(|child| child.path())
}

fn size(path: &Path) -> u64 {
    match fs::symlink_metadata(path) {
        Ok(file) if file.is_dir() => children(path).map(|child| size(&child)).sum(),
        Ok(file) => file.len(),
        Err(_) => 0,
    }
}

#[cfg(test)]
mod tests;
