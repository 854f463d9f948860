//! Tracks, along one path through a function, where each reference is: in a Rust local, in the frame, or both.
//!
//! # Note: the frame
//!
//! The collector reads every word below the `sp` that it is given, and rewrites those that are references. So at a
//! point where it may run, each live reference has a slot, and no slot below the top holds a dead one. A variable
//! keeps its slot for as long as it lives, so it is stored once however many calls it outlives, and it is loaded
//! again only when it is next used.

use super::code::Code;
use super::names::variable;
use crate::analysis::liveness::Live;
use crate::pi::{Atom, Channel, Var};
use std::collections::BTreeMap;

/// The most words that a rare branch saves for itself. Each such branch would save them again, so without a bound the
/// code for a function of many live variables would grow with the square of their number.
const MAX_SAVED_ASIDE: usize = 12;

/// The place of a word of the frame.
pub fn slot(index: usize) -> String {
    format!("(*frame).{index}")
}

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    /// Must be overwritten before the collector sees it.
    Stale,
    /// Holds an immediate.
    Blank,
    Saved,
    /// Part of a latent record.
    Pinned,
}

#[derive(Clone, Copy)]
struct Held {
    var: Var,
    slot: Option<usize>,
    /// Whether the Rust local is up to date. It is, if there is no slot.
    loaded: bool,
}

/// Unwinding a deep recursion passes no poll, so it must not allocate without bound at each level.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    #[default]
    Bounded,
    /// A call that may have recursed has returned since the last poll.
    Unwinding,
    /// After that, any amount may have been allocated: the function must poll before it returns.
    Unbounded,
}

#[derive(Clone, Default)]
pub struct Frame {
    held: BTreeMap<u32, Held>,
    slots: Vec<Slot>,
    pub growth: Growth,
    /// The operations that the simulator has yet to be charged for.
    pub work: usize,
    /// The loops that have not polled in this turn. `Channel::RESULT` stands for the function itself.
    pub unpolled: Vec<Channel>,
}

impl Frame {
    /// Notes that the variable's Rust local has a new value.
    pub fn define(&mut self, var: Var) {
        if var.rep.is_reference() {
            let old = self.held.insert(var.id, Held { var, slot: None, loaded: true });
            if let Some(index) = old.and_then(|old| old.slot) {
                self.slots[index] = Slot::Stale;
            }
        }
    }

    /// Brings the Rust locals of these atoms up to date.
    pub fn load(&mut self, atoms: &[Atom], code: &mut Code) {
        for atom in atoms {
            if let Atom::Var(var) = atom
                && let Some(held) = self.held.get_mut(&var.id)
            {
                held.load(code);
            }
        }
    }

    /// Forgets the dead, and frees their slots.
    pub fn retain(&mut self, live: &Live) {
        self.held.retain(|&id, held| {
            let alive = live.contains(id);
            if let (false, Some(index)) = (alive, held.slot) {
                self.slots[index] = Slot::Stale;
            }
            alive
        });
        self.trim();
    }

    fn trim(&mut self) {
        while matches!(self.slots.last(), Some(Slot::Stale | Slot::Blank)) {
            self.slots.pop();
        }
    }

    /// Gives a slot to each live variable that has none, lowest first.
    pub fn store(&mut self, live: &Live, code: &mut Code) {
        self.store_among(live, &[], code);
    }

    /// As `store`, but it also remembers the atoms in `next`, which must be loaded.
    pub fn store_among(&mut self, live: &Live, next: &[Atom], code: &mut Code) {
        self.retain(live);
        for atom in next {
            if let Atom::Var(var) = atom
                && !live.contains(var.id)
            {
                self.define(*var);
            }
        }
        let mut index = 0;
        for held in self.held.values_mut().filter(|held| held.slot.is_none() && live.contains(held.var.id)) {
            while matches!(self.slots.get(index), Some(Slot::Saved | Slot::Pinned)) {
                index += 1;
            }
            if index == self.slots.len() {
                self.slots.push(Slot::Stale);
            }
            self.slots[index] = Slot::Saved;
            held.slot = Some(index);
            code.line(format!("{} = {};", slot(index), variable(held.var)));
        }
    }

