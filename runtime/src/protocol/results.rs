//! The results of short processes go home together, since a message for each would cost more than the work did.
//!
//! A result is held only while nothing is known to wait for it, and any fetch of a result sends them all.

use super::message::Message;
use super::pack::{Limits, Packer};
use super::tables::Key;
use crate::abi::is_suspension;
use crate::heap::object::follow;
use crate::machine::{Machine, PeId, Time};

/// A process is short if it runs for fewer paces than this.
const SHORT: Time = 8;
/// Between tasks, results are sent once there are so many, or the first is so many paces old.
const MOST_HELD: usize = 256;
const LONGEST_HELD: Time = 64;

#[derive(Default)]
pub struct Results {
    /// Guests of one PE.
    keys: Vec<Key>,
    home: PeId,
    /// The task that computed the last.
    by: u64,
    due: Time,
}

impl Machine {
    /// Holds back the value of a guest that was promised, if more are likely to follow soon.
    pub(super) fn hold_result(&mut self, home: PeId, key: Key, by: u64) -> bool {
        let pace = self.link.pace();
        let may_wait = self.pool.size() > 0 && self.protocol.stealing.grain < SHORT * pace && self.is_working();
        // SAFETY: exports are roots.
        let is_done = |object| !is_suspension(unsafe { follow(object) });
        if !may_wait || self.protocol.exports.get(key).is_none_or(|export| export.is_awaited || !is_done(export.object))
        {
            return false;
        }
        if self.protocol.results.home != home {
            self.send_results();
        }
        let results = &mut self.protocol.results;
        if results.keys.is_empty() {
            results.due = self.now + LONGEST_HELD * pace;
        }
        results.keys.push(key);
        (results.home, results.by) = (home, by);
        true
    }

    /// Sends the held results unless the PE `is_busy` making more.
    pub fn review_results(&mut self, is_busy: bool) {
        let Results { keys, due, .. } = &self.protocol.results;
        if !is_busy || keys.len() >= MOST_HELD || self.now >= *due {
            self.send_results();
        }
    }

    pub(super) fn send_results(&mut self) {
        let Results { ref mut keys, home, by, .. } = self.protocol.results;
        if keys.is_empty() {
            return;
        }
        let keys = std::mem::take(keys);
        let mut packer = Packer::new(self, home, Limits::for_results(keys.len()));
        // The home PE may have lost interest meanwhile.
        let mut add = |key: &Key| {
            let object = packer.machine().protocol.exports.get(*key).map(|export| export.object);
            object.inspect(|&object| packer.add(object)).is_some()
        };
        let imports = keys.into_iter().filter(|key| add(key)).collect();
        let graph = packer.finish();
        self.send(home, Message::Answer { imports, by, graph });
    }
}
