//! The two stacks of a task share a slot of the address space. From its middle the native stack grows down, and the
//! frame stack up.

use super::{HUGE_PAGE, KIB, MIB, REGION_SHIFT, STACKS, map, unmap};
use crate::values::word::Sp;
use corosensei::stack::{Stack, StackPointer};
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The main task's slot comes first, and is a whole region. The others share the rest.
const MAIN_SLOT: usize = 1 << REGION_SHIFT;
const OTHER_SLOTS: usize = STACKS.end - STACKS.start - MAIN_SLOT;
/// A stack grows by this much at a time until it is as deep as a huge page.
const STEP: usize = 256 * KIB;

static SLOT: AtomicUsize = AtomicUsize::new(MAIN_SLOT);
static USED_SLOTS: AtomicUsize = AtomicUsize::new(0);
static FREE: Mutex<Vec<Stacks>> = Mutex::new(Vec::new());

pub(super) fn divide(tasks: usize) {
    SLOT.store((OTHER_SLOTS / tasks.next_power_of_two()).min(MAIN_SLOT), Relaxed);
}

/// A task's slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stacks {
    middle: usize,
    reach: usize,
}

impl Stacks {
    fn containing(address: usize) -> Stacks {
        let size = if address < STACKS.start + MAIN_SLOT { MAIN_SLOT } else { SLOT.load(Relaxed) };
        Stacks { middle: (address & !(size - 1)) + size / 2, reach: size / 2 }
    }

    fn mapped(self) -> Option<Stacks> {
        map(self.middle - STEP..self.middle + STEP, false).then_some(self)
    }

    pub fn for_main() -> Option<Stacks> {
        Stacks::containing(STACKS.start).mapped()
    }

    /// `None` if the slots or the memory have run out.
    pub fn acquire() -> Option<Stacks> {
        FREE.lock().ok()?.pop().or_else(|| {
            let offset = USED_SLOTS.fetch_add(1, Relaxed) * SLOT.load(Relaxed);
            (offset < OTHER_SLOTS).then(|| Stacks::containing(STACKS.start + MAIN_SLOT + offset).mapped())?
        })
    }

    /// Makes the slot available again.
    ///
    /// # Safety
    /// Its task will never run again.
    pub unsafe fn release(self, deepest: usize) {
        if deepest > STEP / 2 {
            unsafe { self.trim(0, 0) };
        }
        if let Ok(mut free) = FREE.lock() {
            free.push(self);
        }
    }

    pub fn frames(self) -> Sp {
        self.middle as Sp
    }

    /// The address from which the native stack grows down.
    pub fn native_base(self) -> usize {
        self.middle
    }

    /// The depth at which a poll must report overflow, so that the slot's end is never reached.
    pub fn capacity(self) -> usize {
        self.reach - 8 * MIB
    }

    /// Unmaps what lies well beyond these depths.
    ///
    /// # Safety
    /// Neither stack is deeper than that.
    pub unsafe fn trim(self, native: usize, frames: usize) {
        let kept = |depth: usize| if depth == 0 { STEP } else { (depth + STEP).next_multiple_of(HUGE_PAGE) };
        unsafe {
            unmap(self.middle - self.reach..self.middle - kept(native));
            unmap(self.middle + kept(frames)..self.middle + self.reach);
        }
    }
}

/// Maps the part of a stack that holds the address.
pub(super) fn grow(address: usize) -> bool {
    let stacks = Stacks::containing(address);
    let near: Range<usize> = stacks.middle - HUGE_PAGE..stacks.middle + HUGE_PAGE;
    let step = if near.contains(&address) { STEP } else { HUGE_PAGE };
    let start = address & !(step - 1);
    address.abs_diff(stacks.middle) < stacks.reach - HUGE_PAGE && map(start..start + step, step == HUGE_PAGE)
}

// SAFETY: a touch anywhere in the slot maps a page or ends the job, so the stack never runs into other memory.
unsafe impl Stack for Stacks {
    fn base(&self) -> StackPointer {
        StackPointer::new(self.middle).expect("the address map avoids 0")
    }

    fn limit(&self) -> StackPointer {
        StackPointer::new(self.middle - self.reach).expect("the address map avoids 0")
    }
}
