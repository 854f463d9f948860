//! The trace in the formats of other tools, written as it is read.

pub mod eventlog;
pub mod perfetto;

use crate::analysis::site_name;
use naira_trace::Header;

/// What tasks are called: after the site that made them.
struct TaskNames(Vec<String>);

impl TaskNames {
    fn new(header: &Header) -> Self {
        TaskNames((0..header.sites.len()).map(|index| site_name(header, index)).collect())
    }

    fn of(&self, site: Option<u32>) -> &str {
        site.map_or("main", |site| &self.0[site as usize])
    }
}
