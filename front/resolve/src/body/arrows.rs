//! Arrow notation. Each command becomes an arrow from a pair: the variables that the `proc` has bound so far, as a
//! tuple, and a stack of arguments, as nested pairs.
//!
//! ```haskell
//! proc x -> do { y <- f -< x; g -< x + y }   -- becomes
//! arr (\x -> (x, ())) >>> arr (\(x, _) -> ((x, ()), x)) >>> first (arr (\(x, _) -> x) >>> f)
//!   >>> arr (\(y, x) -> ((x, y), ())) >>> arr (\((x, y), _) -> x + y) >>> g
//! ```
//!
//! The variables are in scope only inside those functions, so the arrow to the left of a `-<` cannot see them.

use super::Resolver;
use super::patterns::Binders;
use crate::build::At;
use crate::fixity::{self, Operator, Sequence};
use crate::known::Known;
use crate::names::statement_variables;
use crate::tree::*;
use naira_core::diagnostic::Diagnostic;
use naira_syntax::ast::{self, ExprKind as Source, InfixItem};

/// The variables that a command receives.
type Environment = Vec<ast::Name>;

fn then(at: At, first: Expr, second: Expr) -> Expr {
    at.call(Known::AndThen, [first, second])
}

fn arr(at: At, parameter: Pattern, body: Expr) -> Expr {
    at.call(Known::Arr, [at.abstraction([parameter], body)])
}

/// The value as the alternative `index` of `count`, in `Either`s that nest to the right.
fn inject(at: At, mut value: Expr, index: usize, count: usize) -> Expr {
    if index + 1 < count {
        value = at.construct(Known::Left.global(), [value]);
    }
    for _ in 0..index {
        value = at.construct(Known::Right.global(), [value]);
    }
    value
}

