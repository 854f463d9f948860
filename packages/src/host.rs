//! What this crate needs from the compiler that uses it.

use std::path::Path;

pub trait Host {
    /// Where indexes and unpacked packages are kept.
    fn store(&self) -> &Path;

    /// Whether the network must not be used.
    fn is_offline(&self) -> bool;

    /// Whether the compiler's own libraries have this module.
    fn has_module(&self, name: &str) -> bool;

    fn warn(&self, message: &str);

    /// Announces a download, with its length if that is known. The result is told of each count of bytes that arrives,
    /// and is dropped at the end.
    fn downloading(&self, what: &str, length: Option<u64>) -> Box<dyn FnMut(u64)>;
}
