#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub fn at_exit(hook: fn()) {
    unimplemented!()
}
pub unsafe fn exit(pe: *mut Pe, status: i32) -> ! {
    unimplemented!()
}
pub fn program_arguments() -> &'static [std::ffi::OsString] {
    unimplemented!()
}
pub fn program_name() -> &'static std::ffi::OsStr {
    unimplemented!()
}
pub unsafe fn start(program: Program) -> ! {
    unimplemented!()
}
