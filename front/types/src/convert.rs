//! From types as written to `Ty`. Kinds have been checked, or are trusted.

use crate::annotation::Annotations;
use crate::declarations::Declarations;
use crate::ty::{Alias, Arena, FUNCTION, FamilyCall, LIST, Predicate, Ty, Variable};
use naira_resolve::known::Known;
use naira_resolve::tree::{
    Constraint, Data, Global, Kind, Type, TypeBinder, TypeCon, TypeDeclaration, TypeDefinition, TypeKind, TypeVar,
};

/// Gives the type of a variable that is bound outside the type being converted, or with `None` of a wildcard.
pub type Outer<'o, 'a> = &'o mut dyn FnMut(Option<u32>) -> Ty<'a>;

pub struct Converter<'o, 'a> {
    declarations: &'o Declarations<'o>,
    arena: Arena<'a>,
    bound: Vec<(u32, Ty<'a>)>,
    outer: Option<Outer<'o, 'a>>,
    /// The kinds that become constraints where their variables are bound.
    significant_kinds: Vec<(TypeVar, Kind)>,
    /// Inside a synonym, ids belong to another declaration, and perhaps to another module.
    in_synonym: bool,
}

impl<'o> Converter<'o, 'static> {
    /// For the types of declarations.
    pub fn permanent(declarations: &'o Declarations<'o>) -> Self {
        Converter::new(declarations, Arena::permanent(), None)
    }
}

impl<'o, 'a> Converter<'o, 'a> {
    pub fn new(declarations: &'o Declarations<'o>, arena: Arena<'a>, outer: Option<Outer<'o, 'a>>) -> Self {
        Converter { declarations, arena, bound: Vec::new(), outer, significant_kinds: Vec::new(), in_synonym: false }
    }

