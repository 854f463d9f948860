//! Common subexpression elimination: costly work that has been done, or suspended, on the way here is not done again.
//!
//! ```text
//! a <- moves (n - 1); b <- moves (n - 1); a + 1 + b    ==>    a <- moves (n - 1); a + 1 + a
//! ```
//!
//! It works by value numbering, so two calls are the same if their arguments are computed in the same way.
//!
//! # Note: no new leaks
//! Sharing `gen n` in `length (gen n) + sum (gen n)` would keep the whole list. So a result is shared only if it is a
//! number, if the code looks into it on the spot, or if it has several uses already. A list that is looked into is shared
//! only when it comes from the function's own recursion, where doing it twice would be exponential.

use crate::program::Program;
use crate::term::{Atom, GlobalId, Name, Pattern, Term, Var, VarSet, atoms, is_number_box};
use crate::work::is_costly;
use naira_core::constructor::{CONS, Con, NIL, Rep};
use naira_core::expr::Inline;
use naira_core::primitive::{Effect, Primitive, Shape};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::{Discriminant, discriminant};

/// Larger terms are not compared.
const MAX_SIZE: usize = 80;

/// A term is compared as a list of these, which is the same for terms that differ only in their own variables' names.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Token {
    Node(Discriminant<Term>),
    /// A variable from outside, by its value number.
    Free(u32),
    /// A variable of the term itself, by the order of binding.
    Bound(usize),
    Binder(Rep),
    Global(GlobalId),
    Literal(Atom),
    Con(Con),
    Primitive(Primitive),
    Arm(Option<i64>, usize),
}

/// What the code does with its variables. The value of a lazy variable counts as the variable.
#[derive(Default)]
struct Uses {
    sources: FxHashMap<u32, u32>,
    mentions: FxHashMap<u32, usize>,
    inspected: VarSet,
    lists: VarSet,
}

impl Uses {
    fn of(body: &Term) -> Uses {
        let mut uses = Uses { mentions: body.mention_counts(), ..Uses::default() };
        body.walk(&mut |term| uses.note(term));
        uses
    }

    fn source(&self, atom: &Atom) -> Option<u32> {
        atom.var().map(|var| self.sources.get(&var.id).copied().unwrap_or(var.id))
    }

    fn note(&mut self, term: &Term) {
        match term {
            Term::Bind(vars, bound, _) => {
                if let ([value], Term::Eval(atom)) = (&vars[..], &**bound) {
                    self.sources.extend(self.source(atom).map(|source| (value.id, source)));
                }
            }
            Term::Match(subject, arms) => {
                let source = self.source(subject);
                match arms.first().map(|arm| &arm.pattern) {
                    Some(Pattern::Con(con, _)) if *con == *CONS || *con == *NIL => self.lists.extend(source),
                    _ => self.inspected.extend(source),
                }
            }
            Term::Prim(primitive, operands) if primitive.signature().effect <= Effect::Pure => {
                for (shape, atom) in primitive.signature().arguments.iter().zip(operands) {
                    if *shape == Shape::Value {
                        self.inspected.extend(self.source(atom));
                    }
                }
            }
            _ => {}
        }
    }
}

struct Eliminator<'a> {
    arities: &'a [usize],
    uses: Uses,
    spawned: VarSet,
    /// The functions whose calls may lead back here.
    recursion: FxHashSet<Name>,
    /// The variables that are bound lazily, and so must be evaluated to give a result.
    thunks: VarSet,
    /// For a variable that equals an earlier one, that one.
    numbers: FxHashMap<u32, u32>,
    /// The variables that hold each term's results at this place.
    available: FxHashMap<Vec<Token>, Vec<Var>>,
    /// The keys of `available`, in the order of their coming into scope.
    trail: Vec<Vec<Token>>,
}

