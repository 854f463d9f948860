//! `naira run`.

use crate::arguments::Run;
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::{Context, Failure, Result};
use crate::toolchain::{Native, Transport, is_native_file, mpi};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn run(arguments: &Run, console: Console) -> Result<()> {
    let c_files: Vec<PathBuf> = arguments.words.iter().map(PathBuf::from).take_while(|it| is_native_file(it)).collect();
    let Some((file, program_arguments)) = arguments.words[c_files.len()..].split_first() else {
        return Err(Failure::problem("the main module must follow the C files"));
    };
    let file = Path::new(file);
    let with_mpi = arguments.mpi || arguments.ranks.is_some();
    let compiler = Compiler::new(file, &arguments.front, &arguments.code, console)?.across_ranks(with_mpi);
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, Clock::Real);
    }
    let launcher = arguments.ranks.map(mpi::launch).transpose()?;
    let target = Target::new(file, Transport::with_mpi(with_mpi), &arguments.code, Clock::Real);
    let native = Native::new(file, &c_files, &arguments.link)?;
    let executable = Executable::obtain(&compiler, &target, &native, &console)?;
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
