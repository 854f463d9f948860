//! Looks through newtypes.

use super::matching::{Fit, Matcher};
use super::unifier::Unifier;
use crate::ty::{Ty, Variable};
use naira_resolve::tree::{ConName, Global, TypeCon, TypeDefinition};

impl<'a> Unifier<'a> {
    /// The constructor of a newtype or `newtype instance`, and the type that it wraps.
    ///
    /// The type may lack its last arguments if the wrapped type ends in them: with `newtype App a = App (State Int a)`,
    /// `App` wraps `State Int`.
    pub fn unwrap_newtype(&self, ty: Ty<'a>) -> Option<(Global, Ty<'a>)> {
        let (Ty::Con(&TypeCon::Named(name)), arguments) = self.spine(ty) else { return None };
        self.theory.declarations.data_of(name).iter().find_map(|declaration| {
            let TypeDefinition::Data(data) = &declaration.definition else { return None };
            let constructor = data.constructors.first().filter(|_| data.is_newtype)?.name;
            Some((constructor, self.wrapped(constructor, arguments)?))
        })
    }

    fn wrapped(&self, constructor: Global, arguments: &[Ty<'a>]) -> Option<Ty<'a>> {
        let scheme = self.theory.constructor_type(ConName::Named(constructor)).ty.scheme();
        let (field, result) = self.as_function(scheme.body)?;
        let (patterns, missing) = self.spine(result).1.split_at_checked(arguments.len())?;
        let mut matcher = Matcher::new(scheme.variables);
        if self.fit_all(patterns, arguments, &mut matcher) != Fit::Yes
            || self.kinds_fit(scheme.variables, &matcher.found) == Fit::No
        {
            return None;
        }
        let each = matcher.found.iter().zip(scheme.variables);
        let types: Vec<Ty<'a>> = each.map(|(ty, variable)| ty.unwrap_or(Ty::Var(variable))).collect();
        Some(self.substitute(self.eta_reduce(field, missing)?, scheme.variables, &types))
    }

    /// `f`, given `f a b` and the types `a` and `b`. They must be variables that `f` does not mention.
    pub fn eta_reduce(&self, mut ty: Ty<'a>, last: &[Ty<'a>]) -> Option<Ty<'a>> {
        let mut dropped: Vec<&Variable> = Vec::new();
        for &expected in last.iter().rev() {
            let (Ty::App(&(function, argument)), Ty::Var(variable)) = (self.view(ty), self.view(expected)) else {
                return None;
            };
            if !self.same(argument, expected) {
                return None;
            }
            dropped.push(variable);
            ty = function;
        }
        (!self.mentions(ty, &dropped)).then_some(ty)
    }
}
