//! The orderly end of a job.
//!
//! # Note: the steps of the end
//! 1. PE 0 flushes the program's output.
//! 2. It tells the other PEs to finish, and gathers their reports.
//! 3. It writes the statistics and the end of the trace.
//! 4. The ranks drain the network, and close it.
//!
//! Steps 1 and 3 wait for a reader, and may take any time unless a signal ended the job. Steps 2 and 4 wait for other
//! PEs, so an alarm bounds them. An alarm in step 2 loses what step 3 would write, so it never reports success.

use super::{state, statistics};
use crate::base::time::{MILLISECOND, Time};
use crate::base::{PeId, complain, ending, signals};
use crate::pe::scheduler::report::{close_trace, final_report};
use crate::pe::scheduler::{Machine, serve_messages};
use crate::protocol::message::Message;
use crate::protocol::report::Report;
use std::thread::JoinHandle;

/// How long PE 0 waits for the next report. The PE that owes it may be inside a long primitive.
const REPORT_TIMEOUT: Time = 3000 * MILLISECOND;
const REPORT_TIMEOUT_AFTER_SIGNAL: Time = 300 * MILLISECOND;

/// Steps 1 to 3, on PE 0.
pub(super) fn lead(mut machine: Machine, status: i32) {
    let (job, end) = (state::get(), machine.link.now());
    ending::run_hooks();
    if state::network().is_none() && !job.options.wants_report() {
        ending::leave(status);
    }
    let own = final_report(&mut machine, end);
    gather_reports(&mut machine, status);
    if status >= 0 {
        signals::take_time();
    }

    let missing = job.topology.pes() - 1 - machine.reports.len();
    if missing > 0 && job.options.wants_report() {
        complain(&format!("warning: {missing} PE(s) were too busy to report, so their figures are missing"));
    }
    let mut reports = vec![Report::default(); job.topology.pes()];
    reports[0] = own;
    for (pe, report) in std::mem::take(&mut machine.reports) {
        reports[pe.0] = report;
    }
    statistics::publish(&mut machine, reports, end);
    if missing > 0 {
        ending::abort(status);
    }
}

/// Returns when every PE has reported, or when reports have stopped coming.
fn gather_reports(machine: &mut Machine, status: i32) {
    let others = state::get().topology.pes() - 1;
    let timeout = if status < 0 { REPORT_TIMEOUT_AFTER_SIGNAL } else { REPORT_TIMEOUT };
    let status_if_stuck = if status == 0 && state::get().options.wants_report() { 1 } else { status };
    ending::end_soon(status_if_stuck);
    for pe in 1..=others {
        machine.send(PeId(pe), Message::Finish {});
    }
    let mut deadline = machine.link.now() + timeout;
    while machine.reports.len() < others && machine.link.now() < deadline {
        let before = machine.reports.len();
        machine.link.sleep(deadline);
        serve_messages(machine);
        if machine.reports.len() > before {
            deadline = machine.link.now() + timeout;
            ending::end_soon(status_if_stuck);
        }
    }
}

/// Step 2, on any other PE.
pub(super) fn follow(mut machine: Machine) {
    let end = machine.now;
    let report = final_report(&mut machine, end);
    close_trace(&mut machine);
    machine.send(PeId::MAIN, Message::Report { report });
}

/// Step 4, on the first thread of each process. `threads` run its other PEs.
pub(super) fn close(status: i32, threads: Vec<JoinHandle<()>>) -> ! {
    if let Some(network) = state::network().filter(|_| status >= 0) {
        // The other ranks cannot tell how long rank 0 needs for step 3, and it ends them if it gives up.
        if state::get().topology.local.start == 0 {
            ending::end_soon(status);
        }
        for thread in threads {
            let _ = thread.join();
        }
        network.drain();
        ending::end_soon(status);
        network.close();
    }
    ending::leave(status)
}
