//! The old generation: a list of chunks that the collector fills, and the large objects, which never move.

use crate::base::heap_exhausted;
use crate::memory::{self, HUGE_PAGE, KIB, MIB};
use crate::values::object::{Header, LARGE, MARKED};
use crate::values::word::V;
use std::ops::Range;

const CHUNK_BYTES: usize = 256 * KIB;
/// The collector copies this many words of any object, however small.
pub const OVERRUN: usize = 4;

/// What `malloc` aligns a block to.
pub const ALIGNED: usize = 16;

pub struct OldSpace {
    /// The part of each chunk that holds objects. The collector keeps the last one's end to itself while it runs.
    pub chunks: Vec<Range<*mut V>>,
    /// The words in all chunks but the last.
    closed_words: usize,
    /// Unused chunks, the next to use last.
    spare: Vec<usize>,
    /// How many of the first spare chunks hold no memory.
    discarded: usize,
    /// The slice of the address map, from the first byte not yet mapped.
    unmapped: Range<usize>,
    /// Each large object, with its words and the block that holds it.
    large: Vec<(*mut V, usize, *mut libc::c_void)>,
    large_words: usize,
}

impl OldSpace {
    pub fn new(slice: Range<usize>) -> OldSpace {
        let mut space = OldSpace {
            chunks: Vec::new(),
            closed_words: 0,
            spare: Vec::new(),
            discarded: 0,
            unmapped: slice,
            large: Vec::new(),
            large_words: 0,
        };
        space.open_chunk();
        space
    }

    pub fn words(&self) -> usize {
        self.closed_words + self.large_words + words_in(self.last_chunk())
    }

    pub fn last_chunk(&self) -> &Range<*mut V> {
        &self.chunks[self.chunks.len() - 1]
    }

    /// The room in the last chunk.
    pub fn room(&self) -> Range<*mut V> {
        let chunk = self.last_chunk();
        chunk.end..chunk.start.wrapping_add(CHUNK_BYTES / 8 - OVERRUN)
    }

    pub fn fill_to(&mut self, end: *mut V) {
        let last = self.chunks.len() - 1;
        self.chunks[last].end = end;
    }

    #[cold]
    pub fn open_chunk(&mut self) {
        if self.spare.is_empty() {
            let fresh = self.unmapped.start..self.unmapped.start + HUGE_PAGE;
            // A heap that stays small takes no huge page.
            if self.unmapped.is_empty() || !memory::map(fresh.clone(), !self.chunks.is_empty()) {
                heap_exhausted();
            }
            self.unmapped.start = fresh.end;
            self.spare.extend(fresh.step_by(CHUNK_BYTES).rev());
        }
        let start = self.spare.pop().expect("there is a spare chunk") as *mut V;
        self.discarded = self.discarded.min(self.spare.len());
        self.closed_words += self.chunks.last().map_or(0, words_in);
        self.chunks.push(start..start);
    }

    /// Starts a major collection: gives up the chunks, which are then its from-space.
    pub fn condemn(&mut self) -> Vec<Range<*mut V>> {
        self.open_chunk();
        let fresh = self.chunks.split_off(self.chunks.len() - 1);
        self.closed_words = 0;
        std::mem::replace(&mut self.chunks, fresh)
    }

    /// Ends a major collection: frees the from-space and the large objects that were not marked.
    pub fn sweep(&mut self, condemned: Vec<Range<*mut V>>) {
        self.spare.extend(condemned.iter().rev().map(|chunk| chunk.start as usize));
        // SAFETY: each block came from `malloc`, and nothing refers to one that is not marked.
        self.large.retain(|&(object, _, block)| unsafe {
            let live = *object & MARKED != 0;
            *object &= !MARKED;
            if !live {
                libc::free(block);
            }
            live
        });
        self.large_words = self.large.iter().map(|&(_, words, _)| words).sum();
    }

    /// Returns spare memory to the system, if there is much more than the heap will soon need.
    pub fn trim(&mut self, needed_words: usize) {
        let needed = needed_words * 8 / CHUNK_BYTES;
        if self.spare.len() - self.discarded > 2 * needed + 32 * MIB / CHUNK_BYTES {
            let surplus = self.discarded..self.spare.len() - needed;
            self.spare[self.discarded..].sort_unstable_by(|a, b| b.cmp(a));
            self.discarded = surplus.end;
            for run in self.spare[surplus].chunk_by(|a, b| *a == b + CHUNK_BYTES) {
                // SAFETY: spare chunks hold no objects.
                unsafe { memory::discard(run[run.len() - 1]..run[0] + CHUNK_BYTES) };
            }
        }
    }

    /// A large object of this many words in all, with only its header set.
    pub fn new_large(&mut self, header: Header, words: usize) -> *mut V {
        self.new_aligned(header, words, ALIGNED)
    }

    /// The same, where what follows the header and the length is at a multiple of a power of two, at least `ALIGNED`.
    pub fn new_aligned(&mut self, header: Header, words: usize, alignment: usize) -> *mut V {
        // SAFETY: the result is checked.
        let block = unsafe { libc::malloc(words * 8 + alignment - ALIGNED) };
        if block.is_null() {
            heap_exhausted();
        }
        let object = block.map_addr(|start| (start + 16).next_multiple_of(alignment) - 16).cast::<V>();
        // SAFETY: it has at least one word.
        unsafe { *object = header.0 | LARGE };
        self.large.push((object, words, block));
        self.large_words += words;
        object
    }

    /// Where objects are, in no order.
    pub fn areas(&self) -> impl Iterator<Item = Range<*mut V>> {
        self.chunks
            .iter()
            .cloned()
            .chain(self.large.iter().map(|&(object, words, _)| object..object.wrapping_add(words)))
    }
}

pub fn words_in(range: &Range<*mut V>) -> usize {
    (range.end as usize - range.start as usize) / 8
}
