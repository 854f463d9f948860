//! Kind and type inference, with classes turned into dictionaries.
#![forbid(unsafe_code)]

pub mod evidence;
pub mod output;
