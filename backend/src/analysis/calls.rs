//! The graph of requests between known services.
//!
//! # Note: tail calls
//!
//! Rust guarantees no tail call, so no cycle of them may be left to it. Services that pass `o` round a cycle form a
//! *group*, which becomes one Rust function with a loop. A tail call out of a group cannot come back but through an
//! unknown function, and a call of one *bounces* now and then: it returns `PENDING`, which unwinds the chain of
//! tail calls to the nearest caller that waits for the answer. That caller resumes the call. Passing `o` to a suspension
//! always bounces, so that a chain of suspensions which each end in the next runs in constant space.
//!
//! # Note: polls
//!
//! Every cycle of calls has an edge to a service whose number is no greater than the caller's. The caller polls on such
//! an edge, unless it has already done so. A cycle through an unknown function polls when it bounces, and one through a
//! suspension polls in the runtime's `force`.

use super::reach::Reached;
use crate::pi::{Channel, Process, Program, Server, ServiceId};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

#[derive(Clone, Copy, Default)]
struct Node {
    cycle: usize,
    group: usize,
    recursive: bool,
    bounces: bool,
    called: bool,
}

pub struct Calls {
    nodes: Vec<Node>,
    /// The strongly connected components of all calls, callees first.
    cycles: Vec<Vec<ServiceId>>,
    /// The strongly connected components of tail calls, each in ascending order.
    groups: Vec<Vec<ServiceId>>,
}

struct Call {
    from: usize,
    to: usize,
    tail: bool,
}

fn components<'a>(count: usize, calls: impl Iterator<Item = &'a Call>) -> Vec<Vec<ServiceId>> {
    let mut graph = DiGraph::<(), ()>::new();
    for _ in 0..count {
        graph.add_node(());
    }
    graph.extend_with_edges(calls.map(|call| (NodeIndex::new(call.from), NodeIndex::new(call.to))));
    let sorted = |mut nodes: Vec<NodeIndex>| {
        nodes.sort_unstable();
        nodes.into_iter().map(|node| ServiceId(node.index() as u32)).collect()
    };
    kosaraju_scc(&graph).into_iter().map(sorted).collect()
}

impl Calls {
    pub fn of(program: &Program, reached: &Reached) -> Calls {
        let mut nodes = vec![Node::default(); program.services.len()];
        let mut calls = Vec::new();
        for &id in &reached.services {
            let from = id.0 as usize;
            program.service(id).body.walk(&mut |process| match *process {
                Process::Request { server: Server::Service(to), reply, .. } => {
                    calls.push(Call { from, to: to.0 as usize, tail: reply == Channel::RESULT });
                }
                Process::Request {
                    server: Server::Function(_) | Server::Reference(_), reply: Channel::RESULT, ..
                } => nodes[from].bounces = true,
                _ => {}
            });
        }
        let cycles = components(nodes.len(), calls.iter());
        let groups = components(nodes.len(), calls.iter().filter(|call| call.tail));
        for (index, cycle) in cycles.iter().enumerate() {
            for id in cycle.iter() {
                nodes[id.0 as usize].cycle = index;
            }
        }
        let mut group_bounces = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            for id in group.iter() {
                nodes[id.0 as usize].group = index;
            }
            group_bounces.push(group.iter().any(|id| nodes[id.0 as usize].bounces));
        }
        // Callees' groups come first, so one pass carries a bounce all the way up.
        calls.sort_by_key(|call| nodes[call.from].group);
        for Call { from, to, tail } in calls {
            let (caller, callee) = (nodes[from], nodes[to]);
            nodes[from].recursive |= caller.cycle == callee.cycle;
            nodes[to].called |= !tail || caller.group != callee.group;
            group_bounces[caller.group] |= tail && group_bounces[callee.group];
        }
        for node in nodes.iter_mut() {
            node.bounces = group_bounces[node.group];
        }
        Calls { nodes, cycles, groups }
    }

    fn node(&self, id: ServiceId) -> Node {
        self.nodes[id.0 as usize]
    }

    /// Every service, each after those that it calls unless they call it too.
    pub fn callees_first(&self) -> impl Iterator<Item = ServiceId> {
        self.cycles.iter().flatten().copied()
    }

    /// The services that share a Rust function with this one, itself included.
    pub fn group(&self, id: ServiceId) -> &[ServiceId] {
        &self.groups[self.node(id).group]
    }

    pub fn is_recursive(&self, id: ServiceId) -> bool {
        self.node(id).recursive
    }

    /// Whether a call may return `PENDING` in place of an answer.
    pub fn bounces(&self, id: ServiceId) -> bool {
        self.node(id).bounces
    }

    /// Whether some service calls it, other than by a jump within its group.
    pub fn is_called(&self, id: ServiceId) -> bool {
        self.node(id).called
    }

    /// Whether the caller must poll before this call. See the note on polls.
    pub fn closes_cycle(&self, caller: ServiceId, callee: ServiceId) -> bool {
        self.node(caller).cycle == self.node(callee).cycle && callee <= caller
    }
}
