//! The top-level declarations of the whole program. Types are converted on first use, since a program uses little
//! of its libraries.

mod constructor;
mod instance;
mod value;

pub use instance::{InstanceEntry, InstanceSource};
pub use value::{Value, ValueSource};

use crate::convert::Converter;
use crate::evidence::{Evidence, NumberType};
use crate::kind::Kinds;
use crate::solve::KnotInstance;
use crate::ty::{Alias, Arena, Predicate, Ty, Variable};
use constructor::Constructors;
use instance::InstanceIndex;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::known::Known;
use naira_resolve::tree::{Class, Global, Module, Type, TypeBinder, TypeCon, TypeDeclaration, TypeDefinition};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

/// Holds a definition's evidence, once its body is checked.
pub type EvidenceSlot = OnceLock<Arc<Evidence<'static>>>;

pub struct ClassEntry<'t> {
    pub source: &'t Class,
    pub variables: &'static [&'static Variable],
    pub superclasses: &'static [Predicate<'static>],
    pub instances: InstanceIndex,
}

struct ModuleEntry {
    library: bool,
    /// Which of `Environment::instances` are its own.
    instances: Range<usize>,
    /// The user's modules with instances among this one and all that it imports, however indirectly.
    sees: FxHashSet<Symbol>,
}

/// Whether the monomorphism restriction holds for pattern bindings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PatternBindings {
    AsTheModuleSays,
    Restricted,
}

pub struct Environment<'t> {
    pub patterns: PatternBindings,
    pub kinds: Kinds,
    types: FxHashMap<Global, (&'t TypeDeclaration, &'static TypeCon)>,
    pub classes: FxHashMap<Global, ClassEntry<'t>>,
    constructors: Constructors<'t>,
    pub values: FxHashMap<Global, Value<'t>>,
    pub instances: Vec<InstanceEntry<'t>>,
    pub instance_names: FxHashMap<Symbol, usize>,
    /// The instances that have been made of cyclic proofs, by any thread.
    knots: Mutex<FxHashMap<Symbol, KnotInstance>>,
    modules: FxHashMap<Symbol, ModuleEntry>,
    pub bool: Ty<'static>,
    pub char: Ty<'static>,
    pub string: Ty<'static>,
    numbers: [(Global, NumberType); 4],
}

impl<'t> Environment<'t> {
    /// The contexts of derived instances are left empty.
    pub fn new(modules: &'t [Module], kinds: Kinds, patterns: PatternBindings, errors: &mut Vec<Diagnostic>) -> Self {
        let arena = Arena::permanent();
        let char = permanent_type(Known::Char.global());
        let string = Alias { name: "String".into(), arguments: &[], expansion: arena.list(char) };
        let declarations = modules.iter().flat_map(Module::declarations);
        let mut environment = Environment {
            patterns,
            kinds,
            types: declarations.map(|it| (it.name, (it, arena.alloc(TypeCon::Named(it.name))))).collect(),
            classes: FxHashMap::default(),
            constructors: Constructors::new(modules),
            values: value::collect(modules),
            instances: Vec::new(),
            instance_names: FxHashMap::default(),
            knots: Mutex::default(),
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
        modules.iter().for_each(|module| environment.add_module(module, errors));
        environment
    }

    fn add_module(&mut self, module: &'t Module, errors: &mut Vec<Diagnostic>) {
        let imports = module.imports.iter().filter_map(|import| self.modules.get(import));
        let sees = imports.flat_map(|import| import.sees.iter().copied()).collect();
        let first = self.instances.len();
        self.modules.insert(module.name, ModuleEntry { library: module.library, instances: first..first, sees });
        self.add_classes(module);
        self.add_instances(module, errors);
        self.modules.entry(module.name).and_modify(|entry| {
            entry.instances.end = self.instances.len();
            entry.sees.extend((!module.library && !entry.instances.is_empty()).then_some(module.name));
        });
    }

    fn add_classes(&mut self, module: &'t Module) {
        for declaration in module.declarations() {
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
        &self.instances[self.modules[&module.name].instances.clone()]
    }

    pub fn add_knot(&self, name: Symbol, knot: KnotInstance) {
        self.knots.lock().expect("nothing panics with the lock").insert(name, knot);
    }

    pub fn knot(&self, name: Symbol) -> Option<KnotInstance> {
        self.knots.lock().expect("nothing panics with the lock").get(&name).cloned()
    }

    /// Every module sees the libraries' instances, its own, and those of the modules below it.
    pub fn sees(&self, module: &Module, instance: &InstanceEntry<'_>) -> bool {
        let home = instance.module;
        home.library || home.name == module.name || self.modules[&module.name].sees.contains(&home.name)
    }

    /// Whether the name is defined in the user's program, and not in a library.
    pub fn is_users(&self, name: Global) -> bool {
        self.modules.get(&name.module).is_some_and(|module| !module.library)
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
