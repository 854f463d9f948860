//! How a job ends when something goes wrong, on threads and on ranks: with the right status, with the output so far,
//! and with nothing left running.

use crate::process::{Outcome, Run};
use crate::sandbox::{Sandbox, checkout, has_mpi, listing};
use crate::{mpi_trial, named_trials, trial};
use libtest_mimic::Trial;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::time::Duration;
use std::{fs, thread};

/// The program's arguments, its status and its message.
const ENDINGS: [(&str, i32, &str); 7] = [
    ("vast", 251, "Heap exhausted"),
    ("unneeded", 0, ""),
    ("exit", 7, ""),
    ("error", 1, "from afar"),
    ("heap +RTS -M32m -RTS", 251, "Heap exhausted"),
    ("stack +RTS -K4m -RTS", 2, "stack overflow"),
    ("loop", 1, "<<loop>>"),
];

pub fn trials() -> Vec<Trial> {
    let mut trials = named_trials!("faults":
        an_interrupt_keeps_the_output_and_the_trace,
        an_interrupted_evaluation_can_be_resumed,
        a_closed_pipe_ends_the_program_quietly,
        a_limit_on_address_space_is_a_limit_on_the_heap,
    );
    trials.push(trial("faults/every_ending_on_threads", || {
        ["+RTS -N1", "+RTS -N3"].into_iter().for_each(|options| every_ending("", options));
    }));
    let on_ranks: [(&str, fn()); 5] = [
        ("every_ending_on_ranks", || every_ending("mpirun -n 2", "")),
        ("a_signal_to_any_rank_ends_the_job", a_signal_to_any_rank_ends_the_job),
        ("ranks_must_run_one_executable", ranks_must_run_one_executable),
        ("a_hybrid_job_accounts_for_every_process", a_hybrid_job_accounts_for_every_process),
        ("ranks_work_over_tcp", ranks_work_over_tcp),
    ];
    trials.extend(on_ranks.map(|(name, test)| mpi_trial(format!("faults/{name}"), test)));
    trials
}

/// A sandbox that holds `programs/faults.hs` as `./faults`.
pub fn built() -> Sandbox {
    let sandbox = Sandbox::new();
    let source = checkout("tests/programs/faults.hs");
    sandbox.naira(["build"]).arg(source).args(has_mpi().then_some("--mpi")).run().succeeds();
    sandbox
}

/// The processes that run this sandbox's program.
fn running(sandbox: &Sandbox) -> Vec<Pid> {
    let program = sandbox.path("faults").canonicalize().unwrap();
    let runs_it = |process: &&Path| fs::read_link(process.join("exe")).is_ok_and(|exe| exe == program);
    let processes = listing("/proc".as_ref());
    let ids = processes.iter().map(|path| path.as_path()).filter(runs_it);
    ids.filter_map(|process| Pid::from_raw(process.file_name()?.to_str()?.parse().ok()?)).collect()
}

#[track_caller]
fn eventually(holds: impl Fn() -> bool, expectation: &str) {
    let held = (0..6000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        holds()
    });
    assert!(held, "{expectation}");
}

/// Runs a shell command, and checks that it leaves nothing running.
pub fn run(sandbox: &Sandbox, line: &str) -> Outcome {
    let outcome = sandbox.shell(line).run();
    eventually(|| running(sandbox).is_empty(), "a rank is left running");
    outcome
}

fn every_ending(launcher: &str, options: &str) {
    let sandbox = built();
    for (arguments, status, message) in ENDINGS {
        let line = format!("exec {launcher} ./faults {arguments} {options}");
        run(&sandbox, &line).exits_with(status).prints("kept\n").says(message);
    }
}

fn rank_of(process: Pid) -> usize {
    let environment = fs::read(format!("/proc/{}/environ", process.as_raw_nonzero())).unwrap();
    let environment = String::from_utf8_lossy(&environment);
    let rank = environment.split('\0').find_map(|setting| setting.strip_prefix("OMPI_COMM_WORLD_RANK="));
    rank.map_or(0, |rank| rank.parse().unwrap())
}

