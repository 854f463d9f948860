//! Kind inference. It runs on types as written, apart from type inference, which never looks at a kind.
//!
//! What a group of declarations leaves open is generalised, so a phantom parameter may have any kind.

mod declaration;
mod written;

pub use written::KindChecker;

use naira_resolve::tree::Global;
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Debug)]
enum Kind {
    Type,
    Constraint,
    Function(Arc<(Kind, Kind)>),
    /// An index into a `KindChecker`'s unknowns.
    Unknown(usize),
    /// A variable of a declaration's generalised kind.
    Generic(usize),
}

impl Kind {
    fn function(argument: Kind, result: Kind) -> Kind {
        Kind::Function(Arc::new((argument, result)))
    }

    fn curried(arguments: Vec<Kind>, result: Kind) -> Kind {
        arguments.into_iter().rfold(result, |result, argument| Kind::function(argument, result))
    }

    fn arguments(&self) -> impl Iterator<Item = &Kind> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let Kind::Function(parts) = rest else { return None };
            rest = &parts.1;
            Some(&parts.0)
        })
    }

    /// Rebuilds the kind with each leaf replaced.
    fn map(&self, leaf: &mut dyn FnMut(&Kind) -> Kind) -> Kind {
        match self {
            Kind::Function(parts) => Kind::function(parts.0.map(leaf), parts.1.map(leaf)),
            _ => leaf(self),
        }
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Kind::Type => write!(out, "*"),
            Kind::Constraint => write!(out, "Constraint"),
            Kind::Unknown(_) | Kind::Generic(_) => write!(out, "k"),
            Kind::Function(parts) if matches!(parts.0, Kind::Function(_)) => {
                write!(out, "({}) -> {}", parts.0, parts.1)
            }
            Kind::Function(parts) => write!(out, "{} -> {}", parts.0, parts.1),
        }
    }
}

#[derive(Clone)]
struct Declared {
    kind: Kind,
    generics: usize,
    /// The number of arguments that every use must have: a synonym's parameters.
    required: usize,
}

/// The kinds of a program's types and classes.
#[derive(Default)]
pub struct Kinds(FxHashMap<Global, Declared>);

impl Kinds {
    /// How many arguments the class's last parameter takes: 0 for `Eq`, 1 for `Monad`.
    pub fn last_parameter_arity(&self, class: Global) -> usize {
        self.0[&class].kind.arguments().last().map_or(0, |kind| kind.arguments().count())
    }
}
