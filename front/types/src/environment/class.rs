//! Classes: their superclasses, and the types of their methods in an instance.

use crate::annotation::Annotations;
use crate::convert::Converter;
use crate::theory::Theory;
use crate::ty::{Arena, Ty, Variable};
use naira_resolve::tree::{Class, Type, TypeDeclaration};

pub struct ClassEntry<'t> {
    pub declaration: &'t TypeDeclaration,
    pub source: &'t Class,
    /// One for each parameter.
    pub variables: &'static [&'static Variable],
    pub superclasses: &'static [Ty<'static>],
    /// Whether it or an ancestor has a functional dependency or an equality, from which types can be learned.
    pub improves: bool,
    /// Its associated type families.
    pub families: Vec<&'t TypeDeclaration>,
}

impl<'t> ClassEntry<'t> {
    /// `improves` takes no ancestor into account yet, and `families` is empty.
    pub fn new(declaration: &'t TypeDeclaration, source: &'t Class, theory: &Theory<'_>) -> Self {
        let mut converter = theory.converter();
        let variables = converter.bind(&declaration.parameters);
        let mut annotations = Annotations::default();
        annotations.add_parameters(&declaration.parameters);
        converter.bind_kinds_of(&annotations);
        let superclasses = converter.context(&source.superclasses);
        let improves = !source.dependencies.is_empty();
        ClassEntry { declaration, source, variables, superclasses, improves, families: Vec::new() }
    }

    /// A signature in the class, with these types for the class's parameters.
    pub fn signature_at<'a>(&self, signature: &Type, at: &[Ty<'a>], theory: &Theory<'_>, arena: Arena<'a>) -> Ty<'a> {
        let mut converter = Converter::new(&theory.declarations, arena, None);
        let kinds = converter.bind(&self.declaration.kind_variables);
        converter.bind_to(&self.declaration.parameters, at);
        arena.forall(kinds, &[], converter.method_signature(self.declaration, signature))
    }
}
