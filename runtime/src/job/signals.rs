//! Signals. A handler only notes one and trips a limit, and the scheduler acts on it. Since the PE may be stuck in a
//! primitive, an alarm ends the process if it does not.

use super::ending;
use crate::abi::Pe;
use crate::machine::trip;
use libc::{c_int, c_void, siginfo_t};
use std::cell::Cell;
use std::sync::atomic::{AtomicI32, AtomicPtr, Ordering::SeqCst};

/// The signal of the PEs' timers.
pub const TIMER: c_int = libc::SIGVTALRM;
/// The signal by which another rank announces a message. By default it is ignored.
pub const DOORBELL: c_int = libc::SIGURG;
/// The seconds that a PE has to notice a signal, and that an orderly end may take.
const GRACE: (u32, u32) = (2, 4);

/// The signal that is yet to be acted on, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);
static ALARM_STATUS: AtomicI32 = AtomicI32::new(0);
static FIRST_PE: AtomicPtr<Pe> = AtomicPtr::new(std::ptr::null_mut());

thread_local! {
    static THIS_PE: Cell<*mut Pe> = const { Cell::new(std::ptr::null_mut()) };
}

pub fn handle(signal: c_int, handler: extern "C" fn(c_int, *mut siginfo_t, *mut c_void)) {
    // SAFETY: a zeroed `sigaction` is valid, and the handler has the type that `SA_SIGINFO` calls for.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        (action.sa_sigaction, action.sa_flags) =
            (handler as usize, libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESTART);
        libc::sigaction(signal, &action, std::ptr::null_mut());
    }
}

/// Only the process that `does_io` has output to keep when it is told to terminate.
pub(super) fn install(does_io: bool) {
    handle(TIMER, on_reason_to_poll);
    handle(DOORBELL, on_reason_to_poll);
    // SAFETY: ignoring a signal has no preconditions.
    let was_ignored = |signal| unsafe { libc::signal(signal, libc::SIG_IGN) } == libc::SIG_IGN;
    was_ignored(libc::SIGPIPE);
    handle(libc::SIGINT, on_request_to_end);
    for signal in [libc::SIGTERM, libc::SIGHUP] {
        if does_io && !was_ignored(signal) {
            handle(signal, on_request_to_end);
        }
    }
}

/// Names the PE that this thread runs.
pub(super) fn adopt(pe: *mut Pe) {
    THIS_PE.set(pe);
}

/// Names the PE that acts on this process's signals.
pub(super) fn direct_to(pe: *mut Pe) {
    FIRST_PE.store(pe, SeqCst);
}

fn trip_if_any(pe: *mut Pe) {
    if !pe.is_null() {
        // SAFETY: registers are never freed.
        unsafe { trip(pe) };
    }
}

pub fn trip_this_thread() {
    trip_if_any(THIS_PE.get());
}

extern "C" fn on_reason_to_poll(_: c_int, _: *mut siginfo_t, _: *mut c_void) {
    trip_this_thread();
}

extern "C" fn on_request_to_end(signal: c_int, _: *mut siginfo_t, _: *mut c_void) {
    if PENDING.swap(signal, SeqCst) == 0 {
        set_alarm(-signal, GRACE.0);
    }
    trip_if_any(FIRST_PE.load(SeqCst));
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
    ending::run_hooks();
    ending::leave(ALARM_STATUS.load(SeqCst));
}

extern "C" fn on_last_alarm(_: c_int, _: *mut siginfo_t, _: *mut c_void) {
    ending::leave(ALARM_STATUS.load(SeqCst));
}

fn set_alarm(status: i32, seconds: u32) {
    ALARM_STATUS.store(status, SeqCst);
    handle(libc::SIGALRM, on_alarm);
    // SAFETY: it takes only a number.
    unsafe { libc::alarm(seconds) };
}

/// Makes sure that the process ends with this status in a few seconds, whatever it is waiting for.
pub(super) fn end_soon(status: i32) {
    set_alarm(status, GRACE.1);
}

/// The signal has been dealt with, and the job goes on.
pub fn stand_down() {
    set_alarm(0, 0);
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
}

pub fn take() -> Option<c_int> {
    is_pending().then(|| PENDING.swap(0, SeqCst))
}
