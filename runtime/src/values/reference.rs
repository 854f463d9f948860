//! The reference that the scheduler and its tables hold.
//!
//! Emitted code passes bare words, which any number could be. A [`Ref`] is a word that someone has promised to be a
//! live reference. So making one is unsafe, and reading the object behind it is not.

use super::header::{self, kind};
use super::object::{self, Header, address, extent};
use super::word::{self, V, immediate, immediate_value};
use crate::base::ids::{Key, TaskIndex};

/// An immediate, a static, or an object in the heap of this thread's PE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ref(V);

/// What whoever needs a reference's value would find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// A value, or the exception that stands in for one.
    Done,
    /// A suspension that no task has started.
    Unstarted,
    /// The same, in the pool of processes.
    Process,
    /// A black hole: that task is evaluating it.
    Busy(TaskIndex),
    /// A stub for an object of another PE, with the key of its import.
    Remote(Key),
    /// The static of a top-level constant.
    Constant,
}

impl Ref {
    pub const UNIT: Ref = Ref(word::UNIT);

    /// # Safety
    /// The word is an immediate, or points to a filled object with the tag of its kind. A collection moves objects, so
    /// afterwards only the `Ref` that it gave in exchange for this one may be used.
    #[inline(always)]
    pub unsafe fn new(v: V) -> Ref {
        debug_assert!(v != word::PENDING && (word::is_immediate(v) || v & word::TAG_MASK <= word::EVALUATED));
        Ref(v)
    }

    pub fn immediate(number: usize) -> Ref {
        Ref(immediate(number as i64))
    }

    #[inline(always)]
    pub fn word(self) -> V {
        self.0
    }

    /// Whether it points to an object that a collector manages.
    #[inline(always)]
    pub fn is_in_heap(self) -> bool {
        !word::is_immediate(self.0) && !word::is_static(self.0)
    }

    #[inline(always)]
    pub fn is_suspension(self) -> bool {
        word::is_suspension(self.0)
    }

    /// An immediate counts as a box.
    #[inline(always)]
    pub fn header(self) -> Header {
        // SAFETY: it points to an object.
        if word::is_immediate(self.0) { Header(header::BOX) } else { unsafe { object::header_of(self.0) } }
    }

    /// The first payload word.
    pub fn payload(self) -> V {
        assert!(!word::is_immediate(self.0) && self.header().words() > 0);
        // SAFETY: the object has a payload.
        unsafe { object::payload(self.0) }
    }

    /// What it stands for, past updated suspensions and indirections.
    #[inline(always)]
    pub fn follow(self) -> Ref {
        // SAFETY: what a live object refers to is live.
        unsafe { Ref(object::follow(self.0)) }
    }

    /// The status of what it stands for.
    #[inline]
    pub fn status(self) -> Status {
        let target = self.follow();
        match target.header().kind() {
            kind::SUSPENDED | kind::ONCE | kind::SELECT => Status::Unstarted,
            kind::PROCESS => Status::Process,
            kind::BUSY | kind::AWAITED => Status::Busy(TaskIndex(target.header().low())),
            kind::REMOTE => Status::Remote(target.import_key()),
            kind::CONSTANT => Status::Constant,
            _ => Status::Done,
        }
    }

    /// The key of the import that a stub or a handle stands for.
    pub fn import_key(self) -> Key {
        debug_assert!(matches!(self.header().kind(), kind::REMOTE | kind::HANDLE));
        Key(immediate_value(self.payload()) as usize)
    }

    /// The references that the object holds.
    pub fn children(self) -> impl Iterator<Item = Ref> {
        let (object, header) = (address(self.0), self.header());
        // SAFETY: the header describes the object. An immediate's has no references, so nothing is read.
        let references = if header.kind() == 0 { 0..0 } else { unsafe { extent(object, header) }.1 };
        // SAFETY: what a live object refers to is live.
        references.map(move |index| unsafe { Ref(*object.add(index)) })
    }
}
