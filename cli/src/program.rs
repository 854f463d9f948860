//! What a command compiles, and which package each of its imports leads to.

use naira_front::Route;
use naira_packages::Unit;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

pub enum Program {
    /// A main module, with the others beside it.
    File(PathBuf),
    /// A project's component, which is the first unit. Without a `main` file, it is a library to check whole.
    Component { main: Option<PathBuf>, units: Vec<Unit> },
}

impl Program {
    /// The name of its executable.
    pub fn name(&self) -> OsString {
        match self {
            Program::File(main) => main.file_stem().unwrap_or(OsStr::new("program")).to_owned(),
            Program::Component { units, .. } => units[0].name.clone().into(),
        }
    }

    /// None for a single file.
    pub fn units(&self) -> &[Unit] {
        match self {
            Program::File(_) => &[],
            Program::Component { units, .. } => units,
        }
    }
}

/// Where an import in one of the units leads. `package` is the one that the import names, if any.
pub fn route(units: &[Unit], importer: usize, package: Option<&str>, module: &str) -> Route {
    let Some(unit) = units.get(importer) else { return Route::Usual };
    if package.map_or_else(|| unit.modules.iter().any(|own| own == module), |package| package == "this") {
        return Route::Usual;
    }
    let dependencies = unit.dependencies.iter().map(|&index| &units[index]);
    let named = dependencies.filter(|dependency| package.is_none_or(|package| package == dependency.package));
    let mut offers = named.filter_map(|dependency| Some((&dependency.package, dependency.exposed.get(module)?)));
    let Some((first, origin)) = offers.next() else { return Route::Usual };
    if let Some((second, _)) = offers.find(|(_, other)| *other != origin) {
        return Route::Ambiguous(first.clone(), second.clone());
    }
    match origin.clone() {
        (Some(index), name) => Route::Package(index, name),
        (None, name) => Route::Library(name),
    }
}

/// Why one of the units cannot import a module.
pub fn absence(units: &[Unit], importer: usize, module: &str) -> Option<String> {
    let name = &units.get(importer)?.name;
    Some(match units.iter().find(|unit| unit.modules.iter().any(|own| own == module)) {
        Some(owner) if owner.exposed.contains_key(module) => {
            format!("it is in `{}`: add that to the `build-depends` of `{name}`", owner.name)
        }
        Some(owner) => format!("it is a hidden module of `{}`, which lists it under `other-modules`", owner.name),
        None => format!("`{name}` has the modules in its `hs-source-dirs`, and those that its `build-depends` expose"),
    })
}
