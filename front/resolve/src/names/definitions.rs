//! What a module defines at its top level, in as much detail as resolving a use needs.

use crate::block::Block;
use crate::fixity;
use crate::mistake::{Mistake, redefined, without_definition};
use crate::unit::{Role, Unit};
use naira_core::Symbol;
use naira_core::span::Span;
use naira_syntax::ast::{self, Declaration, Fixity, TopDeclaration};
use naira_syntax::{Extension, is_operator};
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
    /// With the name of its pattern synonym.
    SynonymField(Symbol),
    /// A data constructor or a pattern synonym.
    Constructor(Shape),
}

#[derive(Debug)]
pub struct Shape {
    pub notation: ast::Notation,
    pub arity: usize,
    /// Empty unless it is a record.
    pub labels: Vec<Symbol>,
    pub strict: Vec<bool>,
    /// Each field's `!` or `~`.
    pub marks: Vec<Option<bool>>,
    /// Whether a value of its type may fail to match it.
    pub has_siblings: bool,
    /// Its type. A pattern synonym has none.
    pub parent: Option<Symbol>,
    pub synonym: Option<SynonymInfo>,
}

/// How a pattern synonym is used in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SynonymInfo {
    Unidirectional,
    /// By a function of its name.
    Builder,
    /// The same, but the function takes `()`, to escape the monomorphism restriction.
    BuilderOfUnit,
}

#[derive(Debug)]
pub struct TypeInfo {
    pub span: Span,
    pub fixity: Fixity,
    pub sort: TypeSort,
    /// The number of parameters in its head.
    pub arity: usize,
    pub members: Vec<Symbol>,
    /// A class's associated families.
    pub families: Vec<Symbol>,
    /// Whether it stands for a data instance, and so has no name that a program can use.
    pub is_instance: bool,
}

