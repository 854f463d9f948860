//! What a module defines at its top level, in as much detail as resolving a use needs.

use super::{Names, Namespace};
use crate::block::{Block, without_definition};
use crate::fixity;
use crate::mistake::{Mistake, redefined};
use crate::tree::Global;
use crate::unit::Unit;
use naira_core::Symbol;
use naira_core::span::Span;
use naira_syntax::ast::{self, Declaration, Fixity, TopDeclaration};
use naira_syntax::is_operator;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

#[derive(Debug)]
pub struct ValueInfo {
    pub span: Span,
    pub fixity: Fixity,
    pub sort: ValueSort,
}

impl ValueInfo {
    fn declare_fixity(&mut self, name: Symbol, fixity: Fixity) {
        self.fixity = fixity;
        if let ValueSort::Constructor(shape @ Shape { notation: ast::Notation::Signature, arity: 2, .. }) =
            &mut self.sort
            && is_operator(&name)
        {
            shape.notation = ast::Notation::Infix;
        }
    }
}

#[derive(Debug)]
pub enum ValueSort {
    Variable,
    Method,
    /// With the name of its type.
    Field(Symbol),
    Constructor(Shape),
}

#[derive(Debug)]
pub struct Shape {
    pub notation: ast::Notation,
    pub arity: usize,
    /// Empty unless it is a record.
    pub labels: Vec<Symbol>,
    pub strict: Vec<bool>,
    /// Whether its type has other constructors.
    pub has_siblings: bool,
}

#[derive(Debug)]
pub struct TypeInfo {
    pub span: Span,
    pub fixity: Fixity,
    pub sort: TypeSort,
    pub members: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeSort {
    Data,
    Newtype,
    Synonym,
    Class,
    /// A synonym for a context.
    Constraints,
}

impl TypeSort {
    /// Whether it stands before `=>`, and not in a type.
    pub fn constrains(self) -> bool {
        matches!(self, TypeSort::Class | TypeSort::Constraints)
    }
}

#[derive(Debug, Default)]
pub struct Definitions {
    pub values: FxHashMap<Symbol, ValueInfo>,
    pub types: FxHashMap<Symbol, TypeInfo>,
}

impl Definitions {
    /// Everything but the bindings.
    pub(super) fn of_types(unit: &Unit, mistakes: &mut Vec<Mistake>) -> Self {
        let mut all = Definitions::default();
        for declaration in &unit.syntax.declarations {
            match declaration {
                TopDeclaration::Data(data) => all.add_data(data, mistakes),
                TopDeclaration::Synonym(head, _) => all.add_type(head.name, TypeSort::Synonym, Vec::new(), mistakes),
                TopDeclaration::Class(class) => {
                    let mut members = Vec::new();
                    for declaration in &class.body {
                        let Declaration::Signature(names, _) = declaration else { continue };
                        members.extend(names.iter().filter_map(|&name| all.add(name, ValueSort::Method, mistakes)));
                    }
                    all.add_type(class.head.name, TypeSort::Class, members, mistakes);
                }
                TopDeclaration::Foreign(foreign) => all.add_variables([foreign.name], mistakes),
                _ => {}
            }
        }
        all
    }

    pub(super) fn add_variables(&mut self, names: impl IntoIterator<Item = ast::Name>, mistakes: &mut Vec<Mistake>) {
        for name in names {
            self.add(name, ValueSort::Variable, mistakes);
        }
    }

    /// A fixity declaration holds for both a value and a type of that name.
    pub(super) fn add_fixities(&mut self, unit: &Unit, block: &Block, mistakes: &mut Vec<Mistake>) {
        let mut fixities: Vec<(ast::Name, Fixity)> = block.fixities.values().copied().collect();
        for declaration in &unit.syntax.declarations {
            let TopDeclaration::Class(class) = declaration else { continue };
            for declaration in &class.body {
                let Declaration::Fixity(fixity, names) = declaration else { continue };
                fixities.extend(names.iter().map(|&name| (name, *fixity)));
            }
        }
        for (name, fixity) in fixities {
            let value = self.values.get_mut(&name.text).map(|value| value.declare_fixity(name.text, fixity));
            let ty = self.types.get_mut(&name.text).map(|ty| ty.fixity = fixity);
            if value.or(ty).is_none() {
                mistakes.push(without_definition("fixity declaration", name, self.values.keys().copied()));
            }
        }
    }

    pub(super) fn names(&self, module: Symbol) -> Names {
        let entry = |namespace| move |&name: &Symbol| ((namespace, name), Global { module, name });
        let values = self.values.keys().map(entry(Namespace::Value));
        Names(values.chain(self.types.keys().map(entry(Namespace::Type))).collect())
    }

    /// Returns the name's text if it is new.
    fn add(&mut self, name: ast::Name, sort: ValueSort, mistakes: &mut Vec<Mistake>) -> Option<Symbol> {
        match self.values.entry(name.text) {
            Entry::Occupied(other) => {
                mistakes.push(redefined(name, other.get().span));
                None
            }
            Entry::Vacant(free) => {
                free.insert(ValueInfo { span: name.span, fixity: fixity::DEFAULT, sort });
                Some(name.text)
            }
        }
    }

    fn add_type(&mut self, name: ast::Name, sort: TypeSort, members: Vec<Symbol>, mistakes: &mut Vec<Mistake>) {
        match self.types.entry(name.text) {
            Entry::Occupied(other) => mistakes.push(redefined(name, other.get().span)),
            Entry::Vacant(free) => {
                free.insert(TypeInfo { span: name.span, fixity: fixity::DEFAULT, sort, members });
            }
        }
    }

    fn add_data(&mut self, data: &ast::Data, mistakes: &mut Vec<Mistake>) {
        let mut members = Vec::new();
        let mut earlier_labels = FxHashSet::default();
        for constructor in &data.constructors {
            let (name, fields) = (constructor.name, &constructor.fields);
            let labels = || fields.iter().filter_map(|field| field.label);
            let shape = Shape {
                notation: constructor.notation,
                arity: fields.len(),
                labels: labels().map(|label| label.text).collect(),
                strict: fields.iter().map(|field| field.strict).collect(),
                has_siblings: data.constructors.len() > 1,
            };
            members.extend(self.add(name, ValueSort::Constructor(shape), mistakes));
            for label in labels().filter(|label| !earlier_labels.contains(&label.text)) {
                members.extend(self.add(label, ValueSort::Field(data.head.name.text), mistakes));
            }
            earlier_labels.extend(labels().map(|label| label.text));
        }
        let sort = if data.is_newtype { TypeSort::Newtype } else { TypeSort::Data };
        self.add_type(data.head.name, sort, members, mistakes);
    }
}
