//! A PE's parts, as its scheduler holds them.

use super::tracer::Tracer;
use crate::base::ids::{PeId, TaskId};
use crate::base::settings::Distribution;
use crate::base::time::{NEVER, Time};
use crate::graph::marking::Marking;
use crate::graph::pack::Packer;
use crate::graph::tables::Tables;
use crate::graph::unpack::unpack;
use crate::pe::mutator::Mutator;
use crate::pe::setup::Setup;
use crate::protocol::demand::Demand;
use crate::protocol::global_trace::GlobalTrace;
use crate::protocol::message::{Graph, Message};
use crate::protocol::outbox::{Damage, Outbox, Place};
use crate::protocol::placement::Placement;
use crate::protocol::pressure::Pressure;
use crate::protocol::readahead::Limits;
use crate::protocol::report::{Counters, Report};
use crate::protocol::results::Results;
use crate::protocol::scan::ScanTimer;
use crate::protocol::stealing::Stealing;
use crate::protocol::wire::Wire;
use crate::transport::{Cost, Transport};
use crate::values::reference::Ref;
use crate::values::registers::Registers;
use naira_trace::Event;

/// The PE's state machines.
pub(super) struct Protocol {
    pub stealing: Stealing,
    /// Present under an eager policy, in place of stealing.
    pub placement: Option<Placement>,
    pub scan: ScanTimer,
    pub results: Results,
    pub demand: Demand,
    pub pressure: Pressure,
    pub global_trace: GlobalTrace,
}

/// What `load` remembers.
#[derive(Default)]
pub(super) struct Slices {
    /// When the current time slice ends, and its number.
    pub end: Time,
    pub count: u64,
    /// When a process was last started.
    pub last_start: Time,
    pub newest_finished: TaskId,
}

/// What `collect` remembers from one major collection to the next.
#[derive(Default)]
pub(super) struct Collector {
    /// One must happen before any task runs.
    pub is_due: bool,
    /// Another PE has asked for one.
    pub is_requested: bool,
    /// Whether anything has happened that could have made garbage.
    pub has_run: bool,
    /// The words on the stacks of new orphans.
    pub orphaned: usize,
    /// The words allocated since the heap was last verified.
    pub unverified: usize,
    /// When to look again at whether one is due.
    pub deadline: Time,
    pub last_end: Time,
    pub last_cost: Time,
}

/// On the main PE: how far Ctrl-C has got. It is raised only once, and the next one ends the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CtrlC {
    NotPressed,
    /// The main task is masked.
    Held,
    Raised,
}

pub struct Machine {
    pub(super) local: Mutator,
    pub(super) tables: Tables,
    pub(super) protocol: Protocol,
    pub link: Box<dyn Transport>,
    pub(super) round_trip: Time,
    /// When the scheduler last looked at the clock.
    pub now: Time,
    pub(super) slices: Slices,
    /// When to look for input again, if any task is reading.
    pub(super) read_at: Time,
    pub(super) collector: Collector,
    /// Present during step 2 of a global trace.
    pub(super) marking: Option<Marking>,
    pub(super) ctrl_c: CtrlC,
    /// Once the job is ending, no task runs.
    pub ending: bool,
    pub(super) counters: Counters,
    pub(super) tracer: Option<Tracer>,
    /// On the main PE: the reports of the others so far.
    pub reports: Vec<(PeId, Report)>,
}

impl Machine {
    pub(super) fn new(id: PeId, setup: Setup, registers: Registers, link: Box<dyn Transport>) -> Machine {
        let (settings, topology, round_trip) = (setup.settings, setup.topology, link.round_trip());
        let place =
            Place { pe: id, pes: topology.pes(), near: topology.local.clone(), round_trip, seed: settings.seed };
        let steals = settings.distribution == Distribution::Steal && !setup.program.sites.is_empty();
        Machine {
            local: Mutator::new(id, setup, registers),
            tables: Tables::new(id),
            protocol: Protocol {
                stealing: Stealing::new(place.clone(), steals),
                placement: Placement::new(&place, settings.distribution),
                scan: ScanTimer::new(round_trip),
                results: Results::new(round_trip),
                demand: Demand::new(place.clone()),
                pressure: Pressure::new(&place, settings.is_chaotic()),
                global_trace: GlobalTrace::new(place),
            },
            now: link.now(),
            link,
            round_trip,
            slices: Slices::default(),
            read_at: NEVER,
            collector: Collector::default(),
            marking: None,
            ctrl_c: CtrlC::NotPressed,
            ending: false,
            counters: Counters::default(),
            tracer: settings.is_traced.then(Tracer::default),
            reports: Vec::new(),
        }
    }

    pub fn id(&self) -> PeId {
        self.local.id
    }

    pub(super) fn pes(&self) -> usize {
        self.local.setup.topology.pes()
    }

    /// Whether tasks may run and work may move.
    pub(super) fn is_working(&self) -> bool {
        !self.ending && !self.protocol.global_trace.is_halted()
    }

    /// Looks at the clock, and gives the time since the last look.
    pub(super) fn lap(&mut self) -> Time {
        let before = std::mem::replace(&mut self.now, self.link.now());
        self.now.saturating_sub(before)
    }

    #[inline]
    pub fn trace(&mut self, event: Event) {
        if let Some(tracer) = &mut self.tracer {
            tracer.record(self.local.setup.settings.nanoseconds(self.link.now()), event);
        }
    }

    pub fn send(&mut self, to: PeId, message: Message) {
        let mut words = Vec::new();
        message.put(&mut words);
        if let Some(kind) = message.kind() {
            let bytes = 8 * words.len() as u64;
            self.counters.messages_sent += 1;
            self.counters.bytes_sent += bytes;
            self.trace(Event::Send { to: to.0 as u32, kind, bytes });
        }
        self.protocol.global_trace.on_send(&message);
        self.link.send(to, words, message.is_pressing());
    }

    /// Gives a state machine an event and the time, and sends what it leaves in the outbox.
    pub(super) fn drive<T>(&mut self, event: impl FnOnce(&mut Protocol, Time, &mut Outbox) -> T) -> T {
        let mut out = Outbox::new();
        let result = event(&mut self.protocol, self.now, &mut out);
        self.send_all(out);
        result
    }

    fn send_all(&mut self, out: Outbox) {
        for (to, message) in out {
            self.send(to, message);
        }
    }

    /// Sends back the weight of the imports that have ended.
    pub(super) fn return_weight(&mut self) {
        let mut out = Outbox::new();
        self.tables.imports.returns.flush(&mut out);
        self.send_all(out);
    }

    /// Makes a graph for that PE, of the roots that `fill` adds.
    pub(super) fn pack<T>(&mut self, to: PeId, limits: Limits, fill: impl FnOnce(&mut Packer) -> T) -> (T, Graph) {
        debug_assert!(self.marking.is_none(), "the heap stands still while it is marked");
        let mut packer = Packer::new(&mut self.local.heap, &mut self.tables, to, limits);
        let result = fill(&mut packer);
        let graph = packer.finish();
        self.link.charge(Cost::Pack(graph.words.len() as u64));
        (result, graph)
    }

    /// Gives a graph's roots, of which there must be `expected`.
    pub(super) fn unpack(&mut self, from: PeId, graph: &Graph, expected: usize) -> Result<Vec<Ref>, Damage> {
        let pes = self.pes();
        unpack(&mut self.local.heap, &mut self.tables, pes, from, graph, expected)
    }
}
