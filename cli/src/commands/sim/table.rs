//! The simulator's figures, as a table and as JSON.

use serde_json::{Value, json};

/// What the runtime counted in one simulated run.
#[derive(Clone, Copy)]
pub struct Counts {
    /// The virtual time from start to end.
    ticks: u64,
    average_parallelism: f64,
    tasks: u64,
    ready_demands: u64,
    allocated_bytes: u64,
    messages: u64,
}

impl Counts {
    /// From the runtime's `--stats-json`.
    pub fn read(statistics: &Value) -> Option<Counts> {
        let field = |name| statistics["totals"][name].as_u64();
        Some(Counts {
            ticks: statistics["ticks"].as_u64()?,
            average_parallelism: statistics["average_parallelism"].as_f64()?,
            tasks: field("tasks_run")?,
            ready_demands: field("ready_results")?,
            allocated_bytes: field("allocated_bytes")?,
            messages: field("messages_sent")?,
        })
    }
}

pub struct Row {
    pes: u32,
    counts: Counts,
    speedup: f64,
    efficiency: f64,
}

impl Row {
    /// `alone` is the same program's run on one PE.
    pub fn new(pes: u32, counts: Counts, alone: Counts) -> Row {
        let speedup = alone.ticks.max(1) as f64 / counts.ticks.max(1) as f64;
        Row { pes, counts, speedup, efficiency: speedup / f64::from(pes) }
    }

    pub fn json(&self) -> Value {
        json!({
            "pes": self.pes,
            "ticks": self.counts.ticks,
            "tasks": self.counts.tasks,
            "ready_demands": self.counts.ready_demands,
            "allocated_bytes": self.counts.allocated_bytes,
            "messages": self.counts.messages,
            "average_parallelism": self.counts.average_parallelism,
            "speedup": self.speedup,
            "efficiency": self.efficiency,
        })
    }

    fn cells(&self) -> [String; HEADINGS.len()] {
        [
            self.pes.to_string(),
            self.counts.ticks.to_string(),
            self.counts.tasks.to_string(),
            self.counts.ready_demands.to_string(),
            format!("{:.1} MiB", self.counts.allocated_bytes as f64 / f64::from(1 << 20)),
            self.counts.messages.to_string(),
            format!("{:.2}", self.counts.average_parallelism),
            format!("{:.2}", self.speedup),
            format!("{:.0}%", self.efficiency * 100.0),
        ]
    }
}

const HEADINGS: [&str; 9] =
    ["PEs", "ticks", "tasks", "found ready", "allocated", "messages", "parallelism", "speed-up", "efficiency"];

pub fn render(rows: &[Row]) -> String {
    let lines: Vec<_> = [HEADINGS.map(String::from)].into_iter().chain(rows.iter().map(Row::cells)).collect();
    let width = |column: usize| lines.iter().map(|cells| cells[column].len()).max().unwrap_or(0);
    let pad = |(column, cell): (usize, &String)| format!("{cell:>0$}", width(column));
    lines.iter().map(|cells| cells.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ") + "\n").collect()
}
