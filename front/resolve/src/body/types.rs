//! Types, constraints and kinds, and the scope of type variables.

use super::Resolver;
use crate::build::At;
use crate::fixity::{self, Operator, Sequence};
use crate::known::Known;
use crate::mistake::redefined;
use crate::names::{Lookup, TypeSort, applied_name};
use crate::phrase::did_you_mean;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_core::span::Span;
use naira_syntax::ast::{self, Builtin, TypeKind as Source};
use naira_syntax::is_operator;

const EQUALITY: ast::Fixity = ast::Fixity { associativity: ast::Associativity::None, precedence: 4 };

/// What `_` means in a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Wildcards {
    #[default]
    Refused,
    /// A type for inference to find.
    Inferred,
    /// A variable that is used nowhere else.
    Variables,
}

/// What the types of the current declaration can refer to, and what they have referred to.
#[derive(Debug, Default)]
pub struct TypeScope {
    /// Innermost last, each with whether it is in scope only by `ScopedTypeVariables`.
    variables: Vec<(TypeVar, bool)>,
    /// Where a variable needs no binder, those that have been met so far.
    implicit: Option<Vec<TypeBinder>>,
    wildcards: Wildcards,
    in_kind: bool,
    /// The name at this place means this family, whatever is in scope.
    family_head: Option<(Span, Global)>,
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
    /// The type of a value. Its free variables are quantified, unless it starts with its own `forall`.
    pub(super) fn signature(&mut self, source: &ast::Type) -> Type {
        self.quantified(source, Self::value_type)
    }

    /// As `signature`, with wildcards if the module allows them.
    pub(super) fn partial_signature(&mut self, source: &ast::Type) -> Type {
        self.with_wildcards(self.signature_wildcards(), |this| this.signature(source))
    }

    pub(super) fn kind_signature(&mut self, source: &ast::Type) -> Kind {
        self.quantified(source, Self::kind)
    }

    fn quantified(&mut self, source: &ast::Type, resolve: fn(&mut Self, &ast::Type) -> Type) -> Type {
        if let Source::Forall(..) = source.kind {
            return resolve(self, source);
        }
        let (binders, ty) = self.with_implicit(|this| resolve(this, source));
        At(source.span).ty(match ty.kind {
            kind if binders.is_empty() => kind,
            TypeKind::Forall(none, context, body) if none.is_empty() => TypeKind::Forall(binders, context, body),
            _ => TypeKind::Forall(binders, Vec::new(), Box::new(ty)),
        })
    }

    /// Whether a signature leaves a part to inference.
    pub(super) fn is_partial(&self, source: &ast::Type) -> bool {
        let any = |types: &[ast::Type]| types.iter().any(|ty| self.is_partial(ty));
        self.has(Extension::PartialTypeSignatures)
            && match &source.kind {
                Source::Wildcard => true,
                Source::Var(name) => self.is_named_wildcard(*name),
                Source::Con(_) | Source::Star | Source::Literal(_) | Source::Promoted(_) => false,
                Source::Apply(first, rest) | Source::Qualified(rest, first) => self.is_partial(first) || any(rest),
                Source::Infix(first, rest) => self.is_partial(first) || rest.iter().any(|(_, ty)| self.is_partial(ty)),
                Source::Function(from, to) => self.is_partial(from) || self.is_partial(to),
                Source::List(inner)
                | Source::Forall(_, inner)
                | Source::Kinded(inner, _)
                | Source::Implicit(_, inner) => self.is_partial(inner),
                Source::Tuple(parts)
                | Source::PromotedList(parts)
                | Source::PromotedTuple(parts)
                | Source::UnboxedTuple(parts)
                | Source::UnboxedSum(parts) => any(parts),
            }
    }

    fn is_named_wildcard(&self, name: ast::Name) -> bool {
        name.text.starts_with('_') && self.has(Extension::NamedWildCards) && self.has(Extension::PartialTypeSignatures)
    }

    fn signature_wildcards(&self) -> Wildcards {
        if self.has(Extension::PartialTypeSignatures) { Wildcards::Inferred } else { Wildcards::Refused }
    }

