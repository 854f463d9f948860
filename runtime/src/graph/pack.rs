//! Copies a bounded piece of graph into a message, with its sharing and cycles.
//!
//! Values are copied, until the budget is spent. What lies beyond stays behind an export, unless a strict field holds
//! it, since those must be evaluated wherever they are. A suspension is never copied: either it moves and leaves a
//! stub, or it stays. Only roots and a given number of others move, because one that its owner still needs would have
//! to be fetched back. A mutable object always stays, and crosses as a handle.
//!
//! While a packer lives, each copied object's header is replaced by its reference in the graph, which has kind 0.

use super::imports::{Import, Role, Siblings};
use super::tables::Tables;
use crate::base::ids::{Key, PeId};
use crate::heap::Heap;
use crate::protocol::message::{External, Graph};
use crate::protocol::readahead::Limits;
use crate::protocol::weights::{FULL_WEIGHT, Share};
use crate::values::header::kind;
use crate::values::object::{Header, LARGE, MARKED, REPLICATED, VISIT, address, extent};
use crate::values::reference::{Ref, Status};
use crate::values::word::{EVALUATED, is_immediate};
use rustc_hash::FxHashMap;

/// Data gets a replica for about this many words. See the note "replicas".
const REPLICA_WORDS: usize = 128;
/// An object without references and no larger than this costs less to copy than to export.
const SMALL_LEAF: usize = 16;
/// The budget gained for each reference of an object that had to be sent whole, so that what it holds is not exported
/// piece by piece.
const CREDIT: isize = 8;
const NO_PARENT: u32 = u32::MAX;
/// How many objects are searched for a home.
const NEAR_OBJECTS: usize = 32;

/// Whether a home is among the nearest objects that a suspension holds. See the note "homes".
pub fn leads_to_home(suspension: Ref) -> bool {
    let mut found = vec![suspension];
    let mut next = 0;
    while let Some(&object) = found.get(next) {
        if object.header() == Header::HOME {
            return true;
        }
        let children = object.children().take(NEAR_OBJECTS).map(Ref::follow).filter(|child| child.is_in_heap());
        found.extend(children.take(NEAR_OBJECTS - found.len()));
        next += 1;
    }
    false
}

struct Copied {
    object: Ref,
    header: Header,
    /// The index of the object through which it was reached.
    parent: u32,
    /// Its words, and later also those below it that no replica stands for.
    words: u32,
}

/// A word of the graph that still holds a reference into the heap.
struct Slot {
    position: usize,
    parent: u32,
    is_lazy: bool,
}

/// It must be finished before anything else reads the heap.
pub struct Packer<'pe> {
    heap: &'pe mut Heap,
    tables: &'pe mut Tables,
    to: PeId,
    limits: Limits,
    budget: isize,
    graph: Graph,
    copied: Vec<Copied>,
    slots: Vec<Slot>,
    externals: FxHashMap<Ref, usize>,
    /// The suspensions that move.
    moved: Vec<(Ref, Key, Role)>,
}

impl<'pe> Packer<'pe> {
    pub fn new(heap: &'pe mut Heap, tables: &'pe mut Tables, to: PeId, limits: Limits) -> Self {
        debug_assert_ne!(to, tables.pe);
        Packer {
            heap,
            tables,
            to,
            limits,
            budget: limits.words as isize,
            graph: Graph::default(),
            copied: Vec::new(),
            slots: Vec::new(),
            externals: FxHashMap::default(),
            moved: Vec::new(),
        }
    }

    /// Adds an unstarted suspension as a root, and gives the key that it will have at both ends.
    pub fn add_moving(&mut self, suspension: Ref, role: Role) -> Key {
        let key = self.tables.next_key();
        let root = self.move_suspension(suspension, NO_PARENT, role);
        self.graph.roots.push(root);
        key
    }

    /// Adds a root, and all that the limits allow of what the roots so far hold.
    pub fn add(&mut self, reference: Ref) {
        let root = self.encode(reference, NO_PARENT, false);
        self.graph.roots.push(root);
        self.drain();
    }

    /// Adds an export's object as a root, if the export still exists.
    pub fn add_export(&mut self, key: Key) -> bool {
        let Some(export) = self.tables.exports.get(key) else { return false };
        let object = export.object;
        self.add(object);
        true
    }