    /// Makes the frame fit for the collector, and takes it that the collector runs. Returns the frame's size.
    pub fn save(&mut self, live: &Live, code: &mut Code) -> usize {
        self.store(live, code);
        for (index, state) in self.slots.iter_mut().enumerate().filter(|(_, state)| **state == Slot::Stale) {
            *state = Slot::Blank;
            code.line(format!("{} = UNIT;", slot(index)));
        }
        self.unload();
        self.slots.len()
    }

    /// Leaves every saved variable to be loaded at its next use.
    fn unload(&mut self) {
        for held in self.held.values_mut() {
            held.loaded = held.slot.is_none();
        }
    }

    /// The body of a branch that may collect, after which both paths go on from this frame. The path that skips the
    /// branch pays nothing for the variables that are only in Rust locals. The atoms in `next` must be loaded,
    /// and stay so. `call` is given the frame's size. If there is much to save, that is done for good, in `main`.
    pub fn aside(&mut self, live: &Live, next: &[Atom], main: &mut Code, call: impl FnOnce(usize) -> String) -> Code {
        self.retain(live);
        let unsaved = self.held.values().filter(|held| held.slot.is_none()).count();
        let stale = self.slots.iter().filter(|state| **state == Slot::Stale).count();
        if unsaved + stale > MAX_SAVED_ASIDE {
            self.save(live, main);
        }
        self.unload();
        self.load(next, &mut Code::default());
        let (mut branch, mut code) = (self.clone(), Code::default());
        let size = branch.save(live, &mut code);
        code.line(call(size));
        for (state, used) in self.slots.iter_mut().zip(&branch.slots) {
            if *state == Slot::Blank && *used == Slot::Saved {
                *state = Slot::Stale;
            }
        }
        branch.conform(self, &mut code);
        code
    }

    /// Loads what `agreed` has loaded. It must have no slot that this frame lacks.
    pub fn conform(&mut self, agreed: &Frame, code: &mut Code) {
        for id in agreed.held.iter().filter(|(_, held)| held.loaded).map(|(id, _)| id) {
            if let Some(held) = self.held.get_mut(id) {
                held.load(code);
            }
        }
    }

    /// Keeps only what is also true of `other`, where two paths with the same live variables meet.
    pub fn meet(&mut self, other: &Frame) {
        self.slots.resize(self.slots.len().max(other.slots.len()), Slot::Stale);
        for (index, state) in self.slots.iter_mut().enumerate() {
            if other.slots.get(index) != Some(state) {
                *state = Slot::Stale;
            }
        }
        for (id, held) in &mut self.held {
            let theirs = other.held[id];
            if held.slot == theirs.slot {
                held.loaded &= theirs.loaded;
            } else {
                if let Some(index) = held.slot.take() {
                    self.slots[index] = Slot::Stale;
                }
                held.loaded = true;
            }
        }
        self.trim();
        self.growth = self.growth.max(other.growth);
        let missing: Vec<Channel> =
            other.unpolled.iter().copied().filter(|turn| !self.unpolled.contains(turn)).collect();
        self.unpolled.extend(missing);
    }

    /// Keeps only what every turn of a loop can restore.
    pub fn enter_loop(&mut self) {
        self.unload();
        for state in self.slots.iter_mut().filter(|state| **state == Slot::Blank) {
            *state = Slot::Stale;
        }
    }

    pub fn size(&self) -> usize {
        self.slots.len()
    }

    pub fn polled(&mut self) {
        self.growth = Growth::Bounded;
        self.unpolled.clear();
    }

    /// Sets aside words at the top, and returns the first.
    pub fn pin(&mut self, words: usize) -> usize {
        let first = self.slots.len();
        self.slots.resize(first + words, Slot::Pinned);
        first
    }

    /// Notes that a word of a latent record which is no longer pinned holds the variable.
    pub fn recover(&mut self, var: Var, index: usize) {
        self.held.entry(var.id).or_insert_with(|| {
            self.slots[index] = Slot::Saved;
            Held { var, slot: Some(index), loaded: false }
        });
    }

    pub fn unpin(&mut self, first: usize, words: usize) {
        self.slots[first..first + words].fill(Slot::Stale);
    }
}

impl Held {
    fn load(&mut self, code: &mut Code) {
        if let (false, Some(index)) = (self.loaded, self.slot) {
            self.loaded = true;
            code.line(format!("{} = {};", variable(self.var), slot(index)));
        }
    }
}
