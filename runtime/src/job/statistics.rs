//! What `-s` and `--stats-json` report.

use super::state::{self, Job};
use crate::base::complain;
use crate::base::time::Time;
use crate::pe::scheduler::Machine;
use crate::pe::scheduler::report::close_trace;
use crate::protocol::report::{Counters, Report};
use naira_trace::{Event, Fates};
use std::io::Write;
use std::path::Path;

const FATES: [&str; 6] = ["created", "run_at_home", "run_elsewhere", "already_evaluated", "dropped", "collected"];

struct Statistics<'job> {
    job: &'job Job,
    elapsed: Time,
    pes: Vec<Counters>,
    processes: Fates,
}

/// On PE 0: writes the statistics and the end of the trace.
pub fn publish(machine: &mut Machine, reports: Vec<Report>, elapsed: Time) {
    let job = state::get();
    let mut processes = Fates::default();
    for site in 0..job.program.sites.len() {
        let mut fates = Fates::default();
        for &theirs in reports.iter().filter_map(|report| report.fates.get(site)) {
            fates += theirs;
        }
        // Those not yet counted were still waiting, in a pool or in a message.
        fates.collected += fates.created.saturating_sub(fates.to_array()[1..].iter().sum());
        processes += fates;
        let traced: u64 = reports.iter().filter_map(|report| report.traced.get(site)).sum();
        fates.created = fates.created.saturating_sub(traced);
        machine.trace(Event::SiteFates { site: site as u32, fates });
    }
    close_trace(machine);
    let pes = reports.into_iter().map(|report| report.counters).collect();
    let statistics = Statistics { job, elapsed, pes, processes };
    if let Some(path) = &job.options.summary {
        write(path, &statistics.summary());
    }
    if let Some(path) = &job.options.json {
        write(path, &statistics.json());
    }
}

fn write(path: &Path, text: &str) {
    let (written, place) = if path.as_os_str().is_empty() {
        (std::io::stderr().write_all(text.as_bytes()), Path::new("standard error"))
    } else {
        (std::fs::write(path, text), path)
    };
    // A reader that has gone away is no loss.
    if let Err(error) = written
        && error.kind() != std::io::ErrorKind::BrokenPipe
    {
        complain(&format!("cannot write the statistics to {}: {error}", place.display()));
        crate::base::ending::note_lost_output();
    }
}

fn seconds(time: Time) -> f64 {
    state::get().options.settings.nanoseconds(time) as f64 / 1e9
}

fn mebibytes(bytes: u64) -> String {
    format!("{:.1}", bytes as f64 / f64::from(1 << 20))
}

fn json_fields(fields: impl IntoIterator<Item = (&'static str, impl ToString)>) -> String {
    fields.into_iter().map(|(name, value)| format!("\"{name}\": {}", value.to_string())).collect::<Vec<_>>().join(", ")
}

impl Statistics<'_> {
    fn total(&self, count: impl Fn(&Counters) -> u64) -> u64 {
        self.pes.iter().map(count).sum()
    }

    fn parallelism(&self) -> f64 {
        self.total(Counters::busy_time) as f64 / self.elapsed.max(1) as f64
    }

    fn idle_time(&self, pe: &Counters) -> Time {
        self.elapsed.saturating_sub(pe.busy_time())
    }

    fn summary(&self) -> String {
        let is_simulated = self.job.options.settings.simulation.is_some();
        let time = |time: Time| if is_simulated { time.to_string() } else { format!("{:.3}", seconds(time)) };
        let unit = if is_simulated { "ticks" } else { "s" };
        let mut text =
            format!("elapsed {} {unit}, average parallelism {:.2}\n", time(self.elapsed), self.parallelism());
        let Fates { created, run_at_home, run_elsewhere, already_evaluated, dropped, collected } = self.processes;
        text += &format!(
            "processes: {created} created, {run_at_home} run at home, {run_elsewhere} run elsewhere, \
             {already_evaluated} already evaluated, {dropped} dropped by the bound, {collected} collected\n"
        );
        let (messages, bytes) = (self.total(|pe| pe.messages_sent), self.total(|pe| pe.bytes_sent));
        text +=
            &format!("messages: {messages}, {bytes} bytes; global traces: {}\n\n", self.total(|pe| pe.global_traces));
        let [busy, gc, idle] = ["busy", "GC", "idle"].map(|name| format!("{name} {unit}"));
        let titles = [
            "PE",
            "rank",
            "tasks",
            &busy,
            &gc,
            &idle,
            "minor",
            "major",
            "alloc MiB",
            "copied MiB",
            "live MiB",
            "messages",
            "bytes sent",
        ];
        let mut rows = vec![titles.map(String::from).to_vec()];
        for (index, (pe, rank)) in self.pes.iter().zip(&self.job.topology.ranks).enumerate() {
            let mut row = vec![index.to_string(), rank.to_string(), pe.tasks_run.to_string()];
            row.extend([pe.busy_time(), pe.collection_time, self.idle_time(pe)].map(time));
            row.extend([pe.minor_collections, pe.major_collections].map(|count| count.to_string()));
            row.extend([pe.allocated_bytes, pe.copied_bytes, pe.most_live_bytes].map(mebibytes));
            row.extend([pe.messages_sent, pe.bytes_sent].map(|count| count.to_string()));
            rows.push(row);
        }
        let widths: Vec<_> =
            (0..titles.len()).map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0)).collect();
        for row in rows {
            text +=
                &row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).collect::<Vec<_>>().join("  ");
            text.push('\n');
        }
        text
    }

    fn json(&self) -> String {
        let pe = |(pe, rank): (&Counters, &usize)| {
            let times = [
                ("busy_seconds", pe.busy_time()),
                ("gc_seconds", pe.collection_time),
                ("idle_seconds", self.idle_time(pe)),
            ];
            let times = json_fields(times.map(|(name, time)| (name, seconds(time))));
            format!("    {{\"rank\": {rank}, {times}, {}}}", json_fields(pe.counts()))
        };
        let pes: Vec<_> = self.pes.iter().zip(&self.job.topology.ranks).map(pe).collect();
        let totals = (0..)
            .zip(Counters::default().counts())
            .map(|(index, (name, _))| (name, self.total(|pe| pe.counts()[index].1)));
        let ticks = if self.job.options.settings.simulation.is_some() {
            format!("  \"ticks\": {},\n", self.elapsed)
        } else {
            String::new()
        };
        format!(
            "{{\n{ticks}  \"elapsed_seconds\": {},\n  \"average_parallelism\": {},\n  \"processes\": {{{}}},\n  \
             \"totals\": {{{}}},\n  \"pes\": [\n{}\n  ]\n}}\n",
            seconds(self.elapsed),
            self.parallelism(),
            json_fields(FATES.into_iter().zip(self.processes.to_array())),
            json_fields(totals),
            pes.join(",\n"),
        )
    }
}
