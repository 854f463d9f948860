//! The runtime's options, which are spelled as GHC's are.

use crate::base::fatal;
use crate::base::settings::{Distribution, Settings};
use crate::base::simulation::{Costs, Simulation, TICKS_PER_NANOSECOND};
use crate::base::time::Time;
use crate::memory::KIB;
use std::ffi::OsString;
use std::path::PathBuf;

pub const MOST_PES: usize = 1024;

const USAGE: &str = "\
runtime options go between +RTS and -RTS, or in NAIRA_RTS:
  -N[n]                PEs in this process (all cores if n is omitted)
  -A<size>             nursery size, such as 64k or 4m
  -M<size>             heap limit
  -K<size>             stack limit
  -s[FILE]             statistics, on standard error or in FILE
  --stats-json=FILE    statistics as JSON
  -l, -olFILE          write a trace, to PROGRAM.trace or FILE
  --distribute=steal|random|round-robin
  --seed=N             for the random choices
  --verify-heap        check the heap around every collection
  --collect-always     collect at every chance";

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    /// `Some(None)` asks for all the cores.
    pub pes: Option<Option<usize>>,
    /// An empty path is standard error for the summary, and the default name for the trace.
    pub summary: Option<PathBuf>,
    pub json: Option<PathBuf>,
    pub trace: Option<PathBuf>,
    pub settings: Settings,
}

/// What a bare `-N` means.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Separates the program's name and arguments from the runtime's options. Those of the environment come first.
pub fn split(
    command: impl IntoIterator<Item = OsString>,
    environment: Option<OsString>,
) -> (Vec<OsString>, Result<Vec<String>, String>) {
    let mut command = command.into_iter();
    let (mut kept, mut flags): (Vec<_>, Vec<_>) = (command.next().into_iter().collect(), Vec::new());
    let mut is_runtime = false;
    for argument in command.by_ref() {
        match argument.to_str() {
            Some("+RTS") => is_runtime = true,
            Some("-RTS") => is_runtime = false,
            Some("--RTS") => break,
            Some("--") => {
                kept.push(argument);
                break;
            }
            _ if is_runtime => flags.push(argument),
            _ => kept.push(argument),
        }
    }
    kept.extend(command);
    let text = |flag: OsString| flag.into_string().map_err(|flag| format!("the runtime option {flag:?} is not UTF-8"));
    let flags = text(environment.unwrap_or_default()).and_then(|environment| {
        environment.split_whitespace().map(|flag| Ok(flag.to_owned())).chain(flags.into_iter().map(text)).collect()
    });
    (kept, flags)
}

/// The options of one rank of a job. Rank 0's hold for all, or else one rank would wait for a step that another skips.
/// But machines differ, so a rank keeps those of its own that only say how much of its machine to use.
#[cfg(any(test, feature = "mpi"))]
pub fn agree(of_rank_0: &[String], own: &[String]) -> Vec<String> {
    let mut flags = of_rank_0.to_vec();
    for flag in own {
        if ["-N", "-A", "-M", "-K"].iter().any(|name| flag.starts_with(name)) {
            flags.push(flag.clone());
        }
    }
    flags
}

/// A number with an optional unit, which is given with its factor.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let (_, factor) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
    Some(number.parse::<f64>().ok()? * factor).filter(|quantity| (0.0..1e18).contains(quantity))
}

fn size(text: &str) -> Option<usize> {
    let units = [("", 1.0), ("w", 8.0), ("k", 1024.0), ("m", 1024.0 * 1024.0), ("g", 1024.0 * 1024.0 * 1024.0)];
    quantity(text, &units).map(|bytes| bytes as usize)
}

/// Ticks, or a real time.
fn latency(text: &str) -> Option<Time> {
    let [ns, us, ms] = [1.0, 1e3, 1e6].map(|nanoseconds| nanoseconds * TICKS_PER_NANOSECOND);
    quantity(text, &[("", 1.0), ("ns", ns), ("us", us), ("ms", ms)])
        .map(|ticks| ticks as Time)
        .filter(|&ticks| ticks < 1 << 40)
}

/// Bytes per tick, or a real rate.
fn bandwidth(text: &str) -> Option<f64> {
    let [kb, mb, gb] = [1e-6, 1e-3, 1.0].map(|per_nanosecond| per_nanosecond / TICKS_PER_NANOSECOND);
    quantity(text, &[("", 1.0), ("kB/s", kb), ("MB/s", mb), ("GB/s", gb)]).filter(|&rate| rate >= 1e-7)
}

fn pe_count(text: &str) -> Option<usize> {
    text.parse().ok().filter(|count| (1..=MOST_PES).contains(count))
}

impl Options {
    /// `memory` is the bytes that this process may use, from which the default limits follow.
    pub fn parse(flags: &[String], memory: usize) -> Result<Options, String> {
        let mut options =
            Options { pes: None, summary: None, json: None, trace: None, settings: Settings::new(memory) };
        // The simulator's own options modify it, and a preset is modified by single costs.
        let mut flags: Vec<_> = flags.iter().collect();
        flags.sort_by_key(|flag| (!flag.starts_with("--simulate="), !flag.starts_with("--costs=")));
        for flag in flags {
            let understood = match flag.split_once('=').filter(|_| flag.starts_with("--")) {
                Some((name, value)) => options.set_long(name, value),
                None => options.set_short(flag),
            };
            if flag == "-?" || flag == "--help" {
                return Err(USAGE.into());
            }
            understood.ok_or_else(|| format!("bad runtime option: {flag}\n{USAGE}"))?;
        }
        options.settings.is_traced = options.trace.is_some();
        Ok(options)
    }

