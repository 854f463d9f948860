//! Whole PEs on the simulated network. The programs are written as emitted code would be, and `note` what they see.
#![allow(unsafe_op_in_unsafe_fn)]

use super::simulation::Cluster;
use crate::abi::*;
use crate::base::settings::{Distribution, Settings};
use crate::base::simulation::{Costs, Simulation};
use crate::base::time::Clock;
use crate::base::topology::Topology;
use crate::heap::tests::prepare_memory;
use crate::pe::eval::exception::try_evaluating;
use crate::pe::mutator::Mutator;
use crate::pe::setup::Setup;
use crate::values::object::Header;
use std::cell::{Cell, RefCell};

type Main = unsafe fn(*mut Pe, Sp);

const STACK_LIMIT: usize = 64 << 10;
/// One fits within the limit, and two do not.
const DEEP_FRAME: usize = STACK_LIMIT / 8 * 2 / 3;
const OVERFLOW: i64 = -(RuntimeException::StackOverflow as i64) - 1;
const LOOP: i64 = -(RuntimeException::Loop as i64) - 1;

thread_local! {
    static MAIN: Cell<Option<Main>> = const { Cell::new(None) };
    static NOTES: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
}

fn note(number: i64) {
    NOTES.with_borrow_mut(|notes| notes.push(number));
}

/// It has the handler of last resort, as a real program does.
unsafe extern "C" fn enter_main(pe: *mut Pe, sp: Sp, _: V, _: V, _: V, _: V) -> V {
    let main = || {
        MAIN.get().unwrap()(pe, sp);
        UNIT
    };
    exit(pe, try_evaluating(pe, sp, main).is_err().into())
}

unsafe extern "C" fn identity(_: *mut Pe, _: Sp, _: V, argument: V, _: V, _: V) -> V {
    argument
}

static STATICS: [Word; 2] =
    [Word::at(enter_main as _, header::function(1, 0, 0, 0)), Word::at(identity as _, header::function(1, 0, 0, 0))];
static SITES: [Site; 1] = [Site { file: "", line: 1, column: 1, text: "" }];

/// Runs a program to its end, under the schedule that the seed stands for. Gives its notes.
fn run(pes: usize, distribution: Distribution, seed: u64, main: Main) -> (Vec<i64>, Cluster) {
    prepare_memory();
    MAIN.set(Some(main));
    let [main, runtime_exception] = [0, 1].map(|index| &raw const STATICS[index] as V + EVALUATED);
    let program = Program { main, runtime_exception, constants: 0, sites: &SITES, charges: true };
    let costs = Costs { latency: 40, ..Costs::default() };
    let simulation = Simulation { pes, costs, quantum: None, is_chaotic: true };
    let settings = Settings {
        stack_limit: STACK_LIMIT,
        distribution,
        seed,
        verify_heap: true,
        simulation: Some(simulation),
        ..Settings::new(1 << 30)
    };
    let topology = Box::leak(Box::new(Topology::new(&[pes], 0)));
    let setup = Setup::new(Box::leak(Box::new(program)), topology, settings, Clock::start());
    let mut cluster = Cluster::new(&setup, simulation);
    assert_eq!(cluster.run(), Some(0));
    let notes = NOTES.take();
    assert_eq!(cluster.check_that_weight_returns(), Ok(()));
    (notes, cluster)
}

/// The notes, which must be the same on one PE and on several, however the processes are distributed.
fn run_everywhere(main: Main) -> Vec<i64> {
    let (notes, _) = run(1, Distribution::Steal, 0, main);
    for seed in 0..12 {
        let distribution = [Distribution::Steal, Distribution::Random, Distribution::RoundRobin][seed % 3];
        assert_eq!(run(2 + seed % 4, distribution, seed as u64, main).0, notes, "seed {seed}");
    }
    notes
}

unsafe fn suspend(pe: *mut Pe, code: Code, captured: V) -> V {
    new_suspension(pe, Header::suspension_of(code).0, [captured])
}

