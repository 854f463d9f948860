//! What every compiled program links: heaps, tasks, messages and primitives.
//!
//! | module | job |
//! | --- | --- |
//! | `base` | ids, time, signals and fatal errors |
//! | `abi` | what emitted code and the primitives may rely on |
//! | `prim` | the primitives |
//! | `eval` | suspensions, unknown calls, exceptions and normal forms |
//! | `memory` | the address space and the stacks |
//! | `heap` | one PE's heap and collector |
//! | `machine` | one PE's tasks, processes and scheduler |
//! | `protocol` | the messages between PEs |
//! | `transport` | channels, MPI and the simulated network |
//! | `job` | options, start, end, statistics and traces |

pub mod abi;
mod base;
mod eval;
mod heap;
mod job;
mod machine;
mod memory;
pub mod prim;
mod protocol;
mod transport;
