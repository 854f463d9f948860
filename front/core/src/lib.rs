//! The data that the compiler's phases hand to one another: positions, diagnostics, Core and lifted Core.
#![forbid(unsafe_code)]

pub mod constructor;
pub mod diagnostic;
pub mod expr;
pub mod lifted;
pub mod partition;
pub mod primitive;
pub mod span;

pub use num_bigint::BigInt;

/// An interned string. It compares and orders by its text, so no result depends on the order of interning.
pub type Symbol = ustr::Ustr;

/// Drops a phase's large input without holding up the next phase. A lone thread would not get to it until the end.
pub fn discard(data: impl Send + 'static) {
    if rayon::current_num_threads() > 1 { rayon::spawn(|| drop(data)) } else { drop(data) }
}
