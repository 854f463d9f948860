//! Grows nurseries, survivor spaces and stacks when code touches the page beyond them. So emitted code checks neither
//! its allocation nor its depth.

use super::{HUGE_PAGE, KIB, NURSERIES, STACKS, map, slice, stacks};
use crate::base::handler::handle;
use crate::base::{fatal, heap_exhausted, signals};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_PROGRAM_UNSAFE: AtomicBool = AtomicBool::new(false);

/// Says that the program uses pointers or foreign code, so that a wild access is more likely its fault than ours.
pub fn blame_the_program_for_faults() {
    IS_PROGRAM_UNSAFE.store(true, Relaxed);
}

/// Gives the calling thread a stack for signal handlers, since a task's own may have no room.
pub fn prepare_thread() {
    let size = 128 * KIB;
    let stack = Vec::<u8>::with_capacity(size).leak().as_mut_ptr();
    // SAFETY: the memory is leaked, so it outlives the thread.
    unsafe {
        libc::sigaltstack(&libc::stack_t { ss_sp: stack.cast(), ss_flags: 0, ss_size: size }, std::ptr::null_mut())
    };
}

pub fn install() {
    handle(libc::SIGSEGV, on_fault);
}

extern "C" fn on_fault(signal: libc::c_int, info: *mut libc::siginfo_t, _: *mut libc::c_void) {
    // SAFETY: the kernel passes a `siginfo_t`, and `errno` is this thread's.
    let (address, errno) = unsafe { ((*info).si_addr() as usize, *libc::__errno_location()) };
    if (NURSERIES..STACKS.start).contains(&address) {
        let start = address & !(HUGE_PAGE - 1);
        let offset = start % slice();
        if offset + HUGE_PAGE == slice() || !map(start..start + HUGE_PAGE, offset > 0) {
            heap_exhausted();
        }
    } else if STACKS.contains(&address) {
        if !stacks::grow(address) {
            fatal(2, "stack overflow: the system has no more memory for the stack");
        }
        // The poll compares the depth with the limit.
        signals::trip_this_thread();
    } else if IS_PROGRAM_UNSAFE.load(Relaxed) {
        fatal(
            -signal,
            "invalid memory access: check the program's use of pointers, foreign calls and unchecked operations",
        );
    } else {
        fatal(-signal, "internal error: invalid memory access; please report this");
    }
    // SAFETY: as above.
    unsafe { *libc::__errno_location() = errno };
}
