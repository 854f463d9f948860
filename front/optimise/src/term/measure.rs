//! What a term costs, in code and in time.

use super::{Arm, Atom, Pattern, Term};
use naira_core::constructor::{Con, INT_BOX};
use naira_core::primitive::{Effect, Primitive};

/// Whether the call is cheap and cannot fail, so that it may run before its result is known to be needed.
pub fn is_speculable(primitive: Primitive, operands: &[Atom]) -> bool {
    use Primitive::*;
    match primitive {
        IntQuot | IntRem | IntDiv | IntMod => matches!(operands[1], Atom::Int(divisor) if divisor != 0),
        IntegerAdd | IntegerSub => operands.iter().any(|atom| matches!(atom, Atom::Integer(_))),
        Opaque => false,
        _ => primitive.signature().effect == Effect::Total,
    }
}

/// The atom, constructor and field, if the term only selects a field from a type with one constructor.
///
/// # Selections stay put
/// The collector resolves a suspended selection, and so lets go of the other fields. If the selection were made later,
/// or inside another suspension, the whole record would be held until then. So no pass delays one past a call.
pub fn selection(term: &Term) -> Option<(Atom, Con, usize)> {
    let Term::Bind(vars, bound, body) = term else { return None };
    let (Term::Eval(of), Term::Match(subject, arms)) = (&**bound, &**body) else { return None };
    let [Arm { pattern: Pattern::Con(con, fields), body }] = &arms[..] else { return None };
    let chosen = match body {
        Term::Eval(atom) => atom,
        Term::Return(results) if results.len() == 1 && results[0].rep().is_reference() => &results[0],
        _ => return None,
    };
    let field = fields.iter().position(|field| field.atom() == *chosen)?;
    (con.family.len() == 1 && vars.first().map(|var| var.atom()) == Some(*subject)).then_some((*of, *con, field))
}

/// Whether some arm matches, whatever has been tested before.
fn is_exhaustive(arms: &[Arm]) -> bool {
    match arms.last().map(|arm| &arm.pattern) {
        Some(Pattern::Con(con, _)) => con.family.len() == arms.len(),
        // The last arm is taken by default, and it loads nothing.
        Some(Pattern::Int(_) | Pattern::Any) => true,
        None => false,
    }
}

/// The code that a closure or suspension takes beyond its body.
const CLOSURE: usize = 4;

impl Term {
    fn own_size(&self) -> usize {
        match self {
            Term::Eval(_) => 2,
            Term::App(_, arguments) => 2 + arguments.len(),
            Term::Con(con, _) if *con == *INT_BOX => 1,
            Term::Con(_, fields) => 1 + fields.len(),
            Term::Prim(..) | Term::Jump(..) | Term::Literal(_) => 1,
            Term::Let(_, bound, _) if bound.is_value() => 0,
            Term::Let(..) | Term::Lam(..) | Term::Spawn(..) | Term::Latent(_) => CLOSURE,
            Term::Rec(group, _) => group.len(),
            Term::Match(_, arms) => arms.len(),
            Term::Return(_)
            | Term::Bind(..)
            | Term::Join(..)
            | Term::Fence(_)
            | Term::Guarded(_)
            | Term::Unreachable => 0,
        }
    }

    /// Roughly the number of statements that it becomes, if that is within the limit.
    pub fn size_within(&self, limit: usize) -> Option<usize> {
        let mut size = 0;
        let over = self.any(&mut |term| {
            size += term.own_size();
            size > limit
        });
        (!over).then_some(size)
    }

    pub fn fits(&self, limit: usize) -> bool {
        self.size_within(limit).is_some()
    }

    pub fn size(&self) -> usize {
        self.size_within(usize::MAX).unwrap_or(usize::MAX)
    }

    /// Whether any term in tail position, that has no tail of its own, passes the test.
    pub fn any_leaf(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        // A chain of guards nests in the bodies of join points, so the nearest leaf is in the scope.
        if let Term::Join(point, scope) = self {
            return scope.any_leaf(test) || point.body.any_leaf(test);
        }
        let (mut inner, mut found) = (false, false);
        self.children(|child, tail| {
            inner |= tail;
            found = found || tail && child.any_leaf(test);
        });
        if inner { found } else { test(self) }
    }

    pub fn has_spawn(&self) -> bool {
        self.any(&mut |term| matches!(term, Term::Spawn(..)))
    }

    /// Whether it plainly neither returns nor jumps.
    pub fn is_dead_end(&self) -> bool {
        !self.any_leaf(&mut |leaf| !matches!(leaf, Term::Unreachable))
    }

    /// Whether it may have at least this effect, outside its closures and suspensions.
    pub fn has_effect(&self, least: Effect) -> bool {
        match self {
            Term::App(_, arguments) => arguments.contains(&Atom::World),
            Term::Prim(primitive, _) => primitive.signature().effect >= least,
            Term::Fence(_) => true,
            _ => {
                let mut found = false;
                let strict = matches!(self, Term::Bind(..) | Term::Latent(_));
                self.children(|child, tail| found = found || (tail || strict) && child.has_effect(least));
                found
            }
        }
    }

    /// Whether it gives a value in a few steps that cannot fail.
    pub fn is_speculable(&self) -> bool {
        const BUDGET: usize = 16;
        self.fits(BUDGET)
            && !self.any(&mut |term| match term {
                Term::Prim(primitive, operands) => !is_speculable(*primitive, operands),
                Term::Join(point, _) => point.loops,
                Term::Let(_, bound, _) => !bound.is_value(),
                Term::Match(_, arms) => !is_exhaustive(arms),
                Term::Return(_) | Term::Con(..) | Term::Bind(..) | Term::Jump(..) => false,
                _ => true,
            })
    }
}
