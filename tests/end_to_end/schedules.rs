//! Drives the real protocol under seeded schedules, in which the simulator delays and interleaves messages at random.
//! The runtime is the checked one, and after such a run it also checks that all weight has returned.

use crate::process::Run;
use crate::sandbox::{Sandbox, checkout};
use crate::{seeds, trial};
use libtest_mimic::Trial;
use std::collections::HashSet;

const SEEDS_PER_TRIAL: usize = 100;
const STACK_LIMIT: &str = "-K64k";
/// The names with which the program traces the suspensions that it evaluates.
const LABELS: [&str; 5] = ["shared", "walk", "cell", "stream", "deep"];

pub fn trials() -> Vec<Trial> {
    let seeds: Vec<u64> = seeds("NAIRA_SCHEDULES", 0..200).collect();
    let batches = seeds.chunks(SEEDS_PER_TRIAL).map(<[u64]>::to_vec);
    batches.map(|batch| trial(format!("schedules/from_{}", batch[0]), move || follow(&batch))).collect()
}

/// The machine that a seed stands for.
fn options(seed: u64) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let most_pes = *random.choice(&[2, 4, 8, 64]).unwrap();
    let choices: [&[&str]; 3] = [
        &["-A1k", "-A2k", "-A8k", "-A8k --verify-heap", "--collect-always"],
        &["--distribute=steal", "--distribute=steal", "--distribute=random", "--distribute=round-robin"],
        &["--costs=free", "--latency=40", "--latency=1000"],
    ];
    let chosen = choices.map(|choices| *random.choice(choices).unwrap()).join(" ");
    let line = format!("+RTS --simulate={} --chaos --seed={seed} {chosen}", random.usize(2..=most_pes));
    line.split(' ').map(String::from).collect()
}

fn follow(seeds: &[u64]) {
    let sandbox = Sandbox::new();
    let source = checkout("tests/programs/protocol.hs");
    let expected = std::fs::read_to_string(source.with_extension("stdout")).unwrap();
    sandbox.naira(["build", "--sim", "--checked"]).arg(source).run().succeeds();
    let run = |options: &[String]| {
        let mut command = sandbox.command("timeout");
        command.args(["60", "./protocol"]).args(options).arg(STACK_LIMIT).run().succeeds().prints(&expected)
    };

    // One PE evaluates just what is needed. Several must evaluate all of that, and may speculate on more.
    let alone = run(&["+RTS".into(), "--simulate=1".into()]);
    let needed: HashSet<&str> = alone.stderr.lines().collect();
    for name in LABELS {
        assert!(needed.iter().any(|label| label.starts_with(name)), "no suspension of {name} is traced");
    }
    for &seed in seeds {
        let outcome = run(&options(seed));
        let mut labels = HashSet::new();
        let repeated = outcome.stderr.lines().find(|label| !labels.insert(*label)).map(str::to_owned);
        let missing = needed.iter().find(|label| !labels.contains(*label));
        outcome
            .require(|_| repeated.is_none(), &format!("should not evaluate {repeated:?} twice"))
            .require(|_| missing.is_none(), &format!("should evaluate {missing:?}"));
    }
}
