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
    let mut trials =
        named_trials!("benchmarks": the_twins_type_check, bignums_agree_with_ghc, every_library_type_checks);
    for suite in ["seq", "par", "cliffs"] {
        for source in haskell_files(&checkout("benchmarks").join(suite)).into_iter().filter(|path| !is_twin(path)) {
            let name = format!("benchmarks/{suite}/{}", source.file_stem().unwrap().display());
            trials
                .push(trial(name, move || _ = Sandbox::new().naira(["build", "--lint"]).arg(source).run().succeeds()));
        }
    }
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

fn is_twin(source: &Path) -> bool {
    source.to_string_lossy().ends_with(".ghc.hs")
}

/// The twins are there for other compilers.
fn the_twins_type_check() {
    let sandbox = Sandbox::new();
    for source in ["benchmarks/seq", "benchmarks/par"].iter().flat_map(|suite| listing(&checkout(suite))) {
        if is_twin(&source) {
            sandbox.naira(["check"]).arg(source).run().succeeds();
        } else if source.extension().is_some_and(|extension| extension == "rs") {
            sandbox.command("rustc").args(["--edition=2021", "--emit=metadata"]).arg(source).run().succeeds();
        }
    }
}

/// At this size every operation takes its path for huge numbers.
fn bignums_agree_with_ghc() {
    let expected = std::fs::read_to_string(checkout("benchmarks/bignums.stdout")).unwrap();
    let sandbox = Sandbox::new();
    sandbox
        .naira(["run"])
        .arg(checkout("benchmarks/bignums.hs"))
        .args(["check", "200000"])
        .run()
        .succeeds()
        .prints(&expected);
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
