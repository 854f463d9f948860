//! The names of things. Each is a type of its own, so that one cannot be passed for another.

use std::fmt;

/// A PE's number in the job.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PeId(pub usize);

impl PeId {
    /// The PE that runs `main`, and does all input and output.
    pub const MAIN: PeId = PeId(0);
}

impl fmt::Display for PeId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Names one end of a remote reference. It holds the PE that made it up and a serial number, so it is unique in the job.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub usize);

impl Key {
    const SERIAL_BITS: u32 = 44;

    /// The first key that this PE makes up.
    pub fn first_of(pe: PeId) -> Key {
        Key((pe.0 << Key::SERIAL_BITS) + 1)
    }

    pub fn next(self) -> Key {
        Key(self.0 + 1)
    }
}

/// A task's place in its PE's table. It is used again once the task has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TaskIndex(pub usize);

impl TaskIndex {
    /// The main task, on the main PE.
    pub const MAIN: TaskIndex = TaskIndex(0);
}

/// A task's name, which is unique in the job. Those of one PE grow with time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId(pub u64);

impl TaskId {
    pub const NONE: TaskId = TaskId(0);

    /// The name before that of this PE's first task.
    pub fn before_first_of(pe: PeId) -> TaskId {
        TaskId((pe.0 as u64) << 40)
    }
}

/// The place of an annotation in the source: an index into `Program::sites`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SiteId(pub usize);
