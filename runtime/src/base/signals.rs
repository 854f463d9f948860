//! Signals. A handler only notes one and trips a limit, and the scheduler acts on it. Since the PE may be stuck in a
//! primitive, an alarm ends the process if it does not.

use super::ending::{cancel_alarm, set_alarm};
use super::handler::handle;
use libc::{c_int, c_void, siginfo_t};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, AtomicIsize, Ordering::SeqCst};

/// The signal of the PEs' timers.
pub const TIMER: c_int = libc::SIGVTALRM;
/// The signal by which another rank announces a message. By default it is ignored.
pub const DOORBELL: c_int = libc::SIGURG;
/// How long a PE may take to notice a signal.
const SECONDS_TO_NOTICE: u32 = 2;

/// The signal that is yet to be acted on, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);
static FIRST_PE: OnceLock<Tripwire> = OnceLock::new();

thread_local! {
    static THIS_PE: Cell<Option<Tripwire>> = const { Cell::new(None) };
}

/// A PE's limit word, through which any thread or signal handler can call the PE back to its scheduler.
#[derive(Clone, Copy)]
pub struct Tripwire(pub &'static AtomicIsize);

impl Tripwire {
    /// Makes the PE's next poll fail. Only the limit's sign changes, so the simulator loses no charge.
    pub fn trip(self) {
        self.0.fetch_or(isize::MIN, SeqCst);
    }
}

/// Only the process that `does_io` has output to keep when it is told to terminate.
pub fn install(does_io: bool) {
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
pub fn adopt(pe: Tripwire) {
    THIS_PE.set(Some(pe));
}

/// Names the PE that acts on this process's signals.
pub fn direct_to(pe: Tripwire) {
    FIRST_PE.get_or_init(|| pe);
}

pub fn trip_this_thread() {
    if let Some(pe) = THIS_PE.get() {
        pe.trip();
    }
}

extern "C" fn on_reason_to_poll(_: c_int, _: *mut siginfo_t, _: *mut c_void) {
    trip_this_thread();
}

extern "C" fn on_request_to_end(signal: c_int, _: *mut siginfo_t, _: *mut c_void) {
    if PENDING.swap(signal, SeqCst) == 0 {
        set_alarm(-signal, SECONDS_TO_NOTICE);
    }
    if let Some(pe) = FIRST_PE.get() {
        pe.trip();
    }
}

/// Takes back `ending::end_soon`, unless a signal has asked for the end meanwhile.
pub fn take_time() {
    stand_down();
    let signal = PENDING.load(SeqCst);
    if signal != 0 {
        set_alarm(-signal, SECONDS_TO_NOTICE);
    }
}

/// The signal has been dealt with, and the job goes on.
pub fn stand_down() {
    cancel_alarm();
}

pub fn is_pending() -> bool {
    PENDING.load(SeqCst) != 0
}

pub fn take() -> Option<c_int> {
    is_pending().then(|| PENDING.swap(0, SeqCst))
}