/// Signals one rank once the program is at work.
fn signalled(sandbox: &Sandbox, line: &str, rank: usize, signal: Signal) -> Outcome {
    sandbox.write("progress", "");
    thread::scope(|scope| {
        scope.spawn(|| {
            eventually(|| sandbox.read("progress").contains("waiting"), "the program does not start");
            let victim = running(sandbox).into_iter().find(|&process| rank_of(process) == rank);
            kill_process(victim.expect("the rank is running"), signal).unwrap();
        });
        run(sandbox, &format!("exec {line} 2>progress"))
    })
}

fn an_interrupt_keeps_the_output_and_the_trace() {
    let sandbox = built();
    let outcome = signalled(&sandbox, "./faults wait +RTS -N2 -l", 0, Signal::INT).prints("kept\n");
    outcome.require(|got| got.status.signal() == Some(Signal::INT.as_raw()), "should die of the signal");
    let summary = sandbox.naira(["profile", "faults.trace"]).run().succeeds();
    summary.require(|got| got.stdout.contains("on 2 PEs") && got.stderr.is_empty(), "should read a whole trace");
}

fn an_interrupted_evaluation_can_be_resumed() {
    let sandbox = built();
    for pes in [1, 3] {
        let outcome = signalled(&sandbox, &format!("./faults resume +RTS -N{pes}"), 0, Signal::INT);
        outcome.succeeds().prints("kept\n(Left user interrupt,7)\n");
        assert_eq!(sandbox.read("progress"), "waiting\n", "the evaluation began twice");
    }
}

fn a_signal_to_any_rank_ends_the_job() {
    let sandbox = built();
    for (rank, signal, status) in [(1, Signal::KILL, 137), (1, Signal::INT, 130), (0, Signal::TERM, 143)] {
        signalled(&sandbox, "mpirun -n 3 ./faults wait", rank, signal)
            .exits_with(status)
            .require(|got| got.stdout.starts_with("kept\n"), "should keep the output");
    }
}

fn a_closed_pipe_ends_the_program_quietly() {
    let outcome = run(&built(), "{ ./faults flood; echo $? >&2; } | head -n 2").prints("kept\n5\n");
    outcome.require(|got| got.stderr == "0\n", "should exit with 0, and say nothing");
}

fn a_limit_on_address_space_is_a_limit_on_the_heap() {
    let sandbox = built();
    let limited = |arguments| run(&sandbox, &format!("ulimit -v 600000 && exec ./faults {arguments} +RTS -N2"));
    limited("ok").succeeds().prints("kept\n7049155\n");
    limited("heap").exits_with(251).prints("kept\n").says("Heap exhausted");
    limited("stack").exits_with(2).prints("kept\n").says("stack overflow");
}

fn ranks_must_run_one_executable() {
    let line = "cp faults other && echo >>other && exec mpirun -n 1 ./faults ok : -n 1 ./other ok";
    run(&built(), line).refuses("rank 1 runs a different executable");
}

fn a_hybrid_job_accounts_for_every_process() {
    let sandbox = built();
    let line = "exec mpirun -n 2 --bind-to core:overload-allowed ./faults ok +RTS -N3 --stats-json=stats.json";
    let outcome = run(&sandbox, line).succeeds().prints("kept\n7049155\n");
    if thread::available_parallelism().is_ok_and(|cores| cores.get() > 2) || outcome.stderr.contains("warning") {
        outcome.says("has 3 PEs but is bound to");
    }
    let statistics: Value = serde_json::from_str(&sandbox.read("stats.json")).unwrap();
    let ranks: Vec<_> = statistics["pes"].as_array().unwrap().iter().map(|pe| pe["rank"].clone()).collect();
    assert_eq!(ranks, [0, 0, 0, 1, 1, 1]);
    let count = |fate: &str| statistics["processes"][fate].as_u64().unwrap();
    assert_eq!((count("created"), count("run_at_home") + count("run_elsewhere")), (3_524_577, 3_524_577));
}

fn ranks_work_over_tcp() {
    let line = "exec mpirun -n 3 --mca btl self,tcp --mca btl_tcp_if_include lo ./faults ok";
    run(&built(), line).succeeds().prints("kept\n7049155\n");
}
