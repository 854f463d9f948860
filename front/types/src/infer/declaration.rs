//! The bodies of instances and of default methods, and the fields of constructors.

use super::checker::Checker;
use crate::constraint::{Cause, Subject};
use crate::environment::{InstanceEntry, InstanceSource, width};
use crate::evidence::Node;
use crate::ty::{Predicate, Ty};
use naira_core::constructor::MAX_FIELDS;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{ConName, Data, Function, Global, Method, Name, Type};
use rustc_hash::FxHashMap;

impl<'a> Checker<'a> {
    /// The instance's node gets its context as parameters, and as arguments its superclasses, followed by the
    /// instance that it inherits, if any.
    pub fn check_instance(&mut self, instance: &'a InstanceEntry<'a>) {
        let outer = self.place();
        let types = &mut self.solver.types;
        types.level += 1;
        let rigid = types.rigid_for(instance.variables);
        let head = types.substitute_predicate(instance.head, instance.variables, rigid);
        let context = types.substitute_all(instance.context, instance.variables, rigid);
        let mut needed = self.environment.superclasses(head, types).to_vec();
        let inherited = match instance.source {
            InstanceSource::Inherited { from, .. } => Some(types.substitute_predicate(from, instance.variables, rigid)),
            InstanceSource::Methods(_) => None,
        };
        needed.extend(inherited.map(|from| types.constraint(from)));
        self.scope_over(instance.variables, rigid);

        let node = Node::Instance(instance.name);
        let inside = self.place();
        let givens = self.abstract_over(node, context);
        self.check_members(instance, head, inherited);
        self.leave(inside);

        let scope = self.solver.open_scope_for_superclasses(head);
        self.give_all(scope, context, givens);
        let head = self.arena.alloc(head);
        let cause = if inherited.is_some() { Cause::Deriving(head) } else { Cause::Superclass(head) };
        let proofs = self.solver.want_all(&needed, instance.span, cause);
        self.notes.pass(node, proofs);
        self.leave(outer);
    }

    /// Wants all that a derived instance needs, in terms of the instance's own variables.
    pub fn want_for_derived(&mut self, instance: &'a InstanceEntry<'a>) {
        let mut needed = instance.needs.to_vec();
        let inherited = match instance.source {
            InstanceSource::Inherited { from, .. } => Some(from),
            InstanceSource::Methods(_) => None,
        };
        needed.extend(inherited.map(|from| self.solver.types.constraint(from)));
        needed.extend(self.environment.superclasses(instance.head, &self.solver.types));
        needed.extend(instance.context);
        self.solver.want_all(&needed, instance.span, Cause::Deriving(&instance.head));
        if !matches!(instance.source, InstanceSource::Methods([_, ..])) {
            self.check_members(instance, instance.head, inherited);
        }
    }

    fn check_members(&mut self, instance: &InstanceEntry<'a>, head: Predicate<'a>, inherited: Option<Predicate<'a>>) {
        for method in &self.environment.classes[&head.class].source.methods {
            match instance.source {
                InstanceSource::Methods(written) => {
                    if let Some(function) = written.iter().find(|function| function.name == Name::Global(method.name)) {
                        self.check_method(function, self.signature_at(&method.signature, head));
                    } else if let (Some(signature), Some(_)) = (&method.default_signature, &method.default) {
                        self.use_default(instance, method, signature, head);
                    }
                }
                InstanceSource::Inherited { coerced, .. } => {
                    if let Some(from) = inherited.filter(|_| coerced) {
                        let [from, to] = [from, head].map(|at| self.signature_at(&method.signature, at));
                        let cause = Cause::Deriving(self.arena.alloc(head));
                        self.solver.want(self.solver.coercion(from, to), instance.span, cause);
                    }
                }
            }
        }
    }

    /// The node gets the dictionaries of the method's own context as parameters, and those of the default's as
    /// arguments.
    fn use_default(&mut self, instance: &InstanceEntry<'a>, method: &Method, signature: &Type, head: Predicate<'a>) {
        let (node, name) = (Node::DefaultUse(instance.name, method.name), method.name.name);
        let outer = self.place();
        let required = self.enter(node, self.signature_at(&method.signature, head), false);
        let (offered, proofs) =
            self.instantiate(self.signature_at(signature, head), instance.span, Cause::Default(name));
        self.notes.pass(node, proofs);
        self.expect(instance.span, Subject::Default(name), required, offered);
        self.leave(outer);
    }

    /// The method's node gets the class's dictionary as its parameter.
    pub fn check_default(&mut self, class: Global, method: &'a Method, function: &'a Function) {
        let outer = self.place();
        self.solver.types.level += 1;
        let variables = self.environment.classes[&class].variables;
        let head = Predicate { class, arguments: self.solver.types.rigid_for(variables) };
        self.scope_over(variables, head.arguments);
        self.abstract_over(Node::Default(method.name), &[self.solver.types.constraint(head)]);
        let signature = method.default_signature.as_ref().unwrap_or(&method.signature);
        self.check_function(function, self.signature_at(signature, head), true);
        self.leave(outer);
    }

    /// A signature of a class, in one of its instances.
    fn signature_at(&self, signature: &Type, head: Predicate<'a>) -> Ty<'a> {
        self.environment.classes[&head.class].signature_at(
            signature,
            head.arguments,
            &self.environment.theory,
            self.arena,
        )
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
        let scope = self.solver.open_scope();
        self.give_all(scope, context, proofs);
        self.check_clauses(Some(function.name.text()), &function.clauses, body);
        self.leave(outer);
    }

    pub fn check_data(&mut self, data: &Data) {
        for constructor in &data.constructors {
            let width = width(constructor, &self.environment.theory);
            if width > MAX_FIELDS {
                let title = format!("`{}` has too many fields", constructor.name.name);
                let label = format!("it has {width}, and the limit is {MAX_FIELDS}");
                self.report(Diagnostic::new(title, constructor.span, label));
            }
        }
        if data.constructors.len() > 1 {
            self.check_shared_fields(data);
        }
    }

    /// A field label has one type in all the constructors that have it, and those build one type.
    fn check_shared_fields(&mut self, data: &Data) {
        let mut seen: FxHashMap<Global, (Ty<'a>, Ty<'a>)> = FxHashMap::default();
        for constructor in data.constructors.iter().filter(|it| it.fields.iter().any(|field| field.label.is_some())) {
            let scheme = self.environment.theory.constructor_type(ConName::Named(constructor.name)).ty.scheme();
            for (index, field) in constructor.fields.iter().enumerate() {
                let Some(label) = field.label else { continue };
                let earlier = seen.get(&label).copied();
                let types = &mut self.solver.types;
                let (fields, result) = types.split_constructor(scheme.body, constructor.fields.len());
                // The first constructor's variables are rigid, apart from the existential ones.
                let instance: Vec<Ty<'a>> =
                    (scheme.variables.iter())
                        .map(|&it| {
                            if earlier.is_none() && types.mentions(result, &[it]) { Ty::Var(it) } else { types.fresh() }
                        })
                        .collect();
                let [result, ty] = [result, fields[index]].map(|ty| types.substitute(ty, scheme.variables, &instance));
                match earlier {
                    None => drop(seen.insert(label, (result, ty))),
                    Some((first_result, first)) => {
                        self.expect(constructor.span, Subject::Field(label.spelling()), first_result, result);
                        self.expect(field.ty.span, Subject::Field(label.spelling()), first, ty);
                    }
                }
            }
        }
    }
}
