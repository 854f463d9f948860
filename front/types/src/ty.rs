//! Types as inference sees them: synonyms expanded, and every `forall` at the front of its function type.
//!
//! Kinds and constraints are types too. `Show a` is the class `Show` applied to `a`, and `* -> *` is a function type.

use bumpalo::Bump;
use naira_core::Symbol;
use naira_core::constructor::MAX_FIELDS;
use naira_core::span::Span;
use naira_resolve::known::Known;
use naira_resolve::tree::{Global, TypeCon};
use std::sync::LazyLock;

/// A type. Those of declarations are `'static` and shared by all threads; the rest die with one definition's arena.
#[derive(Clone, Copy, Debug)]
pub enum Ty<'a> {
    Con(&'static TypeCon),
    App(&'a (Ty<'a>, Ty<'a>)),
    /// Bound by a `Forall`, or rigid.
    Var(&'a Variable),
    /// An unknown, by its index in a `Unifier`. It never stands for a `Forall`.
    Meta(u32),
    Forall(&'a Scheme<'a>),
    Alias(&'a Alias<'a>),
    Family(&'a FamilyCall<'a>),
}

/// A type variable. Its identity is its address, so substitution cannot capture one.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub name: Symbol,
    /// A rigid variable may occur only in unknowns of at least this level. A bound one has level 0.
    pub level: u32,
    /// The id by which a signature's body can name it.
    pub scoped_as: Option<u32>,
    /// Its binder, unless inference made it.
    pub written: Option<Span>,
    /// The pattern on an existential constructor that brought it into scope.
    pub hidden_by: Option<Span>,
}

#[derive(Clone, Copy, Debug)]
pub struct Scheme<'a> {
    pub variables: &'a [&'a Variable],
    /// Each of these constraints is passed as one dictionary.
    pub context: &'a [Ty<'a>],
    /// Never a `Forall`.
    pub body: Ty<'a>,
}

/// A constraint that is known to be a class applied to types.
#[derive(Clone, Copy, Debug)]
pub struct Predicate<'a> {
    pub class: Global,
    pub arguments: &'a [Ty<'a>],
}

/// A use of a synonym, kept so that messages show the user's own name for the type.
#[derive(Debug)]
pub struct Alias<'a> {
    pub name: Symbol,
    pub arguments: &'a [Ty<'a>],
    /// Never a `Forall`.
    pub expansion: Ty<'a>,
}

/// A type family with all its arguments. It is not an `App`, since `F a ~ F b` says nothing about `a` and `b`.
#[derive(Debug)]
pub struct FamilyCall<'a> {
    pub family: Global,
    pub arguments: &'a [Ty<'a>],
}

pub const FUNCTION: Ty<'static> = Ty::Con(&TypeCon::Function);
pub const LIST: Ty<'static> = Ty::Con(&TypeCon::List);
pub const UNIT: Ty<'static> = Ty::Con(&TypeCon::Tuple(0));
/// The kind of types that have values.
pub static TYPE: LazyLock<Ty<'static>> = LazyLock::new(|| Ty::known(Known::Type));
pub static CONSTRAINT: LazyLock<Ty<'static>> = LazyLock::new(|| Ty::known(Known::Constraint));
static EQUALITY: LazyLock<Ty<'static>> = LazyLock::new(|| Ty::known(Known::Equality));

impl Variable {
    pub fn inferred(name: Symbol) -> Variable {
        Variable { name, level: 0, scoped_as: None, written: None, hidden_by: None }
    }

    pub fn position_in(&self, variables: &[&Variable]) -> Option<usize> {
        variables.iter().position(|&other| std::ptr::eq(self, other))
    }
}

impl Ty<'static> {
    /// The constructor is kept for as long as the compiler runs.
    pub fn constructor(con: TypeCon) -> Self {
        Ty::Con(Arena::permanent().alloc(con))
    }

    pub fn known(name: Known) -> Self {
        Ty::constructor(TypeCon::Named(name.global()))
    }

    pub fn tuple_constructor(size: usize) -> Self {
        static TUPLES: LazyLock<Vec<TypeCon>> = LazyLock::new(|| (0..=MAX_FIELDS as u32).map(TypeCon::Tuple).collect());
        TUPLES.get(size).map_or_else(|| Ty::constructor(TypeCon::Tuple(size as u32)), Ty::Con)
    }
}

