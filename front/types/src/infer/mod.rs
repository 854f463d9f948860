//! Bidirectional type inference. Everything is checked against a type; to infer one is to check against an unknown.

mod application;
mod binding;
mod declaration;
mod expr;
mod generalise;
mod notes;
mod pattern;

use crate::convert::Converter;
use crate::environment::Environment;
use crate::evidence::Node;
use crate::kind::KindChecker;
use crate::report::Subject;
use crate::solve::{Cause, Constraints, ProofId, ScopeId};
use crate::ty::{Arena, Predicate, Scheme, Ty, Variable};
use crate::unify::Unifier;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{Module, Name, Type};
use notes::Notes;
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Clone, Copy)]
struct Bound<'a> {
    ty: Ty<'a>,
    /// While its group is being inferred: the scope whose dictionaries its uses pass on.
    group: Option<ScopeId>,
}

/// A level and a scope of given constraints, to return to.
#[derive(Clone, Copy)]
struct Place {
    level: u32,
    scope: Option<ScopeId>,
}

/// The state of inference for one top-level definition, or for those of a module that lack signatures.
pub struct Checker<'a> {
    pub environment: &'a Environment<'a>,
    pub module: &'a Module,
    pub types: Unifier<'a>,
    pub constraints: Constraints<'a>,
    pub errors: Vec<Diagnostic>,
    /// Whether it met a top-level variable whose type is not settled, which only its module's checker can see.
    pub blocked: bool,
    /// Names are unique in a module, so nothing is ever removed from these two.
    variables: FxHashMap<Name, Bound<'a>>,
    type_variables: FxHashMap<u32, Ty<'a>>,
    kinds: KindChecker<'a>,
    notes: Notes<'a>,
}

impl<'a> Checker<'a> {
    pub fn new(environment: &'a Environment<'a>, module: &'a Module, arena: Arena<'a>) -> Self {
        Checker {
            environment,
            module,
            types: Unifier::new(arena),
            constraints: Constraints::default(),
            errors: Vec::new(),
            blocked: false,
            variables: FxHashMap::default(),
            type_variables: FxHashMap::default(),
            kinds: KindChecker::new(&environment.kinds),
            notes: Notes::default(),
        }
    }

    fn place(&self) -> Place {
        Place { level: self.types.level, scope: self.constraints.scope }
    }

    fn leave(&mut self, outer: Place) {
        self.types.level = outer.level;
        self.constraints.scope = outer.scope;
    }

    fn bind(&mut self, name: Name, ty: Ty<'a>) {
        self.variables.insert(name, Bound { ty, group: None });
    }

    /// Unifies, and reports a failure.
    fn expect(&mut self, span: Span, subject: Subject, expected: Ty<'a>, found: Ty<'a>) {
        if let Err(clash) = self.types.unify(expected, found) {
            self.report_mismatch(span, subject, expected, found, clash);
        }
    }

    /// Raises the level, and makes the scheme's variables rigid. The caller must `leave`.
    fn skolemise(&mut self, scheme: Scheme<'a>) -> (&'a [Ty<'a>], &'a [Predicate<'a>], Ty<'a>) {
        self.types.level += 1;
        let rigid = self.types.rigid_for(scheme.variables);
        let (context, body) = self.types.open(scheme, rigid);
        (rigid, context, body)
    }

    /// Starts to check a node against a type, whose context becomes the node's dictionary parameters. The type is
    /// its own signature if `scoped`. The caller must `leave`.
    fn enter(&mut self, node: Node, ty: Ty<'a>, scoped: bool) -> Ty<'a> {
        let Ty::Forall(&scheme) = ty else { return ty };
        let (rigid, context, body) = self.skolemise(scheme);
        if scoped {
            self.scope_over(scheme.variables, rigid);
        }
        self.abstract_over(node, context);
        body
    }

    fn abstract_over(&mut self, node: Node, context: &[Predicate<'a>]) {
        if !context.is_empty() {
            let scope = self.constraints.open_scope();
            self.assume(scope, context);
            self.notes.parameters.push((node, scope));
        }
    }

    fn scope_over(&mut self, variables: &[&Variable], types: &[Ty<'a>]) {
        let named = variables.iter().zip(types).filter_map(|(variable, &ty)| Some((variable.scoped_as?, ty)));
        self.type_variables.extend(named);
    }

    /// The type with unknowns for its variables, and the proofs of its context.
    fn instantiate(&mut self, ty: Ty<'a>, span: Span, cause: Cause<'a>) -> (Ty<'a>, Range<ProofId>) {
        let Ty::Forall(&scheme) = ty else { return (ty, 0..0) };
        let unknowns = self.types.fresh_for(scheme.variables);
        let (context, body) = self.types.open(scheme, unknowns);
        (body, self.want_all(context, span, cause))
    }

    fn want_known(&mut self, class: Known, ty: Ty<'a>, span: Span, cause: Cause<'a>) -> ProofId {
        self.want(self.types.arena.predicate(class.global(), ty), span, cause)
    }

    /// A type written inside a definition, which values can have.
    fn signature(&mut self, ty: &Type) -> Ty<'a> {
        let kinded = self.kinds.value_type(ty);
        self.convert(ty, kinded)
    }

    /// An ill-kinded type is reported and becomes an unknown, which causes no further error.
    fn convert(&mut self, ty: &Type, kinded: Result<(), Diagnostic>) -> Ty<'a> {
        if let Err(error) = kinded {
            self.errors.push(error);
            return self.types.fresh();
        }
        let arena = self.types.arena;
        let mut outer = |id: Option<u32>| match id {
            Some(id) => *self.type_variables.entry(id).or_insert_with(|| self.types.fresh()),
            None => self.types.fresh(),
        };
        Converter::new(self.environment, arena, Some(&mut outer)).ty(ty)
    }
}
