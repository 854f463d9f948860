#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub unsafe fn force(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unimplemented!()
}
