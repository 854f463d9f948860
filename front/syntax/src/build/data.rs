//! `data` and `newtype` declarations, families and instances.

use super::types::split_context;
use super::{Builder, Built, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

/// Any declaration that starts with `data` or `newtype`.
pub struct WrittenData {
    pub keyword: Span,
    pub is_newtype: bool,
    pub head: Type,
    pub kind: Option<Type>,
    pub body: DataBody,
    pub deriving: Vec<(Strategy, Type)>,
}

pub enum DataBody {
    Constructors(Vec<Constructor>),
    /// `where C, D :: a -> T a`
    Signatures(Vec<(Vec<Name>, ConstructorSignature)>),
}

pub struct ConstructorSignature {
    pub variables: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub notation: Notation,
    pub fields: Vec<Field>,
    pub result: Type,
}

/// A word of a constructor's declaration.
pub enum ConstructorPart {
    /// With `true` after `!`, and `false` after `~`.
    Type(Option<bool>, Type),
    Operator(TypeOperator),
}

impl ConstructorPart {
    fn span(&self) -> Span {
        match self {
            ConstructorPart::Type(_, ty) => ty.span,
            ConstructorPart::Operator(operator) => operator.name.span,
        }
    }
}

fn malformed_constructor(span: Span) -> Diagnostic {
    parse_error("malformed constructor", span, "expected a name with a capital letter, then the types of its fields")
}

/// Gives the head a parameter for each arrow of its kind, under a name that no program can spell. Returns the rest.
fn add_parameters(head: &mut Head, mut kind: Type) -> Type {
    loop {
        kind = match kind.kind {
            TypeKind::Forall(_, rest) => *rest,
            TypeKind::Function(parameter, rest) => {
                let text = format!("t {}", head.parameters.len() + 1).into();
                let name = Name { qualifier: None, text, span: parameter.span };
                head.parameters.push(TypeBinder { name, kind: Some(*parameter) });
                *rest
            }
            _ => return kind,
        };
    }
}

/// The name that an application of a family starts with, or has in the middle.
fn applied_name(ty: &Type) -> Option<Name> {
    match &ty.kind {
        TypeKind::Con(name) => Some(*name),
        TypeKind::Apply(head, _) => applied_name(head),
        TypeKind::Infix(_, rest) => Some(rest[0].0.name),
        _ => None,
    }
}

impl Builder<'_> {
    pub fn data(&self, written: WrittenData) -> Built<Data> {
        let head = self.head(split_context(written.head.clone()).1)?;
        self.data_with_head(head, written)
    }

    pub fn data_family(&self, written: WrittenData) -> Built<Family> {
        self.require(Extension::TypeFamilies, written.keyword, "a data family")?;
        let is_bare = matches!(&written.body, DataBody::Constructors(none) if none.is_empty());
        if written.is_newtype || !is_bare || !written.deriving.is_empty() {
            let label = "only its instances have constructors";
            return Err(parse_error("a data family is declared as `data family F a`", written.head.span, label));
        }
        let head = self.head(written.head)?;
        Ok(Family { is_data: true, head, kind: written.kind, injective: Vec::new(), equations: None })
    }

    pub fn data_instance(&self, written: WrittenData) -> Built<DataInstance> {
        self.require(Extension::TypeFamilies, written.keyword, "an instance of a data family")?;
        let left = match written.head.clone() {
            Type { kind: TypeKind::Forall(_, left), .. } => split_context(*left).1,
            left => split_context(left).1,
        };
        let Some(name) = applied_name(&left) else {
            return Err(parse_error("expected the name of a data family", left.span, ""));
        };
        Ok(DataInstance { left, data: self.data_with_head(Head { name, parameters: Vec::new() }, written)? })
    }

    fn data_with_head(&self, mut head: Head, written: WrittenData) -> Built<Data> {
        let WrittenData { is_newtype, kind, body, deriving, .. } = written;
        let kind = kind.map(|kind| add_parameters(&mut head, kind));
        let mut constructors = match body {
            DataBody::Constructors(constructors) => constructors,
            DataBody::Signatures(signatures) => self.signed_constructors(signatures)?,
        };
        if is_newtype {
            self.check_newtype(&head, &mut constructors)?;
        }
        Ok(Data { is_newtype, head, kind, constructors, deriving })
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
        ConstructorSignature { variables: Vec::new(), context: Vec::new(), notation, fields, result }
    }

    fn signed_constructors(&self, signatures: Vec<(Vec<Name>, ConstructorSignature)>) -> Built<Vec<Constructor>> {
        let mut constructors = Vec::new();
        for (names, signature) in signatures {
            for name in names {
                constructors.push(Constructor {
                    name: self.binder(name)?,
                    existentials: signature.variables.clone(),
                    context: signature.context.clone(),
                    result: Some(signature.result.clone()),
                    notation: signature.notation,
                    fields: signature.fields.clone(),
                });
            }
        }
        Ok(constructors)
    }

    pub fn field(&self, label: Option<Name>, mark: Option<bool>, ty: Type) -> Field {
        Field { label, mark, strict: mark.unwrap_or(self.extensions.has(Extension::StrictData)), ty }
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

    pub fn constructor_context(&self, mut parts: Vec<ConstructorPart>) -> Built<Vec<Type>> {
        let span = parts[0].span().to(parts[parts.len() - 1].span());
        let mut rest = Vec::new();
        while let Some(index) = parts.iter().rposition(|part| matches!(part, ConstructorPart::Operator(_))) {
            let operand = self.operand(parts.split_off(index + 1), span)?.ty;
            if let Some(ConstructorPart::Operator(operator)) = parts.pop() {
                rest.push((operator, operand));
            }
        }
        let first = self.operand(parts, span)?.ty;
        if rest.is_empty() {
            return Ok(self.components(first));
        }
        rest.reverse();
        Ok(vec![Type { span, kind: TypeKind::Infix(Box::new(first), rest) }])
    }

    pub fn constructor(&self, mut parts: Vec<ConstructorPart>) -> Built<Constructor> {
        let operator = parts.iter().position(|part| matches!(part, ConstructorPart::Operator(_)));
        let index = operator.unwrap_or(0);
        let after = parts.split_off(index + 1);
        let (name, notation, fields) = match parts.remove(index) {
            ConstructorPart::Operator(TypeOperator { name, promoted: false }) if name.is_constructor() => {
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
            "anyclass" => Strategy::AnyClass,
            _ => return Err(parse_error("expected a class", word.span, "its name starts with a capital letter")),
        };
        self.require(Extension::DerivingStrategies, word.span, "a deriving strategy")?;
        if let Strategy::AnyClass = strategy {
            self.require(Extension::DeriveAnyClass, word.span, "`deriving anyclass`")?;
        }
        Ok(strategy)
    }

    pub fn via(&self, word: Name, ty: Type) -> Built<Strategy> {
        if word.text != "via" {
            return Err(parse_error(
                &format!("unexpected `{word}`"),
                word.span,
                "several classes need parentheses and commas",
            ));
        }
        self.require(Extension::DerivingVia, word.span, "`deriving via`")?;
        Ok(Strategy::Via(ty))
    }

    pub fn check_single_strategy(&self, first: &Strategy, second: &Strategy) -> Built<()> {
        match (first, second) {
            (Strategy::Stock | Strategy::Newtype | Strategy::AnyClass, Strategy::Via(ty)) => {
                Err(parse_error("this `deriving` has two strategies", ty.span, "`via` is the second"))
            }
            _ => Ok(()),
        }
    }
}
