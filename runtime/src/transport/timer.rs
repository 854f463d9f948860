//! Trips a PE's limit at a given time, so that even code that never allocates returns to the scheduler.

use crate::base::time::{NEVER, Time};
use crate::base::{fatal, signals};

/// A one-shot timer that signals the thread that first sets it.
pub struct Timer {
    id: Option<libc::timer_t>,
    expiry: Time,
}

impl Timer {
    pub fn new() -> Timer {
        Timer { id: None, expiry: NEVER }
    }

    /// Makes sure of a trip by the deadline. An earlier one that is already on its way will do.
    pub fn trip_by(&mut self, now: Time, deadline: Time) {
        if deadline == NEVER || (now < self.expiry && self.expiry <= deadline) {
            return;
        }
        if deadline <= now {
            return signals::trip_this_thread();
        }
        self.expiry = deadline;
        let delay = deadline - now;
        let it_value = libc::timespec { tv_sec: (delay / 1_000_000_000) as _, tv_nsec: (delay % 1_000_000_000) as _ };
        let setting = libc::itimerspec { it_interval: libc::timespec { tv_sec: 0, tv_nsec: 0 }, it_value };
        // SAFETY: the timer exists, and the pointer is to its setting.
        unsafe { libc::timer_settime(*self.id.get_or_insert_with(create), 0, &setting, std::ptr::null_mut()) };
    }
}

fn create() -> libc::timer_t {
    // SAFETY: a zeroed `sigevent` is valid, and both pointers are to locals.
    unsafe {
        let (mut event, mut id): (libc::sigevent, _) = (std::mem::zeroed(), std::ptr::null_mut());
        (event.sigev_notify, event.sigev_signo) = (libc::SIGEV_THREAD_ID, signals::TIMER);
        event.sigev_notify_thread_id = libc::syscall(libc::SYS_gettid) as _;
        if libc::timer_create(libc::CLOCK_MONOTONIC, &mut event, &mut id) != 0 {
            fatal(1, &format!("cannot create a timer: {}", std::io::Error::last_os_error()));
        }
        id
    }
}
