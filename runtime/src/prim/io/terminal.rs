//! A terminal's echo and line editing, which are put back as they were when the job ends.

use super::error::Outcome;
use libc::{tcflag_t, termios};
use std::io;
use std::os::fd::RawFd;
use std::sync::OnceLock;

/// The first terminal that was changed, and its settings before.
static ORIGINAL: OnceLock<(RawFd, termios)> = OnceLock::new();

fn settings(descriptor: RawFd) -> Outcome<termios> {
    // SAFETY: `termios` is plain numbers, and the pointer is to a whole one.
    unsafe {
        let mut settings = std::mem::zeroed();
        if libc::tcgetattr(descriptor, &mut settings) == 0 { Ok(settings) } else { Err(io::Error::last_os_error())? }
    }
}

fn apply(descriptor: RawFd, settings: &termios) -> Outcome<()> {
    // SAFETY: the pointer is to a whole `termios`.
    let status = unsafe { libc::tcsetattr(descriptor, libc::TCSANOW, settings) };
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error())? }
}

pub fn has(descriptor: RawFd, flag: tcflag_t) -> Outcome<bool> {
    Ok(settings(descriptor)?.c_lflag & flag != 0)
}

pub fn switch(descriptor: RawFd, flag: tcflag_t, on: bool) -> Outcome<()> {
    let mut settings = settings(descriptor)?;
    ORIGINAL.get_or_init(|| (descriptor, settings));
    settings.c_lflag = if on { settings.c_lflag | flag } else { settings.c_lflag & !flag };
    (settings.c_cc[libc::VMIN], settings.c_cc[libc::VTIME]) = (1, 0);
    apply(descriptor, &settings)
}

pub fn restore() {
    if let Some((descriptor, settings)) = ORIGINAL.get() {
        // The terminal may be gone by now.
        let _ = apply(*descriptor, settings);
    }
}
