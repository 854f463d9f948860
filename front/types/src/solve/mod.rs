//! Constraints: what is wanted, what is given, and the proofs that become dictionaries.
//!
//! Wanted constraints are only solved where a binding is generalised, and at the end of a top-level definition.

mod builtin;
mod coercible;
mod default;
mod given;
mod improve;
mod kinds;
mod proof;
mod scope;
mod search;
mod solver;
mod step;
mod typeable;

pub use solver::Solver;
