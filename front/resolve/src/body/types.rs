//! Types, constraints and kinds, and the scope of type variables.

use super::Resolver;
use crate::build::At;
use crate::fixity::{self, Operator, Sequence};
use crate::known::Known;
use crate::mistake::redefined;
use crate::names::{Namespace, TypeSort};
use crate::phrase::did_you_mean;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, Builtin, TypeKind as Source};
use naira_syntax::{Extension, is_operator};

/// What the types of the current declaration can refer to, and what they have referred to.
#[derive(Debug, Default)]
pub struct TypeScope {
    /// Innermost last, each with whether it is in scope only by `ScopedTypeVariables`.
    variables: Vec<(TypeVar, bool)>,
    /// Where a variable needs no binder, those that have been met so far.
    implicit: Option<Vec<TypeBinder>>,
    in_type_argument: bool,
    /// This module's types and classes that have been mentioned.
    pub mentioned: Vec<Global>,
    pub used_scoping: bool,
}

impl TypeScope {
    pub fn height(&self) -> usize {
        self.variables.len()
    }

    pub fn truncate(&mut self, height: usize) {
        self.variables.truncate(height);
    }

    pub fn bring(&mut self, binders: &[TypeBinder]) {
        self.variables.extend(binders.iter().map(|binder| (binder.var, false)));
    }
}

/// The variables that a signature's definition may use: those of a written `forall`.
pub fn scoped_variables<'t>(source: &ast::Type, signature: &'t Type) -> &'t [TypeBinder] {
    match (&source.kind, &signature.kind) {
        (Source::Forall(..), TypeKind::Forall(binders, ..)) => binders,
        _ => &[],
    }
}

