//! Infers the contexts of derived instances.
//!
//! ```text
//! data Rose a = Rose a [Rose a] deriving Eq     needs Eq a and Eq [Rose a], which reduce to the context Eq a
//! ```
//!
//! Every context starts empty. Each is then recomputed from what its instance needs, using the others as they
//! stand, until none grows. This ends because a context holds only classes applied to distinct variables.

use crate::environment::{Environment, InstanceEntry};
use crate::infer::Checker;
use crate::ty::{Arena, Ty};
use crate::unify::Unifier;
use bumpalo::Bump;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{Module, Origin, TypeCon};
use rustc_hash::FxHashMap;

pub fn infer_contexts(environment: &mut Environment<'_>, checked: impl Fn(&Module) -> bool) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    // An instance without variables has no context, so it only needs checking.
    let wanted = |entry: &InstanceEntry<'_>| {
        entry.origin != Origin::Written && (checked(entry.module) || !entry.variables.is_empty())
    };
    let derived: Vec<usize> = (0..environment.instances.len()).filter(|&i| wanted(&environment.instances[i])).collect();
    let same_module =
        |&a: &usize, &b: &usize| environment.instances[a].module.name == environment.instances[b].module.name;
    let modules: Vec<Vec<usize>> = derived.chunk_by(same_module).map(<[usize]>::to_vec).collect();
    for mut live in modules {
        order_by_dependency(environment, &mut live);
        while update_contexts(environment, &mut live, &mut errors) {}
    }
    errors
}

/// One round. An instance that fails is no longer live. Returns whether any context changed.
fn update_contexts(environment: &mut Environment<'_>, live: &mut Vec<usize>, errors: &mut Vec<Diagnostic>) -> bool {
    let mut changed = false;
    for index in std::mem::take(live) {
        match infer_context(environment, &environment.instances[index]) {
            Ok(context) => {
                changed |= !same_context(environment, context, environment.instances[index].context);
                environment.instances[index].context = context;
                live.push(index);
            }
            Err(_) if environment.instances[index].origin == Origin::Structural => {
                environment.withdraw_instance(index);
                changed = true;
            }
            Err(found) => errors.extend(found),
        }
    }
    changed
}

/// Puts the instances of one module after those of the types that they use, so that a chain of types takes one round.
fn order_by_dependency(environment: &Environment<'_>, instances: &mut [usize]) {
    let declarations = environment.instances[instances[0]].module.declarations();
    let places: FxHashMap<TypeCon, usize> = declarations.map(|it| TypeCon::Named(it.name)).zip(0..).collect();
    let types = Unifier::new(&environment.theory, Arena::permanent());
    instances.sort_by_cached_key(|&index| places.get(&types.last_constructor(environment.instances[index].head)?));
}

fn infer_context(
    environment: &Environment<'_>,
    entry: &InstanceEntry<'_>,
) -> Result<&'static [Ty<'static>], Vec<Diagnostic>> {
    let bump = Bump::new();
    let mut checker = Checker::new(environment, entry.module, Arena(&bump));
    checker.want_for_derived(entry);
    let mut solver = checker.solver;
    let context = solver.reduce_for_context(entry.variables);
    if !solver.errors.is_empty() {
        return Err(solver.errors);
    }
    Ok(Arena::permanent().slice(context.into_iter().map(|it| solver.types.persist(it, entry.variables))))
}

fn same_context(environment: &Environment<'_>, left: &[Ty<'static>], right: &[Ty<'static>]) -> bool {
    let types = Unifier::new(&environment.theory, Arena::permanent());
    left.len() == right.len() && left.iter().all(|&a| right.iter().any(|&b| types.same(a, b)))
}
