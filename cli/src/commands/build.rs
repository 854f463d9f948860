//! `naira build`.

use crate::arguments::Build;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::Result;
use crate::output;
use crate::toolchain::{Native, Transport};

pub fn build(arguments: &Build, console: Console) -> Result<()> {
    let compiler =
        Compiler::new(&arguments.file, &arguments.front, &arguments.code, console)?.across_ranks(arguments.mpi);
    let clock = if arguments.sim { Clock::Virtual } else { Clock::Real };
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, clock);
    }
    let target = Target::new(&arguments.file, Transport::with_mpi(arguments.mpi), &arguments.code, clock);
    let destination = arguments.output.clone().unwrap_or_else(|| target.name.clone().into());
    let native = Native::new(&arguments.file, &arguments.c_files, &arguments.link)?;
    output::check(&destination, native.files())?;
    // Once before the slow part, and again when the imported modules are known.
    output::check(&destination, &compiler.sources.files())?;
    let executable = Executable::obtain(&compiler, &target, &native, &console)?;
    output::check(&destination, &compiler.sources.files())?;
    output::install(&executable.path, &destination)?;
    compiler.finish();
    Ok(())
}
