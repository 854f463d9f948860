//! The machine that the simulator models.

use super::time::Time;

/// What communication costs on the simulator, in ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Costs {
    pub latency: Time,
    /// Unlimited if absent.
    pub bytes_per_tick: Option<f64>,
    /// The PE's own time: to send or receive a message, to pack a word, and to start a task. Unpacking costs half.
    pub per_message: Time,
    pub per_word: Time,
    pub per_task: Time,
}

/// About how many ticks a PE runs in a nanosecond of real time.
pub const TICKS_PER_NANOSECOND: f64 = 4.0;

impl Costs {
    /// The costs that `--costs` calls by this name.
    pub fn preset(name: &str) -> Option<Costs> {
        let (latency, bytes_per_nanosecond, per_message) = match name {
            "free" => return Some(Costs::default()),
            "cluster" => (25_000.0, 5.0, 1_000.0),
            "lan" => (100_000.0, 0.11, 8_000.0),
            _ => return None,
        };
        let ticks = |nanoseconds: f64| (nanoseconds * TICKS_PER_NANOSECOND) as Time;
        Some(Costs {
            latency: ticks(latency),
            bytes_per_tick: Some(bytes_per_nanosecond / TICKS_PER_NANOSECOND),
            per_message: ticks(per_message),
            per_word: ticks(4.0),
            per_task: ticks(300.0),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Simulation {
    pub pes: usize,
    pub costs: Costs,
    /// The fewest ticks that a PE runs in a turn. If absent, a small fraction of the time so far.
    pub quantum: Option<Time>,
    /// Whether delays and turns are drawn from the seed, to test the protocol.
    pub is_chaotic: bool,
}