unsafe fn work(pe: *mut Pe, sp: Sp, rounds: usize) {
    for _ in 0..rounds {
        charge(pe, 1000);
        poll_keeping(pe, sp, UNIT);
    }
}

/// Pushes a deep frame and polls. Gives the new top.
unsafe fn descend(pe: *mut Pe, sp: Sp) -> Sp {
    std::slice::from_raw_parts_mut(sp, DEEP_FRAME).fill(UNIT);
    interrupt(pe, sp.add(DEEP_FRAME));
    sp.add(DEEP_FRAME)
}

/// Notes the number that a reference stands for, or which exception it raises.
unsafe fn note_outcome(pe: *mut Pe, sp: Sp, v: V) {
    match try_evaluating(pe, sp, || eval(pe, sp, v)) {
        Ok(value) => note(immediate_value(value)),
        Err(exception) => note(-force_int(pe, sp, exception) - 1),
    }
}

/// Notes 1 each time that it begins, and gives 42.
unsafe extern "C" fn deep_answer(pe: *mut Pe, sp: Sp, _: V) -> V {
    note(1);
    work(pe, descend(pe, sp), 20);
    immediate(42)
}

/// Gives what it has captured, from under a deep frame.
unsafe extern "C" fn deep_reader(pe: *mut Pe, sp: Sp, this: V) -> V {
    *sp = captured(this, 0);
    let top = descend(pe, sp.add(1));
    eval(pe, top, *sp)
}

#[test]
fn processes_spread_to_every_pe_and_each_runs_once() {
    unsafe extern "C" fn which_pe(pe: *mut Pe, sp: Sp, _: V) -> V {
        note(Mutator::of(pe).id.0 as i64);
        work(pe, sp, 100);
        UNIT
    }
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        for index in 0..100 {
            *sp.add(index) = suspend(pe, which_pe, UNIT);
            spawn(pe, 0, *sp.add(index));
        }
        for index in 0..100 {
            eval(pe, sp.add(100), *sp.add(index));
        }
    }
    for pes in [3, 6] {
        let (notes, _) = run(pes, Distribution::Steal, 1, main);
        assert_eq!(notes.len(), 100);
        assert!((0..pes as i64).all(|pe| notes.contains(&pe)), "{notes:?}");
    }
}

#[test]
fn an_overflow_leaves_every_suspension_resumable() {
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, deep_answer, UNIT);
        *sp.add(1) = suspend(pe, deep_reader, *sp);
        let top = sp.add(2);
        spawn(pe, 0, *sp.add(1));
        work(pe, top, 50);
        note_outcome(pe, top, *sp.add(1));
        collect_garbage(pe, top);
        // The inner one fits by itself, and once it is done so does the outer.
        note_outcome(pe, top, *sp);
        note_outcome(pe, top, *sp.add(1));
    }
    assert_eq!(run_everywhere(main), [1, OVERFLOW, 42, 42]);
}

#[test]
fn an_overflow_in_a_process_that_is_not_needed_does_no_harm() {
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, deep_answer, UNIT);
        *sp.add(1) = suspend(pe, deep_reader, *sp);
        spawn(pe, 0, *sp.add(1));
        work(pe, sp.add(2), 200);
        note_outcome(pe, sp.add(2), *sp);
    }
    assert_eq!(run_everywhere(main), [1, 42]);
}

#[test]
fn tasks_whose_work_is_unreachable_are_collected() {
    unsafe extern "C" fn endless(pe: *mut Pe, sp: Sp, _: V) -> V {
        work(pe, sp, usize::MAX);
        UNIT
    }
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, endless, UNIT);
        spawn(pe, 0, *sp);
        work(pe, sp.add(1), 200);
        note_outcome(pe, sp, suspend(pe, deep_reader, suspend(pe, deep_answer, UNIT)));
        collect_garbage(pe, sp);
        note(Mutator::of(pe).tasks.count() as i64);
    }
    let (notes, cluster) = run(2, Distribution::Steal, 0, main);
    assert_eq!(notes, [1, OVERFLOW, 1]);
    let collected: Vec<_> = cluster.machines.iter().map(|machine| machine.counters.tasks_collected).collect();
    assert_eq!(collected, [1, 1], "the orphan, and the endless process");
}

