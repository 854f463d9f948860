//! Weak pointers. Haskell code holds each one's number.

use super::data::maybe;
use crate::abi::{Pe, V, is_immediate, kill_weak, new_weak, weak_value};

/// No action is an immediate, so one stands for having no finaliser.
pub unsafe fn weak_new(pe: *mut Pe, key: V, value: V, finaliser: V) -> i64 {
    new_weak(pe, key, value, (!is_immediate(finaliser)).then_some(finaliser))
}

pub unsafe fn weak_read(pe: *mut Pe, weak: i64) -> V {
    maybe(pe, weak_value(pe, weak))
}

pub unsafe fn weak_kill(pe: *mut Pe, weak: i64) -> V {
    maybe(pe, kill_weak(pe, weak))
}
