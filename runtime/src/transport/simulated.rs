//! The simulator's network and clocks.
//!
//! All PEs share one thread, and each has a clock that advances only when it is charged. The PE whose next turn is
//! earliest takes it, and may run until another could affect it, or for one quantum if that is longer. Nothing depends
//! on real time, so a seed gives the same run every time.

use super::{Cost, Transport};
use crate::base::PeId;
use crate::base::simulation::{Costs, Simulation};
use crate::base::time::{NEVER, Time};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// No turn is longer, so that a full nursery is noticed.
const LONGEST_TURN: Time = 1 << 14;
/// The round trip when messages cost nothing.
const LEAST_ROUND_TRIP: Time = 4;
/// The default quantum is this fraction of the time so far, so short runs are exact and long ones quick.
const QUANTA: Time = 1 << 13;
const LONGEST_QUANTUM: Time = 1 << 12;
const TICKS_PER_WORD_COPIED: u64 = 4;

#[derive(Default)]
struct Station {
    clock: Time,
    /// By time of arrival, then by order of sending.
    inbox: BTreeMap<(Time, u64), (PeId, Vec<usize>)>,
    /// If it is asleep, its deadline.
    asleep_until: Option<Time>,
    /// Its entry in `World::turns`, if it has one.
    turn: Option<Time>,
    /// When its last message will have left.
    wire_free_at: Time,
}

impl Station {
    fn first_arrival(&self) -> Time {
        self.inbox.first_key_value().map_or(NEVER, |(&(arrival, _), _)| arrival)
    }
}

pub struct World {
    settings: Simulation,
    stations: Vec<Station>,
    /// When each PE has its next turn, apart from the one that is having it and those that wait only for messages.
    turns: BTreeSet<(Time, PeId)>,
    current: Option<PeId>,
    /// The last arrival between each pair of PEs, which keeps their messages in order.
    arrivals: FxHashMap<(PeId, PeId), Time>,
    messages: u64,
    random: fastrand::Rng,
}

impl World {
    pub fn new(settings: Simulation, seed: u64) -> Rc<RefCell<World>> {
        let mut world = World {
            settings,
            stations: (0..settings.pes).map(|_| Station::default()).collect(),
            turns: BTreeSet::new(),
            current: None,
            arrivals: FxHashMap::default(),
            messages: 0,
            random: fastrand::Rng::with_seed(!seed),
        };
        for pe in 0..settings.pes {
            world.plan(PeId(pe));
        }
        Rc::new(RefCell::new(world))
    }

    fn plan(&mut self, pe: PeId) {
        let station = &mut self.stations[pe.0];
        let time = station.asleep_until.map_or(0, |deadline| deadline.min(station.first_arrival())).max(station.clock);
        if let Some(old) = std::mem::replace(&mut station.turn, (time != NEVER).then_some(time)) {
            self.turns.remove(&(old, pe));
        }
        self.turns.extend(station.turn.map(|time| (time, pe)));
    }

    /// Ends the current turn, and gives the PE that has the next. `None` if all wait for messages that will not come.
    pub fn next_turn(&mut self) -> Option<PeId> {
        if let Some(pe) = self.current.take() {
            self.plan(pe);
        }
        let (time, pe) = self.turns.pop_first()?;
        let station = &mut self.stations[pe.0];
        (station.clock, station.turn, station.asleep_until) = (time, None, None);
        self.current = Some(pe);
        self.current
    }

    /// A duration spread evenly over the orders of magnitude up to `2^bits`.
    fn erratic(&mut self, bits: u32) -> Time {
        let magnitude = self.random.u32(0..=bits);
        self.random.u64(0..1 << magnitude)
    }
}

pub struct SimulatedLink {
    pe: PeId,
    costs: Costs,
    world: Rc<RefCell<World>>,
}

impl SimulatedLink {
    pub fn new(pe: PeId, world: &Rc<RefCell<World>>) -> SimulatedLink {
        SimulatedLink { pe, costs: world.borrow().settings.costs, world: world.clone() }
    }

    fn advance(&self, ticks: Time) {
        self.world.borrow_mut().stations[self.pe.0].clock += ticks;
    }
}

impl Transport for SimulatedLink {
    fn now(&self) -> Time {
        self.world.borrow().stations[self.pe.0].clock
    }

    fn round_trip(&self) -> Time {
        (self.costs.latency + 2 * self.costs.per_message).max(LEAST_ROUND_TRIP)
    }

    fn send(&mut self, to: PeId, words: Vec<usize>, _: bool) {
        self.advance(self.costs.per_message);
        let world = &mut *self.world.borrow_mut();
        let delay = self.costs.latency + if world.settings.is_chaotic { world.erratic(14) } else { 0 };
        let transfer = self.costs.bytes_per_tick.map_or(0, |rate| (8.0 * words.len() as f64 / rate) as Time);
        let station = &mut world.stations[self.pe.0];
        station.wire_free_at = station.wire_free_at.max(station.clock) + transfer;
        let arrival = world.arrivals.entry((self.pe, to)).or_default();
        *arrival = (station.wire_free_at + delay).max(*arrival);
        world.messages += 1;
        world.stations[to.0].inbox.insert((*arrival, world.messages), (self.pe, words));
        if world.current != Some(to) {
            world.plan(to);
        }
    }

    fn receive(&mut self) -> Option<(PeId, Vec<usize>)> {
        let station = &mut self.world.borrow_mut().stations[self.pe.0];
        let (from, words) = station.inbox.first_entry().filter(|first| first.key().0 <= station.clock)?.remove();
        station.clock += self.costs.per_message + self.costs.per_word * words.len() as u64 / 2;
        Some((from, words))
    }

    fn allow(&mut self, deadline: Time) -> usize {
        let world = &mut *self.world.borrow_mut();
        if world.settings.is_chaotic {
            return world.erratic(12) as usize;
        }
        let station = &world.stations[self.pe.0];
        let others = world.turns.first().map_or(NEVER, |&(time, _)| time + self.costs.latency);
        let undisturbed = others.min(deadline).min(station.first_arrival()).saturating_sub(station.clock);
        let quantum = world.settings.quantum.unwrap_or((station.clock / QUANTA).min(LONGEST_QUANTUM));
        undisturbed.min(LONGEST_TURN).max(quantum) as usize
    }

    fn sleep(&mut self, deadline: Time) {
        let station = &mut self.world.borrow_mut().stations[self.pe.0];
        station.asleep_until = Some(deadline.max(station.clock + 1));
    }

    fn charge(&mut self, cost: Cost) {
        self.advance(match cost {
            Cost::Work(ticks) => ticks,
            Cost::Copy(words) => TICKS_PER_WORD_COPIED * words,
            Cost::Pack(words) => self.costs.per_word * words,
            Cost::Schedule => self.costs.per_task,
        });
    }
}
