//! A task's coroutine and its two stacks.
//!
//! # Note: orphans
//! An exception from outside, such as Ctrl-C or stack overflow, says nothing about the suspensions that the task is
//! evaluating, so they must stay usable. But they cannot be started again, since they have let go of their arguments.
//! What remains of them is the part of the task's stacks above its innermost handler. That part is *split off* as a new
//! task, an *orphan*, and the old task goes on from the handler.
//!
//! ```text
//! before    main: | main | catch | x = … | y = … |
//! after     main: | main | catch |
//!         orphan:                | x = … | y = … |
//! ```
//!
//! The orphan runs only while `x` or `y` is demanded. It ends with the update of `x`, so it never returns into the
//! frames that it lacks. If neither can be reached, it is collected like any other task. If only `y` can, a major collection
//! cuts off the frames of `x`, and the orphan ends with `y`.
//!
//! Native frames hold addresses of both stacks, so they can only run where they were made. The orphan therefore shares
//! its parent's slot. One of the tasks of a slot is *resident*, and the stacks of the others are saved elsewhere. A
//! program that is not interrupted pays nothing for any of this.

use crate::base::heap_exhausted;
use crate::memory::stacks::Stacks;
use crate::memory::{self, HUGE_PAGE, KIB, MIB};
use crate::values::frames;
use crate::values::program::RuntimeException;
use crate::values::reference::Ref;
use crate::values::word::{Sp, UPDATE_SLOT, V};
use std::mem::ManuallyDrop;
use std::ops::Range;

/// A switch of coroutines uses less than this below the frame that makes it.
const SWITCH_BYTES: usize = 2 * KIB;

/// Why a task returns to the scheduler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Poll,
    Collect,
    /// Wait for the busy or remote object that is the last frame word but one. The last is room for `claim`.
    Await,
    /// Wait for input on this descriptor.
    Read(i32),
    /// Have another PE evaluate the suspension that is the last frame word. The word before is a handle, whose owner is
    /// that PE, or else an immediate for the main PE.
    Perform,
    /// The task can never go on, because it needs an object that is larger than the heap.
    GiveUp,
    /// The task has nothing more to do.
    Finish,
    Exit(i32),
}

/// What a task is resumed with: an exception to raise, if any.
pub type Resume = Option<RuntimeException>;
pub type Yielder = corosensei::Yielder<Resume, Request>;
/// It is never dropped, which would unwind it: the frames of Haskell code hold nothing that needs a destructor.
pub type Coroutine = ManuallyDrop<corosensei::Coroutine<Resume, Request, (), Stacks>>;

/// Where an exception goes. It lives on the native stack.
pub struct Handler {
    /// The tops of the native stack and of the frames when it was installed.
    pub target: usize,
    pub sp: Sp,
    pub outer: *const Handler,
}

/// A part of a stack, while another task has its place.
struct Saved {
    buffer: *mut u8,
    home: Range<usize>,
}

/// Copies a stack, and gives most of the original's memory back as it goes, so that a deep one is never held twice.
///
/// # Safety
/// Both have that many bytes, and only the first 64 KiB of the original are read again.
unsafe fn transfer(from: usize, to: usize, bytes: usize) {
    let mut done = 0;
    while done < bytes {
        let piece = (HUGE_PAGE - (from + done) % HUGE_PAGE).min(bytes - done);
        unsafe {
            std::ptr::copy_nonoverlapping((from + done) as *const u8, (to + done) as *mut u8, piece);
            if piece == HUGE_PAGE && done >= 64 * KIB {
                memory::discard(from + done..from + done + piece);
            }
        }
        done += piece;
    }
}

impl Saved {
    /// Room for that part of a stack, if there is the memory.
    fn reserve(home: Range<usize>) -> Option<Saved> {
        // SAFETY: the result is checked.
        let buffer = unsafe { libc::malloc(home.len().max(1)) }.cast::<u8>();
        (!buffer.is_null()).then(|| Saved { buffer, home })
    }

