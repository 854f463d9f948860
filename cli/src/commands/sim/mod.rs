//! `naira sim`: runs one executable on the runtime's simulated transport, once for each number of PEs.

mod input;
mod table;

use crate::arguments::Sim;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::{Context, Failure, Result};
use crate::output;
use crate::project;
use crate::toolchain::{Native, Transport, joined};
use input::Input;
use serde_json::Value;
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};
use std::{env, fs};
use table::{Counts, Row};

pub fn sim(arguments: &Sim, console: Console) -> Result<()> {
    let program = project::executable(arguments.file.as_deref(), &arguments.front, console)?;
    let compiler = Compiler::new(&program, &arguments.front, &arguments.code, console)?;
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, Clock::Virtual);
    }
    let target = Target::new(&program, Transport::Threads, &arguments.code, Clock::Virtual);
    let native = Native::new(&program, &arguments.c_files, &arguments.link)?;
    let executable = Executable::obtain(&compiler, &target, &native, &console)?;
    compiler.finish();
    for destination in arguments.json.iter().chain(&arguments.trace) {
        output::check(destination, &compiler.sources.files())?;
    }

    let simulator = Simulator { arguments, executable, name: &target.name, input: Input::default(), console };
    let mut counts = BTreeMap::new();
    for &pes in [1].iter().chain(&arguments.pes) {
        if !counts.contains_key(&pes) {
            counts.insert(pes, simulator.run(pes, counts.is_empty())?);
        }
    }
    let rows: Vec<_> = arguments.pes.iter().map(|pes| Row::new(*pes, counts[pes], counts[&1])).collect();
    console.print(&table::render(&rows));
    if let Some(destination) = &arguments.json {
        output::write(destination, |file| writeln!(file, "{:#}", rows.iter().map(Row::json).collect::<Value>()))?;
    }
    Ok(())
}

struct Simulator<'a> {
    arguments: &'a Sim,
    executable: Executable,
    name: &'a OsStr,
    input: Input,
    console: Console,
}

impl Simulator<'_> {
    /// Only the run that is `shown` prints, but any other that fails has its say too.
    fn run(&self, pes: u32, shown: bool) -> Result<Counts> {
        let statistics = tempfile::NamedTempFile::new().cannot("write to", env::temp_dir())?;
        let mut command = Command::new(&self.executable.path);
        command.arg0(self.name).arg("+RTS").args(self.options(pes)).arg(joined("--stats-json=", statistics.path()));
        command.arg("-RTS").args(&self.arguments.arguments).stdin(Stdio::piped());
        let _progress = (!shown).then(|| {
            command.stdout(Stdio::null()).stderr(Stdio::piped());
            self.console.progress(&format!("Simulating {pes} PEs"))
        });
        self.console.command(&command);
        let mut child = command.spawn().cannot("run", &self.executable.path)?;
        self.input.feed(child.stdin.take().expect("it is piped"));
        let ended = child.wait_with_output().cannot("run", &self.executable.path)?;
        if !ended.status.success() {
            self.console.print(&String::from_utf8_lossy(&ended.stderr));
            let status = ended.status.code().or(ended.status.signal().map(|signal| 128 + signal));
            return Err(Failure::Reported(status.map_or(1, |status| status as u8)));
        }
        let statistics = fs::read(&statistics).ok().and_then(|text| serde_json::from_slice(&text).ok());
        statistics.as_ref().and_then(Counts::read).ok_or_else(|| Failure::internal("the simulator gave no figures"))
    }

    /// The runtime's options for one run.
    fn options(&self, pes: u32) -> Vec<OsString> {
        let Sim { costs, latency, bandwidth, distribute, schedule, seed, trace, .. } = self.arguments;
        let settings = [
            ("--simulate=", &Some(pes.to_string())),
            ("--costs=", costs),
            ("--latency=", latency),
            ("--bandwidth=", bandwidth),
            ("--distribute=", distribute),
            ("--schedule=", schedule),
            ("--seed=", &seed.map(|seed| seed.to_string())),
        ];
        let mut options: Vec<_> =
            settings.into_iter().filter_map(|(name, value)| Some(joined(name, value.as_ref()?))).collect();
        if let Some(trace) = trace.as_ref().filter(|_| self.arguments.pes.last() == Some(&pes)) {
            options.push(joined("-ol", trace));
        }
        options
    }
}