impl TypeInfo {
    fn new(head: &ast::Head, sort: TypeSort) -> Self {
        TypeInfo {
            span: head.name.span,
            fixity: fixity::DEFAULT,
            sort,
            arity: head.parameters.len(),
            members: Vec::new(),
            families: Vec::new(),
            is_instance: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeSort {
    Data,
    Newtype,
    Synonym,
    Class,
    /// A synonym for a context.
    Constraints,
    /// A type family whose instances may be anywhere.
    OpenFamily,
    ClosedFamily,
    DataFamily,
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
    allows_duplicate_fields: bool,
}

/// Those at the top level, and those in instances, each with the name of that instance's class.
pub fn data_instances(module: &ast::Module) -> Vec<(&ast::DataInstance, Option<ast::Name>)> {
    let mut found = Vec::new();
    for declaration in &module.declarations {
        match declaration {
            TopDeclaration::DataInstance(instance) => found.push((instance, None)),
            TopDeclaration::Instance(instance) => {
                found.extend(instance.data_instances.iter().map(|each| (each, applied_name(&instance.head))));
            }
            _ => {}
        }
    }
    found
}

/// The name that an application starts with, or has in the middle.
pub fn applied_name(ty: &ast::Type) -> Option<ast::Name> {
    match &ty.kind {
        ast::TypeKind::Con(name) => Some(*name),
        ast::TypeKind::Apply(head, _) => applied_name(head),
        ast::TypeKind::Infix(_, rest) => Some(rest[0].0.name),
        _ => None,
    }
}

/// The name of the declaration that stands for a data instance. Messages may show it.
pub fn instance_name(instance: &ast::DataInstance) -> Symbol {
    let family = instance.data.head.name;
    match instance.data.constructors.first() {
        Some(first) => format!("{} ... = {}", family.text, first.name.text).into(),
        None => format!("{} ... {}", family.text, family.span.start).into(),
    }
}

fn duplicate_name(label: Symbol, parent: Symbol) -> Symbol {
    format!("{label} of {parent}").into()
}

impl Definitions {
    /// Everything but the bindings.
    pub(super) fn of_types(unit: &Unit, block: &Block, mistakes: &mut Vec<Mistake>) -> Self {
        let allows_duplicate_fields = unit.syntax.extensions.has(Extension::DuplicateRecordFields);
        let mut all = Definitions { allows_duplicate_fields, ..Definitions::default() };
        for declaration in &unit.syntax.declarations {
            match declaration {
                TopDeclaration::Data(data) => {
                    let info = all.add_constructors(data.head.name.text, data, mistakes);
                    all.add_type(data.head.name, info, mistakes);
                }
                TopDeclaration::Synonym(head, _) => {
                    all.add_type(head.name, TypeInfo::new(head, TypeSort::Synonym), mistakes);
                }
                TopDeclaration::Family(family) => all.add_family(family, mistakes),
                TopDeclaration::Class(class) => all.add_class(class, mistakes),
                TopDeclaration::PatternSynonym(synonym) => all.add_synonym(synonym, unit, block, mistakes),
                TopDeclaration::Foreign(foreign) if !foreign.export => all.add_variables([foreign.name], mistakes),
                _ => {}
            }
        }
        for (instance, _) in data_instances(&unit.syntax) {
            let name = instance_name(instance);
            let info = all.add_constructors(name, &instance.data, mistakes);
            all.types.insert(name, TypeInfo { is_instance: true, ..info });
        }
        all
    }

    /// The name of the selector for a field of the type `parent`.
    pub fn field(&self, parent: Symbol, label: Symbol) -> Symbol {
        let duplicate = self.allows_duplicate_fields.then(|| duplicate_name(label, parent));
        duplicate.filter(|name| self.values.contains_key(name)).unwrap_or(label)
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

    fn add_type(&mut self, name: ast::Name, info: TypeInfo, mistakes: &mut Vec<Mistake>) {
        match self.types.entry(name.text) {
            Entry::Occupied(other) => mistakes.push(redefined(name, other.get().span)),
            Entry::Vacant(free) => {
                free.insert(info);
            }
        }
    }

    fn add_family(&mut self, family: &ast::Family, mistakes: &mut Vec<Mistake>) {
        let sort = match family.equations {
            _ if family.is_data => TypeSort::DataFamily,
            Some(_) => TypeSort::ClosedFamily,
            None => TypeSort::OpenFamily,
        };
        self.add_type(family.head.name, TypeInfo::new(&family.head, sort), mistakes);
    }

    fn add_class(&mut self, class: &ast::Class, mistakes: &mut Vec<Mistake>) {
        let mut info = TypeInfo::new(&class.head, TypeSort::Class);
        for declaration in &class.body {
            let Declaration::Signature(names, _) = declaration else { continue };
            info.members.extend(names.iter().filter_map(|&name| self.add(name, ValueSort::Method, mistakes)));
        }
        for family in &class.families {
            self.add_family(family, mistakes);
            info.families.push(family.head.name.text);
        }
        self.add_type(class.head.name, info, mistakes);
    }

    fn add_synonym(&mut self, synonym: &ast::PatternSynonym, unit: &Unit, block: &Block, mistakes: &mut Vec<Mistake>) {
        let ast::PatternSynonym { name, notation, ref parameters, .. } = *synonym;
        let labels = if notation == ast::Notation::Record { parameters.as_slice() } else { &[] };
        let info = match synonym.direction {
            ast::Direction::Unidirectional => SynonymInfo::Unidirectional,
            _ if parameters.is_empty() && unit.syntax.pattern_signature(name.text).is_none() => {
                SynonymInfo::BuilderOfUnit
            }
            _ => SynonymInfo::Builder,
        };
        // A library's synonym may stand for what is a lone constructor in GHC. Any other may fail, as it may there.
        let is_alone = |names: &&[ast::Name]| matches!(names, [only] if only.text == name.text);
        let shape = Shape {
            notation,
            arity: parameters.len(),
            labels: labels.iter().map(|label| label.text).collect(),
            strict: vec![false; parameters.len()],
            marks: vec![None; parameters.len()],
            has_siblings: !(unit.role == Role::Library && block.complete.iter().any(is_alone)),
            parent: None,
            synonym: Some(info),
        };
        self.add(name, ValueSort::Constructor(shape), mistakes);
        for &label in labels {
            self.add(label, ValueSort::SynonymField(name.text), mistakes);
        }
    }

    /// Adds the constructors and fields of the type of this name, and describes that type.
    fn add_constructors(&mut self, parent: Symbol, data: &ast::Data, mistakes: &mut Vec<Mistake>) -> TypeInfo {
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
                marks: fields.iter().map(|field| field.mark).collect(),
                has_siblings: data.constructors.len() > 1,
                parent: Some(parent),
                synonym: None,
            };
            members.extend(self.add(name, ValueSort::Constructor(shape), mistakes));
            for mut label in labels().filter(|label| !earlier_labels.contains(&label.text)) {
                let is_others = |info: &ValueInfo| matches!(info.sort, ValueSort::Field(other) if other != parent);
                if self.allows_duplicate_fields && self.values.get(&label.text).is_some_and(is_others) {
                    label.text = duplicate_name(label.text, parent);
                }
                members.extend(self.add(label, ValueSort::Field(parent), mistakes));
            }
            earlier_labels.extend(labels().map(|label| label.text));
        }
        let sort = if data.is_newtype { TypeSort::Newtype } else { TypeSort::Data };
        TypeInfo { members, ..TypeInfo::new(&data.head, sort) }
    }
}
