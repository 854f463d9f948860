//! Failures, and the `IOError` that each becomes.

use crate::abi::{Pe, UNIT, V, immediate};
use crate::prim::data::{construct, maybe};
use crate::prim::string::{from_os, prepend_str};
use std::ffi::OsStr;
use std::io::{self, ErrorKind};

/// In the order of Haskell's `IOErrorType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    AlreadyExists,
    NoSuchThing,
    ResourceBusy,
    ResourceExhausted,
    EndOfFile,
    IllegalOperation,
    PermissionDenied,
    /// After `UserError`, which only Haskell code makes.
    Other = 8,
    InvalidArgument,
    InappropriateType,
    HardwareFault,
    UnsupportedOperation,
    ResourceVanished,
    UnsatisfiedConstraints,
}

#[derive(Debug)]
pub struct Failure {
    pub kind: Kind,
    pub description: String,
}

pub type Outcome<T> = Result<T, Failure>;

#[cold]
pub fn fail<T>(kind: Kind, description: &str) -> Outcome<T> {
    Err(Failure { kind, description: description.into() })
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        use libc::*;
        let kind = match error.raw_os_error() {
            Some(EEXIST) => Kind::AlreadyExists,
            Some(ENOENT | ENXIO) => Kind::NoSuchThing,
            Some(EBUSY | ETXTBSY) => Kind::ResourceBusy,
            Some(ENOSPC | EMFILE | ENFILE | ENOMEM | EAGAIN) => Kind::ResourceExhausted,
            Some(ENOTTY) => Kind::IllegalOperation,
            Some(EACCES | EPERM | EROFS | EDQUOT | EFBIG) => Kind::PermissionDenied,
            Some(EINVAL | EBADF | ELOOP | ENAMETOOLONG) => Kind::InvalidArgument,
            Some(EISDIR | ENOTDIR) => Kind::InappropriateType,
            Some(EIO) => Kind::HardwareFault,
            Some(ESPIPE | ENODEV | ENOSYS | EOPNOTSUPP) => Kind::UnsupportedOperation,
            Some(EPIPE | ECONNRESET | ESTALE) => Kind::ResourceVanished,
            Some(ENOTEMPTY) => Kind::UnsatisfiedConstraints,
            None if error.kind() == ErrorKind::InvalidInput => Kind::InvalidArgument,
            _ => Kind::Other,
        };
        let text = error.to_string();
        let description = text.split_once(" (os error").map_or(&*text, |(plain, _)| plain).into();
        Failure { kind, description }
    }
}

impl Failure {
    /// Whether a file might be opened after all, once the handles that nothing refers to are closed.
    pub fn may_be_due_to_garbage(&self) -> bool {
        matches!(self.kind, Kind::ResourceExhausted | Kind::ResourceBusy)
    }

    /// The argument for the program's `runtimeException`.
    #[cold]
    pub unsafe fn into_fault(self, pe: *mut Pe, operation: &str, handle: Option<i64>, path: &OsStr) -> V {
        const FAILED_IO: u16 = 4;
        let text = |text| prepend_str(pe, text, crate::abi::NIL);
        let fields = [
            maybe(pe, handle.map(|index| construct(pe, 0, [immediate(index), UNIT]))),
            immediate(self.kind as i64),
            text(operation),
            text(&self.description),
            maybe(pe, Some(from_os(pe, path))),
        ];
        construct(pe, FAILED_IO, [construct(pe, 0, fields)])
    }
}
