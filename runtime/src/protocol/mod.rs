//! How PEs share work and data. They interact only through the messages in `message`, and rely on a transport only to
//! deliver each one, in order between any two PEs.
//!
//! Each part is a state machine. A method stands for one event, such as a message or the PE falling idle. It is told
//! the time, and its actions are the messages that it leaves in an `Outbox`, and its result. The scheduler carries those
//! out. So nothing here touches a heap, a clock or a transport, and the tests need none.
//!
//! | module | job |
//! | --- | --- |
//! | `wire`, `message`, `report` | what is sent, and its encoding |
//! | `outbox` | what every state machine is given |
//! | `weights` | knowing when no other PE refers to an object |
//! | `readahead` | how much an answer to a fetch holds |
//! | `stealing` | moving processes to PEs that have no work |
//! | `placement` | the eager policies, which push processes instead |
//! | `scan` | when a busy PE looks for latent processes to give away |
//! | `results` | sending the values of short processes home in batches |
//! | `demand` | finding the work that the main task needs, and dependency cycles |
//! | `pressure` | getting other PEs to let go of what they no longer need |
//! | `global_trace` | garbage cycles that span PEs |
//!
//! # Note: progress
//! Progress never depends on stealing, nor on a bound. A task that needs a suspension evaluates it itself, fetching it
//! first if it is remote, unless a task is evaluating it already. A fetch is answered as soon as its object is not
//! busy, and every PE serves messages at every poll. So the main task waits only for a chain of tasks that ends in a
//! runnable one, which is scheduled as urgent, or in a cycle, which is reported as `<<loop>>`.
#![forbid(unsafe_code)]

pub mod demand;
pub mod global_trace;
pub mod message;
pub mod outbox;
pub mod placement;
pub mod pressure;
pub mod readahead;
pub mod report;
pub mod results;
pub mod scan;
pub mod stealing;
pub mod weights;
pub mod wire;
