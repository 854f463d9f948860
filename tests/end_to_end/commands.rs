//! The command line as users meet it: options, bad input, missing tools and signals.

use crate::process::{Outcome, Run};
use crate::sandbox::{Sandbox, checkout, locate};
use crate::{mpi_trial, named_trials};
use libtest_mimic::Trial;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

/// One program for all the tests that need any, so that rustc runs once.
const ECHO: &str = r#"
import System.Environment
import System.Exit
import System.IO

main :: IO ()
main = do
  arguments <- getArgs
  getProgName >>= \name -> putStrLn (unwords (name : arguments))
  hFlush stdout
  input <- getContents
  putStr input
  if null input then return () else exitWith (ExitFailure (length input))
"#;

pub fn trials() -> Vec<Trial> {
    let mut trials = named_trials!("commands":
        run_passes_on_arguments_input_and_status,
        run_passes_on_signals,
        build_makes_an_executable_that_stands_alone,
        build_never_overwrites_a_source,
        unreadable_sources_are_named,
        modules_are_found_beside_the_main_file_then_in_import_directories,
        errors_can_be_json,
        extensions_and_macros_reach_the_parser,
        every_stage_is_the_same_for_any_number_of_jobs,
        timings_name_the_phases,
        a_missing_rustc_says_what_to_install,
        a_missing_mpi_says_what_to_install,
        a_failure_of_rustc_is_an_internal_error,
        a_shortage_is_not_an_internal_error,
        an_old_rustc_is_refused,
        the_compiler_works_under_a_limit_on_address_space,
        help_and_completions_cover_the_commands,
    );
    trials.push(mpi_trial("commands/run_starts_ranks", run_starts_ranks));
    trials
}

fn with_echo() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("echo.hs", ECHO);
    sandbox
}

fn run_passes_on_arguments_input_and_status() {
    let outcome = with_echo().naira(["run", "echo.hs", "-v", "--", "é b"]).with_input(b"four");
    outcome.exits_with(4).prints("echo -v -- é b\nfour").require(|got| got.stderr.is_empty(), "should be quiet");
}

