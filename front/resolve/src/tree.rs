//! The resolved tree: a module in which every name says what it refers to.
//!
//! Sugar that needs no types is gone. Operators, left sections, negation and ranges are `Apply`; tuple sections and
//! `\case` are `Lambda`; record patterns are positional; a record update is a `Case`. A module that reaches the type
//! checker has no scope error, and each of its constructor patterns has the right number of arguments.

use naira_core::Symbol;
use naira_core::span::Span;
use rustc_hash::FxHashSet;
use std::fmt;

pub use naira_core::expr::{Inline, Local, Optimisations};
pub use naira_syntax::ast::{Literal, Overlap, TypeRole};
pub use naira_syntax::{Extension, Extensions};

/// A top-level entity, by the module that defines it. Types and classes have one namespace, the rest another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Global {
    pub module: Symbol,
    pub name: Symbol,
}

impl Global {
    /// The name as a program writes it. A field that repeats the name of another in its module is named `x of T`.
    pub fn spelling(self) -> Symbol {
        self.name.split_once(" of ").map_or(self.name, |(field, _)| field.into())
    }
}

impl fmt::Display for Global {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}", self.module, self.name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    /// Variables and data constructors.
    Value,
    /// Types and classes.
    Type,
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
    pub extensions: Extensions,
    pub optimisations: Optimisations,
    /// The constructors of newtypes and the fields that are in scope, under any name. It is empty for a library.
    pub visible_constructors: FxHashSet<Global>,
    /// The modules that it imports directly, the implicit ones included.
    pub imports: Vec<Symbol>,
    /// Each group is mutually recursive, and needs only earlier ones. No cycle is made of synonyms or of superclasses.
    pub types: Vec<Vec<TypeDeclaration>>,
    /// Written ones, then derived ones.
    pub instances: Vec<Instance>,
    /// The instances of open type families: written ones, those that a class's defaults give, and derived ones.
    pub equations: Vec<Equation>,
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
    /// The variables that the kinds in its head mention without a binder.
    pub kind_variables: Vec<TypeBinder>,
    /// An associated family shares the ids of the parameters that it has from its class, and is in the class's group.
    pub parameters: Vec<TypeBinder>,
    /// The kind that is written after the parameters.
    pub result_kind: Option<Kind>,
    /// `type T :: K`. A `Forall` binds its variables.
    pub signature: Option<Kind>,
    /// From `type role`: one for each parameter, absent for `_`. Empty without an annotation.
    pub roles: Vec<Option<TypeRole>>,
    pub definition: TypeDefinition,
}

#[derive(Clone, Debug)]
pub enum TypeDefinition {
    Data(Data),
    Synonym(Type),
    Class(Class),
    /// A synonym that is plainly for a context. Others, such as `type Both c a = (c a, c [a])`, are a `Synonym`.
    Constraints(Context),
    Family(Family),
    /// `data family`. Each of its instances is a `Data` with `instance_of`.
    DataFamily,
}

/// A `type family`.
#[derive(Clone, Debug)]
pub struct Family {
    /// The equations of a closed family, in order. Those of an open one are in `Module::equations`.
    pub closed: Option<Vec<Equation>>,
    /// The indices of the parameters that the result determines.
    pub injective: Vec<usize>,
    /// The class that declares it.
    pub class: Option<Global>,
    /// The class's default, whose arguments are variables. The resolver applies it to the instances that need it.
    pub default: Option<Equation>,
}

/// `family arguments = result`
#[derive(Clone, Debug)]
pub struct Equation {
    pub span: Span,
    pub family: Global,
    /// All those of the arguments. Each `_` there has become a variable.
    pub variables: Vec<TypeBinder>,
    /// Their number is not checked yet.
    pub arguments: Vec<Type>,
    pub result: Type,
}

