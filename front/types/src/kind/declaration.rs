//! Infers the kinds of declared types and classes, and checks the rest of a module's top level against them.

use super::{Declared, Kind, KindChecker, Kinds};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{Binding, Module, Origin, TypeDeclaration, TypeDefinition};

impl Kinds {
    pub fn infer(modules: &[Module], errors: &mut Vec<Diagnostic>) -> Kinds {
        let mut kinds = Kinds::default();
        for group in modules.iter().flat_map(|module| &module.types) {
            let declared = kinds.infer_group(group, errors);
            kinds.0.extend(group.iter().map(|declaration| declaration.name).zip(declared));
        }
        kinds
    }

    fn infer_group(&self, group: &[TypeDeclaration], errors: &mut Vec<Diagnostic>) -> Vec<Declared> {
        let mut checker = KindChecker::new(self);
        let results: Vec<Kind> = group.iter().map(|declaration| checker.assume(declaration)).collect();
        for (declaration, result) in group.iter().zip(&results) {
            errors.extend(checker.definition(&declaration.definition, result).err());
        }
        group.iter().map(|declaration| checker.generalise(&checker.group[&declaration.name])).collect()
    }

    /// Checks the signatures, instance heads and `default` declaration of a module.
    pub fn check_module(&self, module: &Module) -> Vec<Diagnostic> {
        let mut checker = KindChecker::new(self);
        let mut errors = Vec::new();
        let signatures =
            module.top_level_bindings().flat_map(Binding::variables).filter_map(|(_, signature)| signature);
        let foreigns = module.foreigns.iter().map(|foreign| &foreign.signature);
        for ty in signatures.chain(foreigns).chain(module.defaults.iter().flatten()) {
            errors.extend(checker.value_type(ty).err());
        }
        for instance in &module.instances {
            checker.bind(&instance.variables);
            // A derived context is made of the types of fields, which are checked where they are written.
            let context = if instance.origin == Origin::Written { instance.context.as_slice() } else { &[] };
            errors.extend(checker.constraint(&instance.head, 0).and_then(|()| checker.constraints(context)).err());
        }
        for declaration in module.declarations() {
            if let TypeDefinition::Data(data) = &declaration.definition {
                errors.extend(data.newtype_deriving.iter().filter_map(|it| checker.constraint(&it.class, 1).err()));
            }
        }
        errors
    }
}

impl KindChecker<'_> {
    /// Gives the declaration a kind for its own group to use, and returns the kind's result.
    fn assume(&mut self, declaration: &TypeDeclaration) -> Kind {
        let parameters = self.bind(&declaration.parameters);
        let (result, required) = match declaration.definition {
            TypeDefinition::Data(_) | TypeDefinition::Family(_) | TypeDefinition::DataFamily => (Kind::Type, 0),
            TypeDefinition::Class(_) | TypeDefinition::Constraints(_) => (Kind::Constraint, 0),
            TypeDefinition::Synonym(_) => (self.fresh(), parameters.len()),
        };
        let kind = Kind::curried(parameters, result.clone());
        self.group.insert(declaration.name, Declared { kind, generics: 0, required });
        result
    }

    fn definition(&mut self, definition: &TypeDefinition, result: &Kind) -> Result<(), Diagnostic> {
        match definition {
            TypeDefinition::Family(_) | TypeDefinition::DataFamily => Ok(()),
            TypeDefinition::Synonym(body) => self.check(body, result),
            TypeDefinition::Constraints(context) => self.constraints(context),
            TypeDefinition::Data(data) => data.constructors.iter().try_for_each(|constructor| {
                self.bind(&constructor.existentials);
                self.constraints(&constructor.context)?;
                constructor.fields.iter().try_for_each(|field| self.value_type(&field.ty))
            }),
            TypeDefinition::Class(class) => {
                self.constraints(&class.superclasses)?;
                class.methods.iter().try_for_each(|method| self.value_type(&method.signature))
            }
        }
    }

    fn generalise(&self, declared: &Declared) -> Declared {
        let mut open = Vec::new();
        let kind = self.settle(&declared.kind).map(&mut |leaf| match *leaf {
            Kind::Unknown(unknown) => {
                Kind::Generic(open.iter().position(|&seen| seen == unknown).unwrap_or_else(|| {
                    open.push(unknown);
                    open.len() - 1
                }))
            }
            _ => leaf.clone(),
        });
        Declared { kind, generics: open.len(), required: declared.required }
    }
}