    fn with_wildcards<T>(&mut self, meaning: Wildcards, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.types.wildcards, meaning);
        let result = inside(self);
        self.types.wildcards = outer;
        result
    }

    /// Lets the variables of a signature, class or instance be used by the definitions under it.
    pub(super) fn extend_over_body(&mut self, binders: &[TypeBinder]) {
        if self.has(Extension::ScopedTypeVariables) {
            self.types.variables.extend(binders.iter().map(|binder| (binder.var, true)));
        }
    }

    /// The type, and the variables that it leaves in scope.
    pub(super) fn pattern_signature(&mut self, source: &ast::Type) -> (Vec<TypeVar>, Type) {
        let wildcards = self.signature_wildcards();
        let (binders, ty) = self.with_implicit(|this| this.with_wildcards(wildcards, |this| this.value_type(source)));
        self.types.bring(&binders);
        (binders.iter().map(|binder| binder.var).collect(), ty)
    }

    pub(super) fn type_argument(&mut self, source: &ast::Type) -> Type {
        self.with_wildcards(Wildcards::Inferred, |this| this.ty(source))
    }

    /// The left side of a family's instance, which may stand in an instance of `class`. It must be inside `with_implicit`.
    pub(super) fn family_application(&mut self, source: &ast::Type, class: Option<Global>) -> Type {
        let head = applied_name(source);
        self.types.family_head = head.and_then(|head| Some((head.span, self.world.associated(class?, head)?)));
        self.with_wildcards(Wildcards::Variables, |this| this.ty(source))
    }

    /// Lets `inside` use type variables that are not in scope, and returns those in order of appearance.
    pub(super) fn with_implicit<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> (Vec<TypeBinder>, T) {
        let outer = self.types.implicit.replace(Vec::new());
        let result = inside(self);
        (std::mem::replace(&mut self.types.implicit, outer).unwrap_or_default(), result)
    }

    /// Runs `inside` with no type variable in scope.
    pub(super) fn without_type_variables<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.types.variables);
        let result = inside(self);
        self.types.variables = outer;
        result
    }

    /// Brings the variables into scope, each for the kinds of the later ones too.
    pub(super) fn type_binders(&mut self, sources: &[ast::TypeBinder]) -> Vec<TypeBinder> {
        self.binders_sharing(sources, 0)
    }

    /// As `type_binders`, but a name that is in scope keeps its variable: an associated family's head repeats its class's.
    pub(super) fn parameters(&mut self, sources: &[ast::TypeBinder]) -> Vec<TypeBinder> {
        self.binders_sharing(sources, self.types.height())
    }

    fn binders_sharing(&mut self, sources: &[ast::TypeBinder], shared: usize) -> Vec<TypeBinder> {
        let mut binders: Vec<TypeBinder> = Vec::with_capacity(sources.len());
        for &ast::TypeBinder { name, ref kind } in sources {
            if let Some(other) = binders.iter().find(|other| other.var.name == name.text) {
                self.mistakes.push(redefined(name, other.span));
            }
            let kind = kind.as_ref().map(|kind| self.kind(kind));
            let known = self.types.variables[..shared].iter().find(|(var, _)| var.name == name.text);
            let var = known.map_or_else(|| self.supply.fresh(name.text), |&(var, _)| var);
            self.types.variables.push((var, false));
            binders.push(TypeBinder { var, span: name.span, kind });
        }
        binders
    }

    pub(super) fn ty(&mut self, source: &ast::Type) -> Type {
        let at = At(source.span);
        match &source.kind {
            Source::Var(name) | Source::Con(name) => at.ty(self.type_name(*name).0),
            Source::Promoted(name) => at.ty(self.promoted(*name).0),
            Source::Apply(head, arguments) => at.type_apply(self.ty(head), self.tys(arguments)),
            Source::Infix(first, rest) => self.infix_type(first, rest),
            Source::Function(argument, result) => {
                at.type_con(TypeCon::Function, [self.value_type(argument), self.value_type(result)])
            }
            Source::List(element) => at.type_con(TypeCon::List, [self.ty(element)]),
            Source::Tuple(items) => at.type_con(TypeCon::Tuple(items.len() as u32), self.tys(items)),
            Source::Forall(binders, body) => self.scoped(|this| {
                let binders = this.type_binders(binders);
                this.qualified(at, binders, body)
            }),
            Source::Qualified(..) => self.qualified(at, Vec::new(), source),
            Source::Kinded(inner, kind) => {
                // A kind's variables are quantified before those that have the kind.
                let kind = self.kind(kind);
                at.ty(TypeKind::Kinded(Box::new(self.ty(inner)), Box::new(kind)))
            }
            Source::Wildcard => at.ty(self.wildcard(at)),
            Source::Star => at.known_type(Known::Type, []),
            Source::Literal(Literal::Integer(number)) => at.type_con(TypeCon::Natural(number.to_string().into()), []),
            Source::Literal(Literal::String(codes)) => {
                let text = codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
                at.type_symbol(text.collect::<String>().into())
            }
            Source::Literal(_) => unreachable!("the parser lets no other literal be a type"),
            Source::PromotedList(elements) => {
                let mut list = at.type_con(TypeCon::Promoted(ConName::Nil), []);
                for element in self.tys(elements).into_iter().rev() {
                    list = at.type_con(TypeCon::Promoted(ConName::Cons), [element, list]);
                }
                list
            }
            Source::PromotedTuple(items) => {
                at.type_con(TypeCon::Promoted(ConName::Tuple(items.len() as u32)), self.tys(items))
            }
            Source::Implicit(name, ty) => at.known_type(Known::ImplicitParameter, [at.type_symbol(*name), self.ty(ty)]),
            Source::UnboxedTuple(items) => self.unboxed_type(at, false, items.len(), items),
            Source::UnboxedSum(items) => self.unboxed_type(at, true, items.len(), items),
        }
    }

    pub(super) fn tys(&mut self, sources: &[ast::Type]) -> Vec<Type> {
        sources.iter().map(|source| self.ty(source)).collect()
    }

    /// A type in a place where a class is plainly a mistake.
    pub(super) fn value_type(&mut self, source: &ast::Type) -> Type {
        let ty = self.ty(source);
        let mut body = &ty;
        while let TypeKind::Forall(_, _, inner) = &body.kind {
            body = inner;
        }
        if let Some(class) = body.head_name().filter(|&name| self.world.sort(name).is_some_and(TypeSort::constrains)) {
            let title = format!("`{}` is a class, not a type", class.name);
            let hint = format!("a class goes in a context, before `=>`: `{} a => a -> ...`", class.name);
            self.report(Diagnostic::new(title, body.spine().0.span, "expected a type").hint(hint));
        }
        ty
    }

    pub(super) fn kind(&mut self, source: &ast::Type) -> Kind {
        let outer = std::mem::replace(&mut self.types.in_kind, true);
        let kind = self.ty(source);
        self.types.in_kind = outer;
        kind
    }

    pub(super) fn context(&mut self, sources: &[ast::Type]) -> Context {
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
        let ty = self.constraint(source)?;
        let (head, arguments) = ty.spine();
        match ty.head_name().map(|name| (name, self.world.sort(name))) {
            Some((class, Some(TypeSort::Class))) => {
                return Some(Constraint { span: source.span, class, arguments: arguments.to_vec() });
            }
            Some((name, Some(TypeSort::Constraints | TypeSort::Synonym))) => {
                self.refuse(
                    format!("`{}` is a synonym, not a class", name.name),
                    source.span,
                    "it cannot have instances",
                );
            }
            _ => self.refuse("expected a class", head.span, "an instance starts with the name of a class"),
        }
        None
    }

    fn constraint(&mut self, source: &ast::Type) -> Option<Type> {
        let written = if let Source::Apply(head, _) = &source.kind { head } else { source };
        if let Source::Con(name) = written.kind
            && name.builtin().is_none()
            && !is_equality(name)
        {
            self.global(Namespace::Type, name, "class")?;
        }
        let ty = self.ty(source);
        let head = ty.spine().0;
        match head.kind {
            TypeKind::Con(TypeCon::Named(name)) => {
                if let Some(TypeSort::Data | TypeSort::Newtype | TypeSort::DataFamily) = self.world.sort(name) {
                    self.refuse(format!("`{}` is a type, not a class", name.name), head.span, "expected a class");
                    return None;
                }
            }
            TypeKind::Con(_) => {
                self.refuse("expected a class", head.span, "a constraint starts with the name of a class");
                return None;
            }
            _ => {}
        }
        Some(ty)
    }

    fn wildcard(&mut self, at: At) -> TypeKind {
        match (self.types.wildcards, &mut self.types.implicit) {
            (Wildcards::Variables, Some(implicit)) => {
                let var = self.supply.fresh("_");
                implicit.push(TypeBinder { var, span: at.0, kind: None });
                return TypeKind::Var(var);
            }
            (Wildcards::Refused, _) if !self.types.in_kind => {
                let label = "`_` is a type only after `@`, or in a signature under PartialTypeSignatures";
                self.refuse("expected a type", at.0, label);
            }
            _ => {}
        }
        TypeKind::Wildcard
    }

    fn qualified(&mut self, at: At, binders: Vec<TypeBinder>, source: &ast::Type) -> Type {
        let (mut context, mut body) = (Vec::new(), source);
        while let Source::Qualified(more, inner) = &body.kind {
            context.extend(self.context(more));
            body = inner;
        }
        at.ty(TypeKind::Forall(binders, context, Box::new(self.ty(body))))
    }

    fn mention(&mut self, name: Global) {
        if name.module == self.unit.name {
            self.types.mentioned.push(name);
        }
    }

    fn type_name(&mut self, name: ast::Name) -> (TypeKind, ast::Fixity) {
        let kind = match name.builtin() {
            Some(Builtin::List) => TypeKind::Con(TypeCon::List),
            Some(Builtin::Function) => TypeKind::Con(TypeCon::Function),
            Some(Builtin::Tuple(size)) => TypeKind::Con(TypeCon::Tuple(size)),
            Some(Builtin::UnboxedTuple(size)) => self.unboxed_type(At(name.span), false, size as usize, &[]).kind,
            Some(Builtin::Cons) if self.has(Extension::DataKinds) => return self.promoted(name),
            None if !name.is_constructor() && !is_operator(&name.text) => self.type_variable(name),
            _ => return self.declared_type(name),
        };
        (kind, fixity::DEFAULT)
    }

    /// A type or class, or else under DataKinds a constructor.
    fn declared_type(&mut self, name: ast::Name) -> (TypeKind, ast::Fixity) {
        if let Some((_, family)) = self.types.family_head.take_if(|(span, _)| *span == name.span) {
            self.mention(family);
            return (TypeKind::Con(TypeCon::Named(family)), self.world.ty(family).fixity);
        }
        if self.scope.lookup(Namespace::Type, name) == Lookup::Unknown {
            if is_equality(name) {
                return (TypeKind::Con(TypeCon::Named(Known::Equality.global())), EQUALITY);
            }
            let is_constructor = name.is_constructor() && self.scope.lookup(Namespace::Value, name) != Lookup::Unknown;
            if is_constructor && self.has(Extension::DataKinds) {
                return self.promoted(name);
            }
        }
        let Some(global) = self.global(Namespace::Type, name, if self.types.in_kind { "kind" } else { "type" }) else {
            return (TypeKind::Wildcard, fixity::DEFAULT);
        };
        self.mention(global);
        (TypeKind::Con(TypeCon::Named(global)), self.world.ty(global).fixity)
    }

    fn promoted(&mut self, name: ast::Name) -> (TypeKind, ast::Fixity) {
        let Some((constructor, fixity)) = self.constructor(name) else { return (TypeKind::Wildcard, fixity::DEFAULT) };
        if let ConName::Named(global) = constructor {
            match self.world.shape(global).and_then(|shape| shape.parent) {
                Some(parent) => self.mention(Global { name: parent, ..global }),
                None => self.refuse(format!("`{name}` cannot be used as a type"), name.span, "it is a pattern synonym"),
            }
        }
        (TypeKind::Con(TypeCon::Promoted(constructor)), fixity)
    }

    fn type_variable(&mut self, name: ast::Name) -> TypeKind {
        if let Some(&(var, by_scoping)) = self.types.variables.iter().rfind(|(var, _)| var.name == name.text) {
            self.types.used_scoping |= by_scoping;
            return TypeKind::Var(var);
        }
        if self.types.wildcards == Wildcards::Inferred && self.is_named_wildcard(name) {
            return TypeKind::Wildcard;
        }
        if let Some(implicit) = &mut self.types.implicit {
            let earlier = implicit.iter().map(|binder| binder.var).find(|var| var.name == name.text);
            return TypeKind::Var(earlier.unwrap_or_else(|| {
                let var = self.supply.fresh(name.text);
                implicit.push(TypeBinder { var, span: name.span, kind: None });
                var
            }));
        }
        // A kind variable that nothing binds is left to inference.
        if !self.types.in_kind {
            let hint = did_you_mean(&name.text, self.types.variables.iter().map(|(var, _)| var.name.as_str()))
                .unwrap_or("a type variable must be a parameter of its declaration, or be bound by a `forall`".into());
            self.report(
                Diagnostic::new(format!("unknown type variable `{name}`"), name.span, "not in scope").hint(hint),
            );
        }
        TypeKind::Wildcard
    }

    fn infix_type(&mut self, first: &ast::Type, rest: &[(ast::TypeOperator, ast::Type)]) -> Type {
        let mut sequence = Sequence::new(|span, operator, operands| At(span).type_apply(operator, operands));
        sequence.operand(self.ty(first), first.span);
        for &(ast::TypeOperator { name, promoted }, ref operand) in rest {
            let (operator, fixity) = if promoted { self.promoted(name) } else { self.type_name(name) };
            sequence.operator(Operator::infix(name, fixity), At(name.span).ty(operator));
            sequence.operand(self.ty(operand), operand.span);
        }
        let associated = sequence.finish();
        self.mistakes.extend(associated.conflict.map(Into::into));
        associated.tree
    }
}

/// `~` needs no import.
fn is_equality(name: ast::Name) -> bool {
    name.text == "~" && name.qualifier.is_none()
}
