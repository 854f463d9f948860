//! This PE's copies of the top-level constants, which GHC calls CAFs.
//!
//! # Note: dropping constants
//! Nothing records which constants the remaining code can still name. So a top-level list that is consumed as a stream
//! would be kept whole by its entry here. A major collection therefore measures what each entry alone keeps alive. If
//! that is large, and has grown or memory is scarce, the entry goes *cold*, and the next use of the constant warms it
//! again. One that is still cold at the next major collection is a weak reference. Should the constant be needed after
//! all, it is evaluated again, and must then grow four times as large to be dropped, so the repeated work is a constant
//! factor at worst.
//!
//! That is invisible only for a pure constant. The compiler marks each one from which `unsafePerformIO` or `trace` can
//! be reached, even lazily or through a function that it returns. Such a constant is evaluated on the main PE, and kept.

use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::memory::MIB;
use crate::values::header::kind;
use crate::values::reference::Ref;
use crate::values::word::{PENDING, V};

/// The fewest words that a constant must keep alive to go cold.
const LARGE: usize = 8 * MIB / 8;

/// What the static of a constant says.
#[derive(Clone, Copy)]
pub struct Constant {
    index: usize,
    /// Whether only the main PE evaluates it, and the others ask for the value.
    pub is_once_per_job: bool,
    has_effects: bool,
}

impl Constant {
    pub fn of(object: Ref) -> Constant {
        debug_assert_eq!(object.header().kind(), kind::CONSTANT);
        let word = object.payload();
        Constant { index: word >> 2, is_once_per_job: word & 3 != 0, has_effects: word & 2 != 0 }
    }
}

#[derive(Clone, Copy, Default)]
struct History {
    has_effects: bool,
    /// The value, while the entry is cold. It is in the old generation.
    cold: Option<Ref>,
    /// The words that it alone kept alive at the last major collection.
    kept: usize,
    /// It stays warm up to this size.
    allowance: usize,
}

pub struct Constants {
    /// What emitted code reads: `PENDING`, a suspension or a value.
    table: Box<[V]>,
    histories: Vec<History>,
    /// The entries that may be young.
    young: Vec<usize>,
}

impl Constants {
    pub fn new(count: usize) -> Constants {
        Constants { table: vec![PENDING; count].into(), histories: vec![History::default(); count], young: Vec::new() }
    }

    pub fn table(&mut self) -> *mut V {
        self.table.as_mut_ptr()
    }

    fn warm_entry(&self, index: usize) -> Option<Ref> {
        // SAFETY: each collection keeps the table current.
        (self.table[index] != PENDING).then(|| unsafe { Ref::new(self.table[index]) })
    }

    fn store(&mut self, index: usize, value: Ref) {
        if is_young_reference(value.word()) && !is_young_reference(self.table[index]) {
            self.young.push(index);
        }
        self.table[index] = value.word();
    }

    /// This PE's suspension or value for a constant, if it has one. The entry is then warm.
    pub fn get(&mut self, constant: Constant) -> Option<Ref> {
        if let Some(cold) = self.histories[constant.index].cold {
            self.set(constant, cold);
        }
        self.warm_entry(constant.index)
    }

    pub fn set(&mut self, constant: Constant, value: Ref) {
        let history = &mut self.histories[constant.index];
        history.has_effects = constant.has_effects;
        history.cold = None;
        self.store(constant.index, value);
    }

    /// Every reference held, cold or warm.
    pub fn references(&self) -> impl Iterator<Item = Ref> {
        let warm = (0..self.table.len()).filter_map(|index| self.warm_entry(index));
        warm.chain(self.histories.iter().filter_map(|history| history.cold))
    }

    /// Drops the pure constants whose entries are of that sort.
    pub fn forget(&mut self, is_unwanted: impl Fn(Ref) -> bool) {
        for index in 0..self.table.len() {
            if !self.histories[index].has_effects && self.warm_entry(index).is_some_and(&is_unwanted) {
                self.table[index] = PENDING;
            }
        }
        self.young.retain(|&index| self.table[index] != PENDING);
    }

    pub fn clear(&mut self) {
        self.table.fill(PENDING);
        self.histories.fill(History::default());
        self.young.clear();
    }

    /// Gives the warm entries to a collection as roots. Gives those that should go cold, for `sweep`.
    pub fn keep<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>, is_scarce: bool) -> Vec<usize> {
        let mut indices = std::mem::take(&mut self.young);
        if MAJOR {
            indices = (0..self.table.len()).collect();
        }
        let mut cooling = Vec::new();
        for index in indices {
            let Some(entry) = self.warm_entry(index) else { continue };
            let before = collection.kept();
            let entry = collection.root(entry);
            self.table[index] = PENDING;
            self.store(index, entry);
            if MAJOR {
                let (history, kept) = (&mut self.histories[index], collection.kept() - before);
                let has_grown = history.kept > 0 && kept > history.kept + history.kept / 4;
                history.kept = kept;
                let may_cool = !history.has_effects && !entry.is_suspension() && !is_young_reference(entry.word());
                if may_cool && (has_grown || is_scarce) && kept > history.allowance.max(LARGE) {
                    cooling.push(index);
                }
            }
        }
        cooling
    }

    /// After the last root of a major collection: follows or drops the cold entries, and then cools some more.
    pub fn sweep<const MAJOR: bool>(&mut self, collection: &Collection<MAJOR>, cooling: &[usize]) {
        for history in &mut self.histories {
            if let Some(cold) = history.cold {
                debug_assert!(!history.has_effects);
                history.cold = collection.weak(cold);
                history.allowance = 4 * history.kept;
            }
        }
        for &index in cooling {
            self.histories[index].cold = self.warm_entry(index);
            self.table[index] = PENDING;
        }
    }
}
