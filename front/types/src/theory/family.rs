//! The equations of type families. They hold in the whole program, whichever module states them.

use crate::annotation::Annotations;
use crate::convert::Converter;
use crate::declarations::Declarations;
use crate::ty::{Ty, Variable};
use naira_core::span::Span;
use naira_resolve::tree::{Equation, Global, Module, TypeDefinition};
use rustc_hash::FxHashMap;

/// One equation: for all `variables`, the family at `arguments` is `result`.
#[derive(Clone, Copy)]
pub struct Axiom {
    pub span: Span,
    pub variables: &'static [&'static Variable],
    pub arguments: &'static [Ty<'static>],
    pub result: Ty<'static>,
    /// Whether one of the compiler's libraries states it.
    pub trusted: bool,
}

#[derive(Default)]
pub struct Family {
    pub axioms: Vec<Axiom>,
    /// Whether an equation applies only where no earlier one can.
    pub closed: bool,
    /// The indices of the arguments that the result determines.
    pub injective: Vec<usize>,
}

pub struct Families(FxHashMap<Global, Family>);

impl Families {
    pub fn new(modules: &[Module], declarations: &Declarations<'_>) -> Self {
        let mut families = Families(FxHashMap::default());
        for module in modules {
            for declaration in module.declarations() {
                let TypeDefinition::Family(source) = &declaration.definition else { continue };
                let family = families.0.entry(declaration.name).or_default();
                family.closed = source.closed.is_some();
                family.injective.clone_from(&source.injective);
                for equation in source.closed.iter().flatten() {
                    families.add_written(equation, module, declarations);
                }
            }
            for equation in &module.equations {
                families.add_written(equation, module, declarations);
            }
        }
        families
    }

    pub fn get(&self, name: Global) -> Option<&Family> {
        self.0.get(&name)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Global, &Family)> {
        self.0.iter().map(|(&name, family)| (name, family))
    }

    pub fn add(&mut self, family: Global, axiom: Axiom) {
        self.0.entry(family).or_default().axioms.push(axiom);
    }

    /// An equation with the wrong number of arguments is left out. The kind checker reports it.
    fn add_written(&mut self, equation: &Equation, module: &Module, declarations: &Declarations<'_>) {
        if declarations.get(equation.family).is_none_or(|it| it.parameters.len() != equation.arguments.len()) {
            return;
        }
        let mut converter = Converter::permanent(declarations);
        let variables = converter.bind(&equation.variables);
        let arguments = converter.types(&equation.arguments);
        let mut annotations = Annotations::default();
        annotations.add_all(&equation.arguments);
        converter.bind_kinds_of(&annotations);
        let result = converter.ty(&equation.result);
        self.add(equation.family, Axiom { span: equation.span, variables, arguments, result, trusted: module.library });
    }
}
