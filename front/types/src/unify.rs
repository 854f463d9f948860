//! Unknown types, and the unification that solves them.
//!
//! # Levels
//!
//! The level rises by one inside each binding that may be generalised and each scope of rigid variables. An unknown
//! has the least level at which it is visible, and solving it lowers the unknowns in its solution to that level. So
//! an unknown above the current level can be generalised, and a rigid variable above an unknown's level would escape.

use crate::ty::{Arena, Predicate, Ty, Variable};
use naira_core::Symbol;
use naira_resolve::tree::TypeCon;
use std::cell::Cell;

struct Meta<'a> {
    level: Cell<u32>,
    solution: Cell<Option<Ty<'a>>>,
    /// The variable that it instantiates, for messages.
    name: Option<Symbol>,
}

/// The innermost reason why two types differ.
#[derive(Clone, Copy)]
pub enum Clash<'a> {
    /// The expected part, then the part found.
    Different(Ty<'a>, Ty<'a>),
    /// The unknown occurs in the type.
    Infinite(Ty<'a>, Ty<'a>),
    Escape(&'a Variable),
    /// An unknown would stand for this polymorphic type.
    Polymorphic(Ty<'a>),
}

pub struct Unifier<'a> {
    pub arena: Arena<'a>,
    pub level: u32,
    metas: Vec<Meta<'a>>,
    /// The oldest unknown solved since `watch`.
    oldest_solved: u32,
}

/// The number of unknowns at some moment.
#[derive(Clone, Copy)]
pub struct Watch(u32);

impl<'a> Unifier<'a> {
    pub fn new(arena: Arena<'a>) -> Self {
        Unifier { arena, level: 0, metas: Vec::new(), oldest_solved: u32::MAX }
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
        let rigid = |variable: &&Variable| Ty::Var(self.arena.alloc(Variable { level: self.level, ..**variable }));
        self.arena.slice(variables.iter().map(rigid))
    }

    pub fn name_of(&self, meta: u32) -> Option<Symbol> {
        self.metas[meta as usize].name
    }

    pub fn level_of(&self, meta: u32) -> u32 {
        self.metas[meta as usize].level.get()
    }

    pub fn lower(&self, meta: u32, level: u32) {
        self.metas[meta as usize].level.update(|own| own.min(level));
    }

    /// Solves an unknown without any check.
    pub fn assign(&mut self, meta: u32, ty: Ty<'a>) {
        self.metas[meta as usize].solution.set(Some(ty));
        self.oldest_solved = self.oldest_solved.min(meta);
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

    /// The type's outermost form: neither a solved unknown nor a synonym.
    pub fn view(&self, mut ty: Ty<'a>) -> Ty<'a> {
        loop {
            if let Ty::Meta(_) = ty {
                ty = self.follow(ty);
            }
            match ty {
                Ty::Alias(alias) => ty = alias.expansion,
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

    /// The type constructor at the head of the predicate's last argument.
    pub fn last_constructor(&self, predicate: Predicate<'a>) -> Option<TypeCon> {
        if let Ty::Con(&con) = self.head(*predicate.arguments.last()?) { Some(con) } else { None }
    }

    pub fn as_function(&self, ty: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
        let Ty::App(&(partial, result)) = self.view(ty) else { return None };
        let Ty::App(&(arrow, argument)) = self.view(partial) else { return None };
        matches!(self.view(arrow), Ty::Con(TypeCon::Function)).then_some((argument, result))
    }

    /// The types of a constructor's fields, and of what it builds.
    pub fn split_constructor(&self, mut ty: Ty<'a>, fields: usize) -> (&'a [Ty<'a>], Ty<'a>) {
        let fields = self.arena.slice((0..fields).map(|_| {
            let field;
            (field, ty) = self.as_function(ty).expect("a constructor takes its fields");
            field
        }));
        (fields, ty)
    }

    /// The argument and result of a type that is a function, or can be made one.
    pub fn split_function(&mut self, ty: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
        self.as_function(ty).or_else(|| {
            let (argument, result) = (self.fresh(), self.fresh());
            self.unify(ty, self.arena.function(argument, result)).ok().map(|()| (argument, result))
        })
    }

    pub fn unify(&mut self, expected: Ty<'a>, found: Ty<'a>) -> Result<(), Clash<'a>> {
        match (self.view(expected), self.view(found)) {
            (Ty::Meta(a), Ty::Meta(b)) => {
                // The newer one is solved, so that merely renaming an unknown is never taken for progress.
                let (older, newer) = (a.min(b), a.max(b));
                if older != newer {
                    self.lower(older, self.level_of(newer));
                    self.assign(newer, Ty::Meta(older));
                }
                Ok(())
            }
            (Ty::Meta(meta), _) => self.solve(meta, found),
            (_, Ty::Meta(meta)) => self.solve(meta, expected),
            (Ty::Con(a), Ty::Con(b)) if a == b => Ok(()),
            (Ty::Var(a), Ty::Var(b)) if std::ptr::eq(a, b) => Ok(()),
            (Ty::App(a), Ty::App(b)) if std::ptr::eq(a, b) => Ok(()),
            (Ty::App(a), Ty::App(b)) => {
                self.unify(a.0, b.0)?;
                self.unify(a.1, b.1)
            }
            (Ty::Forall(_), Ty::Forall(_)) => self.unify_polymorphic(expected, found),
            _ => Err(Clash::Different(expected, found)),
        }
    }

    /// Two polymorphic types must agree in the order of their dictionaries, since nothing converts between them.
    fn unify_polymorphic(&mut self, expected: Ty<'a>, found: Ty<'a>) -> Result<(), Clash<'a>> {
        let (a, b) = (expected.scheme(), found.scheme());
        let same_classes = a.context.iter().map(|p| p.class).eq(b.context.iter().map(|p| p.class));
        if a.variables.len() != b.variables.len() || !same_classes {
            return Err(Clash::Different(expected, found));
        }
        let rigid = |variable: &&Variable| Ty::Var(self.arena.alloc(Variable { level: u32::MAX, ..**variable }));
        let rigid = self.arena.slice(a.variables.iter().map(rigid));
        let ((context_a, body_a), (context_b, body_b)) = (self.open(a, rigid), self.open(b, rigid));
        for (a, b) in context_a.iter().zip(context_b) {
            a.arguments.iter().zip(b.arguments).try_for_each(|(&a, &b)| self.unify(a, b))?;
        }
        self.unify(body_a, body_b)
    }

    fn solve(&mut self, meta: u32, ty: Ty<'a>) -> Result<(), Clash<'a>> {
        if let Ty::Forall(_) = ty {
            return Err(Clash::Polymorphic(ty));
        }
        let level = self.level_of(meta);
        let mut clash = None;
        self.visit(ty, &mut |leaf| match leaf {
            Ty::Meta(other) if other == meta => clash = Some(Clash::Infinite(leaf, ty)),
            Ty::Meta(other) => self.lower(other, level),
            Ty::Var(variable) if variable.level > level => clash = Some(Clash::Escape(variable)),
            _ => {}
        });
        clash.map_or(Ok(()), Err)?;
        self.assign(meta, self.follow(ty));
        Ok(())
    }
}
