//! Making this PE's copy of a top-level constant.

use super::elsewhere;
use crate::base::PeId;
use crate::pe::constants::Constant;
use crate::pe::mutator::Mutator;
use crate::values::header::kind;
use crate::values::object::{Header, payload};
use crate::values::reference::Ref;
use crate::values::registers::{Pe, defer};
use crate::values::word::{Sp, UNIT, V};

unsafe extern "C" fn ask_main_pe(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe { defer(pe, elsewhere::send(pe, sp, UNIT, payload(suspension)), []) }
}

/// This PE's suspension or value for a constant's static.
pub fn local_copy(local: &mut Mutator, object: Ref) -> Ref {
    let constant = Constant::of(object);
    if let Some(copy) = local.constants.get(constant) {
        return copy;
    }
    let header = if constant.is_once_per_job && local.id != PeId::MAIN {
        Header::suspension_of(ask_main_pe)
    } else {
        object.header().with_kind(kind::SUSPENDED)
    };
    let copy = local.heap.new_object(header, object);
    local.constants.set(constant, copy);
    copy
}
