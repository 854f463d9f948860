//! Type errors, in the user's own names.

mod custom;
mod mismatch;
mod reporter;
mod unsolved;

pub use reporter::Reporter;
