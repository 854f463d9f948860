//! Unpacks a package's `.tar.gz`, which is not trusted: it may write only plain files, only in its own folder, and only
//! so much.

use crate::error::{Context, Error, Result, reason};
use flate2::read::GzDecoder;
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use tar::EntryType;

/// The most bytes of an archive, packed or unpacked.
pub const LARGEST: u64 = 256 << 20;
const MOST_ENTRIES: usize = 50_000;

/// The SHA-256 of the bytes, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Makes `destination` hold what the archive has under `NAME-VERSION/`, which is `id`. It appears whole or not at all.
pub fn unpack(bytes: &[u8], id: &str, destination: &Path) -> Result<()> {
    let beside = destination.parent().expect("it is in the store");
    let draft = fs::create_dir_all(beside).and_then(|()| tempfile::tempdir_in(beside)).cannot("write to", beside)?;
    let content = draft.path().join("content");
    for_each_file(bytes, id, |path, file| {
        let path = content.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&content))?;
        io::copy(file, &mut File::create(path)?).map(drop)
    })?;
    match fs::rename(&content, destination) {
        // Another build was quicker.
        Err(_) if destination.is_dir() => Ok(()),
        renamed => renamed.cannot("write", destination),
    }
}

/// The package's `.cabal` file.
pub fn cabal_file(bytes: &[u8], id: &str, name: &str) -> Result<Vec<u8>> {
    let wanted = format!("{name}.cabal");
    let mut found = None;
    for_each_file(bytes, id, |path, file| {
        if path == Path::new(&wanted) {
            file.read_to_end(found.insert(Vec::new()))?;
        }
        Ok(())
    })?;
    found.ok_or_else(|| Error::new(format!("the archive of {id} has no {id}/{wanted}")))
}

/// Gives each file with its path below the package's folder.
fn for_each_file(bytes: &[u8], id: &str, mut visit: impl FnMut(&Path, &mut dyn Read) -> io::Result<()>) -> Result<()> {
    let refusal = |why: &str| Error::new(format!("the archive of {id} is refused: {why}"));
    let failure = |error: io::Error| match error.raw_os_error() {
        Some(_) => Error::new(format!("cannot unpack the archive of {id}: {}", reason(&error))),
        None => Error::new(format!("the archive of {id} is damaged: {error}")),
    };
    let too_large = || refusal(&format!("it holds over {} MiB, or over {MOST_ENTRIES} files", LARGEST >> 20));
    // The limit also covers what `tar` reads for itself, such as a long name.
    let mut archive = tar::Archive::new(GzDecoder::new(bytes).take(2 * LARGEST));
    let mut total = 0_u64;
    for (count, entry) in archive.entries().map_err(failure)?.enumerate() {
        let mut entry = entry.map_err(failure)?;
        total = total.saturating_add(entry.size());
        if total > LARGEST || count == MOST_ENTRIES {
            return Err(too_large());
        }
        let kind = entry.header().entry_type();
        if kind == EntryType::XGlobalHeader {
            continue;
        }
        let path = entry.path().map_err(failure)?.into_owned();
        let Some(inner) = below(&path, id) else {
            return Err(refusal(&format!("the path `{}` leaves its folder", path.display())));
        };
        match kind {
            EntryType::Directory => {}
            EntryType::Regular | EntryType::Continuous => visit(&inner, &mut entry).map_err(failure)?,
            _ => return Err(refusal(&format!("`{}` is a link or a device", path.display()))),
        }
    }
    // The checksum of the compressed data comes at its very end.
    let mut rest = archive.into_inner();
    io::copy(&mut rest, &mut io::sink()).map_err(failure)?;
    if rest.limit() == 0 { Err(too_large()) } else { Ok(()) }
}

/// The path without its first part, if that is `folder` and the rest only descends.
fn below(path: &Path, folder: &str) -> Option<PathBuf> {
    let mut parts = path.components().filter(|part| *part != Component::CurDir);
    if parts.next().is_some_and(|first| first.as_os_str() != folder) {
        return None;
    }
    parts.map(|part| matches!(part, Component::Normal(_)).then_some(part)).collect()
}
