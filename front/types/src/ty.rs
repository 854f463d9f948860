//! Types as inference sees them: synonyms expanded, and every `forall` at the front of its function type.

use bumpalo::Bump;
use naira_core::Symbol;
use naira_core::constructor::MAX_FIELDS;
use naira_core::span::Span;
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
}

/// A type variable. Its identity is its address, so substitution cannot capture one.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub name: Symbol,
    /// A rigid variable may occur only in unknowns of at least this level. A bound one has level 0.
    pub level: u32,
    /// The id by which a signature's body can name it.
    pub scoped_as: Option<u32>,
    pub origin: Binder,
}

/// What introduced a type variable.
#[derive(Clone, Copy, Debug)]
pub enum Binder {
    Written(Span),
    /// A pattern on an existential constructor.
    Pattern(Span),
    Inferred,
}

#[derive(Clone, Copy, Debug)]
pub struct Scheme<'a> {
    pub variables: &'a [&'a Variable],
    pub context: &'a [Predicate<'a>],
    /// Never a `Forall`.
    pub body: Ty<'a>,
}

/// A class applied to types.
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

pub const FUNCTION: Ty<'static> = Ty::Con(&TypeCon::Function);
pub const LIST: Ty<'static> = Ty::Con(&TypeCon::List);
pub const UNIT: Ty<'static> = Ty::Con(&TypeCon::Tuple(0));

impl Variable {
    pub fn inferred(name: Symbol) -> Variable {
        Variable { name, level: 0, scoped_as: None, origin: Binder::Inferred }
    }

    pub fn position_in(&self, variables: &[&Variable]) -> Option<usize> {
        variables.iter().position(|&other| std::ptr::eq(self, other))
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

    pub fn tuple_constructor(size: usize) -> Ty<'static> {
        static TUPLES: LazyLock<Vec<TypeCon>> = LazyLock::new(|| (0..=MAX_FIELDS as u32).map(TypeCon::Tuple).collect());
        Ty::Con(TUPLES.get(size).unwrap_or_else(|| Arena::permanent().alloc(TypeCon::Tuple(size as u32))))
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

    pub fn apply(self, head: Ty<'a>, arguments: impl IntoIterator<Item = Ty<'a>>) -> Ty<'a> {
        arguments.into_iter().fold(head, |function, argument| self.app(function, argument))
    }

    pub fn list(self, element: Ty<'a>) -> Ty<'a> {
        self.app(LIST, element)
    }

    pub fn tuple(self, elements: &[Ty<'a>]) -> Ty<'a> {
        self.apply(Ty::tuple_constructor(elements.len()), elements.iter().copied())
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
    pub fn forall(self, variables: &[&'a Variable], context: &[Predicate<'a>], body: Ty<'a>) -> Ty<'a> {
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

    pub fn predicate(self, class: Global, argument: Ty<'a>) -> Predicate<'a> {
        Predicate { class, arguments: self.slice([argument]) }
    }

    fn joined<T: Copy>(self, first: &[T], second: &[T]) -> &'a [T] {
        let item = |index: usize| first.get(index).copied().unwrap_or_else(|| second[index - first.len()]);
        self.0.alloc_slice_fill_with(first.len() + second.len(), item)
    }
}
