#![allow(clippy::missing_safety_doc, unused)]
use crate::abi::*;
pub unsafe fn apply(pe: *mut Pe, sp: Sp, f: V, arguments: &[V]) -> V {
    unimplemented!()
}
pub unsafe fn apply1(pe: *mut Pe, sp: Sp, f: V, a: V) -> V {
    unimplemented!()
}
pub unsafe fn apply2(pe: *mut Pe, sp: Sp, f: V, a: V, b: V) -> V {
    unimplemented!()
}
pub unsafe fn apply3(pe: *mut Pe, sp: Sp, f: V, a: V, b: V, c: V) -> V {
    unimplemented!()
}
pub unsafe fn resume(pe: *mut Pe, sp: Sp) -> V {
    unimplemented!()
}
pub unsafe fn tail_apply1(pe: *mut Pe, sp: Sp, f: V, a: V) -> V {
    unimplemented!()
}
pub unsafe fn tail_apply2(pe: *mut Pe, sp: Sp, f: V, a: V, b: V) -> V {
    unimplemented!()
}
pub unsafe fn tail_apply3(pe: *mut Pe, sp: Sp, f: V, a: V, b: V, c: V) -> V {
    unimplemented!()
}
