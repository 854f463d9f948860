//! Finds which of many values are equal, for the passes that merge code.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::{BuildHasher, Hash, Hasher};

/// A large key that carries its hash, so that the thread that made it has done the hashing.
#[derive(PartialEq, Eq)]
pub struct Hashed<Key>(u64, Key);

impl<Key: Hash> Hashed<Key> {
    pub fn new(key: Key) -> Self {
        Hashed(FxBuildHasher.hash_one(&key), key)
    }
}

impl<Key> Hash for Hashed<Key> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0);
    }
}

/// Numbers the distinct keys in order of first appearance.
pub fn number(keys: impl IntoIterator<Item: Hash + Eq>) -> Vec<u32> {
    let mut seen = FxHashMap::default();
    let class = |key| {
        let next = seen.len() as u32;
        *seen.entry(key).or_insert(next)
    };
    keys.into_iter().map(class).collect()
}

/// Groups the items by key, in the order in which the keys first appear.
pub fn group<Key: Hash + Eq, Item>(items: impl IntoIterator<Item = (Key, Item)>) -> Vec<Vec<Item>> {
    let (keys, items): (Vec<Key>, Vec<Item>) = items.into_iter().unzip();
    let mut groups = Vec::<Vec<Item>>::new();
    for (class, item) in number(keys).into_iter().zip(items) {
        groups.resize_with(groups.len().max(class as usize + 1), Vec::new);
        groups[class as usize].push(item);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_come_in_order_of_first_appearance() {
        let keys = ["b", "a", "b", "c", "a"];
        assert_eq!(number(keys.map(Hashed::new)), [0, 1, 0, 2, 1]);
        assert_eq!(group(keys.into_iter().zip(0..)), [vec![0, 2], vec![1, 4], vec![3]]);
    }
}
