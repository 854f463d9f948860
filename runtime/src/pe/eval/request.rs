//! Asking something of the scheduler, and polling.

use super::exception::raise_runtime;
use super::switch::suspend;
use crate::pe::context::Request;
use crate::pe::mutator::Mutator;
use crate::values::registers::{Pe, due};
use crate::values::word::{Sp, V};

/// Returns to the scheduler, and raises the exception that it answers with, if any.
#[inline(never)]
pub(crate) unsafe fn request(pe: *mut Pe, sp: Sp, request: Request) {
    unsafe {
        if let Some(exception) = suspend(pe, sp, request) {
            let local = Mutator::of(pe);
            // The scheduler tidies up at the first poll after the unwinding.
            local.trip();
            // It may have given the frames above the handler to an orphan.
            raise_runtime(pe, local.running().context.frames().end, exception);
        }
    }
}

/// The slow path of a poll.
#[cold]
#[inline(never)]
pub unsafe fn interrupt(pe: *mut Pe, sp: Sp) {
    unsafe { request(pe, sp, Request::Poll) }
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
