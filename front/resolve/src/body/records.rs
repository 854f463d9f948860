//! Record construction, update and patterns, with puns and wildcards.

use super::Resolver;
use super::patterns::Binders;
use crate::build::{At, lone};
use crate::known::Known;
use crate::mistake::repeated;
use crate::names::{Lookup, Shape, ValueSort, wildcard_fields};
use crate::phrase::{alternatives, did_you_mean};
use crate::tree::*;
use naira_core::Symbol;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast;

/// The variable that a pun stands for.
fn punned(label: ast::Name) -> ast::Name {
    ast::Name { qualifier: None, ..label }
}

impl<'a> Resolver<'a> {
    pub(super) fn record_pattern(
        &mut self,
        at: At,
        name: ast::Name,
        fields: &ast::Fields<ast::Pattern>,
        binders: Binders,
    ) -> Pattern {
        let variable =
            |this: &mut Self, name: ast::Name| At(name.span).pattern(PatternKind::Var(this.binder(name, binders)));
        let resolve = |(label, value): &(ast::Name, Option<ast::Pattern>)| match value {
            Some(value) => self.pattern(value, binders),
            None => variable(self, punned(*label)),
        };
        let values = fields.fields.iter().map(resolve).collect();
        let Some((constructor, _)) = self.constructor(name) else { return at.wildcard() };
        let labels = self.labels(constructor);
        let mut slots = self.arrange(name, constructor, &fields.fields, values);
        for (index, name) in wildcard_fields(labels, fields) {
            if matches!(binders, Binders::Declared) || !self.would_wrongly_shadow(constructor, name) {
                slots[index] = Some(variable(self, name));
            }
        }
        let slots: Vec<Pattern> = slots.into_iter().map(|slot| slot.unwrap_or(At(name.span).wildcard())).collect();
        let written = fields.fields.iter().filter_map(|(label, _)| labels.iter().position(|&each| each == label.text));
        let tested: Vec<usize> = written
            .filter(|&index| !matches!(slots[index].kind, PatternKind::Var(_) | PatternKind::Wildcard))
            .collect();
        let mut pattern = at.pattern(PatternKind::Con(constructor, slots));
        if !tested.is_sorted() {
            pattern = at.pattern(PatternKind::Reordered(Box::new(pattern), tested));
        }
        self.through_matcher(constructor, pattern)
    }

    /// Whether a wildcard's field is not in scope, and its name means something else.
    fn would_wrongly_shadow(&self, constructor: ConName, field: ast::Name) -> bool {
        let ConName::Named(constructor) = constructor else { return false };
        !self.scope.sees(Namespace::Value, self.world.field(constructor, field.text))
            && (self.locals.get(field.text).is_some() || self.scope.lookup(Namespace::Value, field) != Lookup::Unknown)
    }

    pub(super) fn construction(&mut self, name: ast::Name, fields: &ast::Fields<ast::Expr>) -> Option<ExprKind> {
        let values = self.field_values(&fields.fields);
        let (constructor, _) = self.constructor(name)?;
        let ConName::Named(global) = constructor else {
            self.refuse(format!("`{name}` is not a record constructor"), name.span, "it has no named fields");
            return None;
        };
        let shape = self.world.shape(global)?;
        let mistakes = self.mistakes.len();
        let mut slots = self.arrange(name, constructor, &fields.fields, values);
        for (index, name) in wildcard_fields(&shape.labels, fields) {
            if self.locals.get(name.text).is_some() {
                slots[index] = Some(self.named(name).0);
            }
        }
        let missing = (0..shape.arity).find(|&index| shape.strict[index] && slots[index].is_none());
        if let Some(index) = missing.filter(|_| self.mistakes.len() == mistakes) {
            let field = shape.labels.get(index).map_or(format!("number {}", index + 1), |label| format!("`{label}`"));
            let title = format!("`{name}` lacks its strict field {field}");
            self.refuse(title, name.span, "a strict field cannot be left out");
        }
        if shape.synonym.is_none() {
            return Some(ExprKind::Record(global, slots));
        }
        let at = At(name.span);
        let mut arguments = Vec::new();
        for (index, slot) in slots.into_iter().enumerate() {
            let label = shape.labels.get(index).map_or("", |label| label.as_str());
            let message = format!("Missing field in record construction {label}");
            arguments.push(slot.unwrap_or_else(|| at.call(Known::RecordConstructionError, [at.string(&message)])));
        }
        Some(at.apply(self.through_builder(at, constructor), arguments).kind)
    }

    /// `r { f = e }` is `case r of C a _ -> C a e`, with a branch for each constructor that has all the fields.
    pub(super) fn update(
        &mut self,
        at: At,
        record: &ast::Expr,
        fields: &[(ast::Name, Option<ast::Expr>)],
    ) -> Option<ExprKind> {
        let record = self.expr(record);
        let values = self.field_values(fields);
        self.check_distinct(fields);
        let labels: Vec<ast::Name> = fields.iter().map(|&(label, _)| label).collect();
        let constructors = match self.records_with(&labels).as_slice() {
            [] => self.updatable(at, &labels)?,
            &[record] => self.constructors_with((Namespace::Type, record), &labels),
            records => {
                return Some(
                    at.apply(at.global(self.overloaded_update(at, records, &labels)), [values, vec![record]].concat())
                        .kind,
                );
            }
        };
        self.rebuild(at, record, &constructors, &labels, values)
    }

