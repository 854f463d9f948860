//! The network between ranks, on MPI.
//!
//! # Note: what is assumed of MPI
//! - **Threads.** One mutex guards every call, so `MPI_THREAD_SERIALIZED` is enough. A rank with one PE calls only from
//!   the thread that initialised MPI, and accepts any level.
//! - **Order.** Messages between two ranks on one communicator do not overtake each other when one receive could match
//!   them all, and every receive here accepts any tag. Messages are delivered to local PEs under the mutex.
//! - **Buffers.** Sends never block. Each buffer is kept until its request has completed.
//! - **Progress.** A large send may need calls on both sides. A rank with unfinished sends polls at its fastest.
//! - **Size.** Counts are 32-bit, so a long message goes in pieces.
//! - **The end.** Finalising needs every message received. The ranks add up how many each was sent, and drain them.
//!   Any other way out aborts, since a rank that simply exits may leave the others waiting.

use super::doorbell::Doorbell;
use super::threads::{Mailboxes, Network};
use crate::job::{self, Clock};
use crate::machine::PeId;
use crate::protocol::damaged;
use mpi::collective::SystemOperation;
use mpi::environment::{Threading, Universe};
use mpi::request::{Request, StaticScope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The most words in one piece.
const PIECE: usize = 1 << 24;
const LAST_PIECE: i32 = 1;
const MORE_PIECES: i32 = 2;
const CLOCK: i32 = 3;
const YIELD_WHEN_IDLE: &str = "OMPI_MCA_mpi_yield_when_idle";

struct Sending {
    request: Request<'static, [usize], StaticScope>,
    /// What the request borrows.
    _words: Vec<usize>,
}

struct State {
    universe: Option<Universe>,
    sending: Vec<Sending>,
    /// By rank, the pieces of a message that has not all arrived.
    partial: FxHashMap<i32, Vec<usize>>,
    sent: Vec<u64>,
    received: u64,
}

// SAFETY: MPI's handles may be used by any thread, one at a time, which the mutex ensures.
unsafe impl Send for State {}

pub struct Cluster {
    state: Mutex<State>,
    pub rank: usize,
    /// The number of PEs of each rank.
    pub pes: Vec<usize>,
    /// Those of the ranks that are on this machine.
    doorbells: Vec<Option<Doorbell>>,
    all_near: bool,
    /// Whether a send is unfinished.
    is_sending: AtomicBool,
}

fn checksum(words: &[usize]) -> usize {
    let mut hasher = FxHasher::default();
    words.iter().for_each(|&word| hasher.write_usize(word));
    hasher.finish() as usize
}

/// A digest of the executable's file. Code and statics are sent as addresses, so all ranks must have the same one.
fn fingerprint() -> u64 {
    let image = std::fs::read("/proc/self/exe")
        .unwrap_or_else(|error| job::fatal(1, &format!("cannot read the executable: {error}")));
    let mut hasher = FxHasher::default();
    hasher.write(&image);
    hasher.finish()
}

/// MPI talks to its launcher in small writes over TCP, and finalising then waits 40 ms for a delayed acknowledgement.
/// This sends them at once. It has no effect on a descriptor that is no TCP socket.
fn hurry_sockets() {
    let descriptors = std::fs::read_dir("/proc/self/fd").into_iter().flatten().flatten();
    for descriptor in descriptors.filter_map(|entry| entry.file_name().to_str()?.parse().ok()) {
        let on: libc::c_int = 1;
        // SAFETY: the pointer and the length are those of `on`.
        unsafe { libc::setsockopt(descriptor, libc::IPPROTO_TCP, libc::TCP_NODELAY, (&raw const on).cast(), 4) };
    }
}

impl Cluster {
    /// Joins the job with this many PEs.
    pub fn join(pes: usize) -> Cluster {
        // With more ranks than cores, Open MPI yields in every probe. A busy PE would then lose its core at each poll.
        if std::env::var_os(YIELD_WHEN_IDLE).is_none() {
            // SAFETY: the process has no other thread yet.
            unsafe { std::env::set_var(YIELD_WHEN_IDLE, "0") };
        }
        let wanted = if pes > 1 { Threading::Serialized } else { Threading::Single };
        let (universe, granted) =
            mpi::initialize_with_threading(wanted).unwrap_or_else(|| job::fatal(1, "cannot initialise MPI"));
        let world = universe.world();
        let (rank, ranks) = (world.rank() as usize, world.size() as usize);
        hurry_sockets();
        let doorbell = Doorbell::own();
        let own = [fingerprint(), pes as u64, doorbell.machine, doorbell.process, u64::from(granted >= wanted)];
        let mut all = vec![0_u64; own.len() * ranks];
        world.all_gather_into(&own[..], &mut all[..]);
        let by_rank = || all.chunks(own.len());
        let fault = by_rank().enumerate().find_map(|(rank, theirs)| match theirs {
            [image, ..] if *image != all[0] => Some(format!("rank {rank} runs a different executable from rank 0")),
            [.., 0] => Some("this MPI library does not support threads: use one PE for each rank".into()),
            _ => None,
        });
        if let Some(fault) = fault {
            if rank == 0 {
                job::complain(&fault);
            }
            drop(universe);
            std::process::exit(1);
        }
        let state = State {
            universe: Some(universe),
            sending: Vec::new(),
            partial: FxHashMap::default(),
            sent: vec![0; ranks],
            received: 0,
        };
        let doorbells = by_rank().map(|theirs| Doorbell { machine: theirs[2], process: theirs[3] });
        let doorbells: Vec<_> = doorbells.map(|theirs| doorbell.is_near(theirs).then_some(theirs)).collect();
        Cluster {
            state: Mutex::new(state),
            rank,
            pes: by_rank().map(|theirs| theirs[1] as usize).collect(),
            all_near: doorbells.iter().all(Option::is_some),
            doorbells,
            is_sending: AtomicBool::new(false),
        }
    }

    /// A clock that agrees with rank 0's. If `precisely`, to within half the shortest of a few round trips.
    pub fn align_clock(&self, precisely: bool) -> Clock {
        const ROUNDS: usize = 8;
        let world = SimpleCommunicator::world();
        world.barrier();
        let clock = Clock::start();
        if !precisely {
            return clock;
        }
        if self.rank == 0 {
            for peer in (1..world.size()).flat_map(|rank| [rank; ROUNDS]) {
                world.process_at_rank(peer).receive_with_tag::<u64>(CLOCK);
                world.process_at_rank(peer).send_with_tag(&clock.now(), CLOCK);
            }
            return clock;
        }
        let round = |_| {
            let asked = clock.now();
            world.process_at_rank(0).send_with_tag(&asked, CLOCK);
            let (theirs, _) = world.process_at_rank(0).receive_with_tag::<u64>(CLOCK);
            let answered = clock.now();
            (answered - asked, theirs as i64 - asked.midpoint(answered) as i64)
        };
        clock.shifted((0..ROUNDS).map(round).min().map_or(0, |(_, offset)| offset))
    }

    /// Waits until every rank has aligned its clock, so that no other message is taken for one of those.
    pub fn start(&self) {
        SimpleCommunicator::world().barrier();
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn post(&mut self, rank: usize, words: Vec<usize>, tag: i32) {
        // SAFETY: the vector's contents neither move nor are freed until the request has completed.
        let borrowed: &'static [usize] = unsafe { std::slice::from_raw_parts(words.as_ptr(), words.len()) };
        let request = SimpleCommunicator::world().process_at_rank(rank as i32).immediate_send_with_tag(
            StaticScope,
            borrowed,
            tag,
        );
        self.sent[rank] += 1;
        self.keep_if_unfinished(Sending { request, _words: words });
    }

    fn keep_if_unfinished(&mut self, sending: Sending) {
        if let Err(request) = sending.request.test() {
            self.sending.push(Sending { request, ..sending });
        }
    }

    /// The next piece that has arrived, with its rank and tag.
    fn next_piece(&mut self) -> Option<(i32, i32, Vec<usize>)> {
        let (message, status) = SimpleCommunicator::world().any_process().immediate_matched_probe()?;
        let bytes = status.count(u8::equivalent_datatype());
        if bytes % 8 != 0 {
            job::fatal(1, &format!("a damaged message came from rank {}: it is not whole words", status.source_rank()));
        }
        let mut words = vec![0; bytes as usize / 8];
        message.matched_receive_into(&mut words[..]);
        self.received += 1;
        Some((status.source_rank(), status.tag(), words))
    }
}

impl Network for Cluster {
    /// The message is followed by its sender, its receiver and a checksum.
    fn send(&self, from: PeId, to: PeId, mut words: Vec<usize>, is_pressing: bool) {
        words.extend([from, to]);
        words.push(checksum(&words));
        let (rank, mut state) = (job::get().topology.ranks[to], self.lock());
        if words.len() <= PIECE {
            state.post(rank, words, LAST_PIECE);
        } else {
            for (index, piece) in words.chunks(PIECE).enumerate() {
                let is_last = (index + 1) * PIECE >= words.len();
                state.post(rank, piece.to_vec(), if is_last { LAST_PIECE } else { MORE_PIECES });
            }
        }
        self.is_sending.store(!state.sending.is_empty(), Relaxed);
        drop(state);
        self.doorbells[rank].filter(|_| is_pressing).inspect(|doorbell| doorbell.ring());
    }

    fn needs_watching(&self) -> bool {
        !self.all_near || self.is_sending.load(Relaxed)
    }

    fn poll(&self, mailboxes: &Mailboxes) -> bool {
        // If another PE has the lock, it is polling or soon will be.
        let Ok(mut state) = self.state.try_lock() else { return false };
        let before = state.received;
        std::mem::take(&mut state.sending).into_iter().for_each(|sending| state.keep_if_unfinished(sending));
        // A probe that finds nothing may itself bring a message in, so only two in a row mean that there is none.
        while let Some((rank, tag, mut words)) = state.next_piece().or_else(|| state.next_piece()) {
            if let Some(mut earlier) = state.partial.remove(&rank) {
                earlier.append(&mut words);
                words = earlier;
            }
            if tag == MORE_PIECES {
                state.partial.insert(rank, words);
                continue;
            }
            let ranks = &job::get().topology.ranks;
            match words[..] {
                [.., from, to, sum]
                    if tag == LAST_PIECE
                        && sum == checksum(&words[..words.len() - 1])
                        && ranks.get(from) == Some(&(rank as usize))
                        && mailboxes.holds(to) =>
                {
                    words.truncate(words.len() - 3);
                    mailboxes.deliver(from, to, words);
                }
                _ => damaged(ranks.partition_point(|&other| other < rank as usize), "its checksum or address is wrong"),
            }
        }
        self.is_sending.store(!state.sending.is_empty(), Relaxed);
        state.received > before || !state.sending.is_empty()
    }

    fn close(&self) {
        let mut state = self.lock();
        let mut expected = 0;
        SimpleCommunicator::world().reduce_scatter_block_into(&state.sent[..], &mut expected, SystemOperation::sum());
        while state.received < expected {
            state.next_piece();
        }
        for sending in std::mem::take(&mut state.sending) {
            sending.request.wait();
        }
        state.universe = None;
    }

    fn abort(&self, status: i32) {
        if !mpi::environment::is_finalized() {
            SimpleCommunicator::world().abort(status)
        }
    }
}