    /// Brings new variables into scope for all later conversions.
    pub fn bind(&mut self, binders: &[TypeBinder]) -> &'a [&'a Variable] {
        let variables = self.arena.slice(binders.iter().map(|binder| {
            let scoped_as = (!self.in_synonym).then_some(binder.var.id);
            self.arena.alloc(Variable { scoped_as, written: Some(binder.span), ..Variable::inferred(binder.var.name) })
        }));
        for (binder, variable) in binders.iter().zip(variables) {
            self.bound.push((binder.var.id, Ty::Var(variable)));
        }
        variables
    }

    /// Lets the binders stand for these types in all later conversions.
    pub fn bind_to(&mut self, binders: &[TypeBinder], types: &[Ty<'a>]) {
        self.bound.extend(binders.iter().map(|binder| binder.var.id).zip(types.iter().copied()));
    }

    /// Makes later conversions give `HasKind` constraints for those of the annotations that need them.
    pub fn heed(&mut self, annotations: &Annotations<'_>) {
        self.significant_kinds = annotations.significant();
    }

    /// The `HasKind` constraints on variables that are bound already.
    pub fn kind_context(&mut self, binders: &[TypeBinder]) -> Vec<Ty<'a>> {
        let mut context = Vec::new();
        for binder in binders {
            if let Some((_, kind)) = self.significant_kinds.iter().find(|(var, _)| var.id == binder.var.id).cloned() {
                let arguments = [self.variable(binder.var), self.ty(&kind)];
                context.push(self.arena.apply(self.declarations.named_type(Known::HasKind.global()), &arguments));
            }
        }
        context
    }

    /// Lets the `k` of a bound `(a :: k)` stand for the kind of `a`, where nothing else gives it a meaning.
    pub fn bind_kinds_of(&mut self, annotations: &Annotations<'_>) {
        for (kind, subject) in annotations.witnesses() {
            let subject = self.variable(subject);
            self.bound.push((kind.id, self.arena.kind_of(subject)));
        }
    }

    /// The whole signature of a variable.
    pub fn signature(&mut self, ty: &Type) -> Ty<'a> {
        let mut annotations = Annotations::default();
        annotations.add(ty);
        self.heed(&annotations);
        self.ty(ty)
    }

    /// The signature of a method, without its class's constraint. The class's variables must be bound.
    pub fn method_signature(&mut self, class: &TypeDeclaration, ty: &Type) -> Ty<'a> {
        let mut annotations = Annotations::default();
        annotations.add_parameters(&class.parameters);
        annotations.add(ty);
        self.heed(&annotations);
        let context = self.kind_context(&class.parameters);
        self.arena.forall(&[], &context, self.ty(ty))
    }

    /// Binds a data type's variables. Returns them, and the type that its constructors build.
    pub fn data_head(&mut self, declaration: &TypeDeclaration, data: &Data) -> (&'a [&'a Variable], Ty<'a>) {
        let kinds = self.bind(&declaration.kind_variables);
        let parameters = self.bind(&declaration.parameters);
        if !kinds.is_empty() {
            let mut annotations = Annotations::default();
            annotations.add_parameters(&declaration.parameters);
            self.bind_kinds_of(&annotations);
        }
        let head = match &data.instance_of {
            Some(head) => self.ty(head),
            None => self.arena.apply(self.declarations.named_type(declaration.name), self.arena.variables(parameters)),
        };
        (self.arena.joined(kinds, parameters), head)
    }

    /// Tuples of constraints are taken apart, also where a synonym stands for one.
    pub fn context(&mut self, constraints: &[Type]) -> &'a [Ty<'a>] {
        let mut context = Vec::with_capacity(constraints.len());
        for constraint in constraints {
            if !matches!(constraint.kind, TypeKind::Wildcard) {
                add_conjuncts(self.ty(constraint), &mut context);
            }
        }
        self.arena.slice(context)
    }

    pub fn predicate(&mut self, constraint: &Constraint) -> Predicate<'a> {
        Predicate { class: constraint.class, arguments: self.types(&constraint.arguments) }
    }

    pub fn ty(&mut self, ty: &Type) -> Ty<'a> {
        match &ty.kind {
            TypeKind::Var(var) => self.variable(*var),
            TypeKind::Wildcard => self.free(None),
            TypeKind::Con(con) => self.constructor(*con, &[]),
            TypeKind::Apply(head, arguments) => {
                let arguments = self.types(arguments);
                match head.kind {
                    TypeKind::Con(con) => self.constructor(con, arguments),
                    _ => {
                        let head = self.ty(head);
                        self.application(head, arguments)
                    }
                }
            }
            TypeKind::Forall(binders, context, body) => {
                let variables = self.bind(binders);
                let context = self.context(context);
                let context = self.arena.joined(context, &self.kind_context(binders));
                self.arena.forall(variables, context, self.ty(body))
            }
            TypeKind::Kinded(inner, _) => self.ty(inner),
        }
    }

    pub fn types(&mut self, types: &[Type]) -> &'a [Ty<'a>] {
        self.arena.slice(types.iter().map(|ty| self.ty(ty)))
    }

    fn variable(&mut self, var: TypeVar) -> Ty<'a> {
        match self.bound.iter().rfind(|(id, _)| *id == var.id) {
            Some(&(_, ty)) => ty,
            None => self.free(Some(var.id)),
        }
    }

    /// In a declaration, only a kind variable or a wildcard in a kind can be free. It is a type that equals no other.
    fn free(&mut self, id: Option<u32>) -> Ty<'a> {
        match &mut self.outer {
            Some(outer) => outer(id),
            None => Ty::Var(self.arena.alloc(Variable::inferred("k".into()))),
        }
    }

    /// A synonym's parameter may stand for a partly applied synonym or family, which these arguments complete.
    fn application(&mut self, head: Ty<'a>, arguments: &'a [Ty<'a>]) -> Ty<'a> {
        if self.in_synonym
            && !arguments.is_empty()
            && let (Ty::Con(&TypeCon::Named(name)), earlier) = head.written_spine()
        {
            return self.named(name, self.arena.joined(&earlier, arguments));
        }
        self.arena.apply(head, arguments)
    }

    fn constructor(&mut self, con: TypeCon, arguments: &'a [Ty<'a>]) -> Ty<'a> {
        let head = match (con, arguments) {
            (TypeCon::Function, &[argument, result]) => return self.arena.function(argument, result),
            (TypeCon::Function, _) => FUNCTION,
            (TypeCon::List, _) => LIST,
            (TypeCon::Tuple(size), _) => Ty::tuple_constructor(size as usize),
            (TypeCon::Named(name), _) => return self.named(name, arguments),
            (TypeCon::Promoted(_) | TypeCon::Natural(_) | TypeCon::Symbol(_), _) => Ty::constructor(con),
        };
        self.arena.apply(head, arguments)
    }

    fn named(&mut self, name: Global, all: &'a [Ty<'a>]) -> Ty<'a> {
        if let Some(declaration) = self.declarations.get(name)
            && let Some((arguments, extra)) = all.split_at_checked(declaration.parameters.len())
            && let Some(head) = self.saturated(declaration, arguments)
        {
            return self.application(head, extra);
        }
        self.arena.apply(self.declarations.named_type(name), all)
    }

    /// A synonym or family with as many arguments as it has parameters. Any other declaration gives nothing.
    fn saturated(&self, declaration: &TypeDeclaration, arguments: &'a [Ty<'a>]) -> Option<Ty<'a>> {
        let inside = || {
            let mut inner = Converter { in_synonym: true, ..Converter::new(self.declarations, self.arena, None) };
            inner.bind_to(&declaration.parameters, arguments);
            if !declaration.kind_variables.is_empty() {
                let mut annotations = Annotations::default();
                annotations.add_parameters(&declaration.parameters);
                inner.bind_kinds_of(&annotations);
            }
            inner
        };
        let expansion = match &declaration.definition {
            TypeDefinition::Synonym(body) => inside().ty(body),
            TypeDefinition::Constraints(body) => match inside().context(body) {
                &[only] => only,
                several => self.arena.tuple(several),
            },
            TypeDefinition::Family(_) => {
                return Some(Ty::Family(self.arena.alloc(FamilyCall { family: declaration.name, arguments })));
            }
            TypeDefinition::Data(_) | TypeDefinition::Class(_) | TypeDefinition::DataFamily => return None,
        };
        if let Ty::Forall(_) = expansion {
            return Some(expansion);
        }
        Some(Ty::Alias(self.arena.alloc(Alias { name: declaration.name.name, arguments, expansion })))
    }
}

fn add_conjuncts<'a>(constraint: Ty<'a>, context: &mut Vec<Ty<'a>>) {
    match constraint.written_spine() {
        (Ty::Con(TypeCon::Tuple(_)), members) => {
            for member in members {
                add_conjuncts(member, context);
            }
        }
        _ => context.push(constraint),
    }
}
