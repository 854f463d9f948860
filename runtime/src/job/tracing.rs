//! Writes the job's trace. Each PE gathers its events in a block, which goes to the one file when it is full or old:
//! directly from rank 0, and by message from the others. So a job that is killed loses only its last moments.

use super::{Job, complain, fatal};
use crate::machine::{MILLISECOND, Machine, NEVER, PeId, Time};
use crate::protocol::{message::Message, wire::Bytes};
use naira_trace::{Block, Event, Header, Site, Writer};
use std::fs::File;
use std::path::PathBuf;
use std::sync::Mutex;

const BLOCK_BYTES: usize = 1 << 15;
const BLOCK_AGE: Time = 100 * MILLISECOND;

static FILE: Mutex<Option<Writer<File>>> = Mutex::new(None);

#[derive(Default)]
pub struct Tracer {
    block: Block,
    /// The time of the block's first event.
    began: Time,
}

impl Tracer {
    #[inline(never)]
    pub fn record(&mut self, time: Time, event: Event) {
        if self.block.size() == 0 {
            self.began = time;
        }
        self.block.push(time, event);
    }
}

/// On rank 0, creates the file if a trace is wanted.
pub(super) fn open(job: &Job) {
    let Some(path) = job.options.trace.as_ref().filter(|_| job.topology.local.start == 0) else { return };
    let path = if path.as_os_str().is_empty() { PathBuf::from(super::short_name() + ".trace") } else { path.clone() };
    let arguments = super::program_arguments().iter().map(|argument| argument.to_string_lossy().into_owned());
    let site = |site: &crate::abi::Site| Site {
        file: site.file.into(),
        line: site.line,
        column: site.column,
        text: site.text.into(),
    };
    let header = Header {
        command: std::iter::once(super::short_name()).chain(arguments).collect(),
        simulated: job.options.simulation.is_some(),
        ranks: job.topology.ranks.iter().map(|&rank| rank as u32).collect(),
        sites: job.program.sites.iter().map(site).collect(),
    };
    let writer = File::create(&path).and_then(|file| Writer::new(file, header));
    let writer =
        writer.unwrap_or_else(|error| fatal(1, &format!("cannot write the trace {}: {error}", path.display())));
    if let Ok(mut file) = FILE.lock() {
        *file = Some(writer);
    }
}

/// A failure to write ends the trace, and not the job.
pub fn write_block(pe: PeId, events: &[u8]) {
    if let Ok(mut file) = FILE.lock()
        && let Some(Err(error)) = file.as_mut().map(|writer| writer.block(pe as u32, events))
    {
        complain(&format!("warning: the trace stops here: {error}"));
        *file = None;
    }
}

impl Machine {
    /// Passes the block on if it is due, and gives the time at which it will be.
    #[inline]
    pub fn flush_trace(&mut self) -> Time {
        match &self.tracer {
            Some(tracer) if tracer.block.size() >= BLOCK_BYTES => self.pass_block(),
            Some(tracer) if tracer.block.size() == 0 || self.job.options.simulation.is_some() => {}
            Some(tracer) if self.now < tracer.began + BLOCK_AGE => return tracer.began + BLOCK_AGE,
            Some(_) => self.pass_block(),
            None => {}
        }
        NEVER
    }

    fn pass_block(&mut self) {
        let Some(events) = self.tracer.as_mut().map(|tracer| tracer.block.take()) else { return };
        if self.job.topology.local.start == 0 {
            write_block(self.id, &events);
        } else {
            self.send(0, Message::Events { bytes: Bytes(events) });
        }
    }

    pub fn close_trace(&mut self) {
        self.trace(Event::End {});
        self.pass_block();
        self.tracer = None;
    }
}
