//! Infers roles, which say when `T a` has the representation of `T b`.
//!
//! Every parameter starts as phantom, or as its annotation says. Its role then rises to the strictest place in which a
//! constructor uses it, until no role in its group rises.

use crate::theory::Theory;
use crate::ty::{Arena, Ty, Variable};
use crate::unify::Unifier;
use bumpalo::Bump;
use naira_core::diagnostic::Diagnostic;
use naira_resolve::tree::{ConName, Data, Global, Module, TypeCon, TypeDeclaration, TypeDefinition, TypeRole};
use rustc_hash::FxHashMap;

/// What two arguments must have in common. The order is that of strictness.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Nothing.
    Phantom,
    /// Their representation.
    Representational,
    /// They must be the same type.
    Nominal,
}

impl From<TypeRole> for Role {
    fn from(role: TypeRole) -> Role {
        match role {
            TypeRole::Phantom => Role::Phantom,
            TypeRole::Representational => Role::Representational,
            TypeRole::Nominal => Role::Nominal,
        }
    }
}

#[derive(Default)]
pub struct Roles {
    /// Of data types and newtypes.
    inferred: FxHashMap<Global, Vec<Role>>,
    /// The annotations that allow more than their constructors do.
    pub errors: Vec<Diagnostic>,
}

impl Roles {
    pub fn infer(modules: &[Module], theory: &Theory<'_>) -> Roles {
        let bump = Bump::new();
        let types = Unifier::without_reduction(theory, Arena(&bump));
        let mut roles = Roles::default();
        for module in modules {
            for group in &module.types {
                roles.infer_group(group, module.library, &types);
            }
        }
        roles
    }

    /// The role of one argument of a type constructor.
    pub fn of(&self, con: TypeCon, index: usize) -> Role {
        match con {
            TypeCon::Function | TypeCon::List | TypeCon::Tuple(_) | TypeCon::Promoted(_) => Role::Representational,
            TypeCon::Named(name) => {
                self.inferred.get(&name).and_then(|it| it.get(index)).copied().unwrap_or(Role::Nominal)
            }
            TypeCon::Natural(_) | TypeCon::Symbol(_) => Role::Nominal,
        }
    }

    fn infer_group(&mut self, group: &[TypeDeclaration], library: bool, types: &Unifier<'_>) {
        let mut members = Vec::new();
        for declaration in group {
            let TypeDefinition::Data(data @ Data { instance_of: None, .. }) = &declaration.definition else { continue };
            // A library's type without constructors is a primitive one, such as `IO a`, which does hold an `a`.
            let least = if library && data.constructors.is_empty() { Role::Representational } else { Role::Phantom };
            let start = |index| annotation(declaration, index).unwrap_or(least);
            self.inferred.insert(declaration.name, (0..declaration.parameters.len()).map(start).collect());
            members.push((declaration, data));
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(declaration, data) in &members {
                let mut roles = self.inferred[&declaration.name].clone();
                for constructor in &data.constructors {
                    self.raise(&mut roles, ConName::Named(constructor.name), constructor.fields.len(), types);
                }
                changed |= self.inferred.insert(declaration.name, roles.clone()) != Some(roles);
            }
        }
        for (declaration, _) in members {
            self.check_annotation(declaration);
        }
    }

    /// Raises a type's roles to what one constructor needs.
    fn raise(&self, roles: &mut [Role], constructor: ConName, fields: usize, types: &Unifier<'_>) {
        let scheme = types.theory.constructor_type(constructor).ty.scheme();
        let (fields, result) = types.split_constructor(scheme.body, fields);
        let mut uses = Uses { roles: self, types, variables: scheme.variables, found: FxHashMap::default() };
        for &constraint in scheme.context {
            uses.walk(constraint, Role::Nominal);
        }
        for &field in fields {
            uses.walk(field, Role::Representational);
        }
        let arguments = types.spine(result).1;
        for (index, (role, &argument)) in roles.iter_mut().zip(arguments).enumerate() {
            let is_elsewhere = |variable| {
                arguments.iter().enumerate().any(|(other, &ty)| other != index && types.mentions(ty, &[variable]))
            };
            *role = (*role).max(match types.view(argument) {
                Ty::Var(variable) if !is_elsewhere(variable) => uses.role_of(variable),
                _ => Role::Nominal,
            });
        }
    }

    fn check_annotation(&mut self, declaration: &TypeDeclaration) {
        for (index, (parameter, &role)) in
            declaration.parameters.iter().zip(&self.inferred[&declaration.name]).enumerate()
        {
            if annotation(declaration, index).is_some_and(|written| written < role) {
                let title =
                    format!("the role of `{}` in `{}` allows too much", parameter.var.name, declaration.name.name);
                let needed = if role == Role::Nominal { "nominal" } else { "representational" };
                self.errors.push(Diagnostic::new(
                    title,
                    parameter.span,
                    format!("the constructors need it to be {needed}"),
                ));
            }
        }
    }
}

fn annotation(declaration: &TypeDeclaration, index: usize) -> Option<Role> {
    declaration.roles.get(index).copied().flatten().map(Role::from)
}

/// The strictest role at which each variable of a constructor is used.
struct Uses<'u, 'a> {
    roles: &'u Roles,
    types: &'u Unifier<'a>,
    variables: &'a [&'a Variable],
    /// By the variable's index.
    found: FxHashMap<usize, Role>,
}

impl<'a> Uses<'_, 'a> {
    fn role_of(&self, variable: &Variable) -> Role {
        variable.position_in(self.variables).and_then(|index| self.found.get(&index)).copied().unwrap_or(Role::Phantom)
    }

    fn walk(&mut self, ty: Ty<'a>, role: Role) {
        let (head, arguments) = self.types.spine(ty);
        match head {
            Ty::Var(variable) => {
                if let Some(index) = variable.position_in(self.variables) {
                    self.found.insert(index, role.max(self.role_of(variable)));
                }
            }
            Ty::Family(call) => {
                for &argument in call.arguments {
                    self.walk(argument, Role::Nominal);
                }
            }
            Ty::Forall(scheme) => {
                for &constraint in scheme.context {
                    self.walk(constraint, Role::Nominal);
                }
                self.walk(scheme.body, role);
            }
            _ => {}
        }
        for (index, &argument) in arguments.iter().enumerate() {
            let inner = match head {
                Ty::Con(&con) if role != Role::Nominal => self.roles.of(con, index),
                _ => Role::Nominal,
            };
            if inner != Role::Phantom {
                self.walk(argument, inner);
            }
        }
    }
}
