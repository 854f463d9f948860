//! A PE: one thread with a private heap, a pool of processes and a set of tasks.
//!
//! Tasks are coroutines. A task never collects or sends: it returns to its scheduler with a request. So collections
//! and all of `protocol` run between tasks, with every reference either in a frame or in a table.

pub mod calls;
mod collect;
pub mod constants;
mod latent;
pub mod pool;
mod schedule;
pub mod task;
mod waiting;

use crate::abi::header::Header;
use crate::abi::{Pe, V};
use crate::heap::Heap;
use crate::job::statistics::Counters;
use crate::job::{self, Job, tracing::Tracer};
use crate::protocol::Protocol;
use crate::transport::Transport;
use naira_trace::Event;
use rustc_hash::FxHashMap;
use std::sync::atomic::Ordering::SeqCst;
pub use waiting::Waiter;

/// A PE's number in the job.
pub type PeId = usize;
/// Nanoseconds since the job began, or the simulator's ticks.
pub type Time = u64;
pub const NEVER: Time = Time::MAX;
pub const MILLISECOND: Time = 1_000_000;

pub struct Machine {
    pub id: PeId,
    pub job: &'static Job,
    pub pe: *mut Pe,
    pub heap: Heap,
    pub tasks: task::Tasks,
    pub pool: pool::Pool,
    pub constants: constants::Constants,
    pub collector: collect::Collector,
    /// The headers of the statics that `normalise` has met, with its flags.
    pub static_flags: FxHashMap<V, Header>,
    /// What waited for suspensions that are now done, each with the task that computed the value, or 0.
    woken: Vec<(Waiter, u64)>,
    pub protocol: Protocol,
    pub link: Box<dyn Transport>,
    /// When the scheduler last looked at the clock.
    pub now: Time,
    /// Once the job is ending, no task runs.
    pub ending: bool,
    pub counters: Counters,
    pub tracer: Option<Tracer>,
}

/// Registers for a PE. They are never freed, so any thread or signal handler may trip them at any time.
pub fn new_registers() -> *mut Pe {
    // SAFETY: every field is a number or a raw pointer.
    Box::into_raw(Box::new(unsafe { std::mem::zeroed() }))
}

/// Makes the next poll return to the scheduler. Only the limit's sign changes, so no charge is lost.
///
/// # Safety
/// `pe` came from `new_registers`.
pub unsafe fn trip(pe: *mut Pe) {
    unsafe { (*pe).limit.fetch_or(isize::MIN, SeqCst) };
}

impl Machine {
    /// # Safety
    /// `pe` came from `new_registers`, and belongs to no other machine.
    pub unsafe fn new(id: PeId, pe: *mut Pe, link: Box<dyn Transport>) -> Machine {
        let job = job::get();
        let mut machine = Machine {
            id,
            job,
            pe,
            heap: Heap::new(id - job.topology.local.start, &job.options),
            tasks: task::Tasks::new(id),
            pool: pool::Pool::new(job.program.sites.len()),
            constants: constants::Constants::new(job.program.constants),
            collector: collect::Collector::default(),
            static_flags: FxHashMap::default(),
            woken: Vec::new(),
            protocol: Protocol::new(id, job, link.pace()),
            now: link.now(),
            link,
            ending: false,
            counters: Counters::default(),
            tracer: job.options.trace.is_some().then(Tracer::default),
        };
        unsafe {
            ((*pe).hp, (*pe).constants) = (machine.heap.nursery, machine.constants.table());
            (*pe).charging = job.options.simulation.is_some();
        }
        if id == 0 {
            machine.start_main();
        }
        machine
    }

    /// The machine whose task is running.
    ///
    /// # Safety
    /// `pe` is the running PE, and the reference is dropped before the task next returns to the scheduler.
    #[inline(always)]
    pub unsafe fn of<'a>(pe: *mut Pe) -> &'a mut Machine {
        unsafe { &mut *(*pe).machine }
    }

    /// A suspension of the runtime's own, with one lazy reference.
    pub fn new_suspension(&mut self, header: Header, payload: V) -> V {
        // SAFETY: the registers are this machine's.
        unsafe { crate::abi::new_suspension(self.pe, header, [payload]) }
    }

    /// Looks at the clock, and gives the time since the last look.
    pub fn lap(&mut self) -> Time {
        let before = std::mem::replace(&mut self.now, self.link.now());
        self.now.saturating_sub(before)
    }

    #[inline]
    pub fn trace(&mut self, event: Event) {
        if let Some(tracer) = &mut self.tracer {
            tracer.record(self.job.options.nanoseconds(self.link.now()), event);
        }
    }
}
