//! Overwriting a suspension that the running task was evaluating.

use super::switch::leave;
use crate::heap::is_young_reference;
use crate::memory::YOUNG;
use crate::pe::context::Request;
use crate::pe::mutator::Mutator;
use crate::values::header::kind;
use crate::values::object::{Header, address};
use crate::values::reference::Ref;
use crate::values::registers::Pe;
use crate::values::word::V;

/// Gives back the contents.
#[inline(always)]
pub unsafe fn update(pe: *mut Pe, suspension: V, header: Header, contents: V) -> V {
    unsafe {
        let object = suspension as *mut V;
        if *object != (*pe).busy || suspension & YOUNG == 0 {
            return update_rare(pe, suspension, header, contents);
        }
        *object = header.0;
        *object.add(1) = contents;
        contents
    }
}

/// The suspension is old, or something waits for it. An orphan's outermost one always counts as awaited, and its update
/// is the orphan's end.
#[inline(never)]
unsafe fn update_rare(pe: *mut Pe, suspension: V, header: Header, contents: V) -> V {
    unsafe {
        if overwrite(pe, suspension, header, contents) {
            let task = Mutator::of(pe).running();
            if task.is_orphan() && task.context.begins_with(suspension) {
                leave(pe, Request::Finish);
            }
        }
        contents
    }
}

/// Says whether the suspension was awaited.
#[inline(always)]
pub unsafe fn overwrite(pe: *mut Pe, suspension: V, header: Header, contents: V) -> bool {
    unsafe {
        let object = address(suspension);
        debug_assert_eq!(
            Header(*object).with_kind(kind::BUSY).0,
            (*pe).busy,
            "a task updates only its own suspensions"
        );
        let was_awaited = Header(*object).kind() == kind::AWAITED;
        if was_awaited {
            Mutator::of(pe).awaited_is_done(Ref::new(suspension));
        }
        *object = header.0;
        *object.add(1) = contents;
        if !is_young_reference(suspension) && is_young_reference(contents) {
            Mutator::of(pe).heap.remember(object.add(1));
        }
        was_awaited
    }
}
