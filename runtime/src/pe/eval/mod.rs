//! The code that runs in a task, on its own stacks.
//!
//! | module | job |
//! | --- | --- |
//! | `jump`, `switch` | leaving native frames behind, and returning to the scheduler |
//! | `update` | overwriting a suspension with its outcome |
//! | `exception` | raising and catching |
//! | `request` | asking something of the scheduler |
//! | `elsewhere` | having another PE evaluate a suspension |
//! | `constant` | this PE's copy of a top-level constant |
//! | `partial` | calls of function objects, and partial applications |
//! | `force` | evaluation, and the trampoline |
//! | `calls` | unknown calls, as emitted code makes them |
//! | `objects` | byte objects, arrays and mutable cells |
//! | `normalise` | evaluation to full normal form |
//! | `process` | offering a suspension to other PEs |
//! | `services` | the rest of what primitives ask of their PE |
//! | `bodies` | where tasks begin |
//!
//! # Safety
//! In every function here, `pe` is the running PE, `sp` is the top of its running task's frames, and each `V` is a
//! live reference of that PE. See the note "frames".
#![allow(clippy::missing_safety_doc)]

pub mod bodies;
pub mod calls;
mod constant;
mod elsewhere;
pub mod exception;
pub mod force;
mod jump;
pub mod normalise;
pub mod objects;
mod partial;
pub mod process;
pub mod request;
pub mod services;
mod switch;
mod update;
