//! Refuses the parts of the resolved tree that the checker cannot handle.

use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::tree::*;

pub fn refusal(what: &str, span: Span) -> Diagnostic {
    Diagnostic::new(format!("{what} are not supported"), span, "")
}

/// A constraint that is a class or synonym with its arguments.
pub fn plain_constraint(ty: &Type) -> Option<Constraint> {
    Some(Constraint { span: ty.span, class: ty.head_name()?, arguments: ty.spine().1.to_vec() })
}

pub fn declarations(module: &Module) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let refused = [Extension::ImplicitParams, Extension::PartialTypeSignatures, Extension::DefaultSignatures];
    for extension in refused.into_iter().filter(|&extension| module.extensions.has(extension)) {
        let title = format!("the extension `{}` is not supported", extension.name());
        errors.push(Diagnostic { title, labels: Vec::new(), hints: Vec::new() });
    }
    for declaration in module.declarations() {
        match &declaration.definition {
            TypeDefinition::Family(_) | TypeDefinition::DataFamily => {
                errors.push(refusal("families", declaration.span))
            }
            TypeDefinition::Data(data) => {
                let refining = data.constructors.iter().filter(|constructor| constructor.result.is_some());
                errors.extend(refining.map(|constructor| refusal("refining constructors", constructor.span)));
                let others = data.newtype_deriving.iter().filter(|it| !matches!(it.from, Inheritance::Newtype));
                errors.extend(others.map(|it| refusal("`via` and `anyclass`", it.class.span)));
            }
            _ => {}
        }
    }
    let via = module.instances.iter().filter(|instance| matches!(instance.inherits, Some(Inheritance::Via(_))));
    errors.extend(via.map(|instance| refusal("`via` and `anyclass`", instance.head.span)));
    errors
}
