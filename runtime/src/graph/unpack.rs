//! Turns a graph from another PE into objects in the nursery. It checks the graph's form as it goes.

use super::imports::{Import, Role, Siblings};
use super::tables::Tables;
use crate::base::PeId;
use crate::heap::Heap;
use crate::protocol::message::{External, Graph};
use crate::protocol::outbox::Damage;
use crate::protocol::readahead::Readahead;
use crate::protocol::weights::Share;
use crate::values::header::kind;
use crate::values::object::{Header, PINNED, extent};
use crate::values::reference::Ref;
use crate::values::word::{EVALUATED, TAG_MASK, V, is_immediate, is_static};
use std::rc::Rc;

/// What the references of a graph become.
struct Places<'a> {
    base: *mut V,
    words: usize,
    externals: &'a [V],
    /// The pinned objects in address order, each with its copy outside the nursery once that is made.
    pinned: Vec<(V, V)>,
}

impl Places<'_> {
    #[inline(always)]
    fn decode(&self, reference: usize) -> Option<V> {
        match reference & TAG_MASK {
            Graph::INTERNAL => {
                let offset = reference >> 5;
                (offset < self.words).then(|| self.base.wrapping_add(offset) as V | reference >> 3 & EVALUATED)
            }
            Graph::EXTERNAL => self.externals.get(reference >> 3).copied(),
            _ => (is_immediate(reference) || (reference > TAG_MASK && is_static(reference))).then_some(reference),
        }
    }

    /// Checks the objects, and replaces their references.
    ///
    /// # Safety
    /// There are `words` words at `base`.
    unsafe fn relocate(&mut self) -> Option<()> {
        let mut offset = 0;
        while offset < self.words {
            let (object, room) = (self.base.wrapping_add(offset), self.words - offset);
            let header = Header(unsafe { *object });
            let is_sound = match header.kind() {
                kind::BYTES | kind::ARRAY => {
                    if header.has(PINNED) && !header.is_array() {
                        self.pinned.push((object as V + EVALUATED, 0));
                    }
                    header.words() == 0 && room > 1 && unsafe { *object.add(1) } / 8 < room
                }
                kind::SUSPENDED | kind::PROCESS | kind::SELECT | kind::FAILED => header.words() > 0,
                kind => kind == kind::CONSTRUCTOR || kind > kind::FUNCTION,
            };
            if !is_sound {
                return None;
            }
            let (words, references) = unsafe { extent(object, header) };
            if words > room || references.end > words {
                return None;
            }
            for index in references {
                unsafe { *object.add(index) = self.decode(*object.add(index))? };
            }
            offset += words;
        }
        Some(())
    }

    /// Gives each pinned object a place that it will keep.
    ///
    /// # Safety
    /// `relocate` has succeeded.
    #[cold]
    unsafe fn pin(&mut self, heap: &mut Heap) {
        unsafe {
            for (original, copy) in &mut self.pinned {
                let object = (*original - EVALUATED) as *const V;
                let (header, length) = (Header(*object), *object.add(1));
                *copy = heap.new_large(header, length, length.div_ceil(8));
                ((*copy - EVALUATED) as *mut V).add(2).copy_from_nonoverlapping(object.add(2), length.div_ceil(8));
            }
            let mut object = self.base;
            while object < self.base.add(self.words) {
                let (words, references) = extent(object, Header(*object));
                for index in references {
                    *object.add(index) = self.final_place(*object.add(index));
                }
                object = object.add(words);
            }
        }
    }

    fn final_place(&self, v: V) -> V {
        self.pinned.binary_search_by_key(&v, |&(original, _)| original).map_or(v, |index| self.pinned[index].1)
    }

    /// A reference into the graph, once that is in place.
    fn reference(&self, reference: usize) -> Option<Ref> {
        // SAFETY: the objects have been checked, and a correct sender refers only to their starts.
        Some(unsafe { Ref::new(self.final_place(self.decode(reference)?)) })
    }
}

