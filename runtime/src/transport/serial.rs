//! The lock under which threads take turns to call MPI.
//!
//! A fatal error must call `MPI_Abort` in turn too. It may strike the thread that has the lock, which must not then wait
//! for itself, so each thread remembers whether it is that one. A process has only one such lock.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};

thread_local! {
    static HAS_LOCK: Cell<bool> = const { Cell::new(false) };
}

pub struct Serial<T>(Mutex<T>);

pub struct Turn<'lock, T>(MutexGuard<'lock, T>);

impl<T> Serial<T> {
    pub fn new(state: T) -> Serial<T> {
        Serial(Mutex::new(state))
    }

    pub fn lock(&self) -> Turn<'_, T> {
        Turn::begin(self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn try_lock(&self) -> Option<Turn<'_, T>> {
        self.0.try_lock().ok().map(Turn::begin)
    }

    /// Runs the action while no other thread has the lock, whether or not this one has it already.
    pub fn exclusively(&self, action: impl FnOnce()) {
        let _turn = if HAS_LOCK.get() { None } else { Some(self.lock()) };
        action();
    }
}

impl<'lock, T> Turn<'lock, T> {
    fn begin(guard: MutexGuard<'lock, T>) -> Self {
        HAS_LOCK.set(true);
        Turn(guard)
    }
}

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        HAS_LOCK.set(false);
    }
}

impl<T> Deref for Turn<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Turn<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abort_shuts_other_threads_out_and_never_waits_for_its_own() {
        let serial = Serial::new(());
        let is_free = || std::thread::scope(|scope| scope.spawn(|| serial.try_lock().is_some()).join().unwrap());
        let mut seen = Vec::new();
        serial.exclusively(|| seen.push(is_free()));
        seen.push(is_free());
        let turn = serial.lock();
        serial.exclusively(|| seen.push(is_free()));
        drop(turn);
        serial.exclusively(|| seen.push(is_free()));
        assert_eq!(seen, [false, true, false, false]);
    }
}
