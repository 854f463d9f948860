//! The top-level declarations of the whole program. Types are converted on first use, since a program uses little
//! of its libraries.

mod class;
mod derivation;
mod instance;
mod layout;
mod role;
mod value;

pub use class::ClassEntry;
pub use instance::{InstanceEntry, InstanceSource};
pub use layout::{number_type, width};
pub use role::{Role, Roles};
pub use value::{Value, ValueSource};

use crate::constraint::Form;
use crate::output::{InstanceDefinition, Representation};
use crate::print::Printer;
use crate::theory::Theory;
use crate::ty::{Alias, Arena, Predicate, Ty};
use crate::unify::{Fit, Unifier};
use derivation::{InstanceMaker, inherited_axioms};
use instance::InstanceIndex;
use naira_core::Symbol;
use naira_core::constructor::{CONS, Con, NIL};
use naira_core::diagnostic::Diagnostic;
use naira_resolve::known::Known;
use naira_resolve::tree::{ConName, Family, Global, Module, Origin, TypeCon, TypeDefinition};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::sync::{Mutex, OnceLock};

struct ModuleEntry {
    library: bool,
    /// Which of `Environment::instances` are its own.
    instances: Range<usize>,
    /// The user's modules with instances among this one and all that it imports, however indirectly.
    sees: FxHashSet<Symbol>,
}

/// Which bindings of the user's modules are generalised, where that departs from what the module says.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Generalisation {
    /// The monomorphism restriction holds for pattern bindings, even under `NoMonomorphismRestriction`.
    pub restricts_patterns: bool,
    /// Local bindings are generalised, even under `MonoLocalBinds`.
    pub generalises_locals: bool,
}

pub struct Environment<'t> {
    pub generalisation: Generalisation,
    pub theory: Theory<'t>,
    pub classes: FxHashMap<Global, ClassEntry<'t>>,
    pub values: FxHashMap<Global, Value<'t>>,
    pub instances: Vec<InstanceEntry<'t>>,
    pub instance_names: FxHashMap<Symbol, usize>,
    /// By class.
    indices: FxHashMap<Global, InstanceIndex>,
    /// The instances without source that solving has made, on any thread.
    generated: Mutex<FxHashMap<Symbol, InstanceDefinition<'static>>>,
    representations: Mutex<FxHashMap<Global, Representation>>,
    roles: OnceLock<Roles>,
    sources: &'t [Module],
    modules: FxHashMap<Symbol, ModuleEntry>,
    pub bool: Ty<'static>,
    pub char: Ty<'static>,
    pub string: Ty<'static>,
}

impl<'t> Environment<'t> {
    /// The contexts of derived instances are left empty.
    pub fn new(
        modules: &'t [Module],
        theory: Theory<'t>,
        generalisation: Generalisation,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let arena = Arena::permanent();
        let char = Ty::known(Known::Char);
        let string = Alias { name: "String".into(), arguments: &[], expansion: arena.list(char) };
        let mut environment = Environment {
            generalisation,
            theory,
            classes: FxHashMap::default(),
            values: value::collect(modules),
            instances: Vec::new(),
            instance_names: FxHashMap::default(),
            indices: FxHashMap::default(),
            generated: Mutex::default(),
            representations: Mutex::default(),
            roles: OnceLock::new(),
            sources: modules,
            modules: FxHashMap::default(),
            bool: Ty::known(Known::Bool),
            char,
            string: Ty::Alias(arena.alloc(string)),
        };
        for module in modules {
            environment.add_module(module, errors);
        }
        environment
    }

