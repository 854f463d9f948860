//! Type errors, in the user's own names.

mod mismatch;
mod print;
mod unsolved;

pub use mismatch::Subject;
pub use print::{Printer, constructor_name};
