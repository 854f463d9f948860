//! The objects of other PEs that this one refers to. Each import is weak: it ends when its local object dies.

use crate::base::ids::{Key, PeId, SiteId, TaskId, TaskIndex};
use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::protocol::message::Wanted;
use crate::protocol::weights::{Returns, Share};
use crate::values::reference::Ref;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

const MOST_NEIGHBOURS: usize = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The local object is a `REMOTE`, which is replaced when the real one has been fetched.
    Stub,
    /// The same, for a process from this site that went elsewhere.
    Process(SiteId),
    /// The local object is a `HANDLE`, which names a mutable object for good.
    Handle,
    /// The local object is data, of which the owner has a copy. See the note "replicas".
    Replica,
}

/// Another PE, which is owed the object behind an export of this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Peer {
    pub pe: PeId,
    pub wanted: Wanted,
    /// False if the answer was only promised. A process that has gone elsewhere is then not fetched on its behalf.
    pub has_asked: bool,
}

/// What waits for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiter {
    /// The id tells whether the index still means the same task.
    Task(TaskIndex, TaskId),
    Peer(Peer),
}

pub struct Import {
    pub object: Ref,
    pub share: Share,
    pub role: Role,
    pub is_fetching: bool,
    pub waiters: Vec<Waiter>,
    pub siblings: Option<Rc<Siblings>>,
}

/// The stubs that one graph left on this PE. Whoever fetches one tends to go on to the next.
pub struct Siblings {
    keys: Range<usize>,
    /// How many have been answered since one was last fetched.
    answered: Cell<usize>,
}

impl Siblings {
    pub fn new(first: Key, count: usize) -> Option<Rc<Siblings>> {
        (count > 1).then(|| Rc::new(Siblings { keys: first.0..first.0 + count, answered: Cell::new(0) }))
    }

    pub fn count_answer(&self) {
        self.answered.set(self.answered.get() + 1);
    }
}

impl Import {
    pub fn new(object: Ref, share: Share, role: Role, siblings: Option<Rc<Siblings>>) -> Import {
        Import { object, share, role, is_fetching: false, waiters: Vec::new(), siblings }
    }
}

#[derive(Default)]
pub struct Imports {
    entries: FxHashMap<Key, Import>,
    /// Those whose objects a minor collection may move.
    young: Vec<Key>,
    /// The replicas of each original, with the PE that has each.
    replicas: FxHashMap<Ref, Vec<(PeId, Key)>>,
    /// The import of each mutable object, by its export.
    handles: FxHashMap<Key, Key>,
    /// How many have the role `Process`.
    pub processes: usize,
    pub returns: Returns,
}

impl Imports {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn add(&mut self, key: Key, import: Import) {
        if is_young_reference(import.object.word()) {
            self.young.push(key);
        }
        match import.role {
            Role::Stub => {}
            Role::Process(_) => self.processes += 1,
            Role::Handle => _ = self.handles.insert(import.share.export, key),
            Role::Replica => self.replicas.entry(import.object).or_default().push((import.share.owner, key)),
        }
        let earlier = self.entries.insert(key, import);
        debug_assert!(earlier.is_none(), "a key is unique in the job");
    }

    /// The import that a live stub or handle names.
    pub fn get(&mut self, key: Key) -> &mut Import {
        self.entries.get_mut(&key).expect("a live stub has an import")
    }

    pub fn handle_for(&mut self, export: Key) -> Option<&mut Import> {
        self.entries.get_mut(self.handles.get(&export)?)
    }

    pub fn replicas_of(&self, original: Ref) -> &[(PeId, Key)] {
        self.replicas.get(&original).map_or(&[], Vec::as_slice)
    }

    pub fn references(&self) -> impl Iterator<Item = Ref> {
        self.entries.values().map(|import| import.object)
    }

    /// The stubs to fetch along with this one: four for each of its siblings that came last time. The nearest after it
    /// come first, then those before.
    pub fn neighbours(&mut self, key: Key) -> Vec<Wanted> {
        let import = &self.entries[&key];
        let Some(siblings) = &import.siblings else { return Vec::new() };
        let window = (4 * siblings.answered.take()).min(MOST_NEIGHBOURS);
        let after = (key.0 + 1..siblings.keys.end).take(4 * window);
        let before = (siblings.keys.start..key.0).rev().take(4 * window);
        let mut wanted = Vec::new();
        for key in after.chain(before).map(Key) {
            if let Some(other) = self.entries.get(&key)
                && other.share.owner == import.share.owner
                && other.role == Role::Stub
                && !other.is_fetching
            {
                wanted.push(Wanted { export: other.share.export, import: key });
                if wanted.len() == window {
                    break;
                }
            }
        }
        wanted
    }

    /// Removes an import, and queues its weight for return.
    pub fn remove(&mut self, key: Key) -> Option<Import> {
        let import = self.entries.remove(&key)?;
        match import.role {
            Role::Stub | Role::Replica => {}
            Role::Process(_) => self.processes -= 1,
            Role::Handle => _ = self.handles.remove(&import.share.export),
        }
        self.returns.add(&import.share);
        Some(import)
    }

    /// After a collection's last root: follows the imports whose objects live, and removes the rest.
    pub fn sweep<const MAJOR: bool>(&mut self, collection: &Collection<MAJOR>) {
        if MAJOR {
            self.entries.shrink_to(2 * self.entries.len());
            self.young = self.entries.keys().copied().collect();
        }
        let mut moved_replicas = Vec::new();
        for key in std::mem::take(&mut self.young) {
            let Some(import) = self.entries.get_mut(&key) else { continue };
            let replicas = if import.role == Role::Replica { self.replicas.remove(&import.object) } else { None };
            let Some(object) = collection.weak(import.object) else {
                self.remove(key);
                continue;
            };
            import.object = object;
            if let Some(replicas) = replicas {
                moved_replicas.push((object, replicas));
            }
            if is_young_reference(object.word()) {
                self.young.push(key);
            }
        }
        self.replicas.extend(moved_replicas);
    }
}
