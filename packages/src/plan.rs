//! From a target to the units that it is built from.

use crate::built_in;
use crate::description::{Component, Dependency, Description, Kind, Stanza};
use crate::error::{Error, Result};
use crate::host::Host;
use crate::project::{Project, Target};
use crate::repository::Repositories;
use crate::solve::{Choice, solve};
use crate::unit::{Reexport, Unit, is_harmless, reexports};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The endings of files from which a tool makes a module, with the tools.
const GENERATED: [(&str, &str); 5] =
    [("hsc", "hsc2hs"), ("chs", "c2hs"), ("x", "alex"), ("y", "happy"), ("ly", "happy")];

struct Planner<'a> {
    project: &'a Project,
    repositories: &'a Repositories<'a>,
    host: &'a dyn Host,
    chosen: BTreeMap<String, Rc<Choice>>,
    units: Vec<Unit>,
    /// The index of each library that has been planned, by package and name.
    libraries: BTreeMap<(String, String), usize>,
    /// The components being planned, each needed by the one before.
    chain: Vec<String>,
}

/// The target's unit, then those of all the libraries that it needs. It fetches and unpacks what is missing.
pub fn plan(project: &Project, target: &Target, host: &dyn Host) -> Result<Vec<Unit>> {
    let repositories = &Repositories::new(project, host);
    let chosen = solve(project, target, repositories, host)?;
    let mut planner = Planner {
        project,
        repositories,
        host,
        chosen,
        units: Vec::new(),
        libraries: BTreeMap::new(),
        chain: Vec::new(),
    };
    planner.add(&target.package, target.kind, &target.name)?;
    Ok(planner.units)
}

