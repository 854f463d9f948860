//! A project: the packages that `cabal.project` lists or else the one in its folder, and the user's settings.

use crate::condition::{self, Chosen, Flags};
use crate::description::{Dependency, Description, Kind, is_name};
use crate::error::{Context, Error, Result};
use crate::fields::{self, Field, Section};
use crate::scanner::Scanner;
use crate::version::{self, Range};
use std::collections::BTreeMap;
use std::fs;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::rc::Rc;

const PROJECT_FILE: &str = "cabal.project";
/// Read after it, in this order, if they exist.
const FURTHER_FILES: [&str; 2] = ["cabal.project.freeze", "cabal.project.local"];
const HACKAGE: (&str, &str) = ("hackage.haskell.org", "https://hackage.haskell.org");

pub struct Project {
    pub(crate) packages: Vec<Local>,
    pub(crate) constraints: BTreeMap<String, Range>,
    /// The entries of `allow-newer`.
    relaxed: Vec<String>,
    /// By package. The name `*` stands for all.
    flags: BTreeMap<String, Flags>,
    /// Each with its address, the most preferred first.
    pub(crate) repositories: Vec<Address>,
    /// What the files ask for and is not done, to be said once.
    pub warnings: Vec<String>,
}

/// A package of the project itself.
pub(crate) struct Local {
    pub description: Rc<Description>,
    pub folder: PathBuf,
    /// Whether the command was given in this package's folder, or below it.
    is_current: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Address {
    /// `file+noindex`: a folder of archives.
    Folder(PathBuf),
    Url(String),
}

/// A component of one of the project's packages.
#[derive(Clone, Debug)]
pub struct Target {
    pub package: String,
    pub kind: Kind,
    pub name: String,
    /// Whether it belongs to the package that the command was given in.
    pub is_current: bool,
    /// The files that its stanza names, by any ending that Haskell source has.
    pub files: Vec<PathBuf>,
}

/// What the project's files say, as they are read.
#[derive(Default)]
struct Settings {
    cabal_files: Vec<PathBuf>,
    constraints: BTreeMap<String, Range>,
    flags: BTreeMap<String, Flags>,
    relaxed: Vec<String>,
    /// Those given outside any section, which are for the project's own packages.
    local_flags: Flags,
    repositories: Vec<(String, Address)>,
    /// The value of `active-repositories`, with its file.
    active: Option<(String, Field)>,
    warnings: Vec<String>,
}

impl Project {
    /// The project that a folder is in, if any. Its paths are relative if the folder's is.
    pub fn find(folder: &Path) -> Result<Option<Project>> {
        let depth = fs::canonicalize(folder.join(".")).cannot("find", folder)?.ancestors().count();
        let mut nearest = None;
        let mut above = folder.to_owned();
        for _ in 0..depth {
            if nearest.is_none() {
                nearest = cabal_file_in(&above)?;
            }
            if above.join(PROJECT_FILE).is_file() {
                return Project::load(&above, nearest).map(Some);
            }
            above = parent(&above);
        }
        let Some(file) = nearest else { return Ok(None) };
        let root = folder_of(&file);
        Project::load(&root, Some(file)).map(Some)
    }

    /// A project of no packages, with the usual repository.
    pub fn empty() -> Project {
        let repositories = vec![Address::Url(HACKAGE.1.into())];
        Project {
            packages: Vec::new(),
            constraints: BTreeMap::new(),
            relaxed: Vec::new(),
            flags: BTreeMap::new(),
            repositories,
            warnings: Vec::new(),
        }
    }

    fn load(root: &Path, current: Option<PathBuf>) -> Result<Project> {
        let mut settings = Settings::default();
        for path in [PROJECT_FILE].iter().chain(&FURTHER_FILES).map(|name| root.join(name)) {
            if path.is_file() {
                settings.read(root, &path)?;
            }
        }
        if settings.cabal_files.is_empty() {
            settings.cabal_files.extend(cabal_file_in(root)?);
        }
        let real = |path: &Path| fs::canonicalize(path).ok();
        let mut packages: Vec<Local> = Vec::new();
        for path in &settings.cabal_files {
            let description = Description::parse(&path.to_string_lossy(), &fs::read(path).cannot("read", path)?)?;
            match packages.iter().find(|other| other.description.name == description.name) {
                Some(other) if real(other.description.file.as_ref()) == real(path) => continue,
                Some(other) => {
                    let (name, first, second) = (&description.name, &other.description.file, &description.file);
                    return Err(Error::new(format!("two packages are named `{name}`: {first} and {second}")));
                }
                None => {}
            }
            let flags = settings.flags.entry(description.name.clone()).or_default();
            for (name, &state) in &settings.local_flags {
                flags.entry(name.clone()).or_insert(state);
            }
            let is_current = current.as_deref().is_some_and(|current| real(current) == real(path));
            packages.push(Local { description: Rc::new(description), folder: folder_of(path), is_current });
        }
        let repositories = settings.active_repositories()?;
        let Settings { constraints, relaxed, flags, warnings, .. } = settings;
        Ok(Project { packages, constraints, relaxed, flags, repositories, warnings })
    }

