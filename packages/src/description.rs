//! A package as its `.cabal` file describes it.

use crate::condition::{self, Chosen, Flags};
use crate::error::{Error, Result};
use crate::fields::{self, Field, Item, Section};
use crate::scanner::Scanner;
use crate::version::{self, Range, Version};
use std::fmt;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Library,
    Executable,
    Test,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Kind::Library => "library",
            Kind::Executable => "executable",
            Kind::Test => "test suite",
        })
    }
}

pub struct Description {
    /// The file's name, for messages.
    pub file: String,
    pub name: String,
    pub version: Version,
    pub flags: Vec<Flag>,
    pub stanzas: Vec<Stanza>,
    commons: Vec<Section>,
    items: Vec<Item>,
}

pub struct Flag {
    /// In lower case.
    pub name: String,
    pub default: bool,
    /// Whether only the user may change it.
    pub is_manual: bool,
}

/// A component, with its conditionals still in it.
pub struct Stanza {
    pub kind: Kind,
    /// The main library has the package's name.
    pub name: String,
    pub line: usize,
    items: Vec<Item>,
}

/// A component for one choice of flags.
pub struct Component {
    /// In order, with those of the common stanzas that it imports.
    fields: Vec<Field>,
    pub dependencies: Vec<Dependency>,
    pub is_buildable: bool,
}

/// On one library of a package.
#[derive(Clone, Debug, PartialEq)]
pub struct Dependency {
    pub package: String,
    pub library: String,
    pub range: Range,
}

impl Description {
    pub fn parse(file: &str, bytes: &[u8]) -> Result<Description> {
        let items = fields::parse(file, bytes)?;
        let required = |name: &str| {
            fields::find(&items, name).ok_or_else(|| Error::at(file, 1, format!("the package has no `{name}` field")))
        };
        let (name, version) = (required("name")?, required("version")?);
        let mut description = Description {
            file: file.to_owned(),
            name: checked_name(file, name.line, name.value.trim())?,
            version: Version::parse(version.value.trim())
                .ok_or_else(|| Error::at(file, version.line, "a version is numbers with dots, such as `1.2.3`"))?,
            flags: Vec::new(),
            stanzas: Vec::new(),
            commons: Vec::new(),
            items: Vec::new(),
        };
        for item in items {
            match item {
                Item::Section(section) => description.add(section)?,
                field => description.items.push(field),
            }
        }
        // The oldest packages have no sections, and give their library's fields at the top.
        if let Some(field) = description.field("exposed-modules").filter(|_| description.stanzas.is_empty()) {
            let (name, items) = (description.name.clone(), description.items.clone());
            description.stanzas.push(Stanza { kind: Kind::Library, name, line: field.line, items });
        }
        Ok(description)
    }

    fn add(&mut self, section: Section) -> Result<()> {
        let kind = match section.name.as_str() {
            "library" => Kind::Library,
            "executable" => Kind::Executable,
            "test-suite" => Kind::Test,
            "flag" => {
                let setting =
                    |name, absent| fields::find(&section.items, name).map_or(Ok(absent), |it| it.boolean(&self.file));
                let name = section.arguments.to_lowercase();
                self.flags.push(Flag {
                    name,
                    default: setting("default", true)?,
                    is_manual: setting("manual", false)?,
                });
                return Ok(());
            }
            "common" => {
                self.commons.push(section);
                return Ok(());
            }
            "benchmark" | "foreign-library" | "source-repository" | "custom-setup" => return Ok(()),
            other => return Err(unknown_section(&self.file, section.line, other)),
        };
        let is_main_library = kind == Kind::Library && section.arguments.is_empty();
        let name =
            checked_name(&self.file, section.line, if is_main_library { &self.name } else { &section.arguments })?;
        if self.stanza(kind, &name).is_some() {
            return Err(Error::at(&self.file, section.line, format!("there is another {kind} named `{name}`")));
        }
        self.stanzas.push(Stanza { kind, name, line: section.line, items: section.items });
        Ok(())
    }

    /// A field of the package as a whole.
    pub fn field(&self, name: &str) -> Option<&Field> {
        fields::find(&self.items, name)
    }

    pub fn stanza(&self, kind: Kind, name: &str) -> Option<&Stanza> {
        self.stanzas.iter().find(|stanza| stanza.kind == kind && stanza.name == name)
    }

    pub fn component(&self, stanza: &Stanza, flags: &Flags) -> Result<Component> {
        let mut component = Component { fields: Vec::new(), dependencies: Vec::new(), is_buildable: true };
        self.gather(&stanza.items, &self.commons, flags, &mut component.fields)?;
        for field in &component.fields {
            if field.name == "build-depends" {
                let entries = Scanner::new(&self.file, field.line, &field.value).entries(|it| self.dependency(it))?;
                component.dependencies.extend(entries.into_iter().flatten());
            } else if field.name == "buildable" {
                component.is_buildable &= field.boolean(&self.file)?;
            }
        }
        Ok(component)
    }

