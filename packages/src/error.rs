//! Why a project cannot be built.

use std::fmt;
use std::io;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Error>;

/// Something that the user can mend.
#[derive(Clone, Debug)]
pub struct Error {
    pub message: String,
    pub hints: Vec<String>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), hints: Vec::new() }
    }

    /// A mistake on a line of a file.
    pub(crate) fn at(file: &str, line: usize, message: impl fmt::Display) -> Error {
        Error::new(format!("{file}:{line}: {message}"))
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Error {
        self.hints.push(hint.into());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Says what was being done when the system refused.
pub(crate) trait Context<T> {
    /// Fails with "cannot VERB PATH: reason".
    fn cannot(self, verb: &str, path: &Path) -> Result<T>;
}

impl<T> Context<T> for io::Result<T> {
    fn cannot(self, verb: &str, path: &Path) -> Result<T> {
        self.map_err(|error| Error::new(format!("cannot {verb} {}: {}", path.display(), reason(&error))))
    }
}

/// The system's words for an error, without its number.
pub(crate) fn reason(error: &impl fmt::Display) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
