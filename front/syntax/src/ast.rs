//! A module as it was written: names are text, and operator sequences are flat because fixity is not known yet.
//!
//! The parser has checked that each construct's extension is on. It drops datatype contexts and unknown pragmas.

use crate::extension::Extensions;
use naira_core::span::{FileId, Span};
use naira_core::{BigInt, Symbol};
use std::fmt;

pub use naira_core::expr::{Inline, Optimisations};

/// An identifier or operator, without its backquotes or parentheses. A module's whole name is in `text`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    pub span: Span,
}

/// A constructor, of data or of types, that is part of the syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// `[]`
    List,
    /// `:`
    Cons,
    /// `(->)`
    Function,
    /// `(,)` and the like. Size 0 is `()`.
    Tuple(u32),
    /// `(#,#)` and the like.
    UnboxedTuple(u32),
}

impl Name {
    /// Whether it is spelled as a constructor, type or class is, and not as a variable.
    pub fn is_constructor(&self) -> bool {
        self.text.starts_with(|first| matches!(first, ':' | '(' | '[') || crate::character::is_large(first))
    }

    pub fn builtin(&self) -> Option<Builtin> {
        match self.text.as_bytes() {
            b"[]" => Some(Builtin::List),
            b":" => Some(Builtin::Cons),
            b"->" => Some(Builtin::Function),
            b"()" => Some(Builtin::Tuple(0)),
            [b'(', b'#', commas @ .., b'#', b')'] => Some(Builtin::UnboxedTuple(commas.len() as u32 + 1)),
            [b'(', commas @ .., b')'] => Some(Builtin::Tuple(commas.len() as u32 + 1)),
            _ => None,
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(out, "{qualifier}.{}", self.text),
            None => write!(out, "{}", self.text),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Module {
    /// Those passed to the parser, changed by the file's own pragmas.
    pub extensions: Extensions,
    pub optimisations: Optimisations,
    /// Absent when the file has no `module` line.
    pub name: Option<Name>,
    pub exports: Option<Vec<Export>>,
    pub imports: Vec<Import>,
    pub declarations: Vec<TopDeclaration>,
}

impl Module {
    /// Where a message about the module as a whole points: at its name, or else at the start of its file.
    pub fn header_span(&self, file: FileId) -> Span {
        self.name.map_or(Span { file, start: 0, end: 0 }, |name| name.span)
    }

    /// The type in `pattern P :: T`.
    pub fn pattern_signature(&self, synonym: Symbol) -> Option<&Type> {
        self.declarations.iter().find_map(|declaration| match declaration {
            TopDeclaration::PatternSignature(names, ty) if names.iter().any(|name| name.text == synonym) => Some(ty),
            _ => None,
        })
    }
}

#[derive(Clone, Debug)]
pub enum Export {
    Entity(Entity),
    Module(Name),
}

/// An entry of an import or export list.
#[derive(Clone, Debug)]
pub enum Entity {
    /// A variable, or with `pattern` a constructor.
    Value(Name),
    /// A type or class. In a `hiding` list it may also be a constructor.
    Type(Name, Members),
}

/// What follows a type in an import or export list: nothing, `(..)`, `(A, b)` or `(.., P)`.
#[derive(Clone, Debug, Default)]
pub struct Members {
    pub all: bool,
    pub listed: Vec<Name>,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub span: Span,
    /// `import "mtl" ...`
    pub package: Option<Symbol>,
    pub module: Name,
    pub qualified: bool,
    pub alias: Option<Name>,
    pub list: ImportList,
}

#[derive(Clone, Debug)]
pub enum ImportList {
    Everything,
    Only(Vec<Entity>),
    Hiding(Vec<Entity>),
}

#[derive(Clone, Debug)]
pub enum TopDeclaration {
    Data(Data),
    Synonym(Head, Type),
    Family(Family),
    /// `type instance ...`
    Equation(Equation),
    DataInstance(DataInstance),
    /// `type T :: K`
    KindSignature(Name, Type),
    /// `type role T nominal _`
    Roles(Name, Vec<Option<TypeRole>>),
    PatternSynonym(PatternSynonym),
    /// `pattern P, Q :: T`
    PatternSignature(Vec<Name>, Type),
    Class(Class),
    Instance(Instance),
    /// `deriving instance ...`, which has no body.
    Deriving(Strategy, Instance),
    Default(Span, Vec<Type>),
    Foreign(Foreign),
    Value(Declaration),
}

/// What a type or class declaration defines: `T a (f :: k)`.
#[derive(Clone, Debug)]
pub struct Head {
    pub name: Name,
    pub parameters: Vec<TypeBinder>,
}

#[derive(Clone, Debug)]
pub struct Data {
    /// If so, there is one constructor, with one lazy field.
    pub is_newtype: bool,
    pub head: Head,
    /// What is left of `data T :: K` once each arrow has become a parameter.
    pub kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    /// Each class lacks its last argument, as in `MonadState Int`.
    pub deriving: Vec<(Strategy, Type)>,
}

/// `data instance F [a] = ...`
#[derive(Clone, Debug)]
pub struct DataInstance {
    /// The family with its arguments.
    pub left: Type,
    /// Its head has the family's name, and the parameters that the arrows of its kind stand for.
    pub data: Data,
}

/// `type family F a :: K` or `data family D a :: K`.
#[derive(Clone, Debug)]
pub struct Family {
    pub is_data: bool,
    pub head: Head,
    pub kind: Option<Type>,
    /// The parameters that the result determines.
    pub injective: Vec<Name>,
    /// Those of a closed family.
    pub equations: Option<Vec<Equation>>,
}

/// `F [a] = a`
#[derive(Clone, Debug)]
pub struct Equation {
    pub left: Type,
    pub right: Type,
}

/// What a coercion between two instances of a type asks of one of its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TypeRole {
    Phantom,
    Representational,
    Nominal,
}

/// `pattern P a b = p`, or the same with `<-`.
#[derive(Clone, Debug)]
pub struct PatternSynonym {
    pub name: Name,
    /// If it is `Record`, the parameters are its fields.
    pub notation: Notation,
    pub parameters: Vec<Name>,
    pub pattern: Pattern,
    pub direction: Direction,
}

/// What a pattern synonym means in an expression.
#[derive(Clone, Debug)]
pub enum Direction {
    /// `<-`: nothing.
    Unidirectional,
    /// `=`: its pattern, read as an expression.
    Implicit,
    /// `<- ... where`: these clauses, of which there is at least one.
    Explicit(Vec<Clause>),
}

/// How an instance is to be derived.
#[derive(Clone, Debug)]
pub enum Strategy {
    Unspecified,
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    /// Those of its `forall`.
    pub existentials: Vec<TypeBinder>,
    pub context: Vec<Type>,
    /// The result of one that is declared by a signature. The type's parameters are not in scope in such a one.
    pub result: Option<Type>,
    pub notation: Notation,
    /// `a, b :: T` is two fields.
    pub fields: Vec<Field>,
}

/// How a constructor was declared, which decides how derived instances show and read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Prefix,
    Infix,
    Record,
    /// `C :: a -> T`. An operator with two fields counts as `Infix` if it has a fixity declaration.
    Signature,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Name>,
    /// `true` for a `!`, and `false` for a `~`.
    pub mark: Option<bool>,
    pub strict: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub head: Head,
    pub dependencies: Vec<Dependency>,
    pub body: Vec<Declaration>,
    pub families: Vec<Family>,
    /// The defaults of its type families.
    pub equations: Vec<Equation>,
    /// `default m :: T`
    pub default_signatures: Vec<(Name, Type)>,
}

/// `a b -> c`
pub type Dependency = (Vec<Name>, Vec<Name>);

#[derive(Clone, Debug)]
pub struct Instance {
    /// Those of an explicit `forall`.
    pub variables: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    /// The class, applied to its arguments.
    pub head: Type,
    pub overlap: Overlap,
    pub body: Vec<Declaration>,
    pub equations: Vec<Equation>,
    pub data_instances: Vec<DataInstance>,
}

/// The pragma after `instance`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    Unspecified,
    Overlapping,
    Overlappable,
    Overlaps,
    Incoherent,
}

