//! The ways out of the process. Each keeps the output written so far.

use super::signals;
use crate::abi::Pe;
use crate::machine::Machine;
use crate::machine::calls::{Request, request};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static HOOKS: Mutex<Vec<fn()>> = Mutex::new(Vec::new());

/// Has a function called on every way out, perhaps more than once, on any thread, or in a signal handler.
pub fn at_exit(hook: fn()) {
    if let Ok(mut hooks) = HOOKS.lock() {
        hooks.push(hook);
    }
}

pub(super) fn run_hooks() {
    if let Ok(hooks) = HOOKS.try_lock() {
        hooks.iter().for_each(|hook| hook());
    }
}

/// Ends the job in good order. A negative status is a signal to die by.
///
/// # Safety
/// `pe` is the running PE.
pub unsafe fn exit(pe: *mut Pe, status: i32) -> ! {
    unsafe {
        let machine = Machine::of(pe);
        if machine.id == 0 {
            let no_frames = machine.tasks[machine.running()].stacks.frames();
            request(pe, no_frames, Request::Exit(status));
        }
    }
    run_hooks();
    abort(status)
}

fn write_error(text: &[u8]) {
    // SAFETY: the pointer and length are the slice's.
    unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
}

/// Prints a message after the program's name. It does not allocate, since memory may be what is lacking.
pub fn complain(message: &str) {
    use std::io::Write;
    let name = super::short_name();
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
    signals::end_soon(status);
    run_hooks();
    complain(message);
    abort(status)
}

pub fn heap_exhausted() -> ! {
    fatal(251, "Heap exhausted: out of memory, or over the limit that +RTS -M sets")
}

/// Ends every rank.
pub(super) fn abort(status: i32) -> ! {
    if let Some(network) = super::network().filter(|_| status >= 0) {
        network.abort(status);
    }
    leave(status)
}

/// Ends this process, without waiting for its other threads.
pub(super) fn leave(status: i32) -> ! {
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

pub(super) fn report_panics() {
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
