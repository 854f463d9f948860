//! Random well-typed programs must print the same with and without the optimiser.
//!
//! Every program ends, but its values may be undefined in any part. It prints each result as far as it is defined, and
//! never says which exception stopped it, since Haskell leaves that open.

mod expression;
mod forms;
mod hidden;
mod program;
mod refined;
mod types;
mod unboxed;

use crate::process::{Outcome, Run};
use crate::sandbox::Sandbox;
use crate::{seeds, trial};
use libtest_mimic::Trial;
use program::{FUNCTIONS, Program};
use std::fs;
use std::path::{Path, PathBuf};

/// The ways in which the optimised program is run.
const RUNTIME_OPTIONS: [&str; 2] = ["-N1", "-N3 -A64k --verify-heap --distribute=random"];

pub fn trials() -> Vec<Trial> {
    seeds("NAIRA_SEEDS", 0..2).map(|seed| trial(format!("generated/seed-{seed}"), move || builds_agree(seed))).collect()
}

fn builds_agree(seed: u64) {
    let program = Program::generate(seed);
    let source = save(&format!("generated-{seed}.hs"), &program.text());
    let sandbox = Sandbox::new();
    for (level, executable) in [("-O0", "plain"), ("-O2", "optimised")] {
        sandbox.naira(["build", "--lint", level, "-o", executable]).arg(&source).run().succeeds();
    }
    let run = |executable, options| sandbox.command(sandbox.path(executable)).env("NAIRA_RTS", options).run();
    let plain = run("plain", "-N1").succeeds().stdout;
    assert_eq!(plain.lines().count(), FUNCTIONS, "in {}", source.display());
    for options in RUNTIME_OPTIONS {
        let Outcome { stdout, stderr, status, .. } = run("optimised", options);
        let agreed = plain.lines().zip(stdout.lines()).take_while(|(wanted, got)| wanted == got).count();
        if let Some(wanted) = plain.lines().nth(agreed) {
            let excerpt = save(&format!("generated-{seed}-{agreed}.hs"), &program.excerpt(agreed));
            let got = stdout.lines().nth(agreed).unwrap_or("");
            let (source, excerpt) = (source.display(), excerpt.display());
            panic!("{source} with {options}\n-O0: {wanted}\n-O2: {got}\n{status} {stderr}\nit is alone in {excerpt}");
        }
        assert!(status.success(), "{} with {options}: {status} {stderr}", source.display());
    }
    fs::remove_file(source).unwrap();
}

/// Writes a file that outlasts the test.
fn save(name: &str, text: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    path
}
