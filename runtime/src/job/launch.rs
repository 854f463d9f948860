//! Starts a job: on the simulator, under MPI if a launcher started the process, or else on threads.

use super::launcher::Launcher;
use super::options::{self, MOST_PES, Options, cores};
use super::state::{self, COMMAND, JOB, Job};
use super::{finish, simulate, tracing};
use crate::base::time::Clock;
use crate::base::topology::Topology;
use crate::base::{PeId, ending, fatal, signals};
use crate::memory::{self, fault, limits};
use crate::pe::scheduler;
use crate::pe::setup::Setup;
use crate::transport::threads::{Context, Endpoint, Link};
use crate::values::program::Program;
use crate::values::registers::Registers;
use crate::values::word::is_static;

/// Besides speculative tasks, a process may have this many that serve other PEs or run finalisers.
const SERVICE_TASKS: usize = 4096;

/// Runs the program, and ends the process.
///
/// # Safety
/// The program keeps the contract of `abi`, and this is called once.
pub unsafe fn start(program: Program) -> ! {
    ending::report_panics();
    limits::restrain_malloc();
    let (command, flags) = options::split(std::env::args_os(), std::env::var_os("NAIRA_RTS"));
    COMMAND.get_or_init(|| command);
    ending::set_program_name(state::short_name());
    let flags = flags.unwrap_or_else(|fault| fatal(1, &fault));
    check_address_space();
    let job = JOB.get_or_init(|| plan(program, &flags));

    let (local, bound) = (job.topology.local.len(), job.topology.task_bound());
    memory::divide(local, local * bound + (job.topology.pes() * bound).min(SERVICE_TASKS));
    fault::install();
    ending::at_abort(abort_other_ranks);
    signals::install(job.topology.local.start == 0);
    tracing::open(job);
    let setup = Setup::new(&job.program, &job.topology, job.options.settings, job.clock);
    match job.options.settings.simulation {
        Some(simulation) => simulate::run(&setup, simulation),
        None => run_on_threads(&setup),
    }
}

fn abort_other_ranks(status: i32) {
    if let Some(network) = state::network() {
        network.abort(status);
    }
}

fn check_address_space() {
    let code = start as *const () as usize;
    if !is_static(code) || code >> 32 != 0 {
        fatal(1, "internal error: the executable must not be position independent");
    }
    if !memory::is_map_free() {
        fatal(1, "the system is using the addresses that the heap needs: try `ulimit -s 8192`");
    }
}

/// Settles the options, and which PEs there are.
fn plan(program: Program, flags: &[String]) -> Job {
    let options = Options::from_flags(flags, limits::available(0, &[limits::pools()]));
    if options.settings.simulation.is_some() && !program.charges {
        fatal(1, "this executable was not built for the simulator: use `naira sim`");
    }
    match Launcher::detect().filter(|_| options.settings.simulation.is_none()) {
        #[cfg(feature = "mpi")]
        Some(launcher) => return super::cluster::join(launcher, program, flags),
        #[cfg(not(feature = "mpi"))]
        Some(launcher) if launcher.least_ranks > 1 => {
            ending::complain("warning: this executable was built without --mpi, so each rank runs the whole program");
        }
        _ => {}
    }
    let pes = match (options.settings.simulation, options.pes) {
        (Some(simulation), _) => simulation.pes,
        (None, Some(Some(pes))) => pes,
        (None, None) if program.sites.is_empty() => 1,
        (None, _) => cores().min(MOST_PES),
    };
    Job { program, options, topology: Topology::new(&[pes], 0), clock: Clock::start() }
}

/// Runs this process's first PE on this thread, and each of the others on a new one.
fn run_on_threads(setup: &Setup) -> ! {
    let job = state::get();
    let context = Context {
        clock: job.clock,
        network: state::network().filter(|_| job.topology.local.len() < job.topology.pes()),
        expects_traffic: !job.program.sites.is_empty(),
    };
    let registers: Vec<_> = job.topology.local.clone().map(|_| Registers::new()).collect();
    let endpoints = Endpoint::connect(job.topology.first_local(), registers.iter().map(Registers::tripwire));
    let mut pes = endpoints.into_iter().zip(registers);
    let (first, first_registers) = pes.next().expect("a process has a PE");
    let mut threads = Vec::new();
    for (endpoint, registers) in pes {
        let thread = std::thread::Builder::new().name(format!("PE {}", endpoint.pe));
        let setup = setup.clone();
        match thread.spawn(move || _ = run(setup, endpoint, registers, context)) {
            Ok(thread) => threads.push(thread),
            Err(error) => fatal(1, &format!("cannot start a thread: {error}")),
        }
    }
    signals::direct_to(first_registers.tripwire());
    let status = run(setup.clone(), first, first_registers, context);
    finish::close(status, threads)
}

/// Runs a PE on this thread until the job ends, and gives the status.
fn run(setup: Setup, endpoint: Endpoint, registers: Registers, context: Context) -> i32 {
    fault::prepare_thread();
    signals::adopt(registers.tripwire());
    let id = endpoint.pe;
    let mut machine = scheduler::boot(id, setup, registers, Box::new(Link::new(endpoint, context)));
    let status = loop {
        if let Some(status) = scheduler::turn(&mut machine) {
            break status;
        }
    };
    machine.ending = true;
    if id == PeId::MAIN {
        finish::lead(machine, status);
    } else {
        finish::follow(machine);
    }
    status
}
