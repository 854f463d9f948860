//! Finds a program's modules for the front end, and remembers what it found.

use crate::cache::{Key, children};
use crate::embedded;
use crate::failure::{Context, Failure, Result, reason};
use crate::program::{self, Program};
use naira_front::{Loader, Package, Route, Source};
use naira_packages::Unit;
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
    /// For a project: the component, then the packages that it depends on.
    units: Vec<Unit>,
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

/// Stands between a package's number and a module's name in the log.
const PACKAGE_MARK: char = ':';

/// Stands between a file's path and the name that it includes. No path holds it.
const INCLUDE_MARK: char = '\0';

impl Sources {
    pub fn open(program: &Program, import_directories: &[PathBuf]) -> Result<Sources> {
        let (source, own_directories) = match program {
            Program::File(main) => (read_main(main)?, vec![main.parent().unwrap_or(Path::new("")).to_owned()]),
            Program::Component { main: Some(main), units } => (read_main(main)?, units[0].source_folders.clone()),
            Program::Component { main: None, units } => (importing_all(&units[0]), units[0].source_folders.clone()),
        };
        let library = env::var_os("NAIRA_LIBRARY").filter(|path| !path.is_empty()).map(PathBuf::from);
        if let Some(library) = library.as_ref().filter(|library| !library.join("Prelude.hs").is_file()) {
            return Err(Failure::problem(format!("NAIRA_LIBRARY is {}, which has no Prelude.hs", library.display())));
        }
        Ok(Sources {
            directories: [&own_directories, import_directories].concat(),
            units: program.units().to_vec(),
            library,
            log: Mutex::new(Log { searches: BTreeMap::new(), files: vec![source.path.clone().into()] }),
            main: source,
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
        Key::of((&self.main.path, &self.main.bytes, &self.directories, &self.units, &self.library))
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
            let holds_it = |unit: &&Unit| {
                unit.source_folders.iter().chain(&unit.include_folders).any(|it| Path::new(includer).starts_with(it))
            };
            // The user may have spelled the main file's path in any way.
            let of_main = self.units.first().filter(|_| includer == self.main.path);
            let owners = of_main.into_iter().chain(self.units.iter().filter(holds_it));
            let folders = owners.flat_map(|unit| unit.include_folders.iter().chain([&unit.folder]));
            let elsewhere = folders.chain(&self.directories).map(|directory| directory.join(name));
            [Path::new(includer).with_file_name(name)].into_iter().chain(elsewhere).collect()
        } else if let Some(name) = search.strip_prefix(LIBRARY_MARK) {
            module(name, self.library.as_slice())
        } else if let Some((number, name)) = search.split_once(PACKAGE_MARK) {
            let unit = number.parse().ok().and_then(|number: usize| self.units.get(number));
            module(name, unit.map_or(&[], |unit| &unit.source_folders))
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

    /// A module that the package has without a file.
    fn generated(&self, package: usize, name: &str) -> Option<Source> {
        let text = self.units.get(package)?.generated.get(name)?;
        Some(Source { path: format!("{name}.hs"), bytes: text.clone().into_bytes().into() })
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
        Ok(self.logged_search(name.to_owned())?.or_else(|| self.generated(0, name)))
    }

    fn packages(&self) -> Vec<Package> {
        let package = |unit: &Unit| Package {
            name: unit.package.clone(),
            extensions: unit.extensions.clone(),
            macros: unit.macros.clone(),
        };
        self.units.iter().skip(1).map(package).collect()
    }

    fn package_module(&self, package: usize, name: &str) -> Found {
        Ok(self.logged_search(format!("{package}{PACKAGE_MARK}{name}"))?.or_else(|| self.generated(package, name)))
    }

    fn route(&self, importer: usize, named: Option<&str>, module: &str) -> Route {
        program::route(&self.units, importer, named, module)
    }

    fn absence(&self, importer: usize, module: &str) -> Option<String> {
        program::absence(&self.units, importer, module)
    }

    fn included_file(&self, includer: &str, name: &str) -> Option<Source> {
        let found = self.logged_search(format!("{includer}{INCLUDE_MARK}{name}")).ok()?;
        let built_in = || Source { path: name.into(), bytes: include_bytes!("MachDeps.h").into() };
        found.or_else(|| (name == "MachDeps.h").then(built_in))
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

fn read_main(main: &Path) -> Result<Source> {
    read(main).cannot("read", main).map_err(|failure| {
        let completed = ["hs", "lhs"].map(|extension| main.with_extension(extension));
        match completed.into_iter().chain([main.join("Main.hs")]).find(|path| path != main && path.is_file()) {
            Some(path) => failure.hint(format!("did you mean {}?", path.display())),
            None => failure,
        }
    })
}

/// A module that stands for a whole library, so that checking it checks every module.
fn importing_all(library: &Unit) -> Source {
    let imports: String = library.modules.iter().map(|module| format!("import {module} ()\n")).collect();
    let text = format!("module Naira'Library () where\n{imports}");
    Source { path: format!("the modules of {}", library.name), bytes: text.into_bytes().into() }
}

fn read(path: &Path) -> io::Result<Source> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(LARGEST_FILE_MIB << 20).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == LARGEST_FILE_MIB << 20 {
        return Err(io::Error::other(format!("a source file must be smaller than {LARGEST_FILE_MIB} MiB")));
    }
    Ok(Source { path: path.to_string_lossy().into_owned(), bytes: bytes.into() })
}