impl Planner<'_> {
    /// Plans a component after all that it needs, and gives its index.
    fn add(&mut self, package: &str, kind: Kind, name: &str) -> Result<usize> {
        let key = (package.to_owned(), name.to_owned());
        if let Some(&index) = self.libraries.get(&key) {
            return Ok(index);
        }
        let label = match kind {
            Kind::Library if name == package => package.to_owned(),
            Kind::Library => format!("{package}:{name}"),
            _ => format!("the {kind} {name}"),
        };
        if let Some(start) = self.chain.iter().position(|earlier| *earlier == label) {
            let cycle = self.chain[start..].join(" -> ");
            return Err(Error::new(format!("these libraries depend on one another in a cycle: {cycle} -> {label}")));
        }
        self.chain.push(label);
        let index = self.units.len();
        self.units.push(Unit::default());
        self.units[index] = self.unit(index, &self.chosen[package].clone(), kind, name)?;
        self.chain.pop();
        if kind == Kind::Library {
            self.libraries.insert(key, index);
        }
        Ok(index)
    }

    fn unit(&mut self, index: usize, choice: &Choice, kind: Kind, name: &str) -> Result<Unit> {
        let description = &choice.description;
        let Some(stanza) = description.stanza(kind, name) else {
            return Err(self.refusal(description, &format!("it has no {kind} named `{name}`")));
        };
        let component = description.component(stanza, &choice.flags)?;
        self.check_buildable(description, &component)?;
        let folder = match &choice.release {
            Some(release) => self.repositories.source(release)?,
            None => self.project.local(&description.name).expect("it is in no repository").folder.clone(),
        };
        let mut unit = Unit::new(description, name, &component, &folder);
        self.find_sources(description, stanza, &component, &mut unit)?;
        for option in component.options("cc-options").iter().filter(|option| !is_harmless(option)) {
            self.host.warn(&format!("{} gives the C compiler `{option}`, which is left out", description.name));
        }
        if let Some(file) = unit.c_sources.iter().find(|file| file.extension().is_none_or(|ending| ending != "c")) {
            return Err(
                self.refusal(description, &format!("{} is among its `c-sources`, and is not C", file.display()))
            );
        }
        for dependency in &component.dependencies {
            self.depend(description, dependency, &mut unit)?;
        }
        for module in component.list("exposed-modules") {
            unit.exposed.insert(module.clone(), (Some(index), module));
        }
        for Reexport { package, module, name } in reexports(&description.file, &component)? {
            let providers = unit.dependencies.iter().map(|&index| &self.units[index]).chain(std::iter::once(&unit));
            let mut providers = providers.filter(|provider| package.as_ref().is_none_or(|it| *it == provider.package));
            let origin = providers.find_map(|provider| provider.exposed.get(&module)).cloned();
            unit.exposed.insert(name, origin.unwrap_or((None, module)));
        }
        Ok(unit)
    }

    fn depend(&mut self, description: &Description, dependency: &Dependency, unit: &mut Unit) -> Result<()> {
        let Dependency { package, library, .. } = dependency;
        let range = self.project.allowed(&description.name, dependency);
        if let Some(version) = built_in::version(package, self.host).filter(|_| *package != description.name) {
            if !range.contains(&version) {
                let name = &description.name;
                self.host
                    .warn(&format!("{name} asks for {package} {range}, but gets the built-in {package} {version}"));
            }
            unit.define_version(package, &version);
            return Ok(());
        }
        let choice = self.chosen[package].clone();
        if *package != description.name
            && library != package
            && let Some(stanza) = choice.description.stanza(Kind::Library, library)
            && choice.description.component(stanza, &choice.flags)?.list("visibility") != ["public"]
        {
            return Err(
                self.refusal(description, &format!("it needs {package}:{library}, which is private to {package}"))
            );
        }
        unit.define_version(package, &choice.description.version);
        let index = self.add(package, Kind::Library, library)?;
        if !unit.dependencies.contains(&index) {
            unit.dependencies.push(index);
        }
        Ok(())
    }

    /// Refuses a component that would need code to run while it is built.
    fn check_buildable(&self, description: &Description, component: &Component) -> Result<()> {
        let build_type = description.field("build-type").map(|field| field.value.trim().to_lowercase());
        let reason = match build_type.as_deref() {
            Some("custom" | "hooks") => Some("it needs its own Setup.hs to run"),
            Some("configure" | "make") => Some("it needs its configure script to run"),
            _ if !component.is_buildable => Some("it has `buildable: False`"),
            _ if component.list("default-extensions").iter().any(|it| it == "TemplateHaskell") => {
                Some("it needs Template Haskell")
            }
            _ => component.dependencies.iter().find_map(|dependency| built_in::refusal(&dependency.package)),
        };
        let Some(reason) = reason else { return Ok(()) };
        let mut error = self.refusal(description, reason);
        if !description.flags.is_empty() {
            let (name, flags) = (&description.name, description.flags.iter().map(|flag| flag.name.as_str()));
            let flags = flags.collect::<Vec<_>>().join(", ");
            error = error
                .hint(format!("its flags are {flags}: `constraints: {name} -FLAG` in cabal.project turns one off"));
        }
        Err(error)
    }

    fn find_sources(
        &self,
        description: &Description,
        stanza: &Stanza,
        component: &Component,
        unit: &mut Unit,
    ) -> Result<()> {
        let mistake = |line, message: String| Error::at(&description.file, line, message);
        let places = || {
            let folders = unit.source_folders.iter().map(|folder| format!("`{}`", folder.join("").display()));
            folders.collect::<Vec<_>>().join(" or ").replace("``", "`./`")
        };
        for field in component.fields("exposed-modules").chain(component.fields("other-modules")) {
            for module in field.list() {
                let has = |ending: &str| unit.locate(&format!("{}.{ending}", module.replace('.', "/"))).is_some();
                if has("hs") || has("lhs") || unit.generated.contains_key(&module) {
                    continue;
                }
                return Err(match GENERATED.iter().find(|(ending, _)| has(ending)) {
                    Some((_, tool)) => self.refusal(description, &format!("its module {module} needs the tool {tool}")),
                    None => mistake(field.line, format!("there is no file for the module {module} in {}", places())),
                });
            }
        }
        if stanza.kind == Kind::Library {
            return Ok(());
        }
        if let Some(field) = component.fields("type").find(|it| !it.value.trim().starts_with("exitcode-stdio")) {
            return Err(mistake(field.line, "only test suites of the type `exitcode-stdio-1.0` can be run".into()));
        }
        let Some(field) = component.fields("main-is").last() else {
            return Err(mistake(stanza.line, format!("the {} `{}` has no `main-is`", stanza.kind, stanza.name)));
        };
        let options = component.options("ghc-options");
        let entry = options.iter().skip_while(|option| *option != "-main-is").nth(1);
        if entry
            .and_then(|it| it.rsplit('.').next())
            .is_some_and(|it| it != "main" && it.starts_with(char::is_lowercase))
        {
            return Err(self.refusal(description, "`-main-is` may name a module, but the function must be `main`"));
        }
        let file = field.list().join(" ");
        let main =
            unit.locate(&file).ok_or_else(|| mistake(field.line, format!("there is no {file} in {}", places())))?;
        unit.main = Some(main);
        Ok(())
    }

    /// For the component at the end of the chain.
    fn refusal(&self, description: &Description, reason: &str) -> Error {
        let error = Error::new(format!("cannot build {}-{}: {reason}", description.name, description.version));
        if self.chain.len() > 1 {
            error.hint(format!("it is needed by way of {}", self.chain.join(" -> ")))
        } else {
            error
        }
    }
}
