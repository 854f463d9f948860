//! Remote references.
//!
//! # Note: weights
//! An object that other PEs refer to is in its owner's table of exports, which is a root. Each import of it holds part
//! of the export's weight. A PE passes a reference on by splitting its own weight, so the owner need not be told. When
//! an import is answered or collected its weight goes back, and the export is removed once all of it has.
//!
//! A suspension that moves leaves an import behind. Its sender makes up the key, so no acknowledgement is needed, and
//! such a guest has weight 1. A reference with weight 1 is passed on by exporting the import itself. So no third PE can
//! name an export before the message that creates it has arrived.
//!
//! # Note: twins
//! Data is copied, and must not be copied twice to one PE. So for one object in every hundred or so words sent, the
//! receiver exports its copy as a guest, and the sender keeps an import that names that twin. A later packet that
//! reaches the original carries only the twin's key. The import is weak, so the twin lives as long as the original.

use super::damaged;
use super::message::Message;
use crate::abi::{V, immediate_value};
use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::heap::object::payload;
use crate::machine::{Machine, PeId, Waiter};
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

/// Names an export or an import: the PE that made it up, and a serial number.
pub type Key = usize;
pub const SERIAL_BITS: u32 = 44;
pub const FULL_WEIGHT: u64 = 1 << 32;
/// So many returned weights are sent without waiting for a pause.
const RELEASE_BATCH: usize = 256;

/// How much the answer to a fetch may hold. It grows along a structure as more of that is asked for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Appetite {
    /// The number of fetches that led here, and how many of the last in a row found a suspension.
    pub fetches: u8,
    pub suspensions: u8,
}

pub struct Export {
    pub object: V,
    pub weight: u64,
    /// The PE that it was first sent to.
    pub holder: PeId,
    /// Whether the holder gets an answer without asking, and whether it has asked nonetheless.
    pub promised: bool,
    pub is_awaited: bool,
    pub appetite: Appetite,
}

#[derive(Default)]
pub struct Exports {
    entries: FxHashMap<Key, Export>,
    young: Vec<Key>,
    /// The exports of mutable objects, by reference. A collection drops it, and it is rebuilt when next needed.
    mutables: Option<FxHashMap<V, Key>>,
}

impl Exports {
    pub fn add(&mut self, key: Key, object: V, weight: u64, holder: PeId, appetite: Appetite) {
        if is_young_reference(object) {
            self.young.push(key);
        }
        self.entries.insert(key, Export { object, weight, holder, promised: false, is_awaited: false, appetite });
    }

    /// Exports a mutable object, under `fresh` unless it has a key already: its handles must compare equal.
    pub fn add_mutable(&mut self, fresh: Key, object: V) -> Key {
        let entries = self.entries.iter().filter(|(_, export)| export.holder == ANY_HOLDER);
        let mutables =
            self.mutables.get_or_insert_with(|| entries.map(|(&key, export)| (export.object, key)).collect());
        let key = mutables.entry(object).or_insert(fresh);
        if let Some(export) = self.entries.get_mut(key) {
            export.weight += FULL_WEIGHT;
            return *key;
        }
        *key = fresh;
        self.add(fresh, object, FULL_WEIGHT, ANY_HOLDER, Appetite::default());
        fresh
    }

    pub fn get(&mut self, key: Key) -> Option<&mut Export> {
        self.entries.get_mut(&key)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Key, &Export)> {
        self.entries.iter().map(|(&key, export)| (key, export))
    }

    pub fn references(&self) -> impl Iterator<Item = V> {
        self.entries.values().map(|export| export.object)
    }

    /// # Safety
    /// As for `Collection::root`.
    pub unsafe fn keep<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) {
        self.mutables = None;
        if MAJOR {
            self.entries.shrink_to(2 * self.entries.len());
            self.young = self.entries.keys().copied().collect();
        }
        self.young.retain(|key| {
            self.entries.get_mut(key).is_some_and(|export| {
                export.object = unsafe { collection.root(export.object) };
                is_young_reference(export.object)
            })
        });
    }
}

/// The holder of a mutable object's export, which several PEs may have been sent.
pub const ANY_HOLDER: PeId = PeId::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The object is a `REMOTE`.
    Stub,
    /// The same, for a process from this site that went elsewhere.
    Process(usize),
    /// The object is a `HANDLE`.
    Handle,
    /// The object is local data. See the note "twins".
    Twin,
}

pub struct Import {
    /// Weak.
    pub object: V,
    pub owner: PeId,
    pub export: Key,
    pub weight: u64,
    pub role: Role,
    pub is_fetching: bool,
    pub waiters: Vec<Waiter>,
    pub batch: Option<Rc<Batch>>,
}

/// The stubs that one graph left on this PE.
pub struct Batch {
    pub keys: Range<Key>,
    /// How many have been answered since one was last fetched.
    pub answered: Cell<usize>,
}

impl Batch {
    pub fn new(keys: Range<Key>) -> Option<Rc<Batch>> {
        (keys.len() > 1).then(|| Rc::new(Batch { keys, answered: Cell::new(0) }))
    }
}

