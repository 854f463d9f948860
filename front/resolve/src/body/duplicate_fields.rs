//! DuplicateRecordFields. A constructor decides what its labels mean, and so may the set of labels in an update. Any
//! other use of a shared label is left to the type checker, as the method of a class that is made for that use.
//!
//! ```haskell
//! size p   -- where `Box` and `Bag` both have a `size`, becomes
//! class Has r a | r -> a where size' :: r -> a
//! instance Has Box Int where size' = (Box's size)
//! instance Has Bag Double where size' = (Bag's size)
//! size' p
//! ```

use super::Resolver;
use crate::build::At;
use crate::derive::FieldAccess;
use crate::tree::*;
use naira_syntax::ast;

impl Resolver<'_> {
    /// The fields that a label could mean, each with its type. There are none if it could mean anything else.
    fn fields_named(&self, label: ast::Name) -> Vec<(Global, Global)> {
        if !self.has(Extension::DuplicateRecordFields) {
            return Vec::new();
        }
        let fields = self.scope.meanings(label).into_iter().map(|field| Some((field, self.world.record_of(field)?)));
        fields.collect::<Option<_>>().unwrap_or_default()
    }

    /// The types that an update could be of. There are none if the usual rules decide.
    pub(super) fn records_with(&self, labels: &[ast::Name]) -> Vec<Global> {
        let records = self.fields_named(labels[0]).into_iter().map(|(_, record)| record);
        records.filter(|&record| !self.constructors_with((Namespace::Type, record), labels).is_empty()).collect()
    }

    /// The method that stands for the name, if it means several fields.
    pub(super) fn overloaded_selector(&mut self, label: ast::Name) -> Option<Global> {
        let fields = self.fields_named(label);
        if fields.len() < 2 {
            return None;
        }
        let at = At(label.span);
        let (class, method) =
            self.field_class(at, &[label], |record, values| at.function_type(&[record], values[0].clone()));
        for (field, record) in fields {
            let method = at.function(Name::Global(method), vec![at.clause([], at.global(field))]);
            self.requests.fields.push(FieldAccess { class, record, labels: vec![label.text], method });
        }
        Some(method)
    }

    /// A method that takes the new values, then a record of any of the types.
    pub(super) fn overloaded_update(&mut self, at: At, records: &[Global], labels: &[ast::Name]) -> Global {
        let (class, method) = self.field_class(at, labels, |record, values| {
            at.function_type(values, at.function_type(std::slice::from_ref(&record), record.clone()))
        });
        for &record in records {
            let parameters = self.supply.several("x", labels.len() + 1);
            let constructors = self.constructors_with((Namespace::Type, record), labels);
            let (values, old) = (at.locals(&parameters[..labels.len()]), at.local(parameters[labels.len()]));
            let Some(body) = self.rebuild(at, old, &constructors, labels, values) else { continue };
            let method = at.function(Name::Global(method), vec![at.clause(at.binders(&parameters), at.expr(body))]);
            let labels = labels.iter().map(|label| label.text).collect();
            self.requests.fields.push(FieldAccess { class, record, labels, method });
        }
        method
    }

    /// Declares a class over a record and the types of these fields of it, and gives its name and its method's.
    fn field_class(
        &mut self,
        at: At,
        labels: &[ast::Name],
        signature: impl FnOnce(Type, &[Type]) -> Type,
    ) -> (Global, Global) {
        let written: Vec<&str> = labels.iter().map(|label| label.text.as_str()).collect();
        let own = |name: String| Global { module: self.unit.name, name: name.into() };
        let number = self.generated_types.len() + 1;
        let class = own(format!("HasField{number} \"{}\"", written.join(", ")));
        let method = own(format!("{} (field {number})", written.join(", ")));
        let variables = self.supply.several("a", labels.len() + 1);
        let parameters: Vec<_> = variables.into_iter().map(|var| TypeBinder { var, span: at.0, kind: None }).collect();
        let types = at.type_variables(&parameters);
        let signature = signature(types[0].clone(), &types[1..]);
        let definition = TypeDefinition::Class(Class {
            superclasses: Vec::new(),
            dependencies: vec![FunctionalDependency { from: vec![0], to: (1..parameters.len()).collect() }],
            methods: vec![Method { name: method, span: at.0, signature, default: None, default_signature: None }],
        });
        self.generated_types.push(at.declaration(class, parameters, definition));
        (class, method)
    }
}
