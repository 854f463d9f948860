//! What emitted code defines for the runtime.

use super::registers::Pe;
use super::word::{Sp, V};

/// The body of a suspension. It reads its payload with `captured` and returns a value or `PENDING`.
/// `force` does the rest: it marks the suspension busy, settles the result and makes the update.
pub type Code = unsafe extern "C" fn(pe: *mut Pe, sp: Sp, suspension: V) -> V;

/// The body of a function object, called with exactly its arity. It may be declared without the parameters that it
/// lacks, and finds any after the third in `Pe::arguments`, which it must read before any call. It returns `PENDING`
/// or a value; if its last parameter is `World`, a suspension will do too.
pub type Entry = unsafe extern "C" fn(pe: *mut Pe, sp: Sp, function: V, first: V, second: V, third: V) -> V;

/// A word of a static object: an immediate, a header or a tagged address. A static object is a `[Word; N]`, and the
/// runtime never writes to it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Word(pub *const u8);

// SAFETY: it points to code or to immutable statics, if anywhere.
unsafe impl Sync for Word {}

/// Describes the latent records of one site.
///
/// A record is this static's address plus `LATENT`, followed in the frame by the suspension's whole payload, padding
/// included. The collector keeps the references in it current. To take the process, the runtime replaces the first
/// word with the suspension, and the payload with immediates.
#[repr(C)]
pub struct Latent {
    /// The header of the updatable suspension, with its code.
    pub header: Word,
    /// An index into `Program::sites`.
    pub site: usize,
}

/// Where an annotation is.
pub struct Site {
    pub file: &'static str,
    pub line: u32,
    pub column: u32,
    /// The source line, for profiles.
    pub text: &'static str,
}

/// What `main` passes to `start`.
pub struct Program {
    /// A static or immediate reference, to apply to `World`.
    pub main: V,
    /// A static reference, to apply to an immediate `RuntimeException`.
    pub runtime_exception: V,
    /// How many `CONSTANT` statics there are.
    pub constants: usize,
    pub sites: &'static [Site],
    /// Whether the code calls `charge`, as the simulator needs.
    pub charges: bool,
}

/// The exceptions that the runtime raises itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuntimeException {
    Loop = 0,
    StackOverflow = 1,
    HeapExhausted = 2,
    Interrupt = 3,
}

impl Word {
    /// An address with a tag, an offset or a header added.
    pub const fn at(address: *const u8, added: usize) -> Word {
        Word(address.wrapping_add(added))
    }
}

/// A static byte object.
#[repr(C)]
pub struct Bytes<Contents> {
    pub header: V,
    /// In bytes.
    pub length: usize,
    pub contents: Contents,
}
