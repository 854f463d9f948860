//! The types of data constructors, and how their fields are held.

use super::Environment;
use crate::evidence::NumberType;
use crate::output::Representation;
use crate::traverse::Matcher;
use crate::ty::{Arena, Scheme, Ty, Variable};
use crate::unify::Unifier;
use naira_core::constructor::{CONS, Con, ConInfo, MAX_FIELDS, NIL, Rep};
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, Constructor, Data, Global, Module, TypeCon, TypeDeclaration, TypeDefinition};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// How many newtypes a strict field is looked through, since one may be its own representation.
const NEWTYPE_DEPTH: usize = 64;

#[derive(Clone, Copy)]
pub struct ConstructorType {
    /// The data type's parameters come first among its variables, then the existentials.
    pub ty: Ty<'static>,
    pub universals: usize,
}

struct Entry<'t> {
    declaration: &'t TypeDeclaration,
    data: &'t Data,
    tag: usize,
    ty: OnceLock<ConstructorType>,
    representation: OnceLock<Representation>,
}

pub(super) struct Constructors<'t> {
    named: FxHashMap<Global, Entry<'t>>,
    nil: ConstructorType,
    cons: ConstructorType,
    tuples: Vec<OnceLock<ConstructorType>>,
}

impl<'t> Constructors<'t> {
    pub(super) fn new(modules: &'t [Module]) -> Self {
        let mut named = FxHashMap::default();
        for declaration in modules.iter().flat_map(Module::declarations) {
            let TypeDefinition::Data(data) = &declaration.definition else { continue };
            for (tag, constructor) in data.constructors.iter().enumerate() {
                let entry = Entry { declaration, data, tag, ty: OnceLock::new(), representation: OnceLock::new() };
                named.insert(constructor.name, entry);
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
}

fn built_in(universals: usize, body: impl FnOnce(&[Ty<'static>]) -> Ty<'static>) -> ConstructorType {
    let arena = Arena::permanent();
    let variables = arena.slice((0..universals).map(|_| arena.alloc(Variable::inferred("a".into()))));
    let types: Vec<Ty<'static>> = variables.iter().map(|variable| Ty::Var(variable)).collect();
    ConstructorType { ty: arena.forall(variables, &[], body(&types)), universals }
}

impl Environment<'_> {
    pub fn constructor_type(&self, name: ConName) -> ConstructorType {
        let arena = Arena::permanent();
        match name {
            ConName::Nil => self.constructors.nil,
            ConName::Cons => self.constructors.cons,
            ConName::Tuple(size) => {
                let make = || built_in(size as usize, |types| arena.curried(types, arena.tuple(types)));
                self.constructors.tuples.get(size as usize).map_or_else(make, |slot| *slot.get_or_init(make))
            }
            ConName::Named(name) => {
                let entry = &self.constructors.named[&name];
                *entry.ty.get_or_init(|| self.declared_constructor(entry))
            }
        }
    }

    fn declared_constructor(&self, entry: &Entry<'_>) -> ConstructorType {
        let arena = Arena::permanent();
        let constructor = &entry.data.constructors[entry.tag];
        let mut converter = self.converter();
        let universals = converter.bind(&entry.declaration.parameters);
        let existentials = converter.bind(&constructor.existentials);
        let context = converter.context(&constructor.context);
        let fields: Vec<Ty<'static>> = constructor.fields.iter().map(|field| converter.ty(&field.ty)).collect();
        let result = arena.apply(self.named_type(entry.declaration.name), universals.iter().map(|v| Ty::Var(v)));
        let ty = arena.forall(&[universals, existentials].concat(), context, arena.curried(&fields, result));
        ConstructorType { ty, universals: universals.len() }
    }

    pub fn representation(&self, name: ConName) -> Representation {
        Representation::Data(match name {
            ConName::Nil => *NIL,
            ConName::Cons => *CONS,
            ConName::Tuple(size) => Con::tuple(size as usize),
            ConName::Named(name) if name == Known::True.global() => Con::bool(true),
            ConName::Named(name) if name == Known::False.global() => Con::bool(false),
            ConName::Named(name) => {
                let entry = &self.constructors.named[&name];
                return *entry.representation.get_or_init(|| self.lay_out(entry));
            }
        })
    }

    /// The number of the constructor's fields and dictionaries.
    pub fn width(&self, constructor: &Constructor) -> usize {
        if constructor.context.is_empty() {
            return constructor.fields.len();
        }
        constructor.fields.len() + self.constructor_type(ConName::Named(constructor.name)).ty.scheme().context.len()
    }

    fn lay_out(&self, entry: &Entry<'_>) -> Representation {
        if entry.data.is_newtype {
            return Representation::Newtype;
        }
        let constructor = &entry.data.constructors[entry.tag];
        let types = Unifier::new(Arena::permanent());
        let scheme = self.constructor_type(ConName::Named(constructor.name)).ty.scheme();
        let field_types = types.split_constructor(scheme.body, constructor.fields.len()).0;
        let mut fields = vec![Rep::Lazy; scheme.context.len()];
        for (field, &ty) in constructor.fields.iter().zip(field_types) {
            fields.push(if field.strict { self.strict_rep(&types, ty) } else { Rep::Lazy });
        }
        let size = |sibling: &Constructor| self.width(sibling) as u32;
        let family = entry.data.constructors.iter().map(size).collect();
        Representation::Data(Con::new(ConInfo { name: constructor.name.name, tag: entry.tag as u32, fields, family }))
    }

    fn strict_rep(&self, types: &Unifier<'static>, ty: Ty<'static>) -> Rep {
        let layers = std::iter::successors(Some(ty), |&ty| self.unwrap_newtype(types, ty));
        let innermost = types.view(layers.take(NEWTYPE_DEPTH).last().unwrap_or(ty));
        match (self.number_type(innermost), innermost) {
            (Some(NumberType::Int), _) => Rep::Int,
            (Some(NumberType::Double | NumberType::Float), _) => Rep::Double,
            (_, Ty::Con(&TypeCon::Named(name))) if name == Known::Char.global() => Rep::Int,
            _ => Rep::Value,
        }
    }

    /// The type that a fully applied newtype wraps.
    fn unwrap_newtype(&self, types: &Unifier<'static>, ty: Ty<'static>) -> Option<Ty<'static>> {
        let Ty::Con(&TypeCon::Named(name)) = types.head(ty) else { return None };
        let TypeDefinition::Data(data) = &self.declaration(name)?.definition else { return None };
        let constructor = data.constructors.first().filter(|_| data.is_newtype)?;
        let Scheme { variables, body, .. } = self.constructor_type(ConName::Named(constructor.name)).ty.scheme();
        let (field, result) = types.as_function(body)?;
        let mut matcher = Matcher::new(variables);
        types.fit(result, ty, &mut matcher);
        let arguments: Vec<Ty<'static>> = matcher.found.into_iter().collect::<Option<_>>()?;
        Some(types.substitute(field, variables, &arguments))
    }
}
