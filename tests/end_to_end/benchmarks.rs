//! Keeps the benchmarks and the libraries sound.

use crate::process::Run;
use crate::sandbox::{Sandbox, checkout, listing};
use crate::{named_trials, trial};
use libtest_mimic::Trial;
use std::path::{Path, PathBuf};

/// Each classic benchmark with small sizes, and what it must print.
const ANSWERS: [(&str, &[&str], &str); 6] = [
    ("nfib", &["20"], "21891\n"),
    ("tak", &["18", "12", "6"], "7\n"),
    ("queens", &["8"], "92\n"),
    ("coins", &["137"], "541\n"),
    ("matmul", &["20"], "753456739\n"),
    ("soda", &["100", "12"], "FJKBG downright\nDBDEH downright\nHBBHI upright\nHCHKB upleft\nICFFB left\n"),
];

pub fn trials() -> Vec<Trial> {
    let mut trials = named_trials!("benchmarks": those_for_ghc_type_check, every_library_type_checks);
    trials.extend(ANSWERS.map(|(name, sizes, answer)| {
        trial(format!("benchmarks/{name}"), move || {
            let (sandbox, source) = (Sandbox::new(), checkout(&format!("benchmarks/{name}.hs")));
            sandbox.naira(["run"]).arg(&source).args(sizes).run().succeeds().prints(answer);
            sandbox.naira(["run"]).arg(&source).arg("big").run().refuses(&format!("usage: {name} ["));
        })
    }));
    trials
}

fn haskell_files(directory: &Path) -> Vec<PathBuf> {
    let files =
        listing(directory).into_iter().flat_map(|path| if path.is_dir() { haskell_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "hs")).collect()
}

fn those_for_ghc_type_check() {
    for source in ["benchmarks/seq", "benchmarks/par"].iter().flat_map(|suite| haskell_files(&checkout(suite))) {
        Sandbox::new().naira(["check"]).arg(source).run().succeeds();
    }
}

/// The compiler trusts the bodies of its libraries, unless it reads them from a directory.
fn every_library_type_checks() {
    let (sandbox, prelude) = (Sandbox::new(), checkout("prelude"));
    let import = |path: &PathBuf| {
        let name = path.strip_prefix(&prelude).unwrap().with_extension("").display().to_string().replace('/', ".");
        (!name.starts_with("Naira.Internal.")).then(|| format!("import qualified {name}\n"))
    };
    let imports: String = haskell_files(&prelude).iter().filter_map(import).collect();
    sandbox.write("All.hs", format!("module All where\n{imports}"));
    sandbox.naira(["check", "All.hs"]).env("NAIRA_LIBRARY", &prelude).run().succeeds();
}
