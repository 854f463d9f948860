//! `naira profile`: reads a trace, and writes a summary, a page, a plot or an export.
//!
//! Every output streams. Memory grows with the number of PEs and of tasks alive at once, not with the trace.
#![forbid(unsafe_code)]

mod analysis;
mod export;
mod findings;
mod page;
mod summary;
mod svg;
mod units;

use analysis::analyse;
use naira_trace::{Event, Merged, Record};
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// What to make of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Summary,
    Html,
    Svg,
    /// Chrome's trace events, which Perfetto reads.
    Perfetto,
    /// GHC's format, which ThreadScope reads.
    Eventlog,
}

impl Format {
    /// The format that a file's extension asks for. The error is a sentence for the user.
    pub fn of(output: &Path) -> Result<Format, String> {
        match output.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("txt") => Ok(Format::Summary),
            Some("html" | "htm") => Ok(Format::Html),
            Some("svg") => Ok(Format::Svg),
            Some("json") => Ok(Format::Perfetto),
            Some("eventlog") => Ok(Format::Eventlog),
            _ => Err(format!("`{}` must end in .html, .svg, .json, .eventlog or .txt", output.display())),
        }
    }
}

/// A trace whose header and blocks have been read.
pub struct Trace(Merged<File>);

impl Trace {
    pub fn open(path: &Path) -> Result<Trace, naira_trace::Error> {
        let records = Merged::new(File::open(path).map_err(naira_trace::Error::Io)?)?;
        if records.header().ranks.is_empty() { Err(naira_trace::Error::Damaged) } else { Ok(Trace(records)) }
    }

    /// Writes the trace in that format. The result is a warning if the trace does not hold the whole run.
    pub fn write(self, format: Format, out: impl Write) -> io::Result<Option<String>> {
        let Trace(records) = self;
        let (header, duration) = (&records.header().clone(), records.duration());
        let fault = records.fault().map(ToString::to_string);
        let ended = Cell::new(0);
        let records = records.inspect(|record| {
            ended.set(ended.get() + usize::from(matches!(record, Ok(Record { event: Event::End {}, .. }))));
        });
        // Only right once the records have been read.
        let warning = || {
            let unfinished = (ended.get() < header.ranks.len()).then_some("the job did not finish its trace");
            let cause = fault.as_deref().or(unfinished)?;
            Some(format!("{cause}; this shows the first {}", units::time(duration)))
        };
        let out = &mut BufWriter::new(out);
        match format {
            Format::Summary => summary::write(&analyse(header, duration, records)?, out)?,
            Format::Html => page::write(&analyse(header, duration, records)?, warning().as_deref(), out)?,
            Format::Svg => svg::write(&analyse(header, duration, records)?, out)?,
            Format::Perfetto => export::perfetto::write(header, duration, records, &mut *out)?,
            Format::Eventlog => export::eventlog::write(header, records, &mut *out)?,
        }
        out.flush()?;
        Ok(warning())
    }
}
