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

use super::force::force;
use crate::values::header::kind;
use crate::values::object::Header;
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

        /// Forces a suspended function and tries again. Spent fuel, or another arity, defers the call.
        #[inline(never)]
        unsafe extern "C" fn $slowly(pe: *mut Pe, sp: Sp, function: V, $($argument: V),*) -> V {
            unsafe {
                if refuel(pe) || !is_suspension(function) {
                    return defer(pe, function, [$($argument),*]);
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
