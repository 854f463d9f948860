//! The ways out of the process. Each keeps the output written so far.
//!
//! A status is that of `exit`, or else the negated number of a signal to die by.

use super::handler::handle;
use libc::{c_int, c_void, siginfo_t};
use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::OsStr;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::sync::{Mutex, OnceLock};

/// How long one step of an orderly end may take.
const SECONDS_TO_END: u32 = 4;

static HOOKS: Mutex<Vec<fn()>> = Mutex::new(Vec::new());
static ABORT_HOOK: OnceLock<fn(i32)> = OnceLock::new();
static PROGRAM_NAME: OnceLock<&OsStr> = OnceLock::new();
static OUTPUT_IS_LOST: AtomicBool = AtomicBool::new(false);
static ALARM_STATUS: AtomicI32 = AtomicI32::new(0);

/// Has a function called on every way out, perhaps more than once, on any thread, or in a signal handler.
pub fn at_exit(hook: fn()) {
    if let Ok(mut hooks) = HOOKS.lock() {
        hooks.push(hook);
    }
}

pub fn run_hooks() {
    if let Ok(hooks) = HOOKS.try_lock() {
        for hook in hooks.iter() {
            hook();
        }
    }
}

/// Gives the name with which messages begin.
pub fn set_program_name(name: &'static OsStr) {
    PROGRAM_NAME.get_or_init(|| name);
}

/// Gives the way to end the job's other ranks, with a status.
pub fn at_abort(hook: fn(i32)) {
    ABORT_HOOK.get_or_init(|| hook);
}

/// Notes that some output could not be written, when it was too late for an exception. The job then cannot succeed.
pub fn note_lost_output() {
    OUTPUT_IS_LOST.store(true, SeqCst);
}

/// The status that the process really ends with.
fn verdict(status: i32) -> i32 {
    if status == 0 && OUTPUT_IS_LOST.load(SeqCst) { 1 } else { status }
}

fn write_error(text: &[u8]) {
    // SAFETY: the pointer and length are the slice's.
    unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
}

/// Prints a message after the program's name. It does not allocate, since memory may be what is lacking.
pub fn complain(message: &str) {
    use std::io::Write;
    let name = PROGRAM_NAME.get().copied().unwrap_or_default();
    let mut line = std::io::Cursor::new([0; 4096]);
    for part in [name.as_encoded_bytes(), b": ", message.as_bytes(), b"\n"] {
        let _ = line.write(part);
    }
    write_error(&line.get_ref()[..line.position() as usize]);
}

/// Ends the job at once, from any thread or signal handler. The first caller's message and status count.
pub fn fatal(status: i32, message: &str) -> ! {
    static FAILING: AtomicBool = AtomicBool::new(false);
    if FAILING.swap(true, SeqCst) {
        // The first caller ends the process, or else its alarm does.
        std::thread::sleep(std::time::Duration::from_secs(5));
        leave(status);
    }
    end_soon(status);
    run_hooks();
    complain(message);
    abort(status)
}

pub fn heap_exhausted() -> ! {
    fatal(251, "Heap exhausted: out of memory, or over the limit that +RTS -M sets")
}

/// Ends every rank.
pub fn abort(status: i32) -> ! {
    if let Some(hook) = ABORT_HOOK.get().filter(|_| status >= 0) {
        // The hook may wait for another thread.
        end_soon(status);
        hook(verdict(status));
    }
    leave(status)
}

/// Ends this process, without waiting for its other threads.
pub fn leave(status: i32) -> ! {
    let status = verdict(status);
    // SAFETY: these calls take only numbers and a local signal set.
    unsafe {
        if status < 0 {
            let mut signals = std::mem::zeroed();
            libc::sigaddset(&mut signals, -status);
            libc::signal(-status, libc::SIG_DFL);
            libc::pthread_sigmask(libc::SIG_UNBLOCK, &signals, std::ptr::null_mut());
            libc::raise(-status);
        }
        libc::_exit(if status < 0 { 128 - status } else { status })
    }
}

extern "C" fn on_alarm(_: c_int, _: *mut siginfo_t, _: *mut c_void) {
    // The hooks may block on a full pipe, so a second alarm skips them.
    handle(libc::SIGALRM, on_last_alarm);
    // SAFETY: the calls take only numbers and a local signal set.
    unsafe {
        let mut signals = std::mem::zeroed();
        libc::sigaddset(&mut signals, libc::SIGALRM);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &signals, std::ptr::null_mut());
        libc::alarm(1);
    }
    run_hooks();
    leave(ALARM_STATUS.load(SeqCst));
}

extern "C" fn on_last_alarm(_: c_int, _: *mut siginfo_t, _: *mut c_void) {
    leave(ALARM_STATUS.load(SeqCst));
}

/// Ends the process with this status after so many seconds, in place of any earlier alarm.
pub(super) fn set_alarm(status: i32, seconds: u32) {
    ALARM_STATUS.store(status, SeqCst);
    handle(libc::SIGALRM, on_alarm);
    // SAFETY: it takes only a number.
    unsafe { libc::alarm(seconds) };
}

/// Makes sure that the process ends with this status in a few seconds, whatever it is waiting for.
pub fn end_soon(status: i32) {
    set_alarm(status, SECONDS_TO_END);
}

pub(super) fn cancel_alarm() {
    // SAFETY: it takes only a number.
    unsafe { libc::alarm(0) };
}

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| fatal(1, &format!("internal error: {panic}; please report this"))));
}

/// The system's allocator, for which failure is heap exhaustion like any other.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() { heap_exhausted() } else { memory }
}

// SAFETY: every call is passed on to `System`.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