    /// `commons` are those that may be imported. One of them may import only earlier ones, so there is no cycle.
    fn gather(&self, items: &[Item], commons: &[Section], flags: &Flags, fields: &mut Vec<Field>) -> Result<()> {
        for item in condition::choose(&self.file, items, flags)? {
            match item {
                Chosen::Section(section) => return Err(unknown_section(&self.file, section.line, &section.name)),
                Chosen::Field(field) if field.name == "import" => {
                    for name in field.list() {
                        let Some(index) = commons.iter().position(|common| common.arguments == name) else {
                            return Err(Error::at(
                                &self.file,
                                field.line,
                                format!("no earlier `common` stanza is named `{name}`"),
                            ));
                        };
                        // A stanza that is imported by two routes counts once.
                        if !fields.iter().any(|seen| seen.name == "import" && seen.value == name) {
                            fields.push(Field { value: name, ..field.clone() });
                            self.gather(&commons[index].items, &commons[..index], flags, fields)?;
                        }
                    }
                }
                Chosen::Field(field) => fields.push(field.clone()),
            }
        }
        Ok(())
    }

    /// `package`, `package:library` or `package:{one, other}`, then any range. An internal library's name is enough.
    fn dependency(&self, scanner: &mut Scanner) -> Result<Vec<Dependency>> {
        let mut package = scanner.name("the name of a package")?;
        let mut libraries = Vec::new();
        if !scanner.eat(":") {
            libraries.push(package);
            if self.stanza(Kind::Library, package).is_some() {
                package = &self.name;
            }
        } else if scanner.eat("{") {
            while libraries.is_empty() || scanner.eat(",") {
                libraries.push(scanner.name("the name of a library")?);
            }
            scanner.expect("}")?;
        } else {
            libraries.push(scanner.name("the name of a library")?);
        }
        let range = version::optional_range(scanner)?;
        let dependency =
            |library: &str| Dependency { package: package.into(), library: library.into(), range: range.clone() };
        Ok(libraries.into_iter().map(dependency).collect())
    }

    /// What a component needs of other packages, itself or through the libraries of its own.
    pub fn outside_dependencies(&self, stanza: &Stanza, flags: &Flags) -> Result<Vec<Dependency>> {
        let mut outside = Vec::new();
        let mut seen = Vec::new();
        let mut pending = vec![stanza];
        while let Some(stanza) = pending.pop() {
            for dependency in self.component(stanza, flags)?.dependencies {
                if dependency.package != self.name {
                    outside.push(dependency);
                } else if !seen.contains(&dependency.library) {
                    pending.extend(self.stanza(Kind::Library, &dependency.library));
                    seen.push(dependency.library);
                }
            }
        }
        Ok(outside)
    }
}

impl Component {
    /// A field may be given several times, and then its values add up.
    pub fn fields(&self, name: &str) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| field.name == name)
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        self.fields(name).flat_map(Field::list).collect()
    }

    pub fn options(&self, name: &str) -> Vec<String> {
        self.fields(name).flat_map(Field::options).collect()
    }

    /// Where its modules are, if the package is in `folder`.
    pub fn source_folders(&self, folder: &Path) -> Vec<PathBuf> {
        let named = [self.list("hs-source-dirs"), self.list("hs-source-dir")].concat();
        if named.is_empty() { vec![folder.to_owned()] } else { named.iter().map(|name| inside(folder, name)).collect() }
    }

    /// Exposed or not, but for any main module.
    pub fn modules(&self) -> Vec<String> {
        [self.list("exposed-modules"), self.list("other-modules")].concat()
    }

    /// Every path at which one of its modules may be.
    pub fn possible_files(&self, folder: &Path) -> Vec<PathBuf> {
        let mut names = self.list("main-is");
        for module in self.modules() {
            names.extend(["hs", "lhs"].map(|ending| format!("{}.{ending}", module.replace('.', "/"))));
        }
        self.source_folders(folder).iter().flat_map(|folder| names.iter().map(|name| inside(folder, name))).collect()
    }
}

/// A path that a field gives, without any `.` that would clutter messages.
pub fn inside(folder: &Path, path: &str) -> PathBuf {
    folder.join(path).components().filter(|part| part.as_os_str() != ".").collect()
}

/// Names become the names of files, so they may hold nothing that a path gives a meaning to.
pub fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.'))
}

fn checked_name(file: &str, line: usize, text: &str) -> Result<String> {
    match text {
        "" => Err(Error::at(file, line, "this needs a name")),
        _ if is_name(text) => Ok(text.to_owned()),
        _ => Err(Error::at(file, line, format!("`{text}` is not a name: use letters, digits and hyphens"))),
    }
}

fn unknown_section(file: &str, line: usize, name: &str) -> Error {
    Error::at(file, line, format!("`{name}` is not a section that can stand here"))
        .hint("if it is a field, it needs a colon")
}
