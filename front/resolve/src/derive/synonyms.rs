//! Looks through type synonyms, to find where a field holds its type's last parameter.

use crate::build::At;
use crate::tree::*;
use naira_core::Symbol;
use rustc_hash::FxHashMap;

/// Every type declaration of the program. No synonym is defined in terms of itself.
#[derive(Debug)]
pub struct Types<'a> {
    modules: &'a [Module],
    declarations: FxHashMap<Global, &'a TypeDeclaration>,
}

impl<'a> Types<'a> {
    pub fn of(modules: &'a [Module]) -> Self {
        let declarations = modules.iter().flat_map(Module::declarations);
        Types { modules, declarations: declarations.map(|declaration| (declaration.name, declaration)).collect() }
    }

    pub fn get(&self, name: Global) -> &'a TypeDeclaration {
        self.declarations[&name]
    }

    pub(super) fn is_library(&self, module: Symbol) -> bool {
        self.modules.iter().any(|each| each.name == module && each.library)
    }

    /// The declaration or data instance that has the constructors of a type, which may lack its last arguments.
    pub(super) fn declaration_of(&self, ty: &Type) -> Option<&'a TypeDeclaration> {
        let ty = self.expand(ty);
        let named = *self.declarations.get(&ty.head_name()?)?;
        if !matches!(named.definition, TypeDefinition::DataFamily) {
            return Some(named);
        }
        self.declarations.values().copied().find(|declaration| {
            let TypeDefinition::Data(Data { instance_of: Some(own), .. }) = &declaration.definition else {
                return false;
            };
            let (own, mut found) = (self.expand(own), Vec::new());
            own.head_name() == ty.head_name()
                && own.spine().1.iter().zip(ty.spine().1).all(|(own, given)| own.matches(given, &mut found))
        })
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
        match applied.head_name().and_then(|name| self.declarations.get(&name)) {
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
