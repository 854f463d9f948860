//! The classic profile: running, runnable and blocked tasks over time, stacked.

use crate::analysis::Profile;
use crate::summary;
use crate::units::{count, round_step, time};
use std::io::{self, Write};

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 360.0;
const LEFT: f64 = 64.0;
const RIGHT: f64 = WIDTH - 28.0;
const TOP: f64 = 68.0;
const BOTTOM: f64 = HEIGHT - 32.0;
const COLUMNS: usize = 256;
const LAYERS: [(&str, &str); 3] = [("running", "#2e9e4f"), ("runnable", "#f2b030"), ("blocked", "#d6453d")];

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn write(profile: &Profile, out: &mut impl Write) -> io::Result<()> {
    let title = escape(&summary::title(profile));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(out, r##"<title>{title}</title><rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>"##)?;
    writeln!(out, r#"<text x="{LEFT}" y="26" font-size="16" font-weight="bold">{title}</text>"#)?;
    let (duration, parallelism) = (time(profile.duration), profile.parallelism());
    writeln!(out, r#"<text x="{LEFT}" y="50">{duration}, average parallelism {parallelism:.2}</text>"#)?;
    for (index, (name, colour)) in LAYERS.iter().enumerate() {
        let x = RIGHT - 260.0 + 92.0 * index as f64;
        writeln!(
            out,
            r#"<rect x="{x}" y="39" width="12" height="12" fill="{colour}"/><text x="{}" y="50">{name}</text>"#,
            x + 17.0
        )?;
    }

    let stacks = stacks(profile);
    let highest = stacks[2].iter().copied().fold(profile.pes() as f64, f64::max) * 1.05;
    let y = |tasks: f64| BOTTOM - (BOTTOM - TOP) * tasks / highest;
    write_axes(profile.duration, highest, y, out)?;
    for (stack, (_, colour)) in stacks.iter().zip(LAYERS).rev() {
        let x = |column: usize| LEFT + (RIGHT - LEFT) * column as f64 / COLUMNS as f64;
        let steps: String =
            stack.iter().enumerate().map(|(column, &tasks)| format!("V{:.1}H{:.1}", y(tasks), x(column + 1))).collect();
        writeln!(out, r#"<path fill="{colour}" d="M{LEFT} {BOTTOM}{steps}V{BOTTOM}Z"/>"#)?;
    }
    let limit = y(profile.pes() as f64);
    writeln!(
        out,
        r##"<path stroke="#222" stroke-dasharray="5 4" d="M{LEFT} {limit:.1}H{RIGHT}"><title>every PE busy</title></path>"##
    )?;
    writeln!(out, "</svg>")
}

/// The top of each layer, by column.
fn stacks(profile: &Profile) -> [Vec<f64>; 3] {
    let mut top = vec![0.0; COLUMNS];
    profile.activity.each_ref().map(|series| {
        let chunks = series.means().chunks(series.means().len() / COLUMNS);
        top.iter_mut().zip(chunks).for_each(|(top, chunk)| *top += chunk.iter().sum::<f64>() / chunk.len() as f64);
        top.clone()
    })
}

fn ticks(range: f64, most: u32) -> impl Iterator<Item = f64> {
    let step = round_step(range, most);
    (0..=most).map(move |index| f64::from(index) * step).take_while(move |&tick| tick <= range)
}

fn write_axes(duration: u64, highest: f64, y: impl Fn(f64) -> f64, out: &mut impl Write) -> io::Result<()> {
    for tasks in ticks(highest, 6) {
        let (y, label) = (y(tasks), count(tasks as u64));
        writeln!(
            out,
            r##"<path stroke="#ddd" d="M{LEFT} {y:.1}H{RIGHT}"/><text x="{}" y="{:.1}" text-anchor="end">{label}</text>"##,
            LEFT - 8.0,
            y + 4.0
        )?;
    }
    for instant in ticks(duration as f64, 8) {
        let (x, label) = (LEFT + (RIGHT - LEFT) * instant / duration.max(1) as f64, time(instant as u64));
        writeln!(
            out,
            r##"<path stroke="#888" d="M{x:.1} {BOTTOM}v5"/><text x="{x:.1}" y="{}" text-anchor="middle">{label}</text>"##,
            BOTTOM + 20.0
        )?;
    }
    writeln!(
        out,
        r#"<text transform="translate(16 {}) rotate(-90)" text-anchor="middle">tasks</text>"#,
        (TOP + BOTTOM) / 2.0
    )
}
