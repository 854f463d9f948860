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

use naira_trace::{Header, Merged};
use std::fs::{self, File};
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
pub struct Trace {
    records: Merged<File>,
    /// With the source lines that could be found.
    header: Header,
}

impl Trace {
    pub fn open(path: &Path) -> Result<Trace, naira_trace::Error> {
        let records = Merged::new(File::open(path).map_err(naira_trace::Error::Io)?)?;
        let mut header = records.header().clone();
        if header.ranks.is_empty() {
            return Err(naira_trace::Error::Damaged);
        }
        add_source_lines(&mut header, path.parent().unwrap_or(path));
        Ok(Trace { records, header })
    }

    /// Writes the trace in that format. The result is a warning if the trace does not hold the whole run.
    pub fn write(self, format: Format, out: impl Write) -> io::Result<Option<String>> {
        let Trace { records, header } = self;
        let (duration, fault) = (records.duration(), records.fault().map(ToString::to_string));
        let mut ended = 0;
        let mut records = records.inspect(|record| {
            ended += usize::from(matches!(record, Ok(naira_trace::Record { event: naira_trace::Event::End {}, .. })));
        });
        let mut out = BufWriter::new(out);
        let profile = match format {
            Format::Perfetto => export::perfetto::write(&header, duration, &mut records, &mut out).map(|()| None)?,
            Format::Eventlog => export::eventlog::write(&header, &mut records, &mut out).map(|()| None)?,
            _ => Some(analysis::analyse(&header, duration, &mut records)?),
        };
        let cause = fault.or((ended < header.ranks.len()).then(|| "the job did not finish its trace".into()));
        let warning = cause.map(|cause| format!("{cause}; this shows the first {}", units::time(duration)));
        match (format, &profile) {
            (Format::Summary, Some(profile)) => summary::write(profile, &mut out)?,
            (Format::Html, Some(profile)) => page::write(profile, warning.as_deref(), &mut out)?,
            (Format::Svg, Some(profile)) => svg::write(profile, &mut out)?,
            _ => {}
        }
        out.flush()?;
        Ok(warning)
    }
}

/// Fills in the lines that the trace lacks, from Haskell files in the working directory or beside the trace.
fn add_source_lines(header: &mut Header, beside: &Path) {
    let is_haskell = |file: &Path| file.extension().is_some_and(|extension| extension == "hs" || extension == "lhs");
    for site in header.sites.iter_mut().filter(|site| site.text.is_empty()) {
        let places = [site.file.as_str().into(), beside.join(&site.file)];
        let bytes =
            places.iter().filter(|file| is_haskell(file) && file.is_file()).find_map(|file| fs::read(file).ok());
        let text = String::from_utf8_lossy(bytes.as_deref().unwrap_or_default());
        site.text = text.lines().nth(site.line.saturating_sub(1) as usize).unwrap_or_default().into();
    }
}