/// A `data` or `newtype` declaration. It also defines a selector for each field label; no binding does.
#[derive(Clone, Debug)]
pub struct Data {
    pub is_newtype: bool,
    /// In tag order.
    pub constructors: Vec<Constructor>,
    /// The members of its `deriving` clauses for which the resolver writes no methods.
    pub newtype_deriving: Vec<Inherited>,
    /// For a `data instance` or `newtype instance`: the type that its constructors build, such as `Table (a, b) v`.
    /// The declaration's parameters are that type's variables, and no type mentions the declaration's own name.
    pub instance_of: Option<Type>,
}

/// A class in a `deriving` clause whose instance has no methods of its own.
#[derive(Clone, Debug)]
pub struct Inherited {
    /// Those that `class` and `from` mention besides the type's parameters.
    pub variables: Vec<TypeBinder>,
    /// It lacks its last argument, as in `MonadReader r`.
    pub class: Constraint,
    pub from: Inheritance,
}

/// Where an instance's methods come from.
#[derive(Clone, Debug)]
pub enum Inheritance {
    /// The instance of the type that a newtype wraps.
    Newtype,
    /// The instance of this type, which must have the same representation.
    Via(Type),
    /// The class's defaults, as `deriving anyclass` asks. Their signatures decide the context.
    Defaults,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Global,
    pub span: Span,
    pub existentials: Vec<TypeBinder>,
    pub context: Context,
    pub fields: Vec<Field>,
    /// For a GADT constructor whose result is not its type applied to distinct variables, that result. Then
    /// `existentials` binds every variable of its signature, and the type's parameters do not occur.
    pub result: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Global>,
    pub strict: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub superclasses: Context,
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
    /// `default m :: t`, the type of `default`. The class's parameters are free in it too.
    pub default_signature: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// Binds the variables of the head and the context. They scope over the methods.
    pub variables: Vec<TypeBinder>,
    pub context: Context,
    /// For a derived instance, its span is that of the class in the `deriving` clause.
    pub head: Constraint,
    pub origin: Origin,
    pub overlap: Overlap,
    /// For a standalone `deriving` by `newtype` or `via`, which has no methods. It is never `Defaults`.
    pub inherits: Option<Inheritance>,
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
    /// `is_safe` unless it says `unsafe`.
    C { entity: CEntity, is_safe: bool },
}

