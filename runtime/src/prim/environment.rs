//! The program's surroundings: its command line, variables, clock, messages and exit.

use super::data::pair;
use super::io::flush_standard_streams;
use super::string::{both_to_os, from_os, prepend, to_os, uncons};
use crate::abi::{self, NIL, Pe, Sp, V};
use std::ffi::OsString;
use std::io::Write;
use std::mem::ManuallyDrop;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

/// A copy, since changing the real environment is unsound while other threads run.
struct Surroundings {
    name: OsString,
    arguments: Vec<OsString>,
    variables: Vec<(OsString, OsString)>,
}

fn surroundings() -> MutexGuard<'static, Surroundings> {
    static SURROUNDINGS: LazyLock<Mutex<Surroundings>> = LazyLock::new(|| {
        Mutex::new(Surroundings {
            name: abi::program_name().into(),
            arguments: abi::program_arguments().into(),
            variables: std::env::vars_os().collect(),
        })
    });
    SURROUNDINGS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn short_name() -> OsString {
    let name = &surroundings().name;
    Path::new(name).file_name().unwrap_or(name).into()
}

pub unsafe fn program_name(pe: *mut Pe) -> V {
    from_os(pe, &short_name())
}

pub unsafe fn arguments(pe: *mut Pe) -> V {
    let strings: Vec<V> = surroundings().arguments.iter().map(|argument| from_os(pe, argument)).collect();
    prepend(pe, strings.into_iter(), NIL)
}

pub unsafe fn set_command_line(pe: *mut Pe, sp: Sp, mut list: V) {
    // An exception jumps over this frame, which therefore must have nothing to drop.
    let mut words = ManuallyDrop::new(Vec::new());
    while let Some((word, rest)) = uncons(pe, sp, list) {
        *sp = rest;
        words.push(to_os(pe, sp.add(1), word));
        list = *sp;
    }
    let mut words = ManuallyDrop::into_inner(words).into_iter();
    let mut current = surroundings();
    current.name = words.next().unwrap_or_default();
    current.arguments = words.collect();
}

pub unsafe fn environment(pe: *mut Pe) -> V {
    let binding = |(name, value): &(OsString, OsString)| pair(pe, from_os(pe, name), from_os(pe, value));
    let pairs: Vec<V> = surroundings().variables.iter().map(binding).collect();
    prepend(pe, pairs.into_iter(), NIL)
}

pub unsafe fn set_environment(pe: *mut Pe, sp: Sp, name: V, value: V) {
    let (name, value) = both_to_os(pe, sp, name, value);
    let variables = &mut surroundings().variables;
    variables.retain(|(known, _)| *known != name);
    if !value.is_empty() {
        variables.push((name, value));
    }
}

pub fn cpu_time() -> i64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a whole `timespec`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec * 1_000_000_000 + time.tv_nsec
}

/// One write, so that lines from different PEs do not mix.
fn write_error_line(mut line: OsString) {
    line.push("\n");
    // There is nowhere left to report a failure.
    let _ = std::io::stderr().write_all(line.as_bytes());
}

pub unsafe fn trace_line(pe: *mut Pe, sp: Sp, message: V) {
    write_error_line(to_os(pe, sp, message));
}

pub unsafe fn report_uncaught(pe: *mut Pe, sp: Sp, message: V) {
    let message = to_os(pe, sp, message);
    flush_standard_streams();
    let mut line = short_name();
    line.push(": ");
    line.push(message);
    write_error_line(line);
}

pub unsafe fn exit_job(pe: *mut Pe, _: Sp, status: i64) -> ! {
    abi::exit(pe, if (-127..=255).contains(&status) { status as i32 } else { 255 })
}
