//! `naira profile`.

use crate::arguments::Profile;
use crate::console::Console;
use crate::failure::{Context, Failure, Result, reason};
use crate::output;
use naira_profile::{Format, Trace};

pub fn profile(arguments: &Profile, console: Console) -> Result<()> {
    let Profile { trace: path, output: destination } = arguments;
    let format = destination.as_deref().map_or(Ok(Format::Summary), Format::of).map_err(Failure::problem)?;
    let trace = Trace::open(path).map_err(|error| {
        Failure::problem(format!("cannot read {}: {}", path.display(), reason(&error)))
            .hint("a program writes a trace when it runs with `+RTS -l`")
    })?;
    let progress = console.progress(&format!("Reading {}", path.display()));
    let mut summary = Vec::new();
    let warning = match destination {
        Some(destination) => {
            output::check(destination, &[path])?;
            output::write(destination, |file| trace.write(format, file))?
        }
        None => trace.write(format, &mut summary).cannot("read", path)?,
    };
    drop(progress);
    if let Some(warning) = warning {
        console.warning(&warning);
    }
    output::print(summary)
}
