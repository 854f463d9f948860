//! Raising and catching.
//!
//! An expression that raises an exception would do so again. So every suspension that is under evaluation between the
//! raise and the handler is overwritten to raise it, and it also reaches whatever waits for one, on any PE. An
//! exception from outside the expression finds none there: see the note "orphans".

use super::jump::{escape, guard};
use super::switch::leave;
use super::update::overwrite;
use crate::pe::context::{Handler, Request};
use crate::pe::mutator::Mutator;
use crate::values::frames;
use crate::values::object::Header;
use crate::values::program::RuntimeException;
use crate::values::registers::{Pe, defer, new_suspension};
use crate::values::word::{PENDING, Sp, V, captured, immediate};

/// Runs `body`, which gives a reference, and catches what it raises.
#[inline(always)]
pub(crate) unsafe fn try_evaluating<F: FnMut() -> V>(pe: *mut Pe, sp: Sp, mut body: F) -> Result<V, V> {
    unsafe extern "C" fn run<F: FnMut() -> V>(body: *mut F) -> V {
        unsafe { (*body)() }
    }
    unsafe {
        let outer = (*pe).handler;
        let mut handler = Handler { target: 0, sp, outer: outer.cast() };
        let handler = &raw mut handler;
        (*pe).handler = handler.cast();
        let result = guard(&raw mut body, run::<F>, &raw mut (*handler).target);
        (*pe).handler = outer;
        if result == PENDING { Err((*pe).function) } else { Ok(result) }
    }
}

/// A task without a handler just ends, since the exception is now the value of the suspension that it was started for.
#[cold]
pub unsafe fn raise(pe: *mut Pe, sp: Sp, exception: V) -> ! {
    unsafe {
        let handler = (*pe).handler.cast::<Handler>().as_ref();
        let bottom = match handler {
            Some(handler) => handler.sp,
            None => Mutator::of(pe).running().context.frames().start,
        };
        frames::for_each_update(bottom..sp, |_, suspension| _ = overwrite(pe, suspension, Header::FAILED, exception));
        let Some(handler) = handler else { leave(pe, Request::Finish) };
        (*pe).function = exception;
        escape(handler.target, PENDING)
    }
}

/// Raises what `Program::runtime_exception` makes of the argument. That is computed only when the exception is
/// inspected, by which time the stack has been unwound.
#[cold]
pub unsafe fn raise_fault(pe: *mut Pe, sp: Sp, fault: V) -> ! {
    unsafe extern "C" fn describe(pe: *mut Pe, _: Sp, suspension: V) -> V {
        unsafe { defer(pe, Mutator::of(pe).setup.program.runtime_exception, [captured(suspension, 0)]) }
    }
    unsafe { raise(pe, sp, new_suspension(pe, Header::suspension_of(describe).0, [fault])) }
}

pub(crate) unsafe fn raise_runtime(pe: *mut Pe, sp: Sp, exception: RuntimeException) -> ! {
    unsafe { raise_fault(pe, sp, immediate(exception as i64)) }
}

/// The code of a suspension that is known to depend on itself.
pub(crate) unsafe extern "C" fn self_dependent(pe: *mut Pe, sp: Sp, _: V) -> V {
    unsafe { raise_runtime(pe, sp, RuntimeException::Loop) }
}
