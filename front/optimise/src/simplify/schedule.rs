//! One round of the simplifier over a program: callees first, and independent definitions in parallel.

use super::summary::Summary;
use super::{Phase, Surroundings};
use crate::occurrence::worth_inlining;
use crate::order;
use crate::program::{Definition, MAIN, Program, RUNTIME_EXCEPTION};
use crate::term::GlobalId;
use naira_core::expr::Inline;
use rayon::prelude::*;
use std::sync::Arc;

pub fn simplify(program: &mut Program, phase: Phase) {
    let (mut graph, mentions) = program.survey();
    let lists = program.lists;
    // Fusion brings in calls of `append`, which must be ready by then.
    if let (Some(foldr), Some(append)) = (lists.foldr, lists.append) {
        graph[foldr.0 as usize].push(append.0 as usize);
    }
    let worth = |index: usize| worth_inlining(program.definitions[index].inline, &program.definitions[index].body);
    let ordered = order::groups(&graph).iter().flat_map(|group| order::break_loops(&graph, group, &worth)).collect();
    let layers = order::in_layers(&graph, ordered, |(index, _)| std::slice::from_ref(index));
    let mut summaries: Vec<Arc<Summary>> =
        program.definitions.par_iter().map(|definition| Arc::new(Summary::opaque(&definition.body))).collect();
    for layer in layers {
        let take = |&(index, _): &(usize, bool)| (index, std::mem::take(&mut program.definitions[index]));
        let mut work: Vec<(usize, Definition)> = layer.iter().map(take).collect();
        work.par_iter_mut().for_each(|(index, definition)| {
            let is_wrapper = definition.inline == Inline::Always && mentions[*index].is_called;
            let current = GlobalId(*index as u32);
            super::definition(definition, Surroundings { summaries: &summaries, lists, phase, current, is_wrapper });
        });
        for (index, definition) in work {
            program.definitions[index] = definition;
            let hoisted = program.hoist_values(GlobalId(index as u32));
            summaries.extend(hoisted.into_iter().map(|id| Arc::new(Summary::opaque(&program[id].body))));
        }
        let summarise = |&(index, loop_breaker): &(usize, bool)| {
            let Definition { body, inline, .. } = &program.definitions[index];
            let is_root = [MAIN, RUNTIME_EXCEPTION].contains(&GlobalId(index as u32));
            let sole_user = mentions[index].user.filter(|_| mentions[index].count == 1 && !is_root);
            (index, Arc::new(if loop_breaker { Summary::opaque(body) } else { Summary::new(body, *inline, sole_user) }))
        };
        for (index, summary) in layer.par_iter().map(summarise).collect::<Vec<_>>() {
            summaries[index] = summary;
        }
    }
    program.prune();
}
