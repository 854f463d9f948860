//! The contract between the runtime, emitted code and the primitives. This module only gathers it: nothing else of
//! the runtime is visible from outside, or used by a primitive.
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

pub use crate::base::ending::{at_exit, fatal, note_lost_output};
pub use crate::job::{program_arguments, program_name, short_name, start};
pub use crate::memory::fault::blame_the_program_for_faults;
pub use crate::pe::eval::calls::*;
pub use crate::pe::eval::exception::{raise, raise as raise_io, raise_fault};
pub use crate::pe::eval::force::{
    apply, apply1, eval, force, force_int, force_int_seldom, force_seldom, resume, settle,
};
pub use crate::pe::eval::normalise::normalise;
pub use crate::pe::eval::objects::*;
pub use crate::pe::eval::process::spawn;
pub use crate::pe::eval::request::{interrupt, poll_keeping};
pub use crate::pe::eval::services::*;
pub use crate::values::header;
pub use crate::values::program::*;
pub use crate::values::registers::*;
pub use crate::values::word::*;
