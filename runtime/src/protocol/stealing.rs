//! Work stealing: moving processes to PEs that have no work.
//!
//! # Note: stealing
//! An idle PE, the *thief*, sends a `Steal` on a short random walk, first among the PEs of its own rank. If that finds
//! nothing, it opens its *lifelines*: it tells its neighbours in a hypercube that it is `Idle`, and sleeps. Each of them
//! sends work as soon as it has any, so work spreads through an idle machine in logarithmic time and without polling.
//! The walk is repeated at growing intervals. At the start, each PE's lifeline to its parent in the cube's spanning tree
//! counts as open.
//!
//! When one pool holds all the work, random walks would seldom find it. So a PE remembers a victim that had more, asks
//! it first, sends other walks to it, and asks it on behalf of its own idle neighbours.
//!
//! A PE whose tasks all block on one remote value would gain nothing from more such processes. It asks only the owner of
//! that value, for `Help` with it.
//!
//! Processes go in batches that grow with the pool, and as the thief's last ones ran shorter. A thief whose batches do
//! not repay their messages backs off before it asks again.

use super::message::{Cause, Message};
use super::outbox::{Damage, Outbox, Place};
use crate::base::ids::{Key, PeId};
use crate::base::time::{MILLISECOND, NEVER, Time};
use std::collections::VecDeque;

/// How often a request is passed on.
const HOPS: usize = 4;
/// A batch should run for this many round trips.
const BATCH_TIME: Time = 32;
const LARGEST_BATCH: usize = 256;
/// The longest that a thief backs off, in round trips.
const LONGEST_BACKOFF: Time = 1024;
const LONGEST_RETRY: Time = 50 * MILLISECOND;

struct Lifeline {
    neighbour: PeId,
    /// Whether the neighbour believes that this PE is idle.
    is_open: bool,
}

pub struct Stealing {
    place: Place,
    random: fastrand::Rng,
    lifelines: Vec<Lifeline>,
    /// The neighbours that wait for work from this PE, with the size of batch that each wants.
    idle_neighbours: VecDeque<(PeId, usize)>,
    /// Whether a `Steal` or `Help` of this PE is on its way.
    is_searching: bool,
    /// The last victim, if it had more.
    last_victim: Option<PeId>,
    ask_at: Time,
    retry_delay: Time,
    backoff: Time,
    /// A moving average of the run time of stolen processes.
    grain: Time,
    /// What the last batch has gained in run time, if one has come, and cost in fetches served.
    gain: Option<Time>,
    fetches: u64,
}

/// Whether `parent` is that of `child` in the hypercube's spanning tree.
fn is_parent(parent: usize, child: usize) -> bool {
    child > 0 && child ^ 1 << child.ilog2() == parent
}

/// A request's size of batch, within bounds.
pub fn clamp_batch(wanted: usize) -> usize {
    wanted.clamp(1, LARGEST_BATCH)
}

impl Stealing {
    /// Unless it `is_enabled`, no neighbour counts as idle at the start.
    pub fn new(place: Place, is_enabled: bool) -> Stealing {
        let (pe, round_trip) = (place.pe.0, place.round_trip);
        let mut lifelines = Vec::new();
        let mut idle_neighbours = VecDeque::new();
        for dimension in 0..place.pes.next_power_of_two().ilog2() {
            let other = pe ^ 1 << dimension;
            if other < place.pes {
                lifelines.push(Lifeline { neighbour: PeId(other), is_open: is_parent(other, pe) });
                if is_enabled && is_parent(pe, other) {
                    idle_neighbours.push_back((PeId(other), 1));
                }
            }
        }
        Stealing {
            random: place.random(),
            place,
            lifelines,
            idle_neighbours,
            is_searching: false,
            last_victim: None,
            ask_at: if pe == 0 { 0 } else { 16 * round_trip },
            retry_delay: 4 * round_trip,
            backoff: 0,
            grain: BATCH_TIME * round_trip,
            gain: None,
            fetches: 0,
        }
    }

    /// How long a stolen process has lately been running.
    pub fn grain(&self) -> Time {
        self.grain
    }

    fn batch_wanted(&self) -> usize {
        clamp_batch((BATCH_TIME * self.place.round_trip / self.grain.max(1)) as usize)
    }

    // The thief's events.

    /// The PE has nothing to run. If its tasks wait for an export of another PE, that is `awaited`. Gives the time at
    /// which to report this again.
    pub fn on_nothing_to_run(&mut self, now: Time, awaited: Option<(PeId, Key)>, out: &mut Outbox) -> Time {
        self.judge_last_batch(now);
        if self.is_searching {
            return NEVER;
        }
        if now < self.ask_at {
            return self.ask_at;
        }
        let (thief, wanted) = (self.place.pe, self.batch_wanted());
        if let Some((owner, export)) = awaited {
            self.is_searching = true;
            out.push((owner, Message::Help { thief, export, hops: HOPS, wanted }));
        } else if self.place.pes == 2 {
            // A walk could only go where the lifeline does.
            self.set_lifelines(true, out);
        } else {
            self.is_searching = true;
            self.send_steal(thief, self.longest_walk(), wanted, out);
        }
        NEVER
    }

