//! What primitives ask of their PE, besides evaluation and objects.

use super::elsewhere;
use super::exception::try_evaluating;
use super::force::{apply, apply1, eval};
use super::request::request;
use super::switch::leave;
use crate::base::{PeId, ending, signals};
use crate::pe::context::Request;
use crate::pe::mutator::Mutator;
use crate::pe::weak::{Weak, WeakId};
use crate::values::header::kind;
use crate::values::object::{Header, kind_of};
use crate::values::reference::Ref;
use crate::values::registers::{Pe, new_value};
use crate::values::word::{Sp, UNIT, V, WORLD};

/// Runs an `IO` action, and if it raises an exception, the action that `handler` makes of that.
pub unsafe fn catch(pe: *mut Pe, sp: Sp, action: V, handler: V) -> V {
    unsafe {
        *sp = handler;
        let top = sp.add(1);
        match try_evaluating(pe, top, || apply1(pe, top, action, WORLD)) {
            Ok(result) => result,
            Err(exception) => apply(pe, sp, *sp, &[exception, WORLD]),
        }
    }
}

/// Ends the job in good order. A negative status is a signal to die by.
pub unsafe fn exit(pe: *mut Pe, status: i32) -> ! {
    unsafe {
        if Mutator::of(pe).id == PeId::MAIN {
            leave(pe, Request::Exit(status));
        }
    }
    ending::run_hooks();
    ending::abort(status)
}

/// Makes a major collection of this PE's heap.
pub unsafe fn collect_garbage(pe: *mut Pe, sp: Sp) {
    unsafe { request(pe, sp, Request::Collect) }
}

pub unsafe fn pe_count(pe: *mut Pe) -> i64 {
    unsafe { Mutator::of(pe) }.setup.topology.pes() as i64
}

/// The number of this PE's process in the job. PEs of one rank share an address space.
pub unsafe fn rank(pe: *mut Pe) -> usize {
    let local = unsafe { Mutator::of(pe) };
    local.setup.topology.ranks[local.id.0]
}

/// Evaluates a suspension on the main PE, where IO runs. Nothing else may refer to the suspension.
pub unsafe fn on_main_pe(pe: *mut Pe, sp: Sp, suspension: V) -> V {
    unsafe {
        let is_here = Mutator::of(pe).id == PeId::MAIN;
        eval(pe, sp, if is_here { suspension } else { elsewhere::send(pe, sp, UNIT, suspension) })
    }
}

/// A mark of this PE, for `at_home`. See the note "homes".
pub unsafe fn new_home(pe: *mut Pe) -> V {
    unsafe {
        Mutator::of(pe).has_homes = true;
        new_value(pe, Header::HOME.0, [UNIT])
    }
}

/// Evaluates a suspension on the PE that made the home. Nothing else may refer to the suspension.
pub unsafe fn at_home(pe: *mut Pe, sp: Sp, home: V, suspension: V) -> V {
    unsafe {
        let is_here = kind_of(home) != kind::HANDLE;
        eval(pe, sp, if is_here { suspension } else { elsewhere::send(pe, sp, home, suspension) })
    }
}

/// The number of a new weak pointer. Its finaliser is an `IO` action. See the note "ephemerons".
pub unsafe fn new_weak(pe: *mut Pe, key: V, value: V, finaliser: Option<V>) -> i64 {
    unsafe {
        let finaliser = finaliser.map(|action| Ref::new(action));
        Mutator::of(pe).weaks.add(Weak { key: Ref::new(key), value: Ref::new(value), finaliser, native: None }).0
    }
}

/// A weak pointer's value, unless it is dead.
pub unsafe fn weak_value(pe: *mut Pe, weak: i64) -> Option<V> {
    Some(unsafe { Mutator::of(pe) }.weaks.get(WeakId(weak))?.value.word())
}

/// Makes a weak pointer dead. Gives its finaliser, for the caller to run, if it was alive and had one.
pub unsafe fn kill_weak(pe: *mut Pe, weak: i64) -> Option<V> {
    Some(unsafe { Mutator::of(pe) }.weaks.remove(WeakId(weak))?.finaliser?.word())
}

/// Has `action(argument)` called right after the collection that finds the key dead, and not at the end of the job. The
/// action must not touch the heap.
pub unsafe fn finalise_natively(pe: *mut Pe, key: V, action: fn(usize), argument: usize) {
    unsafe {
        let weak = Weak { key: Ref::new(key), value: Ref::UNIT, finaliser: None, native: Some((action, argument)) };
        Mutator::of(pe).weaks.add(weak);
    }
}

/// Returns when a read of the descriptor will not block. Meanwhile the PE serves others, and Ctrl-C works.
pub unsafe fn wait_readable(pe: *mut Pe, sp: Sp, descriptor: i32) {
    let local = unsafe { Mutator::of(pe) };
    // A lone task has nothing to make way for, and the simulator's time must not depend on when input comes.
    let is_lone = local.setup.topology.pes() == 1 && local.tasks.load() == 1;
    let waits_here = is_lone || local.setup.settings.simulation.is_some();
    while !is_readable(descriptor, if waits_here { 100 } else { 1 }) {
        if !waits_here || signals::is_pending() {
            unsafe { request(pe, sp, Request::Read(descriptor)) };
        }
    }
}

pub(crate) fn is_readable(descriptor: i32, milliseconds: i32) -> bool {
    let mut wanted = libc::pollfd { fd: descriptor, events: libc::POLLIN, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    descriptor < 0 || unsafe { libc::poll(&mut wanted, 1, milliseconds) } > 0
}