/// `foreign import ccall unsafe "math.h sin" sine :: T`
#[derive(Clone, Debug)]
pub struct Foreign {
    /// Whether it is a `foreign export`, which defines nothing.
    pub export: bool,
    pub convention: Convention,
    pub safety: Safety,
    /// The text of the string, if there is one.
    pub entity: Option<Name>,
    pub name: Name,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// `prim`, for the libraries: the entity is a row of the primitive table.
    Primitive,
    /// `link`, for the libraries: the entity is a top-level binding, as `Module.name`.
    Link,
    /// `ccall`, or `stdcall`, which is the same on 64 bits.
    CCall,
    CApi,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    Safe,
    Unsafe,
    Interruptible,
}

/// What may stand in a `let`, a `where`, a class or an instance. The names that it defines are never qualified.
#[derive(Clone, Debug)]
pub enum Declaration {
    Signature(Vec<Name>, Type),
    Fixity(Fixity, Vec<Name>),
    /// An `INLINE` or `NOINLINE` pragma.
    Inline(Inline, Name),
    /// A `COMPLETE` pragma.
    Complete(Vec<Name>),
    /// `?x = e`. The name lacks its `?`.
    Implicit(Name, Expr),
    /// One clause. A function's clauses are not grouped yet.
    Clause(Clause),
    /// The pattern is never a plain variable.
    Pattern(Span, Pattern, Rhs),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    /// From 0 to 9.
    pub precedence: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// `f p q = e`, `p + q = e`, `(f . g) x = e`, or with no patterns `x = e`.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    pub name: Name,
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
}

