//! `naira run`.

use crate::arguments::Run;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::{Context, Result};
use crate::toolchain::{Transport, mpi};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

pub fn run(arguments: &Run, console: Console) -> Result<()> {
    let (file, program_arguments) = arguments.words.split_first().expect("the parser requires a file");
    let file = Path::new(file);
    let compiler = Compiler::new(file, &arguments.front, &arguments.code, console)?;
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, Clock::Real);
    }
    let launcher = arguments.ranks.map(mpi::launch).transpose()?;
    let target =
        Target::new(file, Transport::with_mpi(arguments.mpi || launcher.is_some()), &arguments.code, Clock::Real);
    let executable = Executable::obtain(&compiler, &target, &console)?;
    compiler.finish();

    let mut command = match launcher {
        Some(mut launcher) => {
            launcher.arg(&executable.path);
            launcher
        }
        None => {
            let mut program = Command::new(&executable.path);
            program.arg0(&target.name);
            program
        }
    };
    console.command(command.args(program_arguments));
    // The program takes this process's place, and with it the input, the signals and the exit status.
    Err(command.exec()).cannot("run", command.get_program())
}
