//! The `naira` command.

fn main() {}
