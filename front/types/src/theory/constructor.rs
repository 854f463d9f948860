//! The types of data constructors. They are converted on first use, since a program uses little of its libraries.

use crate::annotation::Annotations;
use crate::convert::Converter;
use crate::declarations::Declarations;
use crate::ty::{Arena, Ty, Variable};
use naira_core::constructor::MAX_FIELDS;
use naira_resolve::tree::{ConName, Data, Global, Module, TypeDeclaration, TypeDefinition};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

#[derive(Clone, Copy)]
pub struct ConstructorType {
    pub ty: Ty<'static>,
    /// How many of its first variables are the data type's own. The others are existential. A constructor that
    /// refines has none.
    pub universals: usize,
    /// For a GADT constructor whose result is more special than its data type: that type, under a `Forall` for its
    /// parameters.
    pub refines: Option<Ty<'static>>,
}

struct Entry<'t> {
    declaration: &'t TypeDeclaration,
    data: &'t Data,
    tag: usize,
    ty: OnceLock<ConstructorType>,
}

pub struct Constructors<'t> {
    named: FxHashMap<Global, Entry<'t>>,
    nil: ConstructorType,
    cons: ConstructorType,
    tuples: Vec<OnceLock<ConstructorType>>,
}

impl<'t> Constructors<'t> {
    pub fn new(modules: &'t [Module]) -> Self {
        let mut named = FxHashMap::default();
        for declaration in modules.iter().flat_map(Module::declarations) {
            let TypeDefinition::Data(data) = &declaration.definition else { continue };
            for (tag, constructor) in data.constructors.iter().enumerate() {
                named.insert(constructor.name, Entry { declaration, data, tag, ty: OnceLock::new() });
            }
        }
        let arena = Arena::permanent();
        Constructors {
            named,
            nil: built_in(1, |types| arena.list(types[0])),
            cons: built_in(1, |types| arena.curried(&[types[0], arena.list(types[0])], arena.list(types[0]))),
            tuples: vec![OnceLock::new(); MAX_FIELDS + 1],
        }
    }

    /// The declaration that has the constructor, and its place there.
    pub fn source(&self, name: Global) -> (&'t Data, usize) {
        let entry = &self.named[&name];
        (entry.data, entry.tag)
    }

    pub fn ty(&self, name: ConName, declarations: &Declarations<'_>) -> ConstructorType {
        let arena = Arena::permanent();
        match name {
            ConName::Nil => self.nil,
            ConName::Cons => self.cons,
            ConName::Tuple(size) => {
                let make = || built_in(size as usize, |types| arena.curried(types, arena.tuple(types)));
                self.tuples.get(size as usize).map_or_else(make, |slot| *slot.get_or_init(make))
            }
            ConName::Named(name) => {
                let entry = &self.named[&name];
                *entry.ty.get_or_init(|| declared(entry, declarations))
            }
        }
    }
}

fn built_in(universals: usize, body: impl FnOnce(&[Ty<'static>]) -> Ty<'static>) -> ConstructorType {
    let arena = Arena::permanent();
    let variables = arena.slice((0..universals).map(|_| arena.alloc(Variable::inferred("a".into()))));
    ConstructorType { ty: arena.forall(variables, &[], body(arena.variables(variables))), universals, refines: None }
}

fn declared(entry: &Entry<'_>, declarations: &Declarations<'_>) -> ConstructorType {
    let arena = Arena::permanent();
    let constructor = &entry.data.constructors[entry.tag];
    let mut converter = Converter::permanent(declarations);
    let (parameters, head) = converter.data_head(entry.declaration, entry.data);
    let existentials = converter.bind(&constructor.existentials);
    let mut annotations = Annotations::default();
    annotations.add_parameters(&entry.declaration.parameters);
    annotations.add_binders(&constructor.existentials);
    annotations.add_all(&constructor.context);
    for ty in constructor.fields.iter().map(|field| &field.ty).chain(&constructor.result) {
        annotations.add(ty);
    }
    // A newtype has nowhere to keep a dictionary.
    if !entry.data.is_newtype {
        converter.heed(&annotations);
    }
    let context =
        arena.joined(converter.context(&constructor.context), &converter.kind_context(&constructor.existentials));
    let fields: Vec<Ty<'static>> = constructor.fields.iter().map(|field| converter.ty(&field.ty)).collect();
    let (universals, result, refines) = match &constructor.result {
        Some(result) => (&[][..], converter.ty(result), Some(arena.forall(parameters, &[], head))),
        None => (parameters, head, None),
    };
    let ty = arena.forall(arena.joined(universals, existentials), context, arena.curried(&fields, result));
    ConstructorType { ty, universals: universals.len(), refines }
}
