//! Moving processes to PEs that have no work.
//!
//! # Note: stealing
//! An idle PE sends a `Steal` on a short random walk, first among the PEs of its own rank. If that finds nothing, the
//! PE tells its neighbours in a hypercube that it is `Hungry`, and sleeps. Each of them sends work as soon as it has
//! any, so work spreads through an idle machine in logarithmic time and without polling. The walk is repeated at
//! growing intervals. At the start, each PE counts as hungry at its parent in the cube's spanning tree.
//!
//! When one pool holds all the work, random walks would seldom find it. So a PE remembers a victim that had more, asks
//! it first, sends other walks to it, and asks it on behalf of its own hungry neighbours.
//!
//! Latent records appear without telling the scheduler, so a PE with hungry neighbours looks for them on a timer.
//!
//! A PE that hesitates, because its tasks block on a remote value, asks only for `Help` with that value.
//!
//! Processes go in batches that grow with the pool, and as the thief's last ones ran shorter. A thief whose batches do
//! not repay their messages rests before it asks again. Every delay is a multiple of the transport's pace.

use super::damaged;
use super::message::{Cause, Graph, Message, Offer};
use super::pack::{Limits, Packer};
use super::tables::{Import, Key, Role};
use crate::abi::{header::kind, is_suspension};
use crate::heap::object::{follow, kind_of};
use crate::job::Job;
use crate::job::options::Distribution;
use crate::machine::pool::Process;
use crate::machine::{MILLISECOND, Machine, NEVER, PeId, Time};
use naira_trace::Event;
use std::collections::VecDeque;

const HOPS: usize = 4;
/// A batch should run for this many paces.
const BATCH_TIME: Time = 32;
const LARGEST_BATCH: usize = 256;
/// The longest that a busy PE leaves between looks for latent records, and that a thief rests, in paces.
const LONGEST_DELAY: Time = 64;
const LONGEST_REST: Time = 1024;
const LONGEST_RETRY: Time = 50 * MILLISECOND;
/// Under an eager policy, a PE has at most this many processes away for each PE of the job.
const PUSHED_PER_PE: usize = 4;

struct Neighbour {
    pe: PeId,
    knows_hunger: bool,
}

pub struct Stealing {
    neighbours: Vec<Neighbour>,
    /// The neighbours that wait for work from this PE, with the size of batch that each wants.
    hungry: VecDeque<(PeId, usize)>,
    look_at: Time,
    look_delay: Time,
    /// Whether a `Steal` of this PE is on its walk.
    is_searching: bool,
    /// The last victim, if it had more.
    rich: Option<PeId>,
    ask_at: Time,
    retry_delay: Time,
    rest: Time,
    /// The run time of stolen processes: a moving average, and the sum since the last batch came, if one has.
    pub(super) grain: Time,
    earned: Option<Time>,
    /// The fetches that this PE has served since it last asked for work.
    pub(super) fetches: u64,
    next_target: PeId,
}

impl Stealing {
    pub fn new(pe: PeId, job: &Job, pace: Time) -> Stealing {
        let pes = job.topology.pes();
        let cube =
            (0..pes.next_power_of_two().ilog2()).map(|dimension| pe ^ 1 << dimension).filter(|&other| other < pes);
        let is_parent = |parent: PeId, child: PeId| child > 0 && child ^ 1 << child.ilog2() == parent;
        let steals = job.options.distribution == Distribution::Steal && !job.program.sites.is_empty();
        Stealing {
            neighbours: cube.clone().map(|other| Neighbour { pe: other, knows_hunger: is_parent(other, pe) }).collect(),
            hungry: cube.filter(|&other| steals && is_parent(pe, other)).map(|child| (child, 1)).collect(),
            look_at: 0,
            look_delay: pace,
            is_searching: false,
            rich: None,
            ask_at: if pe == 0 { 0 } else { 16 * pace },
            retry_delay: 4 * pace,
            rest: 0,
            grain: BATCH_TIME * pace,
            earned: None,
            fetches: 0,
            next_target: pe,
        }
    }

