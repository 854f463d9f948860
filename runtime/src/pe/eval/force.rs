//! Evaluating suspensions, and the trampoline that makes deferred calls: see the note "tail calls". They are one
//! module because each calls the other.
//!
//! # Note: one native frame for each link
//! Lazy programs make long chains of suspensions that each force the next. A processor predicts the returns of such a
//! chain well if one address repeats, and badly if a frame of the runtime's stands between each two of the program's:
//! that can triple the time. So the common case of [`force`] is inlined, although it costs rustc time.
//!
//! # Note: squeezing
//! A suspension whose code ends by evaluating another has the same value as that one. If each such step kept an
//! update slot, a loop like `foldr (&&) True` would fill the stack. So the first suspension keeps its slot, and each
//! later one that defers in turn becomes an indirection to the first and gives up its own.

use super::constant::local_copy;
use super::exception::raise;
use super::partial::{call, keeping_arguments, new_partial, pending_arguments};
use super::request::{interrupt, poll_keeping, request};
use super::update::update;
use crate::memory::YOUNG;
use crate::pe::constants::Constant;
use crate::pe::context::Request;
use crate::pe::mutator::Mutator;
use crate::values::header::kind;
use crate::values::object::{Header, follow, header_of, kind_of, payload};
use crate::values::program::Code;
use crate::values::reference::Ref;
use crate::values::registers::{Pe, defer, due};
use crate::values::word::*;
use std::sync::atomic::Ordering::Relaxed;

/// The weak head normal form of any reference.
#[inline(always)]
pub unsafe fn eval(pe: *mut Pe, sp: Sp, v: V) -> V {
    if is_suspension(v) { unsafe { force(pe, sp, v) } } else { v }
}

/// The weak head normal form of a reference with the tag of a suspension. It polls before it runs any code.
///
/// It is flat, and has one way out for each slow case, since rustc compiles it again at every use. So it spells out
/// `due`, `captured` and the fast path of `update`, and must agree with them.
#[inline(always)]
pub unsafe fn force(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe {
        let header = *(suspension as *const Header);
        if header.kind() == kind::READY {
            return *((suspension + 8) as *const V);
        }
        if header.kind() != kind::SUSPENDED || (*pe).hp as isize > (*pe).limit.load(Relaxed) {
            return force_other(pe, sp, suspension, header);
        }
        begin(pe, sp, suspension);
        let result = code(header)(pe, (sp as V + 8) as Sp, suspension);
        let suspension = *sp - UPDATE_SLOT;
        if result == PENDING || suspension & YOUNG == 0 || *(suspension as *const V) != (*pe).busy {
            return end_other(pe, sp, result);
        }
        *(suspension as *mut Header) = Header::READY;
        *((suspension + 8) as *mut V) = result;
        result
    }
}

/// As `force`, out of line: for a place that seldom runs.
#[inline(never)]
pub unsafe fn force_seldom(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe { force(pe, sp, suspension) }
}

/// The `Int` that a suspension or a box stands for.
#[inline(always)]
pub unsafe fn force_int(pe: *mut Pe, sp: Sp, v: V) -> i64 {
    unsafe { unbox_int(eval(pe, sp, v)) }
}

/// As `force_int`, out of line: for a place that seldom runs.
#[inline(never)]
pub unsafe fn force_int_seldom(pe: *mut Pe, sp: Sp, v: V) -> i64 {
    unsafe { force_int(pe, sp, v) }
}

#[inline(never)]
unsafe fn force_other(pe: *mut Pe, sp: Sp, suspension: V, header: Header) -> V {
    unsafe {
        match header.kind() {
            kind::SELECT => force_selector(pe, sp, suspension, header),
            kind::ONCE if !due(pe) => force_once(pe, sp, suspension, header),
            _ => force_rare(pe, sp, suspension),
        }
    }
}

#[cold]
#[inline(never)]
unsafe fn end_other(pe: *mut Pe, sp: Sp, result: V) -> V {
    unsafe { end(pe, sp, result) }
}

#[inline(never)]
unsafe fn force_call(pe: *mut Pe, sp: Sp, suspension: V, header: Header) -> V {
    unsafe {
        begin(pe, sp, suspension);
        end(pe, sp, code(header)(pe, sp.add(1), suspension))
    }
}

#[inline(never)]
unsafe fn force_once(pe: *mut Pe, sp: Sp, suspension: V, header: Header) -> V {
    unsafe { settle(pe, sp, code(header)(pe, sp, suspension)) }
}

#[inline(never)]
unsafe fn force_selector(pe: *mut Pe, sp: Sp, selector: V, header: Header) -> V {
    unsafe {
        begin(pe, sp, selector);
        end(pe, sp, select(pe, sp.add(1), selector, header))
    }
}

#[inline(always)]
unsafe fn select(pe: *mut Pe, sp: Sp, selector: V, header: Header) -> V {
    unsafe {
        let selected = follow(field(eval(pe, sp, payload(selector)), header.low()));
        if is_suspension(selected) { defer(pe, selected, []) } else { selected }
    }
}

