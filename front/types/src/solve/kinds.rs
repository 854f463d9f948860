//! Solves `HasKind t k`, which `annotation` explains. It only serves to learn `k`, so it holds wherever nothing is
//! known of the kind of `t`.

use super::proof::TRIVIAL;
use super::scope::enclosing;
use super::solver::{Doubt, Solver, Step};
use crate::constraint::Wanted;
use crate::ty::{Ty, Variable};
use crate::unify::Matcher;
use naira_resolve::known::Known;

impl<'a> Solver<'a> {
    pub(super) fn has_kind(&mut self, wanted: &Wanted<'a>, ty: Ty<'a>, kind: Ty<'a>, doubt: Doubt) -> Step<'a> {
        let arena = self.types.arena;
        let mut goals = Vec::new();
        match self.types.view(ty) {
            _ if doubt == Doubt::Wait && matches!(self.types.head(ty), Ty::Meta(_)) => return Step::Waiting,
            Ty::Var(variable) => goals.extend(self.kind_of_rigid(variable).map(|known| arena.equality(kind, known))),
            _ => {
                if let Some((head, arguments)) = self.types.kinded_spine(ty) {
                    let unknowns = self.types.complete(head.variables, &vec![None; head.variables.len()], wanted.level);
                    let mut rest = self.types.open(head, unknowns).1;
                    for &argument in arguments {
                        let Some((parameter, result)) = self.types.as_function(rest) else {
                            return self.proved(wanted, TRIVIAL);
                        };
                        goals.push(arena.apply(self.types.head(wanted.constraint), &[argument, parameter]));
                        rest = result;
                    }
                    goals.push(arena.equality(kind, rest));
                }
            }
        }
        self.proofs.set(wanted.proof, TRIVIAL);
        Step::Reduced(self.subgoals(wanted, &goals).0)
    }

    fn kind_of_rigid(&self, variable: &'a Variable) -> Option<Ty<'a>> {
        let givens = enclosing(self.facts).flat_map(|facts| facts.classes);
        let mut kinded = givens.filter(|(given, _)| given.class == Known::HasKind.global());
        let given = kinded.find_map(|(given, _)| self.kind_within(variable, given.arguments[0], given.arguments[1]));
        given.or_else(|| self.types.exact_kind(Ty::Var(variable)))
    }

    /// The kind of a variable inside a type of a known kind: if `x : xs` has the kind `[k]`, then so has `xs`.
    fn kind_within(&self, variable: &'a Variable, ty: Ty<'a>, kind: Ty<'a>) -> Option<Ty<'a>> {
        let types = &self.types;
        match types.view(ty) {
            Ty::Var(other) => return std::ptr::eq(variable, other).then_some(kind),
            Ty::App(_) => {}
            _ => return None,
        }
        let (head, arguments) = types.kinded_spine(ty)?;
        let result = arguments.iter().try_fold(head.body, |rest, _| Some(types.as_function(rest)?.1))?;
        let mut matcher = Matcher::new(head.variables);
        types.fit(result, kind, &mut matcher);
        arguments.iter().zip(types.parameters(head.body)).find_map(|(&argument, parameter)| {
            self.kind_within(variable, argument, types.substitute_found(parameter, head.variables, &matcher.found)?)
        })
    }
}
