//! The part of a PE that emitted code reads and writes, and the fast paths that need nothing else.
//!
//! # Safety
//! In every unsafe function here, `pe` is the running PE and each `V` is a live reference of that PE.
#![allow(clippy::missing_safety_doc)]

use super::header::MAX_ARITY;
use super::word::{EVALUATED, PENDING, V};
use crate::base::signals::Tripwire;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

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
    pub(crate) busy: V,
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
    /// The running task's masking state: 0 if it can be interrupted, 1 if only while it waits, and 2 if never.
    pub masking: i64,
    /// The PE's `Mutator` and the running task's innermost `Handler`, whose types belong to a later layer.
    pub(crate) mutator: *mut (),
    pub(crate) handler: *const (),
}

/// The sole right to run a PE on a set of registers. They are never freed.
pub(crate) struct Registers(*mut Pe);

// SAFETY: whoever has this is the only user of all but `limit`, which is atomic.
unsafe impl Send for Registers {}

impl Registers {
    pub fn new() -> Registers {
        // SAFETY: every field is a number or a raw pointer.
        Registers(Box::into_raw(Box::new(unsafe { std::mem::zeroed() })))
    }

    /// What emitted code calls `pe`.
    #[inline(always)]
    pub fn pointer(&self) -> *mut Pe {
        self.0
    }

    pub fn tripwire(&self) -> Tripwire {
        // SAFETY: the registers are never freed.
        Tripwire(unsafe { &(*self.0).limit })
    }

    pub fn hp(&self) -> *mut V {
        // SAFETY: as above.
        unsafe { (*self.0).hp }
    }

    pub fn latent_counts(&self) -> [u64; COUNTED_SITES] {
        // SAFETY: as above.
        unsafe { (*self.0).latent_counts }
    }
}

/// The poll: whether to save the live references and call `interrupt`.
#[inline(always)]
pub unsafe fn due(pe: *mut Pe) -> bool {
    let due = unsafe { (*pe).hp as isize > (*pe).limit.load(Relaxed) };
    if due {
        rarely();
    }
    due
}

/// Tells LLVM that the path is seldom taken.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// Accounts for work in the simulator's virtual time: about one tick for each simple operation. A build for the
/// simulator calls it on entry to every function and in every iteration of a loop. Allocation is charged without it.
#[inline(always)]
pub unsafe fn charge(pe: *mut Pe, ticks: isize) {
    unsafe { (*pe).limit.store((*pe).limit.load(Relaxed).wrapping_sub(8 * ticks), Relaxed) }
}

/// Room for objects of this many words in all, headers included. See the note "allocation never collects".
#[inline(always)]
pub unsafe fn allocate(pe: *mut Pe, words: usize) -> *mut V {
    unsafe {
        let start = (*pe).hp;
        (*pe).hp = start.wrapping_add(words);
        start
    }
}

/// A new suspension or selector.
#[inline(always)]
pub unsafe fn new_suspension<const N: usize>(pe: *mut Pe, header: V, payload: [V; N]) -> V {
    unsafe {
        let object = allocate(pe, N + 1);
        *object = header;
        *(object.add(1) as *mut [V; N]) = payload;
        object as V
    }
}

/// A new constructor or function object.
#[inline(always)]
pub unsafe fn new_value<const N: usize>(pe: *mut Pe, header: V, payload: [V; N]) -> V {
    unsafe { new_suspension(pe, header, payload) + EVALUATED }
}

/// The value of a top-level constant, unless this is a suspension or 0: then `force` the constant's static.
#[inline(always)]
pub unsafe fn constant(pe: *mut Pe, index: usize) -> V {
    unsafe { *(*pe).constants.add(index) }
}

/// Leaves a call of any reference to the nearest `settle`. With no arguments it leaves an evaluation, and then a
/// chain of suspensions that each end by evaluating the next runs in constant space.
#[inline(always)]
pub unsafe fn defer<const N: usize>(pe: *mut Pe, function: V, arguments: [V; N]) -> V {
    unsafe {
        (*pe).function = function;
        (*pe).argument_count = N;
        *(&raw mut (*pe).arguments as *mut [V; N]) = arguments;
    }
    PENDING
}

/// Counts a latent process. Call it once for each record.
#[inline(always)]
pub unsafe fn count_latent(pe: *mut Pe, site: usize) {
    unsafe { (*pe).latent_counts[if site < COUNTED_SITES { site } else { COUNTED_SITES - 1 }] += 1 }
}
