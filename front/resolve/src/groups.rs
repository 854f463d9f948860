//! Dependency analysis: splits declarations into strongly connected components, each after those that it uses.
//!
//! ```haskell
//! let { a = f b; b = 1; f x = g x; g x = f x } in e   -- becomes
//! let b = 1 in letrec { f x = g x; g x = f x } in let a = f b in e
//! ```

use crate::tree::{Binding, Group};
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// One binding's use of a variable that a binding beside it defines.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub user: usize,
    pub used: usize,
    /// Whether the variable has a signature, so that its user can be inferred without it.
    pub signed: bool,
}

/// The components of a graph on `0..count`, each in ascending order. An edge leads from a user to what it uses.
pub fn components(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    if count == 1 {
        return vec![vec![0]];
    }
    let mut graph = DiGraph::<(), ()>::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    graph.extend_with_edges(edges.into_iter().map(|(user, used)| (NodeIndex::new(user), NodeIndex::new(used))));
    let sorted = |nodes: Vec<NodeIndex>| {
        let mut members: Vec<usize> = nodes.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        members
    };
    tarjan_scc(&graph).into_iter().map(sorted).collect()
}

/// Moves the items into the given sets, which name each index once.
pub fn distribute<T>(items: Vec<T>, sets: &[Vec<usize>]) -> Vec<Vec<T>> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    sets.iter().map(|set| set.iter().filter_map(|&index| items[index].take()).collect()).collect()
}

/// Orders the bindings of one declaration list.
pub fn binding_groups(bindings: Vec<Binding>, uses: &[Use]) -> Vec<Group> {
    let count = bindings.len();
    let outer = components(count, uses.iter().map(|edge| (edge.user, edge.used)));
    let mut group_of = vec![0; count];
    for (group, members) in outer.iter().enumerate() {
        for &member in members {
            group_of[member] = group;
        }
    }

    let mut groups: Vec<Group> =
        outer.iter().map(|_| Group { recursive: false, parts: Vec::new(), implicit: Vec::new() }).collect();
    let cyclic = || uses.iter().filter(|edge| group_of[edge.user] == group_of[edge.used]);
    for edge in cyclic() {
        groups[group_of[edge.user]].recursive = true;
    }

    let inner = if outer.len() == count {
        outer
    } else {
        components(count, cyclic().filter(|edge| !edge.signed).map(|edge| (edge.user, edge.used)))
    };
    for (members, part) in inner.iter().zip(distribute(bindings, &inner)) {
        groups[group_of[members[0]]].parts.push(part);
    }
    groups
}
