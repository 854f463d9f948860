//! Calls of function objects with the pending arguments, which are in the registers, and partial applications.
//!
//! A partial application is an ordinary function object whose code is `enter_partial`, so callers need not know it.
//! Its payload is the arguments so far, then the function.

use crate::values::header::{self, kind};
use crate::values::object::header_of;
use crate::values::program::Entry;
use crate::values::registers::{Pe, allocate};
use crate::values::word::{EVALUATED, PENDING, Sp, V, field};

#[inline(always)]
pub unsafe fn pending_arguments(pe: *mut Pe) -> *mut V {
    unsafe { (&raw mut (*pe).arguments).cast() }
}

/// Calls a function object with the pending arguments.
#[inline(always)]
pub unsafe fn call(pe: *mut Pe, sp: Sp, function: V) -> V {
    unsafe {
        let entry = std::mem::transmute::<usize, Entry>(header_of(function).low());
        let [first, second, third] = *pending_arguments(pe).cast::<[V; 3]>();
        entry(pe, sp, function, first, second, third)
    }
}

/// Moves a few words. The regions may overlap if `to` is the lower.
#[inline(always)]
unsafe fn move_words(from: *const V, to: *mut V, count: usize) {
    // Volatile, or the loop becomes a call of `memmove`.
    for index in 0..count {
        unsafe { *to.add(index) = from.add(index).read_volatile() };
    }
}

/// Runs `body` with the pending arguments from `first` on kept in the frame. They are then the pending arguments, and
/// its result is the function.
#[inline(always)]
pub unsafe fn keeping_arguments(pe: *mut Pe, sp: Sp, first: usize, body: impl FnOnce(Sp) -> V) -> V {
    unsafe {
        let count = (*pe).argument_count - first;
        move_words(pending_arguments(pe).add(first), sp, count);
        (*pe).function = body(sp.add(count));
        (*pe).argument_count = count;
        move_words(sp, pending_arguments(pe), count);
        PENDING
    }
}

/// The partial application of a function of that arity to the pending arguments, which are fewer.
#[inline(always)]
pub unsafe fn new_partial(pe: *mut Pe, function: V, arity: usize) -> V {
    unsafe {
        let count = (*pe).argument_count;
        let partial = allocate(pe, count + 2);
        *partial = header::function(arity - count, count, 1, 0) + (enter_partial as Entry) as usize;
        move_words(pending_arguments(pe), partial.add(1), count);
        *partial.add(1 + count) = function;
        partial as V + EVALUATED
    }
}

/// As `new_partial`, for arguments that are in registers.
#[inline(always)]
pub unsafe fn partial_of<const HELD: usize>(pe: *mut Pe, function: V, arity: usize, arguments: [V; HELD]) -> V {
    unsafe {
        let entry: Entry = if arity <= 3 { enter_small_partial::<HELD> } else { enter_partial };
        let partial = allocate(pe, HELD + 2);
        *partial = header::function(arity - HELD, HELD, 1, 0) + entry as usize;
        *partial.add(1).cast() = arguments;
        *partial.add(1 + HELD) = function;
        partial as V + EVALUATED
    }
}

/// For a function of at most three parameters, whose arguments never leave the registers.
unsafe extern "C" fn enter_small_partial<const HELD: usize>(
    pe: *mut Pe,
    sp: Sp,
    partial: V,
    first: V,
    second: V,
    _: V,
) -> V {
    unsafe {
        let function = field(partial, HELD);
        let entry = std::mem::transmute::<usize, Entry>(header_of(function).low());
        if HELD == 1 {
            entry(pe, sp, function, field(partial, 0), first, second)
        } else {
            entry(pe, sp, function, field(partial, 0), field(partial, 1), first)
        }
    }
}

/// A function has at most `MAX_ARITY` parameters, so all its arguments fit in `Pe::arguments`.
unsafe extern "C" fn enter_partial(pe: *mut Pe, sp: Sp, partial: V, first: V, second: V, third: V) -> V {
    unsafe {
        let header = header_of(partial);
        let (held, given) = (header.lazy_references(), usize::from(header.kind() - kind::FUNCTION));
        let arguments = pending_arguments(pe);
        for index in (3..given).rev() {
            *arguments.add(held + index) = arguments.add(index).read_volatile();
        }
        *arguments.add(held).cast::<[V; 3]>() = [first, second, third];
        move_words((partial - EVALUATED + 8) as *const V, arguments, held);
        call(pe, sp, field(partial, held))
    }
}
