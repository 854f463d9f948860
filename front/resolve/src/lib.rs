//! Name resolution: from a parsed module and the interfaces of its imports to the resolved tree.
#![forbid(unsafe_code)]

pub mod known;
pub mod tree;