#[test]
fn an_orphan_keeps_only_the_frames_of_the_suspensions_that_can_be_reached() {
    unsafe extern "C" fn hoarder(pe: *mut Pe, sp: Sp, this: V) -> V {
        *sp = new_cell(pe, UNIT);
        finalise_natively(pe, *sp, |number| note(number as i64), 7);
        deep_reader(pe, sp.add(1), this)
    }
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, deep_answer, UNIT);
        note_outcome(pe, sp.add(1), suspend(pe, hoarder, *sp));
        collect_garbage(pe, sp.add(1));
        note_outcome(pe, sp.add(1), *sp);
        note(Mutator::of(pe).tasks.count() as i64);
    }
    assert_eq!(run(1, Distribution::Steal, 0, main).0, [1, OVERFLOW, 7, 42, 1]);
}

#[test]
fn an_orphan_keeps_the_suspension_into_which_a_reachable_one_will_be_squeezed() {
    unsafe extern "C" fn forward(pe: *mut Pe, _: Sp, this: V) -> V {
        defer(pe, captured(this, 0), [])
    }
    unsafe extern "C" fn forward_later(pe: *mut Pe, sp: Sp, _: V) -> V {
        descend(pe, sp);
        defer(pe, suspend(pe, deep_answer, UNIT), [])
    }
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, forward_later, UNIT);
        note_outcome(pe, sp.add(1), suspend(pe, deep_reader, suspend(pe, forward, *sp)));
        collect_garbage(pe, sp.add(1));
        note_outcome(pe, sp.add(1), *sp);
    }
    assert_eq!(run(1, Distribution::Steal, 0, main).0, [OVERFLOW, 1, 42]);
}

#[test]
fn a_cycle_of_processes_is_a_loop() {
    unsafe extern "C" fn other(pe: *mut Pe, sp: Sp, this: V) -> V {
        *sp = captured(this, 0);
        work(pe, sp.add(1), 30);
        eval(pe, sp, *sp)
    }
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, other, UNIT);
        let second = suspend(pe, other, *sp);
        *((*sp + 8) as *mut V) = second;
        spawn(pe, 0, second);
        spawn(pe, 0, *sp);
        work(pe, sp.add(1), 20);
        note_outcome(pe, sp.add(1), *sp);
    }
    assert_eq!(run_everywhere(main), [LOOP]);
}

#[test]
fn a_suspension_that_is_sent_home_runs_there() {
    unsafe extern "C" fn which_pe(pe: *mut Pe, _: Sp, _: V) -> V {
        immediate(Mutator::of(pe).id.0 as i64)
    }
    unsafe extern "C" fn ask_home(pe: *mut Pe, sp: Sp, this: V) -> V {
        at_home(pe, sp, captured(this, 0), suspend(pe, which_pe, UNIT))
    }
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        *sp = suspend(pe, ask_home, new_home(pe));
        spawn(pe, 0, *sp);
        work(pe, sp.add(1), 200);
        note_outcome(pe, sp.add(1), *sp);
    }
    assert_eq!(run_everywhere(main), [0]);
}

#[test]
fn a_weak_value_keeps_other_keys_alive_but_not_its_own() {
    unsafe fn main(pe: *mut Pe, sp: Sp) {
        let [first, second] = [(); 2].map(|()| new_cell(pe, UNIT));
        let weaks = [new_weak(pe, second, second, None), new_weak(pe, first, second, None)];
        finalise_natively(pe, second, |number| note(number as i64), 7);
        *sp = first;
        for top in [sp.add(1), sp.add(1), sp] {
            collect_garbage(pe, top);
            note(weaks.iter().filter(|&&weak| weak_value(pe, weak).is_some()).count() as i64);
        }
    }
    assert_eq!(run(1, Distribution::Steal, 0, main).0, [2, 2, 7, 0]);
}