impl Import {
    pub fn new(object: V, owner: PeId, export: Key, weight: u64, role: Role) -> Import {
        Import { object, owner, export, weight, role, is_fetching: false, waiters: Vec::new(), batch: None }
    }

    /// Whether that PE can be given the reference itself.
    pub fn can_pass_to(&self, pe: PeId) -> bool {
        self.owner == pe || self.weight > 1
    }

    /// Takes part of the weight for a copy of the reference, unless it is too small to split.
    pub fn split(&mut self) -> Option<u64> {
        let part = (self.weight > 1).then(|| (self.weight / 64).max(1))?;
        self.weight -= part;
        Some(part)
    }
}

/// The import that a `REMOTE` or a `HANDLE` stands for.
pub fn import_of(object: V) -> Key {
    // SAFETY: the caller has looked at the object's kind.
    immediate_value(unsafe { payload(object) }) as Key
}

#[derive(Default)]
pub struct Imports {
    entries: FxHashMap<Key, Import>,
    young: Vec<Key>,
    /// The twins of each original, with the PE that has each.
    twins: FxHashMap<V, Vec<(PeId, Key)>>,
    /// The import of each mutable object, by its export.
    handles: FxHashMap<Key, Key>,
    /// How many have the role `Process`.
    pub processes: usize,
    /// The weights to send back.
    releases: BTreeMap<PeId, Vec<(Key, u64)>>,
    pending_releases: usize,
}

impl Imports {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn add(&mut self, key: Key, import: Import) {
        if is_young_reference(import.object) {
            self.young.push(key);
        }
        match import.role {
            Role::Stub => {}
            Role::Process(_) => self.processes += 1,
            Role::Handle => _ = self.handles.insert(import.export, key),
            Role::Twin => self.twins.entry(import.object).or_default().push((import.owner, key)),
        }
        self.entries.insert(key, import);
    }

    pub fn get(&mut self, key: Key) -> Option<&mut Import> {
        self.entries.get_mut(&key)
    }

    /// The import of a live `REMOTE` or `HANDLE`.
    pub fn of(&mut self, object: V) -> &mut Import {
        self.get(import_of(object)).expect("a live stub has an import")
    }

    pub fn handle_for(&mut self, export: Key) -> Option<&mut Import> {
        self.entries.get_mut(self.handles.get(&export)?)
    }

    pub fn twins_of(&self, original: V) -> &[(PeId, Key)] {
        self.twins.get(&original).map_or(&[], Vec::as_slice)
    }

    pub fn references(&self) -> impl Iterator<Item = V> {
        self.entries.values().map(|import| import.object)
    }

    /// Removes an import, and queues its weight for return.
    pub fn remove(&mut self, key: Key) -> Option<Import> {
        let import = self.entries.remove(&key)?;
        match import.role {
            Role::Stub | Role::Twin => {}
            Role::Process(_) => self.processes -= 1,
            Role::Handle => _ = self.handles.remove(&import.export),
        }
        if import.weight > 0 {
            self.releases.entry(import.owner).or_default().push((import.export, import.weight));
            self.pending_releases += 1;
        }
        Some(import)
    }

    pub fn has_many_releases(&self) -> bool {
        self.pending_releases >= RELEASE_BATCH
    }

    /// Follows the imports whose objects live, and removes the rest.
    ///
    /// # Safety
    /// The collection has had its last root.
    pub unsafe fn sweep<const MAJOR: bool>(&mut self, collection: &Collection<MAJOR>) {
        if MAJOR {
            self.entries.shrink_to(2 * self.entries.len());
            self.young = self.entries.keys().copied().collect();
        }
        let mut moved_twins = Vec::new();
        for key in std::mem::take(&mut self.young) {
            let Some(import) = self.entries.get_mut(&key) else { continue };
            let twins = if import.role == Role::Twin { self.twins.remove(&import.object) } else { None };
            let Some(object) = (unsafe { collection.weak(import.object) }) else {
                self.remove(key);
                continue;
            };
            import.object = object;
            moved_twins.extend(twins.map(|twins| (object, twins)));
            if is_young_reference(object) {
                self.young.push(key);
            }
        }
        self.twins.extend(moved_twins);
    }
}

impl Machine {
    pub fn flush_releases(&mut self) {
        self.protocol.imports.pending_releases = 0;
        while let Some((owner, weights)) = self.protocol.imports.releases.pop_first() {
            self.send(owner, Message::Release { weights });
        }
    }

    pub(super) fn on_release(&mut self, from: PeId, weights: &[(Key, u64)]) {
        let exports = &mut self.protocol.exports;
        for &(key, weight) in weights {
            let export = exports.get(key).filter(|export| export.weight >= weight);
            let export = export.unwrap_or_else(|| damaged(from, "it returns weight that was never given"));
            export.weight -= weight;
            if export.weight == 0 {
                exports.entries.remove(&key);
            }
        }
        self.collector.has_run = true;
    }
}
