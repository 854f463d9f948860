//! Top-level variables: bindings, methods, field selectors and foreign imports.

use crate::evidence::EvidenceSlot;
use crate::theory::Theory;
use crate::ty::{Arena, Ty};
use crate::unify::Unifier;
use naira_resolve::tree::{
    Binding, ConName, Constructor, Data, Foreign, Function, Global, Method, Module, Name, PatternBinding, Type,
    TypeDeclaration, TypeDefinition,
};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

#[derive(Clone, Copy)]
pub enum ValueSource<'t> {
    Function(&'t Function),
    /// With the variable's signature.
    Pattern(&'t PatternBinding, Option<&'t Type>),
    Method {
        class: &'t TypeDeclaration,
        method: &'t Method,
        index: u32,
    },
    /// By the first constructor that has the field.
    Selector {
        data: &'t Data,
        constructor: &'t Constructor,
        field: usize,
    },
    Foreign(&'t Foreign),
}

pub struct Value<'t> {
    pub name: Global,
    pub module: &'t Module,
    pub source: ValueSource<'t>,
    /// Without a signature, it is set by inference.
    pub ty: OnceLock<Ty<'static>>,
    /// For a method, that of its default.
    pub evidence: EvidenceSlot,
}

pub(super) fn collect(modules: &[Module]) -> FxHashMap<Global, Value<'_>> {
    let mut values = FxHashMap::default();
    values.reserve(modules.iter().map(|module| module.bindings.len() + module.foreigns.len()).sum());
    for module in modules {
        let mut add = |name: Name, source| {
            if let Name::Global(name) = name {
                values.entry(name).or_insert(Value {
                    name,
                    module,
                    source,
                    ty: OnceLock::new(),
                    evidence: OnceLock::new(),
                });
            }
        };
        for binding in module.top_level_bindings() {
            match binding {
                Binding::Function(function) => add(function.name, ValueSource::Function(function)),
                Binding::Pattern(binding) => {
                    for (name, signature) in &binding.variables {
                        add(*name, ValueSource::Pattern(binding, signature.as_ref()));
                    }
                }
            }
        }
        for foreign in &module.foreigns {
            add(Name::Global(foreign.name), ValueSource::Foreign(foreign));
        }
        for declaration in module.declarations() {
            declared_values(declaration, &mut add);
        }
    }
    values
}

fn declared_values<'t>(declaration: &'t TypeDeclaration, add: &mut impl FnMut(Name, ValueSource<'t>)) {
    match &declaration.definition {
        TypeDefinition::Synonym(_)
        | TypeDefinition::Constraints(_)
        | TypeDefinition::Family(_)
        | TypeDefinition::DataFamily => {}
        TypeDefinition::Class(class) => {
            for (method, index) in class.methods.iter().zip(0..) {
                add(Name::Global(method.name), ValueSource::Method { class: declaration, method, index });
            }
        }
        TypeDefinition::Data(data) => {
            for constructor in &data.constructors {
                for (field, label) in constructor.fields.iter().map(|field| field.label).enumerate() {
                    if let Some(label) = label {
                        add(Name::Global(label), ValueSource::Selector { data, constructor, field });
                    }
                }
            }
        }
    }
}

impl Value<'_> {
    /// Absent while the type is still being inferred, and for a field whose type is existential.
    pub fn ty(&self, theory: &Theory<'_>) -> Option<Ty<'static>> {
        if let Some(&ty) = self.ty.get() {
            return Some(ty);
        }
        let ty = declared_type(self.source, theory)?;
        Some(*self.ty.get_or_init(|| ty))
    }
}

fn declared_type(source: ValueSource<'_>, theory: &Theory<'_>) -> Option<Ty<'static>> {
    let arena = Arena::permanent();
    let mut converter = theory.converter();
    Some(match source {
        ValueSource::Function(function) => converter.signature(function.signature.as_ref()?),
        ValueSource::Pattern(_, signature) => converter.signature(signature?),
        ValueSource::Foreign(foreign) => converter.ty(&foreign.signature),
        ValueSource::Method { class, method, .. } => {
            let kinds = converter.bind(&class.kind_variables);
            let parameters = converter.bind(&class.parameters);
            let own = arena.apply(theory.declarations.named_type(class.name), arena.variables(parameters));
            arena.forall(arena.joined(kinds, parameters), &[own], converter.method_signature(class, &method.signature))
        }
        ValueSource::Selector { constructor, field, .. } => selector_type(constructor, field, theory)?,
    })
}

/// There is none if the field's type has a variable that the record's type lacks.
fn selector_type(constructor: &Constructor, field: usize, theory: &Theory<'_>) -> Option<Ty<'static>> {
    let types = Unifier::new(theory, Arena::permanent());
    let declared = theory.constructor_type(ConName::Named(constructor.name));
    let scheme = declared.ty.scheme();
    let (fields, record) = types.split_constructor(scheme.body, constructor.fields.len());
    let mut visible = Vec::new();
    for (index, &variable) in scheme.variables.iter().enumerate() {
        if index < declared.universals || types.mentions(record, &[variable]) {
            visible.push(variable);
        } else if types.mentions(fields[field], &[variable]) {
            return None;
        }
    }
    Some(types.persist(types.arena.forall(&visible, &[], types.arena.function(record, fields[field])), &[]))
}
