//! Unknown calls and tail evaluations, as emitted code makes them. Each may return `PENDING`.
//!
//! # Note: fuel
//! An unknown call goes straight to the function's code, and LLVM makes that a jump if it is a tail call. But nothing
//! promises so, and a cycle of unknown calls must poll too. So about one call in five hundred is deferred instead: that
//! unwinds any chain of tail calls, and `resume` polls. The intervals are pseudo-random, so that no loop can always
//! spend them on its inner calls.
//!
//! # Safety
//! Besides what holds for all of `eval`, `function` is a function or a suspension of one.

use super::force::{force, settle};
use super::partial::partial_of;
use crate::values::header::kind;
use crate::values::object::{Header, header_of};
use crate::values::registers::{Pe, defer};
use crate::values::word::{EVALUATED, Sp, V, captured, is_suspension};
use std::mem::transmute;

/// A call is deferred when these bits of the fuel are all 0.
const FUEL_MASK: usize = 1023;

type Entry1 = unsafe extern "C" fn(*mut Pe, Sp, V, V) -> V;
type Entry2 = unsafe extern "C" fn(*mut Pe, Sp, V, V, V) -> V;
type Entry3 = unsafe extern "C" fn(*mut Pe, Sp, V, V, V, V) -> V;

/// The code of a function object, if it is evaluated and has this arity, and there is fuel.
#[inline(always)]
unsafe fn direct(pe: *mut Pe, function: V, arity: usize) -> Option<usize> {
    unsafe {
        (*pe).fuel = (*pe).fuel.wrapping_sub(1);
        if (*pe).fuel & FUEL_MASK == 0 || is_suspension(function) {
            return None;
        }
        let header = *((function - EVALUATED) as *const Header);
        if header.kind() == kind::FUNCTION + arity as u8 { Some(header.low()) } else { None }
    }
}

/// The value of a suspension that has been updated.
#[inline(always)]
unsafe fn updated(v: V) -> Option<V> {
    unsafe { (is_suspension(v) && (*(v as *const Header)).kind() == kind::READY).then(|| captured(v, 0)) }
}

#[inline(always)]
unsafe fn refuel(pe: *mut Pe) -> bool {
    unsafe {
        let spent = (*pe).fuel & FUEL_MASK == 0;
        if spent {
            (*pe).fuel = (*pe).fuel.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1).rotate_right(32);
        }
        spent
    }
}

/// Applies a function object to at most three arguments, which are too few or too many for it.
#[inline(always)]
unsafe fn call_other_arity<const N: usize>(pe: *mut Pe, sp: Sp, function: V, arguments: [V; N]) -> V {
    unsafe {
        let header = header_of(function);
        let arity = usize::from(header.kind() - kind::FUNCTION);
        if N == 1 || arity > N {
            return partial_of(pe, function, arity, arguments);
        }
        // Only the arguments that are left over stay alive during the first call.
        let (entry, last) = (transmute::<usize, Entry2>(header.low()), arguments[N - 1]);
        if arity == N - 1 {
            *sp = last;
            let result = settle(pe, sp.add(1), entry(pe, sp.add(1), function, arguments[0], arguments[1]));
            call1(pe, sp, result, *sp)
        } else {
            *sp.cast() = [arguments[1], last];
            let result = settle(pe, sp.add(2), entry(pe, sp.add(2), function, arguments[0], arguments[1]));
            call2(pe, sp, result, *sp, *sp.add(1))
        }
    }
}

macro_rules! unknown_call {
    ($(#[$doc:meta])* $name:ident, $slowly:ident, $entry:ty, $arity:literal, $($argument:ident),*) => {
        $(#[$doc])*
        #[inline(always)]
        pub unsafe fn $name(pe: *mut Pe, sp: Sp, function: V, $($argument: V),*) -> V {
            unsafe {
                let code = match direct(pe, function, $arity) {
                    Some(code) => transmute::<usize, $entry>(code),
                    None => $slowly,
                };
                code(pe, sp, function, $($argument),*)
            }
        }

        /// Forces a suspended function and tries again. Spent fuel defers the call.
        #[inline(never)]
        unsafe extern "C" fn $slowly(pe: *mut Pe, sp: Sp, function: V, $($argument: V),*) -> V {
            unsafe {
                if refuel(pe) {
                    return defer(pe, function, [$($argument),*]);
                }
                if !is_suspension(function) {
                    return call_other_arity(pe, sp, function, [$($argument),*]);
                }
                let saved = sp.cast::<[V; $arity]>();
                *saved = [$($argument),*];
                let function = force(pe, sp.add($arity), function);
                let [$($argument),*] = *saved;
                $name(pe, sp, function, $($argument),*)
            }
        }
    };
}

unknown_call!(
    /// Applies a reference to one argument.
    call1, call1_slowly, Entry1, 1, first
);
unknown_call!(
    /// Applies a reference to two arguments.
    call2, call2_slowly, Entry2, 2, first, second
);
unknown_call!(
    /// Applies a reference to three arguments.
    call3, call3_slowly, Entry3, 3, first, second, third
);

/// Applies a reference to more than three arguments.
#[inline]
pub unsafe fn call_many<const N: usize>(pe: *mut Pe, sp: Sp, function: V, arguments: [V; N]) -> V {
    unsafe {
        let function = updated(function).unwrap_or(function);
        let Some(code) = direct(pe, function, N) else {
            refuel(pe);
            return defer(pe, function, arguments);
        };
        (&mut (*pe).arguments)[3..N].copy_from_slice(&arguments[3..]);
        transmute::<usize, Entry3>(code)(pe, sp, function, arguments[0], arguments[1], arguments[2])
    }
}

/// The weak head normal form of any reference, in tail position.
#[inline(always)]
pub unsafe fn eval_last(pe: *mut Pe, v: V) -> V {
    if is_suspension(v) { unsafe { eval_suspension_last(pe, v) } } else { v }
}

#[inline(never)]
unsafe fn eval_suspension_last(pe: *mut Pe, suspension: V) -> V {
    unsafe { updated(suspension).unwrap_or_else(|| defer(pe, suspension, [])) }
}
