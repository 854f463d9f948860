//! The primitives: one function for each row of the compiler's table, under the row's name.
//!
//! Whatever is `#[inline]` here is compiled again in every program, so it is a fast path only, and the rest is
//! behind a call.
//!
//! # Safety
//! In every function here, `pe` is the running PE, `sp` is the top of its running task's frames, and each `V` is a
//! live reference of that PE, with the type and the shape that the row states. Each function is one unsafe
//! operation on those terms, so its body has no `unsafe` blocks of its own.
#![allow(clippy::missing_safety_doc, unsafe_op_in_unsafe_fn)]

mod array;
mod character;
mod clock;
mod data;
mod decimal;
mod environment;
mod float;
mod foreign;
mod int;
mod integer;
mod io;
mod list;
mod masking;
mod memory;
mod string;
#[cfg(test)]
mod test_heap;
mod weak;

pub use crate::abi::{at_home, catch, collect_garbage, new_home, normalise, on_main_pe, pe_count, raise, raise_io};
pub use array::*;
pub use character::*;
pub use clock::*;
pub use data::*;
pub use decimal::*;
pub use environment::*;
pub use float::*;
pub use foreign::*;
pub use int::*;
pub use integer::*;
pub use io::*;
pub use list::append_cells;
pub use masking::*;
pub use memory::*;
pub use string::unpack_text;
pub use weak::*;

/// Defines primitives on unboxed numbers that are one expression each.
macro_rules! plain {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {
        $(#[inline(always)] pub fn $name($($argument: $type),*) -> $result { $body })*
    };
}
use plain;
