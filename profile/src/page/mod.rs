//! The HTML page: one file, with its style, its script and its data as JSON.
//!
//! Text from the trace reaches the page only through that JSON, and the script sets it only as text content.

use crate::analysis::{Doing, Profile, Series, Timeline, site_name};
use crate::{findings, summary};
use serde_json::{Value, json};
use std::io::{self, Write};

/// A share of a column is one character, counted from this one, so that no character needs an escape.
const NO_SHARE: u8 = b']';
const WHOLE_SHARE: f64 = 32.0;
/// Bars in the histogram for each factor of ten.
const BARS_PER_DECADE: f64 = 3.0;

pub fn write(profile: &Profile, warning: Option<&str>, out: &mut impl Write) -> io::Result<()> {
    let data = data(profile, warning).to_string().replace('<', "\\u003c");
    let script = [include_str!("charts.js"), include_str!("page.js")].concat();
    write!(out, include_str!("page.html"), style = include_str!("page.css"), script = script, data = data)
}

fn data(profile: &Profile, warning: Option<&str>) -> Value {
    let sites = profile.reached_sites();
    let findings = findings::of(profile);
    let traffic = &profile.traffic;
    json!({
        "title": summary::title(profile),
        "warning": warning,
        "duration": profile.duration.max(1),
        "ranks": profile.header.ranks,
        "figures": summary::figures(profile),
        "findings": findings.iter().map(|each| json!({ "site": each.site, "text": each.text })).collect::<Value>(),
        "columns": summary::SITE_COLUMNS,
        "rows": sites.iter().map(|&index| summary::site_row(profile, index)).collect::<Vec<_>>(),
        "siteNames": (0..profile.sites.len()).map(|index| site_name(profile.header, index)).collect::<Value>(),
        "activity": profile.activity.iter().map(|series| rounded(series, 100.0)).collect::<Value>(),
        "heap": profile.heap.iter().map(|series| rounded(series, 1.0)).collect::<Value>(),
        "timeline": timeline(&profile.timeline),
        "grains": grains(profile),
        "barsPerDecade": BARS_PER_DECADE,
        "traffic": { "band": traffic.band, "cells": traffic.cells, "messages": traffic.messages },
    })
}

fn rounded(series: &Series, scale: f64) -> Value {
    series.means().iter().map(|mean| (mean * scale).round() / scale).collect()
}

/// Either `slices`: for each PE, pairs of the time since the last change and a code, which is 0 for idle, 1 for
/// collection, 2 for the main task, and 3 plus the index of a site. Or `shares`: for each PE, two strings of shares.
fn timeline(timeline: &Timeline) -> Value {
    let Some(slices) = &timeline.slices else {
        let share = |mean: &f64| char::from(NO_SHARE + (mean.min(1.0) * WHOLE_SHARE).round() as u8);
        let text = |series: &Series| series.means().iter().map(share).collect::<String>();
        let shares: Vec<_> = timeline.shares.iter().map(|both| both.each_ref().map(text)).collect();
        return json!({ "shares": shares, "none": NO_SHARE, "whole": WHOLE_SHARE });
    };
    let code = |doing| match doing {
        Doing::Nothing => 0,
        Doing::Collecting => 1,
        Doing::Running(site) => site.map_or(2, |site| u64::from(site) + 3),
    };
    let pairs = |changes: &Vec<(u64, Doing)>| {
        let mut last = 0;
        changes
            .iter()
            .flat_map(|&(time, doing)| [time - std::mem::replace(&mut last, time), code(doing)])
            .collect::<Value>()
    };
    json!({ "slices": slices.iter().map(pairs).collect::<Value>() })
}

/// For each bar, from one nanosecond up, its tasks and their total time.
fn grains(profile: &Profile) -> Vec<(u64, u64)> {
    let mut bars: Vec<(u64, u64)> = Vec::new();
    for (duration, count) in profile.sites.iter().flat_map(|site| site.grains.iter()) {
        let bar = ((duration.max(1) as f64).log10() * BARS_PER_DECADE) as usize;
        bars.resize(bars.len().max(bar + 1), (0, 0));
        bars[bar] = (bars[bar].0 + count, bars[bar].1.saturating_add(duration.saturating_mul(count)));
    }
    bars
}
