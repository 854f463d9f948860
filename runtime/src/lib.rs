//! What every compiled program links: heaps, tasks, messages and primitives.
//!
//! The modules are layers. Each imports only those above it in this table, and `tests/layers.rs` holds them to that.
//!
//! | layer | holds | knows nothing of |
//! | --- | --- | --- |
//! | `base` | ids, time, settings, signals and fatal errors | anything else |
//! | `values` | words, headers, typed references and the registers | heaps |
//! | `memory` | the address space, and the slots for stacks | objects |
//! | `heap` | one PE's heap, its collector and its share of the limit | tasks, messages |
//! | `transport` | channels, MPI and the simulated network | what a message means |
//! | `protocol` | the messages, and the state machines that send them | heaps, clocks, transports |
//! | `graph` | remote references, and packing and unpacking | the scheduler |
//! | `pe` | tasks, evaluation and the scheduler | how options are spelled, launchers |
//! | `job` | options, launch, statistics and the end | primitives |
//! | `abi` | the facade: all that emitted code and the primitives may use | |
//! | `prim` | the primitives | anything but `abi` |

pub mod abi;
mod base;
mod graph;
mod heap;
mod job;
mod memory;
mod pe;
pub mod prim;
mod protocol;
mod transport;
mod values;
