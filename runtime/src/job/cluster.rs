//! Makes one job of the processes that a launcher started.
//!
//! Before any PE runs, the ranks check that MPI has found them all and that they have one executable. Then they agree
//! on the options, on their shares of memory, on the numbers of the PEs, and on the time.

use super::launcher::{Kind, Launcher};
use super::options::{self, MOST_PES, Options, cores};
use super::state::{self, Job, NETWORK};
use crate::base::topology::Topology;
use crate::base::{complain, fatal};
use crate::memory::limits::{self, Pool};
use crate::transport::cluster::Meeting;
use crate::values::program::Program;
use rustc_hash::FxHasher;
use std::hash::Hasher;
use std::io::Write;
use std::os::unix::fs::FileTypeExt;
use std::process::{Command, Stdio};

/// `flags` are the runtime options that this process was given.
pub(super) fn join(launcher: Launcher, program: Program, flags: &[String]) -> Job {
    let meeting = open_meeting(launcher);
    if meeting.ranks < launcher.least_ranks {
        // Each process believes that it is the whole job, and would run the whole program.
        let reason = format!(
            "the launcher started several processes, but MPI does not connect number {} to the others: {}",
            launcher.rank,
            launcher.cure()
        );
        meeting.refuse(&reason);
    }
    let digests = meeting.exchange(&[executable_digest()]);
    if let Some(rank) = digests.iter().position(|digest| *digest != digests[0]) {
        meeting.refuse(&format!("rank {rank} runs a different executable from rank 0"));
    }

    let options = Options::from_flags(&agreed_flags(&meeting, flags), memory_share(&meeting));
    let own_pes = options.pes.map_or(1, |pes| pes.unwrap_or_else(cores).min(MOST_PES));
    let offers = meeting.exchange(&[own_pes as u64, meeting.allows_threads.into()]);
    if offers.iter().any(|offer| offer[0] > 1 && offer[1] == 0) {
        meeting.refuse("this MPI library does not support threads: use one PE for each rank");
    }
    let pes: Vec<usize> = offers.iter().map(|offer| offer[0] as usize).collect();
    let topology = Topology::new(&pes, meeting.rank);
    warn_if_bound(meeting.rank, own_pes);
    if meeting.rank != 0 {
        discard_input();
    }

    let clock = meeting.align_clock(options.trace.is_some());
    NETWORK.get_or_init(|| Box::new(meeting.into_network(topology.ranks.clone())));
    Job { program, options, topology, clock }
}

/// Under an `srun` that offers the wrong process manager, Open MPI ends the process from inside its initialisation, with
/// advice to rebuild Slurm. So a shell waits meanwhile, and names the likelier cure if this process never returns.
fn open_meeting(launcher: Launcher) -> Meeting {
    if launcher.kind != Kind::Slurm {
        return Meeting::open();
    }
    let last_words = format!("{}: MPI could not start: {}", state::short_name().display(), launcher.cure());
    let script = r#"read -r started || printf '%s\n' "$0" >&2"#;
    let witness = Command::new("/bin/sh").args(["-c", script, &last_words]).stdin(Stdio::piped()).spawn();
    let meeting = Meeting::open();
    // The job does not depend on the shell, so its failures are passed over.
    if let Ok(mut witness) = witness {
        if let Some(mut input) = witness.stdin.take() {
            let _ = input.write_all(b"\n");
        }
        let _ = witness.wait();
    }
    meeting
}

/// Code and statics are sent as addresses, so all ranks must have the same executable.
fn executable_digest() -> u64 {
    let image = std::fs::read("/proc/self/exe")
        .unwrap_or_else(|error| fatal(1, &format!("cannot read the executable: {error}")));
    let mut hasher = FxHasher::default();
    hasher.write(&image);
    hasher.finish()
}

fn agreed_flags(meeting: &Meeting, own: &[String]) -> Vec<String> {
    // No argument or variable can hold a NUL.
    let bytes = meeting.broadcast(own.join("\0").into_bytes());
    let of_rank_0: Vec<String> = String::from_utf8_lossy(&bytes).split_terminator('\0').map(String::from).collect();
    options::agree(&of_rank_0, own)
}

/// The bytes that this rank may use, given the others on its node.
fn memory_share(meeting: &Meeting) -> usize {
    let own: Vec<u64> = limits::pools().iter().flat_map(|pool| [pool.id, pool.bytes as u64]).collect();
    let mut pools_by_rank = Vec::new();
    for words in meeting.exchange(&own) {
        pools_by_rank.push(words.chunks(2).map(|pair| Pool { id: pair[0], bytes: pair[1] as usize }).collect());
    }
    limits::available(meeting.rank, &pools_by_rank)
}

fn warn_if_bound(rank: usize, pes: usize) {
    let cores = cores();
    // SAFETY: `sysconf` has no preconditions.
    let is_bound = cores < unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) } as usize;
    if is_bound && cores < pes {
        complain(&format!(
            "warning: rank {rank} has {pes} PEs but is bound to {cores} core(s); \
             start it with `--bind-to none` or `--map-by slot:PE={pes}`"
        ));
    }
}

/// Only rank 0 reads standard input. But `srun` sends a copy to every rank, and stops when the slowest reader does.
fn discard_input() {
    let Ok(input) = std::fs::metadata("/proc/self/fd/0") else { return };
    if input.file_type().is_fifo() || input.file_type().is_socket() {
        let thread = std::thread::Builder::new().name("input".into());
        if let Err(error) = thread.spawn(|| std::io::copy(&mut std::io::stdin(), &mut std::io::sink())) {
            fatal(1, &format!("cannot start a thread: {error}"));
        }
    }
}