    fn judge_last_batch(&mut self, now: Time) {
        let Some(gain) = self.gain.take() else { return };
        let round_trip = self.place.round_trip;
        if gain < round_trip * (1 + std::mem::take(&mut self.fetches)) {
            self.backoff = (2 * self.backoff + round_trip).min(LONGEST_BACKOFF * round_trip);
            self.ask_at = now + self.backoff;
        } else {
            self.backoff /= 4;
            self.ask_at = now;
        }
    }

    /// The PE's request has found nothing. `wants_work` is false if it has meanwhile come by some, or awaits a value.
    pub fn on_refusal(&mut self, now: Time, wants_work: bool, out: &mut Outbox) {
        self.is_searching = false;
        self.ask_at = now + self.retry_delay;
        self.retry_delay = (2 * self.retry_delay).min(LONGEST_RETRY);
        if wants_work {
            self.set_lifelines(true, out);
        }
    }

    /// `count` processes have come, and their sender has about `left` more.
    pub fn on_work(&mut self, from: PeId, cause: Cause, count: usize, left: usize, out: &mut Outbox) {
        self.ask_at = 0;
        self.retry_delay = 4 * self.place.round_trip;
        self.gain = Some(0);
        self.last_victim = (left > 0).then_some(from);
        match cause {
            Cause::Steal {} | Cause::Help {} => self.is_searching = false,
            Cause::Lifeline {} => {
                if let Some(lifeline) = self.lifelines.iter_mut().find(|lifeline| lifeline.neighbour == from) {
                    lifeline.is_open = false;
                }
            }
            Cause::Pushed {} => {}
        }
        // This PE keeps one process, and can pass the rest on. The sender may have enough for the other neighbours.
        let unserved = self.idle_neighbours.iter().skip(count.saturating_sub(1)).filter(|&&(pe, _)| pe != from);
        for &(thief, wanted) in unserved.take(left) {
            out.push((from, Message::Steal { thief, hops: 0, wanted }));
        }
        self.set_lifelines(false, out);
    }

    pub fn on_stolen_process_done(&mut self, run_time: Time) {
        self.grain = (self.grain + run_time) / 2;
        if let Some(gain) = &mut self.gain {
            *gain += run_time;
        }
    }

    pub fn on_fetch_served(&mut self) {
        self.fetches += 1;
    }

    /// Tells each neighbour that believes otherwise.
    fn set_lifelines(&mut self, is_open: bool, out: &mut Outbox) {
        let message = if is_open { Message::Idle { wanted: self.batch_wanted() } } else { Message::Busy {} };
        for lifeline in &mut self.lifelines {
            if lifeline.is_open != is_open {
                lifeline.is_open = is_open;
                out.push((lifeline.neighbour, message.clone()));
            }
        }
    }

    // The victim's events.

    /// A walk must have somewhere to go that is neither the thief nor the PE that it is at.
    fn longest_walk(&self) -> usize {
        HOPS.min(self.place.pes.saturating_sub(2))
    }

    pub fn check_steal(&self, thief: PeId, hops: usize) -> Result<(), Damage> {
        if thief.0 < self.place.pes && hops <= self.longest_walk() {
            Ok(())
        } else {
            Err(Damage("its walk is impossible"))
        }
    }

    /// A `Steal` has come, and this PE has nothing to give.
    pub fn pass_on(&mut self, thief: PeId, hops: usize, wanted: usize, out: &mut Outbox) {
        match hops.checked_sub(1) {
            Some(hops) => self.send_steal(thief, hops, wanted, out),
            None => out.push((thief, Message::Refuse {})),
        }
    }

    /// The last victim is tried only once, as it may have run out.
    fn send_steal(&mut self, thief: PeId, hops: usize, wanted: usize, out: &mut Outbox) {
        let Place { pe, pes, ref near, .. } = self.place;
        debug_assert!(pes > 2);
        let stays_near = hops > HOPS / 2 && near.len() > 1 + usize::from(thief != pe);
        let candidates = if stays_near { near.clone() } else { 0..pes };
        let mut victim = self.last_victim.take().unwrap_or(pe);
        while victim == pe || victim == thief {
            victim = PeId(self.random.usize(candidates.clone()));
        }
        out.push((victim, Message::Steal { thief, hops, wanted }));
    }

    pub fn on_neighbour_idle(&mut self, neighbour: PeId, wanted: usize) {
        self.on_neighbour_busy(neighbour);
        self.idle_neighbours.push_back((neighbour, wanted));
    }

    /// The neighbour says so, or has just been sent work.
    pub fn on_neighbour_busy(&mut self, neighbour: PeId) {
        self.idle_neighbours.retain(|&(pe, _)| pe != neighbour);
    }

    /// The neighbour that has waited longest for work, with the size of batch that it wants.
    pub fn idle_neighbour(&self) -> Option<(PeId, usize)> {
        self.idle_neighbours.front().copied()
    }

    /// How many processes of a pool of that size to give: up to half. A thief that `is_helping` gets no more than it
    /// asks for, since its wait may end at any time.
    pub fn batch_to_give(&self, pool: usize, wanted: usize, is_helping: bool) -> usize {
        let fair_share = if is_helping { 0 } else { pool / (4 * self.place.pes) };
        clamp_batch(wanted.max(fair_share)).min(pool.div_ceil(2))
    }
}

#[cfg(test)]
mod tests;
