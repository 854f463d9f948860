//! Evaluation on a task's own stacks: suspensions, unknown calls, exceptions and normal forms.

pub mod apply;
pub mod exception;
pub mod force;
pub mod normalise;