    fn add_module(&mut self, module: &'t Module, errors: &mut Vec<Diagnostic>) {
        let imports = module.imports.iter().filter_map(|import| self.modules.get(import));
        let sees = imports.flat_map(|import| import.sees.iter().copied()).collect();
        let first = self.instances.len();
        self.modules.insert(module.name, ModuleEntry { library: module.library, instances: first..first, sees });
        self.add_classes(module);
        let maker = InstanceMaker { theory: &self.theory, module };
        let mut entries: Vec<_> = module.instances.iter().map(|instance| maker.declared(instance)).collect();
        for declaration in module.declarations() {
            if let TypeDefinition::Data(data) = &declaration.definition {
                entries.extend(data.newtype_deriving.iter().map(|clause| maker.of_clause(declaration, data, clause)));
            }
        }
        for entry in entries {
            errors.extend(entry.and_then(|entry| self.add_instance(entry)).err());
        }
        let entry = self.modules.get_mut(&module.name).expect("it has just been added");
        entry.instances.end = self.instances.len();
        if !module.library && !entry.instances.is_empty() {
            entry.sees.insert(module.name);
        }
    }

    fn add_classes(&mut self, module: &'t Module) {
        for declaration in module.declarations() {
            let TypeDefinition::Class(source) = &declaration.definition else { continue };
            let mut entry = ClassEntry::new(declaration, source, &self.theory);
            entry.improves |= entry.superclasses.iter().any(|superclass| match superclass.written_spine().0 {
                head if head.is(Known::Equality) => true,
                Ty::Con(TypeCon::Named(name)) => self.classes.get(name).is_none_or(|class| class.improves),
                _ => true,
            });
            self.classes.insert(declaration.name, entry);
        }
        for declaration in module.declarations() {
            if let TypeDefinition::Family(Family { class: Some(class), .. }) = &declaration.definition
                && let Some(class) = self.classes.get_mut(class)
            {
                class.families.push(declaration);
            }
        }
    }