    pub(crate) fn local(&self, name: &str) -> Option<&Local> {
        self.packages.iter().find(|local| local.description.name == name)
    }

    /// The versions that a package's dependency may have: without an upper bound if `allow-newer` says so. Its entries are
    /// `DEPENDENCY` or `PACKAGE:DEPENDENCY`, where either may be `all`.
    pub(crate) fn allowed(&self, package: &str, dependency: &Dependency) -> Range {
        let means =
            |word: &str, name: &str| word == name || ["all", "*", "true"].contains(&word.to_lowercase().as_str());
        let is_relaxed = self.relaxed.iter().any(|entry| {
            let (dependent, needed) = entry.split_once(':').unwrap_or(("all", entry));
            means(dependent, package) && means(needed.trim_start_matches('^'), &dependency.package)
        });
        match dependency.range.bounding_range() {
            Some((lowest, _)) if is_relaxed => Range::from_range_bounds((lowest.cloned(), Bound::Unbounded)),
            _ => dependency.range.clone(),
        }
    }

    /// The state that the user gave a package's flag, if any.
    pub(crate) fn flag(&self, package: &str, flag: &str) -> Option<bool> {
        [package, "*"].into_iter().find_map(|name| self.flags.get(name)?.get(flag).copied())
    }

    /// The user's choice of flags, and the defaults of the rest.
    pub(crate) fn flags_of(&self, description: &Description) -> Flags {
        let flags = description.flags.iter();
        flags
            .map(|flag| (flag.name.clone(), self.flag(&description.name, &flag.name).unwrap_or(flag.default)))
            .collect()
    }

    /// Every component that can be built. The package `naira` is left out: it is there for GHC.
    pub fn targets(&self) -> Result<Vec<Target>> {
        let mut targets = Vec::new();
        for Local { description, folder, is_current } in &self.packages {
            for stanza in description.stanzas.iter().filter(|_| description.name != "naira") {
                let component = description.component(stanza, &self.flags_of(description))?;
                if component.is_buildable {
                    let (package, name) = (description.name.clone(), stanza.name.clone());
                    let files = component.possible_files(folder);
                    targets.push(Target { package, kind: stanza.kind, name, is_current: *is_current, files });
                }
            }
        }
        Ok(targets)
    }
}

impl Settings {
    fn read(&mut self, root: &Path, path: &Path) -> Result<()> {
        let file = &path.to_string_lossy();
        let items = fields::parse(file, &fs::read(path).cannot("read", path)?)?;
        for item in condition::choose(file, &items, &Flags::new())? {
            match item {
                Chosen::Field(field) => match field.name.as_str() {
                    "packages" | "optional-packages" => self.add_packages(root, file, field)?,
                    "constraints" => {
                        _ = Scanner::new(file, field.line, &field.value).entries(|it| self.constraint(it))?
                    }
                    "flags" => self.local_flags.extend(flag_settings(field)),
                    "active-repositories" => self.active = Some((file.to_string(), field.clone())),
                    "allow-newer" => self.relaxed.extend(field.list()),
                    "import" | "allow-older" => self.ignore(file, field.line, &field.name),
                    // The rest tune GHC and cabal.
                    _ => {}
                },
                Chosen::Section(section) => match section.name.as_str() {
                    "package" => {
                        let flags = fields::find(&section.items, "flags").into_iter().flat_map(flag_settings);
                        self.flags.entry(section.arguments.clone()).or_default().extend(flags);
                    }
                    "repository" => self.repositories.push((section.arguments.clone(), address(root, file, section)?)),
                    "program-options" | "program-locations" => {}
                    "source-repository-package" => self.ignore(file, section.line, &section.name),
                    other => {
                        let message = format!("`{other}` is not a section of a project");
                        return Err(Error::at(file, section.line, message).hint("if it is a field, it needs a colon"));
                    }
                },
            }
        }
        Ok(())
    }

    fn ignore(&mut self, file: &str, line: usize, name: &str) {
        self.warnings.push(format!("{file}:{line}: `{name}` is not supported, and is ignored"));
    }

