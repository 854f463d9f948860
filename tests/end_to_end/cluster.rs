//! What clusters do to a program: other launchers, ranks that are started unalike, and unusual limits.

use crate::faults::{built, run};
use crate::process::Run;
use crate::sandbox::Sandbox;
use crate::{mpi_trial, trial};
use libtest_mimic::Trial;
use serde_json::Value;

/// What `./faults ok` prints.
const OK: &str = "kept\n7049155\n";
/// What `srun` tells its first task, but for the number of tasks.
const SLURM_STEP: &str = "SLURM_JOBID=1 SLURM_STEPID=0 SLURM_NODELIST=localhost SLURM_PROCID=0";

pub fn trials() -> Vec<Trial> {
    let on_threads: [(&str, fn()); 3] = [
        ("any_layout_of_the_address_space_will_do", any_layout_of_the_address_space_will_do),
        ("many_threads_fit_in_a_small_address_space", many_threads_fit_in_a_small_address_space),
        ("lost_output_is_a_failure_on_threads", || lost_output_is_a_failure("", "-N2")),
    ];
    let on_ranks: [(&str, fn()); 7] = [
        ("a_foreign_launcher_is_refused", a_foreign_launcher_is_refused),
        ("a_slurm_step_of_one_task_runs_on_threads", a_slurm_step_of_one_task_runs_on_threads),
        ("the_options_of_rank_0_hold", the_options_of_rank_0_hold),
        ("other_ranks_discard_their_copy_of_the_input", other_ranks_discard_their_copy_of_the_input),
        ("lost_output_is_a_failure_on_ranks", || lost_output_is_a_failure("mpirun -n 2", "")),
        ("statistics_wait_for_a_slow_reader", statistics_wait_for_a_slow_reader),
        ("each_choice_of_mpi_has_its_own_runtime", each_choice_of_mpi_has_its_own_runtime),
    ];
    let mut trials = Vec::from(on_threads.map(|(name, test)| trial(format!("cluster/{name}"), test)));
    trials.extend(on_ranks.map(|(name, test)| mpi_trial(format!("cluster/{name}"), test)));
    trials
}

/// The rank of each PE, from the statistics in `stats.json`.
fn ranks_of_pes(sandbox: &Sandbox) -> Vec<u64> {
    let statistics: Value = serde_json::from_str(&sandbox.read("stats.json")).unwrap();
    statistics["pes"].as_array().unwrap().iter().map(|pe| pe["rank"].as_u64().unwrap()).collect()
}

fn any_layout_of_the_address_space_will_do() {
    let sandbox = built();
    for layout in ["", "ulimit -s hard &&", "setarch -L"] {
        let line = format!("exec bash -c '{layout} ./faults large +RTS -N2 --verify-heap'");
        run(&sandbox, &line).succeeds().prints("kept\n20000200000\n");
    }
}

fn many_threads_fit_in_a_small_address_space() {
    // glibc allows eight arenas for each core, so this stands for a larger machine.
    let line = "ulimit -v 1000000 && MALLOC_ARENA_MAX=64 exec ./faults ok +RTS -N16";
    run(&built(), line).succeeds().prints(OK);
}

fn lost_output_is_a_failure(launcher: &str, options: &str) {
    let sandbox = built();
    let redirected = |arguments| run(&sandbox, &format!("exec {launcher} sh -c 'exec ./faults {arguments} {options}'"));
    redirected("ok >/dev/full +RTS").refuses("output to <stdout> was lost");
    redirected("exit >/dev/full +RTS").exits_with(7);
    redirected("ok +RTS -s/dev/full").exits_with(1).prints(OK).says("cannot write the statistics");
}

fn a_foreign_launcher_is_refused() {
    let sandbox = built();
    for (environment, cure) in [
        ("PMI_SIZE=2 PMI_RANK=1", "belongs to this launcher"),
        ("PMI_PORT=localhost:1 PMI_ID=0 MPI_LOCALNRANKS=2", "belongs to MPICH's mpiexec"),
        ("PALS_RANKID=3 PALS_LOCAL_SIZE=1", "belongs to Cray's PALS"),
        ("SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=0", "srun --mpi=list"),
    ] {
        run(&sandbox, &format!("{environment} exec ./faults ok")).refuses(cure);
    }
    // With these, Open MPI itself gives up. `cat` waits for the last words.
    let line = format!("{SLURM_STEP} SLURM_STEP_NUM_TASKS=2 ./faults ok 2>&1 | cat");
    run(&sandbox, &line)
        .require(|got| got.stdout.contains("--mpi=pmix") && !got.stdout.contains("kept"), "should refuse");
}

fn a_slurm_step_of_one_task_runs_on_threads() {
    let sandbox = built();
    let line = format!("{SLURM_STEP} SLURM_STEP_NUM_TASKS=1 exec ./faults ok +RTS -N2 --stats-json=stats.json");
    run(&sandbox, &line).succeeds().prints(OK);
    assert_eq!(ranks_of_pes(&sandbox), [0, 0]);
}

fn the_options_of_rank_0_hold() {
    let sandbox = built();
    let line = "exec mpirun --bind-to none -n 1 env 'NAIRA_RTS=-N2 --stats-json=stats.json' ./faults ok +RTS -l \
                : -n 1 ./faults ok : -n 1 ./faults ok +RTS -N1";
    run(&sandbox, line).succeeds().prints(OK);
    assert_eq!(ranks_of_pes(&sandbox), [0, 0, 1, 1, 2]);
    let summary = sandbox.naira(["profile", "faults.trace"]).run().succeeds();
    summary.require(|got| got.stdout.contains("on 5 PEs") && got.stderr.is_empty(), "should read a whole trace");

    let line = "rm faults.trace && exec mpirun -n 1 ./faults ok : -n 1 ./faults ok +RTS -l";
    run(&sandbox, line).succeeds().prints(OK);
    assert!(!sandbox.path("faults.trace").exists());
}

/// `tee` stands for `srun`, which also goes at the pace of its slowest reader.
fn other_ranks_discard_their_copy_of_the_input() {
    let line = "mkfifo copy0 copy1; head -c 15000000 /dev/zero | tee copy0 >copy1 &
                exec mpirun -n 2 sh -c 'exec ./faults count <copy$OMPI_COMM_WORLD_RANK'";
    run(&built(), line).succeeds().prints("kept\n15000000\n");
}

/// The reader comes after any alarm would have ended the job.
fn statistics_wait_for_a_slow_reader() {
    let sandbox = built();
    let line = "mkfifo pipe; { mpirun -n 2 ./faults ok +RTS --stats-json=pipe >output; echo $? >status; } &
                until [ -s output ] || [ -s status ]; do sleep 0.1; done
                sleep 6; [ -s status ] || cat pipe >stats.json; wait; cat output status";
    run(&sandbox, line).prints(&format!("{OK}0\n"));
    assert_eq!(ranks_of_pes(&sandbox), [0, 1]);
}

fn each_choice_of_mpi_has_its_own_runtime() {
    let sandbox = Sandbox::new();
    sandbox.naira(["setup", "--mpi"]).run().succeeds();
    let has_runtime = |setting: &[(&str, &str)]| {
        let report = sandbox.naira(["doctor"]).envs(setting.iter().copied()).run().succeeds().stdout;
        report.contains("built for threads and MPI") || report.contains("built for MPI")
    };
    assert!(has_runtime(&[]));
    assert!(!has_runtime(&[("MPI_PKG_CONFIG", "another")]));
    assert!(!has_runtime(&[("CRAY_MPICH_DIR", "/opt/another")]));
}
