//! Names for cache entries, made from everything that decides their content.

use std::fmt;
use std::hash::Hash;
use xxhash_rust::xxh3::Xxh3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(u128);

impl Key {
    pub fn of(inputs: impl Hash) -> Key {
        let mut hasher = Xxh3::new();
        inputs.hash(&mut hasher);
        Key(hasher.digest128())
    }

    /// The inverse of `Display`.
    pub fn parse(text: &str) -> Option<Key> {
        u128::from_str_radix(text, 16).ok().map(Key)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:032x}", self.0)
    }
}
