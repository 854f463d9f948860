//! Dependency order, for graphs given as the successors of each node.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

/// A strongly connected component.
#[derive(Clone, Debug)]
pub struct Group {
    pub members: Vec<usize>,
    pub recursive: bool,
}

pub fn reachable(graph: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut seen = vec![false; graph.len()];
    let mut queue: Vec<usize> = roots.into_iter().collect();
    while let Some(node) = queue.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            queue.extend(&graph[node]);
        }
    }
    seen
}

/// The predecessors of each node.
pub fn reversed(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); graph.len()];
    for (node, successors) in graph.iter().enumerate() {
        for &successor in successors.iter() {
            users[successor].push(node);
        }
    }
    users
}

/// The groups among some of the nodes, dependencies first.
fn groups_among(graph: &[Vec<usize>], nodes: &[usize]) -> Vec<Group> {
    let mut part = DiGraph::<usize, ()>::new();
    let index: FxHashMap<usize, NodeIndex> = nodes.iter().map(|&node| (node, part.add_node(node))).collect();
    for node in nodes {
        for successor in graph[*node].iter().filter_map(|successor| index.get(successor)) {
            part.add_edge(index[node], *successor, ());
        }
    }
    let group = |component: Vec<NodeIndex>| {
        let mut members: Vec<usize> = component.into_iter().map(|node| part[node]).collect();
        members.sort_unstable();
        Group { recursive: members.len() > 1 || graph[members[0]].contains(&members[0]), members }
    };
    kosaraju_scc(&part).into_iter().map(group).collect()
}

/// Dependencies first.
pub fn groups(graph: &[Vec<usize>]) -> Vec<Group> {
    groups_among(graph, &(0..graph.len()).collect::<Vec<_>>())
}

/// Sorts items, given with dependencies first, into layers whose items do not depend on one another.
pub fn in_layers<T>(graph: &[Vec<usize>], items: Vec<T>, nodes: impl Fn(&T) -> &[usize]) -> Vec<Vec<T>> {
    let mut above = vec![0; graph.len()];
    let mut layers: Vec<Vec<T>> = Vec::new();
    for item in items {
        let successors = nodes(&item).iter().flat_map(|&node| &graph[node]);
        let layer = successors.map(|&successor| above[successor]).max().unwrap_or(0);
        for &node in nodes(&item).iter() {
            above[node] = layer + 1;
        }
        if layer == layers.len() {
            layers.push(Vec::new());
        }
        layers[layer].push(item);
    }
    layers
}

pub fn layers(graph: &[Vec<usize>]) -> Vec<Vec<Group>> {
    in_layers(graph, groups(graph), |group| &group.members)
}

/// Orders a group so that each member follows those it mentions, other than loop breakers, which are marked `true`
/// and must not be inlined. The members least worth inlining become breakers.
pub fn break_loops(graph: &[Vec<usize>], group: &Group, worth: &impl Fn(usize) -> u8) -> Vec<(usize, bool)> {
    fn split(graph: &[Vec<usize>], group: &Group, worth: &impl Fn(usize) -> u8, depth: u32) -> Vec<(usize, bool)> {
        if !group.recursive {
            return vec![(group.members[0], false)];
        }
        // Taking one at a time finds fewer breakers, but is quadratic in a large group.
        const CAREFUL_DEPTH: u32 = 6;
        let least = group.members.iter().map(|&member| worth(member)).min();
        let mut breakers: Vec<usize> = group.members.iter().copied().filter(|&m| Some(worth(m)) == least).collect();
        if depth < CAREFUL_DEPTH {
            let first = breakers.iter().find(|&&member| graph[member].contains(&member)).unwrap_or(&breakers[0]);
            breakers = vec![*first];
        }
        let rest: Vec<usize> = group.members.iter().copied().filter(|m| breakers.binary_search(m).is_err()).collect();
        let inner = groups_among(graph, &rest);
        let mut order: Vec<_> = inner.iter().flat_map(|group| split(graph, group, worth, depth + 1)).collect();
        order.extend(breakers.into_iter().map(|breaker| (breaker, true)));
        order
    }
    split(graph, group, worth, 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapper_is_ordered_before_the_worker_that_breaks_its_loop() {
        let graph = [vec![1], vec![0]];
        let worth = |node| if node == 1 { 3 } else { 0 };
        assert_eq!(break_loops(&graph, &groups(&graph)[0], &worth), [(1, false), (0, true)]);
    }

    #[test]
    fn independent_groups_share_a_layer() {
        let graph = [vec![1, 2], vec![], vec![3], vec![2]];
        let sizes: Vec<usize> = layers(&graph).iter().map(Vec::len).collect();
        assert_eq!(sizes, [2, 1]);
    }
}
