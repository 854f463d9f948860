//! Follows the state of every task and PE. An event that makes no sense in that state changes nothing.

use super::path::Paths;
use super::{Doing, Profile};
use naira_trace::{Event, Record, Stop};
use rustc_hash::FxHashMap;

/// In the order of `Profile::activity`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Running,
    Runnable,
    Blocked,
}

#[derive(Debug)]
struct Task {
    site: Option<u32>,
    state: State,
    since: u64,
    /// The site of the process that it is blocked on.
    awaited: Option<u32>,
    /// Without collections.
    ran: u64,
}

#[derive(Clone, Debug, Default)]
struct Pe {
    task: Option<u64>,
    collecting: bool,
    since: u64,
    /// The site of the task that finished last.
    last_finished: Option<u32>,
    heap: [u64; 2],
}

pub struct Replay<'a> {
    profile: Profile<'a>,
    now: u64,
    tasks: FxHashMap<u64, Task>,
    pes: Vec<Pe>,
    paths: Paths,
    /// When the stretch with at most one running task began.
    serial_since: Option<u64>,
}

impl<'a> Replay<'a> {
    pub fn new(profile: Profile<'a>) -> Self {
        let pes = vec![Pe::default(); profile.header.ranks.len()];
        Replay { profile, now: 0, tasks: FxHashMap::default(), pes, paths: Paths::default(), serial_since: Some(0) }
    }

    pub fn step(&mut self, Record { pe, time, event }: Record) {
        let pe = pe as usize;
        self.now = time;
        match event {
            Event::TaskStart { task, site, parent, offered } => self.start(task, site, parent, offered),
            Event::TaskRun { task } if self.state(task).is_some_and(|state| state != State::Running) => {
                self.stop(pe, Stop::Preempted, None);
                self.change(task, Some(State::Running), None);
                self.paths.run(task, time);
                self.switch(pe, Some(task), false);
            }
            Event::TaskStop { why, awaited, .. } => self.stop(pe, why, awaited),
            Event::TaskWake { task, by } if self.state(task) == Some(State::Blocked) => {
                self.change(task, Some(State::Runnable), None);
                self.paths.wake(task, by, time);
            }
            Event::TaskCollected { task } if self.state(task) != Some(State::Running) => self.change(task, None, None),
            Event::Shallow { .. } => {
                if let Some(site) = self.pes[pe].last_finished.take() {
                    self.profile.sites[site as usize].shallow += 1;
                }
            }
            Event::Send { to, bytes, .. } => self.send(pe, to as usize, bytes),
            Event::GcStart {} => self.switch(pe, self.pes[pe].task, true),
            Event::GcEnd { live, heap, .. } => {
                self.switch(pe, self.pes[pe].task, false);
                self.profile.collections += 1;
                for (index, size) in [heap, live].into_iter().enumerate() {
                    self.profile.heap[index].replace(
                        time,
                        std::mem::replace(&mut self.pes[pe].heap[index], size),
                        size,
                    );
                }
            }
            Event::SiteFates { site, fates } => self.profile.sites[site as usize].fates += fates,
            Event::End {} => self.stop(pe, Stop::Preempted, None),
            _ => {}
        }
    }

    pub fn finish(mut self) -> Profile<'a> {
        self.now = self.profile.duration;
        for pe in 0..self.pes.len() {
            self.stop(pe, Stop::Preempted, None);
            self.switch(pe, None, false);
        }
        let unfinished: Vec<u64> = self.tasks.keys().copied().collect();
        unfinished.into_iter().for_each(|task| self.change(task, None, None));
        self.end_serial();
        self.profile.heap.iter_mut().for_each(|series| series.set(self.now, 0));
        Profile { critical_path: self.paths.longest, ..self.profile }
    }

    fn state(&self, task: u64) -> Option<State> {
        self.tasks.get(&task).map(|task| task.state)
    }

    fn start(&mut self, task: u64, site: Option<u32>, parent: u64, offered: u64) {
        if self.state(task).is_none() {
            self.tasks.insert(task, Task { site, state: State::Runnable, since: self.now, awaited: None, ran: 0 });
            self.profile.activity[State::Runnable as usize].replace(self.now, 0, 1);
            self.profile.tasks += 1;
            self.paths.start(task, parent, offered.min(self.now));
        }
    }

    /// Stops whichever task the PE is running.
    fn stop(&mut self, pe: usize, why: Stop, awaited: Option<u32>) {
        let Some(task) = self.pes[pe].task else { return };
        self.switch(pe, None, false);
        self.paths.stop(task, self.now);
        let state = match why {
            Stop::Preempted => Some(State::Runnable),
            Stop::BlockedLocal | Stop::BlockedRemote | Stop::BlockedInput => Some(State::Blocked),
            Stop::Finished => None,
        };
        self.pes[pe].last_finished = self.tasks.get(&task).and_then(|task| task.site).filter(|_| state.is_none());
        self.change(task, state, awaited.filter(|_| state == Some(State::Blocked)));
    }

    /// Puts a task in another state, or with `None` ends it.
    fn change(&mut self, id: u64, state: Option<State>, awaited: Option<u32>) {
        let (now, profile) = (self.now, &mut self.profile);
        let Some(task) = self.tasks.get_mut(&id) else { return };
        profile.activity[task.state as usize].replace(now, 1, 0);
        if let Some(site) = task.awaited.map(|site| &mut profile.sites[site as usize]) {
            site.waited = site.waited.saturating_add(now - task.since);
        }
        if let Some(state) = state {
            (task.state, task.since, task.awaited) = (state, now, awaited);
            profile.activity[state as usize].replace(now, 0, 1);
        } else {
            if let Some(site) = task.site.filter(|_| task.ran > 0) {
                profile.sites[site as usize].grains.add(task.ran);
            }
            self.tasks.remove(&id);
            self.paths.finish(id);
        }
        if profile.activity[State::Running as usize].level() > 1 {
            self.end_serial();
        } else {
            self.serial_since.get_or_insert(now);
        }
    }

    fn end_serial(&mut self) {
        let (Some(start), serial) = (self.serial_since.take(), &mut self.profile.serial) else { return };
        serial.total += self.now - start;
        if self.now - start > serial.longest.1 - serial.longest.0 {
            serial.longest = (start, self.now);
        }
    }

    /// Accounts for what the PE has been doing, and lets it do something else.
    fn switch(&mut self, index: usize, task: Option<u64>, collecting: bool) {
        let (pe, profile) = (&mut self.pes[index], &mut self.profile);
        let elapsed = self.now - pe.since;
        if pe.collecting {
            profile.collecting = profile.collecting.saturating_add(elapsed);
        }
        if let Some(running) = pe.task.and_then(|id| self.tasks.get_mut(&id)) {
            profile.work = profile.work.saturating_add(elapsed);
            running.ran += if pe.collecting { 0 } else { elapsed };
        }
        (pe.task, pe.collecting, pe.since) = (task, collecting, self.now);
        let doing = match task.and_then(|id| self.tasks.get(&id)) {
            _ if collecting => Doing::Collecting,
            Some(task) => Doing::Running(task.site),
            None => Doing::Nothing,
        };
        profile.timeline.begin(index, self.now, doing);
    }

    fn send(&mut self, from: usize, to: usize, bytes: u64) {
        let traffic = &mut self.profile.traffic;
        let cell = &mut traffic.cells[from / traffic.band][to / traffic.band];
        *cell = (cell.0 + 1, cell.1.saturating_add(bytes));
        (traffic.messages, traffic.bytes) = (traffic.messages + 1, traffic.bytes.saturating_add(bytes));
    }
}
