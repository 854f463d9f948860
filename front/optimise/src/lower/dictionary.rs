//! What is known of a dictionary at compile time.

use crate::term::Atom;
use naira_core::Symbol;
use rustc_hash::FxHashMap;

/// Polymorphic recursion wraps a dictionary in instances without end. Deeper ones are built at run time.
const MAX_DEPTH: u32 = 12;
/// There are only finitely many dictionaries this shallow, and ordinary programs use many of them.
const SMALL_DEPTH: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DictionaryId(u32);

#[derive(Clone, Debug)]
pub enum Evidence {
    Constant(DictionaryId),
    /// An instance whose context is not all constant.
    Applied(Symbol, Vec<Evidence>),
    Superclass(Box<Evidence>, u32),
    Passed(Atom),
    /// A quantified constraint that is known only at run time, applied to the dictionaries that it needs.
    Called(Box<Evidence>, Vec<Evidence>),
    /// A member that the dictionary lacks. A GADT match can reveal the form of a constraint, so a copy for one form
    /// has such selections in its branches for the others, which never run.
    Absurd,
}

/// The constant dictionaries, each with its depth. One that the source spells out in full, such as that of a type's
/// generic representation, has the least depth however large it is, since there are only so many of those.
#[derive(Default)]
pub struct Dictionaries {
    entries: Vec<(Symbol, Vec<DictionaryId>, u32)>,
    ids: FxHashMap<(Symbol, Vec<DictionaryId>), DictionaryId>,
}

pub fn constants(ids: &[DictionaryId]) -> Vec<Evidence> {
    ids.iter().copied().map(Evidence::Constant).collect()
}

/// The constant dictionaries that the list starts with.
pub fn constant_prefix(evidence: &[Evidence]) -> Vec<DictionaryId> {
    evidence.iter().map_while(|evidence| if let Evidence::Constant(id) = evidence { Some(*id) } else { None }).collect()
}

impl Dictionaries {
    fn depth(&self, id: DictionaryId) -> u32 {
        self.entries[id.0 as usize].2
    }

    pub fn is_small(&self, id: DictionaryId) -> bool {
        self.depth(id) <= SMALL_DEPTH
    }

    pub fn apply(&mut self, instance: Symbol, context: Vec<Evidence>, is_closed: bool) -> Evidence {
        let known = constant_prefix(&context);
        let inner = known.iter().map(|&id| self.depth(id)).max().filter(|_| !is_closed);
        let depth = 1 + inner.unwrap_or(0);
        if known.len() < context.len() || depth > MAX_DEPTH {
            return Evidence::Applied(instance, context);
        }
        Evidence::Constant(*self.ids.entry((instance, known)).or_insert_with_key(|(_, known)| {
            self.entries.push((instance, known.clone(), depth));
            DictionaryId(self.entries.len() as u32 - 1)
        }))
    }

    /// The instance and its context, if they are known.
    pub fn open(&self, evidence: &Evidence) -> Option<(Symbol, Vec<Evidence>)> {
        match evidence {
            Evidence::Constant(id) => {
                let (instance, context, _) = &self.entries[id.0 as usize];
                Some((*instance, constants(context)))
            }
            Evidence::Applied(instance, context) => Some((*instance, context.clone())),
            Evidence::Superclass(..) | Evidence::Passed(_) | Evidence::Called(..) | Evidence::Absurd => None,
        }
    }
}
