//! Type errors, in the user's own names.

mod mismatch;
mod print;
mod unsolved;

pub use mismatch::Subject;
pub use print::{Printer, constructor_name};

/// "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
