//! Pieces of heap that cross between PEs, and the remote references at their edges.
//!
//! | module | job |
//! | --- | --- |
//! | `exports` | the objects of this PE that others refer to |
//! | `imports` | the objects of other PEs that this one refers to |
//! | `tables` | the two together |
//! | `pack`, `unpack` | copying a piece of graph into a message, and out of one |
//! | `marking` | one PE's walk in a global trace |
//!
//! # Note: replicas
//! Data is copied, and must not be copied twice to one PE. So for one object in every hundred or so words sent, the
//! receiver exports its copy, the *replica*, and the sender keeps an import that names it. A later packet that reaches
//! the original carries only the replica's key. The import is weak, so the replica lives as long as the original.

pub mod exports;
pub mod imports;
pub mod marking;
pub mod pack;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod unpack;
