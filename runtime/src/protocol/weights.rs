//! Weighted reference counting between PEs.
//!
//! # Note: weights
//! An object that other PEs refer to is an *export* of its owner, and has a weight. Each *import* of it holds a share
//! of that weight, and the shares add up to it. A PE passes a reference on by splitting its own share, so the owner need
//! not be told. When an import is answered or collected its share goes back, and the export ends once all have.
//!
//! ```text
//! A exports x with 64      A: x 64    B: 64
//! B passes x on to C       A: x 64    B: 63    C: 1
//! B drops it               A: x 1              C: 1
//! ```
//!
//! A suspension that moves leaves an import behind. Its sender makes up the key, so no acknowledgement is needed, and
//! such an export has weight 1. A share of 1 cannot be split, so it is passed on by exporting the import itself. Hence
//! no third PE can name an export before the message that creates it has arrived.

use super::message::Message;
use super::outbox::{Damage, Outbox};
use crate::base::ids::{Key, PeId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The weight of an export that its owner makes.
pub const FULL_WEIGHT: u64 = 1 << 32;
/// So many shares go back without waiting for a pause.
const RETURN_BATCH: usize = 256;

/// The owner's side: each export with its weight, and a `T` that stands for the object.
pub struct Lent<T> {
    entries: FxHashMap<Key, (u64, T)>,
}

impl<T> Default for Lent<T> {
    fn default() -> Self {
        Lent { entries: FxHashMap::default() }
    }
}

impl<T> Lent<T> {
    pub fn add(&mut self, key: Key, weight: u64, export: T) {
        let earlier = self.entries.insert(key, (weight, export));
        debug_assert!(weight > 0 && earlier.is_none(), "a key is unique in the job");
    }

    /// Gives out another full weight, if the export still exists.
    pub fn lend_again(&mut self, key: Key) -> bool {
        let Some((weight, _)) = self.entries.get_mut(&key) else { return false };
        *weight += FULL_WEIGHT;
        true
    }

    pub fn get(&mut self, key: Key) -> Option<&mut T> {
        self.entries.get_mut(&key).map(|(_, export)| export)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Key, &T)> {
        self.entries.iter().map(|(&key, (_, export))| (key, export))
    }

    pub fn shrink(&mut self) {
        self.entries.shrink_to(2 * self.entries.len());
    }

    /// A `Release` has come.
    pub fn on_release(&mut self, shares: &[(Key, u64)]) -> Result<(), Damage> {
        for &(key, share) in shares {
            match self.entries.get_mut(&key) {
                Some((weight, _)) if *weight > share => *weight -= share,
                Some((weight, _)) if *weight == share => _ = self.entries.remove(&key),
                _ => return Err(Damage("it returns weight that was never given")),
            }
        }
        Ok(())
    }
}

/// The holder's side: part of the weight of another PE's export.
#[derive(Debug, PartialEq, Eq)]
pub struct Share {
    pub owner: PeId,
    pub export: Key,
    pub weight: u64,
}

impl Share {
    /// Whether that PE can be given the reference itself.
    pub fn can_pass_to(&self, pe: PeId) -> bool {
        self.owner == pe || self.weight > 1
    }

    /// Takes part of the weight for a copy of the reference, unless it is too small to split.
    pub fn split(&mut self) -> Option<u64> {
        if self.weight <= 1 {
            return None;
        }
        let part = (self.weight / 64).max(1);
        self.weight -= part;
        Some(part)
    }
}

/// The shares that are yet to go back to their owners.
#[derive(Default)]
pub struct Returns {
    by_owner: BTreeMap<PeId, Vec<(Key, u64)>>,
    count: usize,
}

impl Returns {
    pub fn add(&mut self, share: &Share) {
        if share.weight > 0 {
            self.by_owner.entry(share.owner).or_default().push((share.export, share.weight));
            self.count += 1;
        }
    }

    pub fn is_full(&self) -> bool {
        self.count >= RETURN_BATCH
    }

    pub fn flush(&mut self, out: &mut Outbox) {
        self.count = 0;
        while let Some((owner, weights)) = self.by_owner.pop_first() {
            out.push((owner, Message::Release { weights }));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY: Key = Key(7);

    #[test]
    fn an_export_lives_exactly_as_long_as_some_share_of_it() {
        for seed in 0..100 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut lent = Lent::default();
            lent.add(KEY, FULL_WEIGHT, ());
            let mut shares = vec![Share { owner: PeId(0), export: KEY, weight: FULL_WEIGHT }];
            for _ in 0..50 {
                let index = random.usize(..shares.len());
                if let Some(weight) = shares[index].split() {
                    shares.push(Share { weight, ..shares[index] });
                }
            }
            random.shuffle(&mut shares);
            let (mut returns, mut out) = (Returns::default(), Outbox::new());
            for share in shares {
                assert!(lent.get(KEY).is_some());
                returns.add(&share);
                returns.flush(&mut out);
                let Some((PeId(0), Message::Release { weights })) = out.pop() else { panic!("nothing went back") };
                lent.on_release(&weights).unwrap();
            }
            assert!(lent.get(KEY).is_none());
        }
    }

    #[test]
    fn a_share_of_one_can_only_go_home() {
        let mut share = Share { owner: PeId(2), export: KEY, weight: 1 };
        assert_eq!(share.split(), None);
        assert!(share.can_pass_to(PeId(2)) && !share.can_pass_to(PeId(3)));
    }

    #[test]
    fn weight_that_was_never_given_is_refused() {
        let mut lent = Lent::default();
        lent.add(KEY, 4, ());
        assert!(lent.on_release(&[(KEY, 5)]).is_err());
        assert!(lent.on_release(&[(Key(8), 1)]).is_err());
    }
}
