//! `naira sim` and `naira profile`. Virtual time is deterministic, so speed-ups can be asserted.

use crate::process::Run;
use crate::sandbox::{Sandbox, checkout};
use crate::{named_trials, trial};
use libtest_mimic::Trial;
use serde_json::Value;

/// The speed-ups on 16 simulated PEs with free communication.
const SPEEDUPS: [(&str, f64); 6] =
    [("nfib", 15.23), ("queens", 15.71), ("tak", 15.24), ("coins", 15.31), ("matmul", 15.33), ("soda", 14.92)];
/// The part of a recorded speed-up that must remain. Any change to emitted code moves the figures a little.
const KEPT: f64 = 0.95;

pub fn trials() -> Vec<Trial> {
    let mut trials = named_trials!("simulator":
        a_program_without_annotations_gains_nothing,
        the_seed_and_the_costs_decide_the_figures,
        short_processes_travel_in_batches,
        an_idle_pe_helps_with_the_value_that_it_waits_for,
        a_trace_becomes_every_format,
        a_trace_of_version_1_opens,
        a_trace_holds_its_source_lines,
        bad_options_and_traces_are_refused,
    );
    trials.extend(SPEEDUPS.map(|(name, recorded)| {
        trial(format!("simulator/{name}_keeps_its_speedup"), move || {
            let speedup = speedup(&classic(&Sandbox::new(), name, "--pes 16")[0]);
            assert!(speedup > KEPT * recorded, "{speedup} is well below {recorded}");
        })
    }));
    trials
}

fn classic(sandbox: &Sandbox, name: &str, options: &str) -> Value {
    simulated(sandbox, &format!("classic/{name}"), options)
}

/// The rows for one of the cases, which must print its output once.
fn simulated(sandbox: &Sandbox, case: &str, options: &str) -> Value {
    let stem = checkout("tests/cases").join(case);
    let expected = std::fs::read_to_string(stem.with_extension("stdout")).unwrap();
    let mut naira = sandbox.naira(["sim", "--json", "rows.json"]);
    naira.arg(stem.with_extension("hs")).args(options.split(' ')).run().succeeds().prints(&expected).says("speed-up");
    rows(sandbox)
}

fn rows(sandbox: &Sandbox) -> Value {
    serde_json::from_str(&sandbox.read("rows.json")).unwrap()
}

fn speedup(row: &Value) -> f64 {
    row["speedup"].as_f64().unwrap()
}

fn a_program_without_annotations_gains_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("count.hs", "main = readLn >>= \\n -> print (length (show (product [1 .. n :: Integer])))");
    let simulate = |input| sandbox.naira(["sim", "count.hs", "--pes=1,8", "--json=rows.json"]).with_input(input);
    simulate(b"3000\n").succeeds().prints("9131\n");
    assert!((speedup(&rows(&sandbox)[1]) - 1.0).abs() < 0.005, "{}", rows(&sandbox));
    simulate(b"three\n").refuses("no parse");
}

fn the_seed_and_the_costs_decide_the_figures() {
    let queens = |options: &str| classic(&Sandbox::new(), "queens", &format!("--pes 7 {options}"));
    let random = "--distribute=random --schedule=quantum:3 --seed";
    assert_eq!(queens(&format!("{random}=1")), queens(&format!("{random}=1")));
    assert_ne!(queens(&format!("{random}=1")), queens(&format!("{random}=2")));
    let [free, lan, slow] = ["--costs=free", "--costs=lan", "--latency=5ms"].map(|it| speedup(&queens(it)[0]));
    assert!(free > lan && free > slow, "{free}, {lan}, {slow}");
}

fn short_processes_travel_in_batches() {
    let row = &simulated(&Sandbox::new(), "parallel/short_processes", "--pes 2 --costs cluster")[0];
    assert!(speedup(row) > KEPT * 1.51 && row["messages"].as_u64().unwrap() < 500, "{row}");
}

fn an_idle_pe_helps_with_the_value_that_it_waits_for() {
    let row = &simulated(&Sandbox::new(), "parallel/lazy_iteration", "--pes 2 --costs cluster")[0];
    assert!(speedup(row) > KEPT * 1.51, "{row}");
}

fn a_trace_becomes_every_format() {
    let sandbox = Sandbox::new();
    classic(&sandbox, "nfib", "--pes 2,4 --trace nfib.trace");
    let summary = sandbox.naira(["profile", "nfib.trace"]).run().succeeds();
    summary.require(|got| got.stdout.contains("nfib.hs:4"), "should name the annotation");
    for (file, mark) in [("a.html", "</html>"), ("a.svg", "</svg>"), ("a.json", "\"ph\""), ("a.eventlog", "hdrb")] {
        sandbox.naira(["profile", "nfib.trace", "-o", file]).run().succeeds().prints("");
        assert!(String::from_utf8_lossy(&std::fs::read(sandbox.path(file)).unwrap()).contains(mark), "{file}");
    }
}

/// The file is kept as Naira 0.1 wrote it, from a job of three ranks. It must never be written anew.
fn a_trace_of_version_1_opens() {
    let (sandbox, trace) = (Sandbox::new(), checkout("tests/programs/version1.trace"));
    assert!(std::fs::read(&trace).unwrap().starts_with(b"NAIRATRC\x01"));
    let summary = sandbox.naira(["profile"]).arg(&trace).run().succeeds();
    let facts = ["queens 10 on 6 PEs in 3 ranks", "35,538", "queens.hs:"];
    summary.require(
        |got| facts.iter().all(|fact| got.stdout.contains(fact)) && got.stderr.is_empty(),
        "should read it all",
    );
    for file in ["a.html", "a.svg", "a.json", "a.eventlog"] {
        sandbox.naira(["profile", "-o", file]).arg(&trace).run().succeeds();
    }
}

fn a_trace_holds_its_source_lines() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.hs",
        "import System.Environment\r\nmain = getArgs >>= \\a -> print (process (length (show a)), \"é\")\r\n",
    );
    sandbox.naira(["build", "a.hs"]).run().succeeds();
    sandbox.write("a.hs", "-- Edited since.\n-- Edited since.\n");
    sandbox.command(sandbox.path("a")).args(["+RTS", "-l"]).run().succeeds();
    let summary = sandbox.naira(["profile", "a.trace"]).run().succeeds();
    summary.require(|got| got.stdout.contains("(process (length (show a)), \"é\")\n"), "should show the line as built");
}

fn bad_options_and_traces_are_refused() {
    let sandbox = Sandbox::new();
    for option in ["--pes=0", "--pes=1025", "--costs=cheap"] {
        sandbox.naira(["sim", "a.hs", option]).run().exits_with(2).says("invalid value");
    }
    for option in ["--latency=soon", "--bandwidth=0", "--schedule=quantum:0"] {
        sandbox.naira(["sim", option]).arg(checkout("tests/cases/classic/nfib.hs")).run().refuses(option);
    }
    sandbox.write("notes", "This is no trace, though it is long enough to hold a header.");
    sandbox.naira(["profile", "notes", "-o", "a.html"]).run().refuses("not a Naira trace");
    sandbox.naira(["profile", "notes", "-o", "a.pdf"]).run().refuses(".html");
    sandbox.naira(["profile", "absent"]).run().refuses("cannot read absent");
    assert!(!sandbox.path("a.html").exists());
}
