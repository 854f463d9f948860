//! The whole program, as a table of closed definitions.
//!
//! # Cold walks
//! A large program outgrows the cache, and then the first walk over a definition costs several times what the next one
//! does. So a pass should visit each definition once, and the table notes what a definition mentions as soon as a pass
//! has finished with it. Every way to change a definition goes through the table, which drops the note.

use crate::order;
use crate::term::{Atom, GlobalId, Name, Supply, Term};
use naira_core::Symbol;
use naira_core::constructor::Rep;
use naira_core::expr::{Inline, Optimisations};
use naira_core::span::Position;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};
use std::sync::OnceLock;

#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub name: Symbol,
    pub position: Option<Position>,
    pub inline: Inline,
    /// Whether the source marks the whole of it with `process` or `value`.
    pub annotated: bool,
    pub optimisations: Optimisations,
    pub body: Term,
    pub supply: Supply,
}

impl Definition {
    /// Makes every binder distinct, and the numbers dense.
    pub fn renumber(&mut self) {
        self.supply = Supply::default();
        self.body.freshen(&mut self.supply);
    }

    /// Runs a pass on each binding that may be a recursive function: the members of its local groups, then itself.
    pub fn each_function(&mut self, id: GlobalId, pass: impl Fn(Name, &mut Term, &mut Supply)) {
        let supply = &mut self.supply;
        self.body.rewrite(&mut |term| {
            if let Term::Rec(group, _) = term {
                for (var, bound) in group.iter_mut() {
                    pass(Name::Local(var.id), bound, supply);
                }
            }
        });
        pass(Name::Global(id), &mut self.body, supply);
    }

    /// How many binding groups it starts with, if a value follows them. Those are better off as globals.
    pub fn groups_before_value(&self) -> usize {
        let (mut count, mut rest) = (0, &self.body);
        while let Term::Let(_, _, body) | Term::Rec(_, body) = rest {
            count += 1;
            rest = body;
        }
        if rest.is_value() || matches!(rest, Term::Eval(_)) { count } else { 0 }
    }

    /// The globals that it mentions, in order.
    fn references(&self) -> Vec<Reference> {
        let mut found = Vec::new();
        self.body.walk(&mut |term| {
            term.uses(|atom, arguments| {
                if let Atom::Global(id, _) = atom {
                    found.push((id, arguments > 0));
                }
            });
        });
        found.sort_unstable();
        let reference = |run: &[(GlobalId, bool)]| {
            let (id, is_called) = run[run.len() - 1];
            Reference { id, count: run.len() as u32, is_called }
        };
        found.chunk_by(|a, b| a.0 == b.0).map(reference).collect()
    }
}

/// How one definition uses another.
#[derive(Clone, Copy, Debug)]
struct Reference {
    id: GlobalId,
    count: u32,
    is_called: bool,
}

#[derive(Debug, Default)]
struct Entry {
    definition: Definition,
    /// See "Cold walks".
    references: OnceLock<Vec<Reference>>,
}

impl Entry {
    fn references(&self) -> &[Reference] {
        self.references.get_or_init(|| self.definition.references())
    }

    fn change<T>(&mut self, pass: impl FnOnce(&mut Definition) -> T) -> T {
        let result = pass(&mut self.definition);
        self.references = self.definition.references().into();
        result
    }
}

/// How the program uses one definition.
#[derive(Clone, Copy, Default)]
pub struct Mentions {
    pub count: u32,
    pub is_called: bool,
    /// The last definition that mentions it.
    pub user: Option<GlobalId>,
}

/// The list functions that fusion knows.
#[derive(Clone, Copy, Debug, Default)]
pub struct ListFunctions {
    pub build: Option<GlobalId>,
    pub foldr: Option<GlobalId>,
    pub append: Option<GlobalId>,
    pub cons: Option<GlobalId>,
}

#[derive(Debug, Default)]
pub struct Program {
    entries: Vec<Entry>,
    /// Kept alive until fusion is over, since it introduces calls of them.
    pub lists: ListFunctions,
    /// Until the next round of the simplifier ends: each function's copy in `over_application`, and its arity.
    pub applied: FxHashMap<GlobalId, (GlobalId, usize)>,
}

/// A function of `World`, which is called once.
pub const MAIN: GlobalId = GlobalId(0);
pub const RUNTIME_EXCEPTION: GlobalId = GlobalId(1);
/// The definitions that the runtime calls.
pub const ROOTS: [GlobalId; 2] = [MAIN, RUNTIME_EXCEPTION];

impl Index<usize> for Program {
    type Output = Definition;

    fn index(&self, index: usize) -> &Definition {
        &self.entries[index].definition
    }
}

impl Index<GlobalId> for Program {
    type Output = Definition;

    fn index(&self, id: GlobalId) -> &Definition {
        &self[id.0 as usize]
    }
}

impl IndexMut<GlobalId> for Program {
    fn index_mut(&mut self, id: GlobalId) -> &mut Definition {
        let entry = &mut self.entries[id.0 as usize];
        entry.references.take();
        &mut entry.definition
    }
}

impl Program {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = GlobalId> + use<> {
        (0..self.len() as u32).map(GlobalId)
    }

    pub fn definitions(&self) -> impl IndexedParallelIterator<Item = &Definition> {
        self.entries.par_iter().map(|entry| &entry.definition)
    }

    /// The number of parameters of each definition.
    pub fn arities(&self) -> Vec<usize> {
        self.entries.iter().map(|entry| entry.definition.body.parameters().len()).collect()
    }

