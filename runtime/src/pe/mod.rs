//! A processing element (PE): one thread with a private heap, a pool of processes and a set of tasks.
//!
//! Tasks are coroutines. A task never collects or sends: it returns to its scheduler with a request. So collections
//! and the protocol run between tasks, with every reference either in a frame or in a table.
//!
//! | module | job |
//! | --- | --- |
//! | `setup` | what a PE is told about its job |
//! | `context` | a task's coroutine and stacks |
//! | `task` | tasks, and the table of them |
//! | `pool`, `latent` | the processes that no task has started |
//! | `constants` | this PE's copies of the top-level constants |
//! | `weak` | weak pointers and finalisers |
//! | `mutator` | the parts above and the heap together: all that a running task may touch |
//! | `eval` | the code that runs in a task |
//! | `scheduler` | the code that runs between tasks |

mod constants;
mod context;
pub mod eval;
mod latent;
mod mutator;
mod pool;
pub mod scheduler;
pub mod setup;
mod task;
mod weak;
