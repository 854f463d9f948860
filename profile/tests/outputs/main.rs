//! Every output, from traces whose figures can be worked out by hand.

mod exports;
mod page;
mod runs;
mod summary;
