//! Garbage that is held across PEs.
//!
//! An export lives until its holders collect, and they may have no reason to. So a PE whose exports alone keep much
//! alive asks its holders to collect. If that does not help, the garbage may be a cycle, and it asks for a trace.
//!
//! # Note: the global trace
//! PE 0 leads it, and it has three steps.
//! 1. `Halt`: no PE runs tasks or moves work. Messages are still served, and die down.
//! 2. `Mark`: each PE walks its heap from the main task and the constants, but not from its exports. For each import
//!    that it reaches it sends a `Mark` to the owner, who walks on from that export.
//! 3. `Sweep`: each PE empties its unmarked exports, makes a major collection and goes on. That frees the imports of
//!    the cycle, whose weight then returns as usual.
//!
//! Steps 1 and 2 each end when no message is in flight. PE 0 learns that from waves of `Count`: two in a row must give
//! the same totals, with as many messages received as sent. A PE that is marking holds back all other messages, since
//! they can only come from one that has already swept.

use super::damaged;
use super::message::{Message, Step};
use super::tables::{ANY_HOLDER, Key};
use crate::abi::UNIT;
use crate::abi::header::{self, kind};
use crate::heap::object::{TWINNED, header_of, is_data};
use crate::heap::walk::Walk;
use crate::machine::task::MAIN;
use crate::machine::{MILLISECOND, Machine, PeId, Time};
use crate::memory::MIB;
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// The words that exports alone may keep alive before their holders are asked to collect.
const TOLERATED: usize = 4 * MIB / 8;
/// Traces take at most one part in this many of the job's time.
const TRACE_SHARE: Time = 8;
/// A PE whose tasks are all stuck may be holding a dead cycle of them. It asks for a trace this often.
const STUCK_INTERVAL: Time = 1000 * MILLISECOND;

struct Marking {
    walk: Walk,
    unmarked: FxHashSet<Key>,
    walked_tasks: FxHashSet<usize>,
}

#[derive(Default)]
enum Phase {
    #[default]
    Working,
    Halted,
    Marking(Marking),
}

/// PE 0's count of a step's messages.
#[derive(Default)]
struct Leader {
    began: Time,
    replies: usize,
    totals: (u64, u64),
    previous: Option<(u64, u64)>,
}

#[derive(Default)]
pub struct Cycles {
    /// Messages so far, of those that `Message::is_counted`.
    pub sent: u64,
    pub received: u64,
    phase: Phase,
    held: VecDeque<(PeId, Message)>,
    leader: Option<Leader>,
    next_trace: Time,
    /// What exports alone kept alive: the least since holders were last asked, and after the last trace.
    asked_at: usize,
    traced_at: Option<usize>,
    stuck_since: Option<Time>,
}

impl Cycles {
    pub fn is_halted(&self) -> bool {
        !matches!(self.phase, Phase::Working)
    }

    /// While it is, no object may move.
    pub fn is_marking(&self) -> bool {
        matches!(self.phase, Phase::Marking(_))
    }

    /// Gives the message back, unless it must be held.
    pub(super) fn admit(&mut self, from: PeId, message: Message) -> Option<Message> {
        if !self.is_marking()
            || matches!(
                message,
                Message::Cycles { .. } | Message::Finish {} | Message::Report { .. } | Message::Events { .. }
            )
        {
            return Some(message);
        }
        self.held.push_back((from, message));
        None
    }

    pub(super) fn release_held(&mut self) -> Option<(PeId, Message)> {
        if self.is_marking() { None } else { self.held.pop_front() }
    }
}

impl Machine {
    /// After a major collection, in which exports alone kept so many words alive.
    pub fn relieve_exports(&mut self, words: usize) {
        let is_chaotic = self.job.options.is_chaotic();
        let is_stuck = self.tasks.count() >= self.job.topology.task_bound();
        let is_working = self.is_working();
        let cycles = &mut self.protocol.cycles;
        let traced_at = words.min(*cycles.traced_at.get_or_insert(0));
        (cycles.asked_at, cycles.traced_at) = (cycles.asked_at.min(words), Some(traced_at));
        cycles.stuck_since = is_stuck.then(|| cycles.stuck_since.unwrap_or(self.now));
        if !is_working {
            return;
        }
        let was_in_vain = cycles.asked_at > TOLERATED && words > 2 * traced_at.max(TOLERATED);
        let is_stuck = cycles.stuck_since.take_if(|since| self.now > *since + STUCK_INTERVAL).is_some();
        if was_in_vain || is_stuck || (is_chaotic && words > 0 && self.protocol.random.usize(..16) == 0) {
            self.heap.policy.hasten();
            self.send_step(0, Step::Request {});
        } else if words > TOLERATED.max(cycles.asked_at * 3 / 2) {
            cycles.asked_at = words;
            self.heap.policy.hasten();
            let holders: BTreeSet<_> = self.protocol.exports.iter().map(|(_, export)| export.holder).collect();
            holders.into_iter().filter(|&pe| pe != ANY_HOLDER).for_each(|pe| self.send(pe, Message::Collect {}));
        }
    }

