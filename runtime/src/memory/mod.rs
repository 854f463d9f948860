//! The address space.
//!
//! # Note: the address map
//! Heaps and stacks live at fixed addresses, so an address alone tells an object's generation. Nothing is reserved:
//! pages are mapped as they are needed, which keeps a program within `ulimit -v`.
//!
//! So the addresses must be ones that the kernel does not hand out. Where it puts libraries and `malloc`'s mappings
//! depends on how the program was started. A region is `address >> 42`, and the ranges allow for 32 random bits.
//!
//! | region | contents | mapped |
//! | --- | --- | --- |
//! | 0 | the executable, with its statics | by the kernel |
//! | 1 to 5 | the kernel's choices under `ulimit -s unlimited` | |
//! | 10 to 14 | the kernel's choices under `setarch -L` | |
//! | 18 | old generations | by the collector |
//! | 20 | nurseries | on a page fault |
//! | 22 and 23 | the two survivor spaces | on a page fault |
//! | 24 to 26 | the stacks of tasks | on a page fault |
//! | 27 to 31 | the kernel's usual choices | |
//!
//! Each PE of a process has an equal slice of each heap region. Large objects come from the system allocator.

pub mod fault;
pub mod limits;
pub mod stacks;

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub const REGION_SHIFT: u32 = 42;
pub const OLD: usize = 18 << REGION_SHIFT;
pub const NURSERIES: usize = 20 << REGION_SHIFT;
pub const SURVIVORS: [usize; 2] = [22 << REGION_SHIFT, 23 << REGION_SHIFT];
pub const STACKS: Range<usize> = 24 << REGION_SHIFT..27 << REGION_SHIFT;
/// The size of the aligned block that holds the nurseries and the survivor spaces. As a bit, it is set in all their
/// addresses, and in no old or static one.
pub const YOUNG: usize = 4 << REGION_SHIFT;

const _: () = assert!(NURSERIES % (2 * YOUNG) == YOUNG && NURSERIES + YOUNG == STACKS.start && OLD & YOUNG == 0);

pub const KIB: usize = 1 << 10;
pub const MIB: usize = 1 << 20;
pub const HUGE_PAGE: usize = 2 * MIB;

static SLICE: AtomicUsize = AtomicUsize::new(1 << REGION_SHIFT);

/// Shares the address space among this process's PEs and their tasks. It is called once, before any is made.
pub fn divide(pes: usize, tasks: usize) {
    SLICE.store((1 << REGION_SHIFT) / pes.next_power_of_two(), Relaxed);
    stacks::divide(tasks);
}

/// The size of a PE's part of each region.
pub fn slice() -> usize {
    SLICE.load(Relaxed)
}

/// The offset in each region of a slice that no other heap has.
pub fn claim_slice() -> usize {
    static CLAIMED: AtomicUsize = AtomicUsize::new(0);
    let offset = CLAIMED.fetch_add(1, Relaxed) * slice();
    assert!(offset < 1 << REGION_SHIFT, "there are more heaps than the address space was divided for");
    offset
}

/// Maps zeroed pages where there are none. Huge pages are faster, but cost their whole size when first touched.
#[must_use]
pub fn map(range: Range<usize>, huge: bool) -> bool {
    let start = range.start as *mut libc::c_void;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE | libc::MAP_FIXED_NOREPLACE;
    // SAFETY: the mapping replaces no other.
    unsafe {
        let mapped = libc::mmap(start, range.len(), libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) == start;
        if mapped && huge {
            libc::madvise(start, range.len(), libc::MADV_HUGEPAGE);
        }
        mapped
    }
}

/// # Safety
/// The range is in a region of the address map, and holds nothing that is still needed.
pub unsafe fn unmap(range: Range<usize>) {
    if !range.is_empty() {
        unsafe { libc::munmap(range.start as *mut _, range.len()) };
    }
}

/// Gives the pages back to the system, and leaves them mapped.
///
/// # Safety
/// As for `unmap`.
pub unsafe fn discard(range: Range<usize>) {
    unsafe { libc::madvise(range.start as *mut _, range.len(), libc::MADV_DONTNEED) };
}

/// Whether the kernel is keeping clear of the address map. A stack limit of many terabytes can lead it there.
pub fn is_map_free() -> bool {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: the mapping is new, and nothing uses it.
    unsafe {
        let page = libc::mmap(std::ptr::null_mut(), 1, libc::PROT_NONE, flags, -1, 0);
        libc::munmap(page, 1);
        !(OLD..STACKS.end).contains(&(page as usize))
    }
}
