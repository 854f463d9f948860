//! Starts a job: on the simulator, under MPI if a launcher started the process, or else on threads.

use super::launcher::Launcher;
use super::options::{self, MOST_PES, Options};
use super::{COMMAND, JOB, Job, Topology, finish, simulate, tracing};
use crate::abi::{Pe, Program};
use crate::base::signals::{self, Tripwire};
use crate::base::time::Clock;
use crate::base::{ending, fatal};
use crate::machine::{Machine, new_registers};
use crate::memory::{self, fault, limits};
use crate::transport::threads::{Context, Endpoint, Link};

/// Besides speculative tasks, PE 0 may have this many that do IO for other PEs.
const GUEST_TASKS: usize = 4096;

/// Runs the program, and ends the process.
///
/// # Safety
/// The program keeps the contract of `abi`, and this is called once.
pub unsafe fn start(program: Program) -> ! {
    ending::report_panics();
    limits::restrain_malloc();
    let (command, flags) = options::split(std::env::args_os(), std::env::var_os("NAIRA_RTS"));
    COMMAND.get_or_init(|| command);
    ending::set_program_name(super::short_name());
    let flags = flags.unwrap_or_else(|fault| fatal(1, &fault));
    check_address_space();
    let job = JOB.get_or_init(|| plan(program, &flags));

    let (local, bound) = (job.topology.local.len(), job.topology.task_bound());
    memory::divide(local, local * bound + (job.topology.pes() * bound).min(GUEST_TASKS));
    fault::install();
    ending::at_abort(abort_other_ranks);
    signals::install(job.topology.local.start == 0);
    tracing::open(job);
    match job.options.simulation {
        Some(simulation) => simulate::run(simulation),
        None => run_on_threads(job),
    }
}

fn abort_other_ranks(status: i32) {
    if let Some(network) = super::network() {
        network.abort(status);
    }
}

fn check_address_space() {
    let code = crate::abi::force_seldom as *const () as usize;
    if !memory::is_static(code) || code >> 32 != 0 {
        fatal(1, "internal error: the executable must not be position independent");
    }
    if !memory::is_map_free() {
        fatal(1, "the system is using the addresses that the heap needs: try `ulimit -s 8192`");
    }
}

pub(super) fn parse_options(flags: &[String], memory: usize) -> Options {
    Options::parse(flags, memory).unwrap_or_else(|fault| fatal(1, &fault))
}

pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Settles the options, and which PEs there are.
fn plan(program: Program, flags: &[String]) -> Job {
    let options = parse_options(flags, limits::available(0, &[limits::pools()]));
    if options.simulation.is_some() && !program.charges {
        fatal(1, "this executable was not built for the simulator: use `naira sim`");
    }
    match Launcher::detect().filter(|_| options.simulation.is_none()) {
        #[cfg(feature = "mpi")]
        Some(launcher) => return super::cluster::join(launcher, program, flags),
        #[cfg(not(feature = "mpi"))]
        Some(launcher) if launcher.least_ranks > 1 => {
            ending::complain("warning: this executable was built without --mpi, so each rank runs the whole program");
        }
        _ => {}
    }
    let pes = match (options.simulation, options.pes) {
        (Some(simulation), _) => simulation.pes,
        (None, Some(Some(pes))) => pes,
        (None, None) if program.sites.is_empty() => 1,
        (None, _) => cores().min(MOST_PES),
    };
    Job { program, options, topology: Topology::new(&[pes], 0), clock: Clock::start() }
}

/// # Safety
/// `registers` came from `new_registers`, and so are never freed.
pub(super) unsafe fn tripwire(registers: *mut Pe) -> Tripwire {
    Tripwire(unsafe { &(*registers).limit })
}

/// The registers of a PE that has not started yet.
struct Registers(*mut Pe);

// SAFETY: they are handed to the PE's thread, and others use only the tripwire, which is atomic.
unsafe impl Send for Registers {}

impl Registers {
    fn new() -> Registers {
        Registers(new_registers())
    }

    fn tripwire(&self) -> Tripwire {
        // SAFETY: they came from `new_registers`.
        unsafe { tripwire(self.0) }
    }
}

/// Runs this process's first PE on this thread, and each of the others on a new one.
fn run_on_threads(job: &'static Job) -> ! {
    let context = Context {
        clock: job.clock,
        network: super::network().filter(|_| job.topology.local.len() < job.topology.pes()),
        expects_traffic: !job.program.sites.is_empty(),
    };
    let registers: Vec<_> = job.topology.local.clone().map(|_| Registers::new()).collect();
    let endpoints = Endpoint::connect(job.topology.local.start, registers.iter().map(Registers::tripwire));
    let mut pes = endpoints.into_iter().zip(registers);
    let (first, first_registers) = pes.next().expect("a process has a PE");
    let mut threads = Vec::new();
    for (endpoint, registers) in pes {
        let thread = std::thread::Builder::new().name(format!("PE {}", endpoint.pe));
        match thread.spawn(move || _ = run(endpoint, registers, context)) {
            Ok(thread) => threads.push(thread),
            Err(error) => fatal(1, &format!("cannot start a thread: {error}")),
        }
    }
    signals::direct_to(first_registers.tripwire());
    let status = run(first, first_registers, context);
    finish::close(status, threads)
}

/// Runs a PE on this thread until the job ends, and gives the status.
fn run(endpoint: Endpoint, registers: Registers, context: Context) -> i32 {
    fault::prepare_thread();
    signals::adopt(registers.tripwire());
    let id = endpoint.pe;
    // SAFETY: the registers are new, and this takes them.
    let mut machine = unsafe { Machine::new(id, registers.0, Box::new(Link::new(endpoint, context))) };
    let status = loop {
        if let Some(status) = machine.turn() {
            break status;
        }
    };
    machine.ending = true;
    if id == 0 {
        finish::lead(machine, status);
    } else {
        finish::follow(machine);
    }
    status
}
