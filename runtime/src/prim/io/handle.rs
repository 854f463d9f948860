//! One handle: a file, its buffers and its encoding. Nothing here knows of the Haskell heap.

use super::error::{Kind, Outcome, fail};
use std::ffi::OsString;
use std::fs::File;
use std::io::{ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::fd::{AsRawFd, RawFd};

/// The size of a read, and of the output that waits for a write.
const BUFFER_BYTES: usize = 32 * 1024;

/// In the order of Haskell's `IOMode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
}

/// As `System.IO` numbers them: these two, or else the size of a block, with 0 for the default.
pub const UNBUFFERED: i64 = -2;
pub const LINE_BUFFERED: i64 = -1;

/// `System.IO` numbers the encodings. All but this one have a byte for each character.
pub const UTF8: i64 = 0;
const LATIN1: i64 = 2;

/// What identifies a regular file: its device and inode.
pub type Identity = (u64, u64);

pub struct Handle {
    pub name: OsString,
    /// `None` once it is closed.
    pub file: Option<File>,
    pub mode: Mode,
    /// Whether `hGetContents` has taken it over.
    pub semi_closed: bool,
    /// The regular file that it has locked. Any other file may block.
    pub lock: Option<Identity>,
    pub buffering: i64,
    pub encoding: i64,
    input: Vec<u8>,
    /// How much of `input` has been consumed.
    consumed: usize,
    output: Vec<u8>,
}

impl Handle {
    pub fn new(name: OsString, file: File, mode: Mode, lock: Option<Identity>) -> Handle {
        let buffering = if lock.is_none() && file.is_terminal() { LINE_BUFFERED } else { 0 };
        let (input, output, file) = (Vec::new(), Vec::new(), Some(file));
        Handle { name, file, mode, semi_closed: false, lock, buffering, encoding: UTF8, input, consumed: 0, output }
    }

    pub fn is_readable(&self) -> bool {
        matches!(self.mode, Mode::Read | Mode::ReadWrite)
    }

    pub fn is_writable(&self) -> bool {
        self.mode != Mode::Read
    }

    /// The file, even if the handle is semi-closed.
    pub fn unclosed(&self) -> Outcome<&File> {
        self.file.as_ref().map_or_else(|| fail(Kind::IllegalOperation, "handle is closed"), Ok)
    }

    pub fn open_file(&self) -> Outcome<&File> {
        let file = self.unclosed()?;
        if self.semi_closed { fail(Kind::IllegalOperation, "handle is semi-closed") } else { Ok(file) }
    }

    pub fn descriptor(&self) -> Outcome<RawFd> {
        Ok(self.unclosed()?.as_raw_fd())
    }

    pub fn prepare_to_read(&mut self) -> Outcome<()> {
        self.open_file()?;
        if !self.is_readable() {
            return fail(Kind::IllegalOperation, "handle is not open for reading");
        }
        self.flush()
    }

    pub fn prepare_to_write(&mut self) -> Outcome<()> {
        self.open_file()?;
        if !self.is_writable() {
            return fail(Kind::IllegalOperation, "handle is not open for writing");
        }
        if self.lock.is_some() { self.return_input() } else { Ok(()) }
    }

