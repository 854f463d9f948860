//! The code that runs between tasks. It feeds the protocol its events, and carries out its actions on the heap.
//!
//! `Machine` holds a PE's parts. The other modules are functions on it, and each uses only those listed before it.
//!
//! | module | job |
//! | --- | --- |
//! | `tracer`, `machine` | the PE's parts, its clock, and sending |
//! | `lifecycle` | starting, stopping, waking and ending tasks |
//! | `load` | which task runs, and whether another may start |
//! | `interrupt` | exceptions from outside: Ctrl-C, and the limits on stack and heap |
//! | `fetch`, `answer` | the two ends of getting the object behind a remote reference |
//! | `demand` | following what the main task needs |
//! | `waiting` | parking tasks, and serving what waited |
//! | `work` | starting processes, and giving them to other PEs |
//! | `roots`, `collect` | what a collection keeps, and when one is made |
//! | `messages` | serving the messages that arrive |
//! | `report` | the PE's figures, and its trace |
//! | `turn` | the loop |
//! | `simulation` | all the PEs of a job on one thread |

mod answer;
mod collect;
mod demand;
mod fetch;
mod interrupt;
mod lifecycle;
mod load;
mod machine;
mod messages;
pub mod report;
mod roots;
pub mod simulation;
#[cfg(test)]
mod tests;
pub mod tracer;
mod turn;
mod waiting;
mod work;

pub use machine::Machine;
pub use messages::serve_messages;
pub use turn::{boot, turn};
