//! The limit on live data, `-M`, which the PEs of a process share. All sizes are in words.
//!
//! # Note: speculation is not charged
//! A program that fits on one PE must fit on several. But a process that nobody turns out to need takes memory too,
//! and cannot be undone: its suspensions have let go of their arguments. So there are two rules.
//!
//! - Speculative tasks run only while live data and their own stacks take under a quarter of the limit.
//! - Whatever a heap gained while such a task ran on it is not held against the limit.
//!
//! # Note: audits
//! A PE knows its live data only after a major collection, so its figure may count what has since died. A PE that finds
//! the sum too large therefore doubts the other figures first, which makes those PEs collect. The heap is exhausted
//! only if the sum of the fresh figures is still too large.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

#[derive(Default)]
struct Account {
    /// The live data that is held against the limit.
    charged: AtomicUsize,
    is_doubted: AtomicBool,
}

/// The figures of all the PEs of a process.
pub struct Ledger {
    limit: usize,
    /// Whether the job has several PEs, so that it may speculate.
    is_parallel: bool,
    /// All live data and all speculative stacks.
    total: AtomicUsize,
    accounts: Vec<Account>,
}

impl Ledger {
    pub fn new(limit: usize, local_pes: usize, is_parallel: bool) -> Arc<Ledger> {
        let accounts = (0..local_pes).map(|_| Account::default()).collect();
        Arc::new(Ledger { limit, is_parallel, total: AtomicUsize::new(0), accounts })
    }
}

/// What follows from a major collection.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Fits,
    /// The PEs with these indices in the process must be woken, so that they collect.
    Audit(Vec<usize>),
    Exhausted,
    /// The program has gone on growing after it was told that the heap is exhausted.
    Hopeless,
}

/// One PE's part of the ledger.
pub struct Budget {
    ledger: Arc<Ledger>,
    index: usize,
    /// The live data at the last major collection, and how much of it is put down to speculation.
    live: usize,
    speculative: usize,
    has_speculated: bool,
    is_auditing: bool,
}

impl Budget {
    /// For the PE with this index in its process.
    pub fn new(ledger: Arc<Ledger>, index: usize) -> Budget {
        Budget { ledger, index, live: 0, speculative: 0, has_speculated: false, is_auditing: false }
    }

    pub fn limit(&self) -> usize {
        self.ledger.limit
    }

    /// Whether the remaining memory should go only to work that is known to be needed.
    pub fn is_scarce(&self) -> bool {
        self.ledger.total.load(Relaxed) > self.ledger.limit / 4
    }

    /// Whether memory is scarce, and a collection of this heap might end that.
    pub fn may_end_scarcity(&self) -> bool {
        self.ledger.is_parallel && self.is_scarce() && self.live > self.ledger.limit / 8 / self.ledger.accounts.len()
    }

    /// Whether another PE is waiting for a fresh figure from this one.
    pub fn is_doubted(&self) -> bool {
        self.ledger.accounts[self.index].is_doubted.load(Relaxed)
    }

    /// A speculative task is about to run.
    pub fn note_speculation(&mut self) {
        self.has_speculated |= !self.is_scarce();
    }

    /// The work on this PE has exhausted the heap, and the main task is being told. It may take a while to let go of
    /// that work, and must not be told again meanwhile.
    pub fn write_off(&mut self) {
        self.speculative = self.live.min(self.ledger.limit.saturating_add(self.ledger.limit / 2));
        self.ledger.accounts[self.index].charged.store(self.live - self.speculative, Relaxed);
    }

    /// A part of the total, such as a speculative task's stack, has changed its size.
    pub fn replace(&self, before: usize, after: usize) {
        if before != after {
            self.ledger.total.fetch_add(after.wrapping_sub(before), Relaxed);
        }
    }

    /// A major collection has found so much live data.
    pub(super) fn measure(&mut self, live: usize) {
        if std::mem::take(&mut self.has_speculated) {
            self.speculative += live.saturating_sub(self.live);
        }
        self.speculative = self.speculative.min(live);
        self.replace(self.live, live);
        self.live = live;
        let account = &self.ledger.accounts[self.index];
        account.charged.store(live - self.speculative, Relaxed);
        account.is_doubted.store(false, Relaxed);
    }

    /// How far the heap may grow before it must be measured again. The least is in proportion to the live data, which
    /// keeps the cost of collections linear.
    pub(super) fn room(&self) -> usize {
        let total = self.ledger.total.load(Relaxed);
        if self.ledger.is_parallel && !self.is_scarce() {
            (self.ledger.limit / 4).saturating_sub(total).max(self.live / 2)
        } else {
            self.ledger.limit.saturating_sub(total).max(self.live / 8)
        }
    }

    /// After a major collection. See the note "audits".
    pub fn judge(&mut self) -> Verdict {
        let Ledger { limit, ref accounts, .. } = *self.ledger;
        let was_auditing = std::mem::take(&mut self.is_auditing);
        if self.ledger.total.load(Relaxed) <= limit {
            return Verdict::Fits;
        }
        let (mut all, mut fresh) = (0, 0);
        for (index, account) in accounts.iter().enumerate() {
            let charged = account.charged.load(Relaxed);
            all += charged;
            if index == self.index || (was_auditing && !account.is_doubted.load(Relaxed)) {
                fresh += charged;
            }
        }
        if all <= limit {
            return Verdict::Fits;
        }
        if fresh > limit {
            return if fresh / 2 > limit { Verdict::Hopeless } else { Verdict::Exhausted };
        }
        self.is_auditing = true;
        let mut doubted = Vec::new();
        for (index, account) in accounts.iter().enumerate() {
            if !was_auditing && index != self.index && account.charged.load(Relaxed) > 0 {
                account.is_doubted.store(true, Relaxed);
                doubted.push(index);
            }
        }
        Verdict::Audit(doubted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pair() -> [Budget; 2] {
        let ledger = Ledger::new(1000, 2, true);
        [0, 1].map(|index| Budget::new(ledger.clone(), index))
    }

    #[test]
    fn garbage_on_another_pe_is_not_held_against_the_limit() {
        let [mut main, mut idle] = pair();
        idle.measure(800);
        main.measure(800);
        assert_eq!(main.judge(), Verdict::Audit(vec![1]));
        assert!(idle.is_doubted());
        assert_eq!(main.judge(), Verdict::Audit(vec![]));
        idle.measure(10);
        assert_eq!([idle.judge(), main.judge()], [Verdict::Fits, Verdict::Fits]);
    }

    #[test]
    fn live_data_on_two_pes_adds_up() {
        let [mut main, mut other] = pair();
        other.measure(600);
        main.measure(600);
        assert_eq!(main.judge(), Verdict::Audit(vec![1]));
        other.measure(600);
        assert_eq!(main.judge(), Verdict::Exhausted);
        main.measure(2100);
        assert_eq!(main.judge(), Verdict::Hopeless);
    }

    #[test]
    fn speculation_is_stopped_early_and_not_charged() {
        let [mut main, mut hoarder] = pair();
        hoarder.note_speculation();
        hoarder.measure(300);
        assert!(main.is_scarce());
        main.measure(950);
        assert_eq!(main.judge(), Verdict::Fits);
        // Now that memory is scarce, further growth is the program's own.
        hoarder.note_speculation();
        hoarder.measure(1400);
        assert_eq!(hoarder.judge(), Verdict::Exhausted);
    }

    #[test]
    fn stacks_make_memory_scarce_until_they_shrink() {
        let [main, other] = pair();
        other.replace(0, 300);
        assert!(main.is_scarce());
        other.replace(300, 0);
        assert!(!main.is_scarce());
    }
}
