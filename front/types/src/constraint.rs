//! The forms of constraint, and what is remembered of one that must be proved.

use crate::ty::{Predicate, Scheme, Ty};
use crate::unify::Unifier;
use naira_core::Symbol;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::TypeCon;

pub type ProofId = usize;
pub type ScopeId = usize;

/// What a type of kind `Constraint` is, as far as it can be reduced.
#[derive(Clone, Copy)]
pub enum Form<'a> {
    Class(Predicate<'a>),
    Equality(Ty<'a>, Ty<'a>),
    /// Its dictionary has those of its members as superclasses.
    Tuple(&'a [Ty<'a>]),
    /// `forall a. C a => D (f a)`
    Quantified(Scheme<'a>),
    /// It starts with a variable, an unknown or a family that does not reduce.
    Stuck,
}

impl<'a> Form<'a> {
    pub fn of(constraint: Ty<'a>, types: &Unifier<'a>) -> Self {
        match types.spine(constraint) {
            (head, &[left, right]) if head.is(Known::Equality) || head.is(Known::HeterogeneousEquality) => {
                Form::Equality(left, right)
            }
            (Ty::Con(&TypeCon::Named(class)), arguments) => Form::Class(Predicate { class, arguments }),
            (Ty::Con(TypeCon::Tuple(_)), members) => Form::Tuple(members),
            (Ty::Forall(&scheme), []) => Form::Quantified(scheme),
            _ => Form::Stuck,
        }
    }
}

/// What has the wrong type.
#[derive(Clone, Copy)]
pub enum Subject {
    Expression,
    /// A variable or constructor, with its number of arguments.
    Call(Symbol, usize),
    Pattern,
    DoBlock,
    Annotation,
    /// A record field that an earlier constructor has too.
    Field(Symbol),
    /// The default of a method, which has a signature of its own.
    Default(Symbol),
}

/// Two types that the source needs to be the same.
#[derive(Clone, Copy)]
pub struct Expectation<'a> {
    pub subject: Subject,
    pub expected: Ty<'a>,
    pub found: Ty<'a>,
}

/// Why a constraint is wanted.
#[derive(Clone, Copy)]
pub enum Cause<'a> {
    /// Of this variable or constructor.
    Use(Symbol),
    Literal,
    Do,
    FailablePattern,
    /// It looks inside an overloaded value.
    Pattern,
    Annotation,
    /// Of this instance.
    Superclass(&'a Predicate<'a>),
    Deriving(&'a Predicate<'a>),
    /// An instance leaves this method to a default that has a signature.
    Default(Symbol),
    /// It is an equation that unification deferred.
    Expectation(&'a Expectation<'a>),
}

/// A constraint that an instance has reduced to others.
#[derive(Clone, Copy)]
pub struct Ancestor<'a> {
    pub constraint: Ty<'a>,
    pub proof: ProofId,
    pub parent: Option<&'a Ancestor<'a>>,
}

/// A constraint to prove. It remembers the scope in which it arose, and its dictionary is passed at that very place.
/// So it can wait, however far out, until its types are known.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub constraint: Ty<'a>,
    /// The constraint that the source asked for, which instances reduced to this one.
    pub root: Ty<'a>,
    pub span: Span,
    pub cause: Cause<'a>,
    pub proof: ProofId,
    pub scope: ScopeId,
    pub level: u32,
    pub parent: Option<&'a Ancestor<'a>>,
    /// How many instances lie between it and its root.
    pub depth: u32,
    /// How much deeper than usual its proof may go, since its root is large.
    pub allowance: u32,
}
