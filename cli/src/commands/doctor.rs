//! `naira doctor`. It fails only if a program for threads could not be built; MPI is optional.

use super::mebibytes;
use crate::cache::{Cache, Key, Kind};
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::output;
use crate::toolchain::{self, Runtime, Rustc, Transport, mpi};

#[derive(PartialEq)]
enum Need {
    Required,
    Optional,
}

pub fn doctor(console: Console) -> Result<()> {
    let checks = [
        ("rustc", Need::Required, Rustc::probe(&console).map(|it| format!("{} ({})", it.version(), it.path.display()))),
        ("cargo", Need::Required, toolchain::cargo().map(|path| path.display().to_string())),
        ("linker", Need::Required, toolchain::try_linker(&console).map(|path| path.display().to_string())),
        ("MPI", Need::Optional, check_mpi()),
        ("cache", Need::Required, check_cache()),
        ("runtime", Need::Optional, check_runtime(&console)),
    ];
    let mut healthy = true;
    for (name, need, outcome) in checks {
        let (verdict, text) = match outcome {
            Ok(text) => ("ok", text),
            Err(failure) => {
                healthy &= need == Need::Optional;
                (if need == Need::Optional { "absent" } else { "FAULT" }, explanation(failure))
            }
        };
        output::print(format!("{name:<8}{verdict:<8}{}\n", text.replace('\n', &format!("\n{:16}", ""))))?;
    }
    if healthy { Ok(()) } else { Err(Failure::Reported(1)) }
}

fn explanation(failure: Failure) -> String {
    match failure {
        Failure::Problem { message, hints } | Failure::Internal { message, hints } => {
            hints.iter().fold(message, |text, hint| format!("{text}\nto mend it: {hint}"))
        }
        Failure::Reported(_) => String::new(),
    }
}

fn check_mpi() -> Result<String> {
    let (installation, launcher) = (mpi::Installation::find()?, mpi::launcher()?);
    if !mpi::has_libclang() {
        return Err(mpi::no_libclang());
    }
    Ok(format!("{installation}, {}", launcher.display()))
}

fn check_cache() -> Result<String> {
    let cache = Cache::locate()?;
    cache.open(Kind::Toolchain, Key::of("doctor"))?.set_note(&"writable".into())?;
    Ok(format!("{} of {} in {}", mebibytes(cache.size()), mebibytes(cache.limit()), cache.root().display()))
}

fn check_runtime(console: &Console) -> Result<String> {
    let is_built = |transport: Transport| {
        let cache = Cache::locate()?;
        Runtime::is_built(&cache, &Rustc::find(&cache, console)?, transport.into())
    };
    match [Transport::Threads, Transport::Mpi].map(|transport| is_built(transport).unwrap_or(false)) {
        [true, true] => Ok("built for threads and MPI".into()),
        [true, false] => Ok("built for threads; `naira setup --mpi` builds it for MPI".into()),
        [false, true] => Ok("built for MPI; `naira setup` builds it for threads".into()),
        [false, false] => Err(Failure::problem("not built yet; the first program builds it").hint("run `naira setup`")),
    }
}