/// Gives the roots, of which there must be `expected`. The job has `pes` PEs.
pub fn unpack(
    heap: &mut Heap,
    tables: &mut Tables,
    pes: usize,
    from: PeId,
    graph: &Graph,
    expected: usize,
) -> Result<Vec<Ref>, Damage> {
    let roots = try_unpack(heap, tables, pes, from, graph);
    roots.filter(|roots| roots.len() == expected).ok_or(Damage("its graph is not sound"))
}

fn try_unpack(heap: &mut Heap, tables: &mut Tables, pes: usize, from: PeId, graph: &Graph) -> Option<Vec<Ref>> {
    let siblings = Siblings::new(tables.next_key(), graph.externals.len());
    let mut externals = Vec::with_capacity(graph.externals.len());
    for &external in &graph.externals {
        externals.push(import(heap, tables, pes, external, &siblings)?.word());
    }
    let words = graph.words.len();
    let mut places = Places { base: heap.allocate(words), words, externals: &externals, pinned: Vec::new() };
    // SAFETY: that many words have been allocated.
    unsafe {
        places.base.copy_from_nonoverlapping(graph.words.as_ptr(), words);
        places.relocate()?;
        if !places.pinned.is_empty() {
            places.pin(heap);
        }
    }
    for &(key, reference) in &graph.exports {
        tables.exports.add(key, places.reference(reference)?, 1, Some(from), Readahead::default());
    }
    graph.roots.iter().map(|&root| places.reference(root)).collect()
}

/// The local object for one that the graph refers to and does not hold.
fn import(
    heap: &mut Heap,
    tables: &mut Tables,
    pes: usize,
    external: External,
    siblings: &Option<Rc<Siblings>>,
) -> Option<Ref> {
    let (share, role, header) = match external {
        External::Yours { key } => return Some(tables.exports.get(key)?.object),
        External::Remote { owner, key, weight } => (Share { owner, export: key, weight }, Role::Stub, Header::REMOTE),
        External::Handle { owner, key, weight } => (Share { owner, export: key, weight }, Role::Handle, Header::HANDLE),
    };
    if share.owner.0 >= pes || share.owner == tables.pe {
        return None;
    }
    if let Some(known) = tables.imports.handle_for(share.export) {
        known.share.weight += share.weight;
        return Some(known.object);
    }
    let key = tables.new_key();
    let object = heap.new_object(header, Ref::immediate(key.0));
    tables.imports.add(key, Import::new(object, share, role, siblings.clone()));
    Some(object)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::ids::TaskIndex;
    use crate::values::header;
    use crate::values::word::immediate;

    fn relocated(mut words: Vec<usize>) -> Option<Vec<usize>> {
        let base = words.as_mut_ptr();
        // SAFETY: the words are the graph.
        unsafe { Places { base, words: words.len(), externals: &[0x1002], pinned: Vec::new() }.relocate() }?;
        Some(words.iter().map(|&word| if word & !TAG_MASK == base as usize { word & TAG_MASK } else { word }).collect())
    }

    #[test]
    fn references_are_replaced() {
        let to_itself = EVALUATED << 3 | Graph::INTERNAL;
        assert_eq!(
            relocated(vec![header::CONS, Graph::EXTERNAL, to_itself]),
            Some(vec![header::CONS, 0x1002, EVALUATED])
        );
    }

    #[test]
    fn unsound_objects_are_refused() {
        let one = immediate(1);
        assert_eq!(relocated(vec![header::CONS, one]), None);
        assert_eq!(relocated(vec![header::CONS, one, 3 << 5 | Graph::INTERNAL]), None);
        assert_eq!(relocated(vec![header::CONS, one, 1 << 3 | Graph::EXTERNAL]), None);
        assert_eq!(relocated(vec![header::CONS, one, 0]), None);
        assert_eq!(relocated(vec![header::bytes(0), usize::MAX]), None);
        assert_eq!(relocated(vec![Header::busy(TaskIndex::MAIN).0, one]), None);
    }
}