impl Resolver<'_> {
    /// A type whose free variables are quantified, unless it starts with its own `forall`.
    pub(super) fn signature(&mut self, source: &ast::Type) -> Type {
        if let Source::Forall(..) = source.kind {
            return self.ty(source);
        }
        let (binders, ty) = self.with_implicit(|this| this.ty(source));
        At(source.span).ty(match ty.kind {
            kind if binders.is_empty() => kind,
            TypeKind::Forall(none, context, body) if none.is_empty() => TypeKind::Forall(binders, context, body),
            _ => TypeKind::Forall(binders, Vec::new(), Box::new(ty)),
        })
    }

    /// Lets the variables of a signature, class or instance be used by the definitions under it.
    pub(super) fn extend_over_body(&mut self, binders: &[TypeBinder]) {
        if self.unit.syntax.extensions.has(Extension::ScopedTypeVariables) {
            self.types.variables.extend(binders.iter().map(|binder| (binder.var, true)));
        }
    }

    /// The type, and the variables that it leaves in scope.
    pub(super) fn pattern_signature(&mut self, source: &ast::Type) -> (Vec<TypeVar>, Type) {
        let (binders, ty) = self.with_implicit(|this| this.ty(source));
        self.types.bring(&binders);
        (binders.iter().map(|binder| binder.var).collect(), ty)
    }

    pub(super) fn type_argument(&mut self, source: &ast::Type) -> Type {
        self.types.in_type_argument = true;
        let ty = self.ty(source);
        self.types.in_type_argument = false;
        ty
    }

    /// Lets `inside` use type variables that are not in scope, and returns those in order of appearance.
    pub(super) fn with_implicit<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> (Vec<TypeBinder>, T) {
        self.types.implicit = Some(Vec::new());
        let result = inside(self);
        (self.types.implicit.take().unwrap_or_default(), result)
    }

    /// As `with_implicit`, with nothing in scope but the parameters, under other names.
    pub(super) fn with_renamed<T>(
        &mut self,
        parameters: &[TypeBinder],
        names: &[ast::Name],
        inside: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<TypeBinder>, T) {
        let renamed =
            parameters.iter().zip(names).map(|(binder, name)| (TypeVar { name: name.text, ..binder.var }, false));
        let outer = std::mem::replace(&mut self.types.variables, renamed.collect());
        let result = self.with_implicit(inside);
        self.types.variables = outer;
        result
    }

    /// Brings the variables into scope.
    pub(super) fn type_binders(&mut self, sources: &[ast::TypeBinder]) -> Vec<TypeBinder> {
        let mut binders: Vec<TypeBinder> = Vec::with_capacity(sources.len());
        for &ast::TypeBinder { name, ref kind } in sources {
            if let Some(other) = binders.iter().find(|other| other.var.name == name.text) {
                self.mistakes.push(redefined(name, other.span));
            }
            let kind = kind.as_ref().and_then(|kind| self.kind(kind));
            binders.push(TypeBinder { var: self.supply.fresh(name.text), span: name.span, kind });
        }
        self.types.bring(&binders);
        binders
    }

    pub(super) fn ty(&mut self, source: &ast::Type) -> Type {
        let at = At(source.span);
        match &source.kind {
            Source::Var(name) | Source::Con(name) => at.ty(self.type_name(*name).0),
            Source::Apply(head, arguments) => at.type_apply(self.ty(head), self.tys(arguments)),
            Source::Infix(first, rest) => self.infix_type(first, rest),
            Source::Function(argument, result) => at.type_con(TypeCon::Function, [self.ty(argument), self.ty(result)]),
            Source::List(element) => at.type_con(TypeCon::List, [self.ty(element)]),
            Source::Tuple(items) => at.type_con(TypeCon::Tuple(items.len() as u32), self.tys(items)),
            Source::Forall(binders, body) => self.scoped(|this| {
                let binders = this.type_binders(binders);
                this.qualified(at, binders, body)
            }),
            Source::Qualified(..) => self.qualified(at, Vec::new(), source),
            Source::Kinded(inner, kind) => match (self.ty(inner), self.kind(kind)) {
                (inner, Some(kind)) => at.ty(TypeKind::Kinded(Box::new(inner), kind)),
                (inner, None) => inner,
            },
            Source::Wildcard if self.types.in_type_argument => at.ty(TypeKind::Wildcard),
            Source::Wildcard => self.not_a_type(at, "`_` is a type only in a type application, after `@`"),
            Source::Star => self.not_a_type(at, "`*` is a kind"),
        }
    }

    pub(super) fn tys(&mut self, sources: &[ast::Type]) -> Vec<Type> {
        sources.iter().map(|source| self.ty(source)).collect()
    }

    pub(super) fn context(&mut self, sources: &[ast::Type]) -> Vec<Constraint> {
        let mut context = Vec::new();
        for source in sources {
            match &source.kind {
                Source::Tuple(inner) => context.extend(self.context(inner)),
                Source::Con(name) if name.builtin() == Some(Builtin::Tuple(0)) => {}
                _ => context.extend(self.constraint(source)),
            }
        }
        context
    }

    /// What an instance is of.
    pub(super) fn instance_head(&mut self, source: &ast::Type) -> Option<Constraint> {
        let head = self.constraint(source)?;
        if self.world.ty(head.class).sort == TypeSort::Constraints {
            self.refuse(
                format!("`{}` is a synonym, not a class", head.class.name),
                head.span,
                "it cannot have instances",
            );
            return None;
        }
        Some(head)
    }

    fn constraint(&mut self, source: &ast::Type) -> Option<Constraint> {
        let (head, arguments) = match &source.kind {
            Source::Apply(head, arguments) => (&**head, arguments.as_slice()),
            _ => (source, &[][..]),
        };
        let (name, arguments) = match &head.kind {
            Source::Con(name) if name.builtin().is_none() => (*name, self.tys(arguments)),
            Source::Infix(left, rest) if rest.len() == 1 && rest[0].0.is_constructor() && arguments.is_empty() => {
                (rest[0].0, vec![self.ty(left), self.ty(&rest[0].1)])
            }
            _ => {
                self.refuse("expected a class", head.span, "a constraint starts with the name of a class");
                return None;
            }
        };
        let class = self.type_or_class(name, "class")?;
        if !self.world.ty(class).sort.constrains() {
            self.refuse(format!("`{name}` is a type, not a class"), name.span, "expected a class");
            return None;
        }
        Some(Constraint { span: source.span, class, arguments })
    }

    fn not_a_type(&mut self, at: At, label: &str) -> Type {
        self.report(Diagnostic::new("expected a type", at.0, label));
        at.ty(TypeKind::Wildcard)
    }

    fn qualified(&mut self, at: At, binders: Vec<TypeBinder>, source: &ast::Type) -> Type {
        let (mut context, mut body) = (Vec::new(), source);
        while let Source::Qualified(more, inner) = &body.kind {
            context.extend(self.context(more));
            body = inner;
        }
        at.ty(TypeKind::Forall(binders, context, Box::new(self.ty(body))))
    }

    fn type_or_class(&mut self, name: ast::Name, noun: &str) -> Option<Global> {
        let global = self.global(Namespace::Type, name, noun)?;
        if global.module == self.unit.name {
            self.types.mentioned.push(global);
        }
        Some(global)
    }

    fn type_name(&mut self, name: ast::Name) -> (TypeKind, ast::Fixity) {
        let kind = match name.builtin() {
            Some(Builtin::List) => TypeKind::Con(TypeCon::List),
            Some(Builtin::Function) => TypeKind::Con(TypeCon::Function),
            Some(Builtin::Tuple(size)) => TypeKind::Con(TypeCon::Tuple(size)),
            None if !name.is_constructor() && !is_operator(&name.text) => self.type_variable(name),
            _ => {
                let Some(global) = self.type_or_class(name, "type") else {
                    return (TypeKind::Wildcard, fixity::DEFAULT);
                };
                let info = self.world.ty(global);
                if info.sort.constrains() {
                    let diagnostic =
                        Diagnostic::new(format!("`{name}` is a class, not a type"), name.span, "expected a type");
                    self.report(
                        diagnostic.hint(format!("a class goes in a context, before `=>`: `{name} a => a -> ...`")),
                    );
                }
                return (TypeKind::Con(TypeCon::Named(global)), info.fixity);
            }
        };
        (kind, fixity::DEFAULT)
    }

    fn type_variable(&mut self, name: ast::Name) -> TypeKind {
        if let Some(&(var, by_scoping)) = self.types.variables.iter().rfind(|(var, _)| var.name == name.text) {
            self.types.used_scoping |= by_scoping;
            return TypeKind::Var(var);
        }
        if let Some(implicit) = &mut self.types.implicit {
            let earlier = implicit.iter().map(|binder| binder.var).find(|var| var.name == name.text);
            return TypeKind::Var(earlier.unwrap_or_else(|| {
                let var = self.supply.fresh(name.text);
                implicit.push(TypeBinder { var, span: name.span, kind: None });
                var
            }));
        }
        let hint = did_you_mean(&name.text, self.types.variables.iter().map(|(var, _)| var.name.as_str()))
            .unwrap_or("a type variable must be a parameter of its declaration, or be bound by a `forall`".into());
        self.report(Diagnostic::new(format!("unknown type variable `{name}`"), name.span, "not in scope").hint(hint));
        TypeKind::Wildcard
    }

    fn infix_type(&mut self, first: &ast::Type, rest: &[(ast::Name, ast::Type)]) -> Type {
        let mut sequence = Sequence::new(|span, operator, operands| At(span).type_apply(operator, operands));
        sequence.operand(self.ty(first), first.span);
        for (name, operand) in rest {
            let (operator, fixity) = self.type_name(*name);
            sequence.operator(Operator::infix(*name, fixity), At(name.span).ty(operator));
            sequence.operand(self.ty(operand), operand.span);
        }
        let associated = sequence.finish();
        self.mistakes.extend(associated.conflict.map(Into::into));
        associated.tree
    }

    /// There is none if it has a variable in it: such a kind is left to inference.
    fn kind(&mut self, source: &ast::Type) -> Option<Kind> {
        let named = match &source.kind {
            Source::Star => return Some(Kind::Type),
            Source::Var(_) => return None,
            Source::Function(from, to) => {
                return Some(Kind::Function(Box::new(self.kind(from)?), Box::new(self.kind(to)?)));
            }
            Source::Con(name) if name.builtin().is_none() => Some(self.global(Namespace::Type, *name, "kind")?),
            _ => None,
        };
        let kinds = [(Known::Type, Kind::Type), (Known::Constraint, Kind::Constraint)];
        let kind = kinds.into_iter().find(|(known, _)| named == Some(known.global())).map(|(_, kind)| kind);
        if kind.is_none() {
            self.refuse("expected a kind", source.span, "a kind is made of `*`, `Type`, `Constraint` and `->`");
        }
        kind
    }
}
