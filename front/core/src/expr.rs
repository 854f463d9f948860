//! Core: a whole program after desugaring. It is untyped and lazy, every value is boxed, and patterns are flat.

use crate::constructor::Con;
use crate::primitive::Primitive;
use crate::span::Position;
use crate::{BigInt, Symbol};

/// A local variable. Scope is lexical, by `id`; `name` is only for readers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    pub id: u32,
    pub name: Symbol,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Also a `Char`, by its code point.
    Int(i64),
    /// Also a `Float`, already rounded.
    Double(f64),
    Integer(BigInt),
    /// Code points, since a Haskell string may hold surrogates.
    String(Vec<u32>),
}

/// Evidence for a class constraint. Keeping it apart from `Expr` lets the optimiser compute it at compile time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Dict {
    /// Bound by `Overload`, by `Instance::context`, or by a pattern on an existential constructor.
    Local(Local),
    /// An instance, applied to evidence for its context.
    Instance(Symbol, Vec<Dict>),
    /// An index into `Instance::superclasses`.
    Superclass(Box<Dict>, u32),
    /// An `Instance` that lacks the end of its context, applied to that end: the use of a quantified constraint.
    Apply(Box<Dict>, Vec<Dict>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Local(Local),
    /// A top-level binding, named `Module.name`.
    Global(Symbol),
    Literal(Literal),
    /// The curried function on boxed values that the primitive's row describes.
    Primitive(Primitive),
    /// The curried function that builds the constructor. It evaluates and unboxes strict fields itself.
    Con(Con),
    /// A list of these elements.
    List(Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Local>, Box<Expr>),
    /// A `Lambda` whose parameters are dictionaries.
    Overload(Vec<Local>, Box<Expr>),
    /// An `Apply` whose arguments are dictionaries.
    Instantiate(Box<Expr>, Vec<Dict>),
    /// An index into `Instance::methods`.
    Method(Dict, u32),
    /// Lazy and not recursive. A binding that is used only in tail position costs nothing, so this also shares the
    /// code that a failed match falls through to.
    Let(Box<Binding<Local>>, Box<Expr>),
    LetRec(Vec<Binding<Local>>, Box<Expr>),
    /// Evaluates the subject to weak head normal form, and takes the first alternative that matches. There is
    /// always one. A lone `Pattern::Any` is `seq`.
    Case(Box<Expr>, Vec<(Pattern, Expr)>),
    /// `process e`, exactly where the source has it.
    Process(Position, Box<Expr>),
    /// `value e`, exactly where the source has it.
    Value(Box<Expr>),
    /// `par a b`.
    Par(Position, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// One variable for each field, dictionaries first. Each is bound to a boxed value.
    Con(Con, Vec<Local>),
    /// An `Int` or a `Char`.
    Int(i64),
    Any,
}

/// What a pragma asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inline {
    #[default]
    Auto,
    Always,
    Never,
}

/// The optimisations that a module's `OPTIONS_GHC` may switch off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Optimisations {
    pub full_laziness: bool,
    /// Common subexpression elimination.
    pub cse: bool,
}

impl Default for Optimisations {
    fn default() -> Self {
        Optimisations { full_laziness: true, cse: true }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Binding<Name> {
    pub name: Name,
    pub position: Option<Position>,
    pub inline: Inline,
    /// Those of its module. They hold for all of a top-level definition, so a local binding's mean nothing.
    pub optimisations: Optimisations,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    /// Unique in the program, and readable, as `Data.Map.Show(Map)` is.
    pub name: Symbol,
    pub context: Vec<Local>,
    pub superclasses: Vec<Dict>,
    /// Every method of the class, in its order. One that the instance omits instantiates the class's default.
    pub methods: Vec<Binding<Symbol>>,
}

/// A program with its libraries. It may hold any amount that `main` does not reach.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub bindings: Vec<Binding<Symbol>>,
    pub instances: Vec<Instance>,
    /// The `IO ()` to run, with the handler for uncaught exceptions already around it.
    pub main: Expr,
    /// An `Int -> SomeException` that makes the exceptions which the runtime raises itself.
    pub runtime_exception: Expr,
}
