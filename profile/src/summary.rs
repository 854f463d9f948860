//! The text summary. The page shows the same figures and the same table.

use crate::analysis::{Profile, site_name};
use crate::findings;
use crate::units::{bytes, count, counted, percent, ratio, time};
use std::collections::BTreeSet;
use std::io::{self, Write};

pub const SITE_COLUMNS: [&str; 7] = ["site", "created", "moved", "wasted", "median grain", "time waited", "source"];

const WIDEST_SOURCE: usize = 160;

/// The command, and what it ran on.
pub fn title(profile: &Profile) -> String {
    let header = profile.header;
    let place = match header.ranks.iter().collect::<BTreeSet<_>>().len() as u64 {
        _ if header.simulated => counted(profile.pes(), "simulated PE"),
        1 => counted(profile.pes(), "PE"),
        ranks => format!("{} in {ranks} ranks", counted(profile.pes(), "PE")),
    };
    printable(&format!("{} on {place}", header.command.join(" ")))
}

/// Each figure's name and value, and a remark on it.
pub fn figures(profile: &Profile) -> [[String; 3]; 6] {
    let bound = ratio(profile.work, profile.critical_path);
    let collecting = percent(profile.collecting_share());
    [
        ("run time", time(profile.duration), counted(profile.tasks, "task")),
        (
            "average parallelism",
            format!("{:.2}", profile.parallelism()),
            format!("PEs {} busy", percent(profile.utilisation())),
        ),
        ("work", time(profile.work), "the time that tasks ran".into()),
        ("critical path", time(profile.critical_path), format!("work / path = {bound:.1}")),
        (
            "garbage collection",
            time(profile.collecting),
            format!("{collecting} of the work, {}", counted(profile.collections, "pause")),
        ),
        ("messages", count(profile.traffic.messages), bytes(profile.traffic.bytes)),
    ]
    .map(|(name, value, remark)| [name.into(), value, remark])
}

/// The cells under [`SITE_COLUMNS`].
pub fn site_row(profile: &Profile, index: usize) -> [String; 7] {
    let site = &profile.sites[index];
    let source = profile.header.sites[index].text.trim();
    let cut = source.char_indices().nth(WIDEST_SOURCE).map(|(end, _)| format!("{}…", &source[..end]));
    [
        printable(&site_name(profile.header, index)),
        count(site.fates.created),
        count(site.fates.run_elsewhere),
        count(site.wasted()),
        site.grains.median().map_or("-".into(), time),
        time(site.waited),
        printable(cut.as_deref().unwrap_or(source)),
    ]
}

/// Text from a trace must not steer a terminal, and XML has no place for control characters.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn write(profile: &Profile, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}\n", title(profile))?;
    write_table(&figures(profile), out)?;
    let mut rows = vec![SITE_COLUMNS.map(String::from)];
    rows.extend(profile.reached_sites().into_iter().map(|index| site_row(profile, index)));
    if rows.len() > 1 {
        writeln!(out)?;
        write_table(&rows, out)?;
    }
    writeln!(out, "\nFindings")?;
    for finding in findings::of(profile) {
        let site = finding.site.map(|site| format!("{}: ", printable(&site))).unwrap_or_default();
        writeln!(out, "- {site}{}", finding.text)?;
    }
    Ok(())
}

/// The first and last columns are text, and those between are numbers.
fn write_table<const N: usize>(rows: &[[String; N]], out: &mut impl Write) -> io::Result<()> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: [usize; N] = std::array::from_fn(width);
    for row in rows {
        let numbers: String = (1..N - 1).map(|column| format!("  {:>1$}", row[column], widths[column])).collect();
        writeln!(out, "{}", format!("{:<3$}{}   {}", row[0], numbers, row[N - 1], widths[0]).trim_end())?;
    }
    Ok(())
}
