//! The runtime's own view of objects.
//!
//! # Safety
//! Every `V` here is a live reference, and points to an object unless the function takes immediates.

use crate::abi::header::{self, Header, kind};
use crate::abi::{Code, LATENT, Latent, Sp, TAG_MASK, V, field, is_immediate, is_suspension};
use std::ops::Range;

/// On an array or byte object that the system allocator holds.
pub const LARGE: Header = 1 << 8;
/// On a large object that the current major collection has reached.
pub const MARKED: Header = 1 << 9;
/// On a constructor or array in full normal form.
pub const NORMAL: Header = 1 << 16;
/// On data of which another PE may keep a copy. See the note "twins".
pub const TWINNED: Header = 1 << 17;
/// On a constructor or array that `normalise` has entered, with its depth there in the bits above.
pub const VISITING: Header = 1 << 18;
pub const DEPTH_SHIFT: u32 = 19;
/// `VISITING` and the depth.
pub const VISIT: Header = u32::MAX as Header & !(VISITING - 1);

pub const READY: Header = header::new(kind::READY, 0, 1, 0);
pub const INDIRECT: Header = header::new(kind::INDIRECT, 1, 0, 0);
pub const FAILED: Header = header::new(kind::FAILED, 1, 0, 0);
pub const REMOTE: Header = header::new(kind::REMOTE, 0, 0, 1);
pub const HANDLE: Header = header::new(kind::HANDLE, 0, 0, 1);

pub const fn busy(task: usize) -> Header {
    header::new(kind::BUSY, 0, 0, 1) | task
}

/// A suspension of the runtime's own, with one lazy reference.
pub fn suspension_of(code: Code) -> Header {
    header::suspension(true, 1, 0, 0) + code as usize
}

#[inline(always)]
pub fn address(v: V) -> *mut V {
    (v & !TAG_MASK) as *mut V
}

#[inline(always)]
pub unsafe fn header_of(v: V) -> Header {
    unsafe { *address(v) }
}

#[inline(always)]
pub unsafe fn kind_of(v: V) -> u8 {
    unsafe { header::kind_of(header_of(v)) }
}

/// The first payload word.
#[inline(always)]
pub unsafe fn payload(v: V) -> V {
    unsafe { *address(v).add(1) }
}

/// Whether it is an array or a byte object.
#[inline(always)]
pub fn has_length(header: Header) -> bool {
    (kind::BYTES..=kind::MUTABLE_ARRAY).contains(&header::kind_of(header))
}

#[inline(always)]
pub fn is_array(header: Header) -> bool {
    matches!(header::kind_of(header), kind::ARRAY | kind::MUTABLE_ARRAY)
}

pub fn is_mutable(header: Header) -> bool {
    matches!(header::kind_of(header), kind::MUTABLE_CELL | kind::MUTABLE_BYTES | kind::MUTABLE_ARRAY)
}

/// Whether it is immutable data, whose header has room for flags.
#[inline(always)]
pub fn is_data(header: Header) -> bool {
    matches!(header::kind_of(header), kind::CONSTRUCTOR | kind::BYTES | kind::ARRAY)
}

/// Whether it is a suspension that no task has started.
pub fn is_unstarted(header: Header) -> bool {
    matches!(header::kind_of(header), kind::SUSPENDED | kind::PROCESS | kind::ONCE | kind::SELECT)
}

/// The words of an object, its header included, and the indices of those that are references.
#[inline(always)]
pub unsafe fn extent(object: *const V, header: Header) -> (usize, Range<usize>) {
    if header::words(header) > 0 || !has_length(header) {
        return (1 + header::words(header), 1..1 + header::references(header));
    }
    let length = unsafe { *object.add(1) };
    if is_array(header) { (2 + length, 2..2 + length) } else { (2 + length.div_ceil(8), 2..2) }
}

/// Whether the reference at that index of the object may be a suspension.
#[inline(always)]
pub fn is_lazy_slot(header: Header, index: usize) -> bool {
    index <= header::lazy_references(header) || is_array(header)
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
            let selected = follow(field(subject, header::low(header_of(v))));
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

/// The descriptor of the latent record that starts with this frame word, if one does.
#[inline(always)]
pub unsafe fn latent_record(word: V) -> Option<&'static Latent> {
    (word & TAG_MASK == LATENT).then(|| unsafe { &*(address(word) as *const Latent) })
}

/// Calls `visit` for every slot of the frames that holds a reference or is an update slot.
#[inline(always)]
pub unsafe fn for_each_frame_slot(frames: Range<Sp>, mut visit: impl FnMut(Sp)) {
    unsafe {
        let mut slot = frames.start;
        while slot < frames.end {
            if let Some(record) = latent_record(*slot) {
                (1..=header::references(record.header())).for_each(|index| visit(slot.add(index)));
                slot = slot.add(header::words(record.header()));
            } else if !is_immediate(*slot) {
                visit(slot);
            }
            slot = slot.add(1);
        }
    }
}
