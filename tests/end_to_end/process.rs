//! Runs a command under a deadline, and makes assertions about what it did.

use rustix::process::{Pid, Signal, kill_process_group};
use std::fs::File;
use std::io::{Read, Seek, Write};
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;
use wait4::Wait4;

/// Only a hang takes this long, even on a loaded machine that has to build the runtime first.
const DEADLINE: Duration = Duration::from_secs(600);

pub struct Outcome {
    command: String,
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
    pub peak_mib: u64,
}

pub trait Run {
    fn with_input(&mut self, input: &[u8]) -> Outcome;

    fn run(&mut self) -> Outcome {
        self.with_input(b"")
    }
}

impl Run for Command {
    fn with_input(&mut self, input: &[u8]) -> Outcome {
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
        self.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap()).process_group(0);
        let command = [self.get_program()].into_iter().chain(self.get_args()).collect::<Vec<_>>().join(" ".as_ref());
        let mut child = self.spawn().unwrap_or_else(|error| panic!("cannot start {}: {error}", command.display()));

        let (running, ended) = mpsc::channel::<()>();
        let group = Pid::from_child(&child);
        let watchdog = thread::spawn(move || {
            // SIGTERM first, so that mpirun takes its ranks down with it.
            for (wait, signal) in [(DEADLINE, Signal::TERM), (Duration::from_secs(5), Signal::KILL)] {
                if ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    let _ = kill_process_group(group, signal);
                }
            }
        });
        let used = child.wait4().unwrap();
        drop(running);
        watchdog.join().unwrap();
        Outcome {
            command: command.display().to_string(),
            status: used.status,
            stdout: contents(stdout),
            stderr: contents(stderr),
            peak_mib: used.rusage.maxrss >> 20,
        }
    }
}

fn contents(mut file: File) -> String {
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Outcome {
    #[track_caller]
    pub fn require(self, holds: impl FnOnce(&Outcome) -> bool, expectation: &str) -> Outcome {
        let Outcome { command, status, stdout, stderr, .. } = &self;
        assert!(holds(&self), "{command}\n{expectation}\n{status}\nstdout:\n{stdout:.3000}\nstderr:\n{stderr:.3000}");
        self
    }

    #[track_caller]
    pub fn exits_with(self, code: i32) -> Outcome {
        self.require(|got| got.status.code() == Some(code), &format!("should exit with {code}"))
    }

    #[track_caller]
    pub fn succeeds(self) -> Outcome {
        self.exits_with(0)
    }

    #[track_caller]
    pub fn prints(self, expected: &str) -> Outcome {
        let same = self.stdout.lines().zip(expected.lines()).take_while(|(got, wanted)| got == wanted).count();
        let [got, wanted] = [&self.stdout, expected].map(|text| format!("{:?}", text.lines().nth(same)));
        self.require(|got| got.stdout == expected, &format!("line {} should be {wanted}, not {got}", same + 1))
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Outcome {
        self.require(|got| got.stderr.contains(text), &format!("standard error should contain {text:?}"))
    }

    /// Exits with 1, says why, and leaves standard output alone.
    #[track_caller]
    pub fn refuses(self, reason: &str) -> Outcome {
        self.exits_with(1).says(reason).prints("")
    }
}
