//! The bodies of instances and of default methods, and the fields of constructors.

use super::Checker;
use crate::environment::{InstanceEntry, InstanceSource};
use crate::evidence::Node;
use crate::report::Subject;
use crate::solve::Cause;
use crate::ty::{Predicate, Ty};
use naira_core::constructor::MAX_FIELDS;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{ConName, Data, Function, Global, Name};
use rustc_hash::FxHashMap;

impl<'a> Checker<'a> {
    /// The instance's node gets its context as parameters, and as arguments its superclasses, followed for newtype
    /// deriving by the instance that it inherits.
    pub fn check_instance(&mut self, instance: &'a InstanceEntry<'a>) {
        let outer = self.place();
        self.types.level += 1;
        let rigid = self.types.rigid_for(instance.variables);
        self.scope_over(instance.variables, rigid);
        let inside = |predicate| self.types.substitute_predicate(predicate, instance.variables, rigid);
        let head = inside(instance.head);
        let context: Vec<Predicate<'a>> = instance.context.iter().copied().map(inside).collect();
        let mut needed = self.superclasses(head);
        let methods = match instance.source {
            InstanceSource::Methods(source) => source.methods.as_slice(),
            InstanceSource::Newtype(inherited) => {
                needed.push(inside(inherited));
                &[]
            }
        };
        let node = Node::Instance(instance.name);
        self.abstract_over(node, &context);
        let proofs = self.want_all(&needed, instance.span, Cause::Superclass(head));
        self.notes.pass(node, proofs);
        for function in methods {
            let Name::Global(method) = function.name else { unreachable!("an instance defines a class's methods") };
            self.check_method(function, self.method_at(method, head));
        }
        self.leave(outer);
    }

    /// The method's node gets the class's dictionary as its parameter.
    pub fn check_default(&mut self, class: Global, method: Global, function: &'a Function) {
        let outer = self.place();
        self.types.level += 1;
        let variables = self.environment.classes[&class].variables;
        let head = Predicate { class, arguments: self.types.rigid_for(variables) };
        self.scope_over(variables, head.arguments);
        self.abstract_over(Node::Default(method), &[head]);
        self.check_function(function, self.method_at(method, head), true);
        self.leave(outer);
    }

    /// The method's type in one instance of its class.
    fn method_at(&self, method: Global, head: Predicate<'a>) -> Ty<'a> {
        let environment = self.environment;
        let scheme = environment.value_type(&environment.values[&method]).expect("a method has a signature").scheme();
        let (class_variables, own) = scheme.variables.split_at(head.arguments.len());
        let generic = self.types.arena.forall(own, &scheme.context[1..], scheme.body);
        self.types.substitute(generic, class_variables, head.arguments)
    }

    /// An instance's signature may be more general than the class asks. The method still takes the dictionaries
    /// that the class's signature names, and the context of its own is proved from them.
    fn check_method(&mut self, function: &'a Function, required: Ty<'a>) {
        let Some(written) = &function.signature else { return self.check_function(function, required, false) };
        let signature = self.signature(written);
        let outer = self.place();
        let required = self.enter(function.into(), required, false);
        let (offered, proofs) = self.instantiate(signature, written.span, Cause::Annotation);
        self.expect(written.span, Subject::Annotation, required, offered);
        let (rigid, context, body) = self.skolemise(signature.scheme());
        self.scope_over(signature.scheme().variables, rigid);
        let scope = self.constraints.open_scope();
        context.iter().zip(proofs).for_each(|(&predicate, proof)| self.give(scope, predicate, proof));
        self.check_clauses(Some(function.name.text()), &function.clauses, body);
        self.leave(outer);
    }

    pub fn check_data(&mut self, data: &Data) {
        for constructor in &data.constructors {
            let width = self.environment.width(constructor);
            if width > MAX_FIELDS {
                let title = format!("`{}` has too many fields", constructor.name.name);
                let label = format!("it has {width}, and the limit is {MAX_FIELDS}");
                self.errors.push(Diagnostic::new(title, constructor.span, label));
            }
        }
        if data.constructors.len() > 1 {
            self.check_shared_fields(data);
        }
    }

    /// A field label has one type in all the constructors that have it.
    fn check_shared_fields(&mut self, data: &Data) {
        let mut parameters = None;
        let mut seen = FxHashMap::default();
        for constructor in &data.constructors {
            let declared = self.environment.constructor_type(ConName::Named(constructor.name));
            let scheme = declared.ty.scheme();
            let (universals, existentials) = scheme.variables.split_at(declared.universals);
            let parameters = *parameters.get_or_insert_with(|| self.types.rigid_for(universals));
            let types = [parameters, self.types.fresh_for(existentials)].concat();
            let field_types =
                self.types.split_constructor(self.types.open(scheme, &types).1, constructor.fields.len()).0;
            for (field, &ty) in constructor.fields.iter().zip(field_types) {
                if let Some(label) = field.label {
                    self.expect(field.ty.span, Subject::Field(label.name), *seen.entry(label).or_insert(ty), ty);
                }
            }
        }
    }
}
