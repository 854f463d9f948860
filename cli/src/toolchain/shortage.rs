//! Tells when a tool failed because the machine ran short of something.
//!
//! rustc, cargo and the linker report a full disk or a refused thread as a panic, a crash or a failure to link. None of
//! those is a fault in the program or in Naira, and each has a cure.

use crate::failure::Failure;
use std::path::Path;
use std::process::Output;

/// A tool removes its unfinished files when it fails, so a disk that was full may now have this much room.
const NEARLY_FULL: u64 = 32 << 20;

const NO_SPACE: &[&str] = &["No space left on device", "No space on device"];
/// What a linker dies of when it writes to a mapped file on a full disk.
const BUS_ERROR: &[&str] = &["Bus error", "SIGBUS", "signal 7"];
const OVER_QUOTA: &[&str] = &["Disk quota exceeded", "Quota exceeded"];
const FILE_LIMIT: &[&str] = &["File size limit exceeded", "File too large", "SIGXFSZ"];
const NO_THREAD: &[&str] = &["failed to spawn", "Resource temporarily unavailable", "pthread_create failed"];
const NO_MEMORY: &[&str] =
    &["memory allocation of", "out of memory", "Cannot allocate memory", "bad_alloc", "failed to map segment"];

/// The shortage that made a tool fail, if there was one. The tool was writing in `directory`, in the cache.
pub fn diagnose(tool: &str, output: &Output, directory: &Path) -> Option<Failure> {
    let says = |phrases| says(output, phrases);
    let free = rustix::fs::statvfs(directory).map_or(u64::MAX, |disk| disk.f_bavail.saturating_mul(disk.f_frsize));
    let make_room = "free some space, run `naira clean`, or set NAIRA_CACHE to a directory on another disk";

    let (message, hint) = if says(OVER_QUOTA) {
        (format!("{tool} cannot write to the cache, because your disk quota is used up"), make_room)
    } else if free == 0 || (free < NEARLY_FULL && (says(NO_SPACE) || says(BUS_ERROR))) {
        ("the disk that holds the cache is full".to_owned(), make_room)
    } else if says(NO_SPACE) {
        (format!("{tool} found a disk full"), "it writes to the cache (NAIRA_CACHE), to TMPDIR and to CARGO_HOME")
    } else if says(FILE_LIMIT) {
        (format!("{tool} needs to write a larger file than it may"), "raise the limit that `ulimit -f` shows")
    } else {
        return of_threads_or_memory(tool, output);
    };
    Some(Failure::problem(message).hint(hint))
}

/// The same, for a tool that wrote no file.
pub fn of_threads_or_memory(tool: &str, output: &Output) -> Option<Failure> {
    let (message, hint) = if says(output, NO_THREAD) {
        let hint = "raise the limit on processes (`ulimit -u`) or on memory (`ulimit -v`), or build on another node";
        (format!("{tool} cannot start a thread or a process"), hint)
    } else if says(output, NO_MEMORY) {
        (format!("{tool} ran out of memory"), "raise the limit that `ulimit -v` shows, or build on another node")
    } else {
        return None;
    };
    Some(Failure::problem(message).hint(hint))
}

/// Whether the tool's messages, or the signal that ended it, hold one of the phrases.
fn says(output: &Output, phrases: &[&str]) -> bool {
    let text = format!("{}\n{}", String::from_utf8_lossy(&output.stderr), output.status);
    phrases.iter().any(|phrase| text.contains(phrase))
}
