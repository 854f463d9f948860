//! Which types are unlifted.
//!
//! Every type that has values has the kind `Type` here, so the answer lies in the type's name: those of the libraries'
//! that end in `#` are unlifted, and so is a program's own newtype of one.

use super::unifier::Unifier;
use crate::evidence::Levity;
use crate::ty::Ty;
use naira_resolve::tree::TypeCon;

/// How many newtypes are looked through, since one may be its own representation.
const NEWTYPE_DEPTH: usize = 64;

impl<'a> Unifier<'a> {
    pub fn levity(&self, ty: Ty<'a>) -> Levity {
        let mut layer = ty;
        for depth in 0..NEWTYPE_DEPTH {
            let (Ty::Con(&TypeCon::Named(name)), arguments) = self.spine(layer) else { break };
            if name.module.starts_with("Naira.Internal.") {
                return match name.name.as_str() {
                    name if !name.ends_with('#') => Levity::Lifted,
                    _ if depth > 0 => Levity::Unlifted,
                    "State#" => Levity::State,
                    name if name.starts_with("Tuple") => self.tuple_levity(arguments),
                    _ => Levity::Unlifted,
                };
            }
            let Some((_, wrapped)) = self.unwrap_newtype(layer) else { break };
            layer = wrapped;
        }
        Levity::Lifted
    }

    /// That of an unboxed tuple with these components.
    pub fn tuple_levity(&self, components: &[Ty<'a>]) -> Levity {
        let levities: Vec<Levity> = components.iter().map(|&component| self.levity(component)).collect();
        match levities[..] {
            [Levity::State, _] => Levity::StatePair,
            _ if levities.iter().any(|levity| levity.is_stateful()) => Levity::StateTuple,
            _ => Levity::Unlifted,
        }
    }
}