    /// The same, if there is room and it can go without waiting for anything.
    pub fn add_export_if_ready(&mut self, key: Key) -> bool {
        let Some(export) = self.tables.exports.get(key).filter(|_| self.budget > 0) else { return false };
        let object = self.heap.resolve(export.object);
        let is_ready = match object.status() {
            Status::Busy(_) | Status::Process => false,
            Status::Remote(import) => self.tables.imports.get(import).share.can_pass_to(self.to),
            Status::Unstarted => !self.stays_home(object),
            Status::Done | Status::Constant => true,
        };
        is_ready && self.add_export(key)
    }

    fn drain(&mut self) {
        while let Some(Slot { position, parent, is_lazy }) = self.slots.pop() {
            // SAFETY: the word was copied from a live object.
            let reference = unsafe { Ref::new(self.graph.words[position]) };
            self.graph.words[position] = self.encode(reference, parent, is_lazy);
        }
    }

    /// The graph's reference for one of the heap's. What `may_stay` can be left behind an export.
    #[inline(always)]
    fn encode(&mut self, reference: Ref, parent: u32, may_stay: bool) -> usize {
        let object = self.heap.resolve(reference);
        if !object.is_in_heap() {
            return object.word();
        }
        let header = object.header();
        match header.kind() {
            0 => header.0,
            kind::CONSTRUCTOR if !header.has(REPLICATED) && self.budget > 0 => self.copy(object, parent),
            _ => self.encode_rare(object, parent, may_stay),
        }
    }

    fn encode_rare(&mut self, object: Ref, parent: u32, may_stay: bool) -> usize {
        let header = object.header();
        if may_stay && let Some(&known) = self.externals.get(&object) {
            return known;
        }
        match header.kind() {
            kind::REMOTE => return self.pass_on(object),
            kind::HANDLE => return self.pass_on_handle(object),
            kind::FAILED => return self.copy(object, parent),
            _ if header.is_unstarted() && self.may_move(object, parent) => {
                return self.move_suspension(object, parent, Role::Stub);
            }
            _ if object.is_suspension() => return self.export(object),
            _ if header.is_mutable() => {
                let fresh = self.tables.new_key();
                let key = self.tables.exports.add_mutable(fresh, object);
                return self.external(object, External::Handle { owner: self.tables.pe, key, weight: FULL_WEIGHT });
            }
            _ => {}
        }
        if header.is_data()
            && let Some(&(_, key)) = self.tables.imports.replicas_of(object).iter().find(|(pe, _)| *pe == self.to)
        {
            return self.external(object, External::Yours { key });
        }
        // SAFETY: it is the object's header.
        let (words, references) = unsafe { extent(address(object.word()), header) };
        let fits = self.budget > 0 && (words <= 256 || words as isize <= self.budget);
        if may_stay && !fits && (!references.is_empty() || words > SMALL_LEAF) {
            return self.export(object);
        }
        if header.is_array() || (!may_stay && !fits) {
            self.budget = self.budget.max(0) + words as isize + CREDIT * references.len() as isize;
        }
        self.copy(object, parent)
    }

    fn stays_home(&self, suspension: Ref) -> bool {
        self.limits.keeps_homes && leads_to_home(suspension)
    }

    fn may_move(&mut self, suspension: Ref, parent: u32) -> bool {
        if parent == NO_PARENT {
            return true;
        }
        if suspension.header().kind() == kind::PROCESS {
            return false;
        }
        if self.limits.moves_arguments && self.copied[parent as usize].parent == NO_PARENT {
            return true;
        }
        let may_move = self.limits.moves > 0 && self.budget > 0 && !self.stays_home(suspension);
        self.limits.moves -= usize::from(may_move);
        may_move
    }

    #[inline(always)]
    fn copy(&mut self, object: Ref, parent: u32) -> usize {
        let (start, header, offset) = (address(object.word()), object.header(), self.graph.words.len());
        // SAFETY: it is the object's header, so these are its words.
        let (contents, references) = unsafe {
            let (words, references) = extent(start, header);
            (std::slice::from_raw_parts(start, words), references)
        };
        self.graph.words.extend_from_slice(contents);
        if header.is_data() {
            let placement = if header.has_length() { LARGE | MARKED } else { 0 };
            self.graph.words[offset] &= !(placement | REPLICATED | VISIT);
        }
        // The last field is taken last, so the stack stays short along a list, and the packet has one edge.
        for index in references.rev() {
            if !is_immediate(contents[index]) {
                let parent = self.copied.len() as u32;
                self.slots.push(Slot { position: offset + index, parent, is_lazy: header.is_lazy_slot(index) });
            }
        }
        self.copied.push(Copied { object, header, parent, words: contents.len().min(REPLICA_WORDS) as u32 });
        self.budget -= contents.len() as isize;
        let reference = offset << 5 | (object.word() & EVALUATED) << 3 | Graph::INTERNAL;
        // SAFETY: `finish` puts the header back.
        unsafe { *start = reference };
        reference
    }

