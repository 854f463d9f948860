//! Calls of C. Each is a primitive that a `foreign import` makes, and for which the back end writes the function.

use super::{Access, Effect, Shape, Signature};
use crate::Symbol;
use crate::span::Position;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The type of an argument or result in C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CType {
    /// An integer of so many bits.
    Signed(u8),
    Unsigned(u8),
    Float,
    Double,
    Bool,
    /// An address, of data or of code.
    Pointer,
    /// Only an argument: a byte array, of which C gets the address of the contents.
    Bytes,
}

/// What a call does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// Calls the function that has this symbol.
    Function(Symbol),
    /// Has the C compiler make the call, after it has read the header. So the name may be a macro's.
    Source { header: Option<Symbol>, name: Symbol },
    /// The same for a name that takes no arguments, such as a constant's.
    Value { header: Option<Symbol>, name: Symbol },
    /// Gives the address of the symbol.
    Address(Symbol),
    /// Calls the function whose address is the first argument.
    Dynamic,
    /// Gives the address of these bytes, which are followed by a zero.
    Literal(Vec<u8>),
    /// Takes the next argument of a call from C to Haskell, which its own argument names.
    CallbackArgument,
    /// Makes its second argument the result of such a call.
    CallbackResult,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub target: Target,
    pub arguments: Vec<CType>,
    /// `None` for `void`.
    pub result: Option<CType>,
    pub is_action: bool,
    /// Whether it may take long, or call Haskell. It then has one more argument, its first: the Haskell function that
    /// the runtime calls in order to run a callback.
    pub is_safe: bool,
}

#[derive(Debug)]
pub struct Foreign {
    pub call: Call,
    /// Where it was declared.
    pub position: Position,
    /// Its name is the same for equal calls, and differs otherwise.
    pub signature: Signature,
}

impl CType {
    pub fn shape(self) -> Shape {
        match self {
            CType::Signed(_) | CType::Unsigned(_) | CType::Pointer => Shape::Int,
            CType::Float | CType::Double => Shape::Double,
            CType::Bool | CType::Bytes => Shape::Value,
        }
    }
}

impl Target {
    /// The name that the linker or the C compiler must find.
    pub fn name(&self) -> Option<Symbol> {
        match *self {
            Target::Function(name) | Target::Address(name) => Some(name),
            Target::Source { name, .. } | Target::Value { name, .. } => Some(name),
            _ => None,
        }
    }
}

impl Call {
    pub(super) fn described(self, position: Position) -> Foreign {
        let mut hasher = DefaultHasher::new();
        format!("{self:?}").hash(&mut hasher);
        let stem = self.target.name().map_or("call", |name| name.as_str()).replace('.', "_");
        let name = format!("c_{stem}_{:016x}", hasher.finish()).leak();

        let mut arguments = if self.is_safe { vec![Shape::Lazy] } else { Vec::new() };
        arguments.extend(self.arguments.iter().map(|argument| argument.shape()));
        let result = match self.result {
            None => Shape::Unit,
            Some(CType::Bool) => Shape::Bool,
            Some(other) => other.shape(),
        };
        let effect = match self.target {
            Target::Address(_) | Target::Literal(_) => Effect::Total,
            Target::CallbackArgument | Target::CallbackResult => Effect::State,
            _ if self.is_action => Effect::Io,
            _ => Effect::Pure,
        };
        let access = if self.is_safe { Access::Frame } else { Access::Plain };
        let signature = Signature { name, arguments: arguments.leak(), result, effect, access };
        Foreign { call: self, position, signature }
    }
}

impl PartialEq for Foreign {
    fn eq(&self, other: &Foreign) -> bool {
        self.signature.name == other.signature.name
    }
}

impl Eq for Foreign {}

impl Hash for Foreign {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.signature.name.hash(state);
    }
}
