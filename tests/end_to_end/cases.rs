//! Builds each program under tests/cases, and runs it in every way that its group calls for.

use crate::process::Run;
use crate::sandbox::{Sandbox, checkout, has_mpi, listing};
use crate::{mpi_trial, trial};
use libtest_mimic::Trial;
use std::fs;
use std::path::{Path, PathBuf};

/// The runtime options of each run in one process.
fn on_threads(group: &str) -> &'static [&'static str] {
    match group {
        "classic" | "parallel" | "sharing" => {
            &["-N1", "-N2", "-N5", "-N3 -A64k --verify-heap", "-N3 --distribute=random", "-N2 --distribute=round-robin"]
        }
        "stress" => &["-N1", "-N2"],
        // Some of these have large heaps, which take the verifier minutes.
        "regression" => &[""],
        "language" => &["", "-A64k --verify-heap", "--collect-always"],
        _ => &["", "-A64k --verify-heap"],
    }
}

/// The ranks and the runtime options of each run under mpirun.
fn on_ranks(group: &str) -> &'static [(u32, &'static str)] {
    match group {
        "classic" | "parallel" | "sharing" => &[(2, ""), (3, "-A64k")],
        _ => &[],
    }
}

#[derive(Clone)]
struct Case {
    group: String,
    source: PathBuf,
    /// The path that the side files extend.
    stem: PathBuf,
}

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for case in listing(&checkout("tests/cases")).iter().flat_map(|group| cases_in(group)) {
        let name = format!("cases/{}/{}", case.group, case.stem.file_name().unwrap().display());
        if case.group == "reject" {
            trials.push(trial(name, move || case.is_rejected()));
            continue;
        }
        if !on_ranks(&case.group).is_empty() {
            let case = case.clone();
            trials.push(mpi_trial(format!("{name}/mpi"), move || case.runs_on_ranks()));
        }
        trials.push(trial(name, move || case.runs_on_threads()));
    }
    trials
}

fn cases_in(group: &Path) -> Vec<Case> {
    let case = |path: PathBuf| {
        let source = if path.is_dir() { path.join("Main.hs") } else { path.clone() };
        let is_haskell = source.extension().is_some_and(|extension| extension == "hs" || extension == "lhs");
        let group = group.file_name().unwrap().display().to_string();
        is_haskell.then(|| Case { group, source, stem: path.with_extension("") })
    };
    listing(group).into_iter().filter_map(case).collect()
}

impl Case {
    fn side_file(&self, extension: &str) -> Option<String> {
        fs::read(self.stem.with_extension(extension)).ok().map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    /// One executable serves for threads and for ranks, so the second of the two tests finds it in the cache.
    fn build(&self) -> Sandbox {
        let built = Sandbox::new();
        let mpi = (has_mpi() && !on_ranks(&self.group).is_empty()).then_some("--mpi");
        let checked = matches!(self.group.as_str(), "parallel" | "sharing").then_some("--checked");
        built.naira(["build", "--lint", "-o", "program"]).args(mpi).args(checked).arg(&self.source).run().succeeds();
        built
    }

    fn runs_on_threads(&self) {
        let built = self.build();
        for options in on_threads(&self.group) {
            self.run("", &built, options);
        }
    }

    fn runs_on_ranks(&self) {
        let built = self.build();
        for (ranks, options) in on_ranks(&self.group) {
            self.run(&format!("mpirun -n {ranks}"), &built, options);
        }
    }

    fn run(&self, launcher: &str, built: &Sandbox, options: &str) {
        let text = |extension| self.side_file(extension).unwrap_or_default();
        let line = format!("exec {launcher} \"$0\" {} +RTS {options}", text("args").trim());
        let input = fs::read(self.stem.with_extension("stdin")).unwrap_or_default();
        let outcome = Sandbox::new().shell(&line).arg(built.path("program")).with_input(&input);
        let status = self.side_file("exit").map_or(0, |status| status.trim().parse().unwrap());
        let outcome =
            text("stderr").lines().fold(outcome.exits_with(status).prints(&text("stdout")), |got, line| got.says(line));
        if let Some(cap) = self.side_file("maxmb") {
            let (cap, peak): (u64, _) = (cap.trim().parse().unwrap(), outcome.peak_mib);
            outcome.require(|_| peak <= cap, &format!("should use at most {cap} MiB, not {peak}"));
        }
    }

    fn is_rejected(&self) {
        const MARK: &str = "-- ERROR:";
        let source = fs::read_to_string(&self.source).unwrap();
        let marked = source.lines().zip(1..).find_map(|(line, number)| Some((number, line.split_once(MARK)?.1)));
        let (number, text) = marked.expect("a rejected case marks its mistake");
        let place = format!("{}:{number}:", self.source.file_name().unwrap().display());
        let outcome = Sandbox::new().naira(["build"]).arg(&self.source).run().refuses(&place);
        // The excerpt quotes the mark itself.
        let message: String = outcome.stderr.lines().flat_map(|line| line.split(MARK).next()).collect();
        outcome.require(|_| message.to_lowercase().contains(&text.trim().to_lowercase()), &format!("should say{text}"));
    }
}
