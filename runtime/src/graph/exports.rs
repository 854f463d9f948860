//! The objects that other PEs refer to. They are roots until all their weight has returned: see the note "weights".

use crate::base::ids::{Key, PeId};
use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::protocol::outbox::Damage;
use crate::protocol::readahead::Readahead;
use crate::protocol::weights::{FULL_WEIGHT, Lent};
use crate::values::reference::Ref;
use rustc_hash::FxHashMap;

pub struct Export {
    pub object: Ref,
    /// The PE that it was first sent to. A mutable object has one export for all PEs, and so none.
    pub holder: Option<PeId>,
    /// Whether the holder gets an answer without asking, and whether it has asked nonetheless.
    pub is_promised: bool,
    pub is_awaited: bool,
    pub readahead: Readahead,
}

#[derive(Default)]
pub struct Exports {
    entries: Lent<Export>,
    /// Those whose objects a minor collection may move.
    young: Vec<Key>,
    /// The exports of mutable objects, by reference. A collection drops it, and it is rebuilt when next needed.
    mutables: Option<FxHashMap<Ref, Key>>,
}

impl Exports {
    pub fn add(&mut self, key: Key, object: Ref, weight: u64, holder: Option<PeId>, readahead: Readahead) {
        if is_young_reference(object.word()) {
            self.young.push(key);
        }
        self.entries.add(key, weight, Export { object, holder, is_promised: false, is_awaited: false, readahead });
    }

    /// Exports a mutable object with a full weight, under `fresh` unless it has a key already: its handles must compare
    /// equal.
    pub fn add_mutable(&mut self, fresh: Key, object: Ref) -> Key {
        let mutables = self.mutables.get_or_insert_with(|| {
            let entries = self.entries.iter().filter(|(_, export)| export.holder.is_none());
            entries.map(|(key, export)| (export.object, key)).collect()
        });
        if let Some(&key) = mutables.get(&object)
            && self.entries.lend_again(key)
        {
            return key;
        }
        mutables.insert(object, fresh);
        self.add(fresh, object, FULL_WEIGHT, None, Readahead::default());
        fresh
    }

    pub fn get(&mut self, key: Key) -> Option<&mut Export> {
        self.entries.get(key)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Key, &Export)> {
        self.entries.iter()
    }

    pub fn on_release(&mut self, shares: &[(Key, u64)]) -> Result<(), Damage> {
        self.entries.on_release(shares)
    }

    /// Gives them to a collection as roots.
    pub fn keep<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) {
        self.mutables = None;
        if MAJOR {
            self.entries.shrink();
            self.young = self.entries.iter().map(|(key, _)| key).collect();
        }
        self.young.retain(|&key| {
            let Some(export) = self.entries.get(key) else { return false };
            export.object = collection.root(export.object);
            is_young_reference(export.object.word())
        });
    }
}
