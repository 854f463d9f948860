use crate::runs::{MS, Run, fork_and_join, output, shallow, text};
use naira_profile::Format;
use naira_trace::Error;

const FORMATS: [Format; 5] = [Format::Summary, Format::Html, Format::Svg, Format::Perfetto, Format::Eventlog];

#[test]
fn the_figures_of_a_fork_and_join() {
    insta::assert_snapshot!(text(&fork_and_join(), Format::Summary));
}

#[test]
fn each_kind_of_poor_run_has_its_finding() {
    let sequential = |fates| Run::new(2).end(100 * MS, fates);
    let mut busy = Run::new(2);
    busy.process(1, 2, [0, MS, 99 * MS]);
    let mut fine = Run::new(2);
    (0..100).for_each(|index| fine.process(1, index + 2, [0, index * MS, index * MS + 3000]));
    for (trace, finding) in [
        (shallow(10), ".hs:12: stops at weak head normal form after 1 µs: try `process (value …)`"),
        (sequential([0; 6]), "the run created no process"),
        (sequential([10, 1, 0, 9, 0, 0]), "90% of its processes were evaluated already"),
        (sequential([10, 2, 0, 0, 8, 0]), "80% of its processes were dropped"),
        (sequential([10, 0, 0, 0, 0, 10]), "100% of its processes were never needed"),
        (sequential([10, 10, 0, 0, 0, 0]), "none of its processes moved"),
        (fine.end(100 * MS, [100, 0, 100, 0, 0, 0]), "its processes run for only"),
        (busy.end(100 * MS, [1, 0, 1, 0, 0, 0]), "the PEs were busy for 99% of the run"),
    ] {
        let summary = text(&trace, Format::Summary);
        assert!(summary.contains(finding), "{finding}\n{summary}");
    }
}

#[test]
fn a_cut_trace_gives_what_it_holds_with_a_warning() {
    let whole = fork_and_join();
    assert_eq!(output(&whole, Format::Summary).unwrap().1, None);
    let (summary, warning) = output(&whole[..whole.len() - 40], Format::Summary).unwrap();
    assert!(warning.unwrap().starts_with("the trace is cut short"));
    assert!(String::from_utf8(summary).unwrap().contains("2 tasks"));
    assert!(matches!(output(b"main = print 1", Format::Summary), Err(Error::NotATrace)));
}

#[test]
fn damage_to_any_event_gives_valid_output_or_an_error() {
    let whole = fork_and_join();
    let header = Run::new(2).end(0, [0; 6]).len() - 30;
    for (index, format) in (header..whole.len()).zip(FORMATS.into_iter().cycle()) {
        let mut damaged = whole.clone();
        damaged[index] ^= 1 << (index % 8);
        match output(&damaged, format) {
            Ok((bytes, _)) if format == Format::Perfetto => {
                assert!(serde_json::from_slice::<serde_json::Value>(&bytes).is_ok())
            }
            Ok((bytes, _)) => assert!(!bytes.is_empty()),
            Err(error) => assert!(!matches!(error, Error::Io(_)), "{error}"),
        }
    }
}