    /// What has been read from the file and not yet consumed.
    pub fn input(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    pub fn consume(&mut self, bytes: usize) {
        self.consumed += bytes;
    }

    /// Reads more input. Returns whether there was any.
    pub fn refill(&mut self) -> Outcome<bool> {
        self.input.drain(..std::mem::take(&mut self.consumed));
        let mut block = [0; BUFFER_BYTES];
        let count = patiently(self.unclosed()?, libc::POLLIN, |mut file| file.read(&mut block))?;
        self.input.extend_from_slice(&block[..count]);
        Ok(count > 0)
    }

    /// Moves the file back to the first byte that has not been consumed.
    fn return_input(&mut self) -> Outcome<()> {
        let unread = self.input().len();
        if unread > 0 {
            self.unclosed()?.seek(SeekFrom::Current(-(unread as i64)))?;
            self.consume(unread);
        }
        Ok(())
    }

    /// Encodes characters, and writes them out as far as the buffering asks.
    pub fn write(&mut self, characters: &[u32]) -> Outcome<()> {
        let start = self.output.len();
        let encoded = self.encode(characters);
        self.flush_if_due(start).and(encoded)
    }

    /// The same for bytes, which go as they are.
    pub fn write_bytes(&mut self, bytes: &[u8]) -> Outcome<()> {
        for part in bytes.chunks(8 * BUFFER_BYTES) {
            let start = self.output.len();
            self.output.extend_from_slice(part);
            self.flush_if_due(start)?;
        }
        Ok(())
    }

    /// `start` is where the new output begins.
    fn flush_if_due(&mut self, start: usize) -> Outcome<()> {
        let due = match self.buffering {
            UNBUFFERED => true,
            LINE_BUFFERED => self.output[start..].contains(&b'\n'),
            _ => false,
        };
        if due || self.output.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    fn encode(&mut self, characters: &[u32]) -> Outcome<()> {
        let all_bits = characters.iter().fold(0, |bits, code| bits | code);
        if all_bits < 0x80 || self.encoding != UTF8 && (self.encoding != LATIN1 || all_bits < 0x100) {
            self.output.extend(characters.iter().map(|&code| code as u8));
            return Ok(());
        }
        for &code in characters {
            match char::from_u32(code) {
                Some(c) if self.encoding == UTF8 => self.output.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Some(..='\u{ff}') => self.output.push(code as u8),
                // These stand for the bytes of an argument or a path that were not UTF-8.
                None if (0xdc80..=0xdcff).contains(&code) => self.output.push(code as u8),
                _ => return fail(Kind::InvalidArgument, "invalid character"),
            }
        }
        Ok(())
    }

    /// Output that cannot be written is dropped, so that the failure is reported once.
    pub fn flush(&mut self) -> Outcome<()> {
        let mut written = 0;
        let outcome = loop {
            let (Some(file), rest @ [_, ..]) = (&self.file, &self.output[written..]) else { break Ok(()) };
            match patiently(file, libc::POLLOUT, |mut file| file.write(rest)) {
                Ok(count) => written += count,
                Err(failure) => break Err(failure),
            }
        };
        self.output.clear();
        outcome
    }

    pub fn is_seekable(&self) -> Outcome<bool> {
        Ok(self.open_file()?.metadata()?.is_file() && self.mode != Mode::Append)
    }

    pub fn seek(&mut self, target: SeekFrom) -> Outcome<u64> {
        if !self.is_seekable()? {
            return fail(Kind::IllegalOperation, "handle is not seekable");
        }
        self.flush()?;
        self.return_input()?;
        Ok(self.unclosed()?.seek(target)?)
    }

    /// Flushes, and gives up the file and the buffers even if that fails.
    pub fn close(&mut self) -> Outcome<()> {
        let flushed = self.flush();
        // The runtime still needs standard error for its own messages.
        if let Some(file) = self.file.take().filter(|file| file.as_raw_fd() == libc::STDERR_FILENO) {
            std::mem::forget(file);
        }
        (self.input, self.consumed, self.output) = (Vec::new(), 0, Vec::new());
        flushed
    }
}

/// Whether the descriptor becomes ready for the event within so many milliseconds; -1 waits without limit.
pub fn becomes_ready(descriptor: RawFd, event: i16, milliseconds: i32) -> bool {
    let mut request = libc::pollfd { fd: descriptor, events: event, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    unsafe { libc::poll(&mut request, 1, milliseconds) > 0 }
}

/// Repeats a transfer that a signal cut short, or that found a descriptor which does not block unready.
fn patiently(file: &File, event: i16, mut transfer: impl FnMut(&File) -> std::io::Result<usize>) -> Outcome<usize> {
    loop {
        match transfer(file) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if error.kind() == ErrorKind::WouldBlock => _ = becomes_ready(file.as_raw_fd(), event, -1),
            outcome => return Ok(outcome?),
        }
    }
}
