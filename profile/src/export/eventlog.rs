//! GHC's eventlog. A PE is a capability there, a task a thread, and a process a spark.
//!
//! Numbers are big-endian. The header declares each kind of event with its size, and the events follow in blocks,
//! each of one capability.

use super::TaskNames;
use naira_trace::{Event, Fates, Header, Record, Stop};
use rustc_hash::FxHashMap;
use std::io::{self, Write};

/// A kind of event: its number, the size of its fields, and its name.
#[derive(Clone, Copy)]
struct Kind(u16, u16, &'static str);

/// As a size: the event gives its own. As a capability: none. As a kind: the end of the file.
const NONE: u16 = 0xffff;

const CREATE_THREAD: Kind = Kind(0, 4, "Create thread");
const RUN_THREAD: Kind = Kind(1, 4, "Run thread");
const STOP_THREAD: Kind = Kind(2, 10, "Stop thread");
const WAKE_THREAD: Kind = Kind(8, 6, "Wake thread");
const GC_START: Kind = Kind(9, 0, "Start collection");
const GC_END: Kind = Kind(10, 0, "End collection");
const BLOCK: Kind = Kind(18, 14, "Block marker");
const MESSAGE: Kind = Kind(19, NONE, "User message");
const CREATE_CAPSET: Kind = Kind(25, 6, "Create capability set");
const JOIN_CAPSET: Kind = Kind(27, 6, "Add capability to set");
const ARGUMENTS: Kind = Kind(30, NONE, "Program arguments");
const SPARKS: Kind = Kind(34, 56, "Spark counters");
const LABEL_THREAD: Kind = Kind(44, NONE, "Thread label");
const CREATE_CAP: Kind = Kind(45, 2, "Create capability");
const HEAP_SIZE: Kind = Kind(50, 12, "Heap size");
const HEAP_LIVE: Kind = Kind(51, 12, "Live data");
const KINDS: [Kind; 16] = [
    CREATE_THREAD,
    RUN_THREAD,
    STOP_THREAD,
    WAKE_THREAD,
    GC_START,
    GC_END,
    BLOCK,
    MESSAGE,
    CREATE_CAPSET,
    JOIN_CAPSET,
    ARGUMENTS,
    SPARKS,
    LABEL_THREAD,
    CREATE_CAP,
    HEAP_SIZE,
    HEAP_LIVE,
];

/// The one set of capabilities, and its type: an operating system's process.
const CAPSET: [u8; 4] = [0; 4];
const PROCESS_CAPSET: u16 = 2;

/// Why a thread stopped.
const HEAP_OVERFLOW: u16 = 1;
const YIELDED: u16 = 3;
const BLOCKED: u16 = 4;
const FINISHED: u16 = 5;

const BLOCK_BYTES: usize = 1 << 15;
const MARKER_BYTES: usize = 10 + BLOCK.1 as usize;

/// One capability, and its events since its last block.
#[derive(Clone, Default)]
struct Capability {
    bytes: Vec<u8>,
    first_time: u64,
    time: u64,
    running: Option<[u8; 4]>,
    fates: Fates,
    pool: u64,
    heap: [u64; 2],
}

impl Capability {
    fn push(&mut self, Kind(number, size, _): Kind, fields: &[&[u8]]) {
        if self.bytes.is_empty() {
            self.first_time = self.time;
        }
        let mut fields = fields.concat();
        fields.truncate(usize::from(NONE));
        self.bytes.extend(number.to_be_bytes().into_iter().chain(self.time.to_be_bytes()));
        if size == NONE {
            self.bytes.extend((fields.len() as u16).to_be_bytes());
        }
        self.bytes.extend(fields);
    }

    fn stop(&mut self, thread: [u8; 4], status: u16) {
        self.push(STOP_THREAD, &[&thread, &status.to_be_bytes(), &[0; 4]]);
    }

    fn flush(&mut self, number: u16, out: &mut impl Write) -> io::Result<()> {
        let size = (MARKER_BYTES + self.bytes.len()) as u32;
        let mut marker = Capability { time: self.first_time, ..Capability::default() };
        marker.push(BLOCK, &[&size.to_be_bytes(), &self.time.to_be_bytes(), &number.to_be_bytes()]);
        out.write_all(&marker.bytes)?;
        out.write_all(&std::mem::take(&mut self.bytes))
    }
}

struct Export {
    names: TaskNames,
    capabilities: Vec<Capability>,
    /// The number of each live task. GHC's are narrower than Naira's.
    threads: FxHashMap<u64, [u8; 4]>,
    last_thread: u32,
    heap: [u64; 2],
}

pub fn write(
    header: &Header,
    records: impl Iterator<Item = io::Result<Record>>,
    mut out: impl Write,
) -> io::Result<()> {
    let pes = u16::try_from(header.ranks.len()).map_err(|_| io::Error::other("an eventlog cannot hold so many PEs"))?;
    write_preamble(header, pes, &mut out)?;
    let capabilities = vec![Capability::default(); pes.into()];
    let mut export = Export {
        names: TaskNames::new(header),
        capabilities,
        threads: FxHashMap::default(),
        last_thread: 0,
        heap: [0; 2],
    };
    for record in records {
        let record = record?;
        export.record(record);
        let capability = &mut export.capabilities[record.pe as usize];
        if capability.bytes.len() >= BLOCK_BYTES {
            capability.flush(record.pe as u16, &mut out)?;
        }
    }
    for (number, capability) in (0..).zip(&mut export.capabilities).filter(|(_, each)| !each.bytes.is_empty()) {
        capability.flush(number, &mut out)?;
    }
    out.write_all(&NONE.to_be_bytes())
}

fn write_preamble(header: &Header, pes: u16, out: &mut impl Write) -> io::Result<()> {
    out.write_all(b"hdrbhetb")?;
    for Kind(number, size, name) in KINDS {
        let length = (name.len() as u32).to_be_bytes();
        let parts: [&[u8]; 7] =
            [b"etb\0", &number.to_be_bytes(), &size.to_be_bytes(), &length, name.as_bytes(), &[0; 4], b"ete\0"];
        out.write_all(&parts.concat())?;
    }
    out.write_all(b"hetehdredatb")?;

    let mut job = Capability::default();
    job.push(CREATE_CAPSET, &[&CAPSET, &PROCESS_CAPSET.to_be_bytes()]);
    job.push(ARGUMENTS, &[&CAPSET, header.command.join("\0").as_bytes(), b"\0"]);
    for pe in (0..pes).map(u16::to_be_bytes) {
        job.push(CREATE_CAP, &[&pe]);
        job.push(JOIN_CAPSET, &[&CAPSET, &pe]);
    }
    job.flush(NONE, out)
}

impl Export {
    fn record(&mut self, Record { pe, time, event }: Record) {
        let capability = &mut self.capabilities[pe as usize];
        capability.time = time;
        let thread = |task: u64| self.threads.get(&task).copied().unwrap_or_default();
        match event {
            Event::TaskStart { task, site, .. } => {
                self.last_thread = self.last_thread.wrapping_add(1);
                let thread = self.last_thread.to_be_bytes();
                self.threads.insert(task, thread);
                capability.push(CREATE_THREAD, &[&thread]);
                capability.push(LABEL_THREAD, &[&thread, self.names.of(site).as_bytes()]);
            }
            Event::TaskRun { task } => {
                capability.running = Some(thread(task));
                capability.push(RUN_THREAD, &[&thread(task)]);
            }
            Event::TaskStop { task, why, .. } => {
                capability.running = None;
                capability.stop(
                    thread(task),
                    match why {
                        Stop::Preempted => YIELDED,
                        Stop::Finished => FINISHED,
                        _ => BLOCKED,
                    },
                );
                if why == Stop::Finished {
                    self.threads.remove(&task);
                }
            }
            Event::TaskWake { task, .. } => capability.push(WAKE_THREAD, &[&thread(task), &(pe as u16).to_be_bytes()]),
            Event::TaskCollected { task } => _ = self.threads.remove(&task),
            Event::GcStart {} => {
                if let Some(thread) = capability.running {
                    capability.stop(thread, HEAP_OVERFLOW);
                }
                capability.push(GC_START, &[]);
            }
            Event::GcEnd { live, heap, .. } => {
                for (index, (kind, size)) in [(HEAP_SIZE, heap), (HEAP_LIVE, live)].into_iter().enumerate() {
                    let others = self.heap[index].wrapping_sub(std::mem::replace(&mut capability.heap[index], size));
                    self.heap[index] = others.wrapping_add(size);
                    capability.push(kind, &[&CAPSET, &self.heap[index].to_be_bytes()]);
                }
                capability.push(GC_END, &[]);
                if let Some(thread) = capability.running {
                    capability.push(RUN_THREAD, &[&thread]);
                }
            }
            Event::Send { to, kind, bytes } => {
                capability.push(MESSAGE, &[format!("send {kind:?} to PE {to}, {bytes} bytes").as_bytes()]);
            }
            Event::Receive { from, kind, bytes } => {
                capability.push(MESSAGE, &[format!("receive {kind:?} from PE {from}, {bytes} bytes").as_bytes()]);
            }
            Event::Pool { size } => capability.pool = size,
            Event::SiteFates { fates, .. } => {
                capability.fates += fates;
                capability.push(SPARKS, &[&spark_counters(capability.fates, capability.pool)]);
            }
            Event::Shallow { .. } | Event::ProcessMoved { .. } | Event::End {} => {}
        }
    }
}

/// Created, dud, overflowed, converted, collected, fizzled and remaining. GHC counts a spark as created only if it
/// enters the pool, and as fizzled if its own PE gets to it first.
fn spark_counters(fates: Fates, pool: u64) -> Vec<u8> {
    let pooled = fates.created.saturating_sub(fates.already_evaluated).saturating_sub(fates.dropped);
    let counters =
        [pooled, fates.already_evaluated, fates.dropped, fates.run_elsewhere, fates.collected, fates.run_at_home, pool];
    counters.into_iter().flat_map(u64::to_be_bytes).collect()
}
