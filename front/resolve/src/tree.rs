//! The resolved tree: a module in which every name says what it refers to.
//!
//! Sugar that needs no types is gone. Operators, left sections, negation and ranges are `Apply`; tuple sections and
//! `\case` are `Lambda`; record patterns are positional; a record update is a `Case`. A module that reaches the type
//! checker has no scope error, and each of its constructor patterns has the right number of arguments.

use naira_core::Symbol;
use naira_core::span::Span;
use std::fmt;

pub use naira_core::expr::{Inline, Local};
pub use naira_syntax::ast::Literal;

/// A top-level entity, by the module that defines it. Types and classes have one namespace, the rest another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Global {
    pub module: Symbol,
    pub name: Symbol,
}

impl fmt::Display for Global {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}", self.module, self.name)
    }
}

/// A variable. A `Local`'s id is unique in its module. Methods, field selectors and foreign imports are `Global`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Local(Local),
    Global(Global),
}

impl Name {
    /// The name as the user wrote it, without a qualifier.
    pub fn text(self) -> Symbol {
        match self {
            Name::Local(local) => local.name,
            Name::Global(global) => global.name,
        }
    }
}

/// A type variable. Every occurrence has the id of its binder, though perhaps not its name.
pub type TypeVar = Local;

#[derive(Clone, Debug)]
pub struct Module {
    pub name: Symbol,
    /// Whether it is one of the compiler's own libraries.
    pub library: bool,
    /// Whether it is a user's module in the classic dialect.
    pub classic: bool,
    /// The modules that it imports directly, the implicit ones included.
    pub imports: Vec<Symbol>,
    /// Each group is mutually recursive, and needs only earlier ones. No cycle is made of synonyms or of superclasses.
    pub types: Vec<Vec<TypeDeclaration>>,
    /// Written ones, then derived ones.
    pub instances: Vec<Instance>,
    pub foreigns: Vec<Foreign>,
    pub bindings: Vec<Group>,
    /// The `default` declaration. The classic dialect has `(Int, Double)`.
    pub defaults: Option<Vec<Type>>,
    pub monomorphism_restriction: bool,
    /// In the main module, a generated member of `bindings` that runs `main` under the handler for uncaught
    /// exceptions. It is checked like any other binding, and is Core's `Program::main`.
    pub entry: Option<Global>,
    /// Every `Local` and `TypeVar` of the module has a smaller id.
    pub next_id: u32,
}

impl Module {
    pub fn declarations(&self) -> impl Iterator<Item = &TypeDeclaration> {
        self.types.iter().flatten()
    }

    pub fn top_level_bindings(&self) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().flat_map(|group| group.parts.iter().flatten())
    }
}

#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub name: Global,
    /// The span of the name.
    pub span: Span,
    pub parameters: Vec<TypeBinder>,
    pub definition: TypeDefinition,
}

#[derive(Clone, Debug)]
pub enum TypeDefinition {
    Data(Data),
    Synonym(Type),
    Class(Class),
    /// A synonym for a context.
    Constraints(Vec<Constraint>),
}

/// A `data` or `newtype` declaration. It also defines a selector for each field label; no binding does.
#[derive(Clone, Debug)]
pub struct Data {
    pub is_newtype: bool,
    /// In tag order.
    pub constructors: Vec<Constructor>,
    pub newtype_deriving: Vec<Inherited>,
}

/// A class whose instance for a newtype is the representation's own.
#[derive(Clone, Debug)]
pub struct Inherited {
    /// Those that `class` mentions besides the newtype's parameters.
    pub variables: Vec<TypeBinder>,
    /// It lacks its last argument, as in `MonadReader r`.
    pub class: Constraint,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Global,
    pub span: Span,
    pub existentials: Vec<TypeBinder>,
    pub context: Vec<Constraint>,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Global>,
    pub strict: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub superclasses: Vec<Constraint>,
    pub dependencies: Vec<FunctionalDependency>,
    pub methods: Vec<Method>,
}

/// Indices into the class's parameters.
#[derive(Clone, Debug)]
pub struct FunctionalDependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub name: Global,
    pub span: Span,
    /// The class's parameters are free in it.
    pub signature: Type,
    pub default: Option<Function>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// Binds the variables of the head and the context. They scope over the methods.
    pub variables: Vec<TypeBinder>,
    pub context: Vec<Constraint>,
    /// For a derived instance, its span is that of the class in the `deriving` clause.
    pub head: Constraint,
    pub origin: Origin,
    /// Those it defines, each named by the class's method. A signature here is an instance signature.
    pub methods: Vec<Function>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Written,
    /// `context` is what the methods need, such as `Eq [a]` for a field, and must be simplified to a fixed point.
    Derived,
    /// As `Derived`, for the classic dialect: where the context cannot hold, there is no instance and no error.
    Structural,
}

#[derive(Clone, Debug)]
pub struct Foreign {
    pub name: Global,
    pub span: Span,
    pub target: ForeignTarget,
    pub signature: Type,
}

#[derive(Clone, Copy, Debug)]
pub enum ForeignTarget {
    /// A row of the primitive table.
    Primitive(Symbol),
    /// A top-level binding, as `Module.name`.
    Link(Symbol),
}

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

impl Type {
    /// The type as a head and its arguments.
    pub fn spine(&self) -> (&Type, &[Type]) {
        match &self.kind {
            TypeKind::Apply(head, arguments) => (head, arguments),
            _ => (self, &[]),
        }
    }

