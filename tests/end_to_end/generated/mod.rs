//! Random well-typed programs must print the same with and without the optimiser.
//!
//! Every program ends, but its values may be undefined in any part. It prints each result as far as it is defined, and
//! never says which exception stopped it, since Haskell leaves that open.

mod forms;
mod program;
mod types;

use crate::process::Run;
use crate::sandbox::Sandbox;
use crate::{seeds, trial};
use libtest_mimic::Trial;
use std::fs;
use std::path::Path;

pub fn trials() -> Vec<Trial> {
    seeds("NAIRA_SEEDS", 0..3).map(|seed| trial(format!("generated/seed-{seed}"), move || builds_agree(seed))).collect()
}

fn builds_agree(seed: u64) {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("generated-{seed}.hs"));
    fs::write(&source, program::generate(seed)).unwrap();
    let sandbox = Sandbox::new();
    let run = |level, options| {
        sandbox.naira(["run", "--lint", level]).arg(&source).env("NAIRA_RTS", options).run().succeeds().stdout
    };
    let plain = run("-O0", "-N1");
    assert_eq!(plain.lines().count(), program::RESULTS, "in {}", source.display());
    for options in ["-N1", "-N3 -A64k --verify-heap --distribute=random"] {
        let optimised = run("-O2", options);
        let differences: Vec<_> = plain.lines().zip(optimised.lines()).filter(|(a, b)| a != b).collect();
        assert!(plain == optimised, "{} with {options}, as (-O0, optimised): {differences:#?}", source.display());
    }
    fs::remove_file(source).unwrap();
}
