//! Graphs that cross between two heaps, with no scheduler.

use super::imports::Role;
use super::pack::Packer;
use super::tables::Tables;
use super::unpack::unpack;
use crate::base::PeId;
use crate::heap::Heap;
use crate::heap::tests::{elements, fields, list, new_heap, object, pair, suspension};
use crate::protocol::readahead::Limits;
use crate::values::header::{self, kind};
use crate::values::object::{Header, LARGE, PINNED};
use crate::values::reference::{Ref, Status};

struct Side {
    heap: Heap,
    tables: Tables,
}

fn two_sides() -> [Side; 2] {
    [0, 1].map(|pe| Side { heap: new_heap(), tables: Tables::new(PeId(pe)) })
}

/// What the root becomes on the other side, and the words that were sent.
fn send(from: &mut Side, to: &mut Side, root: Ref, words: usize) -> (Ref, usize) {
    let limits = Limits { words, moves_arguments: false, ..Limits::for_processes(1) };
    let mut packer = Packer::new(&mut from.heap, &mut from.tables, to.tables.pe, limits);
    packer.add(root);
    let graph = packer.finish();
    (unpack(&mut to.heap, &mut to.tables, 2, from.tables.pe, &graph, 1).unwrap()[0], graph.words.len())
}

/// The object that a stub stands for.
fn behind(stub: Ref, holder: &mut Side, owner: &mut Side) -> Ref {
    let Status::Remote(key) = stub.status() else { panic!("it is no stub") };
    owner.tables.exports.get(holder.tables.imports.get(key).share.export).unwrap().object
}

#[test]
fn a_copy_has_the_sharing_and_cycles_of_the_original() {
    let [a, b] = &mut two_sides();
    let knot = suspension(&mut a.heap, Ref::UNIT);
    let ring = pair(&mut a.heap, Ref::UNIT, knot);
    a.heap.redirect(knot, ring);
    let root = pair(&mut a.heap, ring, knot);
    let (copy, words) = send(a, b, root, 100);
    let ring = fields(copy)[0];
    assert_eq!((words, fields(copy)[1], fields(ring)[1]), (6, ring, ring));
    assert_eq!(root.header(), Header(header::CONS));
}

#[test]
fn what_is_beyond_the_budget_stays_behind_an_export() {
    let [a, b] = &mut two_sides();
    let root = list(&mut a.heap, 100, Ref::UNIT);
    let (sent, stub) = elements(send(a, b, root, 30).0);
    assert_eq!([sent, elements(behind(stub, b, a)).0].concat(), (0..100).collect::<Vec<_>>());
}

#[test]
fn a_suspension_moves_or_stays_and_is_never_copied() {
    let [a, b] = &mut two_sides();
    let inner = suspension(&mut a.heap, Ref::UNIT);
    let outer = suspension(&mut a.heap, inner);
    let (moved, _) = send(a, b, outer, 100);
    assert_eq!((moved.status(), behind(outer, a, b)), (Status::Unstarted, moved));
    assert_eq!((inner.status(), behind(fields(moved)[0], b, a)), (Status::Unstarted, inner));
}

#[test]
fn large_data_is_sent_only_once() {
    let [a, b] = &mut two_sides();
    let shared = list(&mut a.heap, 43, Ref::UNIT);
    let (copy, words) = send(a, b, shared, 1000);
    assert_eq!(words, 129);
    assert_eq!(send(a, b, shared, 1000), (copy, 0));
}

#[test]
fn a_mutable_object_has_one_handle_and_comes_home_as_itself() {
    let [a, b] = &mut two_sides();
    let cell = object(&mut a.heap, header::new(kind::MUTABLE_CELL, 1, 0, 0), &[Ref::UNIT]);
    let (handle, _) = send(a, b, cell, 100);
    assert_eq!(b.tables.imports.get(handle.import_key()).role, Role::Handle);
    assert_eq!(send(a, b, cell, 100).0, handle);
    assert_eq!(send(b, a, handle, 100).0, cell);
}

#[test]
fn the_copy_of_a_pinned_object_is_pinned() {
    let [a, b] = &mut two_sides();
    // Its length in bytes is the word of an immediate 3.
    let bytes = object(&mut a.heap, header::bytes(0) | PINNED, &[Ref::immediate(3), Ref::UNIT]);
    let root = pair(&mut a.heap, bytes, bytes);
    let copies = fields(send(a, b, root, 100).0);
    assert!(copies[0] == copies[1] && copies[0].header().has(LARGE));
}
