//! Typed trees to Core.
