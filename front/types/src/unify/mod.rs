//! When two types are equal: unknowns, type families, and the equalities that a GADT match gives.

mod arithmetic;
mod assume;
mod by_kind;
mod equate;
mod kind_of;
mod levity;
mod matching;
mod newtype;
mod reduce;
mod refinement;
mod traverse;
mod unifier;

pub use arithmetic::natural_value;
pub use equate::Clash;
pub use matching::{Fit, Matcher};
pub use refinement::Refinement;
pub use unifier::Unifier;
