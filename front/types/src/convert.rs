//! From types as written to `Ty`. Kinds have been checked, or are trusted.

use crate::environment::Environment;
use crate::ty::{Alias, Arena, Binder, FUNCTION, LIST, Predicate, Ty, Variable};
use naira_resolve::tree::{Constraint, Type, TypeBinder, TypeCon, TypeDeclaration, TypeDefinition, TypeKind};

/// Gives the type of a variable that is bound outside the type being converted, or with `None` of a wildcard.
pub type Outer<'o, 'a> = &'o mut dyn FnMut(Option<u32>) -> Ty<'a>;

pub struct Converter<'o, 'a> {
    environment: &'o Environment<'o>,
    arena: Arena<'a>,
    bound: Vec<(u32, Ty<'a>)>,
    outer: Option<Outer<'o, 'a>>,
    /// Inside a synonym, ids belong to another declaration, and perhaps to another module.
    in_synonym: bool,
}

impl<'o, 'a> Converter<'o, 'a> {
    pub fn new(environment: &'o Environment<'o>, arena: Arena<'a>, outer: Option<Outer<'o, 'a>>) -> Self {
        Converter { environment, arena, bound: Vec::new(), outer, in_synonym: false }
    }

    /// Brings new variables into scope for all later conversions.
    pub fn bind(&mut self, binders: &[TypeBinder]) -> &'a [&'a Variable] {
        let variables = self.arena.slice(binders.iter().map(|binder| {
            self.arena.alloc(Variable {
                name: binder.var.name,
                level: 0,
                scoped_as: (!self.in_synonym).then_some(binder.var.id),
                origin: Binder::Written(binder.span),
            })
        }));
        self.bound.extend(binders.iter().zip(variables).map(|(binder, &variable)| (binder.var.id, Ty::Var(variable))));
        variables
    }

    /// For the body of a synonym that is applied to these types.
    fn inside_synonym(&self, parameters: &[TypeBinder], types: &[Ty<'a>]) -> Self {
        let bound = parameters.iter().map(|binder| binder.var.id).zip(types.iter().copied()).collect();
        Converter { bound, in_synonym: true, ..Converter::new(self.environment, self.arena, None) }
    }

    pub fn context(&mut self, constraints: &[Type]) -> &'a [Predicate<'a>] {
        let mut context = Vec::with_capacity(constraints.len());
        for constraint in constraints.iter().filter_map(crate::unsupported::plain_constraint) {
            let predicate = self.predicate(&constraint);
            match self.environment.declaration(constraint.class) {
                Some(TypeDeclaration { parameters, definition: TypeDefinition::Constraints(body), .. }) => {
                    context.extend(self.inside_synonym(parameters, predicate.arguments).context(body));
                }
                _ => context.push(predicate),
            }
        }
        self.arena.slice(context)
    }

    pub fn predicate(&mut self, constraint: &Constraint) -> Predicate<'a> {
        Predicate { class: constraint.class, arguments: self.types(&constraint.arguments) }
    }

    pub fn ty(&mut self, ty: &Type) -> Ty<'a> {
        match &ty.kind {
            TypeKind::Var(var) => match self.bound.iter().rfind(|(id, _)| *id == var.id) {
                Some(&(_, ty)) => ty,
                None => self.free(Some(var.id)),
            },
            TypeKind::Wildcard => self.free(None),
            TypeKind::Con(con) => self.constructor(*con, &[]),
            TypeKind::Apply(head, arguments) => {
                let arguments = self.types(arguments);
                match head.kind {
                    TypeKind::Con(con) => self.constructor(con, arguments),
                    _ => self.arena.apply(self.ty(head), arguments.iter().copied()),
                }
            }
            TypeKind::Forall(binders, context, body) => {
                let variables = self.bind(binders);
                let context = self.context(context);
                self.arena.forall(variables, context, self.ty(body))
            }
            TypeKind::Kinded(inner, _) => self.ty(inner),
        }
    }

    fn types(&mut self, types: &[Type]) -> &'a [Ty<'a>] {
        self.arena.slice(types.iter().map(|ty| self.ty(ty)))
    }

    fn free(&mut self, id: Option<u32>) -> Ty<'a> {
        self.outer.as_mut().expect("a declaration binds all its type variables")(id)
    }

    fn constructor(&mut self, con: TypeCon, arguments: &'a [Ty<'a>]) -> Ty<'a> {
        let head = match (con, arguments) {
            (TypeCon::Function, &[argument, result]) => return self.arena.function(argument, result),
            (TypeCon::Function, _) => FUNCTION,
            (TypeCon::List, _) => LIST,
            (TypeCon::Promoted(_) | TypeCon::Natural(_) | TypeCon::Symbol(_), _) => {
                unreachable!("the kind checker refuses it")
            }
            (TypeCon::Tuple(size), _) => Ty::tuple_constructor(size as usize),
            (TypeCon::Named(name), _) => match self.environment.synonym(name) {
                Some((parameters, body)) if parameters.len() <= arguments.len() => {
                    let (arguments, extra) = arguments.split_at(parameters.len());
                    let alias = match self.inside_synonym(parameters, arguments).ty(body) {
                        polymorphic @ Ty::Forall(_) => polymorphic,
                        expansion => Ty::Alias(self.arena.alloc(Alias { name: name.name, arguments, expansion })),
                    };
                    return self.arena.apply(alias, extra.iter().copied());
                }
                _ => self.environment.named_type(name),
            },
        };
        self.arena.apply(head, arguments.iter().copied())
    }
}