    /// Each entry is a folder or a `.cabal` file, and may have wildcards.
    fn add_packages(&mut self, root: &Path, file: &str, field: &Field) -> Result<()> {
        for entry in field.list() {
            let pattern = Path::new(&glob::Pattern::escape(&root.to_string_lossy())).join(&entry);
            let pattern: PathBuf = pattern.components().filter(|part| part.as_os_str() != ".").collect();
            let mut matches = vec![PathBuf::new()];
            if !pattern.as_os_str().is_empty() {
                let found = glob::glob(&pattern.to_string_lossy());
                matches = found.map_err(|error| Error::at(file, field.line, error.msg))?.flatten().collect();
            }
            let before = self.cabal_files.len();
            for path in matches {
                self.cabal_files.extend(if is_cabal_file(&path) { Some(path) } else { cabal_file_in(&path)? });
            }
            if self.cabal_files.len() == before && field.name == "packages" {
                return Err(Error::at(file, field.line, format!("there is no `.cabal` file at `{entry}`")));
            }
        }
        Ok(())
    }

    /// `NAME RANGE` or `NAME +flag -flag`. A freeze file writes `any.NAME`.
    fn constraint(&mut self, scanner: &mut Scanner) -> Result<()> {
        let qualified = scanner.take("the name of a package", |c| c.is_alphanumeric() || "-_.:".contains(c))?;
        let name = qualified.strip_prefix("any.").unwrap_or(qualified);
        if scanner.is_at(|c| "<>=^(".contains(c)) {
            let range = self.constraints.entry(name.to_owned()).or_insert_with(Range::full);
            *range = range.intersection(&version::optional_range(scanner)?);
            return Ok(());
        }
        while !scanner.is_done() && !scanner.is_at(|c| c == ',') {
            let state = !scanner.eat("-");
            scanner.eat("+");
            let flag = scanner.name("a version range or a flag")?.to_lowercase();
            self.flags.entry(name.to_owned()).or_default().insert(flag, state);
        }
        Ok(())
    }

    /// As under cabal, later repositories are preferred, and Hackage comes before those that the project names.
    fn active_repositories(&self) -> Result<Vec<Address>> {
        let mut known = self.repositories.clone();
        if known.iter().all(|(name, _)| name != HACKAGE.0) {
            known.insert(0, (HACKAGE.0.into(), Address::Url(HACKAGE.1.into())));
        }
        let Some((file, field)) = &self.active else { return Ok(known.into_iter().rev().map(|(_, it)| it).collect()) };
        let entries = field.list();
        let names: Vec<&str> =
            entries.iter().map(|it| it.trim_end_matches(":merge").trim_end_matches(":override")).collect();
        let mut active = Vec::new();
        for &name in names.iter().filter(|&&name| name != ":none") {
            let is_meant = |known: &str| known == name || (name == ":rest" && !names.contains(&known));
            if name != ":rest" && !known.iter().any(|(known, _)| is_meant(known)) {
                return Err(Error::at(file, field.line, format!("no `repository` section is named `{name}`")));
            }
            active.extend(known.iter().filter(|(known, _)| is_meant(known)).map(|(_, address)| address.clone()));
        }
        active.reverse();
        Ok(active)
    }
}

fn flag_settings(field: &Field) -> Vec<(String, bool)> {
    field
        .list()
        .iter()
        .map(|word| (word.trim_start_matches(['+', '-']).to_lowercase(), !word.starts_with('-')))
        .collect()
}

fn address(root: &Path, file: &str, section: &Section) -> Result<Address> {
    let Some(field) = fields::find(&section.items, "url") else {
        return Err(Error::at(file, section.line, "a repository needs a `url`"));
    };
    let url = field.value.trim();
    if let Some(path) = url.strip_prefix("file+noindex:") {
        let path = path.strip_prefix("//").unwrap_or(path).trim_end_matches("#shared-cache");
        Ok(Address::Folder(root.join(path)))
    } else if url.starts_with("http://") || url.starts_with("https://") {
        Ok(Address::Url(url.trim_end_matches('/').to_owned()))
    } else {
        Err(Error::at(file, field.line, "a repository's `url` starts with `https://`, `http://` or `file+noindex://`"))
    }
}

fn is_cabal_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.strip_suffix(".cabal").is_some_and(is_name) && path.is_file()
}

fn cabal_file_in(folder: &Path) -> Result<Option<PathBuf>> {
    let children = fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
    let mut files: Vec<_> =
        children.map(|child| folder.join(child.file_name())).filter(|it| is_cabal_file(it)).collect();
    files.sort();
    if let [first, second, ..] = &files[..] {
        let message =
            format!("a folder may hold one package, but there are {} and {}", first.display(), second.display());
        return Err(Error::new(message));
    }
    Ok(files.pop())
}

fn folder_of(file: &Path) -> PathBuf {
    file.parent().unwrap_or(Path::new("")).to_owned()
}

/// The folder above, also where the path is empty or ends in `..`.
fn parent(folder: &Path) -> PathBuf {
    if folder.file_name().is_some() && !folder.is_symlink() { folder_of(folder) } else { folder.join("..") }
}
