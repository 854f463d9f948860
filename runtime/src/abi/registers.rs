//! The part of a PE that emitted code reads and writes.

use super::V;
use super::header::{Header, MAX_ARITY};
use crate::eval::exception::Handler;
use crate::machine::{Machine, task::Yielder};
use std::sync::atomic::AtomicIsize;

/// The most arguments of one unknown call.
pub const MAX_ARGUMENTS: usize = MAX_ARITY + 1;
/// Sites from this index on share the last counter of latent processes.
pub const COUNTED_SITES: usize = 256;

/// A PE's registers. Other threads write `limit`, so this is only ever reached through a raw pointer.
#[repr(C)]
pub struct Pe {
    /// The first free word of the nursery.
    pub hp: *mut V,
    /// A poll calls the runtime once `hp` is above this.
    pub limit: AtomicIsize,
    /// This PE's copy of each top-level constant: 0, a suspension or a value.
    pub constants: *mut V,
    /// The header of a suspension that the running task is evaluating.
    pub(crate) busy: Header,
    /// Counts unknown calls down. See the note "fuel".
    pub fuel: usize,
    /// The function of the deferred call, or with no arguments the suspension to evaluate.
    pub function: V,
    pub argument_count: usize,
    /// The arguments of the deferred call. An `Entry` finds its fourth and later arguments here, from index 3.
    pub arguments: [V; 2 * MAX_ARGUMENTS],
    /// How many latent processes each site has created.
    pub latent_counts: [u64; COUNTED_SITES],
    /// Whether the job runs on the simulator, so that work must be charged.
    pub charging: bool,
    pub(crate) machine: *mut Machine,
    /// The running task's way back to the scheduler, and its innermost exception handler.
    pub(crate) yielder: *const Yielder,
    pub(crate) handler: *const Handler,
    /// The tag of the running task's `MaskingState`, which is 0 when nothing is masked.
    pub masking: i64,
}
