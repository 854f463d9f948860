//! Garbage cycles that span PEs, which weights alone never free.
//!
//! # Note: the global trace
//! The main PE leads it, and it has three steps.
//! 1. `Halt`: no PE runs tasks or moves work. Messages are still served, and die down.
//! 2. `Mark`: each PE walks its heap from its own roots, but not from its exports. For each import that it reaches it
//!    sends a `Mark` to the owner, who walks on from that export.
//! 3. `Sweep`: each PE empties its unmarked exports, makes a major collection and goes on. That frees the imports of
//!    the cycle, whose weight then returns as usual.
//!
//! Steps 1 and 2 each end when no message is in flight. The leader learns that by the four-counter method: two waves of
//! `Count` in a row must give the same totals, with as many messages received as sent. A PE that is marking holds back
//! all other messages, since they can only come from one that has already swept.

use super::message::{Message, Step};
use super::outbox::{Damage, Outbox, Place};
use crate::base::ids::{Key, PeId};
use crate::base::time::Time;
use std::collections::VecDeque;

/// Traces take at most one part in this many of the job's time.
const TRACE_SHARE: Time = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Working,
    Halted,
    Marking,
}

/// What the PE must do with its heap.
#[derive(Debug, PartialEq, Eq)]
pub enum Action {
    /// Walk on from these exports, and the first time also from the PE's own roots.
    Mark(Vec<Key>),
    Sweep,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Counts {
    sent: u64,
    received: u64,
}

/// The leader's view of the current wave.
#[derive(Default)]
struct Wave {
    began: Time,
    replies: usize,
    totals: Counts,
    previous: Option<Counts>,
}

pub struct GlobalTrace {
    place: Place,
    /// This PE's messages so far, of those that `Message::is_counted`.
    counts: Counts,
    phase: Phase,
    held: VecDeque<(PeId, Message)>,
    /// On the main PE: the trace that it is leading, the earliest time for the next, and how many it has led.
    wave: Option<Wave>,
    not_before: Time,
    pub traces: u64,
}

impl GlobalTrace {
    pub fn new(place: Place) -> GlobalTrace {
        let (counts, held) = (Counts::default(), VecDeque::new());
        GlobalTrace { place, counts, phase: Phase::Working, held, wave: None, not_before: 0, traces: 0 }
    }

    pub fn is_halted(&self) -> bool {
        self.phase != Phase::Working
    }

    /// While it is, no object may move.
    pub fn is_marking(&self) -> bool {
        self.phase == Phase::Marking
    }

    /// Must see every message that the PE sends.
    pub fn on_send(&mut self, message: &Message) {
        self.counts.sent += u64::from(message.is_counted());
    }

    /// Must see every message that arrives. Gives it back, unless it must be held.
    pub fn on_arrival(&mut self, from: PeId, message: Message) -> Option<Message> {
        self.counts.received += u64::from(message.is_counted());
        if !self.is_marking() || message.kind().is_none() || matches!(message, Message::Trace { .. }) {
            return Some(message);
        }
        self.held.push_back((from, message));
        None
    }

    /// A message that was held and may now be served.
    pub fn release_held(&mut self) -> Option<(PeId, Message)> {
        if self.is_marking() { None } else { self.held.pop_front() }
    }

    /// On the main PE: begins a trace, unless one is going on.
    pub fn begin(&mut self, now: Time, out: &mut Outbox) {
        if self.wave.is_none() && !self.is_halted() {
            self.wave = Some(Wave { began: now, ..Wave::default() });
            self.traces += 1;
            self.broadcast(Step::Halt {}, out);
            self.broadcast(Step::Count {}, out);
        }
    }

    pub fn on_step(&mut self, now: Time, step: Step, out: &mut Outbox) -> Result<Option<Action>, Damage> {
        match step {
            Step::Request {} if self.place.pe != PeId::MAIN => return Err(Damage("it is for another PE")),
            Step::Request {} if now >= self.not_before => self.begin(now, out),
            Step::Request {} => {}
            Step::Halt {} => {
                debug_assert_eq!(self.phase, Phase::Working, "the leader's `Sweep` comes before its next `Halt`");
                self.phase = Phase::Halted;
            }
            Step::Count {} => {
                let Counts { sent, received } = self.counts;
                out.push((PeId::MAIN, Message::Trace { step: Step::Counted { sent, received } }));
            }
            Step::Counted { sent, received } => self.on_counted(now, Counts { sent, received }, out)?,
            Step::Mark { .. } if !self.is_halted() => return Err(Damage("nothing is halted")),
            Step::Mark { exports } => {
                self.phase = Phase::Marking;
                return Ok(Some(Action::Mark(exports)));
            }
            Step::Sweep {} if !self.is_marking() => return Err(Damage("nothing is marked")),
            Step::Sweep {} => {
                self.phase = Phase::Working;
                return Ok(Some(Action::Sweep));
            }
        }
        Ok(None)
    }

