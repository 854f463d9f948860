//! Given equalities, as rules that rewrite types.
//!
//! # Untouchable unknowns
//!
//! In `f (Lit n) = n`, where the match gives `a ~ Int`, the result could be `Int` or `a`. So an unknown from outside
//! a match that refines types is *untouchable* inside it. An equation for it is deferred, until something outside the
//! match has decided the unknown. Only if nothing does is the equation used after all.

use crate::ty::{FamilyCall, Ty, Variable};

/// All the equalities that hold at one place. `Unifier::assume` makes the next one from it.
#[derive(Clone, Copy, Default)]
pub struct Refinement<'a> {
    /// No variable leads back to itself, except through a family.
    pub variables: &'a [(&'a Variable, Ty<'a>)],
    /// Each call is one that no equation of its family reduces.
    pub families: &'a [(&'a FamilyCall<'a>, Ty<'a>)],
    /// Given equalities that cannot hold, such as `Int ~ Bool`. The code under them never runs.
    pub contradictions: &'a [(Ty<'a>, Ty<'a>)],
    /// The unknowns below this level are untouchable.
    pub touchable_from: u32,
    /// Whether a given has an unknown in it, so that more may follow once that is solved.
    pub incomplete: bool,
}

impl<'a> Refinement<'a> {
    pub fn of_variable(&self, variable: &Variable) -> Option<Ty<'a>> {
        self.variables.iter().find(|(own, _)| std::ptr::eq(*own, variable)).map(|&(_, ty)| ty)
    }
}
