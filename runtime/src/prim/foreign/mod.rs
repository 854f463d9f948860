//! What surrounds a call of C: its stack, `errno`, the thread that it runs on, and calls back to Haskell.

mod callback;
mod finaliser;
mod safe;

use crate::abi::{at_exit, blame_the_program_for_faults};
pub use callback::*;
pub use finaliser::{finaliser_new, finaliser_run};
pub use safe::*;
use std::cell::Cell;

/// How much stack a C function may hand to the system, and the distance at which to touch it.
const TOUCHED_BYTES: usize = 1024 * 1024;
const TOUCH_STEP: usize = 256 * 1024;

thread_local! {
    /// `errno` as the last foreign action left it. The runtime's own system calls may have changed the real one.
    static ERRNO: Cell<i32> = const { Cell::new(0) };
}

/// Starts a program that calls C, or that uses addresses of its own.
pub fn prepare_for_c() {
    blame_the_program_for_faults();
    at_exit(finish_for_c);
}

/// The process ends without C's `exit`, which would flush its streams. As under GHC, they come after Haskell's.
fn finish_for_c() {
    super::io::flush_standard_streams();
    finaliser::run_the_rest();
    // SAFETY: null stands for every stream.
    unsafe { libc::fflush(std::ptr::null_mut()) };
}

/// A task's stack grows on a page fault, which a system call that writes to it does not raise.
#[inline(always)]
pub unsafe fn touch_stack() {
    let marker = 0_u8;
    let top = (&raw const marker).expose_provenance();
    for depth in (TOUCH_STEP..=TOUCHED_BYTES).step_by(TOUCH_STEP) {
        std::ptr::with_exposed_provenance::<u8>(top - depth).read_volatile();
    }
}

#[inline(always)]
pub unsafe fn keeping_errno<T>(call: impl FnOnce() -> T) -> T {
    *libc::__errno_location() = ERRNO.get();
    let result = call();
    ERRNO.set(*libc::__errno_location());
    result
}

pub fn errno_get() -> i64 {
    ERRNO.get().into()
}

pub fn errno_set(code: i64) {
    ERRNO.set(code as i32)
}