/// What an import takes from C. Only a `capi` import has a header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CEntity {
    Function {
        header: Option<Symbol>,
        name: Symbol,
    },
    /// `value name`
    Value {
        header: Option<Symbol>,
        name: Symbol,
    },
    /// `&name`
    Address(Symbol),
    Dynamic,
    Wrapper,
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

    /// The type with each variable replaced by what `value` gives for it, if anything.
    pub fn substitute(&self, value: &dyn Fn(TypeVar) -> Option<Type>) -> Type {
        let all = |types: &[Type]| -> Vec<Type> { types.iter().map(|ty| ty.substitute(value)).collect() };
        let kind = match &self.kind {
            TypeKind::Var(var) => return value(*var).unwrap_or_else(|| self.clone()),
            TypeKind::Con(_) | TypeKind::Wildcard => return self.clone(),
            TypeKind::Apply(head, arguments) => match head.substitute(value) {
                Type { kind: TypeKind::Apply(head, earlier), .. } => {
                    TypeKind::Apply(head, [earlier, all(arguments)].concat())
                }
                head => TypeKind::Apply(Box::new(head), all(arguments)),
            },
            TypeKind::Forall(binders, context, body) => {
                let mut binders = binders.clone();
                for kind in binders.iter_mut().filter_map(|binder| binder.kind.as_mut()) {
                    *kind = kind.substitute(value);
                }
                TypeKind::Forall(binders, all(context), Box::new(body.substitute(value)))
            }
            TypeKind::Kinded(inner, kind) => {
                TypeKind::Kinded(Box::new(inner.substitute(value)), Box::new(kind.substitute(value)))
            }
        };
        Type { span: self.span, kind }
    }

    pub fn mentions(&self, var: TypeVar) -> bool {
        let any = |types: &[Type]| types.iter().any(|ty| ty.mentions(var));
        match &self.kind {
            TypeKind::Var(found) => found.id == var.id,
            TypeKind::Con(_) | TypeKind::Wildcard => false,
            TypeKind::Apply(head, others) | TypeKind::Forall(_, others, head) => head.mentions(var) || any(others),
            TypeKind::Kinded(inner, _) => inner.mentions(var),
        }
    }

    /// Whether `other` is this type with types for its variables, which are added to `found`. Synonyms are not expanded.
    pub fn matches(&self, other: &Type, found: &mut Vec<(TypeVar, Type)>) -> bool {
        match (&self.kind, &other.kind) {
            (TypeKind::Kinded(inner, _), _) => inner.matches(other, found),
            (TypeKind::Var(var), _) => match found.iter().find(|(earlier, _)| earlier.id == var.id) {
                Some((_, earlier)) => earlier.variable() == other.variable(),
                None => {
                    found.push((*var, other.clone()));
                    true
                }
            },
            (_, TypeKind::Kinded(inner, _)) => self.matches(inner, found),
            (TypeKind::Con(own), TypeKind::Con(other)) => own == other,
            (TypeKind::Apply(head, arguments), TypeKind::Apply(other_head, others)) => {
                arguments.len() == others.len()
                    && head.matches(other_head, found)
                    && arguments.iter().zip(others).all(|(own, other)| own.matches(other, found))
            }
            _ => false,
        }
    }

    /// The variable that it is, with or without a kind.
    pub fn variable(&self) -> Option<TypeVar> {
        match &self.kind {
            TypeKind::Var(var) => Some(*var),
            TypeKind::Kinded(inner, _) => inner.variable(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Var(TypeVar),
    Con(TypeCon),
    /// The head is never an `Apply`. `a -> b`, `[a]` and `(a, b)` take this form too.
    Apply(Box<Type>, Vec<Type>),
    /// Either list may be empty. A signature's implicit variables are bound by one of these, in order of appearance.
    Forall(Vec<TypeBinder>, Context, Box<Type>),
    Kinded(Box<Type>, Box<Kind>),
    /// `_`: in a type application, a partial signature or a kind. In a context it stands for any more constraints.
    Wildcard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TypeCon {
    /// A data type, synonym, family or class. `*` is `Known::Type`, and `~` is `Known::Equality`.
    Named(Global),
    Function,
    List,
    /// Size 0 is `()`. It may be a tuple of constraints.
    Tuple(u32),
    /// A data constructor as a type. `'[a, b]` is made of `Cons` and `Nil`.
    Promoted(ConName),
    /// A natural number, by its decimal digits.
    Natural(Symbol),
    /// A string.
    Symbol(Symbol),
}

/// Kinds are types.
pub type Kind = Type;

/// Constraints are types too, with written tuples taken apart. One may be a class, a synonym, a family or a variable
/// with its arguments, or a `Forall` for a quantified constraint. `?x :: t` is `Known::ImplicitParameter "x" t`.
pub type Context = Vec<Type>;

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub var: TypeVar,
    pub span: Span,
    pub kind: Option<Kind>,
}

/// A class with its arguments, as the head of an instance. The number of arguments is not checked yet.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub span: Span,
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
    /// `?x = e; ?y = e`, which are neither recursive nor generalised. A group that has any has no parts.
    pub implicit: Vec<ImplicitBinding>,
}

/// Gives `Known::ImplicitParameter "name" t` to its scope. A use of `?name` is `Known::ImplicitValue @"name"`.
#[derive(Clone, Debug)]
pub struct ImplicitBinding {
    pub name: Symbol,
    pub span: Span,
    pub value: Expr,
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
    /// A signature with wildcards, in place of `signature`. The function is inferred, and must fit it.
    pub partial_signature: Option<Type>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
    /// Matches the result of the function, which may mention the variables to its left. `n + k`, pattern synonyms and
    /// overloaded strings and lists take this form too.
    View(Box<Expr>, Box<Pattern>),
    /// `(p :: t)`, with the type variables that it brings into scope. Each stands for some type, not for all.
    Annotated(Box<Pattern>, Vec<TypeVar>, Type),
}
