//! A PE's private heap.
//!
//! | module | job |
//! | --- | --- |
//! | `old` | the chunks and large objects of the old generation |
//! | `policy` | how large the nursery is, and when the old generation is collected |
//! | `budget` | the limit on live data, which the PEs of a process share |
//! | `space` | `Heap` itself: allocation and the write barrier |
//! | `collect` | the copying collector |
//! | `walk` | visiting objects without moving them, and the heap verifier |
//!
//! # Note: generations
//! Objects are born in the nursery. A minor collection copies those that live to a survivor space, and the next one
//! copies those that still live to the old generation. Without that second chance, the unevaluated tail of every lazy
//! stream would be promoted, and would then drag each later cell after it.
//!
//! What an old object refers to is promoted at once, since it lives as long as its referrer seems to. A major
//! collection copies the old generation too, and keeps nursery objects young if only stacks reach them. That ends any
//! chain of promotions that a dead old object started.
//!
//! # Note: the remembered set
//! Every slot of an old object that holds a young reference is listed in `Heap::remembered`, or belongs to an array
//! in `Heap::fresh_arrays`. The list is of slots, not objects, so a write to a big array costs the same as any other.

pub mod budget;
pub mod collect;
mod old;
mod policy;
mod space;
#[cfg(test)]
pub mod tests;
pub mod walk;

pub use space::{Heap, LARGE_WORDS, is_young_reference};