impl Eliminator<'_> {
    fn number(&self, var: Var) -> u32 {
        self.numbers.get(&var.id).copied().unwrap_or(var.id)
    }

    /// `None` if the term is large, or may have an effect.
    fn key(&self, term: &Term) -> Option<Vec<Token>> {
        term.size_within(MAX_SIZE)?;
        let mut tokens = Vec::new();
        let mut bound: Vec<Var> = Vec::new();
        let has_effect = term.any(&mut |term| {
            tokens.push(Token::Node(discriminant(term)));
            term.binders(|var| {
                bound.push(*var);
                tokens.push(Token::Binder(var.rep));
            });
            let variable = |var: &Var| {
                bound.iter().position(|own| own == var).map_or(Token::Free(self.number(*var)), Token::Bound)
            };
            term.operands(|atom| {
                tokens.push(match atom {
                    Atom::Var(var) => variable(var),
                    Atom::Global(id, _) => Token::Global(*id),
                    _ => Token::Literal(*atom),
                });
            });
            match term {
                Term::Con(con, _) => tokens.push(Token::Con(*con)),
                Term::Prim(primitive, _) => tokens.push(Token::Primitive(*primitive)),
                Term::Jump(label, _) => tokens.push(variable(label)),
                Term::Match(_, arms) => {
                    tokens.extend(arms.iter().map(|arm| Token::Arm(arm.pattern.key(), arm.pattern.vars().len())));
                }
                _ => {}
            }
            match term {
                Term::Prim(primitive, _) => primitive.is_action(),
                Term::App(_, arguments) => arguments.contains(&Atom::World),
                _ => matches!(term, Term::Spawn(..) | Term::Fence(_) | Term::Literal(_)),
            }
        });
        (!has_effect).then_some(tokens)
    }

    /// See the note "no new leaks".
    fn is_safe_to_keep(&self, results: &[Var], term: &Term) -> bool {
        let [result] = results else { return results.len() > 1 };
        let recurses = |term: &Term| match term {
            Term::App(function, _) => function.name().is_some_and(|name| self.recursion.contains(&name)),
            _ => false,
        };
        !result.rep.is_reference()
            || self.uses.inspected.contains(&result.id)
            || result.rep == Rep::Lazy && self.uses.mentions.get(&result.id).is_some_and(|&count| count > 1)
            || self.uses.lists.contains(&result.id) && term.any_leaf(&mut |leaf| recurses(leaf))
            || term.any_leaf(&mut |leaf| matches!(leaf, Term::Con(con, _) if is_number_box(*con)))
    }

    /// Replaces the term by earlier results, if that is safe and worth while.
    fn reuse(&self, earlier: &[Var], results: &[Var], term: &mut Term) -> bool {
        let is_safe = self.is_safe_to_keep(earlier, term) || self.is_safe_to_keep(results, term);
        if !is_safe || !is_costly(term, self.arities) {
            return false;
        }
        *term = match earlier {
            [thunk] if self.thunks.contains(&thunk.id) => Term::of(thunk.atom()),
            _ => Term::Return(atoms(earlier)),
        };
        true
    }

    /// Visits a term whose results these variables name.
    fn bind(&mut self, results: &[Var], term: &mut Term) {
        if let ([value], Term::Eval(Atom::Var(source))) = (results, &*term) {
            self.numbers.insert(value.id, self.number(*source));
            return;
        }
        let is_own = |var: &Var| var.inline == Inline::Never || self.spawned.contains(&var.id);
        let key = if results.is_empty() || results.iter().any(is_own) { None } else { self.key(term) };
        let earlier = key.as_ref().and_then(|key| self.available.get(key)).cloned();
        if let Some(earlier) = earlier.filter(|earlier| earlier.len() == results.len()) {
            for (result, &same) in results.iter().zip(&earlier) {
                self.numbers.insert(result.id, self.number(same));
            }
            if !self.reuse(&earlier, results, term) {
                self.scoped(term);
            }
            return;
        }
        if results.iter().any(|var| self.spawned.contains(&var.id)) {
            // A process does its own work, since another PE may run it.
            let outside = std::mem::take(&mut self.available);
            self.scoped(term);
            self.available = outside;
            return;
        }
        self.scoped(term);
        if let Some(key) = key {
            self.available.insert(key.clone(), results.to_vec());
            self.trail.push(key);
        }
    }

    fn scoped(&mut self, term: &mut Term) {
        let mark = self.trail.len();
        self.visit(term);
        for key in self.trail.drain(mark..) {
            self.available.remove(&key);
        }
    }

    fn visit(&mut self, term: &mut Term) {
        match term {
            Term::Let(var, bound, rest) => {
                self.thunks.insert(var.id);
                self.bind(&[*var], bound);
                self.visit(rest);
            }
            Term::Bind(results, bound, rest) => {
                self.bind(results, bound);
                self.visit(rest);
            }
            Term::App(..) => {
                if let Some(earlier) = self.key(term).and_then(|key| self.available.get(&key)) {
                    self.reuse(earlier, &[], term);
                }
            }
            _ => {
                if let Term::Rec(group, _) = term {
                    self.recursion.extend(group.iter().map(|(var, _)| Name::Local(var.id)));
                }
                term.children_mut(|child, _| self.scoped(child));
            }
        }
    }
}

/// Only for a program without latent processes.
pub fn eliminate(program: &mut Program) {
    let arities = program.arities();
    let groups: Vec<_> = program.layers().into_iter().flatten().collect();
    let mut group_of = vec![&[][..]; program.len()];
    for group in groups.iter().filter(|group| group.recursive) {
        for &member in &group.members {
            group_of[member] = &group.members;
        }
    }
    program.each(|id, definition| {
        if !definition.optimisations.cse {
            return;
        }
        let mut recursion = FxHashSet::default();
        definition.body.each_atom(|atom| match atom {
            Atom::Global(callee, _) if group_of[id.0 as usize].binary_search(&(callee.0 as usize)).is_ok() => {
                recursion.insert(Name::Global(callee));
            }
            _ => {}
        });
        let mut eliminator = Eliminator {
            arities: &arities,
            uses: Uses::of(&definition.body),
            spawned: definition.body.spawned_vars(),
            recursion,
            thunks: VarSet::default(),
            numbers: FxHashMap::default(),
            available: FxHashMap::default(),
            trail: Vec::new(),
        };
        eliminator.visit(&mut definition.body);
    });
}
