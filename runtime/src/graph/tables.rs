//! One PE's ends of all remote references.

use super::exports::Exports;
use super::imports::Imports;
use crate::base::ids::{Key, PeId};
use crate::values::reference::Ref;

pub struct Tables {
    pub pe: PeId,
    pub exports: Exports,
    pub imports: Imports,
    next_key: Key,
}

impl Tables {
    pub fn new(pe: PeId) -> Tables {
        Tables { pe, exports: Exports::default(), imports: Imports::default(), next_key: Key::first_of(pe) }
    }

    /// What `new_key` will give.
    pub fn next_key(&self) -> Key {
        self.next_key
    }

    /// A key that is new in the whole job.
    pub fn new_key(&mut self) -> Key {
        let key = self.next_key;
        self.next_key = key.next();
        key
    }

    /// The local object of every export and every import.
    pub fn references(&self) -> impl Iterator<Item = Ref> {
        self.exports.iter().map(|(_, export)| export.object).chain(self.imports.references())
    }
}
