//! Which tasks the main task needs.
//!
//! # Note: demand
//! A task waits for one thing at a time, so what the main task needs is a chain: it waits for a suspension that a task
//! is evaluating, which waits for a remote one, and so on. A *probe* follows that chain from PE to PE, and makes each
//! task on it *urgent* until it has finished the suspension in question. Every other task is *speculative*. A probe
//! starts whenever an urgent task blocks on a process, and again at growing intervals while the main task stays blocked.
//!
//! The chain may be a cycle. Within a PE, it then has more links than there are tasks. Across PEs, the probe comes back
//! to an import that it has passed, which it notices by Brent's method. That import has been unanswered all along,
//! and everything on the way back to it waits for it, so its value depends on itself.
//!
//! # Note: epochs
//! An urgent task really is needed, for as long as the main task is not interrupted. So if one overflows its stack,
//! the main task would have done so on one PE, and it is the main task that gets the exception. That, or Ctrl-C, starts
//! a new *epoch*, in which every task is speculative again. Probes and reports of a limit carry their epoch, so those
//! that were on their way are ignored.

use super::message::{Limit, Message, Probe};
use super::outbox::{Outbox, Place};
use crate::base::ids::{Key, PeId};
use crate::base::time::{MILLISECOND, Time};
use std::cmp::Ordering;

/// The first interval between probes, in round trips, and the longest.
const FIRST_INTERVAL: Time = 128;
const LONGEST_INTERVAL: Time = 50 * MILLISECOND;

pub struct Demand {
    place: Place,
    epoch: u64,
    /// On the main PE: when the next probe starts from the main task, if that is still blocked.
    pub next_probe: Time,
    interval: Time,
}

impl Demand {
    pub fn new(place: Place) -> Demand {
        Demand { place, epoch: 0, next_probe: 0, interval: 0 }
    }

    pub fn new_probe(&self) -> Probe {
        Probe { epoch: self.epoch, ..Probe::default() }
    }

    pub fn on_main_blocked(&mut self, now: Time) {
        self.interval = FIRST_INTERVAL * self.place.round_trip;
        self.next_probe = now + self.interval;
    }

    /// The main task is still blocked. Gives a probe to start from it, if one is due.
    pub fn repeat(&mut self, now: Time) -> Option<Probe> {
        if now < self.next_probe {
            return None;
        }
        self.interval = (2 * self.interval).min(LONGEST_INTERVAL);
        self.next_probe = now + self.interval;
        Some(self.new_probe())
    }

    /// A message of that epoch has come. `Less` means that it is stale, and `Greater` that no task is urgent any more.
    pub fn on_epoch(&mut self, epoch: u64) -> Ordering {
        let age = epoch.cmp(&self.epoch);
        self.epoch = self.epoch.max(epoch);
        age
    }

    /// The main task has been interrupted.
    pub fn begin_epoch(&mut self, out: &mut Outbox) {
        debug_assert_eq!(self.place.pe, PeId::MAIN);
        self.epoch += 1;
        for pe in 1..self.place.pes {
            out.push((PeId(pe), Message::NewEpoch { epoch: self.epoch }));
        }
    }

    /// Work that the main task needs cannot go on within a limit.
    pub fn report(&self, limit: Limit, out: &mut Outbox) {
        out.push((PeId::MAIN, Message::OverLimit { limit, epoch: self.epoch }));
    }
}

impl Probe {
    /// The probe as it goes on through an import, or `None` if it has come round to one that it has passed.
    pub fn through(self, import: Key) -> Option<Probe> {
        if self.checkpoint == import {
            return None;
        }
        let hops = self.hops + 1;
        Some(Probe { hops, checkpoint: if hops.is_power_of_two() { import } else { self.checkpoint }, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many imports a probe passes before it finds a cycle.
    fn hops_to_find(imports: impl Iterator<Item = usize>) -> Option<usize> {
        let mut probe = Probe::default();
        for import in imports {
            let Some(next) = probe.through(Key(import)) else { return Some(probe.hops) };
            probe = next;
        }
        None
    }

    #[test]
    fn a_probe_finds_every_cycle_soon_and_none_in_a_chain() {
        assert_eq!(hops_to_find(1..1000), None);
        for tail in 0..20 {
            for cycle in 1..20 {
                let hops = hops_to_find((100..100 + tail).chain((1..=cycle).cycle()).take(1000)).unwrap();
                assert!((tail + cycle..=3 * (tail + cycle)).contains(&hops), "{tail}, {cycle}: {hops}");
            }
        }
    }

    #[test]
    fn probes_repeat_at_growing_intervals() {
        let mut demand = Demand::new(Place::example(0, 4));
        demand.on_main_blocked(0);
        let times: Vec<Time> = (0..10_000).filter(|&now| demand.repeat(now).is_some()).collect();
        assert_eq!(times, [1280, 3840, 8960]);
    }

    #[test]
    fn an_interruption_makes_what_is_on_its_way_stale() {
        let (mut main, mut other) = (Demand::new(Place::example(0, 3)), Demand::new(Place::example(2, 3)));
        let old = main.new_probe();
        let mut out = Outbox::new();
        main.begin_epoch(&mut out);
        assert_eq!(out, [1, 2].map(|pe| (PeId(pe), Message::NewEpoch { epoch: 1 })));
        // A new probe may get there first, by way of another PE.
        assert_eq!(other.on_epoch(main.new_probe().epoch), Ordering::Greater);
        assert_eq!(other.on_epoch(1), Ordering::Equal);
        assert_eq!(other.on_epoch(old.epoch), Ordering::Less);
    }
}
