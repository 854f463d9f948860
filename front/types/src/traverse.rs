//! Walks over types that look through solved unknowns: search, substitution, copying and one-way matching.

use crate::ty::{Alias, Arena, Predicate, Scheme, Ty, UNIT, Variable};
use crate::unify::Unifier;

/// Whether a type is an instance of a pattern. The order is that of certainty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It depends on an unknown.
    Maybe,
    Yes,
}

/// The variables of a pattern, and the types found for them so far.
pub struct Matcher<'a> {
    variables: &'a [&'a Variable],
    pub found: Vec<Option<Ty<'a>>>,
}

impl<'a> Matcher<'a> {
    pub fn new(variables: &'a [&'a Variable]) -> Self {
        Matcher { variables, found: vec![None; variables.len()] }
    }
}

/// Gives the replacement of a node, or `None` to have its parts replaced. It must replace every leaf.
type Replace<'r, 'a, 'b> = &'r mut dyn FnMut(Ty<'a>) -> Option<Ty<'b>>;

impl<'a> Unifier<'a> {
    /// Calls `leaf` on every constructor, variable and unsolved unknown, left to right.
    pub fn visit(&self, ty: Ty<'a>, leaf: &mut dyn FnMut(Ty<'a>)) {
        match self.follow(ty) {
            Ty::App(&(function, argument)) => {
                self.visit(function, leaf);
                self.visit(argument, leaf);
            }
            Ty::Forall(scheme) => {
                scheme.context.iter().for_each(|predicate| self.visit_all(predicate.arguments, leaf));
                self.visit(scheme.body, leaf);
            }
            // A synonym's body has no variable or unknown but those of its arguments.
            Ty::Alias(alias) => self.visit_all(alias.arguments, leaf),
            other => leaf(other),
        }
    }

    pub fn visit_all(&self, types: &[Ty<'a>], leaf: &mut dyn FnMut(Ty<'a>)) {
        types.iter().for_each(|&ty| self.visit(ty, leaf));
    }

    /// Whether the type has any of these variables in it.
    pub fn mentions(&self, ty: Ty<'a>, variables: &[&Variable]) -> bool {
        let mut found = false;
        self.visit(ty, &mut |leaf| {
            found |= matches!(leaf, Ty::Var(variable) if variable.position_in(variables).is_some())
        });
        found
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

    pub fn substitute(&self, ty: Ty<'a>, variables: &[&Variable], types: &[Ty<'a>]) -> Ty<'a> {
        if variables.is_empty() {
            return ty;
        }
        self.rebuild(ty, self.arena, &mut |node| match node {
            Ty::Var(variable) => Some(variable.position_in(variables).map_or(node, |index| types[index])),
            Ty::Con(_) | Ty::Meta(_) => Some(node),
            Ty::Alias(alias) => alias.arguments.is_empty().then_some(node),
            Ty::Forall(inner) => variables[0].position_in(inner.variables).map(|_| node),
            Ty::App(_) => None,
        })
    }

    pub fn substitute_predicate(&self, of: Predicate<'a>, variables: &[&Variable], types: &[Ty<'a>]) -> Predicate<'a> {
        let arguments = self.arena.slice(of.arguments.iter().map(|&ty| self.substitute(ty, variables, types)));
        Predicate { class: of.class, arguments }
    }

    /// The scheme's context and body, with these types for its variables.
    pub fn open(&self, scheme: Scheme<'a>, types: &[Ty<'a>]) -> (&'a [Predicate<'a>], Ty<'a>) {
        let context = scheme.context.iter().map(|&of| self.substitute_predicate(of, scheme.variables, types));
        (self.arena.slice(context), self.substitute(scheme.body, scheme.variables, types))
    }

    /// A copy that outlives this arena, and keeps the `shared` variables. An unknown that is left becomes `()`.
    pub fn persist(&self, ty: Ty<'a>, shared: &[&'static Variable]) -> Ty<'static> {
        let permanent = Arena::permanent();
        let (mut originals, mut copies): (Vec<&'a Variable>, _) = (shared.to_vec(), shared.to_vec());
        self.rebuild(ty, permanent, &mut |node| match node {
            Ty::Con(con) => Some(Ty::Con(con)),
            Ty::Meta(_) => Some(UNIT),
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

    fn rebuild<'b>(&self, ty: Ty<'a>, arena: Arena<'b>, replace: Replace<'_, 'a, 'b>) -> Ty<'b> {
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
            Ty::Forall(scheme) => {
                let variables = arena.slice(scheme.variables.iter().map(|&variable| match part(Ty::Var(variable)) {
                    Ty::Var(variable) => variable,
                    _ => unreachable!("a bound variable is never substituted"),
                }));
                let context = arena.slice(scheme.context.iter().map(|predicate| Predicate {
                    class: predicate.class,
                    arguments: arena.slice(predicate.arguments.iter().map(|&ty| part(ty))),
                }));
                Ty::Forall(arena.alloc(Scheme { variables, context, body: part(scheme.body) }))
            }
            Ty::Con(_) | Ty::Var(_) | Ty::Meta(_) => unreachable!("every leaf is replaced"),
        }
    }

    /// Matches types against patterns, solving no unknown.
    pub fn fit_all(&self, patterns: &[Ty<'a>], types: &[Ty<'a>], matcher: &mut Matcher<'a>) -> Fit {
        let mut worst = Fit::Yes;
        for (&pattern, &ty) in patterns.iter().zip(types) {
            worst = worst.min(self.fit(pattern, ty, matcher));
            if worst == Fit::No {
                break;
            }
        }
        worst
    }

    pub fn fit(&self, pattern: Ty<'a>, ty: Ty<'a>, matcher: &mut Matcher<'a>) -> Fit {
        let pattern = self.view(pattern);
        if let Ty::Var(variable) = pattern
            && let Some(index) = variable.position_in(matcher.variables)
        {
            return matcher.found[index].replace(ty).map_or(Fit::Yes, |earlier| self.compare(&[earlier], &[ty]));
        }
        match (pattern, self.view(ty)) {
            (Ty::Con(a), Ty::Con(b)) if a == b => Fit::Yes,
            (Ty::Var(a), Ty::Var(b)) if std::ptr::eq(a, b) => Fit::Yes,
            (Ty::Meta(a), Ty::Meta(b)) if a == b => Fit::Yes,
            (Ty::Meta(_), _) | (_, Ty::Meta(_)) => Fit::Maybe,
            (Ty::App(a), Ty::App(b)) => self.fit_all(&[a.0, a.1], &[b.0, b.1], matcher),
            _ => Fit::No,
        }
    }

    /// Whether the types are equal already.
    pub fn compare(&self, left: &[Ty<'a>], right: &[Ty<'a>]) -> Fit {
        self.fit_all(left, right, &mut Matcher::new(&[]))
    }

    pub fn same_predicate(&self, left: Predicate<'a>, right: Predicate<'a>) -> bool {
        left.class == right.class && self.compare(left.arguments, right.arguments) == Fit::Yes
    }
}
