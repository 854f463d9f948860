//! Walks over types that look through solved unknowns, and reduce nothing: search, substitution and copying.

use super::unifier::Unifier;
use crate::ty::{Alias, Arena, FamilyCall, Predicate, Scheme, Ty, UNIT, Variable};

/// Gives the replacement of a node, or `None` to have its parts replaced. It must replace every leaf.
pub(super) type Replace<'r, 'a, 'b> = &'r mut dyn FnMut(Ty<'a>) -> Option<Ty<'b>>;

impl<'a> Unifier<'a> {
    /// Calls `leaf` on every constructor, variable and unsolved unknown, left to right.
    pub fn visit(&self, ty: Ty<'a>, leaf: &mut dyn FnMut(Ty<'a>)) {
        match self.follow(ty) {
            Ty::App(&(function, argument)) => {
                self.visit(function, leaf);
                self.visit(argument, leaf);
            }
            Ty::Forall(scheme) => {
                self.visit_all(scheme.context, leaf);
                self.visit(scheme.body, leaf);
            }
            // A synonym's body has no variable or unknown but those of its arguments.
            Ty::Alias(alias) => self.visit_all(alias.arguments, leaf),
            Ty::Family(call) => self.visit_all(call.arguments, leaf),
            other => leaf(other),
        }
    }

    pub fn visit_all(&self, types: &[Ty<'a>], leaf: &mut dyn FnMut(Ty<'a>)) {
        for &ty in types {
            self.visit(ty, leaf);
        }
    }

    pub fn has_leaf(&self, ty: Ty<'a>, test: impl Fn(Ty<'a>) -> bool) -> bool {
        let mut found = false;
        self.visit(ty, &mut |leaf| found |= test(leaf));
        found
    }

    /// Whether the type has any of these variables in it.
    pub fn mentions(&self, ty: Ty<'a>, variables: &[&Variable]) -> bool {
        self.has_leaf(ty, |leaf| matches!(leaf, Ty::Var(variable) if variable.position_in(variables).is_some()))
    }

    pub fn has_unknown(&self, ty: Ty<'a>) -> bool {
        self.has_leaf(ty, |leaf| matches!(leaf, Ty::Meta(_)))
    }

    /// Whether solving an unknown could give the type another head.
    pub fn may_change_head(&self, ty: Ty<'a>) -> bool {
        match self.head(ty) {
            Ty::Meta(_) => true,
            Ty::Family(_) => self.has_unknown(ty),
            _ => false,
        }
    }

    /// The unsolved unknowns, left to right, with repeats.
    pub fn unknowns(&self, types: &[Ty<'a>]) -> Vec<u32> {
        let mut unknowns = Vec::new();
        self.visit_all(types, &mut |leaf| {
            if let Ty::Meta(meta) = leaf {
                unknowns.push(meta);
            }
        });
        unknowns
    }

    /// The outermost call of a family that passes the test. Synonyms are expanded, and nothing is reduced.
    pub fn find_call(&self, ty: Ty<'a>, test: &dyn Fn(&FamilyCall<'a>) -> bool) -> Option<&'a FamilyCall<'a>> {
        let among = |types: &[Ty<'a>]| types.iter().find_map(|&ty| self.find_call(ty, test));
        match self.follow(ty) {
            Ty::Family(call) if test(call) => Some(call),
            Ty::Family(call) => among(call.arguments),
            Ty::App(&(function, argument)) => among(&[function, argument]),
            Ty::Alias(alias) => self.find_call(alias.expansion, test),
            Ty::Forall(scheme) => among(scheme.context).or_else(|| self.find_call(scheme.body, test)),
            Ty::Con(_) | Ty::Var(_) | Ty::Meta(_) => None,
        }
    }

    pub fn substitute(&self, ty: Ty<'a>, variables: &[&Variable], types: &[Ty<'a>]) -> Ty<'a> {
        if variables.is_empty() {
            return ty;
        }
        self.rebuild(ty, self.arena, &mut |node| match node {
            Ty::Var(variable) => Some(variable.position_in(variables).map_or(node, |index| types[index])),
            Ty::Con(_) | Ty::Meta(_) => Some(node),
            Ty::Alias(alias) => alias.arguments.is_empty().then_some(node),
            Ty::Forall(inner) => variables[0].position_in(inner.variables).map(|_| node),
            Ty::App(_) | Ty::Family(_) => None,
        })
    }

    pub fn substitute_all(&self, within: &[Ty<'a>], variables: &[&Variable], types: &[Ty<'a>]) -> &'a [Ty<'a>] {
        self.arena.slice(within.iter().map(|&ty| self.substitute(ty, variables, types)))
    }

    pub fn substitute_predicate(&self, of: Predicate<'a>, variables: &[&Variable], types: &[Ty<'a>]) -> Predicate<'a> {
        Predicate { class: of.class, arguments: self.substitute_all(of.arguments, variables, types) }
    }

    /// The scheme's context and body, with these types for its variables.
    pub fn open(&self, scheme: Scheme<'a>, types: &[Ty<'a>]) -> (&'a [Ty<'a>], Ty<'a>) {
        let context = self.substitute_all(scheme.context, scheme.variables, types);
        (context, self.substitute(scheme.body, scheme.variables, types))
    }

    /// A copy that outlives this arena, and keeps the `shared` variables. An unknown that is left becomes `()`.
    pub fn persist(&self, ty: Ty<'a>, shared: &[&'static Variable]) -> Ty<'static> {
        self.persist_with(ty, shared, &mut |_| UNIT)
    }

    /// A copy that outlives this arena, in which a `Forall` binds a variable for each unknown.
    pub fn persist_generalised(&self, ty: Ty<'a>) -> Ty<'static> {
        let permanent = Arena::permanent();
        let mut unknowns = Vec::new();
        let mut variables = Vec::new();
        let body = self.persist_with(ty, &[], &mut |meta| {
            if !unknowns.contains(&meta) {
                unknowns.push(meta);
                variables.push(permanent.alloc(Variable::inferred(self.name_of(meta).unwrap_or_else(|| "k".into()))));
            }
            Ty::Var(variables[unknowns.iter().position(|&other| other == meta).expect("it has been added")])
        });
        permanent.forall(&variables, &[], body)
    }

    fn persist_with(
        &self,
        ty: Ty<'a>,
        shared: &[&'static Variable],
        unknown: &mut dyn FnMut(u32) -> Ty<'static>,
    ) -> Ty<'static> {
        let permanent = Arena::permanent();
        let mut originals: Vec<&'a Variable> = shared.to_vec();
        let mut copies = shared.to_vec();
        self.rebuild(ty, permanent, &mut |node| match node {
            Ty::Con(con) => Some(Ty::Con(con)),
            Ty::Meta(meta) => Some(unknown(meta)),
            Ty::Var(variable) => {
                let index = variable.position_in(&originals).unwrap_or_else(|| {
                    originals.push(variable);
                    copies.push(permanent.alloc(*variable));
                    copies.len() - 1
                });
                Some(Ty::Var(copies[index]))
            }
            _ => None,
        })
    }

    pub(super) fn rebuild<'b>(&self, ty: Ty<'a>, arena: Arena<'b>, replace: Replace<'_, 'a, 'b>) -> Ty<'b> {
        let ty = self.follow(ty);
        if let Some(replacement) = replace(ty) {
            return replacement;
        }
        let mut part = |ty: Ty<'a>| self.rebuild(ty, arena, replace);
        match ty {
            Ty::App(&(function, argument)) => arena.app(part(function), part(argument)),
            Ty::Alias(alias) => {
                let arguments = arena.slice(alias.arguments.iter().map(|&ty| part(ty)));
                Ty::Alias(arena.alloc(Alias { name: alias.name, arguments, expansion: part(alias.expansion) }))
            }
            Ty::Family(call) => {
                let arguments = arena.slice(call.arguments.iter().map(|&ty| part(ty)));
                Ty::Family(arena.alloc(FamilyCall { family: call.family, arguments }))
            }
            Ty::Forall(scheme) => {
                let variables = arena.slice(scheme.variables.iter().map(|&variable| match part(Ty::Var(variable)) {
                    Ty::Var(variable) => variable,
                    _ => unreachable!("a bound variable is never substituted"),
                }));
                let context = arena.slice(scheme.context.iter().map(|&ty| part(ty)));
                Ty::Forall(arena.alloc(Scheme { variables, context, body: part(scheme.body) }))
            }
            Ty::Con(_) | Ty::Var(_) | Ty::Meta(_) => unreachable!("every leaf is replaced"),
        }
    }
}
