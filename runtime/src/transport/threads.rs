//! The real transport: channels between the PEs of a process, and a network to those of other ranks.
//!
//! A sender in the same process trips the receiver's limit, so it is served at once. The network cannot do that, so
//! every PE of a rank polls it: by timer while it runs a task, and between naps while it has none. Polls are frequent
//! just after traffic, when more is likely, unless every sender can ring this rank's doorbell.

use super::Transport;
use super::timer::Timer;
use crate::base::PeId;
use crate::base::signals::Tripwire;
use crate::base::time::{Clock, MICROSECOND, MILLISECOND, NEVER, Time};
use crossbeam::channel::{Receiver, Sender, unbounded};
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

/// An idle PE stays awake this long, because an answer is likely to come sooner than it could be woken.
const SPIN: Time = 200 * MICROSECOND;
/// No sleep is longer, so that signals are noticed.
const LONGEST_SLEEP: Time = 50 * MILLISECOND;
/// The least and the most time between polls of the network, while busy and while idle.
const BUSY_POLLS: Range<Time> = 50 * MICROSECOND..400 * MICROSECOND;
const IDLE_POLLS: Range<Time> = 20 * MICROSECOND..2 * MILLISECOND;
/// The same while busy, if messages are announced.
const SPARE_POLLS: Range<Time> = 2 * MILLISECOND..8 * MILLISECOND;
/// Allocating this many words is a cheaper reason to poll than the timer is.
const WORDS_PER_POLL: usize = 1 << 13;

type Letter = (PeId, Vec<usize>);

/// The way to the PEs of other ranks. Any local PE may use it.
pub trait Network: Send + Sync {
    fn send(&self, from: PeId, to: PeId, words: Vec<usize>, is_pressing: bool);

    /// Moves sends along, and delivers what has arrived. Says whether there is or was traffic.
    fn poll(&self, mailboxes: &Mailboxes) -> bool;

    /// Whether a message may come unannounced, or a send needs moving along.
    fn needs_watching(&self) -> bool;

    /// Waits until every rank has called this, and discards the messages still on their way. No local PE sends any
    /// more.
    fn drain(&self);

    /// Ends this rank's part in the job, after `drain`.
    fn close(&self);

    /// Ends all ranks at once.
    fn abort(&self, status: i32);
}

struct Mailbox {
    sender: Sender<Letter>,
    tripwire: Tripwire,
}

/// The inboxes of this process's PEs.
pub struct Mailboxes {
    first: PeId,
    boxes: Vec<Mailbox>,
}

impl Mailboxes {
    /// Whether the PE is local.
    pub fn holds(&self, pe: PeId) -> bool {
        (self.first.0..self.first.0 + self.boxes.len()).contains(&pe.0)
    }

    pub fn deliver(&self, from: PeId, to: PeId, words: Vec<usize>) {
        let mailbox = &self.boxes[to.0 - self.first.0];
        // A PE that has finished no longer listens.
        if mailbox.sender.send((from, words)).is_ok() {
            mailbox.tripwire.trip();
        }
    }
}

/// What a PE's thread needs in order to make its `Link`.
pub struct Endpoint {
    pub pe: PeId,
    inbox: Receiver<Letter>,
    mailboxes: Arc<Mailboxes>,
}

impl Endpoint {
    /// One for each PE of this process. They are numbered from `first`, and these are their tripwires.
    pub fn connect(first: PeId, tripwires: impl IntoIterator<Item = Tripwire>) -> Vec<Endpoint> {
        let mut boxes = Vec::new();
        let mut inboxes = Vec::new();
        for tripwire in tripwires {
            let (sender, inbox) = unbounded();
            boxes.push(Mailbox { sender, tripwire });
            inboxes.push(inbox);
        }
        let mailboxes = Arc::new(Mailboxes { first, boxes });
        (first.0..)
            .map(PeId)
            .zip(inboxes)
            .map(|(pe, inbox)| Endpoint { pe, inbox, mailboxes: mailboxes.clone() })
            .collect()
    }
}

/// What the links of a process have in common.
#[derive(Clone, Copy)]
pub struct Context {
    pub clock: Clock,
    /// Present if the job has other ranks.
    pub network: Option<&'static dyn Network>,
    /// False if the program has no annotations, so that the only messages are those that end the job.
    pub expects_traffic: bool,
}

/// One PE's transport.
pub struct Link {
    endpoint: Endpoint,
    context: Context,
    /// The message that ended the last sleep.
    early: Option<Letter>,
    last_traffic: Time,
    timer: Timer,
}

impl Link {
    pub fn new(endpoint: Endpoint, context: Context) -> Link {
        Link { endpoint, context, early: None, last_traffic: 0, timer: Timer::new() }
    }

    /// When to poll the network next.
    fn next_poll(&self, now: Time, intervals: Range<Time>) -> Time {
        match self.context.network {
            None => NEVER,
            Some(_) if !self.context.expects_traffic => now + LONGEST_SLEEP,
            Some(_) => now + (now.saturating_sub(self.last_traffic) / 8).clamp(intervals.start, intervals.end),
        }
    }
}

impl Transport for Link {
    fn now(&self) -> Time {
        self.context.clock.now()
    }

    fn round_trip(&self) -> Time {
        if self.context.network.is_some() { 30 * MICROSECOND } else { 10 * MICROSECOND }
    }

    fn send(&mut self, to: PeId, words: Vec<usize>, is_pressing: bool) {
        match self.context.network.filter(|_| !self.endpoint.mailboxes.holds(to)) {
            Some(network) => {
                network.send(self.endpoint.pe, to, words, is_pressing);
                self.last_traffic = self.now();
            }
            None => self.endpoint.mailboxes.deliver(self.endpoint.pe, to, words),
        }
    }

    fn receive(&mut self) -> Option<Letter> {
        self.early.take().or_else(|| self.endpoint.inbox.try_recv().ok()).or_else(|| {
            self.context.network?.poll(&self.endpoint.mailboxes).then(|| self.last_traffic = self.now())?;
            self.endpoint.inbox.try_recv().ok()
        })
    }

    fn allow(&mut self, deadline: Time) -> usize {
        let watches = self.context.network.is_some_and(Network::needs_watching);
        if deadline != NEVER || self.context.network.is_some() {
            let now = self.now();
            self.timer.trip_by(now, deadline.min(self.next_poll(now, if watches { BUSY_POLLS } else { SPARE_POLLS })));
        }
        if watches { WORDS_PER_POLL } else { usize::MAX }
    }

    fn sleep(&mut self, deadline: Time) {
        let start = self.now();
        let deadline = deadline.min(start + LONGEST_SLEEP);
        loop {
            self.early = self.receive();
            let now = self.now();
            if self.early.is_some() || now >= deadline {
                return;
            }
            if now < start + SPIN {
                std::thread::yield_now();
            } else {
                let nap = deadline.min(self.next_poll(now, IDLE_POLLS)) - now;
                self.early = self.endpoint.inbox.recv_timeout(Duration::from_nanos(nap)).ok();
                if self.early.is_some() {
                    return;
                }
            }
        }
    }
}
