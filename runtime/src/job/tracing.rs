//! Writes the job's trace. Each PE gathers its events in a block, which goes to the one file when it is full or old:
//! directly from rank 0, and by message from the others. So a job that is killed loses only its last moments.

use super::{Job, complain, fatal};
use crate::machine::{MILLISECOND, Machine, NEVER, PeId, Time};
use crate::protocol::{message::Message, wire::Bytes};
use naira_trace::{Block, Event, Fates, Header, Site, Writer};
use std::fs::File;
use std::path::PathBuf;
use std::sync::Mutex;

const BLOCK_BYTES: usize = 1 << 15;
const BLOCK_AGE: Time = 100 * MILLISECOND;

static FILE: Mutex<Option<Writer<File>>> = Mutex::new(None);

#[derive(Default)]
pub struct Tracer {
    block: Block,
    /// When the block is passed on, full or not.
    due: Time,
    /// By site, the processes whose creation has been traced.
    created: Vec<u64>,
}

impl Tracer {
    #[inline(never)]
    pub fn record(&mut self, time: Time, event: Event) {
        self.block.push(time, event);
    }

    pub(super) fn created(&self) -> Vec<u64> {
        self.created.clone()
    }
}

/// On rank 0, creates the file if a trace is wanted.
pub(super) fn open(job: &Job) {
    let Some(path) = job.options.trace.as_ref().filter(|_| job.topology.local.start == 0) else { return };
    let path = if path.as_os_str().is_empty() {
        PathBuf::from(format!("{}.trace", super::short_name().display()))
    } else {
        path.clone()
    };
    let arguments = super::program_arguments().iter().map(|argument| argument.to_string_lossy().into_owned());
    let site = |site: &crate::abi::Site| Site {
        file: site.file.into(),
        line: site.line,
        column: site.column,
        text: site.text.into(),
    };
    let header = Header {
        command: std::iter::once(super::short_name().display().to_string()).chain(arguments).collect(),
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
        let Some(tracer) = &mut self.tracer else { return NEVER };
        // The simulator is never killed half way, and tracing must not change its schedule.
        let is_timed = self.job.options.simulation.is_none() && !self.ending;
        if tracer.block.size() >= BLOCK_BYTES || (is_timed && self.now >= tracer.due) {
            tracer.due = self.now + BLOCK_AGE;
            self.trace_progress();
            self.pass_block();
        }
        self.tracer.as_ref().filter(|_| is_timed).map_or(NEVER, |tracer| tracer.due)
    }

    /// Shows that the PE is alive, and how many processes it has created.
    fn trace_progress(&mut self) {
        let created = self.created_so_far();
        let before = self.tracer.as_mut().map(|tracer| std::mem::replace(&mut tracer.created, created.clone()));
        for (site, total) in created.into_iter().enumerate() {
            let created = total - before.as_ref().and_then(|before| before.get(site)).unwrap_or(&0);
            if created > 0 {
                self.trace(Event::SiteFates { site: site as u32, fates: Fates { created, ..Fates::default() } });
            }
        }
        self.trace(Event::Pool { size: self.pool.size() as u64 });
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
