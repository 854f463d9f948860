//! Notes the expressions and patterns whose types are unlifted, and finds the uses of such types that cannot be
//! translated. The types are looked at only when inference has ended, and only in a program that has unlifted types.

use crate::evidence::{Evidence, Levity, Node};
use crate::print::Printer;
use crate::ty::{Scheme, Ty, Variable};
use crate::unify::Unifier;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::known::UNBOXED;
use naira_resolve::tree::{Binding, ConName, Expr, ExprKind, Module};

#[derive(Default)]
pub struct LevityNotes<'a> {
    /// Every expression and pattern, with its type.
    pub nodes: Vec<(Node, Ty<'a>)>,
    /// Every use of a polymorphic variable or constructor, with the types that it is used at.
    pub instantiations: Vec<(&'a Expr, Scheme<'a>, &'a [Ty<'a>])>,
    /// The local bindings that are in recursive groups.
    pub recursive: Vec<&'a Binding>,
}

impl<'a> LevityNotes<'a> {
    /// The libraries are trusted with what a program may not do.
    pub fn conclude(
        &self,
        module: &Module,
        evidence: &mut Evidence<'_>,
        types: &Unifier<'a>,
    ) -> Result<(), Vec<Diagnostic>> {
        self.add_to(evidence, types);
        if module.library {
            return Ok(());
        }
        let mut mistakes = self.misplaced_states(types);
        if !evidence.levities.is_empty() {
            let recursive = self.recursive.iter().map(|&binding| (binding, "recursive"));
            for (binding, reason) in module.top_level_bindings().map(|binding| (binding, "top-level")).chain(recursive)
            {
                mistakes.extend(self.unlifted_binding(binding, reason, evidence, types));
            }
        }
        if mistakes.is_empty() { Ok(()) } else { Err(mistakes) }
    }

    fn add_to(&self, evidence: &mut Evidence<'_>, types: &Unifier<'a>) {
        for &(node, ty) in &self.nodes {
            let levity = types.levity(ty);
            if levity != Levity::Lifted {
                evidence.levities.insert(node, levity);
            }
        }
        for &(head, _, arguments) in &self.instantiations {
            let is_tuple = unboxed_constructor(head).is_some_and(|name| name.starts_with("Tuple"));
            if is_tuple && types.tuple_levity(arguments).is_stateful() {
                evidence.stateful_tuples.insert(head.into(), types.tuple_levity(arguments));
            }
        }
    }

    fn misplaced_states(&self, types: &Unifier<'a>) -> Vec<Diagnostic> {
        let mut mistakes = Vec::new();
        for &(head, scheme, arguments) in self.instantiations.iter().filter(|it| unboxed_constructor(it.0).is_none()) {
            for (variable, &argument) in scheme.variables.iter().zip(arguments) {
                if types.levity(argument).is_stateful() && !is_only_returned(variable, scheme.body, types) {
                    let title = format!("a type variable cannot stand for `{}`", Printer::new(types).ty(argument));
                    let hint = "a value that holds a `State#` must be used where its type is known";
                    mistakes.push(Diagnostic::new(title, head.span, "this is used at that type").hint(hint));
                    break;
                }
            }
        }
        mistakes
    }

    /// The mistake, if a binding that cannot be computed at once has an unlifted value.
    fn unlifted_binding(
        &self,
        binding: &Binding,
        reason: &str,
        evidence: &Evidence<'_>,
        types: &Unifier<'a>,
    ) -> Option<Diagnostic> {
        let (span, body) = value_of(binding)?;
        // A pattern may take an unboxed tuple apart lazily.
        if !evidence.levities.get(&body.into())?.is_stateful() && matches!(binding, Binding::Pattern(_)) {
            return None;
        }
        let &(_, ty) = self.nodes.iter().find(|(node, _)| *node == body.into())?;
        let label = format!("its type is `{}`", Printer::new(types).ty(ty));
        let hint = "an unlifted value is computed where it is bound: box it, or make it a function";
        Some(Diagnostic::new(format!("a {reason} binding cannot be unlifted"), span, label).hint(hint))
    }
}

fn unboxed_constructor(head: &Expr) -> Option<&'static str> {
    let ExprKind::Con(ConName::Named(name)) = head.kind else { return None };
    (name.module == UNBOXED).then_some(name.name.as_str())
}

/// The place and an expression of a binding that has no parameters.
fn value_of(binding: &Binding) -> Option<(Span, &Expr)> {
    let (span, rhs) = match binding {
        Binding::Function(function) if function.clauses[0].patterns.is_empty() => {
            (function.span, &function.clauses[0].rhs)
        }
        Binding::Function(_) => return None,
        Binding::Pattern(binding) => (binding.pattern.span, &binding.rhs),
    };
    Some((span, &rhs.alternatives[0].body))
}

/// Whether the variable occurs only as the result of functions, as in the types of `error` and `$`. Such a function
/// never holds a value of that type, and so works as well when that is an action.
fn is_only_returned<'a>(variable: &Variable, ty: Ty<'a>, types: &Unifier<'a>) -> bool {
    let Some((parameter, result)) = types.as_function(ty) else {
        return matches!(types.view(ty), Ty::Var(_)) || !types.mentions(ty, &[variable]);
    };
    let is_function = types.as_function(parameter).is_some();
    (!types.mentions(parameter, &[variable]) || is_function && is_only_returned(variable, parameter, types))
        && is_only_returned(variable, result, types)
}
