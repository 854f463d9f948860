//! `naira run`.

use crate::arguments::{Front, Run};
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::executable::{Executable, Target};
use crate::failure::{Context, Failure, Result};
use crate::program::Program;
use crate::project::{self, Project};
use crate::toolchain::{Native, Transport, is_native_file, mpi};
use std::env;
use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn run(arguments: &Run, console: Console) -> Result<()> {
    // The parser drops a `--` that comes before all the words.
    let follows_dashes = env::args_os().rev().nth(arguments.words.len()).is_some_and(|word| word == "--");
    let all_are_arguments = follows_dashes && Project::is_near();
    let files = arguments.words.iter().map(PathBuf::from);
    let c_files: Vec<PathBuf> = files.take_while(|it| !all_are_arguments && is_native_file(it)).collect();
    let words = &arguments.words[c_files.len()..];
    if words.is_empty() && !c_files.is_empty() {
        return Err(Failure::problem("the main module must follow the C files"));
    }
    let (program, program_arguments) = choose(words, all_are_arguments, &arguments.front, console)?;
    let with_mpi = arguments.mpi || arguments.ranks.is_some();
    let compiler = Compiler::new(&program, &arguments.front, &arguments.code, console)?.across_ranks(with_mpi);
    if let Some(stage) = arguments.code.emit {
        return super::emit(&compiler, stage, Clock::Real);
    }
    let launcher = arguments.ranks.map(mpi::launch).transpose()?;
    let target = Target::new(&program, Transport::with_mpi(with_mpi), &arguments.code, Clock::Real);
    let native = Native::new(&program, &c_files, &arguments.link)?;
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

/// Tells the program from its arguments, in `FILE ARGS…` or `[TARGET] [--] ARGS…`.
fn choose<'a>(
    words: &'a [OsString],
    all_are_arguments: bool,
    front: &Front,
    console: Console,
) -> Result<(Program, &'a [OsString])> {
    let Some((first, rest)) = words.split_first().filter(|(first, _)| !all_are_arguments && *first != "+RTS") else {
        return Ok((project::executable(None, front, console)?, words));
    };
    let program = project::executable(Some(Path::new(first)), front, console)?;
    match (&program, rest) {
        (Program::Component { .. }, [dashes, rest @ ..]) if dashes == "--" => Ok((program, rest)),
        _ => Ok((program, rest)),
    }
}
