//! The top-level declarations of the whole program. Types are converted on first use, since a program uses little
//! of its libraries.

mod constructor;
mod instance;
mod value;

pub use instance::{InstanceEntry, InstanceSource};
pub use value::{Value, ValueSource, top_level_bindings, top_level_signatures};

use crate::convert::Converter;
use crate::evidence::{Evidence, NumberType};
use crate::kind::Kinds;
use crate::ty::{Alias, Arena, Predicate, Ty, Variable};
use constructor::Constructors;
use instance::InstanceIndex;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::known::Known;
use naira_resolve::tree::{Class, Global, Module, Type, TypeBinder, TypeCon, TypeDeclaration, TypeDefinition};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// Holds a definition's evidence, once its body is checked.
pub type EvidenceSlot = OnceLock<Arc<Evidence<'static>>>;

pub struct ClassEntry<'t> {
    pub source: &'t Class,
    pub variables: &'static [&'static Variable],
    pub superclasses: &'static [Predicate<'static>],
    pub instances: InstanceIndex,
}

pub struct Environment<'t> {
    pub kinds: Kinds,
    types: FxHashMap<Global, (&'t TypeDeclaration, &'static TypeCon)>,
    pub classes: FxHashMap<Global, ClassEntry<'t>>,
    constructors: Constructors<'t>,
    pub values: FxHashMap<Global, Value<'t>>,
    pub instances: Vec<InstanceEntry<'t>>,
    pub instance_names: FxHashMap<Symbol, usize>,
    /// For each module, whether it is a library and which of `instances` are its own.
    modules: FxHashMap<Symbol, (bool, Range<usize>)>,
    pub bool: Ty<'static>,
    pub char: Ty<'static>,
    pub string: Ty<'static>,
    numbers: [(Global, NumberType); 4],
}

impl<'t> Environment<'t> {
    /// The contexts of derived instances are left empty.
    pub fn new(modules: &'t [Module], kinds: Kinds, errors: &mut Vec<Diagnostic>) -> Self {
        let arena = Arena::permanent();
        let char = permanent_type(Known::Char.global());
        let string = Alias { name: "String".into(), arguments: &[], expansion: arena.list(char) };
        let declarations = modules.iter().flat_map(|module| module.types.iter().flatten());
        let mut environment = Environment {
            kinds,
            types: declarations.map(|it| (it.name, (it, arena.alloc(TypeCon::Named(it.name))))).collect(),
            classes: FxHashMap::default(),
            constructors: Constructors::new(modules),
            values: value::collect(modules),
            instances: Vec::new(),
            instance_names: FxHashMap::default(),
            modules: FxHashMap::default(),
            bool: permanent_type(Known::Bool.global()),
            char,
            string: Ty::Alias(arena.alloc(string)),
            numbers: [
                (Known::Int.global(), NumberType::Int),
                (Known::Integer.global(), NumberType::Integer),
                (Known::Double.global(), NumberType::Double),
                (Known::Float.global(), NumberType::Float),
            ],
        };
        for module in modules {
            environment.add_classes(module);
            let first = environment.instances.len();
            environment.add_instances(module, errors);
            environment.modules.insert(module.name, (module.library, first..environment.instances.len()));
        }
        environment
    }

    fn add_classes(&mut self, module: &'t Module) {
        for declaration in module.types.iter().flatten() {
            let TypeDefinition::Class(source) = &declaration.definition else { continue };
            let mut converter = self.converter();
            let variables = converter.bind(&declaration.parameters);
            let superclasses = converter.context(&source.superclasses);
            let instances = InstanceIndex::default();
            let entry = ClassEntry { source, variables, superclasses, instances };
            self.classes.insert(declaration.name, entry);
        }
    }

    /// For the types of declarations.
    pub fn converter(&self) -> Converter<'_, 'static> {
        Converter::new(self, Arena::permanent(), None)
    }

    pub fn named_type(&self, name: Global) -> Ty<'static> {
        self.types.get(&name).map_or_else(|| permanent_type(name), |&(_, con)| Ty::Con(con))
    }

    pub fn declaration(&self, name: Global) -> Option<&'t TypeDeclaration> {
        self.types.get(&name).map(|&(declaration, _)| declaration)
    }

    pub fn synonym(&self, name: Global) -> Option<(&'t [TypeBinder], &'t Type)> {
        let declaration = self.declaration(name)?;
        match &declaration.definition {
            TypeDefinition::Synonym(body) => Some((&declaration.parameters, body)),
            _ => None,
        }
    }

    pub fn instances_of(&self, module: &Module) -> &[InstanceEntry<'t>] {
        &self.instances[self.modules[&module.name].1.clone()]
    }

    /// Whether the name is defined in the user's program, and not in a library.
    pub fn is_users(&self, name: Global) -> bool {
        self.modules.get(&name.module).is_some_and(|&(library, _)| !library)
    }

    /// Which of the types with primitive literals this is.
    pub fn number_type(&self, ty: Ty<'_>) -> Option<NumberType> {
        let Ty::Con(TypeCon::Named(name)) = ty else { return None };
        self.numbers.iter().find(|(known, _)| known == name).map(|&(_, number)| number)
    }

    /// Whether the class is `Num` or has it as an ancestor.
    pub fn is_numeric(&self, class: Global) -> bool {
        class == Known::Num.global()
            || self.classes.get(&class).is_some_and(|it| it.superclasses.iter().any(|up| self.is_numeric(up.class)))
    }
}

fn permanent_type(name: Global) -> Ty<'static> {
    Ty::Con(Arena::permanent().alloc(TypeCon::Named(name)))
}
