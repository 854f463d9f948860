//! The address space.
//!
//! # Note: the address map
//! Heaps and stacks live at fixed addresses that the kernel never hands out, so an address alone tells an object's
//! generation. Nothing is reserved: pages are mapped as they are needed, which keeps a program within `ulimit -v`.
//!
//! | `address >> 43` | contents | mapped |
//! | --- | --- | --- |
//! | 2, 3 | old generations | by the collector |
//! | 4, 5 | nurseries | on a page fault |
//! | 6 and 7 | the two survivor spaces | on a page fault |
//! | 8, 9 | the stacks of tasks | on a page fault |
//!
//! Each PE of a process has an equal slice of the first four. Statics are in the executable, and large objects come
//! from the system allocator.

pub mod fault;
pub mod stacks;

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub const REGION_SHIFT: u32 = 43;
pub const OLD: usize = 2 << REGION_SHIFT;
pub const NURSERY: usize = 4 << REGION_SHIFT;
pub const SURVIVORS: [usize; 2] = [6 << REGION_SHIFT, 7 << REGION_SHIFT];
pub const STACKS: Range<usize> = 8 << REGION_SHIFT..10 << REGION_SHIFT;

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

/// Whether the address is in the executable's image.
#[inline(always)]
pub fn is_static(address: usize) -> bool {
    unsafe extern "C" {
        static _end: u8;
    }
    address < &raw const _end as usize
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

/// The memory that this process can hope for: the machine's, or the limit of a control group that it is in.
pub fn available() -> usize {
    // SAFETY: `sysconf` has no preconditions.
    let physical = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) as usize * libc::sysconf(libc::_SC_PAGESIZE) as usize };
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let own = Path::new(groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or_default());
    let limit = |group: &Path| {
        std::fs::read_to_string(Path::new("/sys/fs/cgroup").join(group).join("memory.max")).ok()?.trim().parse().ok()
    };
    own.ancestors().filter_map(limit).fold(physical, usize::min)
}

/// The limit that `ulimit -v` sets, if any.
pub fn address_space_limit() -> Option<usize> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to an `rlimit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
}
