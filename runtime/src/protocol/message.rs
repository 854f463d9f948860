//! Every message that PEs exchange.

use super::report::Report;
use super::wire::{Bytes, Wire, wire};
use crate::base::ids::{Key, PeId, SiteId, TaskId};
use crate::base::time::Time;
use naira_trace::MessageKind;

wire! {
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Message {
        /// `thief` has no work. A PE that has none either passes this on, `hops` more times.
        1 Steal { thief: PeId, hops: usize, wanted: usize }
        /// The `Steal` or `Help` found nothing.
        2 Refuse {}
        /// Opens a lifeline: send work whenever there is some, once.
        3 Idle { wanted: usize }
        /// Withdraws `Idle`.
        4 Busy {}
        /// The graph has a root for each process. Each result is sent back unasked. About `left` more are to be had.
        5 Work { cause: Cause, left: usize, processes: Vec<Offer>, graph: Graph }
        /// The receiver must evaluate the graph's root, which it exports under `key`, and send back the result.
        6 Perform { key: Key, graph: Graph }
        /// Asks for an object, and for those of its `neighbours` that can be sent at once.
        7 Fetch { wanted: Wanted, neighbours: Vec<Wanted> }
        /// The graph has a root for each import. `by` is the task whose result was awaited, if any.
        8 Answer { imports: Vec<Key>, by: TaskId, graph: Graph }
        /// Returns weight to exports.
        9 Release { weights: Vec<(Key, u64)> }
        /// The main task needs this export's value.
        10 Demand { export: Key, probe: Probe }
        /// The sender keeps much data alive for others, so the receiver should look for garbage.
        11 Collect {}
        /// A step of the global trace.
        12 Trace { step: Step }
        /// Another rank got Ctrl-C.
        13 Interrupt {}
        /// A block of the trace, for PE 0 to write.
        14 Events { bytes: Bytes }
        /// The job is over. It is answered with `Report`.
        15 Finish {}
        16 Report { report: Report }
        /// `thief` is idle, and waits for this export. If a task is evaluating that, it would take part of the work. If
        /// that has moved, this follows it, `hops` more times.
        17 Help { thief: PeId, export: Key, hops: usize, wanted: usize }
        /// A task that the main task needs, as of `epoch`, has run into a limit. See the note "epochs".
        18 OverLimit { limit: Limit, epoch: u64 }
        /// The main task was interrupted, so nothing that it needed before this epoch is known to be needed now.
        19 NewEpoch { epoch: u64 }
    }
}

wire! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Limit {
        1 Stack {}
        2 Heap {}
    }
}

wire! {
    /// Why processes are sent.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Cause {
        1 Steal {}
        2 Lifeline {}
        /// An eager policy chose the receiver.
        3 Pushed {}
        4 Help {}
    }
}

wire! {
    /// A process on the move. See `pool::Process`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Offer {
        pub key: Key,
        pub site: SiteId,
        pub generation: usize,
        pub home: PeId,
        pub parent: TaskId,
        pub offered: Time,
    }
}

wire! {
    /// An export of the receiver, and the sender's import of it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Wanted {
        pub export: Key,
        pub import: Key,
    }
}

wire! {
    /// See the note "demand".
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Probe {
        /// How many imports it has passed, and the last of them whose number was a power of two.
        pub hops: usize,
        pub checkpoint: Key,
        pub epoch: u64,
    }
}

wire! {
    /// See the note "the global trace".
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Step {
        /// Asks PE 0 to begin one.
        1 Request {}
        2 Halt {}
        3 Count {}
        4 Counted { sent: u64, received: u64 }
        /// These exports are reachable. The first one also tells a PE to mark from its own roots.
        5 Mark { exports: Vec<Key> }
        6 Sweep {}
    }
}

wire! {
    /// A piece of heap.
    ///
    /// A reference in it is an immediate or a static as it is, or else has one of the two tags that only frames use:
    /// `INTERNAL` with the offset of an object in `words`, or `EXTERNAL` with an index into `externals`.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    pub struct Graph {
        pub words: Vec<usize>,
        pub roots: Vec<usize>,
        pub externals: Vec<External>,
        /// Objects that the receiver must export to the sender, under keys that the sender has made up.
        pub exports: Vec<(Key, usize)>,
    }
}

impl Graph {
    pub const INTERNAL: usize = 4;
    pub const EXTERNAL: usize = 6;
}

wire! {
    /// An object that a graph refers to and does not hold.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum External {
        /// An export of the receiver itself.
        1 Yours { key: Key }
        2 Remote { owner: PeId, key: Key, weight: u64 }
        /// A mutable object.
        3 Handle { owner: PeId, key: Key, weight: u64 }
    }
}

impl Message {
    pub fn decode(mut words: &[usize]) -> Option<Message> {
        Message::get(&mut words).filter(|_| words.is_empty())
    }

    /// Its kind in statistics and traces. Those that only carry statistics and traces have none.
    pub fn kind(&self) -> Option<MessageKind> {
        Some(match self {
            Message::Steal { .. }
            | Message::Help { .. }
            | Message::Refuse {}
            | Message::Idle { .. }
            | Message::Busy {} => MessageKind::Steal,
            Message::Work { .. } | Message::Perform { .. } => MessageKind::Work,
            Message::Fetch { .. } => MessageKind::Fetch,
            Message::Answer { .. } => MessageKind::Answer,
            Message::Release { .. } => MessageKind::Release,
            Message::Demand { .. }
            | Message::Collect {}
            | Message::Trace { .. }
            | Message::Interrupt {}
            | Message::OverLimit { .. }
            | Message::NewEpoch { .. } => MessageKind::Control,
            Message::Events { .. } | Message::Finish {} | Message::Report { .. } => return None,
        })
    }

    /// Whether it is worth interrupting the receiver for. A thief is looking out for its work already.
    pub fn is_pressing(&self) -> bool {
        match self {
            Message::Work { cause, .. } => *cause == Cause::Pushed {},
            Message::Release { .. } | Message::Refuse {} | Message::Busy {} | Message::Events { .. } => false,
            _ => true,
        }
    }

    /// Whether the global trace must wait for it to arrive.
    pub fn is_counted(&self) -> bool {
        self.kind().is_some() && !matches!(self, Message::Trace { step: Step::Count {} | Step::Counted { .. } })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples() -> Vec<Message> {
        let externals =
            vec![External::Yours { key: Key(3) }, External::Remote { owner: PeId(1), key: Key(9), weight: 1 << 32 }];
        let graph = Graph { words: vec![1, 2, 3], roots: vec![4], externals, exports: vec![(Key(7), 4)] };
        vec![
            Message::Answer { imports: vec![Key(5)], by: TaskId(2), graph },
            Message::Events { bytes: Bytes((0..19).collect()) },
            Message::Trace { step: Step::Counted { sent: 4, received: 3 } },
            Message::Report { report: Report::default() },
        ]
    }

    #[test]
    fn a_message_decodes_only_from_exactly_its_words() {
        for message in samples() {
            let mut words = Vec::new();
            message.put(&mut words);
            assert_eq!(Message::decode(&words), Some(message));
            assert!((0..words.len()).all(|length| Message::decode(&words[..length]).is_none()));
            words.push(0);
            assert_eq!(Message::decode(&words), None);
        }
    }

    #[test]
    fn an_unknown_code_or_impossible_length_is_refused() {
        assert_eq!(Message::decode(&[99]), None);
        assert_eq!(Message::decode(&[9, usize::MAX, 1, 1]), None);
        assert_eq!(Message::decode(&[14, usize::MAX]), None);
    }
}
