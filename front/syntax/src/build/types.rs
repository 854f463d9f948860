//! Types, and the declarations of types, classes and instances, whose heads are read as types.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;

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

fn split_context(ty: Type) -> (Vec<Type>, Type) {
    match ty.kind {
        TypeKind::Qualified(context, rest) => (context, *rest),
        _ => (Vec::new(), ty),
    }
}

fn malformed_constructor(span: Span) -> Diagnostic {
    parse_error("malformed constructor", span, "expected a name with a capital letter, then the types of its fields")
}

impl Builder<'_> {
    pub fn ty(&self, start: u32, end: u32, kind: TypeKind) -> Type {
        Type { span: self.span(start, end), kind }
    }

    pub fn apply_type(&self, mut head: Type, argument: Type) -> Type {
        let span = head.span.to(argument.span);
        if let TypeKind::Apply(_, arguments) = &mut head.kind {
            arguments.push(argument);
            return Type { span, ..head };
        }
        Type { span, kind: TypeKind::Apply(Box::new(head), vec![argument]) }
    }

    pub fn tuple_type(&self, span: Span, elements: Vec<Type>) -> Built<TypeKind> {
        check_tuple_size(span, elements.len())?;
        Ok(<[Type; 1]>::try_from(elements).map_or_else(TypeKind::Tuple, |[only]| only.kind))
    }

    /// The members of a context or of a `default` list.
    pub fn components(&self, ty: Type) -> Vec<Type> {
        match ty.kind {
            TypeKind::Tuple(components) => components,
            TypeKind::Con(name) if name.builtin() == Some(Builtin::Tuple(0)) => Vec::new(),
            _ => vec![ty],
        }
    }

    pub fn type_binder(&self, ty: Type) -> Built<TypeBinder> {
        match ty.kind {
            TypeKind::Var(name) => Ok(TypeBinder { name, kind: None }),
            TypeKind::Kinded(variable, kind) if let TypeKind::Var(name) = variable.kind => {
                Ok(TypeBinder { name, kind: Some(*kind) })
            }
            _ => Err(parse_error("expected a type variable", ty.span, "a parameter starts with a small letter")),
        }
    }

    pub fn head(&self, ty: Type) -> Built<Head> {
        match ty.kind {
            TypeKind::Con(name) => Ok(Head { name: self.binder(name)?, parameters: Vec::new() }),
            TypeKind::Apply(head, arguments) => {
                let mut head = self.head(*head)?;
                for argument in arguments {
                    head.parameters.push(self.type_binder(argument)?);
                }
                Ok(head)
            }
            TypeKind::Infix(left, mut rest) if rest.len() == 1 => {
                let (name, right) = rest.remove(0);
                Ok(Head {
                    name: self.binder(name)?,
                    parameters: vec![self.type_binder(*left)?, self.type_binder(right)?],
                })
            }
            _ => {
                Err(parse_error("expected the name of a type or class", ty.span, "it must start with a capital letter"))
            }
        }
    }

    pub fn data(
        &self,
        is_newtype: bool,
        head: Type,
        mut constructors: Vec<Constructor>,
        deriving: Vec<(Strategy, Type)>,
    ) -> Built<TopDeclaration> {
        let head = self.head(split_context(head).1)?;
        if is_newtype {
            self.check_newtype(&mut constructors)?;
        }
        Ok(TopDeclaration::Data(Data { is_newtype, head, constructors, deriving }))
    }

    fn check_newtype(&self, constructors: &mut [Constructor]) -> Built<()> {
        let span = constructors[usize::from(constructors.len() > 1)].name.span;
        let rule = match constructors {
            [only] if !only.existentials.is_empty() || !only.context.is_empty() => {
                "cannot have a `forall` or a context"
            }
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

    fn field(&self, label: Option<Name>, mark: Option<bool>, ty: Type) -> Field {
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
        Ok(Constructor { name: self.binder(name)?, existentials: Vec::new(), context: Vec::new(), notation, fields })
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

    pub fn class(
        &self,
        head: Type,
        dependencies: Vec<(Vec<Name>, Vec<Name>)>,
        body: Vec<Declaration>,
    ) -> Built<TopDeclaration> {
        let (context, head) = split_context(head);
        Ok(TopDeclaration::Class(Class { context, head: self.head(head)?, dependencies, body }))
    }

    pub fn instance(&self, ty: Type, body: Vec<Declaration>) -> Instance {
        let (variables, ty) = match ty.kind {
            TypeKind::Forall(variables, rest) => (Some(variables), *rest),
            _ => (None, ty),
        };
        let (context, head) = split_context(ty);
        Instance { variables, context, head, body }
    }
}
