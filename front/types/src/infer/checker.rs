//! The state of inference, and the steps that every part of it uses.

use super::notes::Notes;
use crate::constraint::{Cause, ProofId, ScopeId, Subject};
use crate::convert::Converter;
use crate::environment::Environment;
use crate::evidence::{Evidence, Node};
use crate::kind::KindChecker;
use crate::solve::Solver;
use crate::ty::{Arena, Scheme, Ty, Variable};
use crate::unify::Refinement;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{Module, Name, Type};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) struct Bound<'a> {
    pub ty: Ty<'a>,
    /// While its group is being inferred: the scope whose dictionaries its uses pass on.
    pub group: Option<ScopeId>,
    /// Its place in the order of binding, unless it is *closed*: it could be moved to the top level as it is.
    pub open: Option<usize>,
}

/// A level and a scope of given constraints, to return to.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub level: u32,
    scope: ScopeId,
    refinement: Option<&'a Refinement<'a>>,
}

/// Whether a pattern is matched before the code in its scope runs. Only then can it give that code types and
/// dictionaries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    Strict,
    /// It is under a `~`.
    Lazy,
}

/// A variable whose type is being inferred.
pub(super) struct Inferred<'a> {
    pub name: Name,
    pub ty: Ty<'a>,
    /// For a pattern's variable, its signature and where that is.
    pub declared: Option<(Ty<'a>, Span)>,
}

/// The state of inference for one top-level definition, or for those of a module that lack signatures.
pub struct Checker<'a> {
    pub environment: &'a Environment<'a>,
    pub module: &'a Module,
    pub arena: Arena<'a>,
    pub solver: Solver<'a>,
    /// Whether it met a top-level variable whose type is not settled, which only its module's checker can see.
    pub blocked: bool,
    /// Names are unique in a module, so nothing is ever removed from these two.
    pub(super) variables: FxHashMap<Name, Bound<'a>>,
    pub(super) type_variables: FxHashMap<u32, Ty<'a>>,
    /// How many times a variable has been bound.
    pub(super) bindings: usize,
    /// The least `Bound::open` of the variables that the current group has used.
    pub(super) oldest_open_use: usize,
    pub(super) kinds: KindChecker<'a>,
    pub(super) notes: Notes<'a>,
}

impl<'a> Checker<'a> {
    pub fn new(environment: &'a Environment<'a>, module: &'a Module, arena: Arena<'a>) -> Self {
        Checker {
            environment,
            module,
            arena,
            solver: Solver::new(environment, module, arena),
            blocked: false,
            variables: FxHashMap::default(),
            type_variables: FxHashMap::default(),
            bindings: 0,
            oldest_open_use: usize::MAX,
            kinds: KindChecker::new(&environment.theory, arena),
            notes: Notes::new(environment.values.contains_key(&Known::AddressLiteral.global())),
        }
    }