    /// The constructors must have all the labels.
    pub(super) fn rebuild(
        &mut self,
        at: At,
        record: Expr,
        constructors: &[(Global, &Shape)],
        labels: &[ast::Name],
        mut values: Vec<Expr>,
    ) -> Option<ExprKind> {
        let mut shared = Vec::new();
        if constructors.len() > 1 {
            for (value, label) in values.iter_mut().zip(labels) {
                let (at, local) = (At(value.span), self.supply.fresh(label.text));
                let value = std::mem::replace(value, at.local(local));
                shared.push(lone(at.function(Name::Local(local), vec![at.clause([], value)])));
            }
        }
        let mut branches = Vec::new();
        for &(constructor, shape) in constructors {
            let values = if shared.is_empty() { std::mem::take(&mut values) } else { values.clone() };
            let old: Vec<Local> = shape.labels.iter().map(|&label| self.supply.fresh(label)).collect();
            let mut new = at.locals(&old);
            for (value, label) in values.into_iter().zip(labels) {
                new[shape.labels.iter().position(|&each| each == label.text)?] = value;
            }
            let pattern = self.through_matcher(ConName::Named(constructor), at.destructure(constructor, &old));
            let builder = self.through_builder(at, ConName::Named(constructor));
            branches.push(at.clause([pattern], at.apply(builder, new)));
        }
        let case = ExprKind::Case(Matching::RecordUpdate, Box::new(record), branches);
        Some(if shared.is_empty() { case } else { ExprKind::Let(shared, Box::new(at.expr(case))) })
    }

    /// The constructors that have all the fields: at least one.
    fn updatable(&mut self, at: At, labels: &[ast::Name]) -> Option<Vec<(Global, &'a Shape)>> {
        let parents: Vec<Option<(Namespace, Global)>> =
            labels.iter().map(|&label| self.owner_of_field(label)).collect();
        let parents: Vec<(Namespace, Global)> = parents.into_iter().collect::<Option<_>>()?;
        let constructors = self.constructors_with(parents[0], labels);
        if constructors.is_empty() || parents.iter().any(|&parent| parent != parents[0]) {
            let mut diagnostic = Diagnostic::new("no constructor has all these fields", at.0, "in this update");
            for (label, (_, parent)) in labels.iter().zip(parents) {
                diagnostic = diagnostic.label(label.span, format!("a field of `{}`", parent.name));
            }
            self.report(diagnostic);
            return None;
        }
        Some(constructors)
    }

    /// Those of a type, or a pattern synonym itself, that have all the labels.
    pub(super) fn constructors_with(
        &self,
        owner: (Namespace, Global),
        labels: &[ast::Name],
    ) -> Vec<(Global, &'a Shape)> {
        let world = self.world;
        let members = match owner {
            (Namespace::Type, data) => world.members(data).collect(),
            (Namespace::Value, synonym) => vec![synonym],
        };
        let shapes = members.into_iter().filter_map(|member| Some((member, world.shape(member)?)));
        shapes.filter(|(_, shape)| labels.iter().all(|label| shape.labels.contains(&label.text))).collect()
    }

    /// The type or the pattern synonym that has the field.
    fn owner_of_field(&mut self, label: ast::Name) -> Option<(Namespace, Global)> {
        let field = self.global(Namespace::Value, label, "field")?;
        match self.world.value(field).sort {
            ValueSort::Field(name) => Some((Namespace::Type, Global { name, ..field })),
            ValueSort::SynonymField(name) => Some((Namespace::Value, Global { name, ..field })),
            _ => {
                self.refuse(format!("`{label}` is not a field of a record"), label.span, "it cannot be updated");
                None
            }
        }
    }

    fn field_values(&mut self, fields: &[(ast::Name, Option<ast::Expr>)]) -> Vec<Expr> {
        let resolve = |(label, value): &(ast::Name, Option<ast::Expr>)| match value {
            Some(value) => self.expr(value),
            None => self.named(punned(*label)).0,
        };
        fields.iter().map(resolve).collect()
    }

    fn labels(&self, constructor: ConName) -> &'a [Symbol] {
        match constructor {
            ConName::Named(name) => self.world.shape(name).map_or(&[], |shape| &shape.labels),
            _ => &[],
        }
    }

    /// Puts each value in the place of its field. The constructor alone decides what a label means.
    fn arrange<S, T>(
        &mut self,
        name: ast::Name,
        constructor: ConName,
        fields: &[(ast::Name, S)],
        values: Vec<T>,
    ) -> Vec<Option<T>> {
        self.check_distinct(fields);
        let labels = self.labels(constructor);
        let mut slots: Vec<Option<T>> = (0..self.arity(constructor)).map(|_| None).collect();
        for ((label, _), value) in fields.iter().zip(values) {
            if let Some(index) = labels.iter().position(|&each| each == label.text) {
                slots[index] = Some(value);
                continue;
            }
            let spellings = || labels.iter().map(|label| label.as_str());
            let hint = did_you_mean(&label.text, spellings()).unwrap_or_else(|| match labels {
                [] => "it has no named fields".into(),
                _ => format!("use {}", alternatives(spellings())),
            });
            let title = format!("the constructor `{name}` has no field `{label}`");
            self.report(Diagnostic::new(title, label.span, "unknown field").hint(hint));
        }
        slots
    }

    fn check_distinct<T>(&mut self, fields: &[(ast::Name, T)]) {
        for (index, (label, _)) in fields.iter().enumerate() {
            if let Some((first, _)) = fields[..index].iter().find(|(other, _)| other.text == label.text) {
                self.mistakes.push(repeated(format_args!("the field `{label}`"), label.span, first.span));
            }
        }
    }
}
