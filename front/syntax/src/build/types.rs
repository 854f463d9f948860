//! Types, and the heads of declarations, which are read as types.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::*;
use crate::extension::Extension;
use naira_core::span::Span;

pub(super) fn split_context(ty: Type) -> (Vec<Type>, Type) {
    match ty.kind {
        TypeKind::Qualified(context, rest) => (context, *rest),
        _ => (Vec::new(), ty),
    }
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

    pub fn list_type(&self, span: Span, elements: Vec<Type>) -> Built<TypeKind> {
        match <[Type; 1]>::try_from(elements) {
            Ok([element]) => Ok(TypeKind::List(Box::new(element))),
            Err(elements) => {
                self.require(Extension::DataKinds, span, "a list of several types")?;
                Ok(TypeKind::PromotedList(elements))
            }
        }
    }

    pub fn kinded(&self, ty: Type, kind: Option<Type>) -> Type {
        let Some(kind) = kind else { return ty };
        Type { span: ty.span.to(kind.span), kind: TypeKind::Kinded(Box::new(ty), Box::new(kind)) }
    }

    pub fn operator_type(&self, operator: TypeOperator) -> TypeKind {
        if operator.promoted { TypeKind::Promoted(operator.name) } else { TypeKind::Con(operator.name) }
    }

    /// What a tick makes of the type after it.
    pub fn promote(&self, ty: Type) -> Built<TypeKind> {
        match ty.kind {
            TypeKind::Con(name) if name.is_constructor() => Ok(TypeKind::Promoted(name)),
            TypeKind::List(element) => Ok(TypeKind::PromotedList(vec![*element])),
            TypeKind::Tuple(components) => Ok(TypeKind::PromotedTuple(components)),
            list @ TypeKind::PromotedList(_) => Ok(list),
            _ => Err(parse_error("this cannot be promoted", ty.span, "expected a constructor, a list or a tuple")),
        }
    }

    /// The kind `forall k -> r` is read as `forall k. _ -> r`, which forgets that the argument is `k`.
    pub fn visible_forall(&self, binders: Vec<TypeBinder>, mut result: Type) -> TypeKind {
        for binder in binders.iter().rev() {
            let argument = Type { span: binder.name.span, kind: TypeKind::Wildcard };
            result = Type { span: result.span, kind: TypeKind::Function(Box::new(argument), Box::new(result)) };
        }
        TypeKind::Forall(binders, Box::new(result))
    }

    /// In `?x :: t => u`, the parameter's type ends at the `=>`.
    pub fn implicit_type(&self, name: Name, ty: Type) -> Type {
        let span = name.span.to(ty.span);
        let kind = match ty.kind {
            TypeKind::Qualified(mut own, rest) if own.len() == 1 => {
                TypeKind::Qualified(vec![self.implicit_type(name, own.remove(0))], rest)
            }
            _ => TypeKind::Implicit(name.text, Box::new(ty)),
        };
        Type { span, kind }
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
                let (TypeOperator { name, .. }, right) = rest.remove(0);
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
}
