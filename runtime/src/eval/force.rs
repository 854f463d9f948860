//! Evaluating suspensions.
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

use super::apply::run_deferred;
use super::exception::{raise, raise_runtime};
use crate::abi::header::{self, Header, kind};
use crate::abi::*;
use crate::heap::object::{self, address, follow, header_of, payload};
use crate::heap::{is_young_reference, remember};
use crate::machine::calls::{Request, request};
use crate::machine::{Machine, constants};
use crate::memory::YOUNG;
use std::sync::atomic::Ordering::Relaxed;

/// The weak head normal form of a reference with the tag of a suspension. It polls before it runs any code.
///
/// It is flat, and has one way out for each slow case, since rustc compiles it again at every use. So it spells out
/// `due`, `captured` and the fast path of `update`, and must agree with them.
#[inline(always)]
pub unsafe fn force(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe {
        let header = *(suspension as *const Header);
        if header::kind_of(header) == kind::READY {
            return *((suspension + 8) as *const V);
        }
        if header::kind_of(header) != kind::SUSPENDED || (*pe).hp as isize > (*pe).limit.load(Relaxed) {
            return force_other(pe, sp, suspension, header);
        }
        begin(pe, sp, suspension);
        let result = code(header)(pe, (sp as V + 8) as Sp, suspension);
        let suspension = *sp - UPDATE_SLOT;
        if result == PENDING || suspension & YOUNG == 0 || *(suspension as *const Header) != (*pe).busy {
            return end_other(pe, sp, result);
        }
        *(suspension as *mut Header) = object::READY;
        *((suspension + 8) as *mut V) = result;
        result
    }
}

/// As `force`, out of line: for a place that seldom runs.
#[inline(never)]
pub unsafe fn force_seldom(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe { force(pe, sp, suspension) }
}

#[inline(never)]
unsafe fn force_other(pe: *mut Pe, sp: Sp, suspension: V, header: Header) -> V {
    unsafe {
        match header::kind_of(header) {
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
        let selected = follow(field(eval(pe, sp, payload(selector)), header::low(header)));
        if is_suspension(selected) { defer(pe, selected, []) } else { selected }
    }
}

#[inline(always)]
pub(super) unsafe fn code(header: Header) -> Code {
    unsafe { std::mem::transmute::<usize, Code>(header::low(header)) }
}

/// Pushes the update slot and marks the suspension busy, which also lets go of what it captured.
#[inline(always)]
unsafe fn begin(pe: *mut Pe, sp: Sp, suspension: V) {
    unsafe {
        *sp = suspension + UPDATE_SLOT;
        *(suspension as *mut Header) = (*pe).busy;
    }
}

/// Makes the update for the slot at `sp`.
#[inline(always)]
unsafe fn end(pe: *mut Pe, sp: Sp, result: V) -> V {
    unsafe {
        if result == PENDING { end_deferred(pe, sp) } else { update(pe, *sp - UPDATE_SLOT, object::READY, result) }
    }
}

/// Overwrites a suspension that this task was evaluating, and gives back the contents.
#[inline(always)]
pub(super) unsafe fn update(pe: *mut Pe, suspension: V, header: Header, contents: V) -> V {
    unsafe {
        let object = suspension as *mut V;
        if *object != (*pe).busy || suspension & YOUNG == 0 {
            return update_rare(pe, suspension, header, contents);
        }
        (*object, *object.add(1)) = (header, contents);
        contents
    }
}

/// The suspension is old, or something waits for it.
#[inline(never)]
unsafe fn update_rare(pe: *mut Pe, suspension: V, header: Header, contents: V) -> V {
    unsafe {
        let object = address(suspension);
        if header::kind_of(*object) == kind::AWAITED {
            Machine::of(pe).awaited_is_done(suspension);
        }
        (*object, *object.add(1)) = (header, contents);
        if !is_young_reference(suspension) && is_young_reference(contents) {
            remember(pe, object.add(1));
        }
        contents
    }
}

/// Runs a suspension that `begin` has marked.
#[inline(always)]
unsafe fn enter(pe: *mut Pe, sp: Sp, suspension: V, header: Header) -> V {
    unsafe {
        if header::kind_of(header) == kind::SELECT {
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
            if !matches!(header::kind_of(header), kind::SUSPENDED | kind::SELECT | kind::PROCESS) {
                result = force_rare(pe, sp.add(1), next);
                break;
            }
            begin(pe, sp.add(1), next);
            result = enter(pe, sp.add(2), next, header);
            if result == PENDING {
                result = run_deferred(pe, sp.add(2));
            }
            let (header, contents) =
                if result == PENDING { (object::INDIRECT, *sp - UPDATE_SLOT) } else { (object::READY, result) };
            update(pe, *sp.add(1) - UPDATE_SLOT, header, contents);
        }
        update(pe, *sp - UPDATE_SLOT, object::READY, result)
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
            match header::kind_of(header) {
                kind::SUSPENDED | kind::PROCESS => return force_call(pe, sp, v, header),
                kind::SELECT => return force_selector(pe, sp, v, header),
                kind::ONCE => return force_once(pe, sp, v, header),
                kind::CONSTANT => return constants::force(pe, sp, v),
                kind::FAILED => raise(pe, sp, payload(v)),
                _ => {
                    (*sp, *sp.add(1)) = (v, UNIT);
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

/// The code of a suspension that stands for its payload.
pub(crate) unsafe extern "C" fn evaluate_payload(pe: *mut Pe, _: Sp, suspension: V) -> V {
    unsafe { defer(pe, payload(suspension), []) }
}

/// The code of a suspension that is known to depend on itself.
pub(crate) unsafe extern "C" fn self_dependent(pe: *mut Pe, sp: Sp, _: V) -> V {
    unsafe { raise_runtime(pe, sp, RuntimeException::Loop) }
}