fn run_passes_on_signals() {
    let sandbox = with_echo();
    let mut child = sandbox.naira(["run", "echo.hs"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (_open, mut greeting) = (child.stdin.take(), String::new());
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut greeting).unwrap();
    assert_eq!(greeting, "echo\n");
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
}

fn run_starts_ranks() {
    let sandbox = with_echo();
    let run = ["run", "--ranks", "3", "echo.hs", "a", "+RTS", "--stats-json=stats.json"];
    sandbox.naira(run).run().succeeds().prints("echo a\n");
    let statistics: Value = serde_json::from_str(&sandbox.read("stats.json")).unwrap();
    let ranks: Vec<_> = statistics["pes"].as_array().unwrap().iter().map(|pe| pe["rank"].clone()).collect();
    assert_eq!(ranks, [0, 1, 2]);
}

fn build_makes_an_executable_that_stands_alone() {
    let sandbox = with_echo();
    sandbox.naira(["build", "echo.hs"]).run().succeeds().prints("");
    sandbox.command(sandbox.path("echo")).env_clear().arg("alone").run().succeeds().prints("echo alone\n");
}

fn build_never_overwrites_a_source() {
    let sandbox = with_echo();
    sandbox.write("script", ECHO);
    sandbox.write("Other.hs", "module Other where");
    symlink("Other.hs", sandbox.path("soft")).unwrap();
    fs::hard_link(sandbox.path("echo.hs"), sandbox.path("hard")).unwrap();
    for output in ["echo.hs", "./Other.hs", "soft", "hard", ".", "nowhere/echo"] {
        sandbox.naira(["build", "echo.hs", "-o", output]).run().refuses(&format!("cannot write to {output}"));
    }
    sandbox.naira(["build", "script"]).run().refuses("it is a source");
    assert_eq!(["echo.hs", "script", "Other.hs"].map(|name| sandbox.read(name)), [ECHO, ECHO, "module Other where"]);
}

fn unreadable_sources_are_named() {
    let sandbox = with_echo();
    for command in ["run", "build", "check"] {
        sandbox.naira([command, "absent.hs"]).run().refuses("cannot read absent.hs: No such file");
    }
    sandbox.naira(["run", "echo"]).run().refuses("did you mean echo.hs?");
    sandbox.naira(["check", "."]).run().refuses("Is a directory");
    sandbox.write("Main.hs", "import Folder\nmain = return ()");
    sandbox.write("Folder.hs/file", "");
    sandbox.naira(["check", "Main.hs"]).run().refuses("Main.hs:1:").says("cannot read Folder.hs");
}

fn modules_are_found_beside_the_main_file_then_in_import_directories() {
    let sandbox = Sandbox::new();
    sandbox.write("my código/Main.hs", "import A.Near\nimport Far\nmain = putStrLn (near ++ far)");
    sandbox.write("my código/A/Near.hs", "module A.Near where\nnear = \"near\"");
    sandbox.write("lib/A/Near.hs", "hidden by the other");
    sandbox.write("lib/Far.lhs", "> module Far where\n> far = \"far\"");
    sandbox.naira(["check", "my código/Main.hs"]).run().refuses("my código/Main.hs:2:");
    sandbox.naira(["check", "-inone:lib", "my código/Main.hs"]).run().succeeds();
}

fn errors_can_be_json() {
    let sandbox = Sandbox::new();
    sandbox.write("a.hs", "main = do\n  print lenght\n");
    let message = |file| -> Value {
        serde_json::from_str(&sandbox.naira(["check", "--message-format=json", file]).run().exits_with(1).stderr)
            .unwrap()
    };
    let (mistake, absent) = (message("a.hs"), message("b.hs"));
    let place = ["file", "line", "column", "end_line", "end_column"].map(|field| mistake["labels"][0][field].clone());
    assert_eq!(json!(place), json!(["a.hs", 2, 9, 2, 15]));
    assert_eq!((&absent["severity"], &absent["labels"]), (&json!("error"), &json!([])));
}

fn extensions_and_macros_reach_the_parser() {
    let sandbox = Sandbox::new();
    sandbox.write("a.hs", "#include \"a.h\"\nmain = ACTION\n");
    sandbox.write("headers/a.h", "#define ACTION print SIZE\n");
    sandbox.naira(["check", "-XCPP", "-DSIZE=3", "-iheaders", "a.hs"]).run().succeeds();
    sandbox.naira(["check", "-XCPP", "-XTelepathy", "a.hs"]).run().refuses("Telepathy");
}

fn every_stage_is_the_same_for_any_number_of_jobs() {
    let (modules, staged) = ("modules_reexport_hierarchy/Main.hs", "staged_functions.hs");
    for (case, stage) in
        [(modules, "--emit=core"), (modules, "--emit=pi"), (modules, "--emit=rust"), (staged, "--emit=rust")]
    {
        let source = checkout("tests/cases/language").join(case);
        let emit = |jobs| Sandbox::new().naira(["build", stage, jobs]).arg(&source).run().succeeds();
        emit("-j5").prints(&emit("-j1").require(|got| got.stdout.contains("main"), "should print code").stdout);
    }
}

fn timings_name_the_phases() {
    let outcome = with_echo().naira(["build", "--timings", "echo.hs"]).run().succeeds();
    ["parse", "types", "optimise", "emit", "total"].into_iter().fold(outcome, |outcome, phase| outcome.says(phase));
}

fn a_missing_rustc_says_what_to_install() {
    let sandbox = with_echo();
    sandbox.naira(["run", "echo.hs"]).env("PATH", "").env_remove("RUSTC").run().refuses("`rustc`").says("rustup");
    sandbox.naira(["check", "echo.hs"]).env("PATH", "").run().succeeds();
    let doctor = sandbox.naira(["doctor"]).env("PATH", "").env_remove("RUSTC").run().exits_with(1);
    doctor
        .require(|got| ["rustup", "build-essential"].iter().all(|remedy| got.stdout.contains(remedy)), "should advise");
    sandbox.naira(["doctor"]).run().succeeds();
}

fn a_missing_mpi_says_what_to_install() {
    let sandbox = with_echo();
    let rustc = locate("rustc").unwrap();
    for arguments in [["build", "--mpi", "echo.hs"], ["run", "--ranks=2", "echo.hs"]] {
        let mut naira = sandbox.naira(arguments);
        naira.env("PATH", "").env("RUSTC", &rustc).env_remove("MPICC").run().refuses("libopenmpi-dev");
    }
}

/// Runs the echo program with a rustc that runs a shell command in place of compiling it.
fn with_rustc_that(sandbox: &Sandbox, command: &str) -> Outcome {
    sandbox.write("echo.hs", ECHO);
    sandbox.write("other-rustc", format!("#!/bin/sh\ncase $1 in *.rs) {command};; esac\nexec rustc \"$@\"\n"));
    fs::set_permissions(sandbox.path("other-rustc"), Permissions::from_mode(0o755)).unwrap();
    sandbox.naira(["run", "echo.hs"]).env("RUSTC", sandbox.path("other-rustc")).run()
}

fn a_failure_of_rustc_is_an_internal_error() {
    let outcome = with_rustc_that(&Sandbox::with_own_cache(false), "echo 'error[E0308]: mismatched types' >&2; exit 1");
    let outcome = outcome.exits_with(70).says("internal error").says("rustc.log");
    outcome.require(|got| !got.stderr.contains("E0308"), "should not show rustc's words");
}

fn a_shortage_is_not_an_internal_error() {
    let sandbox = Sandbox::with_own_cache(false);
    // No thread can have a stack this large.
    with_rustc_that(&sandbox, "export RUST_MIN_STACK=1000000000000000")
        .refuses("cannot start a thread")
        .says("ulimit -u");
    with_rustc_that(&sandbox, "ulimit -f 1").refuses("ulimit -f");
    with_rustc_that(&sandbox, "yes >/dev/full; exit 1").refuses("found a disk full");
}

fn an_old_rustc_is_refused() {
    let sandbox = Sandbox::with_empty_cache();
    sandbox.write("echo.hs", ECHO);
    sandbox.write("old-rustc", "#!/bin/sh\nrustc \"$@\" | sed 's/^release: .*/release: 1.94.1/'\n");
    fs::set_permissions(sandbox.path("old-rustc"), Permissions::from_mode(0o755)).unwrap();
    let outcome = sandbox.naira(["run", "echo.hs"]).env("RUSTC", sandbox.path("old-rustc")).run();
    outcome.refuses("or later, and this is `1.94.1`").says("rustup update");
}

fn the_compiler_works_under_a_limit_on_address_space() {
    with_echo().shell("ulimit -v 4000000 && naira check -j8 echo.hs").run().succeeds();
}

fn help_and_completions_cover_the_commands() {
    let sandbox = Sandbox::new();
    for arguments in ["--help", "completions bash", "completions zsh", "completions fish"] {
        let outcome = sandbox.naira([]).args(arguments.split(' ')).run().succeeds();
        let commands = ["run", "build", "check", "test", "new", "update", "sim", "profile", "setup", "doctor", "clean"];
        outcome.require(|got| commands.iter().all(|command| got.stdout.contains(command)), "should name every command");
    }
    sandbox.naira(["biuld"]).run().exits_with(2).says("'build'");
    sandbox.naira(["check", "-j0", "a.hs"]).run().exits_with(2).says("--jobs");
}