    /// A task has evaluated a process.
    pub fn finished(&mut self, was_stolen: bool, run_time: Time) {
        if was_stolen {
            self.grain = (self.grain + run_time) / 2;
            self.earned = self.earned.map(|earned| earned + run_time);
        }
    }
}

impl Machine {
    /// Whether a new process would leave this PE at once.
    pub fn wants_processes(&self) -> bool {
        match self.job.options.distribution {
            Distribution::Steal => !self.protocol.stealing.hungry.is_empty(),
            _ => self.may_push(),
        }
    }

    /// Gives work away, and asks for some unless the PE `is_busy`. Gives the time at which to do so again.
    pub fn share_work(&mut self, is_busy: bool) -> Time {
        if self.job.program.sites.is_empty() {
            return NEVER;
        }
        self.review_results(is_busy);
        let steals = self.job.options.distribution == Distribution::Steal;
        let gave = if steals { self.feed_hungry() } else { self.push_work() };
        let (pace, stealing) = (self.link.pace(), &mut self.protocol.stealing);
        if gave || self.now >= stealing.look_at {
            stealing.look_delay = if gave { pace } else { (stealing.look_delay * 3 / 2).min(LONGEST_DELAY * pace) };
            stealing.look_at = self.now + stealing.look_delay;
        }
        if is_busy {
            return if self.wants_processes() { self.protocol.stealing.look_at } else { NEVER };
        }
        let scan_at = if self.pool.scan_at > self.now { self.pool.scan_at } else { NEVER };
        let (until, awaited) = self.hesitation().unzip();
        until.unwrap_or(scan_at).min(if steals && self.has_room() { self.ask_for_work(awaited) } else { NEVER })
    }

    fn batch_size(&self) -> usize {
        ((BATCH_TIME * self.link.pace() / self.protocol.stealing.grain.max(1)) as usize).clamp(1, LARGEST_BATCH)
    }

    /// A PE that is hesitating asks only the one whose value it has `awaited`.
    fn ask_for_work(&mut self, awaited: Option<(PeId, Key)>) -> Time {
        let (pace, pes) = (self.link.pace(), self.job.topology.pes());
        let stealing = &mut self.protocol.stealing;
        if let Some(earned) = stealing.earned.take() {
            if earned < pace * (1 + std::mem::take(&mut stealing.fetches)) {
                stealing.rest = (2 * stealing.rest + pace).min(LONGEST_REST * pace);
                stealing.ask_at = self.now + stealing.rest;
            } else {
                (stealing.rest, stealing.ask_at) = (stealing.rest / 4, self.now);
            }
        }
        if stealing.is_searching {
            return NEVER;
        }
        if self.now < stealing.ask_at {
            return stealing.ask_at;
        }
        if let Some((owner, export)) = awaited {
            stealing.is_searching = true;
            self.send(owner, Message::Help { thief: self.id, export, hops: HOPS, wanted: self.batch_size() });
        } else if pes == 2 {
            self.announce_hunger();
        } else {
            stealing.is_searching = true;
            self.pass_steal(self.id, HOPS.min(pes - 2), self.batch_size());
        }
        NEVER
    }

    /// Sends a `Steal` to a PE other than this one and the thief. A hint is used only once, as it may be stale.
    fn pass_steal(&mut self, thief: PeId, hops: usize, wanted: usize) {
        let topology = &self.job.topology;
        let is_near = hops > HOPS / 2 && topology.local.len() > 1 + usize::from(thief != self.id);
        let range = if is_near { topology.local.clone() } else { 0..topology.pes() };
        let random = &mut self.protocol.random;
        let mut victims = std::iter::repeat_with(|| random.usize(range.clone()));
        let is_other = |victim: &PeId| *victim != self.id && *victim != thief;
        let rich = self.protocol.stealing.rich.take().filter(is_other);
        let victim = rich.or_else(|| victims.find(is_other)).expect("the draws never end");
        self.send(victim, Message::Steal { thief, hops, wanted });
    }

