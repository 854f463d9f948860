use crate::runs::{fork_and_join, output, run_tool, shallow, text};
use naira_profile::Format;
use serde_json::Value;
use std::process::Command;

#[test]
fn perfetto_gets_nested_slices_for_each_pe() {
    let export: Value = serde_json::from_str(&text(&fork_and_join(), Format::Perfetto)).unwrap();
    let edges = |thread: u64| -> Vec<String> {
        let events = export["traceEvents"].as_array().unwrap().iter();
        let edges = events.filter(|event| event["tid"] == thread && (event["ph"] == "B" || event["ph"] == "E"));
        edges.map(|event| format!("{} {}", event["ts"], event["name"].as_str().unwrap_or("end"))).collect()
    };
    let main = ["0.0 main", "20000.0 garbage collection", "25000.0 end", "40000.0 end", "80000.0 main", "100000.0 end"];
    assert_eq!(edges(1), main);
    assert_eq!(edges(2), ["12000.0 A<&>.hs:12", "72000.0 end"]);
}

#[test]
fn ghc_events_reads_the_eventlog() {
    let show = |trace: &[u8]| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, output(trace, Format::Eventlog).unwrap().0).unwrap();
        run_tool(Command::new("ghc-events").arg("show").arg(file.path()).env("LC_ALL", "C.UTF-8"))
    };
    let Some(shown) = show(&fork_and_join()) else { return };
    for line in [
        "12000000: cap 1: running thread 2",
        "thread 2 has label \"A<&>.hs:12\"",
        "20000000: cap 0: starting GC",
        "40000000: cap 0: stopping thread 1 (thread blocked)",
        "72000000: cap 1: stopping thread 2 (thread finished)",
        "3 created, 1 converted, 0 remaining (0 overflowed, 3 dud, 0 GC'd, 2 fizzled)",
    ] {
        assert!(shown.contains(line), "{line}\n{shown}");
    }
    let many_blocks = show(&shallow(3000)).unwrap();
    assert_eq!(many_blocks.matches("cap 1: running thread").count(), 3000);
}

#[test]
fn the_plot_has_three_layers_and_keeps_names_as_text() {
    let plot = text(&fork_and_join(), Format::Svg);
    assert!(plot.contains("&lt;prog&gt; 7 on 2 PEs") && !plot.contains("<prog>"));
    assert!(plot.contains("100 ms, average parallelism 1.20"));
    assert_eq!(plot.matches("<path fill=").count(), 3);
}
