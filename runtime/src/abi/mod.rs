//! The contract between the runtime, emitted code and the primitives.
//!
//! # Note: frames
//! Code that may collect takes `pe` and `sp`. `sp` is the first free word of its task's frame stack, which grows
//! upwards. Before a call that takes `sp`, the caller stores the references that outlive the call at `sp`, passes the
//! address after them, and reloads them afterwards, because the collector moves objects. Every word below `sp` is a
//! [`V`], an update slot or part of a latent record. Neither stack is ever checked: both grow on a page fault.
//!
//! # Note: allocation never collects
//! [`allocate`] bumps a pointer and checks nothing, because the nursery too grows on a page fault. Collection happens
//! only inside calls that take `sp`. So there are no heap checks, only polls: `if due(pe) { interrupt(pe, sp) }`.
//! Emitted code must poll
//! - in every loop and every recursion of known calls ([`force`] and the note "fuel" cover the other cycles);
//! - between the return from a call that may recurse and a primitive that allocates without bound, such as `Integer`
//!   multiplication, or else unwinding a deep recursion would fill memory with garbage.
//!
//! An object must be filled before the next call that takes `sp`.
//!
//! # Note: tail calls
//! A function makes a tail call in constant space by returning [`defer`]'s result, [`PENDING`]. Whoever calls such a
//! function, other than in tail position, passes the result through [`settle`]. [`force`] and the `apply` functions
//! do so themselves, and never return `PENDING`.

mod calls;
mod emitted;
pub mod header;
mod objects;
mod program;
mod registers;
mod value;

pub use crate::eval::apply::{apply, apply1, resume};
pub use crate::eval::exception::{catch, raise, raise as raise_io, raise_fault};
pub use crate::eval::force::{force, force_seldom};
pub use crate::eval::normalise::normalise;
pub use crate::job::{at_exit, exit, program_arguments, program_name, start};
pub use crate::machine::calls::{collect_garbage, interrupt, on_main_pe, pe_count, spawn, wait_readable};
pub use calls::*;
pub use emitted::*;
pub use objects::*;
pub use program::*;
pub use registers::*;
pub use value::*;