impl Resolver<'_> {
    pub(super) fn procedure(&mut self, at: At, pattern: &ast::Pattern, body: &ast::Expr) -> Expr {
        let (entry, environment) = self.scoped(|this| {
            let height = this.locals.height();
            let pattern = this.pattern(pattern, Binders::Above(height));
            let (input, environment) = this.input(at, height, at.unit());
            (arr(at, pattern, input), environment)
        });
        then(at, entry, self.command(body, &environment))
    }

    pub(super) fn misplaced_command(&mut self, at: At) -> Expr {
        let diagnostic = Diagnostic::new("this is a command, where an expression is due", at.0, "");
        self.report(diagnostic.hint("`-<` and `(| |)` belong in the body of a `proc`"));
        at.unit()
    }

    /// The input of a command that receives the variables bound above `height`, and their names.
    fn input(&mut self, at: At, height: usize, stack: Expr) -> (Expr, Environment) {
        let environment = self.locals.names_since(height);
        (at.tuple([self.pack(at, &environment), stack]), environment)
    }

    /// `arr (\(variables, stack) -> body)`. `body` gets the height below the variables, and the stack.
    fn lift<T>(
        &mut self,
        at: At,
        environment: &[ast::Name],
        body: impl FnOnce(&mut Self, usize, Expr) -> (Expr, T),
    ) -> (Expr, T) {
        self.scoped(|this| {
            let (height, stack) = (this.locals.height(), this.supply.fresh("stack"));
            let parameter = at.tuple_pattern([this.unpack(at, environment, height), at.binder(stack)]);
            let (body, result) = body(this, height, at.local(stack));
            (arr(at, parameter, body), result)
        })
    }

    fn command(&mut self, command: &ast::Expr, environment: &[ast::Name]) -> Expr {
        let at = At(command.span);
        let ((before, next), inner) = match &command.kind {
            Source::Parenthesised(inner) => return self.command(inner, environment),
            Source::Feed { arrow, input, higher_order: false } => {
                let (input, ()) = self.lift(at, environment, |this, _, _| (this.expr(input), ()));
                return then(at, input, self.fed_arrow(arrow, environment));
            }
            Source::Feed { arrow, input, higher_order: true } => {
                let (both, ()) =
                    self.lift(at, environment, |this, _, _| (at.tuple([this.expr(arrow), this.expr(input)]), ()));
                return then(at, both, at.call(Known::App, []));
            }
            Source::Form(operator, commands) => {
                let commands: Vec<Expr> = commands.iter().map(|command| self.command(command, environment)).collect();
                return at.apply(self.expr(operator), commands);
            }
            Source::Infix(items) => return self.infix_command(items, environment),
            Source::Do(statements, last) => {
                let mut arrows = Vec::new();
                let environment = self.command_statements(at, statements, environment.to_vec(), &mut arrows);
                let last = self.command(last, &environment);
                return arrows.into_iter().rfold(last, |rest, arrow| then(at, arrow, rest));
            }
            Source::If(..) | Source::Case(..) | Source::LambdaCase(_) => return self.choice(command, environment),
            Source::Apply(inner, arguments) => {
                let push = self.lift(at, environment, |this, height, mut stack| {
                    for argument in arguments.iter().rev() {
                        stack = at.tuple([this.expr(argument), stack]);
                    }
                    this.input(at, height, stack)
                });
                (push, inner)
            }
            Source::Lambda(patterns, inner) => {
                let pop = self.lift(at, environment, |this, height, stack| {
                    let (binders, rest) = (Binders::Above(this.locals.height()), this.supply.fresh("stack"));
                    let patterns: Vec<Pattern> =
                        patterns.iter().map(|pattern| this.pattern(pattern, binders)).collect();
                    let popped =
                        patterns.into_iter().rfold(at.binder(rest), |below, top| at.tuple_pattern([top, below]));
                    let (input, environment) = this.input(at, height, at.local(rest));
                    (at.case(stack, popped, input), environment)
                });
                (pop, inner)
            }
            Source::Let(declarations, inner) => (self.command_let(at, declarations, environment), inner),
            _ => {
                let diagnostic = Diagnostic::new("this is an expression, where a command is due", at.0, "");
                self.report(diagnostic.hint("to return a value from a `proc`, write `returnA -< value`"));
                return at.unit();
            }
        };
        then(at, before, self.command(inner, &next))
    }

    /// The arrow of a `-<`, with a hint if it tries to use a variable of the `proc`.
    fn fed_arrow(&mut self, arrow: &ast::Expr, environment: &[ast::Name]) -> Expr {
        let earlier = self.mistakes.len();
        let arrow = self.expr(arrow);
        for mistake in &mut self.mistakes[earlier..] {
            if mistake.missing.is_some_and(|(_, name)| environment.iter().any(|bound| bound.text == name.text)) {
                mistake.missing = None;
                mistake.diagnostic.hints =
                    vec!["the variables of a `proc` are in scope to the left of `-<<`, but not of `-<`".into()];
            }
        }
        arrow
    }

    fn command_let(
        &mut self,
        at: At,
        declarations: &[ast::Declaration],
        environment: &[ast::Name],
    ) -> (Expr, Environment) {
        self.lift(at, environment, |this, height, stack| {
            let groups = this.local_bindings(declarations);
            let (input, environment) = this.input(at, height, stack);
            (at.expr(ExprKind::Let(groups, Box::new(input))), environment)
        })
    }

    fn infix_command(&mut self, items: &[InfixItem], environment: &[ast::Name]) -> Expr {
        let mut sequence = Sequence::new(|span, operator, operands| At(span).apply(operator, operands));
        for item in items {
            match *item {
                InfixItem::Operand(ref operand) => sequence.operand(self.command(operand, environment), operand.span),
                InfixItem::Operator(name) => {
                    let (node, fixity) = self.named(name);
                    sequence.operator(Operator::infix(name, fixity.unwrap_or(fixity::DEFAULT)), node);
                }
                InfixItem::Negate(span) => self.refuse("a command cannot be negated", span, ""),
            }
        }
        let associated = sequence.finish();
        self.mistakes.extend(associated.conflict.map(Into::into));
        associated.tree
    }

    /// An `if` or `case` that puts its input in an `Either`, followed by the `|||` of its branches.
    fn choice(&mut self, command: &ast::Expr, environment: &[ast::Name]) -> Expr {
        let at = At(command.span);
        let (chooser, branches) = self.lift(at, environment, |this, height, stack| {
            let mut branches = Vec::new();
            let chooser = match &command.kind {
                Source::If(test, yes, no) => {
                    let [yes, no] = [(0, yes), (1, no)].map(|(index, branch)| {
                        let (input, environment) = this.input(at, height, stack.clone());
                        branches.push((&**branch, environment));
                        Box::new(inject(at, input, index, 2))
                    });
                    at.expr(ExprKind::If(Box::new(this.expr(test)), yes, no))
                }
                Source::Case(subject, alternatives) => {
                    let subject = Box::new(this.expr(subject));
                    let clauses = this.command_alternatives(at, alternatives, (height, &stack), &mut branches);
                    at.expr(ExprKind::Case(Matching::Case, subject, clauses))
                }
                Source::LambdaCase(alternatives) => {
                    let [top, rest] = [this.supply.fresh("x"), this.supply.fresh("stack")];
                    let clauses = this.command_alternatives(at, alternatives, (height, &at.local(rest)), &mut branches);
                    let case = at.expr(ExprKind::Case(Matching::Case, Box::new(at.local(top)), clauses));
                    at.case(stack, at.tuple_pattern(at.binders(&[top, rest])), case)
                }
                _ => unreachable!("no other command chooses"),
            };
            (chooser, branches)
        });
        let arrows: Vec<Expr> =
            branches.into_iter().map(|(branch, environment)| self.command(branch, &environment)).collect();
        match arrows.into_iter().rev().reduce(|later, first| at.call(Known::Fanin, [first, later])) {
            Some(arrows) => then(at, chooser, arrows),
            None => chooser,
        }
    }

    /// Each body is added to `branches`, and gives way to the input for it.
    fn command_alternatives<'c>(
        &mut self,
        at: At,
        alternatives: &'c [ast::Alternative],
        (height, stack): (usize, &Expr),
        branches: &mut Vec<(&'c ast::Expr, Environment)>,
    ) -> Vec<Clause> {
        let count = alternatives.iter().map(|alternative| alternative.rhs.alternatives.len()).sum();
        let mut clauses = Vec::new();
        for ast::Alternative { span, pattern, rhs } in alternatives {
            clauses.push(self.clause(*span, std::slice::from_ref(pattern), |this| {
                let mut resolved = Rhs { bindings: this.local_bindings(&rhs.bindings), alternatives: Vec::new() };
                for guarded in &rhs.alternatives {
                    resolved.alternatives.push(this.scoped(|this| {
                        let guards = guarded.guards.iter().map(|guard| this.statement(guard)).collect();
                        let (input, environment) = this.input(at, height, stack.clone());
                        branches.push((&guarded.body, environment));
                        Guarded { guards, body: inject(at, input, branches.len() - 1, count) }
                    }));
                }
                resolved
            }));
        }
        clauses
    }

    /// Adds arrows that lead from one environment to the next, and returns the last environment.
    fn command_statements(
        &mut self,
        at: At,
        statements: &[ast::Statement],
        mut environment: Environment,
        arrows: &mut Vec<Expr>,
    ) -> Environment {
        for statement in statements {
            let arrow;
            (arrow, environment) = match statement {
                ast::Statement::Let(_, declarations) => self.command_let(at, declarations, &environment),
                ast::Statement::Bind(pattern, command) => self.command_bind(Some(pattern), command, &environment),
                ast::Statement::Expr(command) => self.command_bind(None, command, &environment),
                ast::Statement::Rec(span, inner) => {
                    let defined = statement_variables(statement, self.scope, self.world);
                    self.command_rec(At(*span), inner, &defined, &environment)
                }
            };
            arrows.push(arrow);
        }
        environment
    }

    fn command_bind(
        &mut self,
        pattern: Option<&ast::Pattern>,
        command: &ast::Expr,
        environment: &[ast::Name],
    ) -> (Expr, Environment) {
        let at = At(command.span);
        let (copy, ()) = self.lift(at, environment, |this, height, _| {
            (at.tuple([this.input(at, height, at.unit()).0, this.pack(at, environment)]), ())
        });
        let run = at.call(Known::First, [self.command(command, environment)]);
        let (merge, next) = self.scoped(|this| {
            let height = this.locals.height();
            let kept = this.unpack(at, environment, height);
            let binders = Binders::Above(this.locals.height());
            let result = pattern.map_or(at.wildcard(), |pattern| this.pattern(pattern, binders));
            let (input, next) = this.input(at, height, at.unit());
            (arr(at, at.tuple_pattern([result, kept]), input), next)
        });
        (then(at, copy, then(at, run, merge)), next)
    }

    /// A `loop` whose feedback is the variables that the statements define.
    fn command_rec(
        &mut self,
        at: At,
        statements: &[ast::Statement],
        defined: &[ast::Name],
        environment: &[ast::Name],
    ) -> (Expr, Environment) {
        let (entry, inside) = self.scoped(|this| {
            let height = this.locals.height();
            let outer = at.tuple_pattern([this.unpack(at, environment, height), at.wildcard()]);
            let feedback = at.lazy(this.unpack(at, defined, this.locals.height()));
            let (input, inside) = this.input(at, height, at.unit());
            (arr(at, at.tuple_pattern([outer, feedback]), input), inside)
        });
        let mut arrows = vec![entry];
        let last = self.command_statements(at, statements, inside, &mut arrows);
        let (exit, next) = self.lift(at, &last, |this, height, _| {
            let (output, next) = this.input(at, height, at.unit());
            (at.tuple([output, this.pack(at, defined)]), next)
        });
        (at.call(Known::Loop, [arrows.into_iter().rfold(exit, |rest, arrow| then(at, arrow, rest))]), next)
    }
}
