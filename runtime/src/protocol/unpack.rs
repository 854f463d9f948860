//! Turns a graph from another PE into objects in the nursery.

use super::damaged;
use super::message::{External, Graph};
use super::tables::{Appetite, Batch, Import, Role};
use crate::abi::header::{self, kind};
use crate::abi::{EVALUATED, TAG_MASK, V, allocate, immediate, is_immediate};
use crate::heap::object::{self, extent};
use crate::machine::{Machine, PeId};
use crate::memory::is_static;
use std::rc::Rc;

/// What the references of a graph become.
struct Places<'a> {
    base: *mut V,
    words: usize,
    externals: &'a [V],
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

    /// Checks the objects at `base`, and replaces their references.
    unsafe fn relocate(&self) -> Option<()> {
        let mut offset = 0;
        while offset < self.words {
            let (object, room) = (self.base.wrapping_add(offset), self.words - offset);
            let header = unsafe { *object };
            let is_sound = match header::kind_of(header) {
                kind::BYTES | kind::ARRAY => {
                    header::words(header) == 0 && room > 1 && unsafe { *object.add(1) } / 8 < room
                }
                kind::SUSPENDED | kind::PROCESS | kind::SELECT | kind::FAILED => header::words(header) > 0,
                kind => kind == kind::CONSTRUCTOR || kind > kind::FUNCTION,
            };
            let (words, references) = is_sound.then(|| unsafe { extent(object, header) })?;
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
}

impl Machine {
    /// Gives the roots, of which there must be `expected`.
    pub(super) fn unpack(&mut self, from: PeId, graph: &Graph, expected: usize) -> Vec<V> {
        let roots = self.try_unpack(from, graph).filter(|roots| roots.len() == expected);
        roots.unwrap_or_else(|| damaged(from, "its graph is not sound"))
    }

    fn try_unpack(&mut self, from: PeId, graph: &Graph) -> Option<Vec<V>> {
        let first = self.protocol.last_key + 1;
        let batch = Batch::new(first..first + graph.externals.len());
        let externals = graph.externals.iter().map(|&external| self.import(external, batch.as_ref()));
        let externals: Vec<V> = externals.collect::<Option<_>>()?;
        let words = graph.words.len();
        // SAFETY: the registers are this machine's, and `relocate` stays within the words allocated.
        let places = unsafe {
            let places = Places { base: allocate(self.pe, words), words, externals: &externals };
            places.base.copy_from_nonoverlapping(graph.words.as_ptr(), words);
            places.relocate()?;
            places
        };
        for &(key, reference) in &graph.guests {
            self.protocol.exports.add(key, places.decode(reference)?, 1, from, Appetite::default());
        }
        graph.roots.iter().map(|&root| places.decode(root)).collect()
    }

    fn import(&mut self, external: External, batch: Option<&Rc<Batch>>) -> Option<V> {
        let (owner, export, weight, role) = match external {
            External::Yours { key } => return Some(self.protocol.exports.get(key)?.object),
            External::Remote { owner, key, weight } => (owner, key, weight, Role::Stub),
            External::Handle { owner, key, weight } => (owner, key, weight, Role::Handle),
        };
        if owner >= self.job.topology.pes() {
            return None;
        }
        if let Some(known) = self.protocol.imports.handle_for(export) {
            known.weight += weight;
            return Some(known.object);
        }
        let key = self.protocol.new_key();
        let (header, tag) = if role == Role::Handle { (object::HANDLE, EVALUATED) } else { (object::REMOTE, 0) };
        let object = self.new_suspension(header, immediate(key as i64)) + tag;
        self.protocol
            .imports
            .add(key, Import { batch: batch.cloned(), ..Import::new(object, owner, export, weight, role) });
        Some(object)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn relocated(mut words: Vec<usize>) -> Option<Vec<usize>> {
        let base = words.as_mut_ptr();
        // SAFETY: the words are the graph.
        unsafe { Places { base, words: words.len(), externals: &[0x1002] }.relocate() }?;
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
        assert_eq!(relocated(vec![object::busy(0), one]), None);
    }
}
