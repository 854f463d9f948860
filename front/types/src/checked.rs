//! A program without type errors, from which the desugarer takes the definitions that it reaches.

use crate::environment::{Environment, InstanceSource, Value, ValueSource};
use crate::evidence::{Evidence, Node};
use crate::foreign;
use crate::output::{CFunction, DefaultMethod, Definition, InstanceDefinition, MethodBody, Representation, Typed};
use crate::schedule::Unit;
use crate::ty::Ty;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_core::expr::Dict;
use naira_resolve::tree::{ConName, Foreign, Global, Method, Name, TypeCon};
use std::sync::Arc;

/// The methods that return a `Result` infer a library's body on first use, and fail only if it has a mistake.
pub struct Checked<'t> {
    environment: Environment<'t>,
}

impl<'t> Checked<'t> {
    pub(crate) fn new(environment: Environment<'t>) -> Self {
        Checked { environment }
    }

    /// The index among its class's methods, if the variable is one.
    pub fn method_index(&self, name: Global) -> Option<u32> {
        match self.environment.values.get(&name)?.source {
            ValueSource::Method { index, .. } => Some(index),
            _ => None,
        }
    }

    /// Whether the dictionary is an instance for the list constructor itself, as that of `Functor []` is.
    pub fn is_for_lists(&self, dictionary: &Dict) -> bool {
        let Dict::Instance(name, _) = dictionary else { return false };
        let index = self.environment.instance_names.get(name);
        index.is_some_and(|&index| matches!(self.environment.instances[index].head.arguments, [Ty::Con(TypeCon::List)]))
    }

    /// For an import from C.
    pub fn c_function(&self, import: &Foreign) -> Result<CFunction, Diagnostic> {
        foreign::c_function(import, &self.environment.theory)
    }

    pub fn representation(&self, constructor: ConName) -> Representation {
        self.environment.representation(constructor)
    }

    pub fn definition(&self, name: Global) -> Result<Definition<'t>, Vec<Diagnostic>> {
        let value = self.value(name)?;
        Ok(match value.source {
            ValueSource::Function(function) => Definition::Function(self.typed(value, function)?),
            ValueSource::Pattern(binding, _) => Definition::Pattern(self.typed(value, binding)?),
            ValueSource::Method { index, .. } => Definition::Method(index),
            ValueSource::Foreign(foreign) => Definition::Foreign(foreign),
            ValueSource::Selector { data, .. } => {
                let dictionaries = value.ty(&self.environment.theory).map_or(0, |ty| ty.scheme().context.len());
                Definition::Selector { data, dictionaries }
            }
        })
    }

    /// For a method of which some instance says `MethodBody::Default`.
    pub fn default_method(&self, method: Global) -> Result<DefaultMethod<'t>, Vec<Diagnostic>> {
        let value = self.value(method)?;
        let ValueSource::Method { method: Method { default: Some(function), .. }, .. } = value.source else {
            return Err(missing(format_args!("a default for {method}")));
        };
        let function = self.typed(value, function)?;
        Ok(DefaultMethod { dictionary: function.evidence.parameters_of(Node::Default(method))[0], function })
    }

    /// By the name in a `Dict::Instance`.
    pub fn instance(&self, name: Symbol) -> Result<InstanceDefinition<'t>, Vec<Diagnostic>> {
        let environment = &self.environment;
        let Some(instance) = environment.instance_names.get(&name).map(|&index| &environment.instances[index]) else {
            return environment.generated(name).ok_or_else(|| missing(name));
        };
        let evidence = self.evidence(Unit::Instance(instance))?;
        let class = &environment.classes[&instance.head.class];
        let (superclasses, inherited) = evidence.arguments_of(Node::Instance(name)).split_at(class.superclasses.len());
        let body = |method: &Method| {
            let InstanceSource::Methods(written) = instance.source else {
                return MethodBody::Inherited(inherited[0].clone());
            };
            match written.iter().find(|function| function.name == Name::Global(method.name)) {
                Some(source) => {
                    MethodBody::Written(Typed { module: instance.module, source, evidence: evidence.clone() })
                }
                None if method.default.is_some() => {
                    let node = Node::DefaultUse(name, method.name);
                    let parameters = evidence.parameters_of(node).to_vec();
                    MethodBody::Default { parameters, arguments: evidence.arguments_of(node).to_vec() }
                }
                None => MethodBody::Missing,
            }
        };
        Ok(InstanceDefinition {
            span: Some(instance.span),
            context: evidence.parameters_of(Node::Instance(name)).to_vec(),
            superclasses: superclasses.to_vec(),
            methods: class.source.methods.iter().map(|method| (method.name, body(method))).collect(),
        })
    }

    fn value(&self, name: Global) -> Result<&Value<'t>, Vec<Diagnostic>> {
        self.environment.values.get(&name).ok_or_else(|| missing(name))
    }

    fn typed<T>(&self, value: &Value<'t>, source: &'t T) -> Result<Typed<'t, T>, Vec<Diagnostic>> {
        Ok(Typed { module: value.module, source, evidence: self.evidence(Unit::Value(value))? })
    }

    fn evidence(&self, unit: Unit<'_>) -> Result<Arc<Evidence<'static>>, Vec<Diagnostic>> {
        unit.evidence(&self.environment).expect("every top-level type is settled")
    }
}

/// Only a library's `foreign import link`, or a library without a name that the compiler uses, can cause this.
fn missing(what: impl std::fmt::Display) -> Vec<Diagnostic> {
    vec![Diagnostic { title: format!("the libraries lack `{what}`"), labels: Vec::new(), hints: Vec::new() }]
}
