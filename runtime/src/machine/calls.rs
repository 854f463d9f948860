#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub unsafe fn interrupt(pe: *mut Pe, sp: Sp) {
    unimplemented!()
}
pub unsafe fn on_main_pe(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unimplemented!()
}
pub unsafe fn pe_count(pe: *mut Pe) -> i64 {
    unimplemented!()
}
pub unsafe fn spawn(pe: *mut Pe, site: usize, v: V) {
    unimplemented!()
}
pub unsafe fn wait_readable(pe: *mut Pe, sp: Sp, descriptor: i32) {
    unimplemented!()
}
pub unsafe fn collect_garbage(pe: *mut Pe, sp: Sp) {
    unimplemented!()
}
