//! Gives every simulated run the same standard input.

use std::io::{self, Read, Write};
use std::process::ChildStdin;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// What has been read so far. Input is taken only as fast as some run's pipe accepts it, so it may be a terminal, or
/// never end.
#[derive(Clone, Default)]
pub struct Input(Arc<(Mutex<State>, Condvar)>);

#[derive(Default)]
struct State {
    chunks: Vec<Arc<[u8]>>,
    ended: bool,
    /// Whether some thread is waiting for the next chunk from the real input.
    reading: bool,
}

impl Input {
    /// Copies the input to a run, from its start, until either side ends.
    pub fn feed(&self, mut run: ChildStdin) {
        let input = self.clone();
        thread::spawn(move || (0..).map_while(|index| input.chunk(index)).try_for_each(|chunk| run.write_all(&chunk)));
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn chunk(&self, index: usize) -> Option<Arc<[u8]>> {
        let awaited = |state: &mut State| state.reading && index == state.chunks.len();
        let mut state = self.0.1.wait_while(self.state(), awaited).unwrap_or_else(PoisonError::into_inner);
        if index == state.chunks.len() && !state.ended {
            state.reading = true;
            drop(state);
            let mut buffer = [0; 1 << 16];
            let length = io::stdin().read(&mut buffer).unwrap_or(0);
            state = self.state();
            state.chunks.extend((length > 0).then(|| buffer[..length].into()));
            (state.ended, state.reading) = (length == 0, false);
            self.0.1.notify_all();
        }
        state.chunks.get(index).cloned()
    }
}
