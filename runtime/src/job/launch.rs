//! Starts a job on threads, and under MPI if a launcher started the process.

use super::options::{self, Options};
use super::statistics::Report;
use super::{COMMAND, Clock, JOB, Job, Topology, complain, ending, fatal, signals, simulate, tracing};
use crate::abi::Program;
use crate::machine::{MILLISECOND, Machine, Time};
use crate::memory::{self, fault};
use crate::protocol::message::Message;
use crate::transport::threads::{Endpoint, Link};

/// How long PE 0 waits for the others' reports, at a normal end and after a signal. One may be inside a long primitive.
const PATIENCE: (Time, Time) = (3000 * MILLISECOND, 300 * MILLISECOND);
/// Besides speculative tasks, PE 0 may have this many that do IO for other PEs.
const GUEST_TASKS: usize = 4096;

/// Runs the program, and ends the process.
///
/// # Safety
/// The program keeps the contract of this module's parent, `abi`, and this is called once.
pub unsafe fn start(program: Program) -> ! {
    ending::report_panics();
    let (command, flags) = options::split(std::env::args_os(), std::env::var_os("NAIRA_RTS"));
    COMMAND.get_or_init(|| command);
    let options = flags.and_then(|flags| Options::parse(&flags)).unwrap_or_else(|fault| fatal(1, &fault));
    let code = crate::abi::force_seldom as *const () as usize;
    if !memory::is_static(code) || code >> 32 != 0 {
        fatal(1, "internal error: the executable must not be position independent");
    }
    let (topology, clock) = match options.simulation {
        Some(_) if !program.charges => fatal(1, "this executable was not built for the simulator: use `naira sim`"),
        Some(simulation) => (Topology::new(&[simulation.pes], 0), Clock::start()),
        None => join(&program, &options),
    };
    let (local, bound) = (topology.local.len(), topology.task_bound());
    memory::divide(local, local * bound + (topology.pes() * bound).min(GUEST_TASKS));
    let job = JOB.get_or_init(|| Job { program, options, topology, clock });
    fault::install();
    signals::install(job.topology.local.start == 0);
    tracing::open(job);
    if let Some(simulation) = job.options.simulation {
        simulate::run(simulation);
    }
    let mut endpoints = Endpoint::connect(job.topology.local.clone());
    let spawn = |endpoint: Endpoint| {
        let thread = std::thread::Builder::new().name(format!("PE {}", endpoint.pe));
        thread
            .spawn(|| run_worker(endpoint))
            .unwrap_or_else(|error| fatal(1, &format!("cannot start a thread: {error}")))
    };
    let threads: Vec<_> = endpoints.drain(1..).map(spawn).collect();
    let first = endpoints.remove(0);
    signals::direct_to(first.registers());
    let status = if first.pe == 0 { run_leader(first) } else { run_worker(first) };
    if let Some(network) = super::network().filter(|_| status >= 0) {
        signals::end_soon(status);
        threads.into_iter().for_each(|thread| _ = thread.join());
        network.close();
    }
    ending::leave(status)
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// The number of ranks, if an MPI launcher started this process and says so.
fn launched_ranks() -> Option<usize> {
    let sizes = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];
    let size = sizes.iter().find_map(|name| std::env::var(name).ok()?.parse().ok());
    size.or_else(|| std::env::var_os("PMIX_RANK").map(|_| 1))
}

fn join(program: &Program, options: &Options) -> (Topology, Clock) {
    let requested = options.pes.map(|pes| pes.unwrap_or_else(cores).min(options::MOST_PES));
    #[cfg(feature = "mpi")]
    if launched_ranks().is_some() {
        return join_cluster(requested.unwrap_or(1), options);
    }
    if launched_ranks().is_some_and(|ranks| ranks > 1) {
        complain("warning: this executable was built without --mpi, so each rank runs the whole program");
    }
    let pes = requested.unwrap_or_else(|| if program.sites.is_empty() { 1 } else { cores().min(options::MOST_PES) });
    (Topology::new(&[pes], 0), Clock::start())
}

#[cfg(feature = "mpi")]
fn join_cluster(pes: usize, options: &Options) -> (Topology, Clock) {
    let cluster = crate::transport::cluster::Cluster::join(pes);
    // SAFETY: `sysconf` has no preconditions.
    let is_bound = cores() < unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) } as usize;
    if is_bound && cores() < pes {
        let (rank, cores) = (cluster.rank, cores());
        complain(&format!(
            "warning: rank {rank} has {pes} PEs but is bound to {cores} core(s); \
             start it with `--bind-to none` or `--map-by slot:PE={pes}`"
        ));
    }
    let joined = (Topology::new(&cluster.pes, cluster.rank), cluster.align_clock(options.trace.is_some()));
    cluster.start();
    super::NETWORK.get_or_init(|| Box::new(cluster));
    joined
}

/// Runs a PE on this thread until the job ends.
fn run(endpoint: Endpoint) -> (Machine, i32) {
    fault::prepare_thread();
    let (id, registers) = (endpoint.pe, endpoint.registers());
    signals::adopt(registers);
    // SAFETY: the registers are the endpoint's own.
    let mut machine = unsafe { Machine::new(id, registers, Box::new(Link::new(endpoint))) };
    loop {
        if let Some(status) = machine.turn() {
            machine.ending = true;
            return (machine, status);
        }
    }
}

fn run_worker(endpoint: Endpoint) -> i32 {
    let (mut machine, status) = run(endpoint);
    let report = machine.report(machine.now);
    machine.close_trace();
    machine.send(0, Message::Report { report });
    // Its tasks are suspended, and must not be unwound.
    std::mem::forget(machine);
    status
}

fn run_leader(endpoint: Endpoint) -> i32 {
    let (mut machine, status) = run(endpoint);
    let (job, end) = (machine.job, machine.link.now());
    ending::run_hooks();
    if super::network().is_none() && !job.options.wants_report() {
        ending::leave(status);
    }
    signals::end_soon(status);
    let own = machine.report(end);
    (1..job.topology.pes()).for_each(|pe| machine.send(pe, Message::Finish {}));
    let deadline = end + if status < 0 { PATIENCE.1 } else { PATIENCE.0 };
    while machine.protocol.reports.len() + 1 < job.topology.pes() && machine.link.now() < deadline {
        machine.link.sleep(deadline);
        machine.serve_messages();
    }
    let all_reported = machine.protocol.reports.len() + 1 == job.topology.pes();
    let mut reports = vec![Report::default(); job.topology.pes()];
    for (pe, report) in std::mem::take(&mut machine.protocol.reports).into_iter().chain([(0, own)]) {
        reports[pe] = report;
    }
    machine.publish(reports, end);
    std::mem::forget(machine);
    if !all_reported {
        ending::abort(status);
    }
    status
}
