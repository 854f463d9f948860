//! Calls of C that are marked `safe`: they may take long, and may call Haskell.
//!
//! A PE must go on serving the others meanwhile, so such a call is made on a thread of its own while its task waits.
//! That costs far more than most calls do. So an import whose last call was brief is called directly, until one of its
//! calls is long. Every call is direct in a job of one PE, and while the program has a callback, which only the PE's own
//! thread can run.

use super::callback::{accepting_callbacks, any_callbacks};
use crate::abi::{Pe, Sp, V, pe_count, wait_readable};
use std::io::{Write, pipe};
use std::mem::ManuallyDrop;
use std::os::fd::AsRawFd;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// A call that takes less than this is brief.
const BRIEF: Duration = Duration::from_millis(1);
/// As much as a process's first thread has.
const STACK_BYTES: usize = 8 << 20;

/// What is remembered of one import's calls.
#[derive(Default)]
pub struct History {
    was_brief: AtomicBool,
}

impl History {
    pub const fn new() -> History {
        History { was_brief: AtomicBool::new(false) }
    }

    fn timing<T>(&self, call: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = call();
        let is_brief = start.elapsed() < BRIEF;
        if self.was_brief.load(Relaxed) != is_brief {
            self.was_brief.store(is_brief, Relaxed);
        }
        result
    }
}

/// `dispatch` is the Haskell function that runs a callback.
#[inline]
pub unsafe fn safe_call<T: Send + 'static>(
    pe: *mut Pe,
    sp: Sp,
    dispatch: V,
    history: &'static History,
    call: impl FnOnce() -> T + Send + Copy + 'static,
) -> T {
    // The simulator's time must not depend on the clock.
    if pe_count(pe) == 1 || (*pe).charging || any_callbacks() {
        return accepting_callbacks(pe, sp, dispatch, call);
    }
    if !history.was_brief.load(Relaxed) {
        let result = Arc::new(Mutex::new(None));
        let slot = result.clone();
        let job = move || *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(history.timing(call));
        // An exception jumps over this frame, which therefore must have nothing to drop.
        let result = ManuallyDrop::new(result);
        on_own_thread(pe, sp, Box::new(job));
        if let Some(result) = ManuallyDrop::into_inner(result).lock().unwrap_or_else(PoisonError::into_inner).take() {
            return result;
        }
    }
    history.timing(call)
}

/// Runs the job, unless no thread can be started. `errno` goes there and back.
#[inline(never)]
unsafe fn on_own_thread(pe: *mut Pe, sp: Sp, job: Box<dyn FnOnce() + Send>) {
    let errno = *libc::__errno_location();
    let Ok((ended, mut signal)) = pipe() else { return };
    let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        *libc::__errno_location() = errno;
        job();
        let errno = *libc::__errno_location();
        // Closing the pipe is not enough, since a child process may have inherited it.
        let _ = signal.write_all(&[0]);
        errno
    });
    let Ok(thread) = started else { return };
    let waiting = ManuallyDrop::new((thread, ended));
    wait_readable(pe, sp, waiting.1.as_raw_fd());
    let (thread, ended) = ManuallyDrop::into_inner(waiting);
    let errno = thread.join().unwrap_or(errno);
    drop(ended);
    *libc::__errno_location() = errno;
}
