//! `naira build`.

use crate::arguments::Build;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::Result;
use crate::output;
use crate::program::Program;
use crate::project::{self, Chosen};
use crate::toolchain::{Native, Transport};
use naira_packages::Kind;

pub fn build(arguments: &Build, console: Console) -> Result<()> {
    let program = match project::choose(arguments.file.as_deref(), &arguments.front, console)? {
        Chosen::File(file) => Program::File(file),
        Chosen::Targets(project, mut targets) => {
            targets.retain(|target| arguments.file.is_some() || target.kind != Kind::Test);
            // A library is compiled with each program that uses it, so by itself it can only be checked.
            if !targets.is_empty()
                && targets.iter().all(|target| target.kind == Kind::Library)
                && arguments.output.is_none()
            {
                return super::check::check_targets(&project, &targets, &arguments.front, &arguments.code, console);
            }
            project.program(project.only_executable(&targets, arguments.file.is_some())?)?
        }
    };
    let compiler = Compiler::new(&program, &arguments.front, &arguments.code, console)?.across_ranks(arguments.mpi);
    let clock = if arguments.sim { Clock::Virtual } else { Clock::Real };
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, clock);
    }
    let target = Target::new(&program, Transport::with_mpi(arguments.mpi), &arguments.code, clock);
    let destination = arguments.output.clone().unwrap_or_else(|| target.name.clone().into());
    let native = Native::new(&program, &arguments.c_files, &arguments.link)?;
    output::check(&destination, native.files())?;
    // Once before the slow part, and again when the imported modules are known.
    output::check(&destination, &compiler.sources.files())?;
    let executable = Executable::obtain(&compiler, &target, &native, &console)?;
    output::check(&destination, &compiler.sources.files())?;
    output::install(&executable.path, &destination)?;
    compiler.finish();
    Ok(())
}
