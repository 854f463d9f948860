//! One component as the compiler needs it: folders, options and modules.

use crate::description::{Component, Description, inside};
use crate::error::Result;
use crate::scanner::Scanner;
use crate::version::Version;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default, Hash)]
pub struct Unit {
    pub package: String,
    /// The component's name.
    pub name: String,
    /// Where the package is.
    pub folder: PathBuf,
    pub source_folders: Vec<PathBuf>,
    pub include_folders: Vec<PathBuf>,
    /// For every module, by the names that `-X` takes.
    pub extensions: Vec<String>,
    /// For the C preprocessor, each as `NAME` or `NAME=text`.
    pub macros: Vec<String>,
    /// The file that holds `main`. A library has none.
    pub main: Option<PathBuf>,
    /// What other units may import: for each name, the unit that has the module, and its name there. Only a re-exported
    /// module is elsewhere, and one from a built-in package has no unit.
    pub exposed: BTreeMap<String, (Option<usize>, String)>,
    /// Its own modules, exposed or not, but for the main one.
    pub modules: Vec<String>,
    /// The text of modules that have no file, by name.
    pub generated: BTreeMap<String, String>,
    /// The units whose exposed modules it may import.
    pub dependencies: Vec<usize>,
    pub c_sources: Vec<PathBuf>,
    pub c_options: Vec<String>,
    pub c_libraries: Vec<String>,
    pub c_library_folders: Vec<PathBuf>,
}

impl Unit {
    /// All but what depends on other units.
    pub(crate) fn new(description: &Description, name: &str, component: &Component, folder: &Path) -> Unit {
        let paths = |field| component.list(field).iter().map(|path| inside(folder, path)).collect::<Vec<_>>();
        let mut unit = Unit {
            package: description.name.clone(),
            name: name.to_owned(),
            folder: folder.to_owned(),
            source_folders: component.source_folders(folder),
            include_folders: paths("include-dirs"),
            modules: component.modules(),
            c_sources: paths("c-sources"),
            c_libraries: component.list("extra-libraries"),
            c_library_folders: paths("extra-lib-dirs"),
            ..Unit::default()
        };
        // Before GHC2021, type variables are scoped only on request.
        let language = component.list("default-language").pop().unwrap_or("Haskell98".into());
        unit.extensions = vec!["NoScopedTypeVariables".into(), language];
        unit.extensions.extend(component.list("extensions"));
        unit.extensions.extend(component.list("default-extensions"));
        for option in [component.options("cpp-options"), component.options("ghc-options")].concat() {
            if let Some(definition) = option.strip_prefix("-D") {
                unit.macros.push(definition.to_owned());
            } else if let Some(path) = option.strip_prefix("-I") {
                unit.include_folders.push(inside(folder, path));
            } else if let Some(extension) = option.strip_prefix("-X").or((option == "-cpp").then_some("CPP")) {
                unit.extensions.push(extension.to_owned());
            }
        }
        for option in component.options("cc-options") {
            if let Some(path) = option.strip_prefix("-I") {
                unit.include_folders.push(inside(folder, path));
            } else if is_harmless(&option) {
                unit.c_options.push(option);
            }
        }
        unit.macros.push(format!("CURRENT_PACKAGE_VERSION=\"{}\"", description.version));
        unit.define_version(&description.name, &description.version);
        let module = format!("Paths_{}", description.name.replace('-', "_"));
        unit.generated.insert(module.clone(), paths_module(&module, description, folder));
        unit
    }

    /// Lets the unit's source test a package's version.
    pub(crate) fn define_version(&mut self, package: &str, version: &Version) {
        let name = package.replace('-', "_");
        let [x, y, z] = [0, 1, 2].map(|index| version.0.get(index).copied().unwrap_or(0));
        self.macros.push(format!("VERSION_{name}=\"{version}\""));
        self.macros.push(format!("MIN_VERSION_{name}(a,b,c)=((a)<{x}||(a)=={x}&&((b)<{y}||(b)=={y}&&(c)<={z}))"));
    }

    /// The first of its source folders that has the file.
    pub(crate) fn locate(&self, file: &str) -> Option<PathBuf> {
        self.source_folders.iter().map(|folder| inside(folder, file)).find(|path| path.is_file())
    }
}

/// Whether an option only changes the code that the C compiler makes. Others can have it run a program, or write a file.
pub(crate) fn is_harmless(option: &str) -> bool {
    let has =
        |prefixes: &[&str]| prefixes.iter().any(|prefix| option.len() > prefix.len() && option.starts_with(prefix));
    has(&["-D", "-U", "-I", "-O", "-std=", "-m"])
        || (has(&["-W", "-f"]) && !option.contains([',', '=']))
        || ["-O", "-g", "-w", "-pedantic", "-pthread"].contains(&option)
}

/// An entry of `reexported-modules`: `[package:]Module [as Name]`.
pub(crate) struct Reexport {
    pub package: Option<String>,
    pub module: String,
    pub name: String,
}

pub(crate) fn reexports(file: &str, component: &Component) -> Result<Vec<Reexport>> {
    let word = |scanner: &mut Scanner| {
        scanner.take("the name of a module", |c| c.is_alphanumeric() || "-_.'".contains(c)).map(str::to_owned)
    };
    let mut reexports = Vec::new();
    for field in component.fields("reexported-modules") {
        reexports.extend(Scanner::new(file, field.line, &field.value).entries(|scanner| {
            let first = word(scanner)?;
            let (package, module) = if scanner.eat(":") { (Some(first), word(scanner)?) } else { (None, first) };
            let name = if scanner.eat("as") { word(scanner)? } else { module.clone() };
            Ok(Reexport { package, module, name })
        })?);
    }
    Ok(reexports)
}

/// The text of `Paths_NAME`. Nothing is installed, so each folder is the package's own, unless a variable says otherwise.
fn paths_module(module: &str, description: &Description, folder: &Path) -> String {
    const FOLDERS: [&str; 6] = ["Bin", "Lib", "DynLib", "Data", "Libexec", "Sysconf"];
    let folder = std::fs::canonicalize(folder.join(".")).unwrap_or_else(|_| folder.to_owned());
    let data = description.field("data-dir").and_then(|field| field.list().pop()).unwrap_or_default();
    let getters = FOLDERS.map(|name| format!("get{name}Dir")).join(", ");
    let mut text = format!(
        "{{-# LANGUAGE NoOverloadedLists, NoOverloadedStrings #-}}\n\
         module {module} (version, getDataFileName, {getters}) where\n\
         import Prelude\n\
         import Data.Version (Version, makeVersion)\n\
         import System.Environment (lookupEnv)\n\
         version :: Version\n\
         version = makeVersion {:?}\n\
         getDataFileName :: FilePath -> IO FilePath\n\
         getDataFileName name = fmap (\\folder -> folder ++ '/' : name) getDataDir\n\
         {getters} :: IO FilePath\n",
        description.version.0
    );
    for name in FOLDERS {
        let path = if name == "Data" { inside(&folder, &data) } else { folder.clone() };
        let variable = format!("{}_{}dir", description.name.replace('-', "_"), name.to_lowercase());
        text += &format!(
            "get{name}Dir = fmap (maybe {} id) (lookupEnv \"{variable}\")\n",
            literal(&path.to_string_lossy())
        );
    }
    text
}

/// A Haskell string literal.
fn literal(text: &str) -> String {
    let escape =
        |c: char| if c.is_ascii_alphanumeric() || "/-_.".contains(c) { c.into() } else { format!("\\{}\\&", c as u32) };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
