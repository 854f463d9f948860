//! The cabal project that a command is given in, and which program in it the command means.

use crate::arguments::Front;
use crate::cache::Cache;
use crate::console::Console;
use crate::embedded;
use crate::failure::{Failure, Result};
use crate::program::Program;
use naira_packages::{Host, Kind, Target};
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

pub struct Project {
    project: naira_packages::Project,
    targets: Vec<Target>,
    surroundings: Surroundings,
}

/// What planning needs to know of this run of Naira.
pub struct Surroundings {
    store: PathBuf,
    is_offline: bool,
    console: Console,
    /// Components share dependencies, and each warning is worth giving once.
    warned: RefCell<BTreeSet<String>>,
}

/// What a command that makes an executable is to work on: a file, a component, or else the project's one executable.
pub fn executable(word: Option<&Path>, front: &Front, console: Console) -> Result<Program> {
    match choose(word, front, console)? {
        Chosen::File(file) => Ok(Program::File(file)),
        Chosen::Targets(project, targets) => project.program(project.only_executable(&targets, word.is_some())?),
    }
}

pub enum Chosen {
    File(PathBuf),
    /// The components that the word names. With no word, those of the current package, or else of all.
    Targets(Box<Project>, Vec<Target>),
}

/// Tells a file from a target. A word that could be either is a target only if the project has one of that name.
pub fn choose(word: Option<&Path>, front: &Front, console: Console) -> Result<Chosen> {
    let Some(word) = word else {
        let project = Project::required(front.offline, console)?;
        let any_is_current = project.targets.iter().any(|target| target.is_current);
        let targets = project.targets.iter().filter(|target| target.is_current == any_is_current).cloned().collect();
        return Ok(Chosen::Targets(Box::new(project), targets));
    };
    let file = || Ok(Chosen::File(word.to_owned()));
    let Some(name) = word.to_str().filter(|name| !name.contains('/') && !is_haskell(word)) else { return file() };
    let project = match Project::find(Path::new(""), front.offline, console) {
        Ok(Some(project)) => project,
        Err(failure) if !word.is_file() => return Err(failure),
        _ => return file(),
    };
    let targets: Vec<_> = project.targets.iter().filter(|target| is_named(target, name)).cloned().collect();
    if !targets.is_empty() {
        Ok(Chosen::Targets(Box::new(project), targets))
    } else if word.is_file() {
        file()
    } else {
        let message = format!("the project has no target `{name}`, and there is no such file");
        Err(Failure::problem(message).hint(format!("its targets are {}", names(project.targets.iter()))))
    }
}

fn is_haskell(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "hs" || extension == "lhs")
}

fn prefix(kind: Kind) -> &'static str {
    match kind {
        Kind::Library => "lib",
        Kind::Executable => "exe",
        Kind::Test => "test",
    }
}

/// As under cabal: `NAME`, `KIND:NAME`, `PACKAGE:NAME`, `PACKAGE:KIND:NAME` or `all`.
fn is_named(target: &Target, word: &str) -> bool {
    let (package, kind, name) = (target.package.as_str(), prefix(target.kind), target.name.as_str());
    let parts: Vec<&str> = word.split(':').collect();
    [&["all"][..], &[name], &[kind, name], &[package, name], &[package, kind, name]].contains(&&parts[..])
}

fn names<'a>(targets: impl Iterator<Item = &'a Target>) -> String {
    let names: Vec<_> = targets.map(|it| format!("{}:{}:{}", it.package, prefix(it.kind), it.name)).collect();
    if names.is_empty() { "none".into() } else { names.join(", ") }
}

impl Project {
    pub fn find(folder: &Path, is_offline: bool, console: Console) -> Result<Option<Project>> {
        let Some(project) = naira_packages::Project::find(folder)? else { return Ok(None) };
        for warning in &project.warnings {
            console.warning(warning);
        }
        Ok(Some(Project {
            targets: project.targets()?,
            project,
            surroundings: Surroundings::new(is_offline, console)?,
        }))
    }

    /// Whether the command was given in a project, be it sound or not.
    pub fn is_near() -> bool {
        !matches!(naira_packages::Project::find(Path::new("")), Ok(None))
    }

    fn required(is_offline: bool, console: Console) -> Result<Project> {
        Project::find(Path::new(""), is_offline, console)?.ok_or_else(|| {
            Failure::problem("there is no `.cabal` file or `cabal.project` in this folder or above it")
                .hint("name a Haskell file, or make a project with `naira new NAME`")
        })
    }

    /// It fetches what is missing.
    pub fn program(&self, target: &Target) -> Result<Program> {
        let units = naira_packages::plan(&self.project, target, &self.surroundings)?;
        Ok(Program::Component { main: units[0].main.clone(), units })
    }

    /// The file with the options and dependencies of the first component that lists it, if one does.
    pub fn program_around(&self, file: &Path) -> Result<Option<Program>> {
        let Ok(real) = fs::canonicalize(file) else { return Ok(None) };
        let is_it =
            |path: &PathBuf| path.file_name() == real.file_name() && fs::canonicalize(path).is_ok_and(|it| it == real);
        let Some(target) = self.targets.iter().find(|target| target.files.iter().any(is_it)) else { return Ok(None) };
        let units = naira_packages::plan(&self.project, target, &self.surroundings)?;
        Ok(Some(Program::Component { main: Some(file.to_owned()), units }))
    }

    /// A test suite counts only if the user named it, and no executable too.
    pub fn only_executable<'a>(&self, targets: &'a [Target], are_named: bool) -> Result<&'a Target> {
        let of_kind = |kind| targets.iter().filter(|target| target.kind == kind).collect::<Vec<_>>();
        let mut found = of_kind(Kind::Executable);
        if found.is_empty() && are_named {
            found = of_kind(Kind::Test);
        }
        match found[..] {
            [only] => Ok(only),
            [] => Err(Failure::problem("there is no executable to build here")
                .hint(format!("the project's targets are {}", names(self.targets.iter())))),
            _ => Err(Failure::problem("there are several executables")
                .hint(format!("name one of {}", names(found.into_iter())))),
        }
    }
}

impl Surroundings {
    pub fn new(is_offline: bool, console: Console) -> Result<Surroundings> {
        Ok(Surroundings { store: Cache::locate()?.package_store(), is_offline, console, warned: RefCell::default() })
    }
}

impl Host for Surroundings {
    fn store(&self) -> &Path {
        &self.store
    }

    fn is_offline(&self) -> bool {
        self.is_offline
    }

    fn has_module(&self, name: &str) -> bool {
        embedded::library(name).is_some()
    }

    fn warn(&self, message: &str) {
        if self.warned.borrow_mut().insert(message.to_owned()) {
            self.console.warning(message);
        }
    }

    fn downloading(&self, what: &str, length: Option<u64>) -> Box<dyn FnMut(u64)> {
        let bar = self.console.download(what, length);
        Box::new(move |bytes| bar.inc(bytes))
    }
}

impl From<naira_packages::Error> for Failure {
    fn from(error: naira_packages::Error) -> Failure {
        Failure::Problem { message: error.message, hints: error.hints }
    }
}