    /// Both stacks of a context, or of the part of one.
    ///
    /// # Safety
    /// They are in place, and their task is suspended.
    unsafe fn both(frames: &Range<Sp>, native: &Range<usize>) -> Option<[Saved; 2]> {
        let frames = Saved::reserve(frames.start as usize..frames.end as usize)?;
        let both = [frames, Saved::reserve(native.start - SWITCH_BYTES..native.end)?];
        for saved in &both {
            unsafe { transfer(saved.home.start, saved.buffer as usize, saved.home.len()) };
        }
        Some(both)
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        // SAFETY: it came from `malloc`.
        unsafe { libc::free(self.buffer.cast()) };
    }
}

pub struct Context {
    pub stacks: Stacks,
    /// Absent while it runs.
    pub coroutine: Option<Coroutine>,
    /// The task's way back to the scheduler.
    pub yielder: *const Yielder,
    /// The registers that belong to the task, while it is suspended. Without a handler, an exception ends the task.
    pub handler: *const Handler,
    pub masking: i64,
    /// The parts of the slot that it uses, as of its last request.
    frames: Range<Sp>,
    native: Range<usize>,
    /// Whether `native` still counts frames that `forget_outer_frames` has let go of.
    pub has_dead_frames: bool,
    /// The frames and the native stack, unless the task is resident.
    saved: Option<[Saved; 2]>,
    /// The most bytes seen on both stacks since they were trimmed.
    deepest: usize,
}

impl Context {
    /// `body` is given the way back to the scheduler, and the bottom of the frames.
    pub fn new(stacks: Stacks, body: impl FnOnce(*const Yielder, Sp) + 'static) -> Context {
        let coroutine = corosensei::Coroutine::with_stack(stacks, move |yielder, _| body(yielder, stacks.frames()));
        Context {
            stacks,
            coroutine: Some(ManuallyDrop::new(coroutine)),
            yielder: std::ptr::null(),
            handler: std::ptr::null(),
            masking: 0,
            frames: stacks.frames()..stacks.frames(),
            native: stacks.native_base()..stacks.native_base(),
            has_dead_frames: false,
            saved: None,
            deepest: 0,
        }
    }

    /// Records the tops of the stacks, just before the task returns to the scheduler.
    ///
    /// # Safety
    /// Every frame word below `sp` is as the note "frames" says.
    #[inline]
    pub unsafe fn note_tops(&mut self, sp: Sp, native: usize) {
        debug_assert!(self.frames.start <= sp && native <= self.native.end);
        self.frames.end = sp;
        self.native.start = native;
        self.deepest = self.deepest.max(self.depth());
    }

    /// Where the frames are now.
    pub fn frames(&self) -> Range<Sp> {
        let Some([saved, _]) = &self.saved else { return self.frames.clone() };
        let in_buffer = |slot: Sp| saved.buffer.wrapping_add(slot as usize - saved.home.start).cast();
        in_buffer(self.frames.start)..in_buffer(self.frames.end)
    }

    pub fn frame_words(&self) -> usize {
        (self.frames.end as usize - self.frames.start as usize) / 8
    }

    /// The bytes on both stacks.
    pub fn depth(&self) -> usize {
        self.native.len() + 8 * self.frame_words()
    }

    /// Lets go of all that the frames hold, for a task that will never run again.
    pub fn forget_frames(&mut self) {
        self.frames.end = self.frames.start;
    }

    /// Lets go of so many words at the bottom of the frames, up to an update slot. The task must end with that update.
    pub fn forget_outer_frames(&mut self, words: usize) {
        assert!(words < self.frame_words() && self.handler.is_null());
        self.frames.start = self.frames.start.wrapping_add(words);
        self.has_dead_frames = true;
    }

    /// The reference that is so many words from the top of the frames, as the task's request has promised.
    pub fn operand(&self, from_top: usize) -> Ref {
        assert!((1..=self.frame_words()).contains(&from_top));
        // SAFETY: the word is in the frames, and each collection keeps it current.
        unsafe { Ref::new(*self.frames().end.sub(from_top) & !UPDATE_SLOT) }
    }

