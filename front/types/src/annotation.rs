//! Finds the kind annotations that type inference must know of.
//!
//! Types do not carry their kinds. That matters only where a kind variable is also used as a type:
//!
//! ```text
//! fromSing :: SingKind k => Sing (a :: k) -> Demote k
//! ```
//!
//! Here nothing but the kind of `a` decides `k`. So such an annotation becomes a constraint, `HasKind a k`.

use naira_resolve::tree::{Kind, Type, TypeBinder, TypeKind, TypeVar};

/// Some written types that share their variables.
#[derive(Default)]
pub struct Annotations<'w> {
    /// Each variable whose kind is written.
    kinds: Vec<(TypeVar, &'w Kind)>,
    /// The variables that occur outside kinds.
    visible: Vec<TypeVar>,
}

impl<'w> Annotations<'w> {
    pub fn add_binders(&mut self, binders: &'w [TypeBinder]) {
        for binder in binders {
            self.kinds.extend(binder.kind.as_ref().map(|kind| (binder.var, kind)));
        }
    }

    /// The parameters of a declaration are used as types wherever it is.
    pub fn add_parameters(&mut self, parameters: &'w [TypeBinder]) {
        self.add_binders(parameters);
        self.visible.extend(parameters.iter().map(|binder| binder.var));
    }

    pub fn add(&mut self, ty: &'w Type) {
        match &ty.kind {
            TypeKind::Var(var) => self.visible.push(*var),
            TypeKind::Con(_) | TypeKind::Wildcard => {}
            TypeKind::Apply(head, arguments) => {
                self.add(head);
                self.add_all(arguments);
            }
            TypeKind::Forall(binders, context, body) => {
                self.add_binders(binders);
                self.add_all(context);
                self.add(body);
            }
            TypeKind::Kinded(inner, kind) => {
                self.kinds.extend(inner.variable().map(|var| (var, &**kind)));
                self.add(inner);
            }
        }
    }

    pub fn add_all(&mut self, types: &'w [Type]) {
        for ty in types {
            self.add(ty);
        }
    }

    /// The annotations whose kind mentions a variable that is used as a type.
    pub fn significant(&self) -> Vec<(TypeVar, Kind)> {
        let is_significant = |kind: &Kind| self.visible.iter().any(|&var| kind.mentions(var));
        self.kinds.iter().filter(|(_, kind)| is_significant(kind)).map(|&(var, kind)| (var, kind.clone())).collect()
    }

    /// Each kind variable that is used only in kinds, with a variable that has just that kind.
    pub fn witnesses(&self) -> Vec<(TypeVar, TypeVar)> {
        let pairs = self.kinds.iter().filter_map(|&(subject, kind)| Some((kind.variable()?, subject)));
        pairs.filter(|(kind, _)| !self.visible.contains(kind)).collect()
    }
}
