//! Links this crate's own tests as a compiled program is linked. A header holds a code address in 32 bits, and statics
//! are told from the heap by their address, so the executable must not be position independent.

fn main() {
    println!("cargo::rustc-link-arg=-no-pie");
    println!("cargo::rerun-if-changed=build.rs");
}
