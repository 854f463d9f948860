//! ApplicativeDo: statements that do not depend on each other are joined by `<*>`, in the groups that GHC chooses.
//!
//! ```haskell
//! do { x <- a; y <- b; z <- c x y; return (f z) }   -- becomes
//! join ((\x y -> (\z -> f z) <$> c x y) <$> a <*> b)
//! ```

use super::Resolver;
use super::footprints::{Footprint, needed_variables};
use super::patterns::Binders;
use crate::build::At;
use crate::known::Known;
use crate::names::Lookup;
use crate::tree::*;
use naira_syntax::ast::{self, InfixItem};
use std::ops::Range;

/// One step of a block, by the indices of its statements.
enum Step {
    Single(usize),
    /// At least two runs of statements, none of which uses the variables of another.
    Independent(Vec<Range<usize>>),
}

/// What follows the last step.
#[derive(Clone, Copy)]
enum Ending<'e> {
    Written(&'e ast::Expr),
    /// These variables are returned, as a tuple.
    Variables(&'e [ast::Name]),
}

#[derive(Clone, Copy)]
struct Block<'b> {
    at: At,
    statements: &'b [ast::Statement],
    /// With one more, for the block's last expression.
    footprints: &'b [Footprint],
    /// For each statement, the last one that uses its variables, or else itself.
    last_users: &'b [usize],
}

/// Whether matching the pattern evaluates anything. If so, what follows must wait for it.
fn is_strict(pattern: &ast::Pattern) -> bool {
    use ast::PatternKind::*;
    match &pattern.kind {
        Wildcard | Var(_) | Lazy(_) => false,
        As(_, inner) | Parenthesised(inner) | Annotated(inner, _) | View(_, inner) => is_strict(inner),
        _ => true,
    }
}

impl Block<'_> {
    fn is_strict(self, index: usize) -> bool {
        matches!(&self.statements[index], ast::Statement::Bind(pattern, _) if is_strict(pattern))
    }

    fn is_let(self, index: usize) -> bool {
        matches!(self.statements[index], ast::Statement::Let(..))
    }

    fn plan(self, range: Range<usize>, steps: &mut Vec<Step>) {
        let mut start = range.start;
        while start < range.end {
            let runs = self.independent_runs(start..range.end);
            if runs.len() > 1 {
                return steps.push(Step::Independent(runs));
            }
            let end = self.independent_prefix(start..range.end);
            if end - start > 1 {
                steps.push(Step::Independent((start..end).map(|index| index..index + 1).collect()));
                start = end;
            } else {
                steps.push(Step::Single(start));
                start += 1;
            }
        }
    }

    /// Cuts the statements wherever no variable passes. A run of only `let` statements joins its neighbour.
    fn independent_runs(self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        let (mut start, mut reach) = (range.start, range.start);
        for index in range.clone() {
            let successor = index + usize::from(self.is_strict(index));
            reach = reach.max(self.last_users[index]).max(successor).min(range.end - 1);
            if reach == index && !(start..=index).all(|index| self.is_let(index)) {
                runs.push(start..index + 1);
                start = index + 1;
            }
        }
        if let Some(last) = runs.last_mut() {
            last.end = range.end;
        }
        runs
    }

    /// The end of the lazy bindings at the front that do not use each other.
    fn independent_prefix(self, range: Range<usize>) -> usize {
        let joins = |&index: &usize| {
            let is_independent =
                (range.start..index).all(|earlier| !self.footprints[index].needs(&self.footprints[earlier]));
            matches!(self.statements[index], ast::Statement::Bind(..)) && !self.is_strict(index) && is_independent
        };
        range.start + range.clone().take_while(joins).count()
    }
}

