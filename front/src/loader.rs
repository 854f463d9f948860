//! How the front end asks its caller for source files.

use std::borrow::Cow;

/// A file as it was saved, in any encoding.
#[derive(Clone, Debug)]
pub struct Source {
    /// The path that messages show. The ending `.lhs` marks a literate file.
    pub path: String,
    pub bytes: Cow<'static, [u8]>,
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
}
