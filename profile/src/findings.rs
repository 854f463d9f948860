//! Plain statements of why a run did not scale, each with what to try.

use crate::analysis::{Profile, SiteProfile, site_name};
use crate::units::{bytes, counted, percent, ratio, time};

/// PEs that are busy for this share of the run leave little to gain.
const WELL_USED: f64 = 0.85;
/// A task shorter than this, in nanoseconds, costs about as much to move as to run.
const FINE_GRAIN: u64 = 20_000;
/// Packing and unpacking take about a nanosecond for each byte, or more.
const HEAVY_BYTES_PER_NANOSECOND: f64 = 0.05;

#[derive(Debug)]
pub struct Finding {
    /// As `File.hs:12`, if it is about one annotation.
    pub site: Option<String>,
    pub text: String,
}

/// Those about sites come first. There is always at least one.
pub fn of(profile: &Profile) -> Vec<Finding> {
    let sites = profile.reached_sites();
    let by_site = sites.iter().filter_map(|&index| {
        Some(Finding {
            text: about_site(profile, &profile.sites[index])?,
            site: Some(site_name(profile.header, index)),
        })
    });
    let general = [about_scaling(profile, sites.is_empty()), about_collection(profile), about_traffic(profile)];
    by_site.chain(general.into_iter().flatten().map(|text| Finding { site: None, text })).collect()
}

fn about_site(profile: &Profile, site: &SiteProfile) -> Option<String> {
    let (fates, grains) = (site.fates, &site.grains);
    let most = |part: u64| ratio(part, fates.created) > 0.5;
    let share = |part: u64| percent(ratio(part, fates.created));
    let median = grains.median().unwrap_or(0);
    let underused = profile.pes() > 1 && profile.utilisation() < WELL_USED;
    let slight = ratio(grains.total, profile.work) < 0.25 / profile.pes() as f64;
    let imbalanced = ratio(grains.longest, profile.duration) > 0.4
        && profile.serial.longest.1 - profile.serial.longest.0 > profile.duration / 4;
    Some(if ratio(site.shallow, grains.count()) > 0.5 && slight && (underused || median < FINE_GRAIN) {
        format!("stops at weak head normal form after {}: try `process (value …)`", time(median))
    } else if !underused {
        return None;
    } else if most(fates.already_evaluated) {
        format!(
            "{} of its processes were evaluated already: annotate where the work is first made",
            share(fates.already_evaluated)
        )
    } else if most(fates.collected) {
        format!(
            "{} of its processes were never needed: use the very value that is annotated, not a copy of its expression",
            share(fates.collected)
        )
    } else if most(fates.dropped) {
        format!(
            "{} of its processes were dropped by the bound on the load: make fewer and larger ones, in chunks",
            share(fates.dropped)
        )
    } else if fates.run_elsewhere == 0 && fates.run_at_home > 0 && grains.count() == 0 {
        "none of its processes moved: each was demanded before another PE could take it, so offer them earlier".into()
    } else if imbalanced {
        format!(
            "its longest process takes {} of a run of {}: split the work more finely",
            time(grains.longest),
            time(profile.duration)
        )
    } else if grains.count() >= 50 && ratio(grains.total, grains.count()) < FINE_GRAIN as f64 {
        format!("its processes run for only {}, about what it costs to move one: work in chunks", time(median))
    } else if ratio(site.waited, profile.duration) > 0.5
        && ratio(profile.serial.total, profile.duration) > 0.5
        && !slight
    {
        format!(
            "tasks waited {} for its processes with little else to do: offer them earlier, or more at once",
            time(site.waited)
        )
    } else {
        return None;
    })
}

fn about_scaling(profile: &Profile, no_processes: bool) -> Option<String> {
    let (busy, (from, to)) = (percent(profile.utilisation()), profile.serial.longest);
    Some(if no_processes {
        "the run created no process: mark work that can go on beside other work with `process`".into()
    } else if profile.pes() == 1 {
        "the run had one PE: try `+RTS -N`, or `naira sim` for more PEs than you have".into()
    } else if profile.utilisation() >= WELL_USED {
        format!(
            "the PEs were busy for {busy} of the run: the annotations give enough work for {}",
            counted(profile.pes(), "PE")
        )
    } else if ratio(to - from, profile.duration) > 0.2 {
        let share = percent(ratio(to - from, profile.duration));
        format!(
            "at most one task ran from {} to {}, which is {share} of the run: that phase is sequential",
            time(from),
            time(to)
        )
    } else if ratio(profile.critical_path, profile.duration) > 0.7 {
        let share = percent(ratio(profile.critical_path, profile.duration));
        format!("the critical path is {share} of the run: tasks depend on one another, so more PEs will not help")
    } else {
        let each = time(profile.work / profile.pes());
        format!(
            "the PEs were busy for only {busy} of the run, waiting for work or data to arrive: {each} of work for each may be too little"
        )
    })
}

fn about_collection(profile: &Profile) -> Option<String> {
    let share = profile.collecting_share();
    (share > 0.3).then(|| {
        format!("garbage collection took {} of the work: keep less data alive, or try `+RTS -A32m`", percent(share))
    })
}

fn about_traffic(profile: &Profile) -> Option<String> {
    (ratio(profile.traffic.bytes, profile.work) > HEAVY_BYTES_PER_NANOSECOND && profile.traffic.bytes > 1 << 20).then(
        || {
            let (sent, work) = (bytes(profile.traffic.bytes), time(profile.work));
            format!(
                "PEs sent {sent} for {work} of work: let each process make its own input, and return a small result"
            )
        },
    )
}
