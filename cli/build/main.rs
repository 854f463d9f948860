//! Embeds the Haskell libraries and the runtime's sources, so that an installed `naira` needs no checkout.

mod manifest;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};
use xxhash_rust::xxh3::Xxh3;

/// The crates that every compiled program links.
const RUNTIME_CRATES: [&str; 2] = ["runtime", "trace"];

/// What decides the Rust that a program compiles to.
const COMPILER_SOURCES: [&str; 6] = ["front", "backend", "prelude", "cli/src", "cli/build", "Cargo.lock"];

/// A path from the workspace's root, and the file's content.
type File = (String, Vec<u8>);

fn main() -> io::Result<()> {
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it")).join("..");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    for path in COMPILER_SOURCES.iter().chain(&RUNTIME_CRATES).chain(&["Cargo.toml"]) {
        println!("cargo::rerun-if-changed={}", root.join(path).display());
    }
    let runtime = runtime_workspace(&root)?;
    let mut compiler = Vec::new();
    for path in COMPILER_SOURCES {
        compiler.extend(read_tree(&root, path)?);
    }

    let mut code = String::new();
    let libraries = compiler.iter().filter_map(|(path, bytes)| {
        Some((path.strip_prefix("prelude/")?.strip_suffix(".hs")?.replace('/', "."), bytes.clone()))
    });
    code += &table("LIBRARIES", libraries.collect(), &out)?;
    writeln!(code, "pub const COMPILER_HASH: u128 = {:#x};", hash(&compiler)).expect("a String grows");
    writeln!(code, "pub const RUNTIME_HASH: u128 = {:#x};", hash(&runtime)).expect("a String grows");
    code += &table("RUNTIME_FILES", runtime, &out)?;
    fs::write(out.join("embedded.rs"), code)
}

/// A Cargo workspace of the runtime's crates alone. It holds nothing of the compiler's, so its hash changes only
/// when the runtime does.
fn runtime_workspace(root: &Path) -> io::Result<Vec<File>> {
    let read = |path: &str| fs::read_to_string(root.join(path))?.parse::<toml::Table>().map_err(io::Error::other);
    let mut files = Vec::new();
    let mut manifests = Vec::new();
    for name in RUNTIME_CRATES {
        files.extend(read_tree(root, &format!("{name}/src"))?);
        let script = format!("{name}/build.rs");
        if root.join(&script).exists() {
            files.extend(read_tree(root, &script)?);
        }
        let manifest = manifest::without_development(read(&format!("{name}/Cargo.toml"))?);
        files.push((format!("{name}/Cargo.toml"), manifest.to_string().into()));
        manifests.push(manifest);
    }
    files.push(("Cargo.toml".into(), manifest::workspace(&read("Cargo.toml")?, &RUNTIME_CRATES).to_string().into()));
    files.push(("Cargo.lock".into(), manifest::lock_file(read("Cargo.lock")?, &manifests).to_string().into()));
    Ok(files)
}

/// The files at or under `path`, in name order, leaving out tests that stand apart from the code.
fn read_tree(root: &Path, path: &str) -> io::Result<Vec<File>> {
    let full = root.join(path);
    if !full.is_dir() {
        return Ok(vec![(path.to_owned(), fs::read(full)?)]);
    }
    let mut names = fs::read_dir(full)?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()?;
    names.sort();
    let mut files = Vec::new();
    for name in names.iter().filter_map(|name| name.to_str()) {
        if !name.starts_with('.') && !["tests", "tests.rs", "snapshots", "target"].contains(&name) {
            files.extend(read_tree(root, &format!("{path}/{name}"))?);
        }
    }
    Ok(files)
}

fn hash(files: &[File]) -> u128 {
    let mut hasher = Xxh3::new();
    for part in files.iter().flat_map(|(path, bytes)| [path.as_bytes(), bytes]) {
        hasher.update(&part.len().to_le_bytes());
        hasher.update(part);
    }
    hasher.digest128()
}

/// The text of a static table of names and contents, sorted by name.
fn table(name: &str, mut files: Vec<File>, out: &Path) -> io::Result<String> {
    files.sort();
    let mut code = format!("pub static {name}: &[(&str, &[u8])] = &[\n");
    for (index, (key, bytes)) in files.iter().enumerate() {
        let copy = out.join(format!("{name}.{index}"));
        fs::write(&copy, bytes)?;
        writeln!(code, "    ({key:?}, include_bytes!({copy:?})),").expect("a String grows");
    }
    Ok(code + "];\n")
}
