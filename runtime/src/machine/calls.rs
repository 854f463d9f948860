//! What a running task asks of its PE.
//!
//! # Safety
//! In every function here, `pe` is the running PE, `sp` is the top of its running task's frames, and each `V` is a
//! live reference of that PE.
#![allow(clippy::missing_safety_doc)]

use super::{Machine, trip};
use crate::abi::{Pe, RuntimeException, Sp, V, eval, new_suspension};
use crate::eval::{exception::raise_runtime, force::evaluate_payload};
use crate::heap::object::suspension_of;
use crate::job;

/// Why a task returns to the scheduler.
#[derive(Clone, Copy, Debug)]
pub enum Request {
    Poll,
    Collect,
    /// Wait for the busy or remote object that is the last frame word but one.
    Await,
    Read(i32),
    /// Have PE 0 evaluate the suspension that is the last frame word.
    SendToMainPe,
    /// The task can never go on. See `give_up`.
    GiveUp,
    Exit(i32),
}

/// Returns to the scheduler, which may collect, run other tasks, or answer with an exception.
#[inline(never)]
pub unsafe fn request(pe: *mut Pe, sp: Sp, request: Request) {
    unsafe {
        let (yielder, handler) = ((*pe).yielder, (*pe).handler);
        let machine = Machine::of(pe);
        let running = machine.running();
        let task = &mut machine.tasks[running];
        (task.sp, task.native_depth) = (sp, task.stacks.native_depth(&raw const handler as usize));
        task.deepest = task.deepest.max(task.depth());
        if task.depth() > machine.job.options.stack_limit.min(task.stacks.capacity())
            && matches!(request, Request::Poll)
        {
            machine.collector.stacks_overflowed();
            trip(pe);
            raise_runtime(pe, sp, RuntimeException::StackOverflow);
        }
        let exception = (*yielder).suspend(request);
        ((*pe).yielder, (*pe).handler) = (yielder, handler);
        if let Some(exception) = exception {
            raise_runtime(pe, sp, exception);
        }
    }
}

/// The slow path of a poll.
#[cold]
#[inline(never)]
pub unsafe fn interrupt(pe: *mut Pe, sp: Sp) {
    unsafe { request(pe, sp, Request::Poll) }
}

/// The running task needs an object larger than the whole heap. It cannot raise an exception, since its frames are not
/// known here. So it is abandoned, and the job ends if the main task turns out to need it.
#[cold]
pub unsafe fn give_up(pe: *mut Pe) -> ! {
    unsafe {
        let machine = Machine::of(pe);
        let task = &machine.tasks[machine.running()];
        if !task.is_urgent() {
            request(pe, task.stacks.frames(), Request::GiveUp);
        }
    }
    job::heap_exhausted()
}

/// Makes a major collection of this PE's heap.
pub unsafe fn collect_garbage(pe: *mut Pe, sp: Sp) {
    unsafe { request(pe, sp, Request::Collect) }
}

/// Offers a suspension to other PEs. It never collects.
#[inline(never)]
pub unsafe fn spawn(pe: *mut Pe, site: usize, v: V) {
    unsafe { Machine::of(pe).offer(site, v) }
}

pub unsafe fn pe_count(_: *mut Pe) -> i64 {
    job::get().topology.pes() as i64
}

/// Evaluates a suspension on PE 0, where IO runs.
pub unsafe fn on_main_pe(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe {
        if Machine::of(pe).id == 0 {
            return eval(pe, sp, suspension);
        }
        *sp = new_suspension(pe, suspension_of(evaluate_payload), [suspension]);
        request(pe, sp.add(1), Request::SendToMainPe);
        eval(pe, sp, *sp)
    }
}

/// Returns when a read of the descriptor will not block. Meanwhile the PE serves others, and Ctrl-C works.
pub unsafe fn wait_readable(pe: *mut Pe, sp: Sp, descriptor: i32) {
    // A lone PE has nothing better to do, and the simulator's time must not depend on when input comes.
    let job = job::get();
    let alone = job.topology.pes() == 1 || job.options.simulation.is_some();
    while !is_readable(descriptor, if alone { 100 } else { 1 }) {
        if !alone {
            unsafe { request(pe, sp, Request::Read(descriptor)) };
        } else if job::signals::is_pending() {
            unsafe { interrupt(pe, sp) };
        }
    }
}

pub(super) fn is_readable(descriptor: i32, milliseconds: i32) -> bool {
    let mut wanted = libc::pollfd { fd: descriptor, events: libc::POLLIN, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    descriptor < 0 || unsafe { libc::poll(&mut wanted, 1, milliseconds) } > 0
}
