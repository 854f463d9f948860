//! The kinds that inference found.

use crate::ty::{Ty, Variable};
use naira_core::Symbol;
use naira_core::span::Span;
use naira_resolve::tree::Global;
use rustc_hash::{FxHashMap, FxHashSet};

/// A type variable, by its binder and its name.
pub type VariableKey = (Span, Symbol);

#[derive(Default)]
pub struct KindTable {
    /// Of every type and class. A `Forall` binds what its declaration leaves open.
    pub declared: FxHashMap<Global, Ty<'static>>,
    /// The declarations with an open kind in a module that has `PolyKinds`. In any other, what is open is `*` unless
    /// a use says otherwise.
    pub polymorphic: FxHashSet<Global>,
    /// The families whose equations are told apart by the kind of their result. See `unify::by_kind`.
    pub by_result_kind: FxHashSet<Global>,
    /// Of the variables that the top level of the user's modules binds. A variable in one of these kinds stands for a
    /// part that is not fixed.
    pub variables: FxHashMap<VariableKey, Ty<'static>>,
}

impl KindTable {
    pub fn of_variable(&self, variable: &Variable) -> Option<Ty<'static>> {
        self.variables.get(&(variable.written?, variable.name)).copied()
    }
}
