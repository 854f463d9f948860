//! The π and the Rust that small programs become. The end-to-end cases run such code.

mod build;
mod programs;

use naira_backend::{Options, emit, translate};
use naira_core::lifted::Program;

fn rust(program: &Program) -> String {
    emit(&translate(program), Options::default())
}

/// All three forms, to be read side by side.
fn forms(program: &Program) -> String {
    format!("{program}\n---\n{}\n---\n{}", translate(program), rust(program))
}

#[test]
fn a_suspension_used_once_holds_its_body() {
    insta::assert_snapshot!(forms(&programs::map()));
}

#[test]
fn a_reference_is_stored_once_for_all_calls_and_turns() {
    insta::assert_snapshot!(forms(&programs::each()));
}

#[test]
fn mutual_tail_calls_are_one_loop() {
    insta::assert_snapshot!(forms(&programs::parity()));
}

#[test]
fn a_latent_process_is_a_record_in_the_frame() {
    insta::assert_snapshot!(forms(&programs::nfib()));
}

#[test]
fn names_and_strings_stay_data() {
    insta::assert_snapshot!(rust(&programs::awkward_text()));
}

#[test]
fn constants_that_differ_in_a_literal_share_their_code() {
    insta::assert_snapshot!(rust(&programs::strings(&["one", "two", "three"])));
}

#[test]
fn only_the_simulator_is_charged() {
    let program = translate(&programs::parity());
    assert!(!emit(&program, Options::default()).contains("charge(pe"));
    assert_eq!(emit(&program, Options { count_work: true }).matches("charge(pe").count(), 6);
}

#[test]
fn code_grows_in_step_with_the_live_references() {
    let [narrow, wide] = [40, 160].map(|count| rust(&programs::wide(count)).lines().count());
    assert!(wide <= 4 * narrow, "{narrow} lines for 40 references, and {wide} for 160");
}

#[test]
fn a_long_chain_of_tests_is_flat_and_split() {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(256 << 20).build().unwrap();
    let text = pool.install(|| rust(&programs::chain(2000)));
    let indent = |line: &str| line.len() - line.trim_start().len();
    assert!(text.lines().all(|line| indent(line) <= 16));
    assert!(text.split("pub unsafe fn").all(|function| function.lines().count() < 1000));
    assert_eq!(text.matches("force(").count(), 2000);
}
