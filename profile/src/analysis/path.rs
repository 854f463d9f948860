//! The critical path: for each task, the longest chain of work that leads to where it is.
//!
//! A task's chain starts as its parent's was when the process was offered, grows while the task runs, and on waking
//! becomes the longer of its own and that of the task it waited for. So a task's past must be kept for its children,
//! and a finished task's for those it wakes. Both are bounded: an old past is thinned, and the tasks that finished
//! longest ago are forgotten. Either can only make the path a little inexact.

use rustc_hash::FxHashMap;

const MOST_POINTS: usize = 64;
const GENERATION: usize = 100_000;

/// The length of a task's chain at each time that it began to run, and now.
#[derive(Debug, Default)]
struct Chain {
    starts: Vec<(u64, u64)>,
    length: u64,
    running: bool,
}

impl Chain {
    fn length_at(&self, time: u64) -> u64 {
        let later = self.starts.partition_point(|&(start, _)| start <= time);
        let bound = match self.starts.get(later) {
            Some(&(_, length)) => length,
            None if self.running => u64::MAX,
            None => self.length,
        };
        let grown = |&(start, length): &(u64, u64)| length.saturating_add(time - start);
        self.starts[..later].last().map_or(bound, grown).min(bound)
    }
}

#[derive(Debug, Default)]
pub struct Paths {
    live: FxHashMap<u64, Chain>,
    /// The newer generation, then the older.
    finished: [FxHashMap<u64, Chain>; 2],
    pub longest: u64,
}

impl Paths {
    pub fn start(&mut self, task: u64, parent: u64, offered: u64) {
        self.live.insert(task, Chain { length: self.length_at(parent, offered), ..Chain::default() });
    }

    pub fn run(&mut self, task: u64, time: u64) {
        let chain = self.live.entry(task).or_default();
        if chain.starts.len() == MOST_POINTS {
            let mut index = 0;
            chain.starts.retain(|_| {
                index += 1;
                index % 2 == 1 || index > MOST_POINTS / 2
            });
        }
        chain.starts.push((time, chain.length));
        chain.running = true;
    }

    pub fn stop(&mut self, task: u64, time: u64) {
        if let Some(chain) = self.live.get_mut(&task) {
            (chain.length, chain.running) = (chain.length_at(time), false);
            self.longest = self.longest.max(chain.length);
        }
    }

    pub fn wake(&mut self, task: u64, by: u64, time: u64) {
        let awaited = self.length_at(by, time);
        if let Some(chain) = self.live.get_mut(&task) {
            chain.length = chain.length.max(awaited);
        }
    }

    pub fn finish(&mut self, task: u64) {
        if self.finished[0].len() == GENERATION {
            self.finished.swap(0, 1);
            self.finished[0].clear();
        }
        self.finished[0].extend(self.live.remove_entry(&task));
    }

    fn length_at(&self, task: u64, time: u64) -> u64 {
        let mut tables = std::iter::once(&self.live).chain(&self.finished);
        tables.find_map(|table| table.get(&task)).map_or(0, |chain| chain.length_at(time))
    }
}
