//! Machines of many PEs, in which a pool is a number and every message takes half a round trip.

use super::*;
use crate::base::ids::{SiteId, TaskId};
use crate::protocol::message::{Graph, Offer};

const RUN_TIME: Time = 500;

struct Pe {
    stealing: Stealing,
    pool: usize,
    busy_until: Time,
    done: usize,
}

struct Model {
    pes: Vec<Pe>,
    /// In order of arrival: its time, the sender, the receiver and the message.
    in_flight: VecDeque<(Time, PeId, PeId, Message)>,
    messages: usize,
    now: Time,
}

impl Pe {
    fn give(&mut self, to: PeId, wanted: usize, cause: Cause, out: &mut Outbox) -> bool {
        let count = self.stealing.batch_to_give(self.pool, wanted, false);
        if count > 0 {
            self.pool -= count;
            let offer = Offer { key: Key(1), site: SiteId(0), generation: 0, home: to, parent: TaskId(0), offered: 0 };
            out.push((
                to,
                Message::Work { cause, left: self.pool, processes: vec![offer; count], graph: Graph::default() },
            ));
        }
        count > 0
    }

    fn serve(&mut self, now: Time, from: PeId, message: Message, out: &mut Outbox) {
        match message {
            Message::Steal { thief, hops, wanted } => {
                self.stealing.check_steal(thief, hops).unwrap();
                if !self.give(thief, wanted, Cause::Steal {}, out) {
                    self.stealing.pass_on(thief, hops, wanted, out);
                }
            }
            Message::Refuse {} => self.stealing.on_refusal(now, now >= self.busy_until, out),
            Message::Idle { wanted } => self.stealing.on_neighbour_idle(from, wanted),
            Message::Busy {} => self.stealing.on_neighbour_busy(from),
            Message::Work { cause, left, processes, .. } => {
                self.pool += processes.len();
                self.stealing.on_work(from, cause, processes.len(), left, out);
            }
            other => panic!("stealing sent {other:?}"),
        }
    }

    fn turn(&mut self, now: Time, out: &mut Outbox) {
        if now == self.busy_until && now > 0 {
            self.done += 1;
            self.stealing.on_stolen_process_done(RUN_TIME);
        }
        if now >= self.busy_until && self.pool > 0 {
            self.pool -= 1;
            self.busy_until = now + RUN_TIME;
        }
        while let Some((pe, wanted)) = self.stealing.idle_neighbour()
            && self.give(pe, wanted, Cause::Lifeline {}, out)
        {
            self.stealing.on_neighbour_busy(pe);
        }
        if now >= self.busy_until {
            self.stealing.on_nothing_to_run(now, None, out);
        }
    }
}

impl Model {
    fn new(pes: usize) -> Model {
        let pe = |pe| Pe { stealing: Stealing::new(Place::example(pe, pes), true), pool: 0, busy_until: 0, done: 0 };
        Model { pes: (0..pes).map(pe).collect(), in_flight: VecDeque::new(), messages: 0, now: 0 }
    }

    fn post(&mut self, from: PeId, out: Outbox) {
        for (to, message) in out {
            assert_ne!(from, to);
            self.messages += 1;
            self.in_flight.push_back((self.now + 5, from, to, message));
        }
    }

    fn run_for(&mut self, time: Time) {
        for _ in 0..time / 5 {
            while self.in_flight.front().is_some_and(|first| first.0 <= self.now) {
                let (_, from, to, message) = self.in_flight.pop_front().unwrap();
                let mut out = Outbox::new();
                self.pes[to.0].serve(self.now, from, message, &mut out);
                self.post(to, out);
            }
            for pe in 0..self.pes.len() {
                let mut out = Outbox::new();
                self.pes[pe].turn(self.now, &mut out);
                self.post(PeId(pe), out);
            }
            self.now += 5;
        }
    }
}

#[test]
fn work_that_appears_anywhere_in_an_idle_machine_spreads_to_every_pe() {
    for (pes, source) in [(2, 1), (3, 2), (5, 0), (8, 5), (13, 12), (64, 37)] {
        let mut model = Model::new(pes);
        model.run_for(20_000);
        model.pes[source].pool = 20 * pes;
        model.run_for(25 * RUN_TIME);
        let done: Vec<_> = model.pes.iter().map(|pe| pe.done).collect();
        assert_eq!(done.iter().sum::<usize>(), 20 * pes, "{done:?}");
        assert!(done.iter().all(|&count| count >= 10), "{done:?}");
    }
}

#[test]
fn an_idle_machine_grows_quiet() {
    let mut model = Model::new(16);
    model.run_for(50_000);
    let before = model.messages;
    model.run_for(50_000);
    // By now each PE makes at most one walk in that time.
    assert!(model.messages - before <= 16 * (HOPS + 2), "{}", model.messages - before);
}

#[test]
fn a_walk_avoids_the_thief_starts_near_and_ends_in_a_refusal() {
    for seed in 0..50 {
        let place = |pe: usize| Place { near: pe / 4 * 4..pe / 4 * 4 + 4, seed, ..Place::example(pe, 12) };
        let mut out = Outbox::new();
        Stealing::new(place(5), true).on_nothing_to_run(1000, None, &mut out);
        let mut visited = Vec::new();
        while let [(at, Message::Steal { thief, hops, wanted })] = out[..] {
            visited.push(at.0);
            out.clear();
            Stealing::new(place(at.0), true).pass_on(thief, hops, wanted, &mut out);
        }
        assert_eq!(out, [(PeId(5), Message::Refuse {})]);
        assert_eq!(visited.len(), HOPS + 1);
        assert!(!visited.contains(&5) && visited[..2].iter().all(|pe| (4..8).contains(pe)), "{visited:?}");
    }
}

#[test]
fn a_thief_backs_off_after_a_batch_that_did_not_pay() {
    let (mut thief, out) = (Stealing::new(Place::example(1, 4), true), &mut Outbox::new());
    thief.on_work(PeId(0), Cause::Steal {}, 1, 9, out);
    thief.on_stolen_process_done(1);
    out.clear();
    assert_eq!(thief.on_nothing_to_run(1000, None, out), 1010);
    assert!(out.is_empty());
    thief.on_nothing_to_run(1010, None, out);
    assert!(matches!(out[..], [(PeId(0), Message::Steal { thief: PeId(1), .. })]));
}

#[test]
fn an_impossible_walk_is_refused() {
    let victim = Stealing::new(Place::example(0, 3), true);
    assert!(victim.check_steal(PeId(1), 1).is_ok());
    assert!(victim.check_steal(PeId(1), 2).is_err() && victim.check_steal(PeId(3), 0).is_err());
}
