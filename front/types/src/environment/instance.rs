//! Instances, and their index by class and type constructor.

use crate::evidence::EvidenceSlot;
use crate::ty::{Predicate, Ty, Variable};
use crate::unify::{Fit, Matcher, Unifier};
use naira_core::Symbol;
use naira_core::span::Span;
use naira_resolve::tree::{Function, Module, Origin, TypeCon};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum InstanceSource<'t> {
    /// Those that it defines. The others are the class's defaults.
    Methods(&'t [Function]),
    /// `deriving newtype` or `deriving via`: the methods of another instance.
    Inherited {
        from: Predicate<'static>,
        /// Whether each method's type must be shown to have the same representation in both.
        coerced: bool,
    },
}

pub struct InstanceEntry<'t> {
    pub name: Symbol,
    pub module: &'t Module,
    pub span: Span,
    pub source: InstanceSource<'t>,
    /// Unless it is `Written`, the context is inferred.
    pub origin: Origin,
    /// Whether it may be passed over for another that matches too, although that is not more specific.
    pub incoherent: bool,
    pub variables: &'static [&'static Variable],
    pub head: Predicate<'static>,
    pub context: &'static [Ty<'static>],
    /// What the generated methods of a derived instance need.
    pub needs: &'static [Ty<'static>],
    pub evidence: EvidenceSlot,
}

impl InstanceEntry<'_> {
    /// Whether every use of this instance could be a use of the other. It is `Maybe` if only kinds leave a doubt.
    pub fn specialises(&self, other: &InstanceEntry<'_>, types: &Unifier<'_>) -> Fit {
        let mut matcher = Matcher::new(other.variables);
        match types.fit_all(other.head.arguments, self.head.arguments, &mut matcher) {
            Fit::Yes => types.kinds_fit(other.variables, &matcher.found),
            Fit::Maybe | Fit::No => Fit::No,
        }
    }
}

/// The instances of one class, as indices into `Environment::instances`.
#[derive(Default)]
pub struct InstanceIndex {
    all: Vec<usize>,
    /// By the constructor at the head of the last argument; under `None` where that is a variable.
    by_head: FxHashMap<Option<TypeCon>, Vec<usize>>,
}

impl InstanceIndex {
    pub fn all(&self) -> &[usize] {
        &self.all
    }

    /// Those that may match a predicate.
    pub fn candidates<'a>(&self, predicate: Predicate<'a>, types: &Unifier<'a>) -> impl Iterator<Item = usize> {
        let under = |key| self.by_head.get(&key).map_or(&[][..], Vec::as_slice);
        let (specific, general) = match predicate.arguments.last().map(|&last| types.head(last)) {
            Some(Ty::Con(&con)) => (under(Some(con)), under(None)),
            Some(Ty::Meta(_) | Ty::Family(_)) => (self.all(), &[][..]),
            _ => (under(None), &[][..]),
        };
        specific.iter().chain(general).copied()
    }

    pub fn insert(&mut self, index: usize, last_constructor: Option<TypeCon>) {
        self.all.push(index);
        self.by_head.entry(last_constructor).or_default().push(index);
    }

    pub fn remove(&mut self, index: usize) {
        for list in self.by_head.values_mut().chain([&mut self.all]) {
            list.retain(|&other| other != index);
        }
    }
}
