//! Lifted Core to the π-calculus IR, and from that to Rust.
//!
//! Both steps are functions from data to data. They run on the current rayon pool, give the same result for any number
//! of threads, and recurse as deep as the program nests.
#![forbid(unsafe_code)]

mod analysis;
mod foreign;
pub mod pi;
mod rust;
mod rustc;

pub use foreign::Imports;
pub use pi::translate;
pub use rust::{Options, emit};
pub use rustc::{RUSTC_ENVIRONMENT, rustc_flags};
