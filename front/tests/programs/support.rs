//! Programs held in strings, checked against the real libraries.

use naira_front::{Loader, Options, Source};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

const STACK_BYTES: usize = 256 << 20;

static LIBRARIES: LazyLock<BTreeMap<String, Vec<u8>>> = LazyLock::new(|| {
    let mut found = BTreeMap::new();
    read_libraries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../prelude"), "", &mut found);
    found
});

fn read_libraries(directory: &Path, prefix: &str, found: &mut BTreeMap<String, Vec<u8>>) {
    for path in fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()) {
        let name = format!("{prefix}{}", path.file_stem().unwrap().to_str().unwrap());
        if path.is_dir() {
            read_libraries(&path, &format!("{name}."), found);
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            found.insert(name, fs::read(path).unwrap());
        }
    }
}

/// Modules and included files, by name. The first is the main one.
struct Program<'a>(&'a [(&'a str, &'a str)]);

fn source(name: &str, text: &[u8]) -> Source {
    Source { path: format!("{}.hs", name.replace('.', "/")), bytes: text.to_vec().into() }
}

impl Loader for Program<'_> {
    fn user_module(&self, name: &str) -> Result<Option<Source>, String> {
        Ok(self.0.iter().find(|(module, _)| *module == name).map(|(_, text)| source(name, text.as_bytes())))
    }

    fn included_file(&self, _includer: &str, name: &str) -> Option<Source> {
        let (_, text) = self.0.iter().find(|(file, _)| *file == name)?;
        Some(Source { path: name.to_owned(), bytes: text.as_bytes().to_vec().into() })
    }

    fn library_module(&self, name: &str) -> Option<Source> {
        LIBRARIES.get(name).map(|text| source(name, text))
    }

    fn library_names(&self) -> Vec<String> {
        LIBRARIES.keys().cloned().collect()
    }
}

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build().unwrap()
}

/// The optimised Core of a program, as `--emit=core` prints it.
pub fn core(main: &str, threads: usize) -> String {
    let options = Options { optimise: true, lint: true, ..Options::default() };
    let compile = || naira_front::compile(source("Main", main.as_bytes()), &Program(&[("Main", main)]), &options);
    pool(threads).install(|| compile().unwrap_or_else(|report| panic!("{}", report.render(false))).to_string())
}

/// The rendered diagnostics, which are empty for a sound program.
pub fn diagnostics(modules: &[(&str, &str)], threads: usize) -> String {
    let main = source(modules[0].0, modules[0].1.as_bytes());
    let result = pool(threads).install(|| naira_front::check(main, &Program(modules), &Options::default()));
    result.err().map(|report| report.render(false)).unwrap_or_default()
}

pub fn mistakes(main: &str) -> String {
    diagnostics(&[("Main", main)], 2)
}

#[track_caller]
pub fn assert_accepted(modules: &[(&str, &str)]) {
    let text = diagnostics(modules, 2);
    assert!(text.is_empty(), "{text}");
}
