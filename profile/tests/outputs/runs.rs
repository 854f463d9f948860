//! Traces of made-up runs, and the means to look at them.

use naira_profile::{Format, Trace};
use naira_trace::{Block, Event, Fates, Header, MessageKind, Site, Stop, Writer};
use std::process::Command;

pub const MS: u64 = 1_000_000;
pub const HOSTILE: &str = r#"a = process "</script><img src=x onerror=alert(1)><!-- & ]]>""#;
const MAIN: u64 = 1;

pub struct Run {
    blocks: Vec<Block>,
}

impl Run {
    /// The main task runs on PE 0 from time 0.
    pub fn new(pes: usize) -> Run {
        let mut run = Run { blocks: vec![Block::default(); pes] };
        run.start(0, 0, MAIN, None, 0);
        run
    }

    pub fn push(&mut self, pe: usize, time: u64, event: Event) {
        self.blocks[pe].push(time, event);
    }

    fn start(&mut self, pe: usize, time: u64, task: u64, site: Option<u32>, offered: u64) {
        self.push(pe, time, Event::TaskStart { task, site, parent: site.map_or(0, |_| MAIN), offered });
        self.push(pe, time, Event::TaskRun { task });
    }

    /// A process of the main task, offered at `offered`, that runs from `start` to `end`.
    pub fn process(&mut self, pe: usize, task: u64, [offered, start, end]: [u64; 3]) {
        self.start(pe, start, task, Some(0), offered);
        self.push(pe, end, Event::TaskStop { task, why: Stop::Finished, awaited: None });
    }

    /// The main task ends. The site's counts are in the order of the fields of `Fates`.
    pub fn end(mut self, time: u64, fates: [u64; 6]) -> Vec<u8> {
        self.push(0, time, Event::TaskStop { task: MAIN, why: Stop::Finished, awaited: None });
        self.push(0, time, Event::SiteFates { site: 0, fates: Fates::from_array(fates) });
        let site = Site { file: "src/A<&>.hs".into(), line: 12, column: 5, text: HOSTILE.into() };
        let (command, ranks) = (vec!["<prog>".into(), "7".into()], vec![0; self.blocks.len()]);
        let mut writer =
            Writer::new(Vec::new(), Header { command, simulated: false, ranks, sites: vec![site] }).unwrap();
        for (pe, block) in self.blocks.iter_mut().enumerate().rev() {
            block.push(time, Event::End {});
            writer.block(pe as u32, &block.take()).unwrap();
        }
        writer.into_inner()
    }
}

/// The main task offers a process at 10 ms, which runs on PE 1 from 12 to 72 ms. The main task collects from 20 to
/// 25 ms, waits for the process from 40 to 80 ms, and ends at 100 ms. So the work is 120 ms and the critical path 90.
pub fn fork_and_join() -> Vec<u8> {
    let mut run = Run::new(2);
    run.push(0, 11 * MS, Event::Send { to: 1, kind: MessageKind::Work, bytes: 2048 });
    run.process(1, 2, [10 * MS, 12 * MS, 72 * MS]);
    run.push(0, 20 * MS, Event::GcStart {});
    run.push(0, 25 * MS, Event::GcEnd { major: false, live: 1 << 20, heap: 4 << 20 });
    run.push(0, 40 * MS, Event::TaskStop { task: MAIN, why: Stop::BlockedRemote, awaited: Some(0) });
    run.push(0, 80 * MS, Event::TaskWake { task: MAIN, by: 2 });
    run.push(0, 80 * MS, Event::TaskRun { task: MAIN });
    run.end(100 * MS, [6, 2, 1, 3, 0, 0])
}

/// Processes of 1 µs on PE 1, one in every 2 µs, each of which leaves suspensions.
pub fn shallow(processes: u64) -> Vec<u8> {
    let mut run = Run::new(2);
    for index in 0..processes {
        run.process(1, index + 2, [2000 * index, 2000 * index, 2000 * index + 1000]);
        run.push(1, 0, Event::Shallow { task: index + 2 });
    }
    run.end(100_000 * processes, [processes, 0, processes, 0, 0, 0])
}

/// The output, and the warning.
pub fn output(trace: &[u8], format: Format) -> Result<(Vec<u8>, Option<String>), naira_trace::Error> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, trace).unwrap();
    let mut bytes = Vec::new();
    let warning = Trace::open(file.path())?.write(format, &mut bytes).unwrap();
    Ok((bytes, warning))
}

pub fn text(trace: &[u8], format: Format) -> String {
    String::from_utf8(output(trace, format).unwrap().0).unwrap()
}

/// The tool's standard output. If it is not installed there is none, or with `NAIRA_TEST_ALL` set, a failure.
pub fn run_tool(command: &mut Command) -> Option<String> {
    match command.output() {
        Ok(output) => {
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            Some(String::from_utf8(output.stdout).unwrap())
        }
        Err(error) => {
            assert!(std::env::var_os("NAIRA_TEST_ALL").is_none(), "cannot run {:?}: {error}", command.get_program());
            eprintln!("skipped: cannot run {:?}: {error}", command.get_program());
            None
        }
    }
}
