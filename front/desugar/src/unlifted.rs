//! Values of unlifted types, such as `Int#`, `(# a, b #)` and `State# s`.
//!
//! # Note: unlifted values
//! An unlifted value is held just as a boxed one is, but is never suspended: an argument or a binding of such a type is
//! evaluated first, and a pattern says that its subject has been. The optimiser then unboxes it like any other strict
//! value, so `I# (a +# b)` becomes the same code as `a + b`.
//!
//! ```text
//! f (a +# b)        let x = a +# b in x `seq` f x
//! ```
//!
//! # Note: state tokens
//! GHC orders effects by passing a token of type `State# s` from one to the next. Core orders them with actions. So an
//! expression whose type is `State# s`, or a tuple that holds one, becomes an action, and a use of its value becomes a
//! bind. The action of a `(# State# s, a #)` gives just the `a`, so that `IO a` and its function of the state differ
//! only in a parameter that nothing uses.
//!
//! ```text
//! case read r s of (# s1, x #) -> (# write r 0 s1, x #)        read r () >>= \x -> write r 0 () >>= \_ -> return x
//! ```
//!
//! Where the whole expression has a type without state, as under `runRW#`, the action is run on the spot. That makes a
//! pure expression, which the optimiser may share or move. So it is made to depend on a *token*: a value that `anchor`
//! has given after the last effect before it.

use crate::translator::{Rest, Translator, apply, bind_io, force, lambda, let_in, return_io};
use naira_core::constructor::Con;
use naira_core::expr::{Expr, Local};
use naira_core::primitive::Primitive;
use naira_resolve::tree::{self, ExprKind, Name, Pattern, PatternKind, Rhs};
use naira_types::evidence::Levity;

fn unit() -> Expr {
    Expr::Con(Con::tuple(0))
}

fn anchor(value: Expr) -> Expr {
    apply(Expr::Primitive(Primitive::Anchor), vec![value])
}

/// What is done with the values of some expressions.
type Use<'u, 'c, 't> = &'u mut dyn FnMut(&mut Translator<'c, 't>, Vec<Expr>) -> Expr;

impl<'c, 't> Translator<'c, 't> {
    pub fn rhs_levity(&self, rhs: &'t Rhs) -> Levity {
        self.evidence.levity(&rhs.alternatives[0].body)
    }

    /// Translates code whose value has this levity.
    pub fn yielding(&mut self, levity: Levity, translate: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let outer = std::mem::replace(&mut self.in_action, levity.is_stateful());
        let core = translate(self);
        self.in_action = outer;
        core
    }

    /// A local variable whose type has state, as the action that gives its value.
    pub fn stateful_variable(&mut self, expr: &'t tree::Expr) -> Option<Expr> {
        self.ready_value(expr).map(return_io)
    }

    /// The value of such a variable. That of a `State#` is never bound.
    fn ready_value(&mut self, expr: &'t tree::Expr) -> Option<Expr> {
        let ExprKind::Var(Name::Local(local)) = expr.kind else { return None };
        match (self.evidence.levity(expr), self.token) {
            (Levity::State, Some(token)) if !self.in_action => Some(self.local(token)),
            (Levity::State, _) => Some(unit()),
            (levity, _) if levity.is_stateful() => Some(self.local(self.alias(local))),
            _ => None,
        }
    }

    /// Translates the expressions, and computes those that are unlifted before `user` gets them all.
    pub fn with_values(&mut self, sources: &'t [tree::Expr], user: Use<'_, 'c, 't>) -> Expr {
        self.gather(sources, Vec::with_capacity(sources.len()), user)
    }

    pub fn with_value(&mut self, source: &'t tree::Expr, user: &mut dyn FnMut(&mut Self, Expr) -> Expr) -> Expr {
        self.with_values(std::slice::from_ref(source), &mut |it, mut values| user(it, values.remove(0)))
    }

