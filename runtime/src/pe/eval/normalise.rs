//! Evaluation to full normal form, for `value`.
//!
//! An object is flagged `NORMAL` only once all that it holds is, so an exception or another task never sees a promise
//! that is not kept, and no data is walked twice. The path from the root is kept in the frames. Each step of it is a
//! run of objects that are each the last field of the one before, so a list needs little stack.
//!
//! The first object of a step is flagged `VISITING` with the low bits of its depth. That flag may be stale, or another
//! task's, so it is only a hint of where on this path to look: a cycle is found quickly, and exactly.

use super::force::force;
use super::objects::write;
use super::request::interrupt;
use crate::pe::mutator::Mutator;
use crate::values::header::{self, kind};
use crate::values::object::{DEPTH_SHIFT, Header, NORMAL, VISIT, VISITING, address, extent, follow, header_of};
use crate::values::registers::{Pe, charge, due};
use crate::values::word::*;
use std::ops::Range;

const DEPTHS: usize = 1 << (32 - DEPTH_SHIFT);
/// The most objects in a run.
const RUN: usize = 64;

/// A step of the path, as frame words.
#[repr(C)]
struct Step {
    first: V,
    current: V,
    /// An immediate: the index of the current object's next word, times `RUN`, plus its place in the run.
    progress: V,
}

/// An object's header with its flags. Those of a static are in a table, since statics are read-only and shared.
#[inline(always)]
unsafe fn flags(pe: *mut Pe, v: V) -> *mut V {
    unsafe { if is_static(v) { static_flags(pe, v) } else { address(v) } }
}

#[cold]
unsafe fn static_flags(pe: *mut Pe, v: V) -> *mut V {
    unsafe { Mutator::of(pe).static_flags.entry(v).or_insert_with(|| header_of(v).0) }
}

/// Whether a value holds references that are not known to be in normal form. A function counts as normal.
#[inline(always)]
unsafe fn needs_walk(pe: *mut Pe, v: V) -> bool {
    unsafe {
        if is_immediate(v) {
            return false;
        }
        let header = header_of(v);
        let holds_references = match header.kind() {
            kind::CONSTRUCTOR => header.references() > 0,
            kind => kind == kind::ARRAY,
        };
        holds_references && *flags(pe, v) & NORMAL == 0
    }
}

/// Evaluates all that a value holds.
pub unsafe fn normalise(pe: *mut Pe, sp: Sp, value: V) -> V {
    unsafe { if needs_walk(pe, value) { walk(pe, sp, value) } else { value } }
}

#[inline(always)]
unsafe fn references(v: V) -> Range<usize> {
    unsafe { extent(address(v), header_of(v)).1 }
}

/// The tail of a list cell whose head is an immediate. These are so common that it pays not to wait for the layout.
#[inline(always)]
unsafe fn plain_tail(v: V) -> Option<V> {
    unsafe { (header_of(v).0 >> 32 == header::CONS >> 32 && is_immediate(field(v, 0))).then(|| field(v, 1)) }
}

#[inline(always)]
unsafe fn is_unflagged_cell(v: V) -> bool {
    v & TAG_MASK == EVALUATED && !is_static(v) && unsafe { header_of(v).0 } == header::CONS
}

unsafe fn is_on_path(pe: *mut Pe, path: *mut Step, depth: usize, v: V) -> bool {
    unsafe {
        let header = Header(*flags(pe, v));
        let mut candidates = (header.low() >> DEPTH_SHIFT..=depth).step_by(DEPTHS);
        header.has(VISITING) && candidates.any(|at| (*path.add(at)).first == v)
    }
}

unsafe fn push(pe: *mut Pe, path: *mut Step, depth: usize, v: V) {
    unsafe {
        let flags = flags(pe, v);
        *flags = *flags & !VISIT | VISITING | (depth % DEPTHS) << DEPTH_SHIFT;
        *path.add(depth) = Step { first: v, current: v, progress: immediate((references(v).start * RUN) as i64) };
    }
}

/// Goes on with the last step of the path. Gives the object that needs a step of its own, if any.
#[inline(always)]
unsafe fn advance(pe: *mut Pe, path: *mut Step, depth: usize) -> Option<V> {
    unsafe {
        let step = path.add(depth);
        let (mut current, progress) = ((*step).current, immediate_value((*step).progress) as usize);
        let (mut index, mut place, mut end) = (progress / RUN, progress % RUN, references(current).end);
        while index < end {
            let mut child = *address(current).add(index);
            if is_suspension(child) {
                let is_constant = is_static(child);
                (*step).current = current;
                child = force(pe, step.add(1).cast(), child);
                current = (*step).current;
                // Data is normalised in order to be read, often by code that allocates too little to have it collected.
                if !is_constant && !is_static(current) {
                    write(pe, address(current).add(index), child);
                }
            }
            index += 1;
            if !needs_walk(pe, child) || (*flags(pe, child) & VISITING != 0 && is_on_path(pe, path, depth, child)) {
                continue;
            }
            if index < end || place + 1 == RUN {
                (*step).current = current;
                (*step).progress = immediate((index * RUN + place) as i64);
                return Some(child);
            }
            current = child;
            place += 1;
            while place + 1 < RUN
                && let Some(tail) = plain_tail(current).filter(|&tail| is_unflagged_cell(tail))
            {
                current = tail;
                place += 1;
            }
            Range { start: index, end } = references(current);
        }
        let mut member = (*step).first;
        for remaining in (0..=place).rev() {
            let flags = flags(pe, member);
            *flags = *flags & !VISIT | NORMAL;
            if remaining > 0 {
                member = follow(plain_tail(member).unwrap_or_else(|| *address(member).add(references(member).end - 1)));
                // Neither a constant's static nor a suspension without an update leads to its value.
                if is_suspension(member) {
                    break;
                }
            }
        }
        if (*pe).charging {
            charge(pe, 12 * (place as isize + 1));
        }
        None
    }
}

unsafe fn walk(pe: *mut Pe, sp: Sp, root: V) -> V {
    unsafe {
        let (path, mut depth) = (sp.cast::<Step>(), 0);
        push(pe, path, depth, root);
        loop {
            match advance(pe, path, depth) {
                None if depth == 0 => return (*path).first,
                None => depth -= 1,
                Some(child) => {
                    depth += 1;
                    push(pe, path, depth, child);
                }
            }
            if due(pe) {
                interrupt(pe, path.add(depth + 1).cast());
            }
        }
    }
}
