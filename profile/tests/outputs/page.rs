use crate::runs::{HOSTILE, fork_and_join, run_tool, shallow, text};
use naira_profile::Format;
use serde_json::{Value, json};
use std::os::unix::fs::MetadataExt;
use std::process::Command;

/// Uses the page as a person would, and replaces it with a report of what could be seen.
const PROBE: &str = include_str!("probe.js");

fn probe(page: &str) -> Option<Value> {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("profile.html");
    std::fs::write(&file, page.replace("</body>", &format!("<script>{PROBE}</script></body>"))).unwrap();
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    chromium.args(["--disable-background-networking", "--disable-component-update", "--window-size=1200,1400"]);
    if file.metadata().unwrap().uid() == 0 {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("--user-data-dir={}", directory.path().join("browser").display()));
    let dom = run_tool(chromium.arg("--dump-dom").arg(format!("file://{}", file.display())))?;
    let (_, report) = dom.split_once(r#"<script id="report" type="application/json">"#).expect("the page's script ran");
    Some(serde_json::from_str(report.split_once("</script>").unwrap().0).unwrap())
}

#[test]
fn the_page_draws_zooms_and_keeps_source_as_text() {
    let Some(seen) = probe(&text(&fork_and_join(), Format::Html)) else { return };
    assert_eq!(seen["title"], "<prog> 7 on 2 PEs");
    assert_eq!(seen["row"], json!(["A<&>.hs:12", "6", "1", "3", "60 ms", "40 ms", HOSTILE]));
    assert_eq!(seen["images"], 0);
    assert_eq!(seen["activity"], json!(["running", "blocked"]));
    assert_eq!(seen["timeline"], json!(["running", "collecting"]));
    assert!(seen["tip"].as_str().unwrap().ends_with("a process from A<&>.hs:12, for 60 ms"), "{seen}");
    assert_eq!(seen["ranges"], json!(["0 to 100 ms", "25 ms to 75 ms", "50 ms to 75 ms", "0 to 100 ms"]));
    assert_eq!(seen["timelineWhenZoomed"], json!(["running"]));
}

#[test]
fn a_long_trace_gives_a_small_page() {
    let page = text(&shallow(100_000), Format::Html);
    assert!(page.len() < 1 << 20, "{}", page.len());
    let Some(seen) = probe(&page) else { return };
    assert_eq!(seen["timeline"], json!(["running"]));
    assert!(seen["tip"].as_str().unwrap().ends_with("0% running, 0% collecting"), "{seen}");
}
