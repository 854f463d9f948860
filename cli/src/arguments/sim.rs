//! The command line of `naira sim`. The runtime reads the costs and the schedule, so they stay text here.

use super::{Code, Front, Link, c_file};
use clap::{Args, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Args)]
#[command(after_help = "\
Examples:
  naira sim queens.hs --pes 1,2,4,8,16 -- 10              Speed-ups when communication is free
  naira sim queens.hs --pes 256 --costs cluster -- 13     What a cluster would do
  naira sim queens.hs --pes 8 --trace queens.trace        A trace for `naira profile`")]
pub struct Sim {
    /// The main module, or an executable of the project
    #[arg(value_name = "FILE|TARGET")]
    pub file: Option<PathBuf>,

    /// C sources, objects and archives to link it with
    #[arg(value_name = "C_FILE", value_parser = c_file)]
    pub c_files: Vec<PathBuf>,

    /// The numbers of PEs to try, each up to 1024
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "1,2,4,8,16")]
    #[arg(value_parser = value_parser!(u32).range(1..=1024))]
    pub pes: Vec<u32>,

    /// What packing, sending and scheduling cost [default: free]
    #[arg(long, value_name = "PRESET", alias = "preset", value_parser = ["free", "cluster", "lan"])]
    pub costs: Option<String>,

    /// A message's delay: ticks, or a time such as 25us [default: the preset's]
    #[arg(long, value_name = "TIME")]
    pub latency: Option<String>,

    /// Bytes each tick, or a rate such as 5GB/s [default: the preset's]
    #[arg(long, value_name = "RATE")]
    pub bandwidth: Option<String>,

    /// How processes reach PEs [default: steal]
    #[arg(long, value_name = "POLICY", value_parser = ["steal", "random", "round-robin"])]
    pub distribute: Option<String>,

    /// Whether a PE runs one unit of work in its turn, or a quantum of N ticks [default: quantum]
    #[arg(long, value_name = "thread|quantum[:N]")]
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

    #[command(flatten)]
    pub link: Link,
}
