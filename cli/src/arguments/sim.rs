//! The command line of `naira sim`.

use super::{Code, Front};
use clap::{Args, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

const NETWORKS: [&str; 3] = ["free", "cluster", "lan"];

#[derive(Args)]
#[command(after_help = "\
Examples:
  naira sim queens.hs --pes 1,2,4,8,16 -- 10              Speed-ups when communication is free
  naira sim queens.hs --pes 256 --network cluster -- 13   What a cluster would do
  naira sim queens.hs --pes 8 --trace queens.trace        A trace for `naira profile`")]
pub struct Sim {
    /// The main module
    pub file: PathBuf,

    /// The numbers of PEs to try, each up to 1024
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "1,2,4,8,16")]
    #[arg(value_parser = value_parser!(u32).range(1..=1024))]
    pub pes: Vec<u32>,

    /// What packing, sending and scheduling cost [default: free]
    #[arg(long, visible_alias = "preset", value_parser = NETWORKS)]
    pub network: Option<String>,

    /// A message's delay, as in 2us [default: the network's]
    #[arg(long, value_name = "TIME", value_parser = nanoseconds)]
    pub latency: Option<u64>,

    /// Bytes each second, as in 10GB [default: the network's]
    #[arg(long, value_name = "RATE", value_parser = bytes_each_second)]
    pub bandwidth: Option<u64>,

    /// How processes reach PEs [default: steal]
    #[arg(long, value_name = "POLICY", value_parser = ["steal", "random", "round-robin"])]
    pub distribute: Option<String>,

    /// Whether a PE runs one unit of work in its turn, or a quantum of them
    #[arg(long, value_name = "thread|quantum[:N]", value_parser = schedule)]
    pub schedule: Option<String>,

    /// The same seed gives the same figures
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Write the trace of the last number of PEs
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,

    /// Write the rows as an array of JSON objects
    #[arg(long, value_name = "OUT")]
    pub json: Option<PathBuf>,

    /// The program's arguments
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,

    #[command(flatten)]
    pub front: Front,

    #[command(flatten)]
    pub code: Code,
}

fn nanoseconds(text: &str) -> Result<u64, String> {
    quantity(text, &[("", 1.0), ("ns", 1.0), ("us", 1e3), ("µs", 1e3), ("ms", 1e6), ("s", 1e9)])
        .filter(|time| *time <= 60_000_000_000)
        .ok_or_else(|| "expected a time of at most a minute, in ns, us, ms or s, such as 2us".to_owned())
}

fn bytes_each_second(text: &str) -> Result<u64, String> {
    let units = [("", 1.0), ("B", 1.0), ("k", 1e3), ("kB", 1e3), ("M", 1e6), ("MB", 1e6), ("G", 1e9), ("GB", 1e9)];
    quantity(text.strip_suffix("/s").unwrap_or(text), &units)
        .filter(|rate| *rate > 0)
        .ok_or_else(|| "expected a positive rate in B, kB, MB or GB, such as 10GB".to_owned())
}

/// A number that is not negative, times its unit.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<u64> {
    let (number, scale) =
        units.iter().find_map(|(unit, scale)| Some((text.strip_suffix(unit)?.parse::<f64>().ok()?, scale)))?;
    (number.is_finite() && number >= 0.0).then(|| (number * scale).round() as u64)
}

fn schedule(text: &str) -> Result<String, String> {
    let is_count = |count: &str| count.parse::<u32>().is_ok_and(|count| count > 0);
    if ["thread", "quantum"].contains(&text) || text.strip_prefix("quantum:").is_some_and(is_count) {
        return Ok(text.to_owned());
    }
    Err("expected thread, quantum, or quantum:N with N at least 1".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_take_units() {
        let times = ["0", "40ns", "1.5us", "2ms", "1s", "-1us", "nan", "3 weeks", "61s"].map(|it| nanoseconds(it).ok());
        assert_eq!(
            times,
            [Some(0), Some(40), Some(1500), Some(2_000_000), Some(1_000_000_000), None, None, None, None]
        );
        let rates = ["100", "1.25GB/s", "8M", "0", "fast"].map(|it| bytes_each_second(it).ok());
        assert_eq!(rates, [Some(100), Some(1_250_000_000), Some(8_000_000), None, None]);
    }
}
