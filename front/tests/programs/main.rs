//! The front end, on programs that use the real libraries.

mod accepted;
mod desugaring;
mod imports;
mod optimised;
mod rejected;
mod support;
mod typing;
