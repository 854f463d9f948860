//! The fast paths that are inlined into emitted code.
//!
//! # Safety
//! In every function here, `pe` is the running PE, `sp` is the top of its running task's frames, and each `V` is a
//! live reference of that PE.
#![allow(clippy::missing_safety_doc)]

use super::header::Header;
use super::{COUNTED_SITES, EVALUATED, PENDING, Pe, Sp, V, force, interrupt, is_suspension, resume};
use std::sync::atomic::Ordering::Relaxed;

/// The poll: whether to save the live references and call `interrupt`.
#[inline(always)]
pub unsafe fn due(pe: *mut Pe) -> bool {
    let due = unsafe { (*pe).hp as isize > (*pe).limit.load(Relaxed) };
    if due {
        rarely();
    }
    due
}

/// A poll with one live reference. Returns where that is afterwards.
#[inline(always)]
pub unsafe fn poll_keeping(pe: *mut Pe, sp: Sp, mut kept: V) -> V {
    unsafe {
        if due(pe) {
            *sp = kept;
            interrupt(pe, sp.add(1));
            kept = *sp;
        }
        kept
    }
}

/// Tells LLVM that the path is seldom taken.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// Accounts for work in the simulator's virtual time: about one tick for each simple operation. A build for the
/// simulator calls it on entry to every function and in every iteration of a loop. Allocation is charged without it.
#[inline(always)]
pub unsafe fn charge(pe: *mut Pe, ticks: isize) {
    unsafe { (*pe).limit.store((*pe).limit.load(Relaxed) - 8 * ticks, Relaxed) }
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
pub unsafe fn new_suspension<const N: usize>(pe: *mut Pe, header: Header, payload: [V; N]) -> V {
    unsafe {
        let object = allocate(pe, N + 1);
        *object = header;
        *(object.add(1) as *mut [V; N]) = payload;
        object as V
    }
}

/// A new constructor or function object.
#[inline(always)]
pub unsafe fn new_value<const N: usize>(pe: *mut Pe, header: Header, payload: [V; N]) -> V {
    unsafe { new_suspension(pe, header, payload) + EVALUATED }
}

/// The weak head normal form of any reference.
#[inline(always)]
pub unsafe fn eval(pe: *mut Pe, sp: Sp, v: V) -> V {
    if is_suspension(v) { unsafe { force(pe, sp, v) } } else { v }
}

/// The `Int` that a suspension or a box stands for.
#[inline(always)]
pub unsafe fn force_int(pe: *mut Pe, sp: Sp, v: V) -> i64 {
    unsafe { crate::prim::unbox_int(eval(pe, sp, v)) }
}

/// As `force_int`, out of line: for a place that seldom runs.
#[inline(never)]
pub unsafe fn force_int_seldom(pe: *mut Pe, sp: Sp, v: V) -> i64 {
    unsafe { force_int(pe, sp, v) }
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

/// The final result of a call that may have returned `PENDING`.
#[inline(always)]
pub unsafe fn settle(pe: *mut Pe, sp: Sp, result: V) -> V {
    if result == PENDING { unsafe { resume(pe, sp) } } else { result }
}

/// Counts a latent process. Call it once for each record.
#[inline(always)]
pub unsafe fn count_latent(pe: *mut Pe, site: usize) {
    unsafe { (*pe).latent_counts[if site < COUNTED_SITES { site } else { COUNTED_SITES - 1 }] += 1 }
}
