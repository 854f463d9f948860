//! What the build script put into this executable.
//!
//! - `LIBRARIES`: each Haskell library module by name.
//! - `RUNTIME_FILES`: a Cargo workspace of the runtime, by path.
//! - `COMPILER_HASH` and `RUNTIME_HASH`: hashes of the sources of the two, for cache keys.

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

/// The source of a library module.
pub fn library(module: &str) -> Option<&'static [u8]> {
    LIBRARIES.binary_search_by_key(&module, |(name, _)| name).ok().map(|index| LIBRARIES[index].1)
}
