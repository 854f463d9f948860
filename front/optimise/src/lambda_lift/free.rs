//! The free variables of functions and thunks, each found once however deep they nest.

use crate::term::{Atom, Term, Var, VarSet};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A variable, and the number of arguments that it is applied to.
type Use = (Var, usize);

/// Terms are known by their addresses, so they must not change while this lives.
#[derive(Default)]
pub struct FreeVariables(FxHashMap<*const Term, Rc<[Use]>>);

#[derive(Default)]
struct Found {
    uses: Vec<Use>,
    seen: FxHashSet<Use>,
    bound: VarSet,
}

impl Found {
    fn add(&mut self, found: Use) {
        if !self.bound.contains(&found.0.id) && self.seen.insert(found) {
            self.uses.push(found);
        }
    }
}

impl FreeVariables {
    /// In order of first use.
    pub fn of(&mut self, term: &Term) -> Rc<[Use]> {
        if let Some(known) = self.0.get(&std::ptr::from_ref(term)) {
            return known.clone();
        }
        let mut found = Found::default();
        self.collect(term, &mut found);
        self.0.entry(term).insert_entry(found.uses.into()).get().clone()
    }

    fn collect(&mut self, term: &Term, found: &mut Found) {
        term.uses(|atom, arguments| {
            if let Atom::Var(var) = atom {
                found.add((var, arguments));
            }
        });
        term.binders(|var| _ = found.bound.insert(var.id));
        term.children(|child, tail| {
            let is_closure = matches!(child, Term::Lam(..)) || !tail && matches!(term, Term::Let(..) | Term::Rec(..));
            if is_closure {
                for &inner in self.of(child).iter() {
                    found.add(inner);
                }
            } else {
                self.collect(child, found);
            }
        });
    }
}
