//! Writes what the user asked for, and never over a source file.

use crate::failure::{Context, Failure, Result};
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

/// Refuses an output path that is Haskell source by its name, or that leads to one of `inputs`.
pub fn check(output: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    let identity = |path: &Path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    let is_haskell = |path: &Path| path.extension().is_some_and(|extension| extension == "hs" || extension == "lhs");
    let existing = identity(output);
    let reason = if output.is_dir() {
        "it is a directory"
    } else if is_haskell(output) || fs::canonicalize(output).is_ok_and(|real| is_haskell(&real)) {
        "that is the name of a source file"
    } else if existing.is_some() && inputs.iter().any(|input| identity(input.as_ref()) == existing) {
        "it is a source of this command"
    } else if !directory_of(output).is_dir() {
        "its directory does not exist"
    } else {
        return Ok(());
    };
    Err(Failure::problem(format!("cannot write to {}: {reason}", output.display())).hint("name another output file"))
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

/// Copies an executable. The new file takes the old one's place in one step, even while that is running.
pub fn install(executable: &Path, output: &Path) -> Result<()> {
    let mut source = File::open(executable).cannot("read", executable)?;
    replace(output, 0o777, |file| io::copy(&mut source, file).map(drop))
}

/// Writes a file whole or not at all.
pub fn write<T>(output: &Path, fill: impl FnOnce(&mut File) -> io::Result<T>) -> Result<T> {
    replace(output, 0o666, fill)
}

fn replace<T>(output: &Path, mode: u32, fill: impl FnOnce(&mut File) -> io::Result<T>) -> Result<T> {
    let attempt = || {
        // A device or a pipe is written to, and stays what it is.
        if fs::metadata(output).is_ok_and(|old| !old.is_file()) {
            return fill(&mut File::create(output)?);
        }
        // So does a link, such as /dev/stdout: the file that it leads to is replaced.
        let output = &fs::canonicalize(output).unwrap_or_else(|_| output.to_owned());
        let mut builder = tempfile::Builder::new();
        let mut draft = builder.permissions(Permissions::from_mode(mode)).tempfile_in(directory_of(output))?;
        let result = fill(draft.as_file_mut())?;
        draft.persist(output)?;
        Ok(result)
    };
    attempt().cannot("write to", output)
}

/// Prints to standard output. A reader that has seen enough, as `head` does, is no failure.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.cannot("write to", "standard output"),
    }
}
