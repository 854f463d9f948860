//! Weak pointers and finalisers, with the meaning that `System.Mem.Weak` gives them.
//!
//! # Note: ephemerons
//! A weak pointer has a key, a value and a finaliser. It keeps the last two alive for as long as the key is reachable
//! by other means. So a value or a finaliser may refer to its own key without keeping it. Keeping one value may reach
//! another's key, so a collection goes through the undecided pointers until that reaches no more. The rest are dead:
//! they are removed, and their finalisers are kept in order to be run.
//!
//! Haskell code holds only a pointer's number, which is never used again. A key that is static or immediate never dies.

use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::values::reference::Ref;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WeakId(pub i64);

/// A finaliser of the runtime's own, with its argument. It runs between tasks, and must not touch the heap.
pub type Native = (fn(usize), usize);

pub struct Weak {
    pub key: Ref,
    pub value: Ref,
    /// An `IO` action.
    pub finaliser: Option<Ref>,
    pub native: Option<Native>,
}

impl Weak {
    fn references(&self) -> impl Iterator<Item = Ref> + use<> {
        [self.key, self.value].into_iter().chain(self.finaliser)
    }
}

#[derive(Default)]
pub struct WeakTable {
    entries: FxHashMap<WeakId, Weak>,
    count: i64,
    /// Those that a minor collection must look at.
    young: Vec<WeakId>,
    /// Those whose keys the current collection has not yet reached.
    undecided: Vec<WeakId>,
    /// The finalisers of dead pointers, the oldest first.
    pub due: VecDeque<Ref>,
    due_natively: Vec<Native>,
}

impl WeakTable {
    pub fn add(&mut self, weak: Weak) -> WeakId {
        self.count += 1;
        let id = WeakId(self.count);
        self.entries.insert(id, weak);
        self.young.push(id);
        id
    }

    /// `None` once it is dead.
    pub fn get(&self, id: WeakId) -> Option<&Weak> {
        self.entries.get(&id)
    }

    /// Makes it dead, without running its finaliser.
    pub fn remove(&mut self, id: WeakId) -> Option<Weak> {
        self.entries.remove(&id)
    }

    /// Every reference held, weakly or not.
    pub fn references(&self) -> impl Iterator<Item = Ref> {
        self.entries.values().flat_map(Weak::references).chain(self.due.iter().copied())
    }

    /// The first step of a collection.
    pub fn begin<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) {
        debug_assert!(self.undecided.is_empty());
        self.undecided = std::mem::take(&mut self.young);
        if MAJOR {
            self.entries.shrink_to(2 * self.entries.len());
            self.undecided = self.entries.keys().copied().collect();
            self.undecided.sort_unstable();
        }
        for finaliser in &mut self.due {
            *finaliser = collection.root(*finaliser);
        }
    }

    /// Keeps the pointers whose keys have been reached, and says whether there were any.
    pub fn keep_reached<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) -> bool {
        let mut any_reached = false;
        self.undecided.retain(|id| {
            let Some(weak) = self.entries.get_mut(id) else { return false };
            let Some(key) = collection.weak_target(weak.key) else { return true };
            weak.key = key;
            weak.value = collection.root(weak.value);
            weak.finaliser = weak.finaliser.map(|finaliser| collection.root(finaliser));
            if weak.references().any(|reference| is_young_reference(reference.word())) {
                self.young.push(*id);
            }
            any_reached = true;
            false
        });
        // The next pass goes the other way, so that a chain of pointers takes few passes in either order.
        self.undecided.reverse();
        any_reached
    }

    /// Once `keep_reached` finds no more: the rest are dead.
    pub fn bury_the_rest<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) {
        self.undecided.sort_unstable();
        for id in self.undecided.drain(..) {
            let weak = self.entries.remove(&id).expect("`keep_reached` has dropped those that were removed");
            self.due.extend(weak.finaliser.map(|finaliser| collection.root(finaliser)));
            self.due_natively.extend(weak.native);
        }
    }

    pub fn run_native_finalisers(&mut self) {
        for (action, argument) in self.due_natively.drain(..) {
            action(argument);
        }
    }
}
