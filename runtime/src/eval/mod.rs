//! Evaluation on a task's own stacks: suspensions, unknown calls, exceptions and normal forms.
//!
//! # Safety
//! In every function here, `pe` is the running PE, `sp` is the top of its running task's frames, and each `V` is a
//! live reference of that PE. See the note "frames".
#![allow(clippy::missing_safety_doc)]

pub mod apply;
pub mod exception;
pub mod force;
mod jump;
pub mod normalise;
