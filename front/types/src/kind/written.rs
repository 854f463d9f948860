//! Checks the kind of a type or constraint.

use super::{Declared, Kind, Kinds};
use crate::unsupported::{plain_constraint, refusal};
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_resolve::counted;
use naira_resolve::known::Known;
use naira_resolve::tree::{Constraint, Global, Type, TypeBinder, TypeCon, TypeKind};
use rustc_hash::FxHashMap;

/// Infers the kinds of the type variables of one declaration or definition.
pub struct KindChecker<'k> {
    kinds: &'k Kinds,
    /// The declarations being inferred, which are not generalised yet.
    pub(super) group: FxHashMap<Global, Declared>,
    variables: FxHashMap<u32, Kind>,
    unknowns: Vec<Option<Kind>>,
}

impl<'k> KindChecker<'k> {
    pub fn new(kinds: &'k Kinds) -> Self {
        KindChecker { kinds, group: FxHashMap::default(), variables: FxHashMap::default(), unknowns: Vec::new() }
    }

    /// Checks a type that values can have.
    pub fn value_type(&mut self, ty: &Type) -> Result<(), Diagnostic> {
        self.check(ty, &Kind::Type)
    }

    /// Checks a type of any kind.
    pub fn any_type(&mut self, ty: &Type) -> Result<(), Diagnostic> {
        let kind = self.fresh();
        self.check(ty, &kind)
    }

    pub fn constraints(&mut self, constraints: &[Type]) -> Result<(), Diagnostic> {
        for ty in constraints {
            let declared = |it: &Constraint| self.group.contains_key(&it.class) || self.kinds.0.contains_key(&it.class);
            let constraint =
                plain_constraint(ty).filter(declared).ok_or_else(|| refusal("such constraints", ty.span))?;
            self.constraint(&constraint, 0)?;
        }
        Ok(())
    }

    fn written(&mut self, kind: &Type) -> Kind {
        match (&kind.spine().0.kind, kind.spine().1) {
            (TypeKind::Con(TypeCon::Function), [from, to]) => Kind::function(self.written(from), self.written(to)),
            _ if kind.head_name() == Some(Known::Type.global()) => Kind::Type,
            _ if kind.head_name() == Some(Known::Constraint.global()) => Kind::Constraint,
            _ => self.fresh(),
        }
    }

    /// Checks a constraint that is written without its last `omitted` arguments.
    pub fn constraint(&mut self, constraint: &Constraint, omitted: usize) -> Result<(), Diagnostic> {
        let kind = self.declared(constraint.class).0;
        let parameters: Vec<&Kind> = kind.arguments().collect();
        let given = constraint.arguments.len() + omitted;
        if parameters.len() != given {
            let title = format!("the class `{}` takes {}", constraint.class.name, counted(parameters.len(), "type"));
            return Err(Diagnostic::new(title, constraint.span, format!("here it has {given}")));
        }
        constraint.arguments.iter().zip(parameters).try_for_each(|(argument, kind)| self.check(argument, kind))
    }

    pub(super) fn bind(&mut self, binders: &[TypeBinder]) -> Vec<Kind> {
        let bind = |binder: &TypeBinder| {
            let kind = match &binder.kind {
                Some(kind) => self.written(kind),
                None => self.fresh(),
            };
            self.variables.insert(binder.var.id, kind.clone());
            kind
        };
        binders.iter().map(bind).collect()
    }

    pub(super) fn fresh(&mut self) -> Kind {
        self.unknowns.push(None);
        Kind::Unknown(self.unknowns.len() - 1)
    }

    pub(super) fn check(&mut self, ty: &Type, expected: &Kind) -> Result<(), Diagnostic> {
        let (head, arguments) = ty.spine();
        let mut kind = self.head(head, arguments.len(), ty.span)?;
        for (taken, argument) in arguments.iter().enumerate() {
            let (parameter, result) = self.split(&kind).ok_or_else(|| {
                let title = format!("{} is given too many type arguments", describe(head));
                Diagnostic::new(title, ty.span, format!("it takes {taken}, and here it has {}", arguments.len()))
            })?;
            self.check(argument, &parameter)?;
            kind = result;
        }
        if self.unify(expected, &kind) { Ok(()) } else { Err(self.mismatch(head, ty.span, expected, &kind)) }
    }

