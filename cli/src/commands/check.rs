//! `naira check`. It needs no rustc, and the cache only for a project's dependencies.

use crate::arguments::{Check, Code, Front};
use crate::compiler::{Clock, Compiler};
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::program::Program;
use crate::project::{self, Chosen, Project};
use naira_packages::{Kind, Target};
use std::path::{Path, PathBuf};

pub fn check(arguments: &Check, console: Console) -> Result<()> {
    let Check { file, front, code } = arguments;
    match project::choose(file.as_deref(), front, console)? {
        Chosen::File(file) => check_program(&in_its_project(file, front, console)?, front, code, console),
        Chosen::Targets(project, mut targets) => {
            // Test suites often need much more than the rest.
            targets.retain(|target| file.is_some() || target.kind != Kind::Test);
            check_targets(&project, &targets, front, code, console)
        }
    }
}

/// A file that no component lists stands alone, as does one whose project cannot be read.
fn in_its_project(file: PathBuf, front: &Front, console: Console) -> Result<Program> {
    let folder = file.parent().unwrap_or(Path::new(""));
    let program = match Project::find(folder, front.offline, console) {
        Ok(Some(project)) => project.program_around(&file)?,
        Err(Failure::Problem { message, .. }) if file.is_file() => {
            console.warning(&format!("the file is checked without its project: {message}"));
            None
        }
        _ => None,
    };
    Ok(program.unwrap_or(Program::File(file)))
}

/// It stops at the first with a mistake, which those that depend on it would repeat.
pub fn check_targets(
    project: &Project,
    targets: &[Target],
    front: &Front,
    code: &Code,
    console: Console,
) -> Result<()> {
    for target in targets {
        console.detail(|| format!("checking the {} {}", target.kind, target.name));
        check_program(&project.program(target)?, front, code, console)?;
    }
    Ok(())
}

fn check_program(program: &Program, front: &Front, code: &Code, console: Console) -> Result<()> {
    let compiler = Compiler::new(program, front, code, console)?;
    if let Some(stage) = code.emit {
        return super::emit(&compiler, stage, Clock::Real);
    }
    compiler.check()?;
    compiler.finish();
    Ok(())
}
