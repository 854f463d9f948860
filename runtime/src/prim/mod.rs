//! The primitives.

pub use crate::abi::{catch, normalise, on_main_pe, pe_count, raise, raise_io};
