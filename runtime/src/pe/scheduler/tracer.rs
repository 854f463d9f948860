//! Gathering a PE's events for the trace.
//!
//! Each PE fills a block, which goes to the job's one file when it is full or old: directly from rank 0, and by message
//! from the others. So a job that is killed loses only its last moments.

use crate::base::time::Time;
use crate::base::{PeId, complain};
use naira_trace::{Block, Event, Writer};
use std::fs::File;
use std::sync::Mutex;

static FILE: Mutex<Option<Writer<File>>> = Mutex::new(None);

#[derive(Default)]
pub struct Tracer {
    pub(super) block: Block,
    /// When the block is passed on, full or not.
    pub(super) due: Time,
    /// By site, the processes whose creation has been traced.
    pub(super) created: Vec<u64>,
}

impl Tracer {
    #[inline(never)]
    pub(super) fn record(&mut self, nanoseconds: u64, event: Event) {
        self.block.push(nanoseconds, event);
    }
}

/// On rank 0: gives the file, with its header written.
pub fn write_to(writer: Writer<File>) {
    if let Ok(mut file) = FILE.lock() {
        *file = Some(writer);
    }
}

/// A failure to write ends the trace, and not the job.
pub(super) fn write_block(pe: PeId, events: &[u8]) {
    if let Ok(mut file) = FILE.lock()
        && let Some(Err(error)) = file.as_mut().map(|writer| writer.block(pe.0 as u32, events))
    {
        complain(&format!("warning: the trace stops here: {error}"));
        *file = None;
    }
}
