//! Evaluation to full normal form, for `value`.
//!
//! The path from the root is kept in the frames, two words to a step: an object, and the index of its next word. An
//! object is flagged `NORMAL` only once all that it holds is, so an exception or another task never sees a promise
//! that is not kept, and no data is walked twice.
//!
//! An object on the path is flagged `VISITING` with the low bits of its depth. That flag may be stale, or another
//! task's, so it is only a hint of where on this path to look: a cycle is found in constant time, and exactly.

use super::force::force;
use crate::abi::header::{self, Header, kind};
use crate::abi::*;
use crate::heap::object::{DEPTH_SHIFT, NORMAL, VISIT, VISITING, address, extent, header_of};
use crate::machine::Machine;
use crate::memory::is_static;

const DEPTHS: usize = 1 << (32 - DEPTH_SHIFT);

/// An object's header with its flags. Those of a static are in a table, since statics are read-only and shared.
#[inline(always)]
unsafe fn flags(pe: *mut Pe, v: V) -> *mut Header {
    unsafe { if is_static(v) { static_flags(pe, v) } else { address(v) } }
}

#[cold]
unsafe fn static_flags(pe: *mut Pe, v: V) -> *mut Header {
    unsafe { Machine::of(pe).static_flags.entry(v).or_insert_with(|| header_of(v)) }
}

/// Whether a value holds references that are not known to be in normal form. A function counts as normal.
#[inline(always)]
unsafe fn needs_walk(pe: *mut Pe, v: V) -> bool {
    unsafe {
        if is_immediate(v) {
            return false;
        }
        let header = header_of(v);
        let holds_references = match header::kind_of(header) {
            kind::CONSTRUCTOR => header::references(header) > 0,
            kind => kind == kind::ARRAY,
        };
        holds_references && *flags(pe, v) & NORMAL == 0
    }
}

/// Evaluates all that a value holds.
pub unsafe fn normalise(pe: *mut Pe, sp: Sp, value: V) -> V {
    unsafe { if needs_walk(pe, value) { walk(pe, sp, value) } else { value } }
}

unsafe fn walk(pe: *mut Pe, sp: Sp, root: V) -> V {
    unsafe {
        let step = |depth: usize| sp.add(2 * depth);
        let push = |depth: usize, v: V| {
            let flags = flags(pe, v);
            *flags = *flags & !VISIT | VISITING | (depth % DEPTHS) << DEPTH_SHIFT;
            let first = extent(address(v), header_of(v)).1.start;
            (*step(depth), *step(depth).add(1)) = (v, immediate(first as i64));
        };
        let is_on_path = |depth: usize, v: V| {
            let header = *flags(pe, v);
            header & VISITING != 0
                && (header::low(header) >> DEPTH_SHIFT..=depth).step_by(DEPTHS).any(|at| *step(at) == v)
        };
        let mut depth = 0;
        push(depth, root);
        loop {
            let (object, index) = (*step(depth), immediate_value(*step(depth).add(1)) as usize);
            if index == extent(address(object), header_of(object)).1.end {
                let flags = flags(pe, object);
                *flags = *flags & !VISIT | NORMAL;
                if depth == 0 {
                    return object;
                }
                depth -= 1;
                continue;
            }
            *step(depth).add(1) = immediate(index as i64 + 1);
            let mut child = *address(object).add(index);
            if is_suspension(child) {
                child = force(pe, step(depth + 1), child);
            }
            if needs_walk(pe, child) && !is_on_path(depth, child) {
                depth += 1;
                push(depth, child);
                if (*pe).charging {
                    charge(pe, 16);
                }
                if due(pe) {
                    interrupt(pe, step(depth + 1));
                }
            }
        }
    }
}
