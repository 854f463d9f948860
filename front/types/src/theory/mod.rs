//! What the declarations of a program say about its types, apart from classes: the types of constructors, the
//! equations of families, and kinds. Unification needs these, so they are built without it.

mod constructor;
mod family;
mod kinds;

pub use constructor::ConstructorType;
pub use family::Axiom;
pub use kinds::VariableKey;

use crate::convert::Converter;
use crate::declarations::Declarations;
use constructor::Constructors;
use family::Families;
use kinds::KindTable;
use naira_resolve::tree::{ConName, Module};

pub struct Theory<'t> {
    pub declarations: Declarations<'t>,
    pub constructors: Constructors<'t>,
    pub families: Families,
    /// Empty until kind inference fills it.
    pub kinds: KindTable,
}

impl<'t> Theory<'t> {
    pub fn new(modules: &'t [Module]) -> Self {
        let declarations = Declarations::new(modules);
        let families = Families::new(modules, &declarations);
        Theory { declarations, constructors: Constructors::new(modules), families, kinds: KindTable::default() }
    }

    /// For the types of declarations.
    pub fn converter(&self) -> Converter<'_, 'static> {
        Converter::permanent(&self.declarations)
    }

    pub fn constructor_type(&self, name: ConName) -> ConstructorType {
        self.constructors.ty(name, &self.declarations)
    }
}
