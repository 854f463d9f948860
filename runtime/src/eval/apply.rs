//! Unknown calls, and the trampoline. See the note "tail calls".
//!
//! A partial application is an ordinary function object whose code is `enter_partial`, so callers need not know it.
//! Its payload is the arguments so far, then the function.

use super::force::{code, force};
use crate::abi::header::{self, kind};
use crate::abi::*;
use crate::heap::object::{follow, header_of, kind_of};

/// Applies any reference to one argument. The result is never `PENDING`.
pub unsafe fn apply1(pe: *mut Pe, sp: Sp, function: V, argument: V) -> V {
    unsafe { apply(pe, sp, function, &[argument]) }
}

/// Applies any reference to at most `MAX_ARGUMENTS` arguments. The result is never `PENDING`.
#[inline]
pub unsafe fn apply(pe: *mut Pe, sp: Sp, function: V, arguments: &[V]) -> V {
    unsafe {
        ((*pe).function, (*pe).argument_count) = (function, arguments.len());
        pending_arguments(pe).copy_from_nonoverlapping(arguments.as_ptr(), arguments.len());
        resume(pe, sp)
    }
}

/// Makes the deferred call, and those that it defers in turn. It polls before each.
#[inline(never)]
pub unsafe fn resume(pe: *mut Pe, sp: Sp) -> V {
    unsafe {
        let result = run_deferred(pe, sp);
        if result == PENDING { force(pe, sp, (*pe).function) } else { result }
    }
}

#[inline(always)]
unsafe fn pending_arguments(pe: *mut Pe) -> *mut V {
    unsafe { (&raw mut (*pe).arguments).cast() }
}

/// As `resume`, but stops with `PENDING` when all that is left is to evaluate `Pe::function` and update it.
#[inline(always)]
pub(super) unsafe fn run_deferred(pe: *mut Pe, sp: Sp) -> V {
    unsafe {
        loop {
            if due(pe) {
                poll(pe, sp);
            }
            let (function, count) = (follow((*pe).function), (*pe).argument_count);
            let result = if count == 0 {
                if !is_suspension(function) {
                    return function;
                }
                if kind_of(function) != kind::ONCE {
                    return defer(pe, function, []);
                }
                code(header_of(function))(pe, sp, function)
            } else if usize::from(kind_of(function)) == usize::from(kind::FUNCTION) + count {
                call(pe, sp, function)
            } else {
                adapt(pe, sp, function, count)
            };
            if result != PENDING {
                return result;
            }
        }
    }
}

/// Calls a function object with the pending arguments.
#[inline(always)]
unsafe fn call(pe: *mut Pe, sp: Sp, function: V) -> V {
    unsafe {
        let entry = std::mem::transmute::<usize, Entry>(header::low(header_of(function)));
        let [first, second, third] = *pending_arguments(pe).cast::<[V; 3]>();
        entry(pe, sp, function, first, second, third)
    }
}

/// Moves a few words. The regions may overlap if `to` is the lower.
#[inline(always)]
unsafe fn move_words(from: *const V, to: *mut V, count: usize) {
    // Volatile, or the loop becomes a call of `memmove`.
    (0..count).for_each(|index| unsafe { *to.add(index) = from.add(index).read_volatile() });
}

/// Runs `body` with the pending arguments from `first` on kept in the frame. They are then the pending arguments, and
/// its result is the function.
#[inline(always)]
unsafe fn keeping_arguments(pe: *mut Pe, sp: Sp, first: usize, body: impl FnOnce(Sp) -> V) -> V {
    unsafe {
        let count = (*pe).argument_count - first;
        move_words(pending_arguments(pe).add(first), sp, count);
        (*pe).function = body(sp.add(count));
        (*pe).argument_count = count;
        move_words(sp, pending_arguments(pe), count);
        PENDING
    }
}

#[cold]
unsafe fn poll(pe: *mut Pe, sp: Sp) {
    unsafe {
        keeping_arguments(pe, sp, 0, |sp| {
            *sp = (*pe).function;
            interrupt(pe, sp.add(1));
            *sp
        });
    }
}

/// The function is not evaluated, or has another arity than the `count` of pending arguments.
#[inline(never)]
unsafe fn adapt(pe: *mut Pe, sp: Sp, function: V, count: usize) -> V {
    unsafe {
        if is_suspension(function) {
            return keeping_arguments(pe, sp, 0, |sp| force_seldom(pe, sp, function));
        }
        let arity = usize::from(kind_of(function) - kind::FUNCTION);
        if arity < count {
            return keeping_arguments(pe, sp, arity, |sp| settle(pe, sp, call(pe, sp, function)));
        }
        let partial = allocate(pe, count + 2);
        *partial = header::function(arity - count, count, 1, 0) + (enter_partial as Entry) as usize;
        move_words(pending_arguments(pe), partial.add(1), count);
        *partial.add(1 + count) = function;
        partial as V + EVALUATED
    }
}

/// A function has at most `MAX_ARITY` parameters, so all its arguments fit in `Pe::arguments`.
unsafe extern "C" fn enter_partial(pe: *mut Pe, sp: Sp, partial: V, first: V, second: V, third: V) -> V {
    unsafe {
        let header = header_of(partial);
        let (held, given) = (header::lazy_references(header), usize::from(header::kind_of(header) - kind::FUNCTION));
        let arguments = pending_arguments(pe);
        for index in (3..given).rev() {
            *arguments.add(held + index) = arguments.add(index).read_volatile();
        }
        *arguments.add(held).cast::<[V; 3]>() = [first, second, third];
        move_words((partial - EVALUATED + 8) as *const V, arguments, held);
        call(pe, sp, field(partial, held))
    }
}
