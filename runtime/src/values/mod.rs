//! How Haskell values are laid out in memory. Nothing here knows where objects are allocated, or when they move.
//!
//! | module | job |
//! | --- | --- |
//! | `word` | a reference as one tagged word |
//! | `header` | the first word of an object, as emitted code makes it |
//! | `registers` | the part of a PE that emitted code reads and writes |
//! | `program` | what emitted code defines for the runtime |
//! | `object` | the runtime's raw view of objects, for its inner loops |
//! | `frames` | the words on a task's frame stack |
//! | `reference` | `Ref`, the typed reference that everything else uses |

pub mod frames;
pub mod header;
pub mod object;
pub mod program;
pub mod reference;
pub mod registers;
pub mod word;
