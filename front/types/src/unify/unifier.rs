//! Unknown types, and how a type looks once what is known has been applied to it.
//!
//! # Levels
//!
//! The level rises by one inside each binding that may be generalised and each scope of rigid variables. An unknown
//! has the least level at which it is visible, and solving it lowers the unknowns in its solution to that level. So
//! an unknown above the current level can be generalised, and a rigid variable above an unknown's level would escape.

use super::refinement::Refinement;
use crate::theory::Theory;
use crate::ty::{Arena, Predicate, Ty, Variable};
use naira_core::Symbol;
use naira_resolve::tree::{Global, TypeCon};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};

struct Meta<'a> {
    level: Cell<u32>,
    solution: Cell<Option<Ty<'a>>>,
    /// The variable that it instantiates, for messages.
    name: Option<Symbol>,
}

/// What became of a call of a type family.
#[derive(Clone, Copy)]
pub(super) enum Outcome<'a> {
    Reduced(Ty<'a>),
    /// No equation applied, when this many unknowns had been solved.
    Stuck(usize),
}

/// The work done on type families, which `view` does without changing any type.
#[derive(Default)]
pub(super) struct Reductions<'a> {
    /// By the addresses of the call and of the refinement in force.
    pub outcomes: RefCell<FxHashMap<(usize, usize), Outcome<'a>>>,
    pub depth: Cell<u32>,
    pub steps: Cell<u32>,
    /// How many kinds are being worked out, each for the sake of the last.
    pub kind_depth: Cell<u32>,
    /// The family whose reduction passed a limit.
    pub runaway: Cell<Option<Global>>,
}

pub struct Unifier<'a> {
    pub theory: &'a Theory<'a>,
    pub arena: Arena<'a>,
    pub level: u32,
    /// The given equalities, where there are any.
    pub refinement: Option<&'a Refinement<'a>>,
    /// The unknowns of at least this level may be solved whatever the refinement says.
    pub touchable_from: u32,
    /// The equations that `unify` could not decide yet. Its caller takes them.
    pub deferred: Vec<(Ty<'a>, Ty<'a>)>,
    /// Absent where calls of families are to be compared as they are written.
    pub(super) reductions: Option<Reductions<'a>>,
    metas: Vec<Meta<'a>>,
    solved: usize,
    /// The oldest unknown solved since `watch`.
    oldest_solved: u32,
}

/// The number of unknowns at some moment.
#[derive(Clone, Copy)]
pub struct Watch(u32);

impl<'a> Unifier<'a> {
    pub fn new(theory: &'a Theory<'a>, arena: Arena<'a>) -> Self {
        Unifier { reductions: Some(Reductions::default()), ..Unifier::without_reduction(theory, arena) }
    }

    pub fn without_reduction(theory: &'a Theory<'a>, arena: Arena<'a>) -> Self {
        Unifier {
            theory,
            arena,
            level: 0,
            refinement: None,
            touchable_from: u32::MAX,
            deferred: Vec::new(),
            reductions: None,
            metas: Vec::new(),
            solved: 0,
            oldest_solved: u32::MAX,
        }
    }

