//! Makes local bindings of the constants that only `main` uses.
//!
//! ```text
//! xs = [1 .. n]; main = print (sum xs)    ==>    main = let xs = [1 .. n] in print (sum xs)
//! ```
//!
//! A constant lives as long as its PE, but a local is collected after its last use, and can be fused with it. So
//! a long top-level list that `main` consumes takes constant space.

use crate::order;
use crate::program::{MAIN, Program};
use crate::term::{Atom, GlobalId, Term, Var};
use naira_core::constructor::Rep;
use naira_core::expr::Inline;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// The most definitions that move for one constant. A long literal list is better left static.
const MAX_PATH: usize = 32;

/// At most `max_functions` move into `main` for the sake of a constant that they use.
pub fn localise(program: &mut Program, max_functions: usize) {
    let (graph, mentions) = (program.graph(), program.mentions());
    let users = order::reversed(&graph);
    let parallel = program.definitions().any(|definition| definition.body.has_spawn());
    let main = MAIN.0 as usize;
    let may_move = |index: usize| {
        let definition = &program[index];
        let is_alias = matches!(definition.body, Term::Return(_));
        // Processes that shared a local would fetch it from one PE, where each would have had its own constant.
        let may_share = !parallel || mentions[index].count == 1;
        !users[index].is_empty()
            && !is_alias
            && may_share
            && !definition.annotated
            && definition.inline != Inline::Never
    };
    // Everything between a constant and `main` moves with it.
    let path_to_main = |constant: usize| {
        let (mut path, mut next, mut functions) = (vec![constant], 0, 0);
        while let Some(&index) = path.get(next) {
            functions += usize::from(matches!(program[index].body, Term::Lam(..)));
            if !may_move(index) || functions > max_functions || path.len() > MAX_PATH {
                return Vec::new();
            }
            let new: Vec<usize> =
                users[index].iter().copied().filter(|user| *user != main && !path.contains(user)).collect();
            path.extend(new);
            next += 1;
        }
        path
    };
    let is_constant = |index: &usize| {
        let body = &program[*index].body;
        !body.is_value() && !body.is_dead_end() && !matches!(body, Term::Prim(..))
    };
    let mut moving: Vec<usize> = (0..graph.len()).filter(is_constant).flat_map(path_to_main).collect();
    moving.sort_unstable();
    moving.dedup();
    if moving.is_empty() {
        return;
    }
    let mut locals: FxHashMap<GlobalId, Var> = FxHashMap::default();
    let mut group = Vec::new();
    for id in moving.into_iter().map(|index| GlobalId(index as u32)) {
        let (name, inline, mut body) = (program[id].name, program[id].inline, program[id].body.take());
        let (own, host) = (program[id].optimisations, &mut program[MAIN].optimisations);
        host.full_laziness &= own.full_laziness;
        host.cse &= own.cse;
        let supply = &mut program[MAIN].supply;
        let var = Var { inline, ..supply.named(name, if body.is_value() { Rep::Value } else { Rep::Lazy }) };
        body.freshen(supply);
        locals.insert(id, var);
        group.push((var, body));
    }
    if let Term::Lam(_, body) = &mut program[MAIN].body {
        **body = Term::Rec(group, Box::new(body.take()));
        body.replace_atoms(
            |atom| if let Atom::Global(id, _) = atom { locals.get(&id).map(|var| var.atom()) } else { None },
        );
    }
    program.prune();
}