    fn announce_hunger(&mut self) {
        self.tell_neighbours(true, &Message::Hungry { wanted: self.batch_size() });
    }

    /// Sends the message to each neighbour that believes otherwise.
    fn tell_neighbours(&mut self, is_hungry: bool, message: &Message) {
        for index in 0..self.protocol.stealing.neighbours.len() {
            let neighbour = &mut self.protocol.stealing.neighbours[index];
            if std::mem::replace(&mut neighbour.knows_hunger, is_hungry) != is_hungry {
                let pe = neighbour.pe;
                self.send(pe, message.clone());
            }
        }
    }

    pub(super) fn on_steal(&mut self, from: PeId, thief: PeId, hops: usize, wanted: usize) {
        if thief >= self.job.topology.pes() || hops > HOPS.min(self.job.topology.pes() - 2) {
            damaged(from, "its walk is impossible");
        }
        if self.is_working() && self.give(thief, wanted, Cause::Steal {}) {
            return;
        }
        match hops.checked_sub(1) {
            Some(hops) => self.pass_steal(thief, hops, wanted),
            None => self.send(thief, Message::Refuse {}),
        }
    }

    pub(super) fn on_help(&mut self, thief: PeId, export: Key, hops: usize, wanted: usize) {
        // SAFETY: exports are roots.
        let object = self.protocol.exports.get(export).map(|export| unsafe { follow(export.object) });
        match object.filter(|&object| is_suspension(object)).map(|object| (object, unsafe { kind_of(object) })) {
            Some((stub, kind::REMOTE)) if hops > 0 => {
                let &mut Import { owner, export, .. } = self.protocol.imports.of(stub);
                self.send(owner, Message::Help { thief, export, hops: hops - 1, wanted });
            }
            Some((_, kind::BUSY | kind::AWAITED))
                if thief != self.id && self.is_working() && self.give(thief, wanted, Cause::Help {}) => {}
            _ => self.send(thief, Message::Refuse {}),
        }
    }

    /// Whether that PE has asked for a value that is under evaluation here.
    fn holds_up(&mut self, pe: PeId) -> bool {
        self.tasks.iter().flat_map(|task| &task.waiters).any(|(_, waiter)| waiter.is_fetch_by(pe))
    }

    pub(super) fn on_refusal(&mut self) {
        let stealing = &mut self.protocol.stealing;
        (stealing.is_searching, stealing.ask_at) = (false, self.now + stealing.retry_delay);
        stealing.retry_delay = (2 * stealing.retry_delay).min(LONGEST_RETRY);
        if !self.is_occupied() && self.hesitation().is_none() {
            self.announce_hunger();
        }
    }

    pub(super) fn on_hungry(&mut self, from: PeId, wanted: usize) {
        self.on_sated(from);
        let stealing = &mut self.protocol.stealing;
        stealing.hungry.push_back((from, wanted));
        (stealing.look_at, stealing.look_delay) = (self.now, self.link.pace());
    }

    pub(super) fn on_sated(&mut self, from: PeId) {
        self.protocol.stealing.hungry.retain(|&(pe, _)| pe != from);
    }

    fn feed_hungry(&mut self) -> bool {
        let mut gave = false;
        while let Some(&(pe, wanted)) = self.protocol.stealing.hungry.front()
            && self.give(pe, wanted, Cause::Hungry {})
        {
            self.protocol.stealing.hungry.pop_front();
            gave = true;
        }
        gave
    }

