//! The functions in which tasks begin. `sp` is the bottom of the new task's frames.

use super::exception::try_evaluating;
use super::force::{apply1, force_claimed};
use super::services::exit;
use crate::base::fatal;
use crate::pe::mutator::Mutator;
use crate::values::registers::Pe;
use crate::values::word::{Sp, WORLD};

pub type Body = unsafe fn(*mut Pe, Sp);

/// The handlers around all of `main`: the one in `run_main`, and the libraries' that reports an uncaught exception.
pub const OUTERMOST_HANDLERS: usize = 2;

pub unsafe fn run_main(pe: *mut Pe, sp: Sp) {
    unsafe {
        let main = Mutator::of(pe).setup.program.main;
        if try_evaluating(pe, sp, || apply1(pe, sp, main, WORLD)).is_err() {
            fatal(1, "an exception was raised while another was being reported");
        }
        exit(pe, 0)
    }
}

/// Evaluates the suspension that the scheduler has claimed for the task.
pub unsafe fn run_claimed(pe: *mut Pe, sp: Sp) {
    unsafe { force_claimed(pe, sp) };
}

/// As under GHC, an exception in a finaliser is dropped.
pub unsafe fn run_finalisers(pe: *mut Pe, sp: Sp) {
    unsafe {
        while let Some(finaliser) = Mutator::of(pe).weaks.due.pop_front() {
            (*pe).masking = 0;
            let _ = try_evaluating(pe, sp, || apply1(pe, sp, finaliser.word(), WORLD));
        }
    }
}
