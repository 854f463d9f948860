//! Infers the contexts of derived instances.
//!
//! Every context starts empty. Each is then recomputed from what its instance needs, using the others as they
//! stand, until none grows. This ends because a context holds only classes applied to distinct variables.

use crate::environment::{Environment, InstanceEntry};
use crate::infer::Checker;
use crate::solve::Cause;
use crate::ty::{Arena, Predicate, Ty};
use crate::unify::Unifier;
use bumpalo::Bump;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{Module, Origin, TypeCon};
use rustc_hash::FxHashMap;

pub fn infer_contexts(environment: &mut Environment<'_>, checked: impl Fn(&Module) -> bool) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    // An instance without variables has no context, so it only needs checking.
    let wanted = |entry: &InstanceEntry<'_>| {
        entry.origin() != Origin::Written && (checked(entry.module) || !entry.variables.is_empty())
    };
    let derived: Vec<usize> = (0..environment.instances.len()).filter(|&i| wanted(&environment.instances[i])).collect();
    let same_module =
        |&a: &usize, &b: &usize| environment.instances[a].module.name == environment.instances[b].module.name;
    let modules: Vec<Vec<usize>> = derived.chunk_by(same_module).map(<[usize]>::to_vec).collect();
    for mut live in modules {
        order_by_dependency(environment, &mut live);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            live.retain(|&index| match infer_context(environment, &environment.instances[index]) {
                Ok(context) => {
                    let entry = &mut environment.instances[index];
                    changed |= !same_context(context, entry.context);
                    entry.context = context;
                    true
                }
                Err(_) if environment.instances[index].origin() == Origin::Structural => {
                    let class = environment.instances[index].head.class;
                    environment.classes.entry(class).and_modify(|class| class.instances.remove(index));
                    changed = true;
                    false
                }
                Err(found) => {
                    errors.extend(found);
                    false
                }
            });
        }
    }
    errors
}

/// Puts the instances of one module after those of the types that they use, so that a chain of types takes one round.
fn order_by_dependency(environment: &Environment<'_>, instances: &mut [usize]) {
    let declarations = environment.instances[instances[0]].module.declarations();
    let places: FxHashMap<TypeCon, usize> = declarations.map(|it| TypeCon::Named(it.name)).zip(0..).collect();
    let types = Unifier::new(Arena::permanent());
    instances.sort_by_cached_key(|&index| places.get(&types.last_constructor(environment.instances[index].head)?));
}

fn infer_context(
    environment: &Environment<'_>,
    entry: &InstanceEntry<'_>,
) -> Result<&'static [Predicate<'static>], Vec<Diagnostic>> {
    let bump = Bump::new();
    let mut checker = Checker::new(environment, entry.module, Arena(&bump));
    let superclasses = checker.superclasses(entry.head);
    for &predicate in entry.needs.iter().chain(&superclasses).chain(entry.context) {
        checker.want(predicate, entry.span, Cause::Deriving(entry.head));
    }
    let residue = checker.reduce(may_stay);
    if !checker.errors.is_empty() {
        return Err(checker.errors);
    }
    let permanent = Arena::permanent();
    let persist = |Predicate { class, arguments }| Predicate {
        class,
        arguments: permanent.slice(arguments.iter().map(|&ty| checker.types.persist(ty, entry.variables))),
    };
    Ok(permanent.slice(checker.minimise(residue).into_iter().map(persist)))
}

/// Whether a derived context may hold the predicate: it must be about variables, each mentioned once.
fn may_stay<'a>(types: &Unifier<'a>, predicate: Predicate<'a>) -> bool {
    let (mut variables, mut simple) = (Vec::new(), true);
    for &argument in predicate.arguments.iter().filter(|&&ty| matches!(types.head(ty), Ty::Var(_))) {
        types.visit(argument, &mut |leaf| match leaf {
            Ty::Var(variable) if variable.position_in(&variables).is_none() => variables.push(variable),
            _ => simple = false,
        });
    }
    simple && !variables.is_empty() && types.unknowns(predicate.arguments).is_empty()
}

fn same_context(left: &[Predicate<'static>], right: &[Predicate<'static>]) -> bool {
    let types = Unifier::new(Arena::permanent());
    left.len() == right.len() && left.iter().all(|&a| right.iter().any(|&b| types.same_predicate(a, b)))
}