    fn head(&mut self, head: &Type, arguments: usize, whole: Span) -> Result<Kind, Diagnostic> {
        let simple = |arity: usize| Kind::curried(vec![Kind::Type; arity], Kind::Type);
        Ok(match &head.kind {
            TypeKind::Var(var) => {
                let fresh = self.fresh();
                self.variables.entry(var.id).or_insert(fresh).clone()
            }
            TypeKind::Wildcard => self.fresh(),
            TypeKind::Con(TypeCon::Function) => simple(2),
            TypeKind::Con(TypeCon::List) => simple(1),
            TypeKind::Con(TypeCon::Tuple(size)) => simple(*size as usize),
            TypeKind::Con(TypeCon::Promoted(_) | TypeCon::Natural(_) | TypeCon::Symbol(_)) => {
                return Err(refusal("values as types", head.span));
            }
            TypeKind::Con(TypeCon::Named(name)) if *name == Known::Equality.global() => {
                return Err(refusal("equalities", head.span));
            }
            TypeKind::Con(TypeCon::Named(name)) => {
                let (kind, required) = self.declared(*name);
                if arguments < required {
                    let title = format!("the synonym `{}` needs {}", name.name, counted(required, "type argument"));
                    return Err(Diagnostic::new(title, whole, format!("here it has {arguments}"))
                        .hint("unlike a `data` or `newtype`, a synonym cannot be partly applied"));
                }
                kind
            }
            TypeKind::Forall(binders, context, body) => {
                self.bind(binders);
                self.value_type(body)?;
                self.constraints(context)?;
                Kind::Type
            }
            TypeKind::Kinded(inner, kind) => {
                let kind = self.written(kind);
                self.check(inner, &kind)?;
                kind
            }
            TypeKind::Apply(..) => {
                let kind = self.fresh();
                self.check(head, &kind)?;
                kind
            }
        })
    }

    /// The kind of one use of a type or class, and the number of arguments that it must have.
    fn declared(&mut self, name: Global) -> (Kind, usize) {
        let Declared { kind, generics, required } =
            self.group.get(&name).unwrap_or_else(|| &self.kinds.0[&name]).clone();
        if generics == 0 {
            return (kind, required);
        }
        let first = self.unknowns.len();
        self.unknowns.resize(first + generics, None);
        let instance = kind.map(&mut |leaf| match leaf {
            Kind::Generic(index) => Kind::Unknown(first + index),
            _ => leaf.clone(),
        });
        (instance, required)
    }

    fn split(&mut self, kind: &Kind) -> Option<(Kind, Kind)> {
        if let Kind::Function(parts) = self.follow(kind) {
            return Some((**parts).clone());
        }
        let (parameter, result) = (self.fresh(), self.fresh());
        self.unify(kind, &Kind::function(parameter.clone(), result.clone())).then_some((parameter, result))
    }

    fn follow<'s>(&'s self, mut kind: &'s Kind) -> &'s Kind {
        while let Kind::Unknown(index) = kind
            && let Some(solution) = &self.unknowns[*index]
        {
            kind = solution;
        }
        kind
    }

    /// The kind with every solved unknown replaced.
    pub(super) fn settle(&self, kind: &Kind) -> Kind {
        kind.map(&mut |leaf| match self.follow(leaf) {
            function @ Kind::Function(_) => self.settle(function),
            other => other.clone(),
        })
    }

    fn unify(&mut self, left: &Kind, right: &Kind) -> bool {
        match (self.follow(left).clone(), self.follow(right).clone()) {
            (Kind::Type, Kind::Type) | (Kind::Constraint, Kind::Constraint) => true,
            (Kind::Unknown(a), Kind::Unknown(b)) if a == b => true,
            (other, Kind::Unknown(index)) | (Kind::Unknown(index), other) => {
                let finite = !self.occurs(index, &other);
                self.unknowns[index] = finite.then_some(other);
                finite
            }
            (Kind::Function(a), Kind::Function(b)) => self.unify(&a.0, &b.0) && self.unify(&a.1, &b.1),
            _ => false,
        }
    }

    fn occurs(&self, index: usize, kind: &Kind) -> bool {
        match self.follow(kind) {
            Kind::Unknown(other) => *other == index,
            Kind::Function(parts) => self.occurs(index, &parts.0) || self.occurs(index, &parts.1),
            _ => false,
        }
    }

    fn mismatch(&self, head: &Type, span: Span, expected: &Kind, found: &Kind) -> Diagnostic {
        let (expected, found) = (self.settle(expected), self.settle(found));
        let title = match found.arguments().count().saturating_sub(expected.arguments().count()) {
            0 => format!("{} has the wrong kind", describe(head)),
            missing => format!("{} needs {}", describe(head), counted(missing, "more type argument")),
        };
        Diagnostic::new(title, span, format!("expected a type of kind `{expected}`, found one of kind `{found}`"))
    }
}

fn describe(head: &Type) -> String {
    match &head.kind {
        TypeKind::Var(var) => format!("`{}`", var.name),
        TypeKind::Con(TypeCon::Named(name)) => format!("`{}`", name.name),
        _ => "this type".to_owned(),
    }
}
