//! What a PE counts while it runs, and sends to the main PE at the end.

use super::wire::wire;
use crate::base::time::Time;
use naira_trace::Fates;

wire! {
    /// One PE's counts. Times are in nanoseconds, or the simulator's ticks.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    pub struct Counters {
        pub tasks_run: u64,
        pub tasks_collected: u64,
        pub task_time: Time,
        pub collection_time: Time,
        pub minor_collections: u64,
        pub major_collections: u64,
        pub global_traces: u64,
        pub allocated_bytes: u64,
        pub copied_bytes: u64,
        pub most_live_bytes: u64,
        pub messages_sent: u64,
        pub messages_received: u64,
        pub bytes_sent: u64,
        pub bytes_received: u64,
        /// Demands that had to wait, and processes whose value was there before anything waited for it.
        pub blocks: u64,
        pub ready_results: u64,
    }
}

impl Counters {
    /// Sizes are in words.
    pub fn count_collection(&mut self, is_major: bool, allocated: usize, kept: usize, time: Time) {
        self.allocated_bytes += 8 * allocated as u64;
        self.copied_bytes += 8 * kept as u64;
        self.collection_time += time;
        if is_major {
            self.major_collections += 1;
            self.most_live_bytes = self.most_live_bytes.max(8 * kept as u64);
        } else {
            self.minor_collections += 1;
        }
    }

    pub fn busy_time(&self) -> Time {
        self.task_time + self.collection_time
    }

    /// Each count, by its name in the JSON.
    pub fn counts(&self) -> [(&'static str, u64); 14] {
        [
            ("tasks_run", self.tasks_run),
            ("tasks_collected", self.tasks_collected),
            ("minor_collections", self.minor_collections),
            ("major_collections", self.major_collections),
            ("global_traces", self.global_traces),
            ("allocated_bytes", self.allocated_bytes),
            ("copied_bytes", self.copied_bytes),
            ("most_live_bytes", self.most_live_bytes),
            ("messages_sent", self.messages_sent),
            ("messages_received", self.messages_received),
            ("bytes_sent", self.bytes_sent),
            ("bytes_received", self.bytes_received),
            ("blocked_demands", self.blocks),
            ("ready_results", self.ready_results),
        ]
    }
}

wire! {
    /// What a PE says at the end of the job.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    pub struct Report {
        pub counters: Counters,
        /// By site: the counts, and how many of the processes created are in the trace already.
        pub fates: Vec<Fates>,
        pub traced: Vec<u64>,
    }
}
