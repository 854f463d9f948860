//! What the cache rebuilds, and how it fares under concurrency, kills and its bound.

use crate::named_trials;
use crate::process::{Outcome, Run};
use crate::sandbox::{Sandbox, listing};
use libtest_mimic::Trial;
use rustix::process::{Pid, Signal, kill_process_group};
use std::io::{BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::process::Stdio;
use std::thread;

pub fn trials() -> Vec<Trial> {
    named_trials!("cache":
        only_a_change_of_content_or_options_rebuilds,
        concurrent_builds_run_rustc_once,
        a_killed_build_does_no_harm,
        the_bound_evicts_and_clean_empties,
        an_unusable_cache_is_named,
    )
}

fn with_greeting() -> Sandbox {
    let sandbox = Sandbox::with_own_cache(false);
    sandbox.write("Main.hs", "import Greeting\nmain = putStrLn greeting");
    set_greeting(&sandbox, "lib/Greeting.hs", "one");
    sandbox
}

fn set_greeting(sandbox: &Sandbox, file: &str, greeting: &str) {
    sandbox.write(file, format!("module Greeting where\ngreeting = \"{greeting}\"\n"));
}

const RUN: [&str; 4] = ["run", "-v", "-ilib", "Main.hs"];

fn ran_rustc(outcome: &Outcome) -> bool {
    outcome.stderr.contains("--extern")
}

fn only_a_change_of_content_or_options_rebuilds() {
    let sandbox = with_greeting();
    let run = |greeting: &str| sandbox.naira(RUN).run().succeeds().prints(&format!("{greeting}\n"));
    run("one").require(ran_rustc, "should build");
    set_greeting(&sandbox, "lib/Greeting.hs", "one");
    run("one").says("is up to date");
    set_greeting(&sandbox, "lib/Greeting.hs", "two");
    run("two");
    // A new file hides the one that the last build used.
    set_greeting(&sandbox, "Greeting.hs", "one");
    run("one").require(|got| !got.stderr.contains("is up to date"), "should compile");
    sandbox.write("Main.hs", sandbox.read("Main.hs") + " -- The Rust stays the same.");
    run("one").require(|got| !ran_rustc(got), "should not need rustc");
    sandbox.naira(["run", "-v", "-O0", "Main.hs"]).run().prints("one\n").require(ran_rustc, "should build");
}

fn concurrent_builds_run_rustc_once() {
    let sandbox = with_greeting();
    let builds = thread::scope(|scope| {
        let runs = [(); 4].map(|()| scope.spawn(|| sandbox.naira(RUN).run().succeeds().prints("one\n")));
        runs.into_iter().map(|run| run.join().unwrap()).filter(ran_rustc).count()
    });
    assert_eq!(builds, 1);
}

fn a_killed_build_does_no_harm() {
    let sandbox = with_greeting();
    let mut child = sandbox.naira(RUN).stdout(Stdio::null()).stderr(Stdio::piped()).process_group(0).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("--extern")), "the build should reach rustc");
    kill_process_group(Pid::from_child(&child), Signal::KILL).unwrap();
    child.wait().unwrap();
    sandbox.naira(RUN).run().succeeds().prints("one\n");
}

fn the_bound_evicts_and_clean_empties() {
    let sandbox = with_greeting();
    let programs = || sandbox.shell("ls cache/*/program-*/content/Main").run().stdout.lines().count();
    for greeting in ["one", "two"] {
        set_greeting(&sandbox, "lib/Greeting.hs", greeting);
        sandbox.naira(RUN).env("NAIRA_CACHE_LIMIT", "0").run().succeeds();
        assert_eq!(programs(), 1);
    }
    sandbox.naira(["clean"]).run().succeeds();
    assert_eq!(listing(&sandbox.path("cache")).len(), 0);
}

fn an_unusable_cache_is_named() {
    let sandbox = Sandbox::with_empty_cache();
    sandbox.write("a.hs", "main = return ()");
    sandbox.naira(["run", "a.hs"]).env("NAIRA_CACHE_LIMIT", "lots").run().refuses("NAIRA_CACHE_LIMIT");
    sandbox.write("cache", "a file");
    sandbox.naira(["run", "a.hs"]).run().refuses("cannot write to the cache").says("NAIRA_CACHE");
}
