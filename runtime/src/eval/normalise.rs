#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub unsafe fn normalise(pe: *mut Pe, sp: Sp, value: V) -> V {
    unimplemented!()
}
