//! Tests of the `naira` executable and of the programs that it builds. See tests/README.md.

mod benchmarks;
mod cache;
mod cases;
mod cluster;
mod commands;
mod docs;
mod faults;
mod foreign;
mod generated;
mod install;
mod process;
mod projects;
mod repositories;
mod sandbox;
mod schedules;
mod simulator;

use libtest_mimic::{Arguments, Trial};
use std::ops::Range;
use std::process::ExitCode;

fn main() -> ExitCode {
    // The longest tests come first, so that no core idles at the end.
    let trials = [
        install::trials,
        docs::trials,
        generated::trials,
        schedules::trials,
        faults::trials,
        cluster::trials,
        cache::trials,
        foreign::trials,
        commands::trials,
        projects::trials,
        repositories::trials,
        simulator::trials,
        benchmarks::trials,
        cases::trials,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials.iter().flat_map(|trials| trials()).collect()).exit_code()
}

/// A test that fails by panicking.
fn trial(name: impl Into<String>, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}

/// The same, but ignored where MPI is not installed.
fn mpi_trial(name: impl Into<String>, test: impl FnOnce() + Send + 'static) -> Trial {
    trial(name, test).with_ignored_flag(!sandbox::has_mpi())
}

/// The range that an environment variable gives, or else the quick one.
fn seeds(variable: &str, quick: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var(variable) else { return quick };
    let bounds = text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    bounds.unwrap_or_else(|| panic!("{variable} must be a range such as 100..200"))
}

/// Trials named after their functions.
macro_rules! named_trials {
    ($group:literal: $($test:ident),* $(,)?) => {
        vec![$(crate::trial(concat!($group, "/", stringify!($test)), $test)),*]
    };
}
use named_trials;
