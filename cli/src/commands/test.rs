//! `naira test`: builds and runs a project's test suites.

use crate::arguments::Test;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::{Context, Failure, Result};
use crate::output;
use crate::program::Program;
use crate::project::{self, Chosen};
use crate::toolchain::{Native, Transport};
use naira_packages::Kind;
use std::io::{Read, Seek};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::{env, io};

pub fn test(arguments: &Test, console: Console) -> Result<()> {
    let Chosen::Targets(project, mut suites) = project::choose(arguments.target.as_deref(), &arguments.front, console)?
    else {
        return Err(Failure::problem("`naira test` takes a test suite of a project").hint("`naira run` runs a file"));
    };
    suites.retain(|target| target.kind == Kind::Test);
    if suites.is_empty() {
        return Err(Failure::problem("there is no test suite to run here"));
    }
    let mut failed = 0;
    for suite in &suites {
        let verdict = project.program(suite).and_then(|program| run(&program, arguments, console));
        let complaint = verdict.unwrap_or_else(|failure| {
            console.failure(&failure);
            Some("it could not be built".into())
        });
        match &complaint {
            None => output::print(format!("PASS {}\n", suite.name))?,
            Some(complaint) => output::print(format!("FAIL {}: {complaint}\n", suite.name))?,
        }
        failed += usize::from(complaint.is_some());
    }
    output::print(format!("{} of {} test suites passed\n", suites.len() - failed, suites.len()))?;
    if failed == 0 { Ok(()) } else { Err(Failure::Reported(1)) }
}

/// Runs a suite in its package's folder. If it fails, this shows its output, and gives how it ended.
fn run(program: &Program, arguments: &Test, console: Console) -> Result<Option<String>> {
    let compiler = Compiler::new(program, &arguments.front, &arguments.code, console)?;
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, Clock::Real).map(|()| None);
    }
    let target = Target::new(program, Transport::Threads, &arguments.code, Clock::Real);
    let native = Native::new(program, &[], &arguments.link)?;
    let executable = Executable::obtain(&compiler, &target, &native, &console)?;
    compiler.finish();

    let _progress = console.progress(&format!("Running {}", target.name.display()));
    let mut command = Command::new(&executable.path);
    command.arg0(&target.name).args(&arguments.arguments).current_dir(program.units()[0].folder.join("."));
    console.command(&command);
    // One file takes both streams, so that they stay in order.
    let mut log = tempfile::tempfile().cannot("write to", env::temp_dir())?;
    let mut attempt = || -> io::Result<_> {
        let status = command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?).status()?;
        let mut text = Vec::new();
        if !status.success() {
            log.rewind()?;
            log.read_to_end(&mut text)?;
        }
        Ok((status, text))
    };
    let (status, text) = attempt().cannot("run", &executable.path)?;
    output::print(text)?;
    Ok((!status.success()).then(|| status.to_string()))
}
