//! How PEs share work and data. They interact only through the messages in `message`, and rely on a transport only to
//! deliver each one, in order between any two PEs.
//!
//! | module | job |
//! | --- | --- |
//! | `tables` | remote references, and their weights |
//! | `pack`, `unpack` | pieces of graph |
//! | `fetch` | getting the object behind a remote reference |
//! | `stealing` | moving processes to PEs that have no work |
//! | `results` | sending the values of short processes home in batches |
//! | `demand` | finding the work that the main task needs, and dependency cycles |
//! | `cycles` | garbage that is held across PEs |
//!
//! # Note: progress
//! Progress never depends on stealing, nor on a bound. A task that needs a suspension evaluates it itself, fetching it
//! first if it is remote, unless a task is evaluating it already. A fetch is answered as soon as its object is not
//! busy, and every PE serves messages at every poll. So the main task waits only for a chain of tasks that ends in a
//! runnable one, which is scheduled as urgent, or in a cycle, which is reported as `<<loop>>`.

mod cycles;
mod demand;
mod fetch;
pub mod message;
mod pack;
mod results;
mod stealing;
pub mod tables;
mod unpack;
pub mod wire;

use crate::job::{self, Job, statistics::Report};
use crate::machine::{Machine, PeId, Time};
use message::Message;
use naira_trace::Event;
use wire::Wire;

/// A PE serves at most this many messages between two runs of a task.
const MESSAGES_PER_TURN: usize = 256;

/// A PE's part in the protocol.
pub struct Protocol {
    pub exports: tables::Exports,
    pub imports: tables::Imports,
    pub stealing: stealing::Stealing,
    results: results::Results,
    reminder: demand::Reminder,
    pub cycles: cycles::Cycles,
    last_key: tables::Key,
    pub random: fastrand::Rng,
    /// On PE 0: whether Ctrl-C has been raised, and the reports of the other PEs so far.
    pub interrupted: bool,
    pub reports: Vec<(PeId, Report)>,
}

impl Protocol {
    pub fn new(pe: PeId, job: &Job, pace: Time) -> Protocol {
        Protocol {
            exports: Default::default(),
            imports: Default::default(),
            stealing: stealing::Stealing::new(pe, job, pace),
            results: Default::default(),
            reminder: Default::default(),
            cycles: Default::default(),
            last_key: pe << tables::SERIAL_BITS,
            random: fastrand::Rng::with_seed(job.options.seed ^ (pe as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)),
            interrupted: false,
            reports: Vec::new(),
        }
    }

    /// A key that is new in the whole job.
    fn new_key(&mut self) -> tables::Key {
        self.last_key += 1;
        self.last_key
    }
}

/// Ends the job, because a message makes no sense.
pub fn damaged(from: PeId, what: &str) -> ! {
    job::fatal(1, &format!("a damaged message came from PE {from}: {what}"))
}

impl Machine {
    pub fn send(&mut self, to: PeId, message: Message) {
        let mut words = Vec::new();
        message.put(&mut words);
        if let Some(kind) = message.kind() {
            let bytes = 8 * words.len() as u64;
            self.counters.messages_sent += 1;
            self.counters.bytes_sent += bytes;
            self.trace(Event::Send { to: to as u32, kind, bytes });
        }
        self.protocol.cycles.sent += u64::from(message.is_counted());
        self.link.send(to, words, message.is_pressing());
    }

    /// Gives a status if the job has ended for this PE.
    pub fn serve_messages(&mut self) -> Option<i32> {
        for _ in 0..MESSAGES_PER_TURN {
            let (from, message) = self.next_message()?;
            if let Message::Finish {} = message {
                return Some(0);
            }
            self.serve(from, message);
            self.serve_woken();
            self.collect_if_due();
            if !self.is_working() {
                self.flush_releases();
            }
        }
        // SAFETY: the registers are this machine's.
        unsafe { crate::machine::trip(self.pe) };
        None
    }

    fn next_message(&mut self) -> Option<(PeId, Message)> {
        if let Some(held) = self.protocol.cycles.release_held() {
            return Some(held);
        }
        loop {
            let (from, words) = self.link.receive()?;
            let message = Message::decode(&words).unwrap_or_else(|| damaged(from, "it is of no known form"));
            if let Some(kind) = message.kind() {
                let bytes = 8 * words.len() as u64;
                self.counters.messages_received += 1;
                self.counters.bytes_received += bytes;
                self.trace(Event::Receive { from: from as u32, kind, bytes });
            }
            self.protocol.cycles.received += u64::from(message.is_counted());
            if let Some(message) = self.protocol.cycles.admit(from, message) {
                return Some((from, message));
            }
        }
    }

    fn serve(&mut self, from: PeId, message: Message) {
        match message {
            Message::Steal { thief, hops, wanted } => self.on_steal(from, thief, hops, wanted),
            Message::Help { thief, .. } if thief >= self.job.topology.pes() => damaged(from, "it names no PE"),
            Message::Help { thief, export, hops, wanted } => self.on_help(thief, export, hops, wanted),
            Message::Refuse {} => self.on_refusal(),
            Message::Hungry { wanted } => self.on_hungry(from, wanted),
            Message::Sated {} => self.on_sated(from),
            Message::Work { cause, left, processes, graph } => self.on_work(from, cause, left, &processes, &graph),
            Message::Perform { key, graph } => self.on_perform(from, key, &graph),
            Message::Fetch { wanted, neighbours } => self.on_fetch(from, wanted, &neighbours),
            Message::Answer { imports, by, graph } => self.on_answer(from, &imports, by, &graph),
            Message::Release { weights } => self.on_release(from, &weights),
            Message::Demand { export, probe } => self.on_demand(export, probe),
            Message::Collect {} => self.collector.major_requested = true,
            Message::Cycles { step } => self.on_cycles(from, step),
            Message::Interrupt {} if self.id == 0 => self.interrupt_main(),
            Message::Events { bytes } => job::tracing::write_block(from, &bytes.0),
            Message::Report { report } => self.protocol.reports.push((from, report)),
            Message::Interrupt {} | Message::Finish {} => damaged(from, "it is for another PE"),
        }
    }
}
