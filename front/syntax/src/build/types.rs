//! Types, and the declarations of synonyms, classes and instances, whose heads are read as types.

use super::{Builder, Built, check_tuple_size, parse_error};
use crate::ast::*;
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
