//! Opens the job's trace, and writes its header. The PEs write the rest: see `pe::scheduler::tracer`.

use super::state::{self, Job};
use crate::base::fatal;
use crate::pe::scheduler::tracer;
use crate::values::program;
use naira_trace::{Header, Site, Writer};
use std::fs::File;
use std::path::PathBuf;

/// On rank 0, creates the file if a trace is wanted.
pub(super) fn open(job: &Job) {
    let Some(path) = job.options.trace.as_ref().filter(|_| job.topology.local.start == 0) else { return };
    let path = if path.as_os_str().is_empty() {
        PathBuf::from(format!("{}.trace", state::short_name().display()))
    } else {
        path.clone()
    };
    let arguments = state::program_arguments().iter().map(|argument| argument.to_string_lossy().into_owned());
    let site = |site: &program::Site| Site {
        file: site.file.into(),
        line: site.line,
        column: site.column,
        text: site.text.into(),
    };
    let header = Header {
        command: std::iter::once(state::short_name().display().to_string()).chain(arguments).collect(),
        simulated: job.options.settings.simulation.is_some(),
        ranks: job.topology.ranks.iter().map(|&rank| rank as u32).collect(),
        sites: job.program.sites.iter().map(site).collect(),
    };
    let writer = File::create(&path).and_then(|file| Writer::new(file, header));
    let writer =
        writer.unwrap_or_else(|error| fatal(1, &format!("cannot write the trace {}: {error}", path.display())));
    tracer::write_to(writer);
}
