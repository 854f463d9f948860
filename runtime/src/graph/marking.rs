//! One PE's part in step 2 of a global trace: finding which of its exports the job can still reach.

use super::tables::Tables;
use crate::base::ids::{Key, PeId, TaskIndex};
use crate::heap::walk::Walk;
use crate::values::header::kind;
use crate::values::object::REPLICATED;
use crate::values::reference::Ref;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// No object may move while one exists, and no export may end.
pub struct Marking {
    walk: Walk,
    unmarked: FxHashSet<Key>,
    walked_tasks: FxHashSet<TaskIndex>,
}

impl Marking {
    /// `roots` has reached the PE's own.
    pub fn new(tables: &Tables, roots: Walk) -> Marking {
        let unmarked = tables.exports.iter().map(|(key, _)| key).collect();
        Marking { walk: roots, unmarked, walked_tasks: FxHashSet::default() }
    }

    /// Walks on from these exports, and gives the exports of other PEs that are reached. A busy suspension leads to the
    /// task that is evaluating it, whose frames `reach_task` must add.
    pub fn mark(
        &mut self,
        tables: &mut Tables,
        exports: &[Key],
        reach_task: impl Fn(TaskIndex, &mut Walk),
    ) -> BTreeMap<PeId, Vec<Key>> {
        for &key in exports {
            if self.unmarked.remove(&key) {
                self.walk.reach(tables.exports.get(key).expect("no release is served while marking").object);
            }
        }
        let mut reached: BTreeMap<PeId, Vec<Key>> = BTreeMap::new();
        while let Some(object) = self.walk.pop() {
            self.walk.open(object);
            let header = object.header();
            match header.kind() {
                kind::REMOTE | kind::HANDLE => {
                    let share = &tables.imports.get(object.import_key()).share;
                    reached.entry(share.owner).or_default().push(share.export);
                }
                kind::BUSY | kind::AWAITED if self.walked_tasks.insert(TaskIndex(header.low())) => {
                    reach_task(TaskIndex(header.low()), &mut self.walk);
                }
                _ if header.is_data() && header.has(REPLICATED) => {
                    for &(pe, key) in tables.imports.replicas_of(object) {
                        reached.entry(pe).or_default().push(key);
                    }
                }
                _ => {}
            }
        }
        reached
    }

    /// Empties the exports that were not reached. They remain until their weight returns.
    pub fn sweep(self, tables: &mut Tables) {
        for key in self.unmarked {
            tables.exports.get(key).expect("no release is served while marking").object = Ref::UNIT;
        }
    }
}