impl<'a> Ty<'a> {
    /// The type's variables and context, which a monomorphic type lacks.
    pub fn scheme(self) -> Scheme<'a> {
        match self {
            Ty::Forall(scheme) => *scheme,
            body => Scheme { variables: &[], context: &[], body },
        }
    }

    /// Whether it is this very constructor. Nothing is looked through.
    pub fn is(self, name: Known) -> bool {
        matches!(self, Ty::Con(&TypeCon::Named(own)) if own == name.global())
    }

    /// Whether the two are one node. Equal types need not be.
    pub fn is_identical(self, other: Ty<'a>) -> bool {
        match (self, other) {
            (Ty::Con(a), Ty::Con(b)) => a == b,
            (Ty::Meta(a), Ty::Meta(b)) => a == b,
            (Ty::Var(a), Ty::Var(b)) => std::ptr::eq(a, b),
            (Ty::App(a), Ty::App(b)) => std::ptr::eq(a, b),
            (Ty::Forall(a), Ty::Forall(b)) => std::ptr::eq(a, b),
            (Ty::Alias(a), Ty::Alias(b)) => std::ptr::eq(a, b),
            (Ty::Family(a), Ty::Family(b)) => std::ptr::eq(a, b),
            _ => false,
        }
    }

    /// The head and arguments of a type that has no unknowns. Only synonyms are looked through.
    pub fn written_spine(self) -> (Ty<'a>, Vec<Ty<'a>>) {
        let mut head = self;
        let mut arguments = Vec::new();
        loop {
            match head {
                Ty::Alias(alias) => head = alias.expansion,
                Ty::App(&(function, argument)) => {
                    arguments.push(argument);
                    head = function;
                }
                _ => break,
            }
        }
        arguments.reverse();
        (head, arguments)
    }
}

/// Makes types that live for `'a`.
#[derive(Clone, Copy)]
pub struct Arena<'a>(pub &'a Bump);

impl Arena<'static> {
    /// This thread's arena for the types of declarations, which live as long as the compiler does.
    pub fn permanent() -> Arena<'static> {
        thread_local! {
            static PERMANENT: &'static Bump = Box::leak(Box::default());
        }
        Arena(PERMANENT.with(|bump| *bump))
    }
}

impl<'a> Arena<'a> {
    pub fn alloc<T>(self, value: T) -> &'a T {
        self.0.alloc(value)
    }

    pub fn slice<T>(self, items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> &'a [T] {
        self.0.alloc_slice_fill_iter(items)
    }

    pub fn app(self, function: Ty<'a>, argument: Ty<'a>) -> Ty<'a> {
        Ty::App(self.alloc((function, argument)))
    }

    pub fn apply(self, head: Ty<'a>, arguments: &[Ty<'a>]) -> Ty<'a> {
        arguments.iter().fold(head, |function, &argument| self.app(function, argument))
    }

    pub fn variables(self, variables: &[&'a Variable]) -> &'a [Ty<'a>] {
        self.slice(variables.iter().map(|variable| Ty::Var(variable)))
    }

    pub fn list(self, element: Ty<'a>) -> Ty<'a> {
        self.app(LIST, element)
    }

    pub fn tuple(self, elements: &[Ty<'a>]) -> Ty<'a> {
        self.apply(Ty::tuple_constructor(elements.len()), elements)
    }

    /// `argument -> result`, with the result's `forall` moved to the front.
    pub fn function(self, argument: Ty<'a>, result: Ty<'a>) -> Ty<'a> {
        match result {
            Ty::Forall(scheme) => {
                Ty::Forall(self.alloc(Scheme { body: self.function(argument, scheme.body), ..*scheme }))
            }
            _ => self.app(self.app(FUNCTION, argument), result),
        }
    }

    pub fn curried(self, arguments: &[Ty<'a>], result: Ty<'a>) -> Ty<'a> {
        arguments.iter().rfold(result, |result, &argument| self.function(argument, result))
    }

    /// `forall variables. context => body`, merged with the body's own `forall`.
    pub fn forall(self, variables: &[&'a Variable], context: &[Ty<'a>], body: Ty<'a>) -> Ty<'a> {
        if variables.is_empty() && context.is_empty() {
            return body;
        }
        let inner = body.scheme();
        let (variables, context) = (self.joined(variables, inner.variables), self.joined(context, inner.context));
        Ty::Forall(self.alloc(Scheme { variables, context, body: inner.body }))
    }

    /// `forall a. a`: the type of a definition with a mistake, so that its uses cause no further errors.
    pub fn any_type(self) -> Ty<'a> {
        let any = self.alloc(Variable::inferred("a".into()));
        self.forall(&[any], &[], Ty::Var(any))
    }

    /// The constraint `left ~ right`.
    pub fn equality(self, left: Ty<'a>, right: Ty<'a>) -> Ty<'a> {
        self.apply(*EQUALITY, &[left, right])
    }

    /// The kind of a type, as a call of a family.
    pub fn kind_of(self, ty: Ty<'a>) -> Ty<'a> {
        Ty::Family(self.alloc(FamilyCall { family: Known::KindOf.global(), arguments: self.slice([ty]) }))
    }

    pub fn joined<T: Copy>(self, first: &[T], second: &[T]) -> &'a [T] {
        let item = |index: usize| first.get(index).copied().unwrap_or_else(|| second[index - first.len()]);
        self.0.alloc_slice_fill_with(first.len() + second.len(), item)
    }
}
