#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub unsafe fn new_large(pe: *mut Pe, header: usize, length: usize, words: usize) -> V {
    unimplemented!()
}
pub unsafe fn remember(pe: *mut Pe, slot: *mut V) {
    unimplemented!()
}
pub fn is_young_reference(v: V) -> bool {
    unimplemented!()
}
pub const LARGE_WORDS: usize = 8192;
