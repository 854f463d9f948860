//! Steps the wanted constraints until none makes progress, and reports those that fail.

use super::solver::{Doubt, Failure, Solver, Step};
use crate::constraint::{Form, Wanted};
use crate::ty::{Ty, Variable};
use naira_resolve::known::Known;
use rustc_hash::FxHashMap;

type Failures<'a> = Vec<(Wanted<'a>, Failure<'a>)>;

impl<'a> Solver<'a> {
    /// Solves what it can of the wanted constraints from index `first` on, and reports those that cannot hold.
    pub fn simplify(&mut self, first: usize) {
        let failures = self.solve(first, Doubt::Wait);
        self.report(failures);
    }

    /// Simplifies as if the unknowns from `level` up were touchable, for nothing else is left to decide them. Returns
    /// whether that solved any.
    pub fn touch(&mut self, first: usize, level: u32) -> bool {
        let is_refined = |wanted: &Wanted<'a>| {
            let mut scopes =
                std::iter::successors(Some(&self.scopes[wanted.scope]), |it| Some(&self.scopes[it.parent?]));
            scopes.find_map(|scope| scope.facts).is_some_and(|facts| facts.refinement.is_some())
        };
        if !self.wanted[first..].iter().any(is_refined) {
            return false;
        }
        let before = self.types.solved();
        self.types.touchable_from = level;
        self.simplify(first);
        self.types.touchable_from = u32::MAX;
        self.types.solved() > before
    }

    /// Afterwards every constraint is proved, or there is an error.
    pub fn solve_all(&mut self) {
        let mut doubt = Doubt::Wait;
        loop {
            let before = self.types.solved();
            let failures = self.solve(0, doubt);
            self.report(failures);
            if self.wanted.is_empty() {
                return;
            }
            let committed_to_more = doubt == Doubt::Commit && self.types.solved() > before;
            if self.touch(0, 0) || self.apply_defaults() || committed_to_more {
                doubt = Doubt::Wait;
            } else if doubt == Doubt::Wait {
                doubt = Doubt::Commit;
            } else {
                break;
            }
        }
        let mut undecided = std::mem::take(&mut self.wanted);
        // An equation that is stuck explains why its unknowns are ambiguous, and not the other way round.
        undecided.sort_by_key(|wanted| !self.types.head(wanted.constraint).is(Known::Equality));
        self.report_undecided(&undecided);
    }

    /// Solves every wanted constraint, but for those that the context of a derived instance with these variables may
    /// hold. It returns those.
    pub fn reduce_for_context(&mut self, variables: &'a [&'a Variable]) -> Vec<Ty<'a>> {
        self.deriving = Some(variables);
        let mut failures = self.solve(0, Doubt::Commit);
        failures.extend(self.wanted.drain(..).map(|wanted| (wanted, Failure::Missing)));
        let mut context = Vec::new();
        failures.retain(|(wanted, failure)| {
            let stays = matches!(failure, Failure::Missing) && self.may_stay(wanted.constraint);
            context.extend(stays.then_some(wanted.constraint));
            !stays
        });
        self.report(failures);
        self.minimise(context)
    }

    /// Leaves the undecided constraints wanted, and returns those that cannot hold.
    pub(super) fn solve(&mut self, first: usize, doubt: Doubt) -> Failures<'a> {
        let mut failures = Vec::new();
        while first < self.wanted.len() {
            let before = self.types.solved();
            let mut work = self.wanted.split_off(first);
            work.reverse();
            while let Some(wanted) = work.pop() {
                self.focus(wanted.scope);
                match self.step(&wanted, doubt) {
                    Step::Reduced(subgoals) => work.extend(subgoals.into_iter().rev()),
                    Step::Waiting => self.wanted.push(wanted),
                    Step::Failed(failure) => {
                        if let Failure::Runaway = failure {
                            work.retain(|other| other.depth == 0);
                        }
                        failures.push((wanted, failure));
                    }
                }
            }
            let learned = self.types.solved() > before;
            let watch = self.types.watch();
            self.improve(first);
            if !learned && !self.types.progressed(watch) {
                break;
            }
        }
        self.focus(self.scope);
        failures
    }

    fn report(&mut self, failures: Failures<'a>) {
        for (wanted, failure) in failures {
            self.focus(wanted.scope);
            let reporter = self.reporter();
            let error = reporter.overriding(&wanted).unwrap_or_else(|| match failure {
                Failure::Missing => reporter.missing(&wanted),
                Failure::Unequal(clash) => reporter.unequal(&wanted, clash),
                Failure::Overlap(instances) => reporter.overlap(&wanted, instances),
                Failure::Runaway => reporter.runaway(&wanted),
            });
            // A definition that lacks one instance in many places gets one message.
            let is_class = !matches!(Form::of(wanted.constraint, &self.types), Form::Equality(..));
            let may_repeat = (is_class && matches!(failure, Failure::Missing)) || self.types.runaway().is_some();
            if !may_repeat || !self.errors.iter().rev().take(20).any(|earlier| earlier.title == error.title) {
                self.errors.push(error);
            }
        }
        self.focus(self.scope);
    }

    /// Each unknown that nothing decides gets one message.
    fn report_undecided(&mut self, undecided: &[Wanted<'a>]) {
        // Another mistake is the likely reason why a type stayed unknown.
        let is_only_mistake = self.errors.is_empty();
        let mut mentioning: FxHashMap<u32, Vec<&Wanted<'a>>> = FxHashMap::default();
        for wanted in undecided {
            for unknown in self.types.unknowns(&[wanted.constraint]) {
                mentioning.entry(unknown).or_default().push(wanted);
            }
        }
        for wanted in undecided {
            self.focus(wanted.scope);
            let unknown = self.types.unknowns(&[wanted.constraint]).first().copied();
            let Some(unknown) = unknown.filter(|_| self.reporter().overriding(wanted).is_none()) else {
                self.report(vec![(*wanted, Failure::Missing)]);
                continue;
            };
            let Some(sharing) = mentioning.remove(&unknown).filter(|_| is_only_mistake) else { continue };
            let head = self.types.head(wanted.constraint);
            if head.is(Known::Equality) || head.is(Known::ImplicitParameter) {
                self.report(vec![(*wanted, Failure::Missing)]);
            } else {
                let other = sharing.into_iter().find(|other| !self.types.head(other.constraint).is_identical(head));
                self.errors.push(self.reporter().ambiguous(unknown, wanted, other));
            }
        }
    }
}
