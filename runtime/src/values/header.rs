//! An object is a header word and a payload. The header holds the whole layout, so that neither a call nor the
//! collector needs a dependent load.
//!
//! | bits | contents |
//! | --- | --- |
//! | 56..64 | the kind, never 0; for a function, `FUNCTION` plus its arity |
//! | 48..56 | payload words |
//! | 40..48 | how many of them, from the first, are references |
//! | 32..40 | how many of those, from the first, may be suspensions |
//! | 0..32 | a code address, or a 16-bit tag and the runtime's flags |
//!
//! So a payload is ordered: lazy references, evaluated references, raw words. Executables are not position
//! independent, so a code address fits in 32 bits and is the same on every rank. The functions here leave it 0, and
//! the caller adds it: in a `static`, as `(code as *const u8).wrapping_add(header)`.
//!
//! Arrays and byte objects are a header with no payload words, then a length, then the contents.

use super::word::V;

/// The most parameters that a function object may still lack.
pub const MAX_ARITY: usize = 127;

/// The kinds of object. Pointers to those below `CONSTRUCTOR` have the tag of a suspension.
pub mod kind {
    /// A call not yet made.
    pub const SUSPENDED: u8 = 1;
    /// Updated: the payload is the value.
    pub const READY: u8 = 2;
    /// Under evaluation by the task that the low half names.
    pub const BUSY: u8 = 3;
    /// `BUSY`, and something waits for it. The payload names the waiters.
    pub const AWAITED: u8 = 4;
    /// A call that is made at most once, and so needs no update.
    pub const ONCE: u8 = 5;
    /// `SUSPENDED`, and offered to other PEs.
    pub const PROCESS: u8 = 6;
    /// The selection of the payload word that the low half names.
    pub const SELECT: u8 = 7;
    /// Stands for its payload, which may be a suspension.
    pub const INDIRECT: u8 = 8;
    /// Its evaluation raised the exception that is its payload.
    pub const FAILED: u8 = 9;
    /// Stands for an object of another PE. The payload names the import.
    pub const REMOTE: u8 = 10;
    /// A static that stands for an entry in each PE's table of constants.
    pub const CONSTANT: u8 = 11;

    pub const CONSTRUCTOR: u8 = 16;
    /// Stands for a mutable object of another PE. The payload names the import.
    pub const HANDLE: u8 = 17;
    pub const MUTABLE_CELL: u8 = 18;
    pub const BYTES: u8 = 20;
    pub const MUTABLE_BYTES: u8 = 21;
    pub const ARRAY: u8 = 22;
    pub const MUTABLE_ARRAY: u8 = 23;

    pub const FUNCTION: u8 = 128;
}

/// The header of a list cell.
pub const CONS: V = constructor(1, 2, 0, 0);
/// The header of a boxed `Double`, or of an `Int` that is no immediate.
pub const BOX: V = constructor(0, 0, 0, 1);

#[inline(always)]
pub const fn new(kind: u8, lazy: usize, evaluated: usize, raw: usize) -> V {
    (kind as usize) << 56 | (lazy + evaluated + raw) << 48 | (lazy + evaluated) << 40 | lazy << 32
}

#[inline(always)]
pub const fn constructor(tag: u16, lazy: usize, evaluated: usize, raw: usize) -> V {
    new(kind::CONSTRUCTOR, lazy, evaluated, raw) | tag as usize
}

/// Add the address of an `Entry`. `arity` counts the parameters that remain, `World` included.
#[inline(always)]
pub const fn function(arity: usize, lazy: usize, evaluated: usize, raw: usize) -> V {
    new(kind::FUNCTION + arity as u8, lazy, evaluated, raw)
}

/// Add the address of a `Code`. The payload has at least one word, for the result: pad it with a raw one.
#[inline(always)]
pub const fn suspension(updatable: bool, lazy: usize, evaluated: usize, raw: usize) -> V {
    new(if updatable { kind::SUSPENDED } else { kind::ONCE }, lazy, evaluated, raw)
}

/// Selects the payload word `index`, a reference, of the constructor that is its own one payload word.
#[inline(always)]
pub const fn selector(index: usize) -> V {
    new(kind::SELECT, 1, 0, 0) | index
}

/// Add the address of a `Code`. The one payload word is `index << 2 | has_effects << 1 | once_per_job`, with `index`
/// below `Program::constants`. The code's suspension captures only this static, so its arguments may follow that word.
pub const CONSTANT: V = new(kind::CONSTANT, 0, 0, 1);

/// An immutable byte object: this header, the length in bytes, the bytes. The tag, below 256, is the primitives'.
#[inline(always)]
pub const fn bytes(tag: u8) -> V {
    new(kind::BYTES, 0, 0, 0) | tag as usize
}

#[inline(always)]
pub const fn kind_of(header: V) -> u8 {
    (header >> 56) as u8
}
