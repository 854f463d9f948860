//! What every compiled program links.
#![allow(dead_code)]

pub mod abi;
mod eval;
mod heap;
mod job;
mod machine;
pub mod prim;
