//! Let-floating inwards: moves each lazy binding down to just before its first use, so that a branch that does not need it
//! does not allocate it.
//!
//! ```text
//! let t = f x in match b | True -> 0 | False -> g t    ==>    match b | True -> 0 | False -> let t = f x in g t
//! ```
//!
//! A small binding is copied into each branch that needs it. Nothing moves into a function or a loop.

use crate::program::Program;
use crate::term::{Arm, Atom, Step, Term, VarSet, selection, sequence};
use rustc_hash::FxHashMap;

/// The largest binding that is copied.
const SMALL: usize = 16;

#[derive(Clone)]
struct Floating {
    step: Step,
    /// How many times its variables are mentioned outside it.
    mentions: usize,
    /// See "Selections stay put".
    selects: bool,
}

/// Bindings on their way down, outermost first.
#[derive(Default)]
struct Cargo {
    items: Vec<Option<Floating>>,
    index: FxHashMap<u32, usize>,
    selections: Vec<usize>,
}

impl Cargo {
    fn push(&mut self, item: Floating) {
        self.index.extend(item.step.binders().iter().map(|var| (var.id, self.items.len())));
        self.selections.extend(item.selects.then_some(self.items.len()));
        self.items.push(Some(item));
    }

    fn find(&self, atom: Atom) -> Option<usize> {
        self.index.get(&atom.var()?.id).copied().filter(|&index| self.items[index].is_some())
    }

    /// The items that a term mentions, with repeats.
    fn wanted_by(&self, term: &Term) -> Vec<usize> {
        let mut wanted = Vec::new();
        if !self.index.is_empty() {
            term.each_atom(|atom| wanted.extend(self.find(atom)));
        }
        wanted
    }

    fn wanted_by_step(&self, step: &Step) -> Vec<usize> {
        let mut wanted = Vec::new();
        if !self.index.is_empty() {
            step.each_atom(|atom| wanted.extend(self.find(atom)));
        }
        wanted
    }

    /// Removes the items, and those that they need, into `placed`.
    fn unload(&mut self, mut wanted: Vec<usize>, placed: &mut Vec<Step>) {
        let mut steps = Vec::new();
        while let Some(index) = wanted.pop() {
            if let Some(item) = self.items[index].take() {
                for var in item.step.binders().iter() {
                    self.index.remove(&var.id);
                }
                wanted.extend(self.wanted_by_step(&item.step));
                steps.push((index, item.step));
            }
        }
        steps.sort_by_key(|(index, _)| *index);
        placed.extend(steps.into_iter().map(|(_, step)| step));
    }

    /// Takes the items that only this term mentions.
    fn private_to(&mut self, term: &Term) -> Cargo {
        let mut wanted = self.wanted_by(term);
        wanted.sort_unstable();
        let mut private = Cargo::default();
        for run in wanted.chunk_by(|a, b| a == b) {
            if let Some(item) = self.items[run[0]].take_if(|item| item.mentions == run.len() && !item.selects) {
                for var in item.step.binders() {
                    self.index.remove(&var.id);
                }
                private.push(item);
            }
        }
        private
    }

    /// Shares the items out among branches. Those that several need are copied, or stay and are returned.
    fn divide(&mut self, branches: &[&Term], may_copy: bool) -> (Vec<Cargo>, Vec<usize>) {
        let mut users: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (branch, term) in branches.iter().enumerate() {
            for index in self.wanted_by(term) {
                users.entry(index).or_default().push(branch);
            }
        }
        let (mut shares, mut staying, mut pinned) = (vec![Vec::new(); branches.len()], Vec::new(), VarSet::default());
        let mut present: Vec<usize> = self.index.values().copied().collect();
        present.sort_unstable_by(|a, b| b.cmp(a));
        present.dedup();
        for index in present {
            let Some(item) = &self.items[index] else { continue };
            let mut takers = users.remove(&index).unwrap_or_default();
            takers.sort_unstable();
            takers.dedup();
            let is_copied = |bound: &Term| {
                let saves = takers.len() < branches.len() || !bound.is_value();
                saves && takers.len() <= 4 && bound.fits(SMALL) && !matches!(bound, Term::Lam(..))
            };
            let moves = takers.len() <= 1 || may_copy && matches!(&item.step, Step::Let(_, bound) if is_copied(bound));
            let stays = !moves || pinned.contains(&(index as u32));
            item.step.each_atom(|atom| match self.find(atom) {
                Some(needed) if stays => _ = pinned.insert(needed as u32),
                Some(needed) => users.entry(needed).or_default().extend(&takers),
                None => {}
            });
            if stays {
                staying.push(index);
            } else if let Some(item) = self.items[index].take() {
                let mentions = if takers.len() == 1 { item.mentions } else { usize::MAX };
                for (branch, copy) in takers.iter().zip(std::iter::repeat_n(item, takers.len())) {
                    shares[*branch].push(Floating { mentions, ..copy });
                }
            }
        }
        let load = |items: Vec<Floating>| {
            let mut cargo = Cargo::default();
            for item in items.into_iter().rev() {
                cargo.push(item);
            }
            cargo
        };
        (shares.into_iter().map(load).collect(), staying)
    }
}