    /// Gives a task that is new, or has asked to `Await`, a suspension to update and a private copy of it to run.
    pub fn claim(&mut self, suspension: Ref, copy: Ref) {
        if self.yielder.is_null() {
            self.frames.end = self.frames.start.wrapping_add(2);
        }
        assert!(self.frame_words() >= 2);
        // SAFETY: the two words are there for this.
        unsafe { *self.frames().end.sub(2).cast() = [suspension.word() + UPDATE_SLOT, copy.word()] };
    }

    /// Whether the task is there to evaluate this very suspension.
    pub fn begins_with(&self, suspension: V) -> bool {
        // SAFETY: the word is in the frames.
        self.frame_words() > 0 && unsafe { *self.frames().start } == suspension + UPDATE_SLOT
    }

    /// The suspensions that a resident task is evaluating within its innermost handler, the outermost first.
    pub fn suspensions_within_handler(&self) -> Vec<Ref> {
        let mut suspensions = Vec::new();
        if let Some(handler) = self.innermost_handler() {
            // SAFETY: a handler's `sp` is between two frames.
            unsafe { frames::for_each_update(handler.sp..self.frames.end, |_, v| suspensions.push(Ref::new(v))) };
        }
        suspensions
    }

    fn innermost_handler(&self) -> Option<&Handler> {
        assert!(self.is_resident());
        // SAFETY: it is on the native stack, which is in place.
        unsafe { self.handler.as_ref() }
    }

    /// Whether a resident task has more handlers than this.
    pub fn has_more_handlers_than(&self, count: usize) -> bool {
        // SAFETY: each is on the native stack.
        let mut handlers = std::iter::successors(self.innermost_handler(), |handler| unsafe { handler.outer.as_ref() });
        handlers.nth(count).is_some()
    }

    /// Takes what a resident task has above its innermost handler, unless that holds no suspension or memory is lacking.
    /// The task must then be resumed with an exception. See the note "orphans".
    pub fn split(&mut self) -> Option<Context> {
        let &Handler { target, sp, .. } = self.innermost_handler()?;
        let mut first = None;
        // SAFETY: a handler's `sp` is between two frames.
        unsafe { frames::for_each_update(sp..self.frames.end, |slot, _| first = first.or(Some(slot))) };
        let (frames, native) = (first?..self.frames.end, self.native.start..target);
        // SAFETY: all that this task will do with those parts is to leave `request`, at their top, by an exception.
        let saved = unsafe { Saved::both(&frames, &native) }?;
        self.frames.end = sp;
        Some(Context {
            // SAFETY: a suspended coroutine is only the address of its stack's top, and each copy has its own stack.
            coroutine: unsafe { std::ptr::read(&self.coroutine) },
            handler: std::ptr::null(),
            frames,
            native,
            saved: Some(saved),
            ..*self
        })
    }

    pub fn is_resident(&self) -> bool {
        self.saved.is_none()
    }

    /// Takes the slot from the task that is resident there, if any.
    pub fn move_in(&mut self, resident: Option<&mut Context>) {
        if let Some(resident) = resident {
            assert!(resident.is_resident() && resident.stacks == self.stacks && resident.coroutine.is_some());
            // SAFETY: it is suspended, and will not run until it has moved in again.
            let saved = unsafe { Saved::both(&resident.frames, &resident.native) };
            resident.saved = Some(saved.unwrap_or_else(|| heap_exhausted()));
        }
        for saved in self.saved.take().into_iter().flatten() {
            // SAFETY: no task is resident.
            unsafe { transfer(saved.buffer as usize, saved.home.start, saved.home.len()) };
        }
    }

    /// Unmaps the part of the slot that only a deep recursion needed. Unless it `must`, only if that part is large.
    pub fn trim(&mut self, must: bool) {
        if self.is_resident() && (must || self.deepest > 4 * self.depth() + 64 * MIB) {
            let native = self.stacks.native_base() - self.native.start;
            let frames = self.frames.end as usize - self.stacks.frames() as usize;
            // SAFETY: the task is suspended, at the depths of its last request.
            unsafe { self.stacks.trim(native + 1, frames + 1) };
            self.deepest = self.depth().max(MIB);
        }
    }

    /// Makes the slot available again.
    ///
    /// # Safety
    /// No other task shares it.
    pub unsafe fn release(self) {
        unsafe { self.stacks.release(self.deepest) };
    }
}
