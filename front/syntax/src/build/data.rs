//! `data` and `newtype` declarations.

use super::types::split_context;
use super::{Builder, Built, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use rustc_hash::FxHashSet;

pub enum DataBody {
    Constructors(Vec<Constructor>),
    /// `where C, D :: a -> T a`
    Signatures(Vec<(Vec<Name>, ConstructorSignature)>),
}

pub struct ConstructorSignature {
    pub context: Vec<Type>,
    pub notation: Notation,
    pub fields: Vec<Field>,
    pub result: Type,
}

/// A word of a constructor's declaration.
pub enum ConstructorPart {
    /// With `true` after `!`, and `false` after `~`.
    Type(Option<bool>, Type),
    Operator(Name),
}

impl ConstructorPart {
    fn span(&self) -> Span {
        match self {
            ConstructorPart::Type(_, ty) => ty.span,
            ConstructorPart::Operator(name) => name.span,
        }
    }
}

fn malformed_constructor(span: Span) -> Diagnostic {
    parse_error("malformed constructor", span, "expected a name with a capital letter, then the types of its fields")
}

/// Gives the head a parameter for each arrow of its kind, under a name that no program can spell.
fn add_parameters(head: &mut Head, mut kind: Type) {
    while let TypeKind::Function(parameter, rest) = kind.kind {
        let text = format!("t#{}", head.parameters.len() + 1).into();
        let name = Name { qualifier: None, text, span: parameter.span };
        head.parameters.push(TypeBinder { name, kind: Some(*parameter) });
        kind = *rest;
    }
}

impl Builder<'_> {
    pub fn data(
        &self,
        is_newtype: bool,
        head: Type,
        kind: Option<Type>,
        body: DataBody,
        deriving: Vec<(Strategy, Type)>,
    ) -> Built<TopDeclaration> {
        let mut head = self.head(split_context(head).1)?;
        if let Some(kind) = kind {
            add_parameters(&mut head, kind);
        }
        let mut constructors = match body {
            DataBody::Constructors(constructors) => constructors,
            DataBody::Signatures(signatures) => self.signed_constructors(&head, signatures)?,
        };
        if is_newtype {
            self.check_newtype(&head, &mut constructors)?;
        }
        Ok(TopDeclaration::Data(Data { is_newtype, head, constructors, deriving }))
    }

    fn check_newtype(&self, head: &Head, constructors: &mut [Constructor]) -> Built<()> {
        let span = constructors.iter().take(2).next_back().map_or(head.name.span, |last| last.name.span);
        let rule = match constructors {
            [only] => match only.fields.as_mut_slice() {
                [field] if field.strict && !self.extensions.has(Extension::StrictData) => "cannot have a strict field",
                [field] => {
                    field.strict = false;
                    return Ok(());
                }
                _ => "must have exactly one field",
            },
            _ => "must have exactly one constructor",
        };
        Err(Diagnostic::new(format!("a newtype {rule}"), span, "").hint("use `data` instead of `newtype`"))
    }

    pub fn constructor_signature(&self, notation: Notation, fields: Vec<Field>, result: Type) -> ConstructorSignature {
        ConstructorSignature { context: Vec::new(), notation, fields, result }
    }

    fn signed_constructors(
        &self,
        head: &Head,
        signatures: Vec<(Vec<Name>, ConstructorSignature)>,
    ) -> Built<Vec<Constructor>> {
        let mut constructors = Vec::new();
        for (names, ConstructorSignature { context, notation, fields, result }) in signatures {
            let result = Some(self.result_variables(head, result)?);
            for name in names {
                let (name, context, result, fields) =
                    (self.binder(name)?, context.clone(), result.clone(), fields.clone());
                constructors.push(Constructor { name, existentials: Vec::new(), context, result, notation, fields });
            }
        }
        Ok(constructors)
    }

    fn result_variables(&self, head: &Head, result: Type) -> Built<Vec<Name>> {
        let span = result.span;
        if let Ok(Head { name, parameters }) = self.head(result) {
            if name.text != head.name.text || parameters.len() != head.parameters.len() {
                let label = format!("expected `{}` with all its parameters", head.name);
                return Err(Diagnostic::new("a constructor must return its own type", span, label));
            }
            let distinct: FxHashSet<_> = parameters.iter().map(|parameter| parameter.name.text).collect();
            if distinct.len() == parameters.len() {
                return Ok(parameters.iter().map(|parameter| parameter.name).collect());
            }
        }
        let label = format!("the result must be `{}` applied to distinct type variables", head.name);
        Err(Diagnostic::new("only the syntax of GADTs is supported", span, label))
    }

    pub fn field(&self, label: Option<Name>, mark: Option<bool>, ty: Type) -> Field {
        Field { label, strict: mark.unwrap_or(self.extensions.has(Extension::StrictData)), ty }
    }

    pub fn fields(&self, labels: Vec<Name>, mark: Option<bool>, ty: Type) -> Vec<Field> {
        labels.into_iter().map(|label| self.field(Some(label), mark, ty.clone())).collect()
    }

    /// One side of an infix constructor: a marked type alone, or an application of unmarked ones.
    fn operand(&self, parts: Vec<ConstructorPart>, whole: Span) -> Built<Field> {
        let mut parts = parts.into_iter();
        let Some(ConstructorPart::Type(mark, first)) = parts.next() else { return Err(malformed_constructor(whole)) };
        let ty = parts.try_fold(first, |head, part| match part {
            ConstructorPart::Type(None, argument) if mark.is_none() => Ok(self.apply_type(head, argument)),
            _ => Err(malformed_constructor(part.span())),
        })?;
        Ok(self.field(None, mark, ty))
    }

    pub fn constructor_context(&self, parts: Vec<ConstructorPart>) -> Built<Vec<Type>> {
        let span = parts[0].span();
        Ok(self.components(self.operand(parts, span)?.ty))
    }

    pub fn constructor(&self, mut parts: Vec<ConstructorPart>) -> Built<Constructor> {
        let operator = parts.iter().position(|part| matches!(part, ConstructorPart::Operator(_)));
        let index = operator.unwrap_or(0);
        let after = parts.split_off(index + 1);
        let (name, notation, fields) = match parts.remove(index) {
            ConstructorPart::Operator(name) => {
                (name, Notation::Infix, vec![self.operand(parts, name.span)?, self.operand(after, name.span)?])
            }
            ConstructorPart::Type(None, Type { kind: TypeKind::Con(name), span }) if name.is_constructor() => {
                let fields = after.into_iter().map(|part| self.operand(vec![part], span));
                (name, Notation::Prefix, fields.collect::<Built<_>>()?)
            }
            other => return Err(malformed_constructor(other.span())),
        };
        let name = self.binder(name)?;
        Ok(Constructor { name, existentials: Vec::new(), context: Vec::new(), result: None, notation, fields })
    }

    pub fn record_constructor(&self, parts: Vec<ConstructorPart>, groups: Vec<Vec<Field>>) -> Built<Constructor> {
        if let Some(extra) = parts.get(1) {
            return Err(parse_error("a record constructor has all its fields in the braces", extra.span(), ""));
        }
        let fields = groups.into_iter().flatten().collect();
        Ok(Constructor { notation: Notation::Record, fields, ..self.constructor(parts)? })
    }

    pub fn strategy(&self, word: Name) -> Built<Strategy> {
        let strategy = match word.text.as_str() {
            "stock" => Strategy::Stock,
            "newtype" => Strategy::Newtype,
            "anyclass" | "via" => {
                return Err(Diagnostic::new(format!("`deriving {word}` is not supported"), word.span, ""));
            }
            _ => return Err(parse_error("expected a class", word.span, "its name starts with a capital letter")),
        };
        self.require(Extension::DerivingStrategies, word.span, "a deriving strategy")?;
        Ok(strategy)
    }
}
