//! The trace of a job: what the runtime writes for `+RTS -l`, and `naira profile` reads.
//!
//! # Format
//! Numbers are unsigned LEB128, and a text is its length and its UTF-8. A file is [`MAGIC`], [`VERSION`], the
//! [`Header`], and then blocks. A block is a PE, a length in bytes, and that PE's next events. An event is its code,
//! the time since the block's previous event (or since 0), and its fields.
//!
//! Blocks of different PEs come in any order. Times are nanoseconds since the job began, on a clock that all ranks
//! share, and never decrease within one PE. A file that is cut anywhere after its header still gives every event
//! before the cut.
#![forbid(unsafe_code)]

mod event;
mod field;
mod header;
mod read;
mod write;

pub use event::{Event, Fates, MessageKind, Record, Stop};
pub use header::{Header, Site};
pub use read::{Error, Merged, Reader};
pub use write::{Block, Writer};

pub const MAGIC: &[u8; 8] = b"NAIRATRC";
pub const VERSION: u64 = 1;

/// The most bytes in a block, so that a reader's memory is bounded.
pub const MAX_BLOCK: usize = 1 << 24;

#[cfg(test)]
mod tests;
