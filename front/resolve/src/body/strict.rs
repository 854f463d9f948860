//! The `Strict` extension: parameters and local bindings have a bang, unless they have a `~`.

use crate::build::At;
use crate::tree::*;

pub fn pattern(pattern: Pattern) -> Pattern {
    match pattern.kind {
        PatternKind::Lazy(inner) => *inner,
        PatternKind::Bang(_) => pattern,
        _ => At(pattern.span).pattern(PatternKind::Bang(Box::new(pattern))),
    }
}

pub fn group(group: Group) -> Group {
    let parts = group.parts.into_iter().map(|part| part.into_iter().map(binding).collect());
    Group { parts: parts.collect(), ..group }
}

fn binding(binding: Binding) -> Binding {
    match binding {
        Binding::Pattern(binding) => Binding::Pattern(PatternBinding { pattern: pattern(binding.pattern), ..binding }),
        Binding::Function(mut function) if is_plain_value(&function) => {
            let Clause { span, rhs, .. } = function.clauses.swap_remove(0);
            let pattern = pattern(At(function.span).pattern(PatternKind::Var(function.name)));
            Binding::Pattern(PatternBinding {
                span,
                pattern,
                variables: vec![(function.name, function.signature)],
                rhs,
            })
        }
        function => function,
    }
}

/// A binding with parameters, or with a context, is a function and so is evaluated already.
fn is_plain_value(function: &Function) -> bool {
    let overloaded = |ty: &Type| matches!(&ty.kind, TypeKind::Forall(_, context, _) if !context.is_empty());
    function.clauses[0].patterns.is_empty() && !function.signature.as_ref().is_some_and(overloaded)
}
