//! How much goes in one packet.
//!
//! Sending too little costs round trips, and sending too much wastes what the receiver never reads. So a packet starts
//! small, and grows as a file system's readahead does: each fetch along one structure brings four times as much as the
//! last.

/// The words in the first answer along a structure, and the most in any. Larger buffers would outgrow the cache.
const FIRST_ANSWER: usize = 1 << 12;
const LARGEST_ANSWER: usize = 1 << 15;

/// How far the reading of a structure has come. Each export at the edge of a packet remembers it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Readahead {
    /// The number of fetches that led here, and how many of the last in a row found a suspension.
    fetches: u8,
    suspensions: u8,
}

/// What a packet may hold.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub words: usize,
    /// How many suspensions may move that are not roots.
    pub moves: usize,
    /// Whether those that a root holds directly move as well, as the arguments of a process do.
    pub moves_arguments: bool,
    /// Whether those that lead to a home stay, unless they are roots. See the note "homes".
    pub keeps_homes: bool,
    /// See the note "replicas".
    pub makes_replicas: bool,
    /// For the exports at the packet's edge.
    pub readahead: Readahead,
}

/// What a fetch has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    Suspension,
    /// Data in full normal form.
    NormalForm,
    Other,
}

impl Limits {
    /// For a packet of this many processes, which may never look at most of what they hold.
    pub fn for_processes(count: usize) -> Limits {
        let readahead = Readahead::default();
        Limits {
            words: 1024 + 64 * count,
            moves: 0,
            moves_arguments: true,
            keeps_homes: false,
            makes_replicas: true,
            readahead,
        }
    }

    /// For this many results, which were computed in order to be used.
    pub fn for_results(count: usize) -> Limits {
        Limits { words: 4096 * count, moves_arguments: false, makes_replicas: false, ..Limits::for_processes(count) }
    }

    /// For the answer to a fetch that also asks for so many neighbours. `is_result` if it is the value of a process.
    ///
    /// An owner that has not started the suspension asked for is unlikely to want those behind it, so more and more of
    /// them move. A result in normal form was computed in order to be used, so it starts with a larger packet.
    pub fn for_answer(root: Root, so_far: Readahead, is_result: bool, neighbours: usize) -> Limits {
        let fetches = so_far.fetches.clamp(if root == Root::NormalForm && is_result { 2 } else { 0 }, 8);
        let suspensions = if root == Root::Suspension { (so_far.suspensions + 1).min(16) } else { 0 };
        Limits {
            words: (FIRST_ANSWER << (2 * fetches)).min(LARGEST_ANSWER) + 16 * neighbours,
            moves: (1 << suspensions) / 2 + if suspensions > 0 { neighbours } else { 0 },
            moves_arguments: false,
            keeps_homes: false,
            makes_replicas: !is_result,
            readahead: Readahead { fetches: fetches + 1, suspensions },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn along(roots: &[Root]) -> Vec<Limits> {
        let mut so_far = Readahead::default();
        let mut all = Vec::new();
        for &root in roots {
            let limits = Limits::for_answer(root, so_far, false, 0);
            so_far = limits.readahead;
            all.push(limits);
        }
        all
    }

    #[test]
    fn answers_grow_up_to_a_bound() {
        let words: Vec<_> = along(&[Root::Other; 300]).iter().map(|limits| limits.words).collect();
        assert_eq!(words[..3], [4096, 16384, 32768]);
        assert_eq!(words[299], 32768);
    }

    #[test]
    fn more_suspensions_move_while_the_owner_starts_none() {
        let roots = [Root::Suspension, Root::Suspension, Root::Suspension, Root::Other, Root::Suspension];
        assert_eq!(along(&roots).iter().map(|limits| limits.moves).collect::<Vec<_>>(), [1, 2, 4, 0, 1]);
    }
}