    pub fn fresh(&mut self) -> Ty<'a> {
        self.fresh_at(self.level, None)
    }

    pub fn fresh_at(&mut self, level: u32, name: Option<Symbol>) -> Ty<'a> {
        self.metas.push(Meta { level: Cell::new(level), solution: Cell::new(None), name });
        Ty::Meta(self.metas.len() as u32 - 1)
    }

    /// A new unknown for each variable.
    pub fn fresh_for(&mut self, variables: &[&Variable]) -> &'a [Ty<'a>] {
        self.arena.slice(variables.iter().map(|variable| self.fresh_at(self.level, Some(variable.name))))
    }

    /// A new rigid variable for each variable, at the current level.
    pub fn rigid_for(&self, variables: &[&Variable]) -> &'a [Ty<'a>] {
        self.rigid_at(self.level, variables)
    }

    pub fn rigid_at(&self, level: u32, variables: &[&Variable]) -> &'a [Ty<'a>] {
        self.arena.slice(variables.iter().map(|variable| Ty::Var(self.arena.alloc(Variable { level, ..**variable }))))
    }

    pub fn name_of(&self, meta: u32) -> Option<Symbol> {
        self.metas[meta as usize].name
    }

    pub fn level_of(&self, meta: u32) -> u32 {
        self.metas[meta as usize].level.get()
    }

    pub fn is_solved(&self, meta: u32) -> bool {
        self.metas[meta as usize].solution.get().is_some()
    }

    /// See "Untouchable unknowns" in `refinement`.
    pub fn is_touchable(&self, meta: u32) -> bool {
        self.refinement.is_none_or(|given| self.level_of(meta) >= given.touchable_from.min(self.touchable_from))
    }

    /// Whether untouchable unknowns are being solved after all.
    pub fn is_guessing(&self) -> bool {
        self.touchable_from != u32::MAX && self.refinement.is_some()
    }

    /// Whether the given equalities may yet say more than they do.
    pub fn awaits_equalities(&self) -> bool {
        self.refinement.is_some_and(|given| given.incomplete)
    }

    pub fn lower(&self, meta: u32, level: u32) {
        self.metas[meta as usize].level.update(|own| own.min(level));
    }

    /// Solves an unknown without any check.
    pub fn assign(&mut self, meta: u32, ty: Ty<'a>) {
        self.metas[meta as usize].solution.set(Some(ty));
        self.solved += 1;
        self.oldest_solved = self.oldest_solved.min(meta);
    }

    /// How many unknowns have been solved so far.
    pub fn solved(&self) -> usize {
        self.solved
    }

    pub fn watch(&mut self) -> Watch {
        self.oldest_solved = u32::MAX;
        Watch(self.metas.len() as u32)
    }

    /// Whether an unknown that existed at the last `watch` has been solved since.
    pub fn progressed(&self, watch: Watch) -> bool {
        self.oldest_solved < watch.0
    }

    /// Follows solved unknowns, and shortens the chain for next time.
    pub fn follow(&self, ty: Ty<'a>) -> Ty<'a> {
        let mut end = ty;
        while let Ty::Meta(meta) = end
            && let Some(next) = self.metas[meta as usize].solution.get()
        {
            end = next;
        }
        let mut step = ty;
        while let Ty::Meta(meta) = step
            && let Some(next) = self.metas[meta as usize].solution.get()
        {
            self.metas[meta as usize].solution.set(Some(end));
            step = next;
        }
        end
    }

    /// The type's outermost form. It is not a solved unknown or a synonym, nor a variable or a call of a family that
    /// some equation rewrites.
    pub fn view(&self, mut ty: Ty<'a>) -> Ty<'a> {
        loop {
            if let Ty::Meta(_) = ty {
                ty = self.follow(ty);
            }
            match ty {
                Ty::Alias(alias) => ty = alias.expansion,
                Ty::Family(call) => return self.reduce(call),
                Ty::App(&(function, argument)) => {
                    return self.reduce_by_kind(function, argument).map_or(ty, |head| self.arena.app(head, argument));
                }
                Ty::Var(variable) => match self.refinement.and_then(|given| given.of_variable(variable)) {
                    Some(refined) => ty = refined,
                    None => return ty,
                },
                _ => return ty,
            }
        }
    }

    /// What is applied in the type.
    pub fn head(&self, mut ty: Ty<'a>) -> Ty<'a> {
        loop {
            match self.view(ty) {
                Ty::App(&(function, _)) => ty = function,
                head => return head,
            }
        }
    }

    /// The head, and what it is applied to.
    pub fn spine(&self, ty: Ty<'a>) -> (Ty<'a>, &'a [Ty<'a>]) {
        let mut head = self.view(ty);
        let mut count = 0;
        while let Ty::App(&(function, _)) = head {
            head = self.view(function);
            count += 1;
        }
        let arguments = self.arena.0.alloc_slice_fill_copy(count, ty);
        let mut rest = ty;
        for slot in arguments.iter_mut().rev() {
            if let Ty::App(&(function, argument)) = self.view(rest) {
                *slot = argument;
                rest = function;
            }
        }
        (head, arguments)
    }

    /// The predicate as a constraint.
    pub fn constraint(&self, predicate: Predicate<'a>) -> Ty<'a> {
        self.arena.apply(self.theory.declarations.named_type(predicate.class), predicate.arguments)
    }

    /// The type constructor at the head of the predicate's last argument.
    pub fn last_constructor(&self, predicate: Predicate<'a>) -> Option<TypeCon> {
        if let Ty::Con(&con) = self.head(*predicate.arguments.last()?) { Some(con) } else { None }
    }

    pub fn as_function(&self, ty: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
        let Ty::App(&(partial, result)) = self.view(ty) else { return None };
        let Ty::App(&(arrow, argument)) = self.view(partial) else { return None };
        matches!(self.view(arrow), Ty::Con(TypeCon::Function)).then_some((argument, result))
    }

    /// The types of the arguments of a function, or of a type constructor with this kind.
    pub fn parameters(&self, mut ty: Ty<'a>) -> Vec<Ty<'a>> {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) = self.as_function(ty) {
            parameters.push(parameter);
            ty = result;
        }
        parameters
    }

    /// The types of a constructor's fields, and of what it builds.
    pub fn split_constructor(&self, mut ty: Ty<'a>, fields: usize) -> (&'a [Ty<'a>], Ty<'a>) {
        let fields = self.arena.slice((0..fields).map(|_| {
            let (field, rest) = self.as_function(ty).expect("a constructor takes its fields");
            ty = rest;
            field
        }));
        (fields, ty)
    }
}
