//! Finds a program's modules for the front end, and remembers what it found.

use crate::cache::{Key, children};
use crate::embedded;
use crate::failure::{Context, Failure, Result, reason};
use naira_front::{Loader, Source};
use std::collections::BTreeMap;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, fs, io};

/// Positions in a file are 32-bit, and a device such as /dev/zero never ends.
const LARGEST_FILE_MIB: u64 = 256;

pub struct Sources {
    main: Source,
    /// Where the user's modules are, in order of preference.
    directories: Vec<PathBuf>,
    /// From `NAIRA_LIBRARY`: replaces the embedded libraries.
    library: Option<PathBuf>,
    log: Mutex<Log>,
}

#[derive(Default)]
struct Log {
    /// What each search gave. One that found nothing counts too, since a new file would change the program.
    searches: BTreeMap<String, Key>,
    files: Vec<PathBuf>,
}

/// Marks a search among the libraries in the log. No module's name starts with it.
const LIBRARY_MARK: char = '@';

/// Stands between a file's path and the name that it includes. No path holds it.
const INCLUDE_MARK: char = '\0';

impl Sources {
    pub fn open(main: &Path, import_directories: &[PathBuf]) -> Result<Sources> {
        let source = read(main).cannot("read", main).map_err(|failure| {
            let completed = ["hs", "lhs"].map(|extension| main.with_extension(extension));
            match completed.into_iter().chain([main.join("Main.hs")]).find(|path| path != main && path.is_file()) {
                Some(path) => failure.hint(format!("did you mean {}?", path.display())),
                None => failure,
            }
        })?;
        let beside = main.parent().unwrap_or(Path::new("")).to_owned();
        let library = env::var_os("NAIRA_LIBRARY").filter(|path| !path.is_empty()).map(PathBuf::from);
        if let Some(library) = library.as_ref().filter(|library| !library.join("Prelude.hs").is_file()) {
            return Err(Failure::problem(format!("NAIRA_LIBRARY is {}, which has no Prelude.hs", library.display())));
        }
        Ok(Sources {
            main: source,
            directories: [&[beside], import_directories].concat(),
            library,
            log: Mutex::new(Log { searches: BTreeMap::new(), files: vec![main.to_owned()] }),
        })
    }

    pub fn main(&self) -> Source {
        self.main.clone()
    }

    pub fn has_own_library(&self) -> bool {
        self.library.is_some()
    }

    /// Covers the main file and the places to search, but not the modules that are there.
    pub fn key(&self) -> Key {
        Key::of((&self.main.path, &self.main.bytes, &self.directories, &self.library))
    }

    /// Every file that has been read so far.
    pub fn files(&self) -> Vec<PathBuf> {
        self.log().files.clone()
    }

    /// Every search so far, with a key for its result.
    pub fn searches(&self) -> BTreeMap<String, Key> {
        self.log().searches.clone()
    }

    /// Repeats a search that `searches` listed, and says whether its result is the same.
    pub fn is_unchanged(&self, search: &str, result: Key) -> bool {
        result_key(&self.search(search)) == result
    }

    fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The files that could answer a search, in order of preference.
    fn candidates(&self, search: &str) -> Vec<PathBuf> {
        let module = |name: &str, directories: &[PathBuf]| {
            let files = ["hs", "lhs"].map(|ending| format!("{}.{ending}", name.replace('.', "/")));
            directories.iter().flat_map(|directory| files.iter().map(|file| directory.join(file))).collect()
        };
        if let Some((includer, name)) = search.split_once(INCLUDE_MARK) {
            let elsewhere = self.directories.iter().map(|directory| directory.join(name));
            [Path::new(includer).with_file_name(name)].into_iter().chain(elsewhere).collect()
        } else if let Some(name) = search.strip_prefix(LIBRARY_MARK) {
            module(name, self.library.as_slice())
        } else {
            module(search, &self.directories)
        }
    }

    fn search(&self, search: &str) -> Found {
        for path in self.candidates(search) {
            match read(&path) {
                Ok(source) => {
                    self.log().files.push(path);
                    return Ok(Some(source));
                }
                Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
                Err(error) => return Err(format!("cannot read {}: {}", path.display(), reason(&error))),
            }
        }
        Ok(None)
    }

    fn logged_search(&self, search: String) -> Found {
        let found = self.search(&search);
        self.log().searches.insert(search, result_key(&found));
        found
    }
}

type Found = std::result::Result<Option<Source>, String>;

fn result_key(found: &Found) -> Key {
    Key::of(found.as_ref().map(|source| source.as_ref().map(|source| (&source.path, &source.bytes))))
}

impl Loader for Sources {
    fn user_module(&self, name: &str) -> Found {
        self.logged_search(name.to_owned())
    }

    fn included_file(&self, includer: &str, name: &str) -> Option<Source> {
        self.logged_search(format!("{includer}{INCLUDE_MARK}{name}")).ok()?
    }

    fn library_module(&self, name: &str) -> Option<Source> {
        if self.library.is_some() {
            return self.logged_search(format!("{LIBRARY_MARK}{name}")).ok().flatten();
        }
        embedded::library(name).map(|bytes| Source { path: name.replace('.', "/") + ".hs", bytes: bytes.into() })
    }

    fn library_names(&self) -> Vec<String> {
        match &self.library {
            Some(directory) => module_names(directory),
            None => embedded::LIBRARIES.iter().map(|(name, _)| (*name).to_owned()).collect(),
        }
    }
}

fn module_names(directory: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for path in children(directory) {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        if path.is_dir() {
            names.extend(module_names(&path).iter().map(|name| format!("{stem}.{name}")));
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            names.push(stem.into_owned());
        }
    }
    names.sort();
    names
}

fn read(path: &Path) -> io::Result<Source> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(LARGEST_FILE_MIB << 20).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == LARGEST_FILE_MIB << 20 {
        return Err(io::Error::other(format!("a source file must be smaller than {LARGEST_FILE_MIB} MiB")));
    }
    Ok(Source { path: path.to_string_lossy().into_owned(), bytes: bytes.into() })
}
