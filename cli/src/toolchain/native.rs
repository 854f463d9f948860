//! The C side of a program: the files that it is linked with, its libraries, and the C behind its `capi` imports.

use super::{capture, joined, last_words, linker};
use crate::arguments::Link;
use crate::cache::Key;
use crate::console::Console;
use crate::failure::{Context, Failure, Result};
use crate::program::Program;
use naira_core::span::Position;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};
use std::process::Command;
use std::{env, fs};

/// A C file comes after the runtime's libraries on the linker's command line, and may need more of these.
const SYSTEM_LIBRARIES: [&str; 3] = ["m", "c", "gcc"];

/// What the command line and the program's packages ask for.
pub struct Native {
    files: Vec<PathBuf>,
    /// The C compiler's options for each file that belongs to a package.
    options: BTreeMap<PathBuf, Vec<OsString>>,
    libraries: Vec<String>,
    library_directories: Vec<PathBuf>,
    include_directories: Vec<PathBuf>,
}

/// Whether the file is C, an object or an archive, by its name.
pub fn is_native_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "c" || extension == "o" || extension == "a")
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "c")
}

impl Native {
    /// Headers are looked for beside the main module too.
    pub fn new(program: &Program, files: &[PathBuf], link: &Link) -> Result<Native> {
        let all_absolute = |paths: &[PathBuf]| -> Result<Vec<PathBuf>> {
            paths.iter().map(|path| absolute(path).cannot("find", path)).collect()
        };
        for file in files {
            fs::File::open(file).cannot("read", file)?;
        }
        let mut include_directories = all_absolute(&link.include_directories)?;
        if let Program::File(main) = program {
            include_directories.extend(absolute(main).cannot("find", main)?.parent().map(Path::to_owned));
        }
        let mut native = Native {
            files: all_absolute(files)?,
            options: BTreeMap::new(),
            libraries: link.libraries.clone(),
            library_directories: all_absolute(&link.library_directories)?,
            include_directories,
        };
        for unit in program.units() {
            let headers = all_absolute(&unit.include_folders)?;
            let mut options: Vec<OsString> = headers.iter().map(|directory| joined("-I", directory)).collect();
            options.extend(unit.c_options.iter().map(OsString::from));
            for file in all_absolute(&unit.c_sources)? {
                // Two components of a package may list one file.
                if native.options.insert(file.clone(), options.clone()).is_none() {
                    native.files.push(file);
                }
            }
            native.libraries.extend(unit.c_libraries.iter().cloned());
            native.library_directories.extend(all_absolute(&unit.c_library_folders)?);
            native.include_directories.extend(headers);
        }
        Ok(native)
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What the executable remembers of the options. The places of headers matter only through what is found there.
    pub fn linked(&self) -> (&[String], &[PathBuf]) {
        (&self.libraries, &self.library_directories)
    }

    /// Covers the contents of the files, of the headers that they include, and of the libraries.
    pub fn key(&self, console: &Console) -> Result<Key> {
        let mut keys = Vec::new();
        for file in &self.files {
            let content =
                if is_source(file) { self.preprocess(file, console)? } else { fs::read(file).cannot("read", file)? };
            keys.push(Key::of((content, self.options.get(file))));
        }
        for library in &self.libraries {
            let names = match library.strip_prefix(':') {
                Some(name) => vec![name.to_owned()],
                None => vec![format!("lib{library}.so"), format!("lib{library}.a")],
            };
            for name in names {
                let found = capture(Command::new(linker()?).arg(format!("-print-file-name={name}")), console)?.stdout;
                let installed = PathBuf::from(String::from_utf8_lossy(&found).trim());
                for path in self.library_directories.iter().map(|directory| directory.join(&name)).chain([installed]) {
                    keys.push(Key::of(fs::metadata(path).ok().map(|file| (file.len(), file.modified().ok()))));
                }
            }
        }
        Ok(Key::of(keys))
    }

    /// Covers the C behind `capi` imports, and the headers that it includes.
    pub fn key_of_imports(&self, source: &str, console: &Console) -> Result<Key> {
        let scratch = tempfile::tempdir().cannot("write to", env::temp_dir())?;
        Ok(Key::of(self.preprocess(&write_imports(source, scratch.path())?, console)?))
    }

    /// Compiles the C into the directory, and gives the arguments with which rustc links it and the libraries.
    pub fn compile(&self, imports: Option<&str>, directory: &Path, console: &Console) -> Result<Vec<OsString>> {
        let mut arguments = Vec::new();
        if let Some(source) = imports {
            let object = directory.join("imports.o");
            let mut command = self.compiler(&write_imports(source, directory)?)?;
            run(command.args(["-Werror=implicit-function-declaration", "-c", "-o"]).arg(&object), console)?;
            arguments.push(object.into());
        }
        for (index, file) in self.files.iter().enumerate() {
            let mut object = file.clone();
            if is_source(file) {
                object = directory.join(format!("{index}.o"));
                run(self.compiler(file)?.args(["-c", "-o"]).arg(&object), console)?;
            }
            arguments.push(object.into());
        }
        for directory in &self.library_directories {
            arguments.extend([joined("-L", directory), "-Xlinker".into(), joined("-rpath=", directory)]);
        }
        arguments.extend(self.libraries.iter().map(|library| joined("-l", library)));
        if !arguments.is_empty() {
            arguments.extend(SYSTEM_LIBRARIES.map(|library| joined("-l", library)));
        }
        Ok(arguments.into_iter().map(|argument| joined("-Clink-arg=", argument)).collect())
    }

    fn compiler(&self, file: &Path) -> Result<Command> {
        let mut command = Command::new(linker()?);
        command.args(["-O2", "-fdiagnostics-color=never"]).arg(file).args(self.options.get(file).into_iter().flatten());
        command.args(self.include_directories.iter().map(|directory| joined("-I", directory)));
        Ok(command)
    }

    fn preprocess(&self, file: &Path, console: &Console) -> Result<Vec<u8>> {
        run(self.compiler(file)?.args(["-E", "-P"]), console)
    }
}

fn write_imports(source: &str, directory: &Path) -> Result<PathBuf> {
    let path = directory.join("imports.c");
    fs::write(&path, source).cannot("write", &path)?;
    Ok(path)
}

/// Runs the C compiler, and gives its output.
fn run(command: &mut Command, console: &Console) -> Result<Vec<u8>> {
    let output = capture(command, console)?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let text = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<&str> = text.lines().filter(|line| line.contains("error: ")).collect();
    let reasons = if errors.is_empty() { last_words(&output) } else { errors.join("\n") };
    Err(Failure::problem(format!("the C compiler has found a mistake:\n{reasons}")))
}

/// The user's mistake behind a linker's complaint, if there is one. `imports` has the places of the imported names.
pub(super) fn diagnose_link(complaint: &str, imports: &BTreeMap<&str, Position>) -> Option<Failure> {
    let missing = names_after(complaint, &["unable to find library -l", "cannot find -l"]);
    if let Some(library) = missing.first() {
        let hint = "install its development package, or name its directory with `-L DIR`";
        return Some(Failure::problem(format!("cannot find the C library `{library}`")).hint(hint));
    }
    if let Some(name) = names_after(complaint, &["duplicate symbol: ", "multiple definition of `"]).first() {
        return Some(Failure::problem(format!("the C symbol `{name}` is defined twice")));
    }
    let mut lines = Vec::new();
    for name in names_after(complaint, &["undefined symbol: ", "undefined reference to `"]) {
        lines.push(match imports.get(name) {
            Some(position) => format!("nothing defines the C symbol `{name}`, which {position} imports"),
            None => format!("nothing defines the C symbol `{name}`"),
        });
    }
    let hint = "name the C file that defines it on the command line, or its library with `-l NAME`";
    (!lines.is_empty()).then(|| Failure::problem(lines.join("\n")).hint(hint))
}

/// The different names that follow any of the phrases.
fn names_after<'a>(text: &'a str, phrases: &[&str]) -> Vec<&'a str> {
    let mut names = Vec::new();
    for phrase in phrases {
        for rest in text.split(phrase).skip(1) {
            let end = rest.find(|c: char| c.is_whitespace() || c == '\'').unwrap_or(rest.len());
            let name = rest[..end].trim_end_matches(':');
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    names
}
