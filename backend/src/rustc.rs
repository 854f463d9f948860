//! How rustc must be run on emitted code.

/// Deeply nested programs overflow rustc's default stack. Only the part that is used takes memory.
pub const RUSTC_ENVIRONMENT: &[(&str, &str)] = &[("RUST_MIN_STACK", "268435456")];

/// What emitted code relies on: code addresses that fit in a header, frames without destructors, wrapping arithmetic.
const REQUIRED: &[&str] = &[
    "--edition=2021",
    "--crate-name=program",
    "--cap-lints=allow",
    "-Crelocation-model=static",
    "-Cpanic=abort",
    "-Coverflow-checks=off",
    "-Cdebug-assertions=off",
];

/// Each module is compiled on its own, so that all cores work.
const QUICK: &[&str] = &["-Ccodegen-units=16", "-Clto=off", "-Cembed-bitcode=no", "-Cstrip=debuginfo"];

/// Every flag but those that name the input, the output and the runtime.
pub fn rustc_flags(optimise: bool) -> Vec<&'static str> {
    let level = if optimise { "-Copt-level=2" } else { "-Copt-level=0" };
    [REQUIRED, QUICK, &[level]].concat()
}
