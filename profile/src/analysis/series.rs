//! A quantity over time, as its mean in each of a fixed number of columns.

pub const COLUMNS: usize = 8192;

#[derive(Clone, Debug)]
pub struct Series {
    /// The integral of the quantity over each column.
    sums: Vec<f64>,
    /// Columns in a nanosecond.
    scale: f64,
    level: u64,
    since: u64,
}

impl Series {
    pub fn new(duration: u64, columns: usize) -> Self {
        Series { sums: vec![0.0; columns], scale: columns as f64 / duration.max(1) as f64, level: 0, since: 0 }
    }

    pub fn level(&self) -> u64 {
        self.level
    }

    /// From `time` on, the quantity is `level`. Times never decrease.
    pub fn set(&mut self, time: u64, level: u64) {
        if level == self.level {
            return;
        }
        if self.level > 0 {
            let (start, end) = (self.since as f64 * self.scale, time as f64 * self.scale);
            for column in start as usize..(end as usize + 1).min(self.sums.len()) {
                self.sums[column] += self.level as f64 * (end.min((column + 1) as f64) - start.max(column as f64));
            }
        }
        (self.level, self.since) = (level, time);
    }

    /// Replaces one part of a quantity that is a sum.
    pub fn replace(&mut self, time: u64, old: u64, new: u64) {
        self.set(time, self.level.saturating_sub(old).saturating_add(new));
    }

    pub fn means(&self) -> &[f64] {
        &self.sums
    }
}
