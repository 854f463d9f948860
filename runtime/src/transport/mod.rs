//! How messages travel, and what time it is.

#[cfg(feature = "mpi")]
pub mod cluster;
#[cfg(feature = "mpi")]
mod doorbell;
#[cfg(any(test, feature = "mpi"))]
mod serial;
pub mod simulated;
pub mod threads;
mod timer;

use crate::base::PeId;
use crate::base::time::Time;

/// What the simulator charges for. Real time passes by itself.
#[derive(Clone, Copy, Debug)]
pub enum Cost {
    /// Ticks of a task's own work.
    Work(u64),
    /// Words that a collection kept.
    Copy(u64),
    /// Words put in a graph.
    Pack(u64),
    /// Starting a task.
    Schedule,
}

/// A PE's connection to the others. Every message arrives, and those from one PE to another arrive in order.
pub trait Transport {
    fn now(&self) -> Time;

    /// About the least time in which it is worth asking another PE for something. The protocol's delays are multiples
    /// of it.
    fn round_trip(&self) -> Time;

    /// Never blocks. A PE may send to itself. A busy receiver may take milliseconds to notice what is not pressing.
    fn send(&mut self, to: PeId, words: Vec<usize>, is_pressing: bool);

    /// The next message that has arrived, with its sender.
    fn receive(&mut self) -> Option<(PeId, Vec<usize>)>;

    /// A task is about to run. Sees to it that the task returns by the deadline, and soon after any message arrives:
    /// by tripping the limit, or through the result, which is the most words that it may allocate or be charged.
    fn allow(&mut self, deadline: Time) -> usize;

    /// The PE has nothing to do until the deadline, unless a message arrives. This may return sooner.
    fn sleep(&mut self, deadline: Time);

    fn charge(&mut self, _: Cost) {}
}
