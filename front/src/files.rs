//! Loads and parses source files.
//!
//! A module's imports are certain only once it is parsed, which would make a chain of imports sequential. So they
//! are first guessed from its text, and every file that may be needed is parsed in one parallel step. A wrong guess
//! costs only time: a file that nothing imports is never looked at again, and one that was missed is fetched later.

use crate::loader::{Loader, Route, Source};
use crate::sources::SourceMap;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::FileId;
use naira_syntax::{Environment, Extensions, Included, ast};
use rayon::prelude::*;
use std::cell::RefCell;
use std::collections::HashMap;

/// Where a module is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    User,
    /// A package that the program depends on, by its number, from 1.
    Package(usize),
    Library,
}

impl Place {
    pub fn of_package(number: usize) -> Place {
        if number == 0 { Place::User } else { Place::Package(number) }
    }

    /// The libraries are no package.
    pub fn package(self) -> Option<usize> {
        match self {
            Place::User => Some(0),
            Place::Package(number) => Some(number),
            Place::Library => None,
        }
    }
}

/// What parsing depends on. The first two are only for the user's files.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    pub extensions: Extensions,
    pub macros: &'a [String],
    pub library_macros: &'a [String],
    /// The first two again, for each package, from number 1 on.
    pub packages: &'a [(Extensions, Vec<String>)],
}

pub type Parsed = Result<ast::Module, Vec<Diagnostic>>;

/// The files that have been looked for. They get their ids in an order that does not depend on timing.
pub struct Files<'a> {
    pub loader: &'a dyn Loader,
    settings: Settings<'a>,
    sources: &'a mut SourceMap,
    /// The error says why a file cannot be read.
    searches: HashMap<(Place, Symbol), Result<Option<FileId>, String>>,
    unparsed: Vec<(Place, FileId)>,
    parsed: HashMap<FileId, Parsed>,
}

impl<'a> Files<'a> {
    pub fn new(loader: &'a dyn Loader, settings: Settings<'a>, sources: &'a mut SourceMap) -> Self {
        Files { loader, settings, sources, searches: HashMap::new(), unparsed: Vec::new(), parsed: HashMap::new() }
    }

    /// Adds the file that the user named.
    pub fn add_root(&mut self, source: &Source) -> FileId {
        let file = self.add(Place::User, source);
        for implicit in naira_resolve::USUAL_IMPORTS {
            _ = self.find(Place::Library, implicit.into());
        }
        file
    }

    pub fn find(&mut self, place: Place, module: Symbol) -> Result<Option<FileId>, String> {
        if !self.searches.contains_key(&(place, module)) {
            let source = match place {
                Place::User => self.loader.user_module(&module),
                Place::Package(number) => self.loader.package_module(number, &module),
                Place::Library => Ok(self.loader.library_module(&module)),
            };
            let file = source.map(|source| source.map(|source| self.add(place, &source)));
            self.searches.insert((place, module), file);
        }
        self.searches[&(place, module)].clone()
    }

    /// Where an import leads from a module in that place. `named` is the package that it names, if any.
    pub fn route(&self, place: Place, named: Option<&str>, module: Symbol) -> Route {
        place.package().map_or(Route::Usual, |importer| self.loader.route(importer, named, &module))
    }

    /// The syntax of a file that has been found. There is none the second time.
    pub fn take(&mut self, file: FileId) -> Option<Parsed> {
        if !self.unparsed.is_empty() {
            self.find_likely_imports();
            let batch = std::mem::take(&mut self.unparsed);
            let parsed: Vec<_> =
                batch.par_iter().with_max_len(1).map(|&(place, file)| self.first_parse(place, file)).collect();
            for (&(place, file), (parsed, includes)) in batch.iter().zip(parsed) {
                let parsed = if includes.is_empty() { parsed } else { self.parse_with(includes, place, file) };
                self.parsed.insert(file, parsed);
            }
        }
        self.parsed.remove(&file)
    }

    fn add(&mut self, place: Place, source: &Source) -> FileId {
        let file = self.sources.add(&source.path, naira_syntax::decode(&source.bytes));
        self.unparsed.push((place, file));
        file
    }

    fn find_likely_imports(&mut self) {
        let mut next = 0;
        while let Some(&(place, file)) = self.unparsed.get(next) {
            let modules: Vec<Symbol> =
                self.sources.text(file).lines().filter_map(likely_import).map(Symbol::from).collect();
            for module in modules {
                if let Route::Package(number, name) = self.route(place, None, module) {
                    _ = self.find(Place::of_package(number), name.into());
                } else if self.find(place, module) == Ok(None) {
                    _ = self.find(Place::Library, module);
                }
            }
            next += 1;
        }
    }

    /// Also gives the files that it includes, by the names that it uses. They have no ids yet, since that would depend
    /// on timing, so if there are any the file must be parsed again.
    fn first_parse(&self, place: Place, file: FileId) -> (Parsed, Vec<(String, Included)>) {
        let includes = RefCell::new(Vec::<(String, Included)>::new());
        let parsed = self.parse(place, file, &|name| {
            let mut includes = includes.borrow_mut();
            if includes.iter().all(|(known, _)| known != name) {
                let Source { path, bytes } = self.loader.included_file(self.sources.path(file), name)?;
                includes.push((name.to_owned(), Included { file, path, text: naira_syntax::decode(&bytes) }));
            }
            included(&includes, name)
        });
        (parsed, includes.into_inner())
    }

    fn parse_with(&mut self, mut includes: Vec<(String, Included)>, place: Place, file: FileId) -> Parsed {
        for (_, included) in &mut includes {
            included.file = self.sources.add(&included.path, included.text.clone());
        }
        self.parse(place, file, &|name| included(&includes, name))
    }

    fn parse(&self, place: Place, file: FileId, include: naira_syntax::Include) -> Parsed {
        let (extensions, macros) = match place {
            Place::User => (self.settings.extensions, self.settings.macros),
            Place::Package(number) => {
                let (extensions, macros) = &self.settings.packages[number - 1];
                (*extensions, &macros[..])
            }
            Place::Library => (Extensions::default(), self.settings.library_macros),
        };
        let path = self.sources.path(file);
        let options = naira_syntax::Options { literate: path.ends_with(".lhs"), extensions };
        naira_syntax::parse(self.sources.text(file), file, options, Environment { path, macros, include })
    }
}

fn included(includes: &[(String, Included)], name: &str) -> Option<Included> {
    includes.iter().find(|(known, _)| known == name).map(|(_, included)| included.clone())
}

/// The module that a line of source seems to import.
fn likely_import(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches(['>', ' ', '\t']).strip_prefix("import ")?;
    let mut words = rest.split(|next: char| !next.is_alphanumeric() && !matches!(next, '.' | '_' | '\''));
    words.find(|word| word.split('.').all(|part| part.starts_with(char::is_uppercase)))
}

#[cfg(test)]
mod tests {
    use super::likely_import;

    #[test]
    fn only_a_well_formed_name_is_guessed() {
        assert_eq!(likely_import("import qualified Data.Map as Map"), Some("Data.Map"));
        assert_eq!(likely_import("> import Shapes(Shape (..))"), Some("Shapes"));
        assert_eq!(likely_import("import ../notes A..B"), None);
        assert_eq!(likely_import("important = Data.Map.empty"), None);
    }
}
