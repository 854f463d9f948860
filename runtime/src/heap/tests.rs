//! The heap and its collector, with no tasks. The helpers here serve the tests of later layers too.

use super::budget::{Budget, Ledger};
use super::collect::Collection;
use super::walk::{Verifier, Walk};
use super::{Heap, LARGE_WORDS, is_young_reference};
use crate::base::settings::Settings;
use crate::memory::{self, fault};
use crate::values::header::{self, kind};
use crate::values::object::{Header, address};
use crate::values::reference::{Ref, Status};
use crate::values::registers::Registers;
use crate::values::word::{EVALUATED, V, immediate_value};
use std::sync::Once;

/// Lets this thread use heaps and stacks, which grow on a page fault.
pub fn prepare_memory() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        memory::divide(4096, 4096);
        fault::install();
    });
    fault::prepare_thread();
}

pub fn new_heap() -> Heap {
    prepare_memory();
    Heap::new(Registers::new(), Budget::new(Ledger::new(1 << 30, 1, false), 0), &Settings::new(1 << 34))
}

pub fn object(heap: &mut Heap, header: V, payload: &[Ref]) -> Ref {
    let start = heap.allocate(1 + payload.len());
    // SAFETY: there is room, and the callers' headers describe their payloads.
    unsafe {
        *start = header;
        for (index, field) in payload.iter().enumerate() {
            *start.add(1 + index) = field.word();
        }
        Ref::new(start as V + if header::kind_of(header) < kind::CONSTRUCTOR { 0 } else { EVALUATED })
    }
}

pub fn pair(heap: &mut Heap, first: Ref, second: Ref) -> Ref {
    object(heap, header::CONS, &[first, second])
}

/// A suspension whose code is never run.
pub fn suspension(heap: &mut Heap, captured: Ref) -> Ref {
    object(heap, header::suspension(true, 1, 0, 0), &[captured])
}

/// The numbers below `length`, in front of `rest`.
pub fn list(heap: &mut Heap, length: usize, rest: Ref) -> Ref {
    (0..length).rev().fold(rest, |rest, number| pair(heap, Ref::immediate(number), rest))
}

pub fn fields(value: Ref) -> Vec<Ref> {
    value.follow().children().map(Ref::follow).collect()
}

/// The elements of a list as far as it is evaluated, and what follows them.
pub fn elements(mut list: Ref) -> (Vec<usize>, Ref) {
    let mut numbers = Vec::new();
    while list.follow().header().kind() == kind::CONSTRUCTOR
        && let [first, rest] = fields(list)[..]
    {
        numbers.push(immediate_value(first.word()) as usize);
        list = rest;
    }
    (numbers, list.follow())
}

fn verify(heap: &Heap, roots: &[Ref]) -> Result<(), String> {
    let mut walk = Walk::default();
    for &root in roots {
        walk.reach(root);
    }
    Verifier::new(heap).check_all(walk)
}

/// Gives the words kept.
fn collect<const MAJOR: bool>(heap: &mut Heap, roots: &mut [Ref]) -> usize {
    // SAFETY: the tests use no other references afterwards.
    let mut collection = unsafe { Collection::<MAJOR>::begin(heap) };
    for root in roots.iter_mut() {
        *root = collection.root(*root);
    }
    let kept = collection.finish(0);
    verify(heap, roots).unwrap();
    kept
}

#[test]
fn an_object_is_promoted_by_its_second_collection_and_garbage_is_not_copied() {
    let heap = &mut new_heap();
    list(heap, 1000, Ref::UNIT);
    let mut roots = [list(heap, 100, Ref::UNIT)];
    assert_eq!(collect::<false>(heap, &mut roots), 300);
    assert!(is_young_reference(roots[0].word()) && heap.nursery_used() == 0);
    assert_eq!(collect::<false>(heap, &mut roots), 300);
    assert!(!is_young_reference(roots[0].word()));
    assert_eq!(collect::<false>(heap, &mut roots), 0);
    assert_eq!(elements(roots[0]).0, (0..100).collect::<Vec<_>>());
    assert_eq!(collect::<true>(heap, &mut []), 0);
}

