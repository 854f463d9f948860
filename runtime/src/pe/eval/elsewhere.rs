//! Having one particular PE evaluate a suspension.
//!
//! # Note: homes
//! A mutable object never leaves its PE, and only code that runs there may open it. A task never leaves its PE either,
//! so a strict state thread is safe wherever it starts. What needs care is an action that is put off in a suspension,
//! since a suspension may move. For `IO` that is `unsafePerformIO`, and it sends the action to the main PE. For `ST` it
//! is `unsafeInterleaveST` and each step of a lazy thread. Those hold a *home*: a mutable cell that was made where the
//! thread began. Like any mutable object it is a handle elsewhere, and the action is sent to that handle's owner.
//!
//! That alone makes them right. To save round trips, a PE also keeps a suspension that leads to one of its homes, and
//! evaluates it for whoever fetches it.

use super::request::request;
use crate::pe::context::Request;
use crate::values::object::{Header, payload};
use crate::values::registers::{Pe, defer, new_suspension};
use crate::values::word::{Sp, V};

/// The code of a suspension that stands for its payload.
pub unsafe extern "C" fn evaluate_payload(pe: *mut Pe, _: Sp, suspension: V) -> V {
    unsafe { defer(pe, payload(suspension), []) }
}

/// Sends a suspension to the owner of a handle, or for an immediate to the main PE. Gives the stub that will stand for
/// its value.
pub unsafe fn send(pe: *mut Pe, sp: Sp, destination: V, suspension: V) -> V {
    unsafe {
        *sp = destination;
        *sp.add(1) = new_suspension(pe, Header::suspension_of(evaluate_payload).0, [suspension]);
        request(pe, sp.add(2), Request::Perform);
        *sp.add(1)
    }
}
