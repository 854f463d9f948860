//! `--timings`: adds up the `tracing` spans of the compiler's phases.

use std::fmt::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use tracing::Subscriber;
use tracing::span::{Attributes, Id};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::registry::LookupSpan;

/// All spans of one name. They overlap when a phase runs in parallel, and then count once.
struct Phase {
    name: &'static str,
    depth: usize,
    open: usize,
    opened: Instant,
    total: Duration,
}

#[derive(Clone)]
pub struct Timings {
    start: Instant,
    /// In the order in which they first began.
    phases: Arc<Mutex<Vec<Phase>>>,
}

impl Timings {
    /// Starts to record every span of this process.
    pub fn record() -> Timings {
        let timings = Timings { start: Instant::now(), phases: Arc::default() };
        tracing::subscriber::set_global_default(tracing_subscriber::registry().with(timings.clone()))
            .expect("a command records timings once");
        timings
    }

    fn phases(&self) -> MutexGuard<'_, Vec<Phase>> {
        self.phases.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The wall time of each phase so far, and of the whole command.
    pub fn table(&self) -> String {
        let phases = self.phases();
        let rows = phases.iter().map(|phase| (phase.depth, phase.name, phase.total));
        let mut table = String::new();
        for (depth, name, time) in rows.chain([(0, "total", self.start.elapsed())]) {
            let name = "  ".repeat(depth) + name;
            writeln!(table, "{name:<28}{:>10.1} ms", time.as_secs_f64() * 1e3).expect("a String grows");
        }
        table
    }
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for Timings {
    fn on_new_span(&self, attributes: &Attributes<'_>, id: &Id, context: Context<'_, S>) {
        let (name, now) = (attributes.metadata().name(), Instant::now());
        let mut phases = self.phases();
        match phases.iter_mut().find(|phase| phase.name == name) {
            Some(phase) => {
                if phase.open == 0 {
                    phase.opened = now;
                }
                phase.open += 1;
            }
            None => {
                let depth = context.span_scope(id).map_or(0, |scope| scope.count() - 1);
                phases.push(Phase { name, depth, open: 1, opened: now, total: Duration::ZERO });
            }
        }
    }

    fn on_close(&self, id: Id, context: Context<'_, S>) {
        let name = context.metadata(&id).map(|metadata| metadata.name());
        if let Some(phase) = self.phases().iter_mut().find(|phase| Some(phase.name) == name) {
            phase.open -= 1;
            if phase.open == 0 {
                phase.total += phase.opened.elapsed();
            }
        }
    }
}
