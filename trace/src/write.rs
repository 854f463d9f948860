//! Writing a trace.

use crate::field::Field;
use crate::{Event, Header, MAGIC, MAX_BLOCK, VERSION};
use std::io::{self, Write};

/// Events of one PE, encoded.
#[derive(Clone, Debug, Default)]
pub struct Block {
    bytes: Vec<u8>,
    time: u64,
    block_time: u64,
}

impl Block {
    /// A time before the previous event's counts as equal to it.
    pub fn push(&mut self, time: u64, event: Event) {
        self.time = self.time.max(time);
        event.put(self.time - self.block_time, &mut self.bytes);
        self.block_time = self.time;
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// The events so far, for [`Writer::block`]. The block is then empty.
    pub fn take(&mut self) -> Vec<u8> {
        self.block_time = 0;
        std::mem::take(&mut self.bytes)
    }
}

/// Writes each block with one call, so it needs no buffer and leaves nothing behind if the process is killed.
pub struct Writer<W> {
    out: W,
}

impl<W: Write> Writer<W> {
    pub fn new(mut out: W, header: Header) -> io::Result<Writer<W>> {
        let mut bytes = MAGIC.to_vec();
        VERSION.put(&mut bytes);
        header.put(&mut bytes);
        out.write_all(&bytes)?;
        Ok(Writer { out })
    }

    /// `events` comes from [`Block::take`], and holds at most [`MAX_BLOCK`] bytes.
    pub fn block(&mut self, pe: u32, events: &[u8]) -> io::Result<()> {
        if events.len() > MAX_BLOCK {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "a block of events is too long"));
        }
        let mut bytes = Vec::with_capacity(events.len() + 16);
        pe.put(&mut bytes);
        (events.len() as u64).put(&mut bytes);
        bytes.extend_from_slice(events);
        self.out.write_all(&bytes)
    }

    pub fn into_inner(self) -> W {
        self.out
    }
}
