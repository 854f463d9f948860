//! How large the nursery is, and when the old generation is collected. All sizes are in words.

use crate::base::settings::Settings;
use crate::memory::{KIB, MIB};

const SMALLEST_NURSERY: usize = MIB / 8;
/// How far the nursery may grow when the heap is small, and when it is large. Copying from one that is beyond the cache
/// takes several times as long for each word.
const NURSERY_CEILINGS: (usize, usize) = (4 * MIB / 8, 64 * MIB / 8);
/// After so many major collections that were chosen for being cheaper, a minor one is tried again.
const MAJORS_IN_A_ROW: usize = 16;
const SMALLEST_OLD: usize = MIB / 8;
/// A heap with more live data than this grows more slowly.
const LARGE_HEAP: usize = 256 * MIB / 8;

pub struct Policy {
    /// The nursery that the survival rate calls for.
    preferred: usize,
    /// The nursery that the depth of the stacks calls for.
    for_stacks: usize,
    adapts: bool,
    always: bool,
    /// The old generation after the last major collection.
    live: usize,
    major_at: usize,
    /// What the last minor collection kept, and the major ones since.
    minor_kept: usize,
    majors_in_a_row: usize,
}

impl Policy {
    pub fn new(settings: &Settings) -> Policy {
        Policy {
            preferred: if settings.collect_always {
                0
            } else {
                settings.nursery.map_or(SMALLEST_NURSERY, |bytes| bytes / 8)
            },
            for_stacks: 0,
            adapts: settings.nursery.is_none() && !settings.collect_always,
            always: settings.collect_always,
            live: 0,
            minor_kept: 0,
            majors_in_a_row: 0,
            major_at: if settings.collect_always { 0 } else { SMALLEST_OLD.min(settings.heap_limit / 8) },
        }
    }

    pub fn nursery_words(&self) -> usize {
        self.preferred.max(self.for_stacks)
    }

    /// Whether an old generation of this size must be collected.
    pub fn is_outgrown(&self, old: usize) -> bool {
        old > self.major_at
    }

    /// Whether the next collection should be a major one. A minor one keeps all that dead old objects reach, and in a
    /// pipeline of lazy lists that can be more than the whole live heap. Then major ones are the cheaper.
    pub fn wants_major(&self, old: usize) -> bool {
        self.is_outgrown(old) || (self.live + self.live / 2 < self.minor_kept && self.majors_in_a_row < MAJORS_IN_A_ROW)
    }

    /// A small nursery stays in the cache. A large one gives objects time to die, so it pays when many survive.
    /// It is also kept larger than the stacks, so that scanning them costs a constant for each word allocated.
    pub fn after_collection(&mut self, is_major: bool, allocated: usize, kept: usize, frames: usize) {
        self.for_stacks = if self.always { frames.saturating_sub(4 * KIB) } else { frames * 2 };
        if is_major {
            self.majors_in_a_row += 1;
        } else {
            self.majors_in_a_row = 0;
            self.minor_kept = kept;
        }
        if !self.adapts || allocated < self.preferred || (is_major && kept > self.minor_kept) {
            return;
        }
        if kept > allocated / 32 {
            let ceiling = (self.live / 8).clamp(NURSERY_CEILINGS.0, NURSERY_CEILINGS.1);
            self.preferred = (self.preferred * 2).min(ceiling).max(self.preferred);
        } else if kept < allocated / 256 {
            self.preferred = (self.preferred / 2).max(SMALLEST_NURSERY);
        }
    }

    /// Each major collection also scans the stacks, so they count towards the wait for the next. The heap may
    /// grow by at most `room` until then.
    pub fn after_major(&mut self, live: usize, frames: usize, room: usize) {
        self.live = live;
        let growth = match live {
            _ if self.always => live / 8,
            0..LARGE_HEAP => (2 * live + frames).max(SMALLEST_OLD).max(self.preferred),
            _ => live + frames,
        };
        self.major_at = live + growth.min(room);
    }

    /// Brings the next major collection forward, because it is likely to free much.
    pub fn hasten(&mut self) {
        self.major_at = self.major_at.min(self.live + self.live / 2);
    }

    /// The words that the old generation will take from its spare chunks up to the end of the next major collection.
    pub fn needed(&self) -> usize {
        self.major_at + self.live
    }
}
