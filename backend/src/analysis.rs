//! What the emitter must know before it writes a line: about the whole program, then about each service.

pub mod calls;
pub mod channels;
pub mod effects;
pub mod liveness;
pub mod reach;