    fn move_suspension(&mut self, suspension: Ref, parent: u32, role: Role) -> usize {
        debug_assert!(suspension.header().is_unstarted(), "a suspension under evaluation never moves");
        let (key, offset) = (self.tables.new_key(), self.graph.words.len());
        self.moved.push((suspension, key, role));
        let reference = self.copy(suspension, parent);
        // Both ends refer to it from now on, so it must be updated.
        let header = Header(self.graph.words[offset]);
        if header.kind() != kind::SELECT {
            self.graph.words[offset] =
                header.with_kind(if role == Role::Stub { kind::SUSPENDED } else { kind::PROCESS }).0;
        }
        self.graph.exports.push((key, reference));
        reference
    }

    fn external(&mut self, object: Ref, external: External) -> usize {
        let reference = self.graph.externals.len() << 3 | Graph::EXTERNAL;
        self.graph.externals.push(external);
        self.externals.insert(object, reference);
        self.budget -= 4;
        reference
    }

    fn export(&mut self, object: Ref) -> usize {
        let key = self.tables.new_key();
        self.tables.exports.add(key, object, FULL_WEIGHT, Some(self.to), self.limits.readahead);
        self.external(object, External::Remote { owner: self.tables.pe, key, weight: FULL_WEIGHT })
    }

    fn pass_on(&mut self, stub: Ref) -> usize {
        let share = &mut self.tables.imports.get(stub.import_key()).share;
        let (owner, key) = (share.owner, share.export);
        if owner == self.to {
            return self.external(stub, External::Yours { key });
        }
        match share.split() {
            Some(weight) => self.external(stub, External::Remote { owner, key, weight }),
            None => self.export(stub),
        }
    }

    /// A handle must name its owner. So one whose weight cannot be split gives up returning it, which keeps the export
    /// for good, and its copies need none.
    fn pass_on_handle(&mut self, handle: Ref) -> usize {
        let share = &mut self.tables.imports.get(handle.import_key()).share;
        let (owner, key) = (share.owner, share.export);
        if owner == self.to {
            return self.external(handle, External::Yours { key });
        }
        let weight = share.split().unwrap_or(0);
        if weight == 0 {
            share.weight = 0;
        }
        self.external(handle, External::Handle { owner, key, weight })
    }

    /// Restores the headers, and leaves stubs in place of what moves.
    pub fn finish(mut self) -> Graph {
        self.drain();
        // Children come after their parents, so going backwards adds up the words below each object.
        for index in (0..self.copied.len()).rev() {
            let Copied { object, mut header, parent, words } = self.copied[index];
            if words as usize >= REPLICA_WORDS && header.is_data() && self.limits.makes_replicas {
                let key = self.tables.new_key();
                self.graph.exports.push((key, object.header().0));
                let share = Share { owner: self.to, export: key, weight: 1 };
                self.tables.imports.add(key, Import::new(object, share, Role::Replica, None));
                header.0 |= REPLICATED;
            } else if let Some(parent) = self.copied.get_mut(parent as usize) {
                parent.words = parent.words.saturating_add(words);
            }
            // SAFETY: it is the header that `copy` replaced.
            unsafe { *address(object.word()) = header.0 };
        }
        let siblings = match (self.moved.first(), self.moved.last()) {
            (Some(&(_, first, _)), Some(&(_, last, _))) => Siblings::new(first, last.0 + 1 - first.0),
            _ => None,
        };
        for (suspension, key, role) in self.moved {
            self.heap.overwrite(suspension, Header::REMOTE, Ref::immediate(key.0));
            let share = Share { owner: self.to, export: key, weight: 1 };
            self.tables.imports.add(key, Import::new(suspension, share, role, siblings.clone()));
        }
        self.graph
    }
}
