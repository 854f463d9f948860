//! Tells a rank on the same machine that a message is waiting.
//!
//! MPI cannot interrupt a busy PE, which must therefore poll it on a timer. Each tick of that costs microseconds, and
//! tens of them in a virtual machine. A signal for each message costs less, and is heard sooner. It carries nothing, and
//! a process that does not expect it ignores it, so nothing depends on its arrival.

use crate::base::signals;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// Where a rank's first thread can be signalled.
#[derive(Clone, Copy)]
pub struct Doorbell {
    /// Equal for processes that have one kernel and number processes alike, and 0 if that is unknown.
    pub machine: u64,
    pub process: u64,
}

impl Doorbell {
    pub fn own() -> Doorbell {
        let boot = std::fs::read("/proc/sys/kernel/random/boot_id").ok();
        let machine = boot.zip(std::fs::read_link("/proc/self/ns/pid").ok()).map_or(0, |identity| {
            let mut hasher = FxHasher::default();
            identity.hash(&mut hasher);
            hasher.finish()
        });
        Doorbell { machine, process: std::process::id().into() }
    }

    pub fn is_near(self, other: Doorbell) -> bool {
        self.machine != 0 && self.machine == other.machine
    }

    pub fn ring(self) {
        // SAFETY: it takes only numbers.
        unsafe { libc::syscall(libc::SYS_tgkill, self.process, self.process, signals::DOORBELL) };
    }
}
