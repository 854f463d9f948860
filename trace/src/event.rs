//! What can happen on a PE.
//!
//! A task's id is unique in the job and never 0, and a task stays on the PE where it started. A site is an index into
//! `Header::sites`. Only a process that becomes a task has events of its own: the rest are counted in `Fates`.

use crate::field::Field;

/// An event, with its place and time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record {
    pub pe: u32,
    pub time: u64,
    pub event: Event,
}

macro_rules! events {
    ($($(#[$doc:meta])* $code:literal $name:ident { $($field:ident: $type:ty),* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Event { $($(#[$doc])* $name { $($field: $type),* }),* }

        impl Event {
            pub(crate) fn put(self, elapsed: u64, out: &mut Vec<u8>) {
                match self {
                    $(Event::$name { $($field),* } => {
                        out.push($code);
                        elapsed.put(out);
                        $($field.put(out);)*
                    })*
                }
            }

            pub(crate) fn get(input: &mut impl Iterator<Item = u8>) -> Option<(u64, Event)> {
                let (code, elapsed) = (input.next()?, u64::get(input)?);
                match code {
                    $($code => Some((elapsed, Event::$name { $($field: Field::get(input)?),* })),)*
                    _ => None,
                }
            }
        }
    };
}

events! {
    /// A new task is runnable. The task `parent` offered its process at about the time `offered`. The main task has
    /// parent 0, and neither it nor a task that does IO for another PE has a site.
    1 TaskStart { task: u64, site: Option<u32>, parent: u64, offered: u64 }
    2 TaskRun { task: u64 }
    /// `awaited` is the site of the process that a blocked task waits for, where that is known.
    3 TaskStop { task: u64, why: Stop, awaited: Option<u32> }
    /// A blocked task is runnable. `by` is the task, on any PE, that computed its value, or 0 if the value only had to
    /// be fetched.
    4 TaskWake { task: u64, by: u64 }
    /// A task that was not running is dropped, because nothing refers to its result.
    5 TaskCollected { task: u64 }
    /// Follows the last `TaskStop` of a process whose value holds suspensions: it left work to whoever demands them.
    6 Shallow { task: u64 }
    7 ProcessMoved { site: u32, to: u32 }
    /// The messages from one PE to another arrive in the order sent.
    8 Send { to: u32, kind: MessageKind, bytes: u64 }
    9 Receive { from: u32, kind: MessageKind, bytes: u64 }
    /// The running task, if any, is paused until `GcEnd`.
    10 GcStart {}
    /// `live` counts the bytes in the old generation, and `heap` all that the PE's heap holds.
    11 GcEnd { major: bool, live: u64, heap: u64 }
    /// How many processes wait in the pool.
    12 Pool { size: u64 }
    /// Adds to the job's counts for the site. Only `created` is counted before the job's end.
    13 SiteFates { site: u32, fates: Fates }
    /// The PE's last event. It is missing if the job was killed.
    14 End {}
}

macro_rules! choices {
    ($(#[$doc:meta])* $type:ident { $($(#[$variant_doc:meta])* $variant:ident),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $type { $($(#[$variant_doc])* $variant),* }

        impl $type {
            pub const ALL: &[$type] = &[$($type::$variant),*];
        }

        impl Field for $type {
            fn put(self, out: &mut Vec<u8>) {
                out.push(self as u8);
            }

            fn get(input: &mut impl Iterator<Item = u8>) -> Option<$type> {
                $type::ALL.get(usize::from(input.next()?)).copied()
            }
        }
    };
}

choices! {
    /// Why a task stopped running.
    Stop {
        /// It is still runnable.
        Preempted,
        /// It waits for another task of its PE.
        BlockedLocal,
        /// It waits for another PE.
        BlockedRemote,
        /// It waits for input.
        BlockedInput,
        Finished
    }
}

choices! {
    /// What a message is for.
    MessageKind {
        /// Asks for work.
        Steal,
        /// Carries processes.
        Work,
        /// Asks for the object behind a remote reference.
        Fetch,
        /// Carries that object, or the result of a process.
        Answer,
        /// Returns the weight of remote references.
        Release,
        Control
    }
}

/// What became of processes. Over a whole job, `created` is the sum of the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fates {
    pub created: u64,
    /// Evaluated on the PE that created it: by a task of its own, or in place by one that demanded it.
    pub run_at_home: u64,
    pub run_elsewhere: u64,
    /// Evaluated, under evaluation or offered before the annotation was reached.
    pub already_evaluated: u64,
    /// Left to plain laziness by a bound on the load.
    pub dropped: u64,
    /// Never started, because nothing referred to it or the job ended.
    pub collected: u64,
}

impl Fates {
    pub fn to_array(self) -> [u64; 6] {
        [self.created, self.run_at_home, self.run_elsewhere, self.already_evaluated, self.dropped, self.collected]
    }

    pub fn from_array(counts: [u64; 6]) -> Fates {
        let [created, run_at_home, run_elsewhere, already_evaluated, dropped, collected] = counts;
        Fates { created, run_at_home, run_elsewhere, already_evaluated, dropped, collected }
    }
}

impl std::ops::AddAssign for Fates {
    fn add_assign(&mut self, other: Fates) {
        let (ours, theirs) = (self.to_array(), other.to_array());
        *self = Fates::from_array(std::array::from_fn(|index| ours[index].saturating_add(theirs[index])));
    }
}

impl Field for Fates {
    fn put(self, out: &mut Vec<u8>) {
        self.to_array().into_iter().for_each(|count| count.put(out));
    }

    fn get(input: &mut impl Iterator<Item = u8>) -> Option<Fates> {
        let mut counts = [0; 6];
        for count in &mut counts {
            *count = u64::get(input)?;
        }
        Some(Fates::from_array(counts))
    }
}
