//! Data constructors, as every phase after type checking sees them. Newtypes have none.

use crate::Symbol;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::LazyLock;

/// The most fields that a constructor may have, and the most words that any heap object holds.
pub const MAX_FIELDS: usize = 255;

/// How a variable, field or result is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rep {
    /// A reference that may be a suspension.
    Lazy,
    /// A reference in weak head normal form: an immediate or a tagged pointer, never an updated suspension.
    Value,
    /// An unboxed `Int`, `Char`, `Word` or sized integer.
    Int,
    /// An unboxed `Double` or `Float`.
    Double,
    /// The token that an `IO` or `ST` action is applied to. It holds nothing.
    World,
}

impl Rep {
    /// Whether the collector must see it.
    pub fn is_reference(self) -> bool {
        matches!(self, Rep::Lazy | Rep::Value)
    }
}

#[derive(Debug)]
pub struct ConInfo {
    pub name: Symbol,
    /// Its place among its type's constructors.
    pub tag: u32,
    /// In source order, after any dictionaries. A strict field is `Value`, or `Int` or `Double` if its type allows.
    pub fields: Vec<Rep>,
    /// The number of fields of each constructor of the type, by tag.
    pub family: Vec<u32>,
}

/// A data constructor. One without fields is the same immediate as the `Int` that is its tag.
#[derive(Clone, Copy, Debug)]
pub struct Con(&'static ConInfo);

impl Con {
    /// The description lives as long as the compiler does, so make one for each declaration, not for each use.
    pub fn new(info: ConInfo) -> Con {
        Con(Box::leak(Box::new(info)))
    }

    fn builtin(name: &str, tag: u32, fields: Vec<Rep>, family: &[u32]) -> Con {
        Con::new(ConInfo { name: name.into(), tag, fields, family: family.to_vec() })
    }

    /// The tuple of that size; size 0 is `()`.
    pub fn tuple(size: usize) -> Con {
        static TUPLES: LazyLock<Vec<Con>> = LazyLock::new(|| {
            let tuple = |size: usize| {
                let name = format!("({})", ",".repeat(size.saturating_sub(1)));
                Con::builtin(&name, 0, vec![Rep::Lazy; size], &[size as u32])
            };
            (0..=MAX_FIELDS).map(tuple).collect()
        });
        TUPLES[size]
    }

    pub fn bool(truth: bool) -> Con {
        if truth { *TRUE } else { *FALSE }
    }
}

static FALSE: LazyLock<Con> = LazyLock::new(|| Con::builtin("False", 0, vec![], &[0, 0]));
static TRUE: LazyLock<Con> = LazyLock::new(|| Con::builtin("True", 1, vec![], &[0, 0]));
pub static NIL: LazyLock<Con> = LazyLock::new(|| Con::builtin("[]", 0, vec![], &[0, 2]));
pub static CONS: LazyLock<Con> = LazyLock::new(|| Con::builtin(":", 1, vec![Rep::Lazy; 2], &[0, 2]));
/// The box of `Int`, `Char`, `Word` and the sized integers: an immediate when the number fits in 63 bits.
pub static INT_BOX: LazyLock<Con> = LazyLock::new(|| Con::builtin("I#", 0, vec![Rep::Int], &[1]));
/// The box of `Double`, and of `Float`, which is a `Double` rounded after every operation.
pub static DOUBLE_BOX: LazyLock<Con> = LazyLock::new(|| Con::builtin("D#", 0, vec![Rep::Double], &[1]));

impl Deref for Con {
    type Target = ConInfo;

    fn deref(&self) -> &ConInfo {
        self.0
    }
}

impl PartialEq for Con {
    fn eq(&self, other: &Con) -> bool {
        std::ptr::eq(self.0, other.0)
            || (self.name == other.name
                && self.tag == other.tag
                && self.fields == other.fields
                && self.family == other.family)
    }
}

impl Eq for Con {}

impl Hash for Con {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.name, self.tag).hash(state);
    }
}
