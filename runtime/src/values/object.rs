//! The runtime's raw view of objects, for the loops of the collector, the packer and evaluation.
//!
//! # Safety
//! Every `V` here is a live reference, and points to an object unless the function says that it takes immediates.

use super::header::{self, kind};
use super::program::Code;
use super::word::{TAG_MASK, V, field, is_immediate, is_suspension};
use crate::base::ids::TaskIndex;
use std::ops::Range;

// The runtime's flags, in the low half of a header that holds no code address.

/// On an array or byte object that the system allocator holds.
pub const LARGE: V = 1 << 8;
/// On a large object that the current major collection has reached.
pub const MARKED: V = 1 << 9;
/// On a byte object whose address C code may know. It is large whatever its size, and so is a copy on another PE.
pub const PINNED: V = 1 << 10;
/// On a constructor or array in full normal form.
pub const NORMAL: V = 1 << 16;
/// On data of which another PE may keep a copy. See the note "replicas".
pub const REPLICATED: V = 1 << 17;
/// On a constructor or array that `normalise` has entered, with its depth there in the bits above.
pub const VISITING: V = 1 << 18;
pub const DEPTH_SHIFT: u32 = 19;
/// `VISITING` and the depth.
pub const VISIT: V = u32::MAX as V & !(VISITING - 1);

/// The first word of an object. The module `header` gives its layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Header(pub V);

impl Header {
    pub const READY: Header = Header(header::new(kind::READY, 0, 1, 0));
    pub const INDIRECT: Header = Header(header::new(kind::INDIRECT, 1, 0, 0));
    pub const FAILED: Header = Header(header::new(kind::FAILED, 1, 0, 0));
    pub const REMOTE: Header = Header(header::new(kind::REMOTE, 0, 0, 1));
    pub const HANDLE: Header = Header(header::new(kind::HANDLE, 0, 0, 1));
    /// A mutable cell that only marks where a state thread lives. See the note "homes".
    pub const HOME: Header = Header(header::new(kind::MUTABLE_CELL, 1, 0, 0) | 1);

    /// A black hole: a suspension that this task is evaluating.
    pub const fn busy(task: TaskIndex) -> Header {
        Header(header::new(kind::BUSY, 0, 0, 1) | task.0)
    }

    /// A suspension of the runtime's own, with one lazy reference.
    pub fn suspension_of(code: Code) -> Header {
        Header(header::suspension(true, 1, 0, 0) + code as usize)
    }

    /// 0 means that the word is no header: the collector or the packer has replaced it by the object's new place.
    #[inline(always)]
    pub const fn kind(self) -> u8 {
        header::kind_of(self.0)
    }

    /// The words of the payload. An array or byte object has 0 here, and a length of its own.
    #[inline(always)]
    pub const fn words(self) -> usize {
        (self.0 >> 48) as u8 as usize
    }

    #[inline(always)]
    pub const fn references(self) -> usize {
        (self.0 >> 40) as u8 as usize
    }

    #[inline(always)]
    pub const fn lazy_references(self) -> usize {
        (self.0 >> 32) as u8 as usize
    }

    /// The code address, selected index or owning task.
    #[inline(always)]
    pub const fn low(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    pub const fn with_kind(self, kind: u8) -> Header {
        Header(self.0 & (usize::MAX >> 8) | (kind as usize) << 56)
    }

    #[inline(always)]
    pub const fn has(self, flag: V) -> bool {
        self.0 & flag != 0
    }

    /// Whether it is an array or a byte object.
    #[inline(always)]
    pub fn has_length(self) -> bool {
        (kind::BYTES..=kind::MUTABLE_ARRAY).contains(&self.kind())
    }

    #[inline(always)]
    pub fn is_array(self) -> bool {
        matches!(self.kind(), kind::ARRAY | kind::MUTABLE_ARRAY)
    }

    pub fn is_mutable(self) -> bool {
        matches!(self.kind(), kind::MUTABLE_CELL | kind::MUTABLE_BYTES | kind::MUTABLE_ARRAY)
    }

    /// Whether it is immutable data, whose header has room for flags.
    #[inline(always)]
    pub fn is_data(self) -> bool {
        matches!(self.kind(), kind::CONSTRUCTOR | kind::BYTES | kind::ARRAY)
    }

    /// Whether it is a suspension that no task has started.
    pub fn is_unstarted(self) -> bool {
        matches!(self.kind(), kind::SUSPENDED | kind::PROCESS | kind::ONCE | kind::SELECT)
    }

    /// Whether the reference at that index of the object may be a suspension.
    #[inline(always)]
    pub fn is_lazy_slot(self, index: usize) -> bool {
        index <= self.lazy_references() || self.is_array()
    }
}

#[inline(always)]
pub fn address(v: V) -> *mut V {
    (v & !TAG_MASK) as *mut V
}

#[inline(always)]
pub unsafe fn header_of(v: V) -> Header {
    unsafe { Header(*address(v)) }
}

#[inline(always)]
pub unsafe fn kind_of(v: V) -> u8 {
    unsafe { header_of(v).kind() }
}

/// The first payload word.
#[inline(always)]
pub unsafe fn payload(v: V) -> V {
    unsafe { *address(v).add(1) }
}

/// The words of an object, its header included, and the indices of those that are references.
#[inline(always)]
pub unsafe fn extent(object: *const V, header: Header) -> (usize, Range<usize>) {
    if header.words() > 0 || !header.has_length() {
        return (1 + header.words(), 1..1 + header.references());
    }
    let length = unsafe { *object.add(1) };
    if header.is_array() { (2 + length, 2..2 + length) } else { (2 + length.div_ceil(8), 2..2) }
}

/// What a reference, which may be an immediate, stands for.
#[inline(always)]
pub unsafe fn follow(mut v: V) -> V {
    unsafe {
        while is_suspension(v) && matches!(kind_of(v), kind::READY | kind::INDIRECT) {
            v = payload(v);
        }
    }
    v
}

/// As `follow`, and also makes each selection whose subject is evaluated. A selector that it may change, as `owned`
/// says, is passed to `redirect` with what it now stands for.
pub unsafe fn follow_selectors(v: V, owned: &impl Fn(V) -> bool, redirect: &mut impl FnMut(V, V)) -> V {
    unsafe { select(v, 32, owned, redirect) }
}

unsafe fn select(start: V, depth: u32, owned: &impl Fn(V) -> bool, redirect: &mut impl FnMut(V, V)) -> V {
    unsafe {
        let mut v = follow(start);
        while depth > 0 && is_suspension(v) && kind_of(v) == kind::SELECT && owned(v) {
            let subject = select(payload(v), depth - 1, owned, redirect);
            if kind_of(v) != kind::SELECT {
                v = follow(v);
                continue;
            }
            if is_suspension(subject) || is_immediate(subject) {
                break;
            }
            let selected = follow(field(subject, header_of(v).low()));
            if selected == v {
                break;
            }
            redirect(v, selected);
            v = selected;
        }
        // Others may refer into the chain, and must not each walk the rest of it.
        let mut link = start;
        while link != v && owned(link) && kind_of(link) == kind::INDIRECT {
            let next = payload(link);
            redirect(link, v);
            if !is_suspension(next) {
                break;
            }
            link = next;
        }
        v
    }
}
