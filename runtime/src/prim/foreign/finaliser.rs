//! The C finalisers of `ForeignPtr`s. Each runs once: when the libraries say so, or else when the job ends.

use crate::prim::memory::pointer;
use std::collections::BTreeMap;
use std::mem::transmute;
use std::sync::{Mutex, MutexGuard, PoisonError};

struct Finaliser {
    function: i64,
    /// An argument to pass before the address.
    environment: Option<i64>,
    address: i64,
}

struct Pending {
    by_number: BTreeMap<i64, Finaliser>,
    made: i64,
}

static PENDING: Mutex<Pending> = Mutex::new(Pending { by_number: BTreeMap::new(), made: 0 });

fn pending() -> MutexGuard<'static, Pending> {
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Finaliser {
    unsafe fn run(self) {
        let (function, address) = (pointer::<u8>(self.function), pointer::<u8>(self.address));
        match self.environment {
            Some(first) => transmute::<*mut u8, extern "C" fn(*mut u8, *mut u8)>(function)(pointer(first), address),
            None => transmute::<*mut u8, extern "C" fn(*mut u8)>(function)(address),
        }
    }
}

/// Gives the number by which to run it.
pub fn finaliser_new(function: i64, has_environment: i64, environment: i64, address: i64) -> i64 {
    let mut pending = pending();
    pending.made += 1;
    let number = pending.made;
    let environment = (has_environment != 0).then_some(environment);
    pending.by_number.insert(number, Finaliser { function, environment, address });
    number
}

pub unsafe fn finaliser_run(number: i64) {
    let finaliser = pending().by_number.remove(&number);
    if let Some(finaliser) = finaliser {
        finaliser.run();
    }
}

/// The newest first. This may run in a signal handler, and so does not wait for the lock.
pub(super) fn run_the_rest() {
    let Ok(rest) = PENDING.try_lock().map(|mut pending| std::mem::take(&mut pending.by_number)) else { return };
    for finaliser in rest.into_values().rev() {
        // SAFETY: the program vouched for the function and its arguments.
        unsafe { finaliser.run() };
    }
}
