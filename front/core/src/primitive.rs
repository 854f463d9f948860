//! The primitives: what Haskell code cannot say for itself.
//!
//! A library module declares one as `foreign import prim "int_add" addInt :: Int -> Int -> Int`, at any type that
//! has its row's shape. The optimiser boxes and unboxes around it. Emitted code calls the function of the same name
//! in `naira_runtime::prim`.

pub mod foreign;
mod table;

use crate::constructor::Rep;
use crate::span::Position;
pub use table::Primitive;

/// An argument or result, as Haskell sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Any type, as it is. As the result of a pure primitive, it is evaluated afterwards. `V` in the runtime.
    Lazy,
    /// Any type, in weak head normal form. `V` in the runtime.
    Value,
    /// `Int`, `Char`, `Word` or a sized integer. `i64` in the runtime.
    Int,
    /// `Double` or `Float`. `f64` in the runtime.
    Double,
    /// Only a result. 0 or 1 as an `i64` in the runtime.
    Bool,
    /// Only a result: `()`, which the runtime's function does not return.
    Unit,
    /// Only a result: the primitive does not return. `!` in the runtime.
    Never,
}

/// What the optimiser may do with a call. The last two are `IO` or `ST` actions in Haskell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// Pure, cheap and defined for all arguments: it may run early.
    Total,
    /// Pure, but costly or defined only for some arguments: it may be dropped, but never run early.
    Pure,
    /// Pure, but it may raise an exception or diverge: it stays where it is.
    Partial,
    /// Reads or writes memory, and always returns.
    State,
    /// Can be seen from outside, or may raise an exception.
    Io,
}

/// What the runtime's function takes before its own arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Nothing.
    Plain,
    /// `pe`. It may allocate, but it never collects, so references stay where they are.
    Pe,
    /// `pe, sp`. It may evaluate, collect, park or raise, so live references must be in the frame.
    Frame,
    /// There is no such function: the optimiser expands the primitive.
    Expanded,
}

/// One row of the table.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub name: &'static str,
    pub arguments: &'static [Shape],
    pub result: Shape,
    pub effect: Effect,
    pub access: Access,
}

impl Shape {
    /// How the runtime's function holds it, if at all.
    pub fn rep(self) -> Option<Rep> {
        match self {
            Shape::Lazy => Some(Rep::Lazy),
            Shape::Value => Some(Rep::Value),
            Shape::Int | Shape::Bool => Some(Rep::Int),
            Shape::Double => Some(Rep::Double),
            Shape::Unit | Shape::Never => None,
        }
    }
}

impl Primitive {
    pub fn named(name: &str) -> Option<Primitive> {
        Primitive::ALL.iter().copied().find(|primitive| primitive.signature().name == name)
    }

    /// Whether it is an `IO` or `ST` action.
    pub fn is_action(self) -> bool {
        self.signature().effect >= Effect::State
    }

    /// The unboxed arguments. An action takes no `World` here: the order of statements orders effects.
    pub fn operands(self) -> impl Iterator<Item = Rep> {
        self.signature().arguments.iter().filter_map(|shape| shape.rep())
    }

    /// The unboxed results: none or one.
    pub fn results(self) -> Vec<Rep> {
        self.signature().result.rep().into_iter().collect()
    }
}

impl foreign::Call {
    /// The description lives as long as the compiler does, so make one for each declaration, not for each use.
    pub fn primitive(self, position: Position) -> Primitive {
        Primitive::Foreign(Box::leak(Box::new(self.described(position))))
    }
}