#[derive(Clone, Debug)]
pub struct Rhs {
    /// At least one. A plain right-hand side is one with no guards.
    pub alternatives: Vec<Guarded>,
    /// The `where` bindings.
    pub bindings: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
}

/// One branch of a `case`.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub span: Span,
    pub pattern: Pattern,
    pub rhs: Rhs,
}

/// A step of a `do` block, a comprehension or a guard.
#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Span, Vec<Declaration>),
    /// `rec`, with at least one statement.
    Rec(Span, Vec<Statement>),
    Expr(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Negative in a pattern, or by an extension.
    Integer(BigInt),
    /// `mantissa * 10 ^ exponent`
    Fractional {
        mantissa: BigInt,
        exponent: i64,
    },
    Char(u32),
    /// Code points.
    String(Vec<u32>),
}

/// An expression or pattern of MagicHash, UnboxedTuples or UnboxedSums.
#[derive(Clone, Debug)]
pub enum Unboxed<T> {
    Literal(Unlifted, Literal),
    /// `(# a, b #)`, of any size.
    Tuple(Vec<T>),
    /// `(# | a | #)`. The index counts from 0.
    Sum {
        index: u32,
        arity: u32,
        value: T,
    },
}

impl<T> Unboxed<T> {
    pub fn parts(&self) -> &[T] {
        match self {
            Unboxed::Literal(..) => &[],
            Unboxed::Tuple(parts) => parts,
            Unboxed::Sum { value, .. } => std::slice::from_ref(value),
        }
    }
}

