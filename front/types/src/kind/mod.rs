//! Kind inference, on types as they are written. A kind is a type, so kinds are unified as types are.
//!
//! What a group of declarations leaves open is generalised, so a phantom parameter may have any kind. A kind variable
//! that is written stands for an unknown, and so may turn out to be one certain kind.

mod declaration;
mod module;
mod written;

pub use module::infer;
pub use written::KindChecker;