#[test]
fn sharing_and_cycles_survive_and_updated_suspensions_vanish() {
    let heap = &mut new_heap();
    let knot = suspension(heap, Ref::UNIT);
    let ring = pair(heap, Ref::UNIT, knot);
    heap.redirect(knot, ring);
    let mut roots = [pair(heap, knot, ring)];
    assert_eq!(collect::<true>(heap, &mut roots), 6);
    let [first, second] = roots[0].children().collect::<Vec<_>>()[..] else { panic!("it is no pair") };
    assert!(first == second && fields(first)[1] == first);
}

#[test]
fn an_old_object_keeps_the_young_one_that_it_is_updated_with() {
    let heap = &mut new_heap();
    let mut roots = [suspension(heap, Ref::UNIT)];
    collect::<false>(heap, &mut roots);
    collect::<false>(heap, &mut roots);
    let value = list(heap, 3, Ref::UNIT);
    heap.redirect(roots[0], value);
    assert_eq!(collect::<false>(heap, &mut []), 9);
    assert_eq!(elements(roots[0]).0, [0, 1, 2]);
}

#[test]
fn a_selector_lets_go_of_the_fields_that_it_does_not_select() {
    let heap = &mut new_heap();
    let (large, small) = (list(heap, 1000, Ref::UNIT), list(heap, 2, Ref::UNIT));
    let both = pair(heap, large, small);
    let mut roots = [object(heap, header::selector(1), &[both])];
    assert_eq!(collect::<false>(heap, &mut roots), 6);
    assert_eq!((roots[0].status(), elements(roots[0]).0), (Status::Done, vec![0, 1]));
}

#[test]
fn a_large_array_stays_in_place_keeps_its_elements_and_is_freed() {
    let heap = &mut new_heap();
    let element = list(heap, 2, Ref::UNIT);
    let array = heap.new_large(Header(header::new(kind::MUTABLE_ARRAY, 0, 0, 0)), LARGE_WORDS, LARGE_WORDS);
    // SAFETY: the array has that many elements, and is a reference once they are filled.
    let array = unsafe {
        std::slice::from_raw_parts_mut(address(array).add(2), LARGE_WORDS).fill(element.word());
        Ref::new(array)
    };
    let mut roots = [array];
    collect::<false>(heap, &mut roots);
    assert_eq!(collect::<true>(heap, &mut roots), LARGE_WORDS + 2 + 6);
    assert_eq!((roots[0], elements(fields(array)[LARGE_WORDS - 1]).0), (array, vec![0, 1]));
    collect::<true>(heap, &mut []);
    assert_eq!(heap.words(), 0);
}

#[test]
fn a_weak_reference_follows_a_live_object_even_through_an_update() {
    let heap = &mut new_heap();
    let (live, dead, updated) = (list(heap, 1, Ref::UNIT), list(heap, 1, Ref::UNIT), suspension(heap, Ref::UNIT));
    heap.redirect(updated, live);
    // SAFETY: no reference is used afterwards.
    let mut collection = unsafe { Collection::<false>::begin(heap) };
    let moved = collection.root(updated);
    assert_eq!([live, dead, updated].map(|object| collection.weak(object)), [Some(moved), None, None]);
    assert_eq!(collection.weak_target(updated), Some(moved));
    collection.finish(0);
}

#[test]
fn the_verifier_finds_a_missed_write_barrier() {
    let heap = &mut new_heap();
    let mut roots = [list(heap, 1, Ref::UNIT)];
    collect::<false>(heap, &mut roots);
    collect::<false>(heap, &mut roots);
    let young = list(heap, 1, Ref::UNIT);
    // SAFETY: the pair has that word, and no collection follows.
    unsafe { *address(roots[0].word()).add(2) = young.word() };
    assert!(verify(heap, &roots).unwrap_err().contains("is not remembered"));
}

#[test]
fn the_nursery_grows_while_much_survives_and_shrinks_again() {
    let heap = &mut new_heap();
    let smallest = heap.policy.nursery_words();
    let mut roots = [list(heap, smallest / 3 + 1, Ref::UNIT)];
    assert!(heap.needs_collection());
    collect::<false>(heap, &mut roots);
    assert_eq!(heap.policy.nursery_words(), 2 * smallest);
    list(heap, smallest, Ref::UNIT);
    collect::<false>(heap, &mut []);
    assert_eq!(heap.policy.nursery_words(), smallest);
}
