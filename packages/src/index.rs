//! The local copy of a repository's index.
//!
//! A repository publishes `01-index.tar.gz`, a log of these files, in which a later entry revises an earlier one:
//!
//! | path | holds |
//! | --- | --- |
//! | `NAME/VERSION/NAME.cabal` | the package's description |
//! | `NAME/VERSION/package.json` | the hash of its archive |
//! | `NAME/preferred-versions` | the versions that are not deprecated |
//!
//! Hackage's is near a gigabyte, so it is turned into one file that can be searched: each description compressed by
//! itself, then a table with a line `NAME VERSION OFFSET LENGTH HASH PREFERRED` for each release, then the table's offset.

use crate::description::is_name;
use crate::scanner::Scanner;
use crate::version::{self, Range, Version};
use flate2::Compression;
use flate2::read::{DeflateDecoder, MultiGzDecoder};
use flate2::write::DeflateEncoder;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::os::unix::fs::FileExt;
use std::path::Path;

const LARGEST_INDEX: u64 = 16 << 30;
const LARGEST_ENTRY: u64 = 16 << 20;

pub struct Index {
    file: File,
    table: String,
}

#[derive(Clone, Default)]
pub struct Entry {
    offset: u64,
    length: usize,
    /// The archive's SHA-256, in hexadecimal.
    pub hash: String,
    pub is_preferred: bool,
}

/// Converts a published index, and says how many releases it has. One without a hash is left out.
pub fn convert(published: impl Read, output: &mut File) -> io::Result<usize> {
    let mut output = BufWriter::new(output);
    let mut written = 0;
    let mut entries: BTreeMap<(String, Version), Entry> = BTreeMap::new();
    let mut preferred: BTreeMap<String, Range> = BTreeMap::new();
    let mut archive = tar::Archive::new(MultiGzDecoder::new(published).take(LARGEST_INDEX));
    for file in archive.entries()? {
        let file = file?;
        let path = file.path()?.to_string_lossy().into_owned();
        let mut bytes = Vec::new();
        file.take(LARGEST_ENTRY).read_to_end(&mut bytes)?;
        match path.trim_start_matches("./").split('/').collect::<Vec<_>>()[..] {
            [name, "preferred-versions"] => {
                _ = preferred.insert(name.into(), preference(&bytes).unwrap_or(Range::full()))
            }
            [name, version, file] if is_name(name) => {
                let Some(version) = Version::parse(version) else { continue };
                let entry = entries.entry((name.to_owned(), version)).or_default();
                if file == "package.json" {
                    entry.hash = hash_in(&bytes).unwrap_or_default();
                } else if file.strip_suffix(".cabal") == Some(name) {
                    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::fast());
                    encoder.write_all(&bytes)?;
                    let packed = encoder.finish()?;
                    output.write_all(&packed)?;
                    entry.offset = written;
                    entry.length = packed.len();
                    written += packed.len() as u64;
                }
            }
            _ => {}
        }
    }
    // The checksum of the compressed data comes at its very end.
    io::copy(&mut archive.into_inner(), &mut io::sink())?;
    entries.retain(|_, entry| entry.length > 0 && !entry.hash.is_empty());
    for ((name, version), Entry { offset, length, hash, .. }) in &entries {
        let is_preferred = preferred.get(name).is_none_or(|range| range.contains(version));
        write!(output, "\n{name} {version} {offset} {length} {hash} {is_preferred}")?;
    }
    output.write_all(&written.to_le_bytes())?;
    output.flush()?;
    Ok(entries.len())
}

/// From `NAME RANGE`.
fn preference(bytes: &[u8]) -> Option<Range> {
    let text = String::from_utf8_lossy(bytes);
    let mut scanner = Scanner::new("", 1, text.lines().find(|line| !line.starts_with("--"))?);
    scanner.name("a name").and_then(|_| version::optional_range(&mut scanner)).ok()
}

fn hash_in(package_json: &[u8]) -> Option<String> {
    let json: serde_json::Value = serde_json::from_slice(package_json).ok()?;
    let hash = json["signed"]["targets"].as_object()?.values().next()?["hashes"]["sha256"].as_str()?;
    (hash.len() == 64 && hash.bytes().all(|digit| digit.is_ascii_hexdigit())).then(|| hash.to_lowercase())
}

impl Index {
    pub fn open(path: &Path) -> io::Result<Index> {
        let file = File::open(path)?;
        let end = file.metadata()?.len().checked_sub(8).ok_or(ErrorKind::InvalidData)?;
        let mut start = [0; 8];
        file.read_exact_at(&mut start, end)?;
        let start = u64::from_le_bytes(start);
        let mut table = vec![0; end.checked_sub(start).ok_or(ErrorKind::InvalidData)? as usize];
        file.read_exact_at(&mut table, start)?;
        Ok(Index { file, table: String::from_utf8(table).map_err(|_| ErrorKind::InvalidData)? })
    }

    pub fn releases(&self, package: &str) -> Vec<(Version, Entry)> {
        let release = |line: &str| {
            let [name, version, offset, length, hash, preferred] = line.split(' ').collect::<Vec<_>>()[..] else {
                return None;
            };
            let (offset, length) = (offset.parse().ok()?, length.parse().ok()?);
            let entry = Entry { offset, length, hash: hash.to_owned(), is_preferred: preferred == "true" };
            (name == package).then_some((Version::parse(version)?, entry))
        };
        let Some(first) = self.table.find(&format!("\n{package} ")) else { return Vec::new() };
        self.table[first + 1..].lines().map_while(release).collect()
    }

    /// The latest revision of a release's `.cabal` file.
    pub fn description(&self, entry: &Entry) -> io::Result<Vec<u8>> {
        let mut packed = vec![0; entry.length];
        self.file.read_exact_at(&mut packed, entry.offset)?;
        let mut bytes = Vec::new();
        DeflateDecoder::new(&packed[..]).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
