#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub unsafe fn catch(pe: *mut Pe, sp: Sp, action: V, handler: V) -> V {
    unimplemented!()
}
pub unsafe fn raise(pe: *mut Pe, sp: Sp, exception: V) -> ! {
    unimplemented!()
}
pub unsafe fn raise_fault(pe: *mut Pe, sp: Sp, fault: V) -> ! {
    unimplemented!()
}
