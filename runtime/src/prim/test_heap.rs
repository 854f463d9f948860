//! Just enough of a PE for the tests of primitives that allocate and never evaluate.

use crate::abi::{NIL, Pe, V, field, immediate_value};

/// Runs the test with a fresh nursery of 8 MiB.
pub fn with_pe<T>(test: impl FnOnce(*mut Pe) -> T) -> T {
    let mut nursery: Vec<V> = Vec::with_capacity(1 << 20);
    // SAFETY: the registers are numbers and raw pointers.
    let mut pe: Pe = unsafe { std::mem::zeroed() };
    pe.hp = nursery.as_mut_ptr();
    test(&raw mut pe)
}

/// The characters of a string that is in normal form.
pub unsafe fn text_of(mut list: V) -> String {
    let mut text = String::new();
    while list != NIL {
        text.extend(char::from_u32(immediate_value(field(list, 0)) as u32));
        list = field(list, 1);
    }
    text
}
