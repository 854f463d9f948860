//! Lifted Core: the optimiser's result. There are no lambdas, every operand is an atom, and every evaluation and
//! allocation is explicit.
//!
//! An atom fits a place of its own `Rep`, and a `Value` also fits a `Lazy` place.

mod lint;
mod print;

pub use lint::lint;

use crate::constructor::{Con, Rep};
use crate::primitive::Primitive;
use crate::span::Position;
use crate::{BigInt, Symbol};

/// A variable. Each `id` is bound once in its function, and ids are dense from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var {
    pub id: u32,
    pub name: Symbol,
    pub rep: Rep,
}

/// An index into `Program::functions`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub u32);

/// An index into `Program::statics`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StaticId(pub u32);

/// An index into `Program::sites`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SiteId(pub u32);

/// Names a join point. Each is bound once in its function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    /// `Lazy` if it is a `Static::Constant`, else a `Value`.
    Static(StaticId),
    /// Unboxed.
    Int(i64),
    /// Unboxed, by its bits.
    Double(u64),
    /// A `Value` that fits in 63 bits: a boxed `Int`, an `Integer`, or the tag of a constructor without fields.
    Immediate(i64),
    World,
}

/// A heap object, of at most `MAX_FIELDS` words.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Object {
    /// A `Value`. The constructor has fields. Outside `Static`, it is never `INT_BOX`: `Primitive::BoxInt` builds that.
    Con(Con, Vec<Atom>),
    /// A `Value`: a known function with its first arguments. At least one parameter remains, those that remain are
    /// `Lazy` or `World`, and the function has one result, a reference.
    Close(FunctionId, Vec<Atom>),
    /// `Lazy`: a saturated call, not yet made, of a function whose one result is a `Value`.
    /// If it is not `updatable`, it is entered at most once and is never spawned.
    Suspend { function: FunctionId, arguments: Vec<Atom>, updatable: bool },
    /// `Lazy`: one field, a reference, of an atom whose type has only this constructor. The collector makes the
    /// selection once the atom is evaluated.
    Select { con: Con, field: u32, of: Atom },
}

/// A top-level object. Its atoms are never variables. Statics may refer to one another in cycles.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Static {
    Con(Con, Vec<Atom>),
    /// A function as a `Value`: an `Object::Close` with no arguments.
    Function(FunctionId),
    /// An `Integer` that is no immediate.
    Integer(BigInt),
    /// The code points of a string literal, for `Primitive::UnpackText`.
    Text(Vec<u32>),
    /// A suspended call of a function whose one result is a `Value`.
    Constant {
        function: FunctionId,
        arguments: Vec<Atom>,
        evaluations: Evaluations,
    },
}

/// How often a top-level constant may be evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Evaluations {
    /// Each PE has its own copy, which it may drop and evaluate again.
    EachPe,
    /// It starts processes, so one PE evaluates it for the whole job. That PE may drop it.
    OnePe,
    /// It has effects or mutable state, so it is evaluated once for the job and never dropped.
    Once,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub tail: Tail,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    /// Runs the block and names its results. The block jumps to no label outside itself.
    Bind(Vec<Var>, Block),
    /// The objects may refer to one another, in cycles too.
    Allocate(Vec<(Var, Object)>),
    /// Offers a suspension to other PEs. It does nothing if the atom is already evaluated.
    Spawn(SiteId, Atom),
}

/// How a block ends, and so what its results are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Tail {
    /// The atoms as they are, evaluated or not.
    Return(Vec<Atom>),
    /// One result: the weak head normal form of a `Lazy` atom.
    Eval(Atom),
    /// A saturated call.
    Call(FunctionId, Vec<Atom>),
    /// Evaluates a reference and applies it to references and `World`s, of any number. The one result is `Lazy` if
    /// the last argument is a `World`, and otherwise a `Value`.
    Apply(Atom, Vec<Atom>),
    /// The arguments and results are those of `Primitive::operands` and `Primitive::results`.
    Primitive(Primitive, Vec<Atom>),
    /// Branches on a `Value`. No constructor is `INT_BOX`: `Primitive::UnboxInt` opens that. Without a default, one
    /// of the arms matches.
    Match {
        subject: Atom,
        arms: Vec<Arm>,
        default: Option<Box<Block>>,
    },
    /// Branches on an unboxed `Int`.
    Switch {
        subject: Atom,
        arms: Vec<(i64, Block)>,
        default: Box<Block>,
    },
    /// Runs `scope`, which may jump to the join point. If it `loops`, so may its own body.
    Join {
        label: Label,
        parameters: Vec<Var>,
        loops: bool,
        body: Box<Block>,
        scope: Box<Block>,
    },
    Jump(Label, Vec<Atom>),
    Latent(Box<Latent>),
    /// Control never gets here.
    Unreachable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    pub con: Con,
    /// A variable, of the field's own `Rep`, for each field that is used.
    pub fields: Vec<Option<Var>>,
    pub body: Block,
}

/// A process whose value its own function goes on to need. While `meanwhile` runs, the process is only a record in
/// the frame, which a request for work may turn into the suspension of `function(arguments)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Latent {
    pub site: SiteId,
    /// As in `Object::Suspend`.
    pub function: FunctionId,
    pub arguments: Vec<Atom>,
    /// Jumps to no label outside itself.
    pub meanwhile: Block,
    /// Name the results of `meanwhile`, in both blocks below.
    pub results: Vec<Var>,
    /// Follows if the record is still latent.
    pub kept: Block,
    /// `Lazy`: names the suspension in `taken`.
    pub suspension: Var,
    /// Follows otherwise.
    pub taken: Block,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    /// The Haskell name. It need not be unique.
    pub name: Symbol,
    pub position: Option<Position>,
    pub parameters: Vec<Var>,
    /// Never `World`. The results of each tail fit these, so a tail call's results need no conversion.
    pub results: Vec<Rep>,
    pub body: Block,
}

/// Where an annotation is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub position: Position,
    /// The text of that line, for profiles. The optimiser, which has no sources, leaves it empty.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub functions: Vec<Function>,
    pub statics: Vec<Static>,
    /// Empty if the program starts no process.
    pub sites: Vec<Site>,
    /// The program, as a reference to apply to `World`.
    pub main: Atom,
    /// A reference to apply to a boxed `Int`, for the exceptions that the runtime raises itself:
    /// 0 is `<<loop>>`, 1 stack overflow, 2 heap exhaustion, 3 an interrupt.
    pub runtime_exception: Atom,
}
