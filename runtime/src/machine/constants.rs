//! This PE's copies of the top-level constants.
//!
//! # Note: constants that grow
//! Nothing records which constants the remaining code can still name. So a top-level list that is consumed as a stream
//! would be kept whole by its entry here. A major collection therefore measures what each entry alone keeps alive. If
//! that is large and has grown, the entry goes cold, and the next use of the constant warms it again. One that is still
//! cold at the next major collection is a weak reference. Should the constant be needed after all, it is evaluated
//! again, and must then grow four times as large to be dropped, so the repeated work is a constant factor at worst.

use super::Machine;
use crate::abi::header::{self, kind};
use crate::abi::{PENDING, Pe, Sp, V, eval, is_suspension, on_main_pe};
use crate::heap::collect::Collection;
use crate::heap::is_young_reference;
use crate::heap::object::{header_of, payload, suspension_of};
use crate::memory::MIB;

/// The fewest words that a constant must keep alive to go cold.
const LARGE: usize = 8 * MIB / 8;

#[derive(Clone, Copy, Default)]
struct History {
    cold: Option<V>,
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

    fn set(&mut self, index: usize, v: V) {
        if is_young_reference(v) && !is_young_reference(self.table[index]) {
            self.young.push(index);
        }
        self.table[index] = v;
    }

    /// Every reference held, cold or warm.
    pub fn references(&self) -> impl Iterator<Item = V> {
        let warm = self.table.iter().copied().filter(|&v| v != PENDING);
        warm.chain(self.histories.iter().filter_map(|history| history.cold))
    }

    pub fn clear(&mut self) {
        self.table.fill(PENDING);
        self.histories.fill(History::default());
        self.young.clear();
    }

    /// Keeps the warm entries. Says whether any went cold.
    ///
    /// # Safety
    /// As for `Collection::root`.
    pub unsafe fn keep<const MAJOR: bool>(&mut self, collection: &mut Collection<MAJOR>) -> bool {
        let mut indices = std::mem::take(&mut self.young);
        if MAJOR {
            indices = (0..self.table.len()).filter(|&index| self.table[index] != PENDING).collect();
        }
        let mut any_cooled = false;
        for index in indices {
            let before = collection.kept();
            let v = unsafe { collection.root(std::mem::replace(&mut self.table[index], PENDING)) };
            if MAJOR {
                let (history, kept) = (&mut self.histories[index], collection.kept() - before);
                let has_grown = history.kept > 0 && kept > history.kept + history.kept / 4;
                history.kept = kept;
                if has_grown && kept > history.allowance.max(LARGE) && !is_suspension(v) && !is_young_reference(v) {
                    (history.cold, any_cooled) = (Some(v), true);
                    // The entry stays as it is until `sweep`, which tells the newly cold by that.
                }
            }
            self.set(index, v);
        }
        any_cooled
    }

    /// After the last root of a major collection: follows or drops the cold entries.
    ///
    /// # Safety
    /// `keep` has been called.
    pub unsafe fn sweep<const MAJOR: bool>(&mut self, collection: &Collection<MAJOR>) {
        for (entry, history) in self.table.iter_mut().zip(&mut self.histories) {
            let Some(cold) = history.cold else { continue };
            if std::mem::replace(entry, PENDING) == PENDING {
                history.cold = unsafe { collection.weak(cold) };
                history.allowance = 4 * history.kept;
            }
        }
    }
}

fn index_of(constant: V) -> usize {
    // SAFETY: it is a `CONSTANT` static.
    unsafe { payload(constant) >> 2 }
}

/// This PE's suspension or value for a constant's static.
///
/// # Safety
/// `constant` is a `CONSTANT` static.
pub unsafe fn local_copy(machine: &mut Machine, constant: V) -> V {
    unsafe extern "C" fn ask_main_pe(pe: *mut Pe, sp: Sp, suspension: V) -> V {
        unsafe { on_main_pe(pe, sp, payload(suspension)) }
    }
    let (index, once_per_job) = (index_of(constant), unsafe { payload(constant) } & 1 != 0);
    if machine.constants.table[index] == PENDING {
        let history = &mut machine.constants.histories[index];
        if unsafe { payload(constant) } & 2 != 0 {
            history.allowance = usize::MAX;
        }
        let v = match history.cold.take() {
            Some(cold) => cold,
            None if once_per_job && machine.id != 0 => machine.new_suspension(suspension_of(ask_main_pe), constant),
            None => {
                machine.new_suspension(header::with_kind(unsafe { header_of(constant) }, kind::SUSPENDED), constant)
            }
        };
        machine.constants.set(index, v);
    }
    machine.constants.table[index]
}

/// The value of a constant.
///
/// # Safety
/// As for `abi::force`, and `constant` is a `CONSTANT` static.
pub unsafe fn force(pe: *mut Pe, sp: Sp, constant: V) -> V {
    unsafe {
        let copy = local_copy(Machine::of(pe), constant);
        if !is_suspension(copy) {
            return copy;
        }
        let value = eval(pe, sp, copy);
        let (constants, index) = (&mut Machine::of(pe).constants, index_of(constant));
        constants.histories[index].cold = None;
        constants.set(index, value);
        value
    }
}