    /// The declared type that this one applies.
    pub fn head_name(&self) -> Option<Global> {
        match self.spine().0.kind {
            TypeKind::Con(TypeCon::Named(name)) => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Var(TypeVar),
    /// A data type, newtype or synonym; never a class.
    Con(TypeCon),
    /// The head is never an `Apply`. `a -> b`, `[a]` and `(a, b)` take this form too.
    Apply(Box<Type>, Vec<Type>),
    /// Either list may be empty. A signature's implicit variables are bound by one of these, in order of appearance.
    Forall(Vec<TypeBinder>, Vec<Constraint>, Box<Type>),
    Kinded(Box<Type>, Kind),
    /// `_`, only in a type application.
    Wildcard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TypeCon {
    Named(Global),
    Function,
    List,
    /// Size 0 is `()`.
    Tuple(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Type,
    Constraint,
    Function(Box<Kind>, Box<Kind>),
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub var: TypeVar,
    pub span: Span,
    pub kind: Option<Kind>,
}

/// The number of arguments is not checked yet.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub span: Span,
    /// In a context, it may be a synonym.
    pub class: Global,
    pub arguments: Vec<Type>,
}

/// A strongly connected component of bindings. It uses only earlier groups and itself.
#[derive(Clone, Debug)]
pub struct Group {
    pub recursive: bool,
    /// The group split again, for inference: uses of a variable that has a signature do not count here. So a
    /// function with a signature is alone in its part, and any part may use it.
    pub parts: Vec<Vec<Binding>>,
}

#[derive(Clone, Debug)]
pub enum Binding {
    Function(Function),
    Pattern(PatternBinding),
}

impl Binding {
    /// What it defines, each with its signature.
    pub fn variables(&self) -> impl Iterator<Item = (Name, Option<&Type>)> {
        let (own, matched) = match self {
            Binding::Function(function) => (Some((function.name, function.signature.as_ref())), &[][..]),
            Binding::Pattern(binding) => (None, binding.variables.as_slice()),
        };
        own.into_iter().chain(matched.iter().map(|(name, signature)| (*name, signature.as_ref())))
    }
}

/// `f p q = ...` or `x = ...`. `!x = ...` and `(x :: t) = ...` are pattern bindings.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    /// The span of the name in the first clause.
    pub span: Span,
    pub signature: Option<Type>,
    pub inline: Inline,
    /// At least one, all with the same number of patterns; exactly one if that is zero.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub struct PatternBinding {
    pub span: Span,
    pub pattern: Pattern,
    /// The variables of the pattern, left to right, each with its signature.
    pub variables: Vec<(Name, Option<Type>)>,
    pub rhs: Rhs,
}

/// A function's clause, a lambda, or with one pattern a `case` alternative.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
}

#[derive(Clone, Debug)]
pub struct Rhs {
    /// The `where` bindings.
    pub bindings: Vec<Group>,
    /// At least one. A plain right-hand side is one with no guards.
    pub alternatives: Vec<Guarded>,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
}

/// A step of a `do` block, a comprehension or a guard.
#[derive(Clone, Debug)]
pub enum Statement {
    Bind {
        pattern: Pattern,
        /// Whether the pattern can fail to match, so that a `do` block needs `MonadFail`.
        can_fail: bool,
        source: Expr,
    },
    Let(Vec<Group>),
    Expr(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConName {
    Named(Global),
    Nil,
    Cons,
    /// Size 0 is `()`.
    Tuple(u32),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Var(Name),
    Con(ConName),
    Literal(Literal),
    /// At least one argument. `a + b` is `Apply(+, [a, b])`, and `f $ x` is `Apply($, [f, x])`.
    Apply(Box<Expr>, Vec<Expr>),
    TypeApply(Box<Expr>, Type),
    /// The operator, then its right operand.
    RightSection(Box<Expr>, Box<Expr>),
    /// At least one clause. Only `\case` has more.
    Lambda(Matching, Vec<Clause>),
    Let(Vec<Group>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    /// There may be no alternatives.
    Case(Matching, Box<Expr>, Vec<Clause>),
    /// The last statement is apart.
    Do(Vec<Statement>, Box<Expr>),
    Comprehension(Box<Expr>, Vec<Statement>),
    /// Two or more.
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    /// `C { .. }`, with one entry for each field, in order. A field that is left out is lazy, and fails when used.
    Record(Global, Vec<Option<Expr>>),
    Annotated(Box<Expr>, Type),
}

/// The construct that a match came from, which a failure names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    Lambda,
    Case,
    RecordUpdate,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

impl Pattern {
    /// Whether a binding of this pattern is matched before its scope is entered.
    pub fn is_strict(&self) -> bool {
        match &self.kind {
            PatternKind::Annotated(inner, ..) => inner.is_strict(),
            kind => matches!(kind, PatternKind::Bang(_)),
        }
    }
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    /// `Global` only in a top-level pattern binding.
    Var(Name),
    As(Name, Box<Pattern>),
    Literal(Literal),
    /// Tuples and `:` too.
    Con(ConName, Vec<Pattern>),
    List(Vec<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    /// A `Con` whose fields are matched in another order than their declaration's: first those with these indices.
    Reordered(Box<Pattern>, Vec<usize>),
    /// Matches the result of the function, which mentions no local. `n + k` takes this form.
    View(Box<Expr>, Box<Pattern>),
    /// `(p :: t)`, with the type variables that it brings into scope. Each stands for some type, not for all.
    Annotated(Box<Pattern>, Vec<TypeVar>, Type),
}
