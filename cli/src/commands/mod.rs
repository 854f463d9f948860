//! One module for each command.

mod build;
mod check;
mod clean;
mod completions;
mod doctor;
mod new;
mod profile;
mod run;
mod setup;
mod sim;
mod test;
mod update;

use crate::arguments::{Command, Stage};
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::failure::Result;
use crate::output;

pub fn dispatch(command: Command, console: Console) -> Result<()> {
    match command {
        Command::Run(arguments) => run::run(&arguments, console),
        Command::Build(arguments) => build::build(&arguments, console),
        Command::Check(arguments) => check::check(&arguments, console),
        Command::Test(arguments) => test::test(&arguments, console),
        Command::New { name } => new::new(&name),
        Command::Update => update::update(console),
        Command::Sim(arguments) => sim::sim(&arguments, console),
        Command::Profile(arguments) => profile::profile(&arguments, console),
        Command::Setup { mpi } => setup::setup(mpi, console),
        Command::Doctor => doctor::doctor(console),
        Command::Clean => clean::clean(console),
        Command::Completions { shell } => completions::completions(shell),
    }
}

/// `--emit`, which takes the place of any compiling command's own job.
fn emit(compiler: &Compiler, stage: Stage, clock: Clock) -> Result<()> {
    output::print(compiler.emit(stage, clock)?.text)?;
    compiler.finish();
    Ok(())
}

/// A size as people read it.
fn mebibytes(bytes: u64) -> String {
    format!("{:.0} MiB", bytes as f64 / f64::from(1 << 20))
}