    /// Solves what is left, and gives the evidence for everything that was checked. No two checkers may conclude
    /// different things under one name.
    pub fn conclude(&mut self, name: Symbol) -> Result<Arc<Evidence<'static>>, Vec<Diagnostic>> {
        self.solver.solve_all();
        if !self.solver.errors.is_empty() {
            return Err(std::mem::take(&mut self.solver.errors));
        }
        let mut evidence = self.notes.evidence(&mut self.solver, name);
        if let Some(levity) = &self.notes.levity {
            levity.conclude(self.module, &mut evidence, &self.solver.types)?;
        }
        Ok(Arc::new(evidence))
    }

    pub(super) fn place(&self) -> Place<'a> {
        Place { level: self.solver.types.level, scope: self.solver.scope, refinement: self.solver.types.refinement }
    }

    pub(super) fn leave(&mut self, outer: Place<'a>) {
        self.solver.types.level = outer.level;
        self.solver.types.refinement = outer.refinement;
        self.solver.scope = outer.scope;
    }

    pub(super) fn fresh(&mut self) -> Ty<'a> {
        self.solver.types.fresh()
    }

    pub(super) fn expect(&mut self, span: Span, subject: Subject, expected: Ty<'a>, found: Ty<'a>) {
        self.solver.expect(span, subject, expected, found);
    }

    pub(super) fn report(&mut self, error: Diagnostic) {
        self.solver.errors.push(error);
    }

    /// Binds a variable that is not closed.
    pub(super) fn bind(&mut self, name: Name, ty: Ty<'a>, group: Option<ScopeId>) {
        let open = matches!(name, Name::Local(_)).then_some(self.bindings);
        self.bindings += 1;
        self.variables.insert(name, Bound { ty, group, open });
    }

    /// Binds a variable that is closed if its type is.
    pub(super) fn bind_closed(&mut self, name: Name, ty: Ty<'a>) {
        let is_free = |leaf| matches!(leaf, Ty::Meta(_) | Ty::Var(Variable { level: 1.., .. }));
        if self.solver.types.has_leaf(ty, is_free) {
            return self.bind(name, ty, None);
        }
        self.variables.insert(name, Bound { ty, group: None, open: None });
    }

    /// Raises the level, and makes the scheme's variables rigid. The caller must `leave`.
    pub(super) fn skolemise(&mut self, scheme: Scheme<'a>) -> (&'a [Ty<'a>], &'a [Ty<'a>], Ty<'a>) {
        let types = &mut self.solver.types;
        types.level += 1;
        let rigid = types.rigid_for(scheme.variables);
        let (context, body) = types.open(scheme, rigid);
        (rigid, context, body)
    }

    /// Starts to check a node against a type, whose context becomes the node's dictionary parameters. The type is
    /// its own signature if `scoped`. The caller must `leave`.
    pub(super) fn enter(&mut self, node: Node, ty: Ty<'a>, scoped: bool) -> Ty<'a> {
        let Ty::Forall(&scheme) = ty else { return ty };
        let is_local = self.solver.types.level > 0;
        let (rigid, context, body) = self.skolemise(scheme);
        if scoped {
            self.scope_over(scheme.variables, rigid);
        }
        if is_local && self.may_give_equality(context) {
            self.notes.refining.push(node);
        }
        self.abstract_over(node, context);
        body
    }

    pub(super) fn may_give_equality(&self, context: &[Ty<'a>]) -> bool {
        context.iter().any(|&constraint| self.environment.may_give_equality(constraint, &self.solver.types))
    }

    /// Makes the context the node's dictionary parameters, and returns their proofs.
    pub(super) fn abstract_over(&mut self, node: Node, context: &[Ty<'a>]) -> Vec<ProofId> {
        if context.is_empty() {
            return Vec::new();
        }
        let scope = self.solver.open_scope();
        let proofs = self.solver.assume(scope, context);
        self.solver.focus(scope);
        self.notes.parameters.push((node, scope));
        proofs
    }

    /// Enters a scope in which constraints hold that have their proofs already.
    pub(super) fn give_all(&mut self, scope: ScopeId, context: &[Ty<'a>], proofs: impl IntoIterator<Item = ProofId>) {
        for (&constraint, proof) in context.iter().zip(proofs) {
            self.solver.give(scope, constraint, proof);
        }
        self.solver.focus(scope);
    }

    pub(super) fn scope_over(&mut self, variables: &[&Variable], types: &[Ty<'a>]) {
        for (variable, &ty) in variables.iter().zip(types) {
            if let Some(id) = variable.scoped_as {
                self.type_variables.insert(id, ty);
            }
        }
    }

    /// The type with unknowns for its variables, and the proofs of its context.
    pub(super) fn instantiate(&mut self, ty: Ty<'a>, span: Span, cause: Cause<'a>) -> (Ty<'a>, Range<ProofId>) {
        let Ty::Forall(&scheme) = ty else { return (ty, 0..0) };
        let unknowns = self.solver.types.fresh_for(scheme.variables);
        let (context, body) = self.solver.types.open(scheme, unknowns);
        (body, self.solver.want_all(context, span, cause))
    }

    pub(super) fn want_known(&mut self, class: Known, ty: Ty<'a>, span: Span, cause: Cause<'a>) -> ProofId {
        let class = self.environment.theory.declarations.named_type(class.global());
        self.solver.want(self.arena.app(class, ty), span, cause)
    }

    /// A type written inside a definition, which values can have.
    pub(super) fn signature(&mut self, ty: &Type) -> Ty<'a> {
        let kinded = self.kinds.value_type(ty);
        self.convert(ty, kinded)
    }

    /// An ill-kinded type is reported and becomes an unknown, which causes no further error.
    pub(super) fn convert(&mut self, ty: &Type, kinded: Result<(), Diagnostic>) -> Ty<'a> {
        if let Err(error) = kinded {
            self.report(error);
            return self.fresh();
        }
        let mut outer = |id: Option<u32>| match id {
            Some(id) => *self.type_variables.entry(id).or_insert_with(|| self.solver.types.fresh()),
            None => self.solver.types.fresh(),
        };
        Converter::new(&self.environment.theory.declarations, self.arena, Some(&mut outer)).signature(ty)
    }
}
