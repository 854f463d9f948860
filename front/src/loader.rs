//! How the front end asks its caller for source files.

use std::borrow::Cow;

/// A file as it was saved, in any encoding.
#[derive(Clone, Debug)]
pub struct Source {
    /// The path that messages show. The ending `.lhs` marks a literate file.
    pub path: String,
    pub bytes: Cow<'static, [u8]>,
}

/// Where an import leads. Packages are numbered, and 0 is the one that has the main module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    /// To the importer's own package if that has the module, and otherwise to the libraries.
    Usual,
    /// To the module of this name in another package.
    Package(usize, String),
    /// To the library of this name, which a package re-exports.
    Library(String),
    /// Nowhere, because both these packages expose a module of that name.
    Ambiguous(String, String),
}

/// A package that the program depends on, with what [`Options`](crate::Options) gives for the program's own modules.
#[derive(Clone, Debug)]
pub struct Package {
    pub name: String,
    pub extensions: Vec<String>,
    pub macros: Vec<String>,
}

/// Finds modules by name, such as `Data.Map`. It is called from several threads.
pub trait Loader: Sync {
    /// A module of the user's program. The error says why a file that exists cannot be read.
    fn user_module(&self, name: &str) -> Result<Option<Source>, String>;

    /// One of the compiler's own libraries.
    fn library_module(&self, name: &str) -> Option<Source>;

    /// The names of all the libraries, for hints.
    fn library_names(&self) -> Vec<String>;

    /// The file that `#include "name"` means in the source at `_includer`. By default nothing can be included.
    fn included_file(&self, _includer: &str, _name: &str) -> Option<Source> {
        None
    }

    /// The packages from number 1 on. By default there are none, and the methods below have nothing to do.
    fn packages(&self) -> Vec<Package> {
        Vec::new()
    }

    /// As `user_module`, for one of those packages.
    fn package_module(&self, _package: usize, _name: &str) -> Result<Option<Source>, String> {
        Ok(None)
    }

    /// Where an import in the package `_importer` leads. `_named` is the package that the import names, if any.
    fn route(&self, _importer: usize, _named: Option<&str>, _module: &str) -> Route {
        Route::Usual
    }

    /// A hint for an import that found no module.
    fn absence(&self, _importer: usize, _module: &str) -> Option<String> {
        None
    }
}
