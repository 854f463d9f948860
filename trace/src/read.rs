//! Reading a trace, one block in memory at a time.

mod merge;

pub use merge::Merged;

use crate::field::Field;
use crate::{Event, Header, MAGIC, MAX_BLOCK, Record, VERSION};
use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

#[derive(Debug)]
pub enum Error {
    NotATrace,
    /// A version that this reader does not know.
    Version(u64),
    /// The file ends in the header or in a block.
    Truncated,
    Damaged,
    Io(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::NotATrace => write!(f, "not a Naira trace"),
            Error::Version(found) => write!(f, "the trace has format version {found}, and only {VERSION} is known"),
            Error::Truncated => write!(f, "the trace is cut short"),
            Error::Damaged => write!(f, "the trace is damaged"),
            Error::Io(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// Gives the records in the file's order, and nothing after an error. Every PE and site that a record names is in
/// the header.
pub struct Reader<R> {
    input: BufReader<R>,
    header: Header,
    block: std::vec::IntoIter<u8>,
    block_is_cut: bool,
    pe: u32,
    time: u64,
    failed: bool,
}

/// Decodes from the stream, and tells its end from a failure to read and from nonsense.
fn decode<T: Field>(input: &mut impl BufRead) -> Result<T, Error> {
    let mut fault = Error::Damaged;
    let mut stream = input.bytes();
    let mut bytes = std::iter::from_fn(|| {
        let byte = stream.next().map_or(Err(Error::Truncated), |byte| byte.map_err(Error::Io));
        byte.map_err(|error| fault = error).ok()
    });
    T::get(&mut bytes).ok_or(fault)
}

impl<R: Read> Reader<R> {
    pub fn new(input: R) -> Result<Reader<R>, Error> {
        let mut input = BufReader::new(input);
        let mut magic = Vec::new();
        input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut magic).map_err(Error::Io)?;
        if magic != MAGIC {
            return Err(Error::NotATrace);
        }
        let version = decode(&mut input)?;
        if version != VERSION {
            return Err(Error::Version(version));
        }
        let header = decode(&mut input)?;
        Ok(Reader { input, header, block: Vec::new().into_iter(), block_is_cut: false, pe: 0, time: 0, failed: false })
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    fn next_record(&mut self) -> Result<Option<Record>, Error> {
        while self.block.len() == 0 && !self.block_is_cut {
            if self.input.fill_buf().map_err(Error::Io)?.is_empty() {
                return Ok(None);
            }
            self.next_block()?;
        }
        let Some((elapsed, event)) = Event::get(&mut self.block) else {
            return Err(if self.block_is_cut { Error::Truncated } else { Error::Damaged });
        };
        self.time = self.time.checked_add(elapsed).filter(|_| self.knows(event)).ok_or(Error::Damaged)?;
        Ok(Some(Record { pe: self.pe, time: self.time, event }))
    }

    fn next_block(&mut self) -> Result<(), Error> {
        self.pe = decode(&mut self.input)?;
        let length: u64 = decode(&mut self.input)?;
        if self.pe as usize >= self.header.ranks.len() || length > MAX_BLOCK as u64 {
            return Err(Error::Damaged);
        }
        let mut bytes = Vec::with_capacity(length as usize);
        self.input.by_ref().take(length).read_to_end(&mut bytes).map_err(Error::Io)?;
        (self.block_is_cut, self.time) = (bytes.len() < length as usize, 0);
        self.block = bytes.into_iter();
        Ok(())
    }

    fn knows(&self, event: Event) -> bool {
        let (pe, site) = match event {
            Event::TaskStart { site, .. } | Event::TaskStop { awaited: site, .. } => (None, site),
            Event::ProcessMoved { site, to } => (Some(to), Some(site)),
            Event::Send { to: pe, .. } | Event::Receive { from: pe, .. } => (Some(pe), None),
            Event::SiteFates { site, .. } => (None, Some(site)),
            _ => (None, None),
        };
        pe.is_none_or(|pe| (pe as usize) < self.header.ranks.len())
            && site.is_none_or(|site| (site as usize) < self.header.sites.len())
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        self.next_record().inspect_err(|_| self.failed = true).transpose()
    }
}
