//! A module as it was written: names are text, and operator sequences are flat because fixity is not known yet.
//!
//! The parser has checked that each construct's extension is on. It drops datatype contexts and unknown pragmas.

use crate::extension::Extensions;
use naira_core::span::{FileId, Span};
use naira_core::{BigInt, Symbol};
use std::fmt;

pub use naira_core::expr::Inline;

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
}

#[derive(Clone, Debug)]
pub enum Export {
    Entity(Entity),
    Module(Name),
}

/// An entry of an import or export list.
#[derive(Clone, Debug)]
pub enum Entity {
    Value(Name),
    /// A type or class. In a `hiding` list it may also be a constructor.
    Type(Name, Members),
}

#[derive(Clone, Debug)]
pub enum Members {
    /// `T`
    None,
    /// `T(..)`
    All,
    /// `T(A, b)`
    Listed(Vec<Name>),
}

#[derive(Clone, Debug)]
pub struct Import {
    pub span: Span,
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
    pub constructors: Vec<Constructor>,
    /// Each class lacks its last argument, as in `MonadState Int`.
    pub deriving: Vec<(Strategy, Type)>,
}

/// How an instance is to be derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Unspecified,
    Stock,
    Newtype,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub existentials: Vec<TypeBinder>,
    pub context: Vec<Type>,
    /// For one that is declared by a signature: the names that its result gives to the type's parameters. Its other
    /// variables are existential, and are not listed.
    pub result: Option<Vec<Name>>,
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
    pub strict: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub head: Head,
    /// `a b -> c`
    pub dependencies: Vec<(Vec<Name>, Vec<Name>)>,
    pub body: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// Those of an explicit `forall`.
    pub variables: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    /// The class, applied to its arguments.
    pub head: Type,
    pub body: Vec<Declaration>,
}

/// `foreign import prim "int_add" addInt :: T`. It parses in any module, but only a library may have one.
#[derive(Clone, Debug)]
pub struct Foreign {
    pub convention: Convention,
    pub target: Symbol,
    pub name: Name,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// `prim`: the target is a row of the primitive table.
    Primitive,
    /// `link`: the target is a top-level binding, as `Module.name`.
    Link,
}

/// What may stand in a `let`, a `where`, a class or an instance. The names that it defines are never qualified.
#[derive(Clone, Debug)]
pub enum Declaration {
    Signature(Vec<Name>, Type),
    Fixity(Fixity, Vec<Name>),
    /// An `INLINE` or `NOINLINE` pragma.
    Inline(Inline, Name),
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
    Expr(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Negative only in a pattern.
    Integer(BigInt),
    /// `mantissa * 10 ^ exponent`. Negative only in a pattern.
    Fractional {
        mantissa: BigInt,
        exponent: i64,
    },
    Char(u32),
    /// Code points.
    String(Vec<u32>),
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
    Comprehension(Box<Expr>, Vec<Statement>),
    Record(Name, Box<Fields<Expr>>),
    /// At least one field.
    Update(Box<Expr>, Vec<(Name, Option<Expr>)>),
    Annotated(Box<Expr>, Box<Type>),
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
    /// The first operand, then at least one operator with the operand after it. A backquoted one may be a variable.
    Infix(Box<Type>, Vec<(Name, Type)>),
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
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Name,
    pub kind: Option<Type>,
}