    /// Sends up to half the pool, or latent processes if it is empty. Says whether there were any.
    fn give(&mut self, to: PeId, wanted: usize, cause: Cause) -> bool {
        if !self.is_occupied() {
            self.start_process();
        }
        let wanted = wanted.clamp(1, LARGEST_BATCH);
        let is_held_up = cause == Cause::Help {} || self.holds_up(to);
        let count = if self.pool.prune(self.id) {
            let share = if is_held_up { 0 } else { self.pool.size() / (4 * self.job.topology.pes()) };
            wanted.max(share).min(self.pool.size().div_ceil(2)).min(LARGEST_BATCH)
        } else if self.take_latent(wanted) {
            self.pool.size()
        } else {
            return false;
        };
        let batch = self.pool.take_batch(count, is_held_up, self.id);
        self.send_work(to, &batch, cause);
        true
    }

    fn may_push(&self) -> bool {
        self.protocol.imports.processes < PUSHED_PER_PE * self.job.topology.pes()
    }

    /// Places new processes as an eager policy says. Says whether there were any.
    fn push_work(&mut self) -> bool {
        let mut pushed = false;
        let mut may_take_latent = self.now >= self.protocol.stealing.look_at;
        while self.may_push() {
            let Some(process) = self.pool.take_unplaced(self.id) else {
                if std::mem::take(&mut may_take_latent) && self.pool.size() < PUSHED_PER_PE && self.take_latent(1) {
                    continue;
                }
                break;
            };
            let (pes, protocol) = (self.job.topology.pes(), &mut self.protocol);
            protocol.stealing.next_target = match self.job.options.distribution {
                Distribution::Random => protocol.random.usize(0..pes),
                _ => (protocol.stealing.next_target + 1) % pes,
            };
            match protocol.stealing.next_target {
                here if here == self.id => self.pool.add(Process { placed: true, ..process }),
                there => self.send_work(there, &[process], Cause::Pushed {}),
            }
            pushed = true;
        }
        pushed
    }

    fn send_work(&mut self, to: PeId, batch: &[Process], cause: Cause) {
        let mut packer = Packer::new(self, to, Limits::for_processes(batch.len()));
        let offer = |&Process { suspension, site, generation, home, parent, offered, .. }: &Process| Offer {
            key: packer.add_moving(suspension, Role::Process(site)),
            site,
            generation,
            home,
            parent,
            offered,
        };
        let processes = batch.iter().map(offer).collect();
        let graph = packer.finish();
        self.send(to, Message::Work { cause, left: self.pool.size(), processes, graph });
        for process in batch {
            self.trace(Event::ProcessMoved { site: process.site as u32, to: to as u32 });
            if let Some(key) = process.export {
                self.promise(key);
            }
        }
        self.trace(Event::Pool { size: self.pool.size() as u64 });
    }

    pub(super) fn on_work(&mut self, from: PeId, cause: Cause, left: usize, offers: &[Offer], graph: &Graph) {
        for (offer, suspension) in offers.iter().zip(self.unpack(from, graph, offers.len())) {
            let Offer { key, site, generation, home, parent, offered } = *offer;
            if site >= self.job.program.sites.len() || !is_suspension(suspension) {
                damaged(from, "it holds no process");
            }
            let placed = matches!(cause, Cause::Pushed {} | Cause::Help {});
            self.pool.add(Process { suspension, site, generation, home, parent, offered, export: Some(key), placed });
        }
        let stealing = &mut self.protocol.stealing;
        (stealing.ask_at, stealing.retry_delay, stealing.earned) = (0, 4 * self.link.pace(), Some(0));
        stealing.is_searching &= !matches!(cause, Cause::Steal {} | Cause::Help {});
        for neighbour in &mut stealing.neighbours {
            neighbour.knows_hunger &= neighbour.pe != from || cause != Cause::Hungry {};
        }
        stealing.rich = (left > 0).then_some(from);
        let unfed = stealing.hungry.iter().copied().skip(offers.len().saturating_sub(1)).filter(|&(pe, _)| pe != from);
        for (thief, wanted) in unfed.take(left).collect::<Vec<_>>() {
            self.send(from, Message::Steal { thief, hops: 0, wanted });
        }
        self.tell_neighbours(false, &Message::Sated {});
    }
}
