//! Returning to the scheduler.

use crate::pe::context::{Request, Resume};
use crate::pe::mutator::Mutator;
use crate::values::registers::Pe;
use crate::values::word::Sp;

/// The scheduler may collect, run other tasks, and answer with an exception.
#[inline(never)]
pub unsafe fn suspend(pe: *mut Pe, sp: Sp, request: Request) -> Resume {
    unsafe {
        let context = &mut Mutator::of(pe).running().context;
        let yielder = context.yielder;
        context.note_tops(sp, &raw const yielder as usize);
        (*yielder).suspend(request)
    }
}

/// Makes a request from which the task is never resumed. Its frames no longer count.
#[cold]
pub unsafe fn leave(pe: *mut Pe, request: Request) -> ! {
    unsafe {
        let bottom = Mutator::of(pe).running().context.frames().start;
        suspend(pe, bottom, request);
    }
    unreachable!("a task was resumed after {request:?}")
}
