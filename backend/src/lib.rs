//! Lifted Core to the π-calculus IR, and from that to Rust.
