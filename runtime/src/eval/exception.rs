//! Raising and catching. Every suspension that an exception interrupts is overwritten to raise it again, so it also
//! reaches whatever waits for one, on any PE.

use super::apply::{apply, apply1};
use super::force::update;
use super::jump::{Target, escape, guard};
use crate::abi::*;
use crate::heap::object::{FAILED, for_each_frame_slot};
use crate::job;

/// The innermost `try_evaluating` of a task. It lives on the native stack.
pub struct Handler {
    target: Target,
    /// The top of the frames when it began.
    sp: Sp,
}

/// Runs `body`, which gives a reference, and catches what it raises.
#[inline(always)]
pub(crate) unsafe fn try_evaluating<F: FnMut() -> V>(pe: *mut Pe, sp: Sp, mut body: F) -> Result<V, V> {
    unsafe extern "C" fn run<F: FnMut() -> V>(body: *mut F) -> V {
        unsafe { (*body)() }
    }
    unsafe {
        let mut handler = Handler { target: 0, sp };
        let handler = &raw mut handler;
        let outer = std::ptr::replace(&raw mut (*pe).handler, handler);
        let result = guard(&raw mut body, run::<F>, &raw mut (*handler).target);
        (*pe).handler = outer;
        if result == PENDING { Err((*pe).function) } else { Ok(result) }
    }
}

/// Runs an `IO` action, and if it raises an exception, the action that `handler` makes of that.
pub unsafe fn catch(pe: *mut Pe, sp: Sp, action: V, handler: V) -> V {
    unsafe {
        *sp = handler;
        let top = sp.add(1);
        try_evaluating(pe, top, || apply1(pe, top, action, WORLD))
            .unwrap_or_else(|exception| apply(pe, sp, *sp, &[exception, WORLD]))
    }
}

#[cold]
pub unsafe fn raise(pe: *mut Pe, sp: Sp, exception: V) -> ! {
    unsafe {
        let handler = &*(*pe).handler;
        for_each_frame_slot(handler.sp..sp, |slot| {
            if *slot & TAG_MASK == UPDATE_SLOT {
                update(pe, *slot - UPDATE_SLOT, FAILED, exception);
            }
        });
        (*pe).function = exception;
        escape(handler.target, PENDING)
    }
}

/// Raises what `Program::runtime_exception` makes of the argument. That is computed only when the exception is
/// inspected, by which time the stack has been unwound.
#[cold]
pub unsafe fn raise_fault(pe: *mut Pe, sp: Sp, fault: V) -> ! {
    unsafe extern "C" fn describe(pe: *mut Pe, _: Sp, suspension: V) -> V {
        unsafe { defer(pe, job::get().program.runtime_exception, [captured(suspension, 0)]) }
    }
    unsafe { raise(pe, sp, new_suspension(pe, crate::heap::object::suspension_of(describe), [fault])) }
}

pub(crate) unsafe fn raise_runtime(pe: *mut Pe, sp: Sp, exception: RuntimeException) -> ! {
    unsafe { raise_fault(pe, sp, immediate(exception as i64)) }
}