/// The type of a literal that ends in `#`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlifted {
    Int,
    Word,
    Float,
    Double,
    Char,
    Addr,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Var(Name),
    /// It may be `builtin`.
    Con(Name),
    Literal(Literal),
    /// At least one argument.
    Apply(Box<Expr>, Vec<Expr>),
    TypeApply(Box<Expr>, Box<Type>),
    /// Operands with an `Operator` between each two, and perhaps `Negate` before any. Never a lone operand.
    Infix(Vec<InfixItem>),
    /// `(e +)`. If `e` is `Infix`, it had no parentheses of its own; likewise in a right section.
    LeftSection(Box<Expr>, Name),
    RightSection(Name, Box<Expr>),
    Parenthesised(Box<Expr>),
    /// At least one pattern.
    Lambda(Vec<Pattern>, Box<Expr>),
    LambdaCase(Vec<Alternative>),
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    /// There may be no alternatives.
    Case(Box<Expr>, Vec<Alternative>),
    /// The last statement is apart.
    Do(Vec<Statement>, Box<Expr>),
    /// `mdo`
    RecursiveDo(Vec<Statement>, Box<Expr>),
    /// Two or more.
    Tuple(Vec<Expr>),
    /// Two or more, of which at least one is missing.
    TupleSection(Vec<Option<Expr>>),
    /// At least one: `[]` is a `Con`.
    List(Vec<Expr>),
    /// `[from, then .. to]`
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    /// With a list of qualifiers for each `|`. They run in parallel if there are several.
    Comprehension(Box<Expr>, Vec<Vec<Statement>>),
    Record(Name, Box<Fields<Expr>>),
    /// At least one field.
    Update(Box<Expr>, Vec<(Name, Option<Expr>)>),
    Annotated(Box<Expr>, Box<Type>),
    /// `?x`
    Implicit(Symbol),
    /// `#x`
    Label(Symbol),
    Unboxed(Box<Unboxed<Expr>>),
    /// `proc p -> command`. A command is written as an expression is, and may have the next two forms too.
    Proc(Box<Pattern>, Box<Expr>),
    /// `arrow -< input`. With `-<<` the arrow can use the variables of the `proc`.
    Feed {
        arrow: Box<Expr>,
        input: Box<Expr>,
        higher_order: bool,
    },
    /// `(| operator command ... |)`
    Form(Box<Expr>, Vec<Expr>),
}

#[derive(Clone, Debug)]
pub enum InfixItem {
    Operand(Expr),
    /// A variable or a constructor.
    Operator(Name),
    Negate(Span),
}

/// What stands between the braces of a record.
#[derive(Clone, Debug)]
pub struct Fields<T> {
    /// A field without a value is a pun.
    pub fields: Vec<(Name, Option<T>)>,
    /// A final `..`.
    pub wildcard: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Var(Name),
    As(Name, Box<Pattern>),
    Literal(Literal),
    /// The constructor may be `builtin`.
    Con(Name, Vec<Pattern>),
    /// The first operand, then at least one constructor operator with the operand after it. Or else `n + k`.
    Infix(Box<Pattern>, Vec<(Name, Pattern)>),
    Record(Name, Box<Fields<Pattern>>),
    /// Two or more.
    Tuple(Vec<Pattern>),
    /// At least one: `[]` is a `Con`.
    List(Vec<Pattern>),
    Parenthesised(Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    Annotated(Box<Pattern>, Box<Type>),
    /// `function -> pattern`
    View(Box<Expr>, Box<Pattern>),
    Unboxed(Box<Unboxed<Pattern>>),
}

/// A type, a class constraint or a kind. Parentheses leave no node.
#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Var(Name),
    /// It may be `builtin`, as `()` is.
    Con(Name),
    /// At least one argument. The head is never an `Apply`.
    Apply(Box<Type>, Vec<Type>),
    /// The first operand, then at least one operator with the operand after it.
    Infix(Box<Type>, Vec<(TypeOperator, Type)>),
    Function(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// Two or more.
    Tuple(Vec<Type>),
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `context => type`, with the context's tuple taken apart.
    Qualified(Vec<Type>, Box<Type>),
    /// `(type :: kind)`
    Kinded(Box<Type>, Box<Type>),
    /// The kind `*`.
    Star,
    /// `_`
    Wildcard,
    /// A natural number or a string.
    Literal(Literal),
    /// `'C`. It may be `builtin`.
    Promoted(Name),
    /// `'[a]` or `[a, b]`
    PromotedList(Vec<Type>),
    /// `'(a, b)`
    PromotedTuple(Vec<Type>),
    /// `?x :: type`
    Implicit(Symbol, Box<Type>),
    UnboxedTuple(Vec<Type>),
    UnboxedSum(Vec<Type>),
}

#[derive(Clone, Copy, Debug)]
pub struct TypeOperator {
    /// A backquoted one may be a variable.
    pub name: Name,
    /// Whether it has a tick, as `':` does.
    pub promoted: bool,
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Name,
    pub kind: Option<Type>,
}
