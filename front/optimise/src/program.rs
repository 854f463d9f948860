//! The whole program, as a table of closed definitions.

use crate::order;
use crate::term::{Atom, GlobalId, Name, Supply, Term};
use naira_core::Symbol;
use naira_core::constructor::Rep;
use naira_core::expr::Inline;
use naira_core::span::Position;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub name: Symbol,
    pub position: Option<Position>,
    pub inline: Inline,
    /// Whether the source marks the whole of it with `process` or `value`.
    pub annotated: bool,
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
                group.iter_mut().for_each(|(var, bound)| pass(Name::Local(var.id), bound, supply));
            }
        });
        pass(Name::Global(id), &mut self.body, supply);
    }

    /// Each mention of a global, in the globals' order, and whether it is a call.
    fn mentions(&self) -> Vec<(usize, bool)> {
        let mut found = Vec::new();
        self.body.walk(&mut |term| {
            let mut is_call = matches!(term, Term::App(..));
            term.operands(|atom| {
                let is_call = std::mem::take(&mut is_call);
                if let Atom::Global(id, _) = atom {
                    found.push((id.0 as usize, is_call));
                }
            });
        });
        found.sort_unstable();
        found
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
    pub definitions: Vec<Definition>,
    /// Kept alive until fusion is over, since it introduces calls of them.
    pub lists: ListFunctions,
}

/// A function of `World`, which is called once.
pub const MAIN: GlobalId = GlobalId(0);
pub const RUNTIME_EXCEPTION: GlobalId = GlobalId(1);

impl Index<GlobalId> for Program {
    type Output = Definition;

    fn index(&self, id: GlobalId) -> &Definition {
        &self.definitions[id.0 as usize]
    }
}

impl IndexMut<GlobalId> for Program {
    fn index_mut(&mut self, id: GlobalId) -> &mut Definition {
        &mut self.definitions[id.0 as usize]
    }
}

impl Program {
    pub fn ids(&self) -> impl Iterator<Item = GlobalId> + use<> {
        (0..self.definitions.len() as u32).map(GlobalId)
    }

    pub fn add(&mut self, definition: Definition) -> GlobalId {
        self.definitions.push(definition);
        GlobalId(self.definitions.len() as u32 - 1)
    }

    /// Runs a pass on every definition, in parallel.
    pub fn each(&mut self, pass: impl Fn(GlobalId, &mut Definition) + Sync) {
        self.definitions.par_iter_mut().enumerate().for_each(|(id, definition)| pass(GlobalId(id as u32), definition));
    }

    /// What each definition mentions, in order and without repeats, and how each is mentioned.
    pub fn survey(&self) -> (Vec<Vec<usize>>, Vec<Mentions>) {
        let found: Vec<_> = self.definitions.par_iter().map(Definition::mentions).collect();
        let mut all = vec![Mentions::default(); found.len()];
        for (user, found) in self.ids().zip(&found) {
            for &(index, is_call) in found {
                let Mentions { count, is_called, .. } = all[index];
                all[index] = Mentions { count: count + 1, is_called: is_called || is_call, user: Some(user) };
            }
        }
        let distinct = |found: &Vec<(usize, bool)>| found.chunk_by(|a, b| a.0 == b.0).map(|run| run[0].0).collect();
        (found.iter().map(distinct).collect(), all)
    }

    pub fn graph(&self) -> Vec<Vec<usize>> {
        self.survey().0
    }

    /// The recursive groups, in layers. A group mentions only itself and groups of earlier layers.
    pub fn layers(&self) -> Vec<Vec<order::Group>> {
        order::layers(&self.graph())
    }

    /// Drops the definitions that nothing reaches. The rest keep their order.
    pub fn prune(&mut self) {
        let graph = self.graph();
        let lists = &mut self.lists;
        let mut known = [&mut lists.build, &mut lists.foldr, &mut lists.append, &mut lists.cons];
        let roots = [MAIN, RUNTIME_EXCEPTION].into_iter().chain(known.iter().filter_map(|id| **id));
        let live = order::reachable(&graph, roots.map(|id| id.0 as usize));
        if !live.contains(&false) {
            return;
        }
        let ranks = live.iter().scan(0, |next, &live| Some(GlobalId(std::mem::replace(next, *next + u32::from(live)))));
        let moved: Vec<GlobalId> = ranks.collect();
        for id in known.iter_mut().filter_map(|id| id.as_mut()) {
            *id = moved[id.0 as usize];
        }
        let mut live = live.into_iter();
        self.definitions.retain(|_| live.next() == Some(true));
        self.each(|_, definition| {
            definition.body.replace_atoms(|atom| match atom {
                Atom::Global(id, rep) => Some(Atom::Global(moved[id.0 as usize], rep)),
                _ => None,
            });
        });
    }

    /// Makes globals of the bindings that a definition starts with, if a value follows them. Returns the new globals,
    /// dependencies first.
    pub fn hoist_values(&mut self, id: GlobalId) -> Vec<GlobalId> {
        let (mut count, mut rest) = (0, &self[id].body);
        while let Term::Let(_, _, body) | Term::Rec(_, body) = rest {
            (count, rest) = (count + 1, body);
        }
        let is_alias = matches!(rest, Term::Eval(_));
        if rest.is_value() || is_alias { self.hoist(id, count) } else { Vec::new() }
    }

    /// Makes globals of a definition's first `count` binding groups.
    pub fn hoist(&mut self, id: GlobalId, count: usize) -> Vec<GlobalId> {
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
        let first = self.definitions.len() as u32;
        let globals: FxHashMap<u32, Atom> = (bindings.iter().zip(first..))
            .map(|((var, bound), id)| {
                (var.id, Atom::Global(GlobalId(id), if bound.is_value() { Rep::Value } else { Rep::Lazy }))
            })
            .collect();
        let promote = |atom: Atom| globals.get(&atom.var()?.id).copied();
        if count > 0 {
            body.replace_atoms(promote);
        }
        self[id].body = body;
        let Definition { name, position, annotated, .. } = self[id];
        let hoist = |(var, mut body): (crate::term::Var, Term)| {
            body.replace_atoms(promote);
            let supply = Supply::default();
            let mut definition = Definition { name, position, inline: var.inline, annotated, body, supply };
            definition.renumber();
            self.add(definition)
        };
        bindings.into_iter().map(hoist).collect()
    }
}
