//! Whether asynchronous exceptions are masked: the tag of a `MaskingState`. The libraries save and restore it.

use crate::abi::Pe;

#[inline(always)]
pub unsafe fn masking_state(pe: *mut Pe) -> i64 {
    (*pe).masking
}

#[inline(always)]
pub unsafe fn set_masking_state(pe: *mut Pe, state: i64) {
    (*pe).masking = state;
}
