//! The `naira` command. Only it starts processes, and only it and `naira_packages` touch files.
#![forbid(unsafe_code)]

mod arguments;
mod cache;
mod commands;
mod compiler;
mod console;
mod embedded;
mod executable;
mod failure;
mod output;
mod program;
mod project;
mod sources;
mod timings;
mod toolchain;

use arguments::Arguments;
use clap::Parser;
use console::Console;
use failure::{Failure, INTERNAL_STATUS};
use std::backtrace::Backtrace;
use std::panic;
use std::process::{self, ExitCode};

/// The optimiser makes and drops millions of small nodes on all threads, and walks them faster where this puts them.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(arguments.message_format, arguments.verbose);
    explain_panics(console);
    match commands::dispatch(arguments.command, console) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console.failure(&failure);
            ExitCode::from(failure.status())
        }
    }
}

/// Makes a panic on any thread end the command with a message that says whose fault it is.
fn explain_panics(console: Console) {
    panic::set_hook(Box::new(move |panic| {
        let mut failure = Failure::internal(panic.payload_as_str().unwrap_or("the compiler stopped"));
        if let Some(place) = panic.location() {
            failure = failure.hint(format!("when you report it, give the program, and this place: {place}"));
        }
        console.failure(&failure);
        console.detail(|| Backtrace::force_capture().to_string());
        process::exit(INTERNAL_STATUS.into());
    }));
}
