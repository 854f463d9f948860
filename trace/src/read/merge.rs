//! Reading a trace in order of time, with one block of each PE in memory.

use super::{Error, Reader};
use crate::{Event, Header, Record};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::io::{self, BufRead, Read, Seek, SeekFrom};

/// Where a block's events are in the file, up to the last sound one.
struct Extent {
    offset: u64,
    length: usize,
}

/// The unread events of one PE.
#[derive(Default)]
struct Lane {
    extents: VecDeque<Extent>,
    block: std::vec::IntoIter<u8>,
    block_time: u64,
    next: Option<Event>,
}

/// Gives the records by time, and by PE within one time. A trace that is cut or damaged gives those before the fault.
pub struct Merged<R> {
    input: R,
    header: Header,
    duration: u64,
    fault: Option<Error>,
    lanes: Vec<Lane>,
    /// The time of each lane's `next`.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl<R: Read + Seek> Merged<R> {
    /// Reads the whole file once, to find its blocks.
    pub fn new(input: R) -> Result<Merged<R>, Error> {
        let mut reader = Reader::new(input)?;
        let mut lanes: Vec<Lane> = reader.header.ranks.iter().map(|_| Lane::default()).collect();
        let mut latest = vec![0; lanes.len()];
        let fault = match index(&mut reader, &mut lanes, &mut latest) {
            Err(Error::Io(error)) => return Err(Error::Io(error)),
            result => result.err(),
        };
        let (input, duration) = (reader.input.into_inner(), latest.into_iter().max().unwrap_or(0));
        let mut merged = Merged { input, header: reader.header, duration, fault, lanes, queue: BinaryHeap::new() };
        (0..merged.lanes.len() as u32).try_for_each(|pe| merged.advance(pe)).map_err(Error::Io)?;
        Ok(merged)
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The time of the last record.
    pub fn duration(&self) -> u64 {
        self.duration
    }

    /// Why the records end before the file does.
    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_ref()
    }

    fn advance(&mut self, pe: u32) -> io::Result<()> {
        let lane = &mut self.lanes[pe as usize];
        while lane.block.len() == 0 {
            let Some(Extent { offset, length }) = lane.extents.pop_front() else { return Ok(()) };
            let mut bytes = vec![0; length];
            self.input.seek(SeekFrom::Start(offset))?;
            self.input.read_exact(&mut bytes)?;
            (lane.block, lane.block_time) = (bytes.into_iter(), 0);
        }
        let changed = || io::Error::other("the trace changed while it was being read");
        let (elapsed, event) = Event::get(&mut lane.block).ok_or_else(changed)?;
        lane.block_time = lane.block_time.saturating_add(elapsed);
        lane.next = Some(event);
        self.queue.push(Reverse((lane.block_time, pe)));
        Ok(())
    }
}

/// Notes each PE's blocks and its latest time.
fn index<R: Read + Seek>(reader: &mut Reader<R>, lanes: &mut [Lane], latest: &mut [u64]) -> Result<(), Error> {
    while !reader.input.fill_buf().map_err(Error::Io)?.is_empty() {
        reader.next_block()?;
        let (pe, size) = (reader.pe as usize, reader.block.len());
        let offset = reader.input.stream_position().map_err(Error::Io)? - size as u64;
        let mut length = 0;
        let mut check = || {
            while reader.block.len() > 0 || reader.block_is_cut {
                reader.next_record()?;
                if reader.time < latest[pe] {
                    return Err(Error::Damaged);
                }
                (latest[pe], length) = (reader.time, size - reader.block.len());
            }
            Ok(())
        };
        let result = check();
        lanes[pe].extents.push_back(Extent { offset, length });
        result?;
    }
    Ok(())
}

impl<R: Read + Seek> Iterator for Merged<R> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let Reverse((time, pe)) = self.queue.pop()?;
        let event = self.lanes[pe as usize].next.take()?;
        Some(self.advance(pe).map(|()| Record { pe, time, event }))
    }
}