    fn on_counted(&mut self, now: Time, counts: Counts, out: &mut Outbox) -> Result<(), Damage> {
        let wave = self.wave.as_mut().ok_or(Damage("nothing is being counted"))?;
        wave.replies += 1;
        wave.totals.sent += counts.sent;
        wave.totals.received += counts.received;
        if wave.replies < self.place.pes {
            return Ok(());
        }
        wave.replies = 0;
        let totals = std::mem::take(&mut wave.totals);
        let is_quiet = wave.previous.replace(totals) == Some(totals) && totals.sent == totals.received;
        if is_quiet && self.phase == Phase::Marking {
            self.not_before = now + TRACE_SHARE * (now - wave.began);
            self.wave = None;
            self.broadcast(Step::Sweep {}, out);
            return Ok(());
        }
        if is_quiet {
            self.broadcast(Step::Mark { exports: Vec::new() }, out);
        }
        self.broadcast(Step::Count {}, out);
        Ok(())
    }

    fn broadcast(&self, step: Step, out: &mut Outbox) {
        self.place.broadcast(&Message::Trace { step }, out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::{BTreeMap, BTreeSet};

    const PES: usize = 4;
    const OBJECTS: usize = 40;

    /// Object `n` is an export of PE `n % PES` and refers to `edges[n]`. Only object 0 is a root.
    fn marked_at_each_sweep(edges: &[Vec<usize>], random: &mut fastrand::Rng) -> Vec<BTreeSet<usize>> {
        let mut traces: Vec<_> = (0..PES).map(|pe| GlobalTrace::new(Place::example(pe, PES))).collect();
        let mut links: BTreeMap<(usize, usize), VecDeque<Message>> = BTreeMap::new();
        let (mut marked, mut sweeps) = (BTreeSet::new(), Vec::new());
        let (mut pe, mut out) = (0, Outbox::new());
        traces[0].begin(0, &mut out);
        loop {
            for (to, message) in out.drain(..) {
                traces[pe].on_send(&message);
                links.entry((pe, to.0)).or_default().push_back(message);
            }
            links.retain(|_, link| !link.is_empty());
            let Some(((from, to), link)) = random.choice(&mut links) else { return sweeps };
            pe = *to;
            let Some(Message::Trace { step }) = traces[pe].on_arrival(PeId(*from), link.pop_front().unwrap()) else {
                panic!("a step was held back")
            };
            match traces[pe].on_step(0, step, &mut out).unwrap() {
                Some(Action::Mark(exports)) => {
                    assert!(traces.iter().all(GlobalTrace::is_halted));
                    for object in exports.iter().map(|key| key.0).chain((pe == 0).then_some(0)) {
                        if marked.insert(object) {
                            for &next in &edges[object] {
                                let step = Step::Mark { exports: vec![Key(next)] };
                                out.push((PeId(next % PES), Message::Trace { step }));
                            }
                        }
                    }
                }
                Some(Action::Sweep) => sweeps.push(marked.clone()),
                None => {}
            }
        }
    }

    #[test]
    fn no_pe_sweeps_before_all_that_is_reachable_is_marked() {
        for seed in 0..200 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut edges = vec![Vec::new(); OBJECTS];
            for targets in &mut edges {
                targets.extend((0..random.usize(1..3)).map(|_| random.usize(..OBJECTS)));
            }
            let (mut reachable, mut pending) = (BTreeSet::new(), vec![0]);
            while let Some(object) = pending.pop() {
                if reachable.insert(object) {
                    pending.extend(&edges[object]);
                }
            }
            assert_eq!(marked_at_each_sweep(&edges, &mut random), vec![reachable; PES], "seed {seed}");
        }
    }

    #[test]
    fn a_marking_pe_holds_other_messages_until_it_has_swept() {
        let (mut trace, out) = (GlobalTrace::new(Place::example(1, 2)), &mut Outbox::new());
        assert!(trace.on_step(0, Step::Sweep {}, out).is_err());
        trace.on_step(0, Step::Halt {}, out).unwrap();
        trace.on_step(0, Step::Mark { exports: Vec::new() }, out).unwrap();
        assert_eq!(trace.on_arrival(PeId(0), Message::Collect {}), None);
        assert_eq!(trace.release_held(), None);
        assert_eq!(trace.on_step(0, Step::Sweep {}, out), Ok(Some(Action::Sweep)));
        assert_eq!(trace.release_held(), Some((PeId(0), Message::Collect {})));
    }
}
