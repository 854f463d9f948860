//! Bidirectional type inference. Everything is checked against a type; to infer one is to check against an unknown.

mod application;
mod binding;
mod checker;
mod declaration;
mod expr;
mod generalise;
mod levity;
mod notes;
mod pattern;

pub use checker::Checker;
