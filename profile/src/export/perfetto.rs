//! Chrome's trace event format, in JSON. A rank is a process there, and a PE a thread.

use super::TaskNames;
use naira_trace::{Event, Header, Record, Stop};
use rustc_hash::FxHashMap;
use serde_json::Value;
use std::collections::BTreeSet;
use std::fmt::Arguments;
use std::io::{self, Write};

struct Export<'a, W> {
    out: W,
    header: &'a Header,
    names: TaskNames,
    sites: FxHashMap<u64, Option<u32>>,
    /// How many slices each PE has begun and not ended.
    open: Vec<u32>,
}

pub fn write(
    header: &Header,
    duration: u64,
    records: impl Iterator<Item = io::Result<Record>>,
    mut out: impl Write,
) -> io::Result<()> {
    let command = Value::from(header.command.join(" "));
    write!(out, r#"{{"displayTimeUnit":"ns","otherData":{{"command":{command}}},"traceEvents":["#)?;
    for (index, rank) in header.ranks.iter().collect::<BTreeSet<_>>().into_iter().enumerate() {
        let comma = if index == 0 { "" } else { "," };
        write!(
            out,
            "{comma}\n{{\"ph\":\"M\",\"pid\":{rank},\"name\":\"process_name\",\"args\":{{\"name\":\"rank {rank}\"}}}}"
        )?;
    }
    let mut names = TaskNames::new(header);
    names.0.iter_mut().for_each(|name| *name = escape(name));
    let mut export = Export { out, header, names, sites: FxHashMap::default(), open: vec![0; header.ranks.len()] };
    let pes = 0..header.ranks.len() as u32;
    for pe in pes.clone() {
        emit(&mut export.out, header, pe, 0, format_args!(r#""M","name":"thread_name","args":{{"name":"PE {pe}"}}"#))?;
    }
    for record in records {
        export.record(record?)?;
    }
    for pe in pes {
        while export.open[pe as usize] > 0 {
            export.end(pe, duration, format_args!(""))?;
        }
    }
    writeln!(export.out, "\n]}}")
}

/// The inside of a JSON string.
fn escape(text: &str) -> String {
    let quoted = Value::from(text).to_string();
    quoted[1..quoted.len() - 1].into()
}

/// `rest` starts with the phase. Times there are microseconds. Thread ids start at 1, as 0 is the idle thread's.
fn emit(out: &mut impl Write, header: &Header, pe: u32, time: u64, rest: Arguments) -> io::Result<()> {
    let (rank, thread) = (header.ranks[pe as usize], pe + 1);
    write!(out, ",\n{{\"pid\":{rank},\"tid\":{thread},\"ts\":{}.{:03},\"ph\":{rest}}}", time / 1000, time % 1000)
}

impl<W: Write> Export<'_, W> {
    fn record(&mut self, Record { pe, time, event }: Record) -> io::Result<()> {
        let mut emit = |rest: Arguments| emit(&mut self.out, self.header, pe, time, rest);
        match event {
            Event::TaskStart { task, site, .. } => _ = self.sites.insert(task, site),
            Event::TaskCollected { task } => _ = self.sites.remove(&task),
            Event::TaskRun { task } => {
                let name = self.names.of(self.sites.get(&task).copied().flatten());
                emit(format_args!(r#""B","cat":"task","name":"{name}","args":{{"task":"{task:x}"}}"#))?;
                self.open[pe as usize] += 1;
            }
            Event::TaskStop { task, why, .. } => {
                if why == Stop::Finished {
                    self.sites.remove(&task);
                }
                self.end(pe, time, format_args!(r#""stopped":"{why:?}""#))?;
            }
            Event::GcStart {} => {
                emit(format_args!(r#""B","cat":"gc","name":"garbage collection""#))?;
                self.open[pe as usize] += 1;
            }
            Event::GcEnd { major, live, heap } => {
                emit(format_args!(r#""C","name":"PE {pe} bytes","args":{{"heap":{heap},"old":{live}}}"#))?;
                self.end(pe, time, format_args!(r#""major":{major}"#))?;
            }
            Event::Pool { size } => emit(format_args!(r#""C","name":"PE {pe} pool","args":{{"processes":{size}}}"#))?,
            Event::Send { to, kind, bytes } => {
                emit(format_args!(
                    r#""i","cat":"message","name":"send {kind:?}","args":{{"to":{to},"bytes":{bytes}}}"#
                ))?;
            }
            Event::Receive { from, kind, bytes } => {
                emit(format_args!(
                    r#""i","cat":"message","name":"receive {kind:?}","args":{{"from":{from},"bytes":{bytes}}}"#
                ))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, pe: u32, time: u64, arguments: Arguments) -> io::Result<()> {
        let Some(open) = self.open[pe as usize].checked_sub(1) else { return Ok(()) };
        self.open[pe as usize] = open;
        emit(&mut self.out, self.header, pe, time, format_args!(r#""E","args":{{{arguments}}}"#))
    }
}
