//! One round of the simplifier over a program: callees first, and independent definitions in parallel.

use super::summary::Summary;
use super::{Phase, Surroundings};
use crate::occurrence::worth_inlining;
use crate::order;
use crate::program::{Definition, Program, ROOTS};
use crate::term::GlobalId;
use naira_core::expr::Inline;
use rayon::prelude::*;
use std::sync::Arc;

pub fn simplify(program: &mut Program, phase: Phase) {
    let (mut graph, mentions) = (program.graph(), program.mentions());
    // Fusion brings in calls of `append`, which must be ready by then.
    if let (Some(foldr), Some(append)) = (program.lists.foldr, program.lists.append) {
        graph[foldr.0 as usize].push(append.0 as usize);
    }
    // A call of a function may become one of its copy. The copy's edge to itself keeps it from being inlined there.
    for (original, (copy, _)) in &program.applied {
        for user in [original, copy] {
            graph[user.0 as usize].push(copy.0 as usize);
        }
    }
    let worth = |index: usize| worth_inlining(program[index].inline, &program[index].body);
    let ordered = order::groups(&graph).iter().flat_map(|group| order::break_loops(&graph, group, &worth)).collect();
    let layers = order::in_layers(&graph, ordered, |(index, _)| std::slice::from_ref(index));
    let mut summaries: Vec<Arc<Summary>> =
        program.definitions().map(|definition| Arc::new(Summary::opaque(&definition.body))).collect();
    let summarise = |&(index, loop_breaker): &(usize, bool), Definition { body, inline, .. }: &Definition| {
        let id = GlobalId(index as u32);
        let is_root = ROOTS.contains(&id);
        let sole_user = mentions[index].user.filter(|_| mentions[index].count == 1 && !is_root);
        Arc::new(if loop_breaker { Summary::opaque(body) } else { Summary::new(body, *inline, Some(id), sole_user) })
    };
    for layer in layers {
        let simplify = |item @ &(index, _): &(usize, bool), definition: &mut Definition, program: &Program| {
            let is_wrapper = definition.inline == Inline::Always && mentions[index].is_called;
            let current = GlobalId(index as u32);
            let optimisations = definition.optimisations;
            super::definition(
                definition,
                Surroundings { program, summaries: &summaries, phase, current, is_wrapper, optimisations },
            );
            (definition.groups_before_value() == 0).then(|| summarise(item, definition))
        };
        for (item @ &(index, _), summary) in layer.iter().zip(program.each_of(&layer, |item| item.0, simplify)) {
            summaries[index] = summary.unwrap_or_else(|| {
                let hoisted = program.hoist_values(GlobalId(index as u32));
                summaries.extend(hoisted.into_iter().map(|id| Arc::new(Summary::opaque(&program[id].body))));
                summarise(item, &program[index])
            });
        }
    }
    program.applied.clear();
    program.prune();
}
