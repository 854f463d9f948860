//! Why a command did not do its job.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;

pub type Result<T> = std::result::Result<T, Failure>;

/// The status for a fault in Naira itself: `EX_SOFTWARE`, so that scripts can tell it from a mistake in the program.
pub const INTERNAL_STATUS: u8 = 70;

#[derive(Debug)]
pub enum Failure {
    /// Something that the user can mend: a missing file or tool, or a bad option.
    Problem { message: String, hints: Vec<String> },
    /// A fault in Naira itself.
    Internal { message: String, hints: Vec<String> },
    /// The reason has been printed already. Only the exit status is left to give.
    Reported(u8),
}

impl Failure {
    pub fn problem(message: impl Into<String>) -> Self {
        Failure::Problem { message: message.into(), hints: Vec::new() }
    }

    pub fn internal(message: impl Into<String>) -> Self {
        let hints = vec!["this is a fault in Naira, not in your program; `-O0` may avoid it".to_owned()];
        Failure::Internal { message: message.into(), hints }
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        if let Failure::Problem { hints, .. } | Failure::Internal { hints, .. } = &mut self {
            hints.push(hint.into());
        }
        self
    }

    pub fn status(&self) -> u8 {
        match self {
            Failure::Problem { .. } => 1,
            Failure::Internal { .. } => INTERNAL_STATUS,
            Failure::Reported(status) => *status,
        }
    }
}

/// Says what was being done when the system refused.
pub trait Context<T> {
    /// Fails with "cannot VERB PATH: reason".
    fn cannot(self, verb: &str, path: impl AsRef<Path>) -> Result<T>;
}

impl<T> Context<T> for io::Result<T> {
    fn cannot(self, verb: &str, path: impl AsRef<Path>) -> Result<T> {
        self.map_err(|error| {
            let failure = Failure::problem(format!("cannot {verb} {}: {}", path.as_ref().display(), reason(&error)));
            match error.kind() {
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
                    failure.hint("the disk is full: free some space, or empty the cache with `naira clean`")
                }
                ErrorKind::WouldBlock => failure.hint("raise the limit on processes, which `ulimit -u` shows"),
                _ => failure,
            }
        })
    }
}

/// The system's words for an error, without its number.
pub fn reason(error: &impl Display) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
