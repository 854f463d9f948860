//! The program's types and classes as they are written, by name.

use crate::ty::{Arena, Ty};
use naira_resolve::tree::{Global, Module, TypeCon, TypeDeclaration, TypeDefinition};
use rustc_hash::FxHashMap;

pub struct Declarations<'t> {
    named: FxHashMap<Global, (&'t TypeDeclaration, &'static TypeCon)>,
    /// The `data instance`s and `newtype instance`s of each data family.
    instances: FxHashMap<Global, Vec<&'t TypeDeclaration>>,
}

impl<'t> Declarations<'t> {
    pub fn new(modules: &'t [Module]) -> Self {
        let arena = Arena::permanent();
        let mut named = FxHashMap::default();
        let mut instances: FxHashMap<Global, Vec<_>> = FxHashMap::default();
        for declaration in modules.iter().flat_map(Module::declarations) {
            named.insert(declaration.name, (declaration, arena.alloc(TypeCon::Named(declaration.name))));
            if let TypeDefinition::Data(data) = &declaration.definition
                && let Some(family) = data.instance_of.as_ref().and_then(|head| head.head_name())
            {
                instances.entry(family).or_default().push(declaration);
            }
        }
        Declarations { named, instances }
    }

    pub fn get(&self, name: Global) -> Option<&'t TypeDeclaration> {
        self.named.get(&name).map(|&(declaration, _)| declaration)
    }

    pub fn named_type(&self, name: Global) -> Ty<'static> {
        self.named.get(&name).map_or_else(|| Ty::constructor(TypeCon::Named(name)), |&(_, con)| Ty::Con(con))
    }

    /// The declarations that give the type its constructors: its own, or those of a data family's instances.
    pub fn data_of(&self, name: Global) -> &[&'t TypeDeclaration] {
        match self.named.get(&name) {
            Some((own @ TypeDeclaration { definition: TypeDefinition::Data(_), .. }, _)) => std::slice::from_ref(own),
            _ => self.instances.get(&name).map_or(&[], Vec::as_slice),
        }
    }
}