struct Sinker {
    mentions: FxHashMap<u32, usize>,
}

impl Sinker {
    fn inside(&self, term: &mut Term) {
        *term = self.sink(term.take(), Cargo::default());
    }

    fn sink(&self, mut term: Term, mut cargo: Cargo) -> Term {
        let mut placed = Vec::new();
        while let Some(mut step) = term.pop_step() {
            match &mut step {
                Step::Let(_, bound) | Step::Bind(_, bound) => {
                    let is_leaf = bound.is_value() || matches!(bound, Term::Eval(_) | Term::Prim(..));
                    let private = if is_leaf { Cargo::default() } else { cargo.private_to(bound) };
                    *bound = self.sink(bound.take(), private);
                }
                Step::Rec(group) => {
                    for (_, bound) in group.iter_mut() {
                        self.inside(bound);
                    }
                }
                _ => {}
            }
            if matches!(step, Step::Let(..) | Step::Rec(_)) {
                let binders = step.binders();
                let mut mentions: usize = binders.iter().filter_map(|var| self.mentions.get(&var.id)).sum();
                if matches!(step, Step::Rec(_)) {
                    let own: VarSet = binders.iter().map(|var| var.id).collect();
                    let is_own = |atom: Atom| atom.var().is_some_and(|var| own.contains(&var.id));
                    step.each_atom(|atom| mentions = mentions.wrapping_sub(usize::from(is_own(atom))));
                }
                let selects = matches!(&step, Step::Let(_, bound) if selection(bound).is_some());
                cargo.push(Floating { step, mentions, selects });
                continue;
            }
            let mut wanted = cargo.wanted_by_step(&step);
            if matches!(&step, Step::Bind(_, bound) if !matches!(bound, Term::Prim(..))) {
                wanted.append(&mut cargo.selections);
            }
            cargo.unload(wanted, &mut placed);
            placed.push(step);
        }
        let mut wanted = Vec::new();
        term.operands(|&atom| wanted.extend(cargo.find(atom)));
        match &mut term {
            Term::Match(_, arms) => {
                cargo.unload(wanted, &mut placed);
                let (shares, staying) = cargo.divide(&arms.iter().map(|arm| &arm.body).collect::<Vec<_>>(), true);
                cargo.unload(staying, &mut placed);
                for (Arm { body, .. }, share) in arms.iter_mut().zip(shares) {
                    *body = self.sink(body.take(), share);
                }
            }
            Term::Join(point, scope) => {
                wanted.append(&mut cargo.selections);
                wanted.extend(if point.loops { cargo.wanted_by(&point.body) } else { Vec::new() });
                cargo.unload(wanted, &mut placed);
                let (shares, staying) = cargo.divide(&[&point.body, scope], false);
                cargo.unload(staying, &mut placed);
                for (branch, share) in [&mut point.body, &mut **scope].into_iter().zip(shares) {
                    *branch = self.sink(branch.take(), share);
                }
            }
            _ => {
                cargo.unload(cargo.wanted_by(&term), &mut placed);
                term.children_mut(|child, _| self.inside(child));
            }
        }
        sequence(placed, term)
    }
}

pub fn float_in(program: &mut Program) {
    program.each(|_, definition| {
        let mentions = definition.body.mention_counts();
        Sinker { mentions }.inside(&mut definition.body);
        definition.renumber();
    });
}
