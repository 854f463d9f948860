//! Looks through type synonyms, to find where a field holds its type's last parameter.

use crate::build::At;
use crate::tree::*;
use rustc_hash::FxHashMap;

/// Every type declaration of the program. No synonym is defined in terms of itself.
#[derive(Debug)]
pub struct Types<'a>(FxHashMap<Global, &'a TypeDeclaration>);

impl<'a> Types<'a> {
    pub fn of(modules: &'a [Module]) -> Self {
        let declarations = modules.iter().flat_map(Module::declarations);
        Types(declarations.map(|declaration| (declaration.name, declaration)).collect())
    }

    pub fn get(&self, name: Global) -> &'a TypeDeclaration {
        self.0[&name]
    }

    /// The type without synonyms and kind annotations. Contexts are left as they are.
    pub(super) fn expand(&self, ty: &Type) -> Type {
        self.substitute(ty, &[])
    }

    fn substitute(&self, ty: &Type, values: &[(TypeVar, Type)]) -> Type {
        let at = At(ty.span);
        let (head, arguments) = ty.spine();
        let head = match &head.kind {
            TypeKind::Var(var) => {
                values.iter().find(|(bound, _)| bound == var).map_or(head, |(_, value)| value).clone()
            }
            TypeKind::Kinded(inner, _) => self.substitute(inner, values),
            TypeKind::Forall(binders, context, body) => {
                at.ty(TypeKind::Forall(binders.clone(), context.clone(), Box::new(self.substitute(body, values))))
            }
            _ => head.clone(),
        };
        let applied = at.type_apply(head, arguments.iter().map(|argument| self.substitute(argument, values)).collect());
        let arguments = applied.spine().1;
        match applied.head_name().map(|name| self.get(name)) {
            Some(TypeDeclaration { parameters, definition: TypeDefinition::Synonym(body), .. })
                if parameters.len() <= arguments.len() =>
            {
                let (taken, rest) = arguments.split_at(parameters.len());
                let values: Vec<_> = parameters.iter().map(|binder| binder.var).zip(taken.to_vec()).collect();
                at.type_apply(self.substitute(body, &values), rest.to_vec())
            }
            _ => applied,
        }
    }
}