    pub fn add(&mut self, definition: Definition) -> GlobalId {
        self.entries.push(Entry { definition, references: OnceLock::new() });
        GlobalId(self.len() as u32 - 1)
    }

    /// Runs a pass on every definition, in parallel.
    pub fn each(&mut self, pass: impl Fn(GlobalId, &mut Definition) + Sync) {
        let entries = self.entries.par_iter_mut().enumerate();
        entries.for_each(|(id, entry)| entry.change(|definition| pass(GlobalId(id as u32), definition)));
    }

    /// As `each`, with results, for the definitions that the items name. No two name the same one. The pass
    /// may read the rest of the program, in which those are empty meanwhile.
    pub fn each_of<Item: Sync, T: Send>(
        &mut self,
        items: &[Item],
        index: impl Fn(&Item) -> usize,
        pass: impl Fn(&Item, &mut Definition, &Program) -> T + Sync,
    ) -> Vec<T> {
        let mut taken: Vec<Entry> = items.iter().map(|item| std::mem::take(&mut self.entries[index(item)])).collect();
        let change = |(entry, item): (&mut Entry, &Item)| entry.change(|definition| pass(item, definition, self));
        let results = taken.par_iter_mut().zip(items).map(change).collect();
        for (item, entry) in items.iter().zip(taken) {
            self.entries[index(item)] = entry;
        }
        results
    }

    /// What each definition mentions, in order and without repeats.
    pub fn graph(&self) -> Vec<Vec<usize>> {
        let successors = |entry: &Entry| entry.references().iter().map(|reference| reference.id.0 as usize).collect();
        self.entries.par_iter().map(successors).collect()
    }

    /// How each definition is mentioned.
    pub fn mentions(&self) -> Vec<Mentions> {
        let mut all = vec![Mentions::default(); self.len()];
        for (user, entry) in self.ids().zip(&self.entries) {
            for &Reference { id, count, is_called } in entry.references() {
                let so_far = &mut all[id.0 as usize];
                *so_far = Mentions {
                    count: so_far.count + count,
                    is_called: so_far.is_called || is_called,
                    user: Some(user),
                };
            }
        }
        all
    }

    /// The recursive groups, in layers. A group mentions only itself and groups of earlier layers.
    pub fn layers(&self) -> Vec<Vec<order::Group>> {
        order::layers(&self.graph())
    }

    /// Whether anything reaches each definition.
    fn live(&self) -> Vec<bool> {
        let ListFunctions { build, foldr, append, cons } = self.lists;
        let roots = ROOTS.into_iter().chain([build, foldr, append, cons].into_iter().flatten());
        order::reachable(&self.graph(), roots.map(|id| id.0 as usize))
    }

    /// Empties the definitions that nothing reaches. Dropping them renumbers the rest, so it waits until they are many.
    pub fn prune(&mut self) {
        let live = self.live();
        if live.iter().filter(|live| !**live).count() > live.len() / 4 {
            return self.keep(live);
        }
        self.entries
            .par_iter_mut()
            .zip(live)
            .filter(|(_, live)| !live)
            .for_each(|(entry, _)| *entry = Entry::default());
    }

    /// Drops the definitions that nothing reaches. The rest keep their order.
    pub fn compact(&mut self) {
        self.keep(self.live());
    }

    fn keep(&mut self, live: Vec<bool>) {
        if !live.contains(&false) {
            return;
        }
        let ranks = live.iter().scan(0, |next, &live| Some(GlobalId(std::mem::replace(next, *next + u32::from(live)))));
        let moved: Vec<GlobalId> = ranks.collect();
        let ListFunctions { build, foldr, append, cons } = &mut self.lists;
        for id in [build, foldr, append, cons].into_iter().flatten() {
            *id = moved[id.0 as usize];
        }
        let entries = std::mem::take(&mut self.entries).into_par_iter();
        self.entries = entries.zip(live).filter_map(|(entry, live)| live.then_some(entry)).collect();
        self.each(|_, definition| {
            definition.body.replace_atoms(|atom| match atom {
                Atom::Global(id, rep) => Some(Atom::Global(moved[id.0 as usize], rep)),
                _ => None,
            });
        });
    }

    /// Makes globals of a definition's `groups_before_value`. Returns them, dependencies first.
    pub fn hoist_values(&mut self, id: GlobalId) -> Vec<GlobalId> {
        let count = self[id].groups_before_value();
        if count == 0 {
            return Vec::new();
        }
        let mut body = self[id].body.take();
        let mut bindings = Vec::new();
        for _ in 0..count {
            body = match body {
                Term::Let(var, bound, rest) => {
                    bindings.push((var, *bound));
                    *rest
                }
                Term::Rec(group, rest) => {
                    bindings.extend(group);
                    *rest
                }
                other => other,
            };
        }
        let first = self.len() as u32;
        let globals: FxHashMap<u32, Atom> = (bindings.iter().zip(first..))
            .map(|((var, bound), id)| {
                (var.id, Atom::Global(GlobalId(id), if bound.is_value() { Rep::Value } else { Rep::Lazy }))
            })
            .collect();
        let promote = |atom: Atom| globals.get(&atom.var()?.id).copied();
        body.replace_atoms(promote);
        self[id].body = body;
        let Definition { name, position, annotated, optimisations, .. } = self[id];
        let hoist = |(var, mut body): (crate::term::Var, Term)| {
            body.replace_atoms(promote);
            let supply = Supply::default();
            let mut definition =
                Definition { name, position, inline: var.inline, annotated, optimisations, body, supply };
            definition.renumber();
            self.add(definition)
        };
        bindings.into_iter().map(hoist).collect()
    }
}