#[inline(always)]
unsafe fn code(header: Header) -> Code {
    unsafe { std::mem::transmute::<usize, Code>(header.low()) }
}

/// Pushes the update slot and marks the suspension busy, which also lets go of what it captured.
#[inline(always)]
unsafe fn begin(pe: *mut Pe, sp: Sp, suspension: V) {
    unsafe {
        *sp = suspension + UPDATE_SLOT;
        *(suspension as *mut V) = (*pe).busy;
    }
}

/// Makes the update for the slot at `sp`.
#[inline(always)]
unsafe fn end(pe: *mut Pe, sp: Sp, result: V) -> V {
    unsafe {
        if result == PENDING { end_deferred(pe, sp) } else { update(pe, *sp - UPDATE_SLOT, Header::READY, result) }
    }
}

/// Runs a suspension that `begin` has marked.
#[inline(always)]
unsafe fn enter(pe: *mut Pe, sp: Sp, suspension: V, header: Header) -> V {
    unsafe {
        if header.kind() == kind::SELECT {
            select(pe, sp, suspension, header)
        } else {
            code(header)(pe, sp, suspension)
        }
    }
}

/// As `end`, for code that deferred a call. See the note "squeezing".
#[inline(never)]
unsafe fn end_deferred(pe: *mut Pe, sp: Sp) -> V {
    unsafe {
        let mut result = run_deferred(pe, sp.add(1));
        while result == PENDING {
            let next = (*pe).function;
            let header = header_of(next);
            if !matches!(header.kind(), kind::SUSPENDED | kind::SELECT | kind::PROCESS) {
                result = force_rare(pe, sp.add(1), next);
                break;
            }
            begin(pe, sp.add(1), next);
            result = enter(pe, sp.add(2), next, header);
            if result == PENDING {
                result = run_deferred(pe, sp.add(2));
            }
            let (header, contents) =
                if result == PENDING { (Header::INDIRECT, *sp - UPDATE_SLOT) } else { (Header::READY, result) };
            update(pe, *sp.add(1) - UPDATE_SLOT, header, contents);
        }
        update(pe, *sp - UPDATE_SLOT, Header::READY, result)
    }
}

/// Evaluates what the scheduler has claimed for this task: `sp` holds an update slot, then a copy of the suspension.
pub(crate) unsafe fn force_claimed(pe: *mut Pe, sp: Sp) -> V {
    unsafe { end(pe, sp, defer(pe, *sp.add(1), [])) }
}

#[inline(never)]
unsafe fn force_rare(pe: *mut Pe, sp: Sp, mut v: V) -> V {
    unsafe {
        v = poll_keeping(pe, sp, v);
        loop {
            v = follow(v);
            if !is_suspension(v) {
                return v;
            }
            let header = header_of(v);
            match header.kind() {
                kind::SUSPENDED | kind::PROCESS => return force_call(pe, sp, v, header),
                kind::SELECT => return force_selector(pe, sp, v, header),
                kind::ONCE => return force_once(pe, sp, v, header),
                kind::CONSTANT => return force_constant(pe, sp, v),
                kind::FAILED => raise(pe, sp, payload(v)),
                _ => {
                    // It is busy or remote. The scheduler may answer by claiming what has arrived in its place.
                    *sp = v;
                    *sp.add(1) = UNIT;
                    request(pe, sp.add(2), Request::Await);
                    if *sp & TAG_MASK == UPDATE_SLOT {
                        return force_claimed(pe, sp);
                    }
                    v = *sp;
                }
            }
        }
    }
}

unsafe fn force_constant(pe: *mut Pe, sp: Sp, object: V) -> V {
    unsafe {
        let object = Ref::new(object);
        let copy = local_copy(Mutator::of(pe), object);
        if !copy.is_suspension() {
            return copy.word();
        }
        let value = force(pe, sp, copy.word());
        Mutator::of(pe).constants.set(Constant::of(object), Ref::new(value));
        value
    }
}

/// The final result of a call that may have returned `PENDING`.
#[inline(always)]
pub unsafe fn settle(pe: *mut Pe, sp: Sp, result: V) -> V {
    if result == PENDING { unsafe { resume(pe, sp) } } else { result }
}

/// Applies any reference to one argument. The result is never `PENDING`.
pub unsafe fn apply1(pe: *mut Pe, sp: Sp, function: V, argument: V) -> V {
    unsafe { apply(pe, sp, function, &[argument]) }
}

/// Applies any reference to at most `MAX_ARGUMENTS` arguments. The result is never `PENDING`.
#[inline]
pub unsafe fn apply(pe: *mut Pe, sp: Sp, function: V, arguments: &[V]) -> V {
    unsafe {
        (*pe).function = function;
        (*pe).argument_count = arguments.len();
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

/// As `resume`, but stops with `PENDING` when all that is left is to evaluate `Pe::function` and update it.
#[inline(always)]
unsafe fn run_deferred(pe: *mut Pe, sp: Sp) -> V {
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
        new_partial(pe, function, arity)
    }
}
