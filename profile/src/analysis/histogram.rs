//! A distribution of durations in bounded space.

use std::collections::BTreeMap;

/// The leading bits of a duration that are kept, so that a median is within 2% of the true one.
const PRECISION: u32 = 7;

#[derive(Clone, Debug, Default)]
pub struct Histogram {
    /// By the duration, rounded.
    counts: BTreeMap<u64, u64>,
    pub total: u64,
    pub longest: u64,
}

impl Histogram {
    pub fn add(&mut self, duration: u64) {
        let dropped = (u64::BITS - duration.leading_zeros()).saturating_sub(PRECISION);
        *self.counts.entry(duration >> dropped << dropped | 1 << dropped >> 1).or_default() += 1;
        self.total = self.total.saturating_add(duration);
        self.longest = self.longest.max(duration);
    }

    pub fn count(&self) -> u64 {
        self.counts.values().sum()
    }

    pub fn median(&self) -> Option<u64> {
        let mut wanted = self.count().div_ceil(2);
        let reaches = |&(_, count): &(u64, u64)| {
            wanted = wanted.saturating_sub(count);
            wanted == 0
        };
        self.iter().find(reaches).map(|(duration, _)| duration.min(self.longest))
    }

    /// Each duration with its count, shortest first.
    pub fn iter(&self) -> impl Iterator<Item = (u64, u64)> {
        self.counts.iter().map(|(&duration, &count)| (duration, count))
    }
}