    /// As `parse`, but a bad option ends the job.
    pub fn from_flags(flags: &[String], memory: usize) -> Options {
        Options::parse(flags, memory).unwrap_or_else(|fault| fatal(1, &fault))
    }

    fn set_short(&mut self, flag: &str) -> Option<()> {
        match flag.split_at_checked(2)? {
            ("-N", "") => self.pes = Some(None),
            ("-N", count) => self.pes = Some(Some(pe_count(count)?)),
            ("-A", bytes) => {
                self.settings.nursery = Some(size(bytes).filter(|&bytes| (KIB..=1 << 32).contains(&bytes))?)
            }
            ("-M", bytes) => self.settings.heap_limit = size(bytes).filter(|&bytes| bytes >= 64 * KIB)?,
            ("-K", "0") => self.settings.stack_limit = usize::MAX,
            ("-K", bytes) => self.settings.stack_limit = size(bytes).filter(|&bytes| bytes >= KIB)?,
            // GHC's suggested heap size, which is only a hint there too.
            ("-H", bytes) => _ = size(bytes)?,
            ("-s", "stderr") => self.summary = Some(PathBuf::new()),
            ("-s", path) => self.summary = Some(path.into()),
            ("-l", "") => _ = self.trace.get_or_insert_default(),
            ("-o", path) => self.trace = Some(path.strip_prefix('l').filter(|path| !path.is_empty())?.into()),
            ("--", "verify-heap") => self.settings.verify_heap = true,
            ("--", "collect-always") => self.settings.collect_always = true,
            ("--", "chaos") => self.settings.simulation.as_mut()?.is_chaotic = true,
            _ => return None,
        }
        Some(())
    }

    fn set_long(&mut self, name: &str, value: &str) -> Option<()> {
        match (name, value) {
            (_, "") => return None,
            ("--stats-json", path) => self.json = Some(path.into()),
            ("--distribute", "steal") => self.settings.distribution = Distribution::Steal,
            ("--distribute", "random") => self.settings.distribution = Distribution::Random,
            ("--distribute", "round-robin") => self.settings.distribution = Distribution::RoundRobin,
            ("--seed", seed) => self.settings.seed = seed.parse().ok()?,
            ("--simulate", count) => {
                let pes = pe_count(count)?;
                self.settings.simulation =
                    Some(Simulation { pes, costs: Costs::default(), quantum: None, is_chaotic: false });
            }
            ("--costs", preset) => self.settings.simulation.as_mut()?.costs = Costs::preset(preset)?,
            ("--latency", time) => self.settings.simulation.as_mut()?.costs.latency = latency(time)?,
            ("--bandwidth", rate) => self.settings.simulation.as_mut()?.costs.bytes_per_tick = Some(bandwidth(rate)?),
            ("--schedule", "thread") => self.settings.simulation.as_mut()?.quantum = Some(0),
            ("--schedule", "quantum") => self.settings.simulation.as_mut()?.quantum = None,
            ("--schedule", quantum) => {
                let ticks =
                    quantum.strip_prefix("quantum:")?.parse().ok().filter(|ticks| (1..=1 << 24).contains(ticks));
                self.settings.simulation.as_mut()?.quantum = Some(ticks?);
            }
            _ => return None,
        }
        Some(())
    }

    /// Whether the PEs must report at the end.
    pub fn wants_report(&self) -> bool {
        self.summary.is_some() || self.json.is_some() || self.trace.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(flags: &str) -> Result<Options, String> {
        Options::parse(&flags.split(' ').map(String::from).collect::<Vec<_>>(), 1 << 30)
    }

    #[test]
    fn runtime_options_are_taken_out_of_the_command() {
        let command = "prog a +RTS -N2 -RTS b +RTS -s --RTS +RTS c".split(' ').map(OsString::from);
        let (kept, flags) = split(command, Some("-A1m  -N4".into()));
        assert_eq!(kept, ["prog", "a", "b", "+RTS", "c"]);
        assert_eq!(flags.unwrap(), ["-A1m", "-N4", "-N2", "-s"]);
    }

    #[test]
    fn sizes_take_units_and_the_last_option_wins() {
        let options = parse("-N4 -A64k -M1.5G -K100m -N2 -olout.trace -l").unwrap();
        assert_eq!((options.pes, options.settings.nursery), (Some(Some(2)), Some(65536)));
        assert_eq!((options.settings.heap_limit, options.settings.stack_limit), (3 << 29, 100 << 20));
        assert_eq!(options.trace, Some("out.trace".into()));
    }

    #[test]
    fn a_rank_keeps_only_its_own_sizes() {
        let flags = agree(&["-l", "-N2", "-M1g"].map(String::from), &["-s", "-N8", "--seed=3"].map(String::from));
        assert_eq!(Options::parse(&flags, 1 << 30), parse("-l -N8 -M1g"));
    }

    #[test]
    fn single_costs_modify_a_preset_in_any_order() {
        let costs = parse("--latency=7 --costs=lan --simulate=4").unwrap().settings.simulation.unwrap().costs;
        assert_eq!(costs, Costs { latency: 7, ..Costs::preset("lan").unwrap() });
    }

    #[test]
    fn a_bad_option_is_named() {
        for flag in ["-N0", "-N1025", "-Nx", "-A", "-A1q", "-M-1", "-ol", "--distribute=fair", "--latency=1", "-é", "x"]
        {
            assert!(parse(flag).unwrap_err().starts_with(&format!("bad runtime option: {flag}\n")), "{flag}");
        }
    }
}
