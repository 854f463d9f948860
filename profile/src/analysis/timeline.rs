//! What each PE did when: exactly while that is small, and always as shares of fixed columns.

use super::series::{COLUMNS, Series};

/// These two bound the size of the page.
const MOST_SLICES: usize = 150_000;
const MOST_CELLS: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doing {
    Nothing,
    Collecting,
    /// A task, by its site.
    Running(Option<u32>),
}

#[derive(Debug)]
pub struct Timeline {
    /// For each PE, the share of time in tasks and in collections.
    pub shares: Vec<[Series; 2]>,
    /// For each PE, what it began to do at each time; absent if there is too much.
    pub slices: Option<Vec<Vec<(u64, Doing)>>>,
    slice_count: usize,
}

impl Timeline {
    pub fn new(pes: usize, duration: u64) -> Self {
        let series = Series::new(duration, (MOST_CELLS / pes).clamp(1, 4 * COLUMNS));
        Timeline { shares: vec![[series.clone(), series]; pes], slices: Some(vec![Vec::new(); pes]), slice_count: 0 }
    }

    pub fn begin(&mut self, pe: usize, time: u64, doing: Doing) {
        let [running, collecting] = &mut self.shares[pe];
        running.set(time, matches!(doing, Doing::Running(_)).into());
        collecting.set(time, (doing == Doing::Collecting).into());
        self.slice_count += 1;
        match &mut self.slices {
            Some(slices) if self.slice_count <= MOST_SLICES => slices[pe].push((time, doing)),
            _ => self.slices = None,
        }
    }
}