    fn send_step(&mut self, to: PeId, step: Step) {
        self.send(to, Message::Cycles { step });
    }

    fn broadcast(&mut self, step: &Step) {
        (0..self.job.topology.pes()).for_each(|pe| self.send_step(pe, step.clone()));
    }

    /// On PE 0: begins a global trace, unless one is going on.
    pub fn begin_trace(&mut self) {
        if self.protocol.cycles.leader.is_none() && !self.protocol.cycles.is_halted() {
            self.protocol.cycles.leader = Some(Leader { began: self.now, ..Leader::default() });
            self.counters.global_traces += 1;
            self.broadcast(&Step::Halt {});
            self.broadcast(&Step::Count {});
        }
    }

    pub(super) fn on_cycles(&mut self, from: PeId, step: Step) {
        let cycles = &mut self.protocol.cycles;
        match step {
            Step::Request {} if self.now >= cycles.next_trace && !self.ending => self.begin_trace(),
            Step::Request {} => {}
            Step::Halt {} => cycles.phase = Phase::Halted,
            Step::Count {} => {
                let (sent, received) = (cycles.sent, cycles.received);
                self.send_step(0, Step::Counted { sent, received });
            }
            Step::Counted { sent, received } => self.on_counted(from, sent, received),
            Step::Mark { exports } => self.mark(&exports),
            Step::Sweep {} => {
                let Phase::Marking(marking) = std::mem::take(&mut cycles.phase) else {
                    damaged(from, "nothing is marked")
                };
                for key in marking.unmarked {
                    self.protocol.exports.get(key).expect("no release is served while marking").object = UNIT;
                }
                self.protocol.cycles.traced_at = Some(usize::MAX);
                self.collect::<true>();
            }
        }
    }

    fn on_counted(&mut self, from: PeId, sent: u64, received: u64) {
        let is_marking = self.protocol.cycles.is_marking();
        let leader = self.protocol.cycles.leader.as_mut().unwrap_or_else(|| damaged(from, "nothing is being counted"));
        (leader.replies, leader.totals) = (leader.replies + 1, (leader.totals.0 + sent, leader.totals.1 + received));
        if leader.replies < self.job.topology.pes() {
            return;
        }
        leader.replies = 0;
        let totals = std::mem::take(&mut leader.totals);
        let is_quiet = leader.previous.replace(totals) == Some(totals) && totals.0 == totals.1;
        if is_quiet && is_marking {
            self.protocol.cycles.next_trace = self.now + TRACE_SHARE * (self.now - leader.began);
            self.protocol.cycles.leader = None;
            return self.broadcast(&Step::Sweep {});
        }
        if is_quiet {
            self.broadcast(&Step::Mark { exports: Vec::new() });
        }
        self.broadcast(&Step::Count {});
    }

    fn begin_marking(&mut self) -> Marking {
        let unmarked = self.protocol.exports.iter().map(|(key, _)| key).collect();
        let mut marking = Marking { walk: Walk::default(), unmarked, walked_tasks: FxHashSet::default() };
        self.constants.references().for_each(|v| marking.walk.reach(v));
        if self.id == 0 {
            self.reach_frames(MAIN, &mut marking.walk);
        }
        marking
    }

    fn mark(&mut self, exports: &[Key]) {
        let mut marking = match std::mem::take(&mut self.protocol.cycles.phase) {
            Phase::Marking(marking) => marking,
            _ => self.begin_marking(),
        };
        for key in exports.iter().filter(|key| marking.unmarked.remove(key)) {
            marking.walk.reach(self.protocol.exports.get(*key).expect("no release is served while marking").object);
        }
        let mut reached: BTreeMap<PeId, Vec<Key>> = BTreeMap::new();
        while let Some(v) = marking.walk.pop() {
            // SAFETY: the walk gives live objects.
            let header = unsafe {
                marking.walk.open(v);
                header_of(v)
            };
            match header::kind_of(header) {
                kind::REMOTE | kind::HANDLE => {
                    let import = self.protocol.imports.of(v);
                    reached.entry(import.owner).or_default().push(import.export);
                }
                kind::BUSY | kind::AWAITED if marking.walked_tasks.insert(header::low(header)) => {
                    self.reach_frames(header::low(header), &mut marking.walk);
                }
                _ if is_data(header) && header & TWINNED != 0 => {
                    self.protocol
                        .imports
                        .twins_of(v)
                        .iter()
                        .for_each(|&(pe, key)| reached.entry(pe).or_default().push(key));
                }
                _ => {}
            }
        }
        self.protocol.cycles.phase = Phase::Marking(marking);
        reached.into_iter().for_each(|(pe, exports)| self.send_step(pe, Step::Mark { exports }));
    }
}
