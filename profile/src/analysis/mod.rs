//! One pass over the records, in order of time, that gathers all that the summary, the page and the plot show.

mod histogram;
mod path;
mod replay;
mod series;
mod timeline;

pub use histogram::Histogram;
pub use series::Series;
pub use timeline::{Doing, Timeline};

use crate::units::ratio;
use naira_trace::{Fates, Header, Record, Site};
use std::io;

/// The most rows and columns in the table of traffic. Beyond that, neighbouring PEs share one.
const MOST_BANDS: usize = 64;

/// All times are in nanoseconds.
#[derive(Debug)]
pub struct Profile<'a> {
    pub header: &'a Header,
    pub duration: u64,
    pub tasks: u64,
    /// The time that tasks ran, with the collections that paused them.
    pub work: u64,
    pub collecting: u64,
    pub collections: u64,
    /// The longest chain of work in which each piece had to wait for the one before.
    pub critical_path: u64,
    /// How many tasks were running, runnable and blocked.
    pub activity: [Series; 3],
    /// The bytes in all heaps, and in their old generations.
    pub heap: [Series; 2],
    pub timeline: Timeline,
    pub serial: Serial,
    pub traffic: Traffic,
    /// One for each site of the header.
    pub sites: Vec<SiteProfile>,
}

/// The time during which at most one task ran.
#[derive(Debug, Default)]
pub struct Serial {
    pub total: u64,
    /// The start and end of the longest stretch.
    pub longest: (u64, u64),
}

#[derive(Clone, Debug, Default)]
pub struct SiteProfile {
    pub fates: Fates,
    /// The running time of each of its tasks, without collections.
    pub grains: Histogram,
    /// How many of its tasks left suspensions in their value.
    pub shallow: u64,
    /// How long tasks were blocked on its processes.
    pub waited: u64,
}

#[derive(Debug)]
pub struct Traffic {
    /// How many PEs share a row or a column.
    pub band: usize,
    /// By sender, then by receiver: messages and bytes.
    pub cells: Vec<Vec<(u64, u64)>>,
    pub messages: u64,
    pub bytes: u64,
}

/// `duration` is the time of the last record.
pub fn analyse(
    header: &Header,
    duration: u64,
    records: impl Iterator<Item = io::Result<Record>>,
) -> io::Result<Profile<'_>> {
    let mut replay = replay::Replay::new(Profile::empty(header, duration));
    for record in records {
        replay.step(record?);
    }
    Ok(replay.finish())
}

impl<'a> Profile<'a> {
    fn empty(header: &'a Header, duration: u64) -> Self {
        let pes = header.ranks.len();
        let band = pes.div_ceil(MOST_BANDS);
        let cells = vec![vec![(0, 0); pes.div_ceil(band)]; pes.div_ceil(band)];
        Profile {
            header,
            duration,
            tasks: 0,
            work: 0,
            collecting: 0,
            collections: 0,
            critical_path: 0,
            activity: std::array::from_fn(|_| Series::new(duration, series::COLUMNS)),
            heap: std::array::from_fn(|_| Series::new(duration, series::COLUMNS / 4)),
            timeline: Timeline::new(pes, duration),
            serial: Serial::default(),
            traffic: Traffic { band, cells, messages: 0, bytes: 0 },
            sites: vec![SiteProfile::default(); header.sites.len()],
        }
    }

    pub fn pes(&self) -> u64 {
        self.header.ranks.len() as u64
    }

    /// The mean number of running tasks.
    pub fn parallelism(&self) -> f64 {
        ratio(self.work, self.duration)
    }

    /// The share of all PEs' time in which they ran tasks.
    pub fn utilisation(&self) -> f64 {
        self.parallelism() / self.pes() as f64
    }

    /// The share of the work that went into collections. A PE may also collect between tasks.
    pub fn collecting_share(&self) -> f64 {
        ratio(self.collecting, self.work.max(self.collecting))
    }

    /// The indices of the sites that the run reached, in source order.
    pub fn reached_sites(&self) -> Vec<usize> {
        let reached = |&index: &usize| self.sites[index].fates.created > 0 || self.sites[index].grains.count() > 0;
        let mut indices: Vec<usize> = (0..self.sites.len()).filter(reached).collect();
        indices.sort_by_key(|&index| {
            (&self.header.sites[index].file, self.header.sites[index].line, self.header.sites[index].column)
        });
        indices
    }
}

/// `File.hs:12`. It has the file's directory, or the column, only if another site would have the same name.
pub fn site_name(header: &Header, index: usize) -> String {
    let file_name = |path: &str| path.rsplit('/').next().unwrap_or_default().to_owned();
    let site = &header.sites[index];
    let short = file_name(&site.file);
    let rivals: Vec<&Site> =
        header.sites.iter().filter(|other| other.line == site.line && file_name(&other.file) == short).collect();
    let file = if rivals.iter().all(|other| other.file == site.file) { &short } else { &site.file };
    let shared = rivals.iter().any(|other| other.file == site.file && other.column != site.column);
    format!("{file}:{}{}", site.line, if shared { format!(":{}", site.column) } else { String::new() })
}

impl SiteProfile {
    /// The processes that could not add any parallelism.
    pub fn wasted(&self) -> u64 {
        self.fates.already_evaluated.saturating_add(self.fates.dropped).saturating_add(self.fates.collected)
    }
}
