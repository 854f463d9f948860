//! The system's clocks, its time zone, and the kind of machine.

use super::string::prepend_str;
use crate::abi::{NIL, Pe, V};
use std::ffi::CStr;

/// In the order of Haskell's `Clock`.
const CLOCKS: [libc::clockid_t; 3] = [libc::CLOCK_REALTIME, libc::CLOCK_MONOTONIC, libc::CLOCK_TAI];

pub fn clock_time(clock: i64) -> i64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a whole `timespec`.
    unsafe { libc::clock_gettime(CLOCKS[clock as usize], &mut time) };
    time.tv_sec * 1_000_000_000 + time.tv_nsec
}

/// A time too far off for the C library is left as all zeros, which is UTC without a name.
fn local_time(seconds: i64) -> libc::tm {
    // SAFETY: a `tm` is numbers and a pointer that may be null, and both pointers are to whole values.
    unsafe {
        let mut time = std::mem::zeroed();
        libc::localtime_r(&seconds, &mut time);
        time
    }
}

pub fn zone_offset(seconds: i64) -> i64 {
    let time = local_time(seconds);
    2 * time.tm_gmtoff + i64::from(time.tm_isdst > 0)
}

pub unsafe fn zone_name(pe: *mut Pe, seconds: i64) -> V {
    let name = local_time(seconds).tm_zone;
    if name.is_null() { NIL } else { prepend_str(pe, &CStr::from_ptr(name).to_string_lossy(), NIL) }
}

pub unsafe fn architecture(pe: *mut Pe) -> V {
    prepend_str(pe, std::env::consts::ARCH, NIL)
}