impl Resolver<'_> {
    pub(super) fn applicative_block(&mut self, at: At, statements: &[ast::Statement], last: &ast::Expr) -> Expr {
        let footprints = self.footprints(statements, Some(last));
        let last_user = |index| (index..statements.len()).rfind(|&later| footprints[later].needs(&footprints[index]));
        let last_users: Vec<usize> = (0..statements.len()).map(|index| last_user(index).unwrap_or(index)).collect();
        let block = Block { at, statements, footprints: &footprints, last_users: &last_users };
        self.applicative_range(block, 0..statements.len(), Ending::Written(last))
    }

    fn applicative_range(&mut self, block: Block, range: Range<usize>, ending: Ending) -> Expr {
        let mut steps = Vec::new();
        block.plan(range, &mut steps);
        self.scoped(|this| this.steps(block, &steps, ending))
    }

    fn steps(&mut self, block: Block, steps: &[Step], ending: Ending) -> Expr {
        let at = block.at;
        let mut statements = Vec::new();
        for (done, step) in steps.iter().enumerate() {
            let rest = &steps[done + 1..];
            let last = match *step {
                Step::Independent(ref runs) => self.independent(block, runs, rest, ending),
                Step::Single(index)
                    if rest.is_empty() && self.returns(ending) && !block.is_let(index) && !block.is_strict(index) =>
                {
                    self.independent(block, std::slice::from_ref(&(index..index + 1)), rest, ending)
                }
                Step::Single(index) => {
                    statements.push(self.statement(&block.statements[index]));
                    continue;
                }
            };
            return at.do_block(statements, last);
        }
        let last = match ending {
            Ending::Written(last) => self.expr(last),
            Ending::Variables(names) => at.call(Known::Pure, [self.pack(at, names)]),
        };
        at.do_block(statements, last)
    }

    /// `(\p q -> rest) <$> a <*> b`, under a `join` unless the rest only returns a value.
    fn independent(&mut self, block: Block, runs: &[Range<usize>], rest: &[Step], ending: Ending) -> Expr {
        let at = block.at;
        let needed =
            |run: &Range<usize>| needed_variables(&block.footprints[run.clone()], &block.footprints[run.end..]);
        let mut actions = Vec::new();
        for run in runs {
            actions.push(match &block.statements[run.clone()] {
                [ast::Statement::Bind(_, action) | ast::Statement::Expr(action)] => self.expr(action),
                _ => self.applicative_range(block, run.clone(), Ending::Variables(&needed(run))),
            });
        }
        let (mut parameters, mut tests) = (Vec::new(), Vec::new());
        for run in runs {
            let height = self.locals.height();
            let mut pattern = match &block.statements[run.clone()] {
                [ast::Statement::Bind(pattern, _)] => self.pattern(pattern, Binders::Above(height)),
                [ast::Statement::Expr(_)] => at.wildcard(),
                _ => self.unpack(at, &needed(run), height),
            };
            if self.can_fail(&pattern) {
                let result = self.supply.fresh("x");
                let source = at.call(Known::Pure, [at.local(result)]);
                tests.push(Statement::Bind { pattern, can_fail: true, source });
                pattern = at.binder(result);
            }
            parameters.push(pattern);
        }
        let is_pure = rest.is_empty() && tests.is_empty() && self.returns(ending);
        let body = match ending {
            Ending::Variables(names) if is_pure => self.pack(at, names),
            Ending::Written(last) if is_pure => returned_value(self.expr(last)),
            _ => at.do_block(tests, self.steps(block, rest, ending)),
        };
        let mut applied = at.abstraction(parameters, body);
        for (index, action) in actions.into_iter().enumerate() {
            applied = at.call(if index == 0 { Known::Fmap } else { Known::Ap }, [applied, action]);
        }
        if is_pure { applied } else { at.call(Known::Join, [applied]) }
    }

    /// Whether the ending is `return e`, `pure e`, or either with a `$`.
    fn returns(&self, ending: Ending) -> bool {
        let Ending::Written(last) = ending else { return true };
        let means = |name: &ast::Name, known: Known| {
            self.locals.get(name.text).is_none()
                && self.scope.lookup(Namespace::Value, *name) == Lookup::Found(known.global())
        };
        let is_return = |function: &ast::Expr| matches!(&function.kind, ast::ExprKind::Var(name) if means(name, Known::Return) || means(name, Known::Pure));
        match &last.kind {
            ast::ExprKind::Parenthesised(inner) => self.returns(Ending::Written(inner)),
            ast::ExprKind::Apply(function, arguments) => arguments.len() == 1 && is_return(function),
            ast::ExprKind::Infix(items) => match items.as_slice() {
                [InfixItem::Operand(function), InfixItem::Operator(dollar), ..] => {
                    is_return(function) && means(dollar, Known::Dollar)
                }
                _ => false,
            },
            _ => false,
        }
    }
}

/// The `e` of `return e` or `return $ e`.
fn returned_value(call: Expr) -> Expr {
    match call.kind {
        ExprKind::Apply(_, mut arguments) => arguments.pop().expect("an application has an argument"),
        _ => call,
    }
}