    fn gather(&mut self, sources: &'t [tree::Expr], mut values: Vec<Expr>, user: Use<'_, 'c, 't>) -> Expr {
        for (index, source) in sources.iter().enumerate() {
            let levity = self.evidence.levity(source);
            if let Some(value) = self.ready_value(source) {
                values.push(value);
                continue;
            }
            let core = self.expression(source);
            if levity == Levity::Lifted || matches!(core, Expr::Local(_) | Expr::Literal(_)) && !levity.is_stateful() {
                values.push(core);
                continue;
            }
            let name = self.fresh("x");
            return self.computed(name, levity, core, &mut |it| {
                let token = it.token.filter(|_| levity == Levity::State && !it.in_action);
                values.push(it.local(token.unwrap_or(name)));
                it.gather(&sources[index + 1..], std::mem::take(&mut values), user)
            });
        }
        user(self, values)
    }

    /// Computes an unlifted value, names it, and goes on.
    pub fn computed(&mut self, name: Local, levity: Levity, core: Expr, rest: Rest<'_, 'c, 't>) -> Expr {
        if !levity.is_stateful() {
            return let_in(name, core, force(Expr::Local(name), rest(self)));
        }
        if self.in_action {
            return bind_io(core, name, self.with_new_token(rest));
        }
        let rest = self.with_new_token(&mut |it| return_io(rest(it)));
        self.run_here(bind_io(core, name, rest))
    }

    /// The result of an action, in pure code.
    pub fn run_here(&mut self, mut action: Expr) -> Expr {
        if let Some(token) = self.token {
            action = bind_io(anchor(self.local(token)), self.fresh("token"), action);
        }
        apply(Expr::Primitive(Primitive::RunIo), vec![action])
    }

    /// The action, after one that makes a token for it, if it needs one.
    fn with_new_token(&mut self, action: Rest<'_, 'c, 't>) -> Expr {
        let token = self.fresh("token");
        let outer = self.token.replace(token);
        let action = action(self);
        self.token = outer;
        if self.uses(token) == 0 { action } else { bind_io(anchor(unit()), token, action) }
    }

    /// The body of a function, which may take a state among its parameters.
    pub fn function_body(&mut self, clause: &'t tree::Clause, parameters: &[Local], body: Rest<'_, 'c, 't>) -> Expr {
        let is_state = |pattern: &'t Pattern| self.evidence.pattern_levity(pattern) == Levity::State;
        let Some(index) = clause.patterns.iter().position(is_state) else { return body(self) };
        if self.rhs_levity(&clause.rhs).is_stateful() {
            return self.with_new_token(body);
        }
        let outer = self.token.replace(parameters[index]);
        let body = body(self);
        self.token = outer;
        body
    }

    /// The constructor of a tuple that holds a state, as the function that makes its action.
    pub fn stateful_tuple(&mut self, con: Con, levity: Levity) -> Expr {
        let fields: Vec<Local> = con.fields.iter().map(|_| self.fresh("x")).collect();
        let value = match levity {
            Levity::StatePair => Expr::Local(fields[1]),
            _ => apply(Expr::Con(con), fields.iter().copied().map(Expr::Local).collect()),
        };
        lambda(fields, return_io(value))
    }

    /// Whether a binding of the pattern is strict, because one of its variables is unlifted.
    pub fn binds_unlifted(&self, pattern: &'t Pattern) -> bool {
        let is_unlifted = self.evidence.pattern_levity(pattern) != Levity::Lifted;
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Lazy(_) => false,
            PatternKind::Var(_) => is_unlifted,
            PatternKind::As(_, inner) => is_unlifted || self.binds_unlifted(inner),
            PatternKind::Con(_, parts) | PatternKind::List(parts) => parts.iter().any(|it| self.binds_unlifted(it)),
            PatternKind::Bang(inner)
            | PatternKind::View(_, inner)
            | PatternKind::Annotated(inner, ..)
            | PatternKind::Reordered(inner, _) => self.binds_unlifted(inner),
        }
    }
}
