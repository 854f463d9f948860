//! The instances that tell apart the fields of one name. `body::duplicate_fields` makes their classes and methods.

use super::synonyms::Types;
use crate::build::{At, Supply};
use crate::tree::*;
use naira_core::Symbol;

/// An instance whose head is still to be written, since that needs the types of the record's fields.
#[derive(Debug)]
pub struct FieldAccess {
    pub class: Global,
    pub record: Global,
    pub labels: Vec<Symbol>,
    pub method: Function,
}

impl FieldAccess {
    /// There is none for a field that is polymorphic or hides a type.
    pub(super) fn instance(self, types: &Types, supply: &mut Supply) -> Option<Instance> {
        let (at, declaration) = (At(self.method.span), types.get(self.record));
        let TypeDefinition::Data(data) = &declaration.definition else { return None };
        let plain = || at.type_con(TypeCon::Named(self.record), at.type_variables(&declaration.parameters));
        let mut arguments = vec![data.instance_of.clone().unwrap_or_else(plain)];
        for label in self.labels {
            let has_label = |field: &&Field| field.label.is_some_and(|own| own.spelling() == label);
            let (constructor, field) =
                data.constructors.iter().find_map(|it| Some((it, it.fields.iter().find(has_label)?)))?;
            let hides = constructor.existentials.iter().any(|binder| field.ty.mentions(binder.var));
            if hides || matches!(types.expand(&field.ty).kind, TypeKind::Forall(..)) {
                return None;
            }
            arguments.push(field.ty.clone());
        }
        // The declaration may be another module's, whose ids mean something else here.
        let renamed: Vec<_> =
            declaration.parameters.iter().map(|binder| (binder.var, supply.fresh(binder.var.name))).collect();
        let rename =
            |var: TypeVar| renamed.iter().find(|(old, _)| old.id == var.id).map(|&(_, new)| at.ty(TypeKind::Var(new)));
        let arguments = arguments.iter().map(|ty| ty.substitute(&rename)).collect();
        Some(Instance {
            variables: renamed.iter().map(|&(_, var)| TypeBinder { var, span: at.0, kind: None }).collect(),
            context: Vec::new(),
            head: Constraint { span: at.0, class: self.class, arguments },
            origin: Origin::Written,
            overlap: Overlap::Unspecified,
            inherits: None,
            methods: vec![self.method],
        })
    }
}