    fn add_instance(&mut self, mut entry: InstanceEntry<'t>) -> Result<(), Diagnostic> {
        let types = Unifier::new(&self.theory, Arena::permanent());
        let is_twin = |rival: &&InstanceEntry<'_>| {
            rival.specialises(&entry, &types) == Fit::Yes && entry.specialises(rival, &types) == Fit::Yes
        };
        if let Some(twin) = self.visible_instances(entry.module, entry.head, &types).find(is_twin) {
            return if entry.origin == Origin::Structural { Ok(()) } else { Err(duplicate(&entry, twin, &types)) };
        }
        let (index, last) = (self.instances.len(), types.last_constructor(entry.head));
        drop(types);
        if self.instance_names.contains_key(&entry.name) {
            entry.name = format!("{}{index}", entry.name).into();
        }
        if let Some(class) = self.classes.get(&entry.head.class) {
            for (family, axiom) in inherited_axioms(&entry, class) {
                self.theory.families.add(family, axiom);
            }
        }
        self.indices.entry(entry.head.class).or_default().insert(index, last);
        self.instance_names.insert(entry.name, index);
        self.instances.push(entry);
        Ok(())
    }

    /// Makes it as if the instance with this index had never been declared.
    pub fn withdraw_instance(&mut self, index: usize) {
        self.indices.entry(self.instances[index].head.class).or_default().remove(index);
    }

    pub fn instances_of(&self, module: &Module) -> &[InstanceEntry<'t>] {
        &self.instances[self.modules[&module.name].instances.clone()]
    }

    /// Those that the module sees and that may match the predicate.
    pub fn visible_instances<'a>(
        &self,
        module: &Module,
        predicate: Predicate<'a>,
        types: &Unifier<'a>,
    ) -> impl Iterator<Item = &InstanceEntry<'t>> {
        let index = self.indices.get(&predicate.class);
        self.visible(module, index.into_iter().flat_map(move |index| index.candidates(predicate, types)))
    }

    /// All those of a class that the module sees.
    pub fn instances_of_class(&self, module: &Module, class: Global) -> impl Iterator<Item = &InstanceEntry<'t>> {
        self.visible(module, self.indices.get(&class).map_or(&[][..], InstanceIndex::all).iter().copied())
    }

    /// Every module sees the libraries' instances, its own, and those of the modules below it.
    fn visible(
        &self,
        module: &Module,
        indices: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = &InstanceEntry<'t>> {
        indices.map(|index| &self.instances[index]).filter(move |instance| {
            let home = instance.module;
            home.library || home.name == module.name || self.modules[&module.name].sees.contains(&home.name)
        })
    }

    /// Records an instance that has no source. Whoever makes one under the same name makes the same.
    pub fn generate(&self, name: Symbol, make: impl FnOnce() -> InstanceDefinition<'static>) {
        self.generated.lock().expect("nothing panics with the lock").entry(name).or_insert_with(make);
    }

    pub fn generated(&self, name: Symbol) -> Option<InstanceDefinition<'static>> {
        self.generated.lock().expect("nothing panics with the lock").get(&name).cloned()
    }

    pub fn representation(&self, name: ConName) -> Representation {
        Representation::Data(match name {
            ConName::Nil => *NIL,
            ConName::Cons => *CONS,
            ConName::Tuple(size) => Con::tuple(size as usize),
            ConName::Named(name) if name == Known::True.global() => Con::bool(true),
            ConName::Named(name) if name == Known::False.global() => Con::bool(false),
            ConName::Named(name) => {
                let mut known = self.representations.lock().expect("nothing panics with the lock");
                return *known.entry(name).or_insert_with(|| layout::lay_out(name, &self.theory));
            }
        })
    }

    pub fn roles(&self) -> &Roles {
        self.roles.get_or_init(|| Roles::infer(self.sources, &self.theory))
    }

    /// Whether the name is defined in the user's program, and not in a library.
    pub fn is_users(&self, name: Global) -> bool {
        self.modules.get(&name.module).is_some_and(|module| !module.library)
    }

    pub fn superclasses<'a>(&self, predicate: Predicate<'a>, types: &Unifier<'a>) -> &'a [Ty<'a>] {
        match self.classes.get(&predicate.class) {
            Some(class) => types.substitute_all(class.superclasses, class.variables, predicate.arguments),
            None => &[],
        }
    }

    /// Whether the class is `Num` or has it as an ancestor.
    pub fn is_numeric(&self, class: Global) -> bool {
        self.has_ancestor(class, &|head| head.is(Known::Num))
    }

    /// Whether a dictionary for the constraint may come with an equality, of types or of their representations.
    pub fn may_give_equality<'a>(&self, constraint: Ty<'a>, types: &Unifier<'a>) -> bool {
        let is_plain_class = |head: Ty<'_>| {
            matches!(head, Ty::Con(TypeCon::Named(_)))
                && ![Known::Equality, Known::HeterogeneousEquality, Known::Coercible].into_iter().any(|it| head.is(it))
        };
        match Form::of(constraint, types) {
            Form::Class(predicate) => self.has_ancestor(predicate.class, &|head| !is_plain_class(head)),
            _ => true,
        }
    }

    /// Whether the class, or the head of any constraint that is written above it, passes the test.
    fn has_ancestor(&self, class: Global, test: &dyn Fn(Ty<'static>) -> bool) -> bool {
        let mut pending = vec![self.theory.declarations.named_type(class)];
        let mut seen = FxHashSet::default();
        while let Some(head) = pending.pop() {
            if test(head) {
                return true;
            }
            if let Ty::Con(TypeCon::Named(name)) = head
                && seen.insert(name)
                && let Some(entry) = self.classes.get(name)
            {
                pending.extend(entry.superclasses.iter().map(|superclass| superclass.written_spine().0));
            }
        }
        false
    }
}

fn duplicate(entry: &InstanceEntry<'_>, twin: &InstanceEntry<'_>, types: &Unifier<'_>) -> Diagnostic {
    let title = format!("there are two instances for `{}`", Printer::new(types).predicate(entry.head));
    match (entry.module.library, twin.module.library) {
        (false, true) => Diagnostic::new(title, entry.span, "the libraries define this instance already"),
        (true, false) => Diagnostic::new(title, twin.span, "the libraries define this instance already"),
        _ => Diagnostic::new(title, entry.span, "one is here").label(twin.span, "and the other is here"),
    }
}
