//! Appending lists. See Note [Ready cells] in the library module `Naira.Internal.Base`.

use super::data::{is_ready, ready_value};
use crate::abi::{EVALUATED, NIL, Pe, Sp, V, allocate, captured, eval, eval_last, field, header};

/// The most cells that are copied before they are demanded.
const COPIED_AT_ONCE: usize = 32;

/// `list ++ rest`, for a list that is not empty. It copies the cells that are there, and suspends the remainder.
#[inline(never)]
pub unsafe fn append_cells(pe: *mut Pe, mut list: V, rest: V) -> V {
    let first = allocate(pe, 0);
    let limit = first.add(3 * COPIED_AT_ONCE);
    let mut free = first;
    loop {
        let (cell, tail) = (free, field(list, 1));
        free = free.add(3);
        *cell = header::CONS;
        *cell.add(1) = field(list, 0);
        if is_ready(tail) == 0 || free == limit {
            *cell.add(2) = free as V;
            *free.cast() = [header::suspension(true, 2, 0, 0) + append_remainder as *const () as V, tail, rest];
            free = free.add(3);
            break;
        }
        list = ready_value(tail);
        if list == NIL {
            *cell.add(2) = rest;
            break;
        }
        *cell.add(2) = free as V + EVALUATED;
    }
    allocate(pe, free.offset_from_unsigned(first));
    first as V + EVALUATED
}

unsafe extern "C" fn append_remainder(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    *sp = captured(suspension, 1);
    let list = eval(pe, sp.add(1), captured(suspension, 0));
    if list == NIL { eval_last(pe, *sp) } else { append_cells(pe, list, *sp) }
}
