//! The network between ranks, on MPI.
//!
//! # Note: what is assumed of MPI
//! - **Threads.** One mutex guards every call, `MPI_Abort` included, so `MPI_THREAD_SERIALIZED` is enough. A rank with one PE calls only from
//!   the thread that initialised MPI, and accepts any level.
//! - **Order.** Messages between two ranks on one communicator do not overtake each other when one receive could match
//!   them all, and every receive here accepts any tag. Messages are delivered to local PEs under the mutex.
//! - **Buffers.** Sends never block. Each buffer is kept until its request has completed.
//! - **Progress.** A large send may need calls on both sides. A rank with unfinished sends polls at its fastest.
//! - **Size.** Counts are 32-bit, so a long message goes in pieces.
//! - **The end.** Finalising needs every message received. The ranks add up how many each was sent, and drain them.
//!   Any other way out aborts, since a rank that simply exits may leave the others waiting.

use super::doorbell::Doorbell;
use super::serial::Serial;
use super::threads::{Mailboxes, Network};
use crate::base::time::Clock;
use crate::base::{PeId, ending, fatal};
use mpi::collective::SystemOperation;
use mpi::datatype::PartitionMut;
use mpi::environment::{Threading, Universe};
use mpi::request::{Request, StaticScope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::*;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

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
    state: Serial<State>,
    /// The rank of each PE.
    rank_of: Vec<usize>,
    /// Those of the ranks that are on this machine.
    doorbells: Vec<Option<Doorbell>>,
    all_near: bool,
    /// Whether a send is unfinished.
    is_sending: AtomicBool,
}

fn checksum(words: &[usize]) -> usize {
    let mut hasher = FxHasher::default();
    for &word in words {
        hasher.write_usize(word);
    }
    hasher.finish() as usize
}

fn damaged(rank: i32, what: &str) -> ! {
    fatal(1, &format!("a damaged message came from rank {rank}: {what}"))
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

/// MPI before any PE runs, when the ranks get to know each other. Every rank must make the same calls in the same order.
pub struct Meeting {
    universe: Universe,
    pub rank: usize,
    pub ranks: usize,
    /// Whether several threads may take turns to call MPI.
    pub allows_threads: bool,
}

impl Meeting {
    /// Initialises MPI. The process must have no other thread yet.
    pub fn open() -> Meeting {
        // With more ranks than cores, Open MPI yields in every probe. A busy PE would then lose its core at each poll.
        if std::env::var_os(YIELD_WHEN_IDLE).is_none() {
            // SAFETY: the process has no other thread yet.
            unsafe { std::env::set_var(YIELD_WHEN_IDLE, "0") };
        }
        // A rank learns only afterwards whether it has several PEs.
        let Some((universe, granted)) = mpi::initialize_with_threading(Threading::Serialized) else {
            fatal(1, "cannot initialise MPI");
        };
        hurry_sockets();
        let world = universe.world();
        Meeting {
            rank: world.rank() as usize,
            ranks: world.size() as usize,
            allows_threads: granted >= Threading::Serialized,
            universe,
        }
    }

    /// Gives every rank the words of each, by rank.
    pub fn exchange(&self, own: &[u64]) -> Vec<Vec<u64>> {
        let world = self.universe.world();
        let mut lengths = vec![0_i32; self.ranks];
        world.all_gather_into(&(own.len() as i32), &mut lengths[..]);
        let mut starts = Vec::new();
        let mut total = 0;
        for length in &lengths {
            starts.push(total);
            total += length;
        }
        let mut all = vec![0; total as usize];
        world.all_gather_varcount_into(own, &mut PartitionMut::new(&mut all[..], &lengths[..], &starts[..]));
        starts.iter().zip(&lengths).map(|(&start, &length)| all[start as usize..][..length as usize].to_vec()).collect()
    }

    /// Gives every rank the bytes of rank 0.
    pub fn broadcast(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        let world = self.universe.world();
        let mut length = bytes.len();
        world.process_at_rank(0).broadcast_into(&mut length);
        bytes.resize(length, 0);
        if length > 0 {
            world.process_at_rank(0).broadcast_into(&mut bytes[..]);
        }
        bytes
    }

    /// Ends the job before it has begun, for a reason that every rank has seen.
    pub fn refuse(self, reason: &str) -> ! {
        if self.rank == 0 {
            ending::complain(reason);
        }
        ending::end_soon(1);
        drop(self.universe);
        ending::leave(1)
    }

    /// Ends the meeting. `rank_of` gives the rank of each PE.
    pub fn into_network(self, rank_of: Vec<usize>) -> Cluster {
        let own = Doorbell::own();
        let mut doorbells = Vec::new();
        // No rank gets past this before all have aligned their clocks, so no message is taken for one of those.
        for words in self.exchange(&[own.machine, own.process]) {
            let theirs = Doorbell { machine: words[0], process: words[1] };
            doorbells.push(own.is_near(theirs).then_some(theirs));
        }
        let state = State {
            universe: Some(self.universe),
            sending: Vec::new(),
            partial: FxHashMap::default(),
            sent: vec![0; self.ranks],
            received: 0,
        };
        Cluster {
            state: Serial::new(state),
            rank_of,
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
            damaged(status.source_rank(), "it is not whole words");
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
        words.extend([from.0, to.0]);
        words.push(checksum(&words));
        let rank = self.rank_of[to.0];
        let mut state = self.state.lock();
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
        if is_pressing && let Some(doorbell) = self.doorbells[rank] {
            doorbell.ring();
        }
    }

    fn needs_watching(&self) -> bool {
        !self.all_near || self.is_sending.load(Relaxed)
    }

    fn poll(&self, mailboxes: &Mailboxes) -> bool {
        // If another PE has the lock, it is polling or soon will be.
        let Some(mut state) = self.state.try_lock() else { return false };
        let before = state.received;
        for sending in std::mem::take(&mut state.sending) {
            state.keep_if_unfinished(sending);
        }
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
            match words[..] {
                [.., from, to, sum]
                    if tag == LAST_PIECE
                        && sum == checksum(&words[..words.len() - 1])
                        && self.rank_of.get(from) == Some(&(rank as usize))
                        && mailboxes.holds(PeId(to)) =>
                {
                    words.truncate(words.len() - 3);
                    mailboxes.deliver(PeId(from), PeId(to), words);
                }
                _ => damaged(rank, "its checksum or address is wrong"),
            }
        }
        self.is_sending.store(!state.sending.is_empty(), Relaxed);
        state.received > before || !state.sending.is_empty()
    }

    fn drain(&self) {
        let mut state = self.state.lock();
        let mut expected = 0;
        SimpleCommunicator::world().reduce_scatter_block_into(&state.sent[..], &mut expected, SystemOperation::sum());
        while state.received < expected {
            state.next_piece();
        }
        for sending in std::mem::take(&mut state.sending) {
            sending.request.wait();
        }
    }

    fn close(&self) {
        self.state.lock().universe = None;
    }

    fn abort(&self, status: i32) {
        self.state.exclusively(|| {
            if !mpi::environment::is_finalized() {
                SimpleCommunicator::world().abort(status)
            }
        });
    }
}
